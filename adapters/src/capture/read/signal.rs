//! What a capture recorded, and how a name finds it.

/// One recorded wire, bus or analog channel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    /// With its scopes, joined by dots.
    pub name: String,
    /// Which values it can take.
    pub kind: Kind,
    /// The reader's number for the values. Several names may share one.
    pub(super) source: usize,
}

/// The sort of value that a signal carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One bit, which may also float or be unknown.
    Logic,
    /// Bits numbered from `left` to `right`, which read as an unsigned number.
    Vector {
        /// The number of the most significant bit.
        left: i64,
        /// The number of the least significant bit.
        right: i64,
    },
    /// In base SI units, where the capture states a unit.
    Analog,
    /// Strings and events, which have no level.
    Other,
}

/// A signal, or one bit of a vector, to be played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probe {
    /// Which values it plays: those of a bit are logic, whatever its vector's are.
    pub kind: Kind,
    pub(super) source: usize,
    /// Counted from the right.
    pub(super) bit: Option<usize>,
}

/// What a probe shows from one change to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// `0`, or VHDL's weak `L`.
    Low,
    /// `1`, or VHDL's weak `H`.
    High,
    /// `Z`.
    Floating,
    /// `X`, or not recorded yet.
    Unknown,
    /// An analog value, or a vector as an unsigned number.
    Number(f64),
}

impl Signal {
    /// A simulator's variable. `reference` may end in a bit or a range, with or without a space before it.
    pub(super) fn declared(scopes: &[String], reference: &str, kind: Kind, source: usize) -> Self {
        let range = split_index(reference).and_then(|(name, range)| {
            let (left, right) = range.split_once(':')?;
            Some((name, left.trim().parse::<i32>().ok()?.into(), right.trim().parse::<i32>().ok()?.into()))
        });
        let (name, kind) = match (range, kind) {
            (Some((name, left, right)), Kind::Vector { .. }) => (name, Kind::Vector { left, right }),
            (Some((name, ..)), _) => (name, kind),
            (None, _) => (reference, kind),
        };
        let name = name.trim().replace(" [", "[");
        let path: Vec<&str> = scopes.iter().map(String::as_str).filter(|scope| !scope.is_empty()).collect();
        Self { name: [&path[..], &[&name]].concat().join("."), kind, source }
    }

    /// The probe that plays the whole signal, and not one bit of it.
    pub fn probe(&self) -> Probe {
        Probe { kind: self.kind, source: self.source, bit: None }
    }

    fn bit(&self, index: i64) -> Option<Probe> {
        let Kind::Vector { left, right } = self.kind else { return None };
        let bit = Some(index.abs_diff(right) as usize);
        (left.min(right)..=left.max(right)).contains(&index).then_some(Probe { kind: Kind::Logic, bit, ..self.probe() })
    }
}

impl Kind {
    pub(super) fn of_width(bits: u32) -> Self {
        match bits {
            0 => Self::Other,
            1 => Self::Logic,
            _ => Self::Vector { left: i64::from(bits) - 1, right: 0 },
        }
    }
}

impl Value {
    /// `None` unless it is low or high.
    #[inline]
    pub fn level(self) -> Option<bool> {
        matches!(self, Self::Low | Self::High).then_some(self == Self::High)
    }

    /// One of Verilog's four states or VHDL's nine.
    #[inline]
    pub(super) fn of_state(state: u8) -> Option<Self> {
        match state {
            b'0' | b'l' | b'L' => Some(Self::Low),
            b'1' | b'h' | b'H' => Some(Self::High),
            b'z' | b'Z' => Some(Self::Floating),
            b'x' | b'X' | b'u' | b'U' | b'w' | b'W' | b'-' | b'?' => Some(Self::Unknown),
            _ => None,
        }
    }

    pub(super) fn of_number(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Unknown }
    }
}

impl Probe {
    /// The value in a row of states, most significant first, whose leading zeros may be left out.
    pub(super) fn read(&self, states: &[u8]) -> Value {
        let value = |state: &u8| Value::of_state(*state).unwrap_or(Value::Unknown);
        if self.kind == Kind::Logic {
            return match states.iter().rev().nth(self.bit.unwrap_or(0)) {
                Some(state) => value(state),
                None => states.first().map(value).filter(|first| *first != Value::High).unwrap_or(Value::Low),
            };
        }
        let number = states.iter().map(value).try_fold(0.0, |sum, bit| match bit {
            Value::Low => Some(2.0 * sum),
            Value::High => Some(2.0 * sum + 1.0),
            _ => None,
        });
        number.map_or(Value::Unknown, Value::of_number)
    }
}

/// The different signals that `name` could mean, each with its full name.
///
/// A full name spelled exactly wins. Otherwise letter case, spaces and outer scopes do not count.
pub(super) fn find(signals: &[Signal], name: &str) -> Vec<(String, Probe)> {
    let whole: Vec<_> = named(signals, name).map(|signal| (signal.name.clone(), signal.probe())).collect();
    let mut found = match split_index(name).and_then(|(bus, index)| Some((bus, index.parse().ok()?))) {
        Some((bus, index)) if whole.is_empty() => named(signals, bus)
            .filter_map(|signal| Some((format!("{}[{index}]", signal.name), signal.bit(index)?)))
            .collect(),
        _ => whole,
    };
    found.sort_by_key(|(_, probe)| probe.source);
    found.dedup_by_key(|(_, probe)| *probe);
    found
}

fn named<'a>(signals: &'a [Signal], name: &'a str) -> impl Iterator<Item = &'a Signal> {
    let folded = |name: &str| name.to_lowercase().replace(' ', "");
    let (exact, wanted) = (signals.iter().any(|signal| signal.name == name), folded(name));
    signals.iter().filter(|signal| signal.kind != Kind::Other).filter(move |signal| match exact {
        true => signal.name == name,
        false => {
            folded(&signal.name).strip_suffix(&wanted).is_some_and(|rest| rest.is_empty() || rest.ends_with(['.', '/']))
        }
    })
}

fn split_index(name: &str) -> Option<(&str, &str)> {
    name.trim_end().strip_suffix(']')?.rsplit_once('[')
}
