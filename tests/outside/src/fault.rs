//! Naming faults and switching one on.

/// A chip's list of faults.
pub trait Faults: Copy + PartialEq + std::fmt::Debug + 'static {
    const ALL: &'static [Self];

    /// The variant's name in kebab case, as the TSV files have it.
    fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_ascii_uppercase() && !name.is_empty() {
                name.push('-');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
    }
}

/// Declares a chip's `Fault` enum. Each variant is described in `faults/CHIP.tsv`.
macro_rules! faults {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[allow(clippy::enum_variant_names, reason = "the names are those of the fault lists")]
        pub enum Fault { $($name),* }

        impl $crate::fault::Faults for Fault {
            const ALL: &'static [Self] = &[$(Self::$name),*];
        }
    };
}
pub(crate) use faults;

/// The one fault that a part has, if any.
#[derive(Clone, Copy)]
pub struct Injected<F>(Option<F>);

impl<F: Faults> Injected<F> {
    pub fn named(name: Option<&str>) -> Result<Self, String> {
        let find = |name| F::ALL.iter().copied().find(|fault| fault.name() == name);
        name.map(|name| find(name).ok_or_else(|| format!("this chip has no fault {name}"))).transpose().map(Self)
    }

    pub fn is(self, fault: F) -> bool {
        self.0 == Some(fault)
    }

    /// `wrong` with this fault and `sound` without. Both are evaluated, so a fault never shifts a mixed corner's draws.
    pub fn choose<T>(self, fault: F, wrong: T, sound: T) -> T {
        if self.is(fault) { wrong } else { sound }
    }
}
