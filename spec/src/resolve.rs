//! Finds what a name stands for. Every name matches in any letter case.

use crate::Spec;
use crate::chip::{Map, find};
use crate::expr::Name;
use crate::symbol::{BoardValue, Bound, PinLevel, PinMeasure, Reading, Stimulus, Symbol, Test, TransferMeasure};

/// The names that every spec has.
pub(crate) const BUILT_IN: [(&str, Symbol); 44] = [
    ("supply.min", Symbol::Board(BoardValue::Supply(Bound::Min))),
    ("supply.typ", Symbol::Board(BoardValue::Supply(Bound::Typ))),
    ("supply.max", Symbol::Board(BoardValue::Supply(Bound::Max))),
    ("ambient.min", Symbol::Board(BoardValue::Ambient(Bound::Min))),
    ("ambient.typ", Symbol::Board(BoardValue::Ambient(Bound::Typ))),
    ("ambient.max", Symbol::Board(BoardValue::Ambient(Bound::Max))),
    ("logic", Symbol::Board(BoardValue::Logic)),
    ("leds.strings", Symbol::Board(BoardValue::Strings)),
    ("leds.per_string", Symbol::Board(BoardValue::PerString)),
    ("leds.forward", Symbol::Board(BoardValue::Forward)),
    ("leds.forward_min", Symbol::Board(BoardValue::ForwardAt(Bound::Min))),
    ("leds.forward_typ", Symbol::Board(BoardValue::ForwardAt(Bound::Typ))),
    ("leds.forward_max", Symbol::Board(BoardValue::ForwardAt(Bound::Max))),
    ("leds.mismatch", Symbol::Board(BoardValue::Mismatch)),
    ("vin", Symbol::Stimulus(Stimulus::Vin)),
    ("vin.slew", Symbol::Stimulus(Stimulus::Slew)),
    ("temperature", Symbol::Stimulus(Stimulus::Temperature)),
    ("overload", Symbol::Stimulus(Stimulus::Overload)),
    ("string.open", Symbol::Stimulus(Stimulus::Open)),
    ("string.grounded", Symbol::Stimulus(Stimulus::Grounded)),
    ("string.shorted", Symbol::Stimulus(Stimulus::Shorted)),
    ("string.index", Symbol::Stimulus(Stimulus::Index)),
    ("window", Symbol::Stimulus(Stimulus::Window)),
    ("transfer.register", Symbol::Transfer(TransferMeasure::Register)),
    ("transfer.written", Symbol::Transfer(TransferMeasure::Written)),
    ("transfer.read", Symbol::Transfer(TransferMeasure::Read)),
    ("transfer.mapped", Symbol::Transfer(TransferMeasure::Mapped)),
    ("transfer.clock", Symbol::Transfer(TransferMeasure::Clock)),
    ("transfer.low", Symbol::Transfer(TransferMeasure::Low)),
    ("transfer.high", Symbol::Transfer(TransferMeasure::High)),
    ("transfer.start_hold", Symbol::Transfer(TransferMeasure::StartHold)),
    ("transfer.data_setup", Symbol::Transfer(TransferMeasure::DataSetup)),
    ("transfer.data_hold", Symbol::Transfer(TransferMeasure::DataHold)),
    ("transfer.stop_setup", Symbol::Transfer(TransferMeasure::StopSetup)),
    ("transfer.bus_free", Symbol::Transfer(TransferMeasure::BusFree)),
    ("seen.current", Symbol::Seen(Reading::Current)),
    ("seen.duty", Symbol::Seen(Reading::Duty)),
    ("seen.frequency", Symbol::Seen(Reading::Frequency)),
    ("seen.phase", Symbol::Seen(Reading::Phase)),
    ("seen.mismatch", Symbol::Seen(Reading::Mismatch)),
    ("seen.vout", Symbol::Seen(Reading::Vout)),
    ("seen.fault", Symbol::Seen(Reading::Fault)),
    ("seen.supply_current", Symbol::Seen(Reading::SupplyCurrent)),
    ("seen.switching", Symbol::Seen(Reading::Switching)),
];

pub(crate) const BOUNDS: [(&str, Bound); 3] = [("min", Bound::Min), ("typ", Bound::Typ), ("max", Bound::Max)];

