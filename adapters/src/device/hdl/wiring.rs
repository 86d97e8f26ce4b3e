//! A model on one board: the bench's inputs and probes, and what they make possible.

use ledproof_oracle::{Nanos, Observation, StringReading};
use ledproof_spec::{Board, Interval};

use super::file::Hdl;
use super::ports::{Port, Role};
use super::sighting::Sighting;
use crate::device::capabilities::{Capabilities, PinAbility};
use crate::device::extremes::{Extremes, Swing};
use crate::device::model::{self, Misfit, Waveform};
use crate::support::meter::accuracy::Accuracy;

/// Models commonly round their delays to this many seconds.
const TIME_RESOLUTION: f64 = 1e-9;
/// The digits that a bench prints, with room for a model's own floating-point error.
const VALUE_RESOLUTION: f64 = 1e-9;

/// One value in a port.
#[derive(Clone, Debug)]
pub(super) struct Lane {
    pub(super) port: Port,
    /// The port's place among the model's, which names its signal in the bench.
    pub(super) signal: usize,
    /// The value's place in the port.
    pub(super) slot: usize,
    pub(super) string: Option<usize>,
}

/// What the bench watches: an output, which reads as 0 while its gate is off.
#[derive(Debug)]
pub(super) struct Probe {
    pub(super) lane: Lane,
    pub(super) gate: Option<Lane>,
}

pub(super) struct Wiring {
    /// The inputs. Those that can be pulsed come first.
    pub(super) lanes: Vec<Lane>,
    pub(super) probes: Vec<Probe>,
    pub(super) sda_pull: Option<Lane>,
    pub(super) supply: f64,
    pub(super) logic: f64,
    strings: usize,
    /// In picoseconds.
    pub(super) clock_period: Option<u64>,
    pub(super) reset_time: Nanos,
    pub(super) settle: Nanos,
}

impl Probe {
    pub(super) fn threshold(&self) -> f64 {
        let port = &self.lane.port;
        if port.is_level() { 0.5 } else { port.threshold }
    }

    /// A model may truncate to its counts as well as round.
    fn accuracy(&self) -> Accuracy {
        let port = &self.lane.port;
        Accuracy { absolute: port.quantum(), relative: if port.is_level() { 0.0 } else { VALUE_RESOLUTION } }
    }

    /// `None` if the reading was not known all the time.
    fn swing(&self, Sighting { waveform, extremes }: &Sighting) -> Option<Swing> {
        let Lane { port, string, .. } = &self.lane;
        let is_on = |value: f64| value > self.threshold();
        let is_known = match port.role {
            // The level of a clock is not its rate, and that a string is on does not say what it carries.
            Role::Switching => !port.is_level(),
            Role::On => !is_on(extremes[1].1),
            _ => true,
        };
        let [least, most] = extremes.map(|(at, value)| {
            let value = if string.is_some() && !is_on(value) { 0.0 } else { value };
            (at, self.accuracy().widen(Interval::point(value)))
        });
        (is_known && !waveform.ever_undefined).then_some(Swing { least, most })
    }
}

fn is_pulsed(lane: &Lane) -> bool {
    matches!(lane.port.role, Role::Clock | Role::Pin(_))
}

impl Wiring {
    pub(super) fn new(hdl: &Hdl, board: &Board) -> Result<Self, Misfit> {
        let mut all = Vec::new();
        for (signal, port) in hdl.ports.iter().enumerate() {
            if let Role::Pin(pin) | Role::Rate(pin) = port.role {
                model::check_pin(board, pin)?;
            }
            let lane = |(slot, string)| Lane { port: port.clone(), signal, slot, string };
            all.extend(port.slots().into_iter().enumerate().map(lane));
        }
        let (mut lanes, outputs): (Vec<_>, Vec<_>) = all.into_iter().partition(|lane| lane.port.role.is_input());
        lanes.sort_by_key(|lane| !is_pulsed(lane));

        let find = |role, string| outputs.iter().find(|lane| lane.port.role == role && lane.string == string).cloned();
        let strings = (0..board.leds.strings).filter_map(|string| {
            match (find(Role::Current, Some(string)), find(Role::On, Some(string))) {
                (Some(lane), gate) => Some(Probe { lane, gate }),
                (None, on) => on.map(|lane| Probe { lane, gate: None }),
            }
        });
        let others = [Role::Vout, Role::Fault, Role::SupplyCurrent, Role::Switching];
        let others = others.into_iter().filter_map(|role| find(role, None)).map(|lane| Probe { lane, gate: None });
        Ok(Self {
            lanes,
            probes: strings.chain(others).collect(),
            sda_pull: find(Role::SdaPull, None),
            supply: board.supply.typ,
            logic: board.logic,
            strings: board.leds.strings,
            clock_period: hdl.clock_period,
            reset_time: hdl.reset_time,
            settle: hdl.settle,
        })
    }

