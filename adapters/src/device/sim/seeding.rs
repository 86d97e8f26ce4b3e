//! How a chip lists the faults that can be seeded into it.

/// Declares a chip's seeded faults: `FAULTS`, and `Part::seed`, which makes the change that a name stands for.
macro_rules! seeded_faults {
    (|$part:ident| $($name:literal => $change:expr,)*) => {
        pub(super) const FAULTS: &[&str] = &[$($name),*];

        impl Part {
            pub(super) fn seed(&mut self, fault: &str) {
                let $part = self;
                match fault {
                    $($name => $change,)*
                    _ => {}
                }
            }
        }
    };
}

pub(super) use seeded_faults;