pub(crate) const PIN_MEASURES: [(&str, PinMeasure); 7] = [
    ("duty", PinMeasure::Duty),
    ("frequency", PinMeasure::Frequency),
    ("high_time", PinMeasure::HighTime),
    ("low_time", PinMeasure::LowTime),
    ("pulse", PinMeasure::Pulse),
    ("gap", PinMeasure::Gap),
    ("voltage", PinMeasure::Voltage),
];

fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|&(_, meaning)| meaning)
}

fn index<T>(map: &Map<T>, name: &str) -> Option<usize> {
    find(map, name).map(|(index, ..)| index)
}

fn numbered<'a>(labels: impl IntoIterator<Item = &'a String>, test: impl Fn(usize) -> Test) -> Vec<(&'a str, Test)> {
    labels.into_iter().enumerate().map(|(index, label)| (label.as_str(), test(index))).collect()
}

impl Spec {
    /// What `name` stands for as a value.
    #[doc(hidden)]
    pub fn resolve(&self, name: &Name) -> Option<Symbol> {
        let declared = match &name.member {
            None => self.resolve_plain(&name.head),
            Some(member) => self.resolve_member(&name.head, member),
        };
        declared.or_else(|| look_up(&BUILT_IN, &name.to_string()))
    }

    fn resolve_plain(&self, name: &str) -> Option<Symbol> {
        (index(&self.parameters, name).map(|parameter| Symbol::Parameter(parameter, None)))
            .or_else(|| index(&self.formulas, name).map(Symbol::Formula))
            .or_else(|| index(&self.signals, name).map(Symbol::Signal))
            .or_else(|| index(&self.components, name).map(Symbol::Component))
            .or_else(|| index(&self.ramps, name).map(Symbol::Ramp))
            .or_else(|| self.field(name, false).map(Symbol::Field))
    }

    fn resolve_member(&self, head: &str, member: &str) -> Option<Symbol> {
        let fixed = || match &*member.to_ascii_lowercase() {
            "nominal" => index(&self.components, head).map(Symbol::Nominal),
            "given" => index(&self.components, head).map(Symbol::Given),
            "target" => index(&self.ramps, head).map(Symbol::RampTarget),
            _ => match look_up(&BOUNDS, member) {
                Some(bound) => Some(Symbol::Parameter(index(&self.parameters, head)?, Some(bound))),
                None => Some(Symbol::Pin(self.input_pin(head)?, look_up(&PIN_MEASURES, member)?)),
            },
        };
        match find(&self.straps, head) {
            Some((strap, _, table)) => Some(Symbol::Strap(strap, index(&table.columns, member)?)),
            None if head.eq_ignore_ascii_case("seen") => self.field(member, true).map(Symbol::SeenField),
            None => fixed(),
        }
    }

    fn field(&self, name: &str, read_only: bool) -> Option<usize> {
        index(&self.fields, name).filter(|&field| self.fields[field].read_only == read_only)
    }

    fn input_pin(&self, name: &str) -> Option<usize> {
        index(&self.pins, name).filter(|&pin| self.pins[pin].input.is_some())
    }

    /// What `name is label` asks.
    #[doc(hidden)]
    pub fn test(&self, name: &str, label: &str) -> Option<Test> {
        look_up(&self.labels(name)?, label)
    }

    /// Everything that may follow `name is`.
    pub(crate) fn labels(&self, name: &str) -> Option<Vec<(&str, Test)>> {
        if name.eq_ignore_ascii_case("variant") {
            Some(numbered(self.variants.keys(), Test::Variant))
        } else if let Some((index, _, machine)) = find(&self.machines, name) {
            Some(numbered(machine.states.keys(), |state| Test::State(index, state)))
        } else if let Some(index) = index(&self.comparators, name) {
            Some(vec![("low", Test::Comparator(index, false)), ("high", Test::Comparator(index, true))])
        } else if let Some(pin) = self.input_pin(name) {
            let levels = [("low", PinLevel::Low), ("high", PinLevel::High), ("pwm", PinLevel::Pwm)];
            Some(levels.map(|(label, level)| (label, Test::Pin(pin, level))).into())
        } else if let Some((index, _, choices)) = find(&self.options, name) {
            Some(numbered(choices.keys(), |choice| Test::Option(index, choice)))
        } else if let Some((index, _, component)) = find(&self.components, name) {
            Some(numbered(&component.ties, |tie| Test::Tie(index, tie)))
        } else {
            let (index, _, erratum) = find(&self.errata, name).filter(|found| !found.2.readings.is_empty())?;
            Some(numbered(erratum.readings.keys(), |reading| Test::Reading(index, reading)))
        }
    }
}