    /// How many lanes the bench keeps pulses for; never 0, as an array cannot be empty.
    pub(super) fn pulsed(&self) -> usize {
        self.lanes.iter().filter(|lane| is_pulsed(lane)).count().max(1)
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.lanes.iter().any(|lane| lane.port.role == role)
    }

    /// Fills each blank in a bench, such as `{{scl high}}`, with the statements that `put` gives for a lane and a value.
    pub(super) fn fill_bus(&self, mut bench: String, put: impl Fn(usize, &str) -> String) -> String {
        for (line, role) in [("scl", Role::Scl), ("sda", Role::Sda)] {
            for (level, value) in [("low", 0.0), ("high", 1.0)] {
                let lanes = self.lanes.iter().enumerate().filter(|(_, lane)| lane.port.role == role);
                let statements = lanes.map(|(index, lane)| put(index, &format!("{:.9e}", lane.port.encode(value))));
                bench = bench.replace(&format!("{{{{{line} {level}}}}}"), &statements.collect::<String>());
            }
        }
        bench
    }

    pub(super) fn capabilities(&self, mut can: Capabilities) -> Capabilities {
        for Lane { port, string, .. } in &self.lanes {
            let string = string.filter(|string| *string < self.strings);
            let range = (!port.is_level()).then_some(port.range);
            match port.role {
                Role::Supply => {
                    can.supply = range.or(Some(Interval::point(self.supply)));
                    can.supply_ramps = range.is_some();
                }
                Role::Temperature => can.temperature = range,
                Role::Pin(name) => can.pins.push(PinAbility { name, pwm: Some(port.shortest_period), volts: range }),
                Role::Rate(name) => can.pins.push(PinAbility { name, pwm: Some(port.shortest_period), volts: None }),
                Role::Scl => can.i2c = Some(port.shortest_period),
                Role::Open => can.faults.open.extend(string),
                Role::Short => can.faults.short.extend(string),
                Role::Ground => can.faults.ground.extend(string),
                Role::Overload => can.faults.overload = true,
                _ => {}
            }
            if matches!(port.role, Role::Supply | Role::Pin(_)) {
                can.voltage_error = can.voltage_error.max(port.quantum() / 2.0);
            }
            can.faults.short_leds = can.faults.short_leds.or(port.leds);
        }
        can
    }

    /// The extremes in one sighting for each probe.
    pub(super) fn extremes(&self, sightings: &[Sighting]) -> Extremes {
        let mut extremes = Extremes { currents: vec![None; self.strings], ..Extremes::default() };
        for (probe, sighting) in self.probes.iter().zip(sightings) {
            *match (probe.lane.port.role, probe.lane.string) {
                (_, Some(string)) => &mut extremes.currents[string],
                (Role::Vout, _) => &mut extremes.vout,
                (Role::Fault, _) => &mut extremes.fault,
                (Role::SupplyCurrent, _) => &mut extremes.supply_current,
                _ => &mut extremes.switching,
            } = probe.swing(sighting);
        }
        extremes
    }

    /// The readings in one sighting for each probe.
    pub(super) fn observation(&self, sightings: &[Sighting]) -> Observation {
        let mut observation = Observation::default();
        let mut currents = vec![None; self.strings];
        let mut only_levels = Vec::new();
        for (probe, Sighting { waveform, .. }) in self.probes.iter().zip(sightings) {
            let Lane { port, string, .. } = &probe.lane;
            let (threshold, accuracy) = (probe.threshold(), probe.accuracy());
            let waveform = Waveform { threshold, accuracy, resolution: TIME_RESOLUTION, ..*waveform };
            match (port.role, *string) {
                (role, Some(string)) => {
                    currents[string] = Some(waveform);
                    only_levels.extend((role == Role::On).then_some(string));
                }
                (Role::Vout, _) => observation.vout = Some(waveform.value()),
                (Role::Fault, _) => observation.fault = Some(waveform.value()),
                (Role::SupplyCurrent, _) => observation.supply_current = Some(waveform.value()),
                _ if port.is_level() => observation.switching = waveform.rate(),
                _ => observation.switching = Some(waveform.value()),
            }
        }
        observation.strings = model::strings(&currents);
        for string in only_levels {
            // A string that was never on carries nothing; of one that was, the current is unknown.
            let StringReading { current, .. } = &mut observation.strings[string];
            *current = current.filter(|level| level.is_undefined() || level.hi == 0.0);
        }
        observation
    }
}
