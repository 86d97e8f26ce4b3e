//! What can be wrong in a rig file.

#[derive(Debug, thiserror::Error)]
pub(super) enum Mistake {
    #[error("give exactly one of {0}")]
    OneOf(&'static str),
    #[error("{0} is missing")]
    Missing(&'static str),
    #[error("must be from {0} to {1}")]
    Range(String, String),
    #[error("write the fixture and its pin, such as `uno D7`, or `uno !D7` for one that is low when active")]
    LineForm,
    #[error("this fixture has no such pin to spare; write {0}")]
    NoPin(&'static str),
    #[error("this is already used for {0}")]
    Taken(String),
    #[error("{} is named twice", ledproof_spec::text::printable(.0))]
    Twice(String),
    #[error("this pin shares its timer with {0}; move one of them")]
    SharedTimer(String),
    #[error("this pin has no ADC")]
    NoAdc,
    #[error("a pin of the chip cannot be inverted")]
    Inverted,
    #[error("a PWM channel can only drive a pin of the chip")]
    PwmChannel,
    #[error("`lit` inputs must all be on one Uno or RP2040, which times their edges")]
    Untimed,
    #[error("the fixture's {logic} V is not a safe high level for this pin, which takes {least} to {most} V")]
    Logic { logic: f64, least: f64, most: f64 },
    #[error("this pin takes a voltage, so list it under `sources`")]
    NeedsSource,
    #[error("the chip cannot light unless `{0}` is driven: list it under `pins` or `sources`")]
    Undriven(String),
    #[error("the rig must be able to switch the board off: give `power` a `switch`, or `vin` a source")]
    NoPower,
    #[error(
        "an adjustable supply must be kept within the chip's range, which its spec does not give: under the spec's \
         `roles`, set `supply_range` to a parameter with a `min` and a `max`"
    )]
    NoSupplyRange,
    #[error("the {0} V that this must give is outside these limits or the chip's, once `accuracy` is allowed for")]
    Unreachable(f64),
    #[error("at the lowest supply the high level would exceed the rating of `{0}`")]
    BrownOut(String),
    #[error("this is only for {0}")]
    OnlyFor(&'static str),
    #[error("say where the value goes, with {0}")]
    NoBlank(&'static str),
    #[error(
        "write the probe as VID:PID:SERIAL, as `probe-rs list` shows it; with no serial number it would be a guess"
    )]
    Selector,
    #[error("write the address as HOST:PORT; SCPI is usually on port 5025")]
    TcpForm,
    #[error("an emulated rig has one emulated fixture, and nothing that is not emulated")]
    HalfEmulated,
    #[error("an emulated instrument can serve only one source or reading")]
    BusyInstrument,
    #[error("the chip has no I²C bus")]
    NoBus,
}
