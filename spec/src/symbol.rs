//! What a name in an expression stands for. Indices are positions in the spec's maps.

/// A value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// `name` is the value that a part has; `name.min`, `.typ` and `.max` are the printed numbers.
    Parameter(usize, Option<Bound>),
    Formula(usize),
    Signal(usize),
    /// `name`: the component's value, anywhere in its tolerance.
    Component(usize),
    /// `name.nominal`
    Nominal(usize),
    /// `name.given`: whether the board lists the component with a value.
    Given(usize),
    /// `strap.column`
    Strap(usize, usize),
    Pin(usize, PinMeasure),
    /// A writable register field's stored value.
    Field(usize),
    /// `name`: where the ramp is now.
    Ramp(usize),
    /// `name.target`: where it is heading.
    RampTarget(usize),
    Board(BoardValue),
    Stimulus(Stimulus),
    Transfer(TransferMeasure),
    Seen(Reading),
    /// `seen.FIELD`: a read-only field in the byte just read.
    SeenField(usize),
}

/// A condition of the form `name is label`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    /// A machine and one of its states.
    State(usize, usize),
    /// A comparator, and whether the label is `high` (true) or `low`.
    Comparator(usize, bool),
    Pin(usize, PinLevel),
    Variant(usize),
    /// An option and one of its choices.
    Option(usize, usize),
    /// An erratum and one of its readings.
    Reading(usize, usize),
    /// A component and one of its `ties`.
    Tie(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Min,
    Typ,
    Max,
}

/// `low` and `high` mean held at that level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PinLevel {
    Low,
    High,
    Pwm,
}

/// `pin.duty`, `.frequency`, `.high_time`, `.low_time`, `.pulse`, `.gap` and `.voltage`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PinMeasure {
    Duty,
    Frequency,
    HighTime,
    LowTime,
    Pulse,
    Gap,
    Voltage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoardValue {
    /// `supply.min`, `.typ`, `.max`
    Supply(Bound),
    /// `ambient.min`, `.typ`, `.max`
    Ambient(Bound),
    /// `logic`
    Logic,
    /// `leds.strings`
    Strings,
    /// `leds.per_string`
    PerString,
    /// `leds.forward`: one LED, anywhere in its range.
    Forward,
    /// `leds.forward_min`, `leds.forward_typ`, `leds.forward_max`
    ForwardAt(Bound),
    /// `leds.mismatch`
    Mismatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stimulus {
    /// `vin`. In `design` it spans the board's supply.
    Vin,
    /// `vin.slew`: how fast the supply last moved, in V/s; infinite for a jump.
    Slew,
    /// `temperature`. In `design` it spans the board's ambient.
    Temperature,
    /// `overload`: a condition.
    Overload,
    /// `string.open`: a condition.
    Open,
    /// `string.grounded`: a condition.
    Grounded,
    /// `string.shorted`: how many LEDs.
    Shorted,
    /// `string.index`, from 1.
    Index,
    /// `window`: how long the observation lasts.
    Window,
}

/// `transfer.register`, `.written`, `.read` (counts of data bytes), `.mapped` (a condition), `.clock`, and the
/// times `.low`, `.high`, `.start_hold`, `.data_setup`, `.data_hold`, `.stop_setup` and `.bus_free`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TransferMeasure {
    Register,
    Written,
    Read,
    Mapped,
    Clock,
    Low,
    High,
    StartHold,
    DataSetup,
    DataHold,
    StopSetup,
    BusFree,
}

/// `seen.current`, `.duty`, `.frequency`, `.phase` (of one string), `.mismatch`, `.vout`, `.fault`,
/// `.supply_current` and `.switching`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Reading {
    Current,
    Duty,
    Frequency,
    Phase,
    Mismatch,
    Vout,
    Fault,
    SupplyCurrent,
    Switching,
}

impl Reading {
    /// The strings are watched all through an observation, and the other readings are taken at its end.
    pub fn is_of_the_strings(self) -> bool {
        self <= Self::Mismatch
    }
}
