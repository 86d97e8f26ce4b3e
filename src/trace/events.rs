//! From the changes of each channel to events on the timeline.

use ledproof_adapters::capture::{I2cDecoder, Kind, Rest, Slicer, Value};
use ledproof_adapters::meter::PwmDater;
use ledproof_oracle::{Drive, Fault, InputPin, Nanos, PinName, Step};
use ledproof_spec::Interval;
use ledproof_spec::chip::Role;

use super::bus::Transfers;
use super::channel::Channel;
use super::mapping::{Output, Port};
use super::timeline::{Event, Held, Timeline};

/// A change of the supply by less than this part of its full scale is one stair of a ramp.
const STAIR: f64 = 0.02;

/// What is the same for every channel.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub sample_period: Nanos,
    /// Of the time between two edges of the inputs.
    pub jitter: Nanos,
    /// What `high` means for the supply.
    pub supply: f64,
    /// Every input was low before the capture began.
    pub fresh: bool,
}

pub(super) struct Events<'a> {
    pub timeline: Timeline,
    setting: Setting,
    lanes: Vec<Lane<'a>>,
    /// The lanes in which the mere passing of time may bring news.
    timed: Vec<usize>,
    /// For each string: open, the LEDs shorted, and grounded.
    faults: Vec<(bool, usize, bool)>,
    lines: [Option<bool>; 2],
    lines_changed: bool,
    decoder: I2cDecoder,
    transfers: Transfers,
}

struct Lane<'a> {
    channel: &'a Channel,
    slicer: Option<Slicer>,
    /// For a pin that may carry a PWM.
    pin: Option<(PinName, PwmDater)>,
    level: Option<bool>,
    /// The number that was passed on last, and when.
    number: Option<(Nanos, f64)>,
    was_known: bool,
}

impl<'a> Events<'a> {
    pub fn new(channels: &'a [Channel], strings: usize, transfers: Transfers, setting: Setting) -> Self {
        let lane = |channel: &'a Channel| {
            let is_logic = channel.feed.probe().is_some_and(|it| it.kind == Kind::Logic);
            let thresholds = channel.thresholds.filter(|_| !is_logic);
            let slicer = thresholds.map(|it| Slicer::new(it, setting.sample_period, channel.slowest_edge));
            // The edges of one analog pin repeat to within a sample at each end.
            let tolerance = if is_logic { setting.sample_period } else { setting.sample_period + channel.slowest_edge };
            let pin = match channel.port {
                Port::Pin(pin) if matches!(pin.role, Role::Dim | Role::Clock) => {
                    Some((pin.name, PwmDater::new(tolerance)))
                }
                _ => None,
            };
            Lane { channel, slicer, pin, level: None, number: None, was_known: false }
        };
        let lanes: Vec<_> = channels.iter().map(lane).collect();
        let timed = (0..lanes.len()).filter(|it| lanes[*it].pin.is_some() || lanes[*it].slicer.is_some()).collect();
        Self {
            timeline: Timeline::default(),
            setting,
            lanes,
            timed,
            faults: vec![(false, 0, false); strings],
            lines: [None; 2],
            lines_changed: false,
            decoder: I2cDecoder::default(),
            transfers,
        }
    }

    /// Call it first at each instant.
    #[inline]
    pub fn wait(&mut self, now: Nanos) {
        for place in 0..self.timed.len() {
            let lane = &mut self.lanes[self.timed[place]];
            lane.pin.iter_mut().for_each(|(name, dater)| dater.wait(now, self.timeline.drives_of(*name)));
            if let Some(rest) = lane.slicer.as_mut().and_then(|slicer| slicer.rest(now)) {
                self.rest(self.timed[place], rest);
            }
        }
    }

    #[inline]
    pub fn change(&mut self, index: usize, at: Nanos, recorded: Value) {
        let lane = &mut self.lanes[index];
        match (lane.channel.value(recorded), &mut lane.slicer) {
            (Value::Number(volts), Some(slicer)) => {
                if let Some(level) = slicer.feed(at, volts) {
                    self.level(index, at, level);
                }
            }
            (Value::Number(number), None) => self.number(index, at, number),
            (value @ (Value::Low | Value::High), _) => self.level(index, at, value == Value::High),
            (Value::Floating | Value::Unknown, _) => self.unknown(index, at),
        }
    }

    /// Call it last at each instant.
    #[inline]
    pub fn settle(&mut self, now: Nanos) {
        let mut each = |message: &_| self.transfers.add(message, &mut self.timeline);
        match std::mem::take(&mut self.lines_changed) {
            true => self.decoder.feed(now, self.lines[0], self.lines[1], &mut each),
            false => self.decoder.settle(now, &mut each),
        }
    }

    /// Returns how many spikes the bus had.
    pub fn finish(&mut self, end: Nanos) -> u64 {
        self.wait(end);
        self.decoder.finish(end, &mut |message| self.transfers.add(message, &mut self.timeline));
        self.transfers.finish(&mut self.timeline);

        self.decoder.spikes()
    }

    #[inline]
    fn level(&mut self, index: usize, at: Nanos, level: bool) {
        let lane = &mut self.lanes[index];
        let level = level != lane.channel.is_inverted();
        let before = lane.level.replace(level);
        if before == Some(level) {
            return;
        }
        let was_known = std::mem::replace(&mut lane.was_known, true);
        match (lane.channel.port, &mut lane.pin) {
            (_, Some((name, dater))) => {
                if self.setting.fresh && !was_known {
                    dater.start_from(at, false);
                }
                dater.set(at, level, self.timeline.drives_of(*name));
            }
            (Port::Pin(pin), None) => self.timeline.add(at, Event::Drive(pin.name, Drive::held(level))),
            (Port::Bus(line, _), _) => {
                (self.lines[line], self.lines_changed) = (Some(level), true);
                // Anything may have been written meanwhile.
                if before.is_none() && was_known {
                    self.timeline.add(at, Event::Lose(None));
                }
            }
            (Port::Supply, _) => self.number(index, at, f64::from(level) * self.setting.supply),
            _ => self.number(index, at, f64::from(level)),
        }
    }

    fn number(&mut self, index: usize, at: Nanos, number: f64) {
        let lane = &mut self.lanes[index];
        let (channel, before) = (lane.channel, lane.number);
        let is_level = channel.thresholds.is_some();
        let (deadband, error) = if is_level { (0.0, 0.0) } else { (channel.accuracy / 2.0, channel.accuracy * 1.5) };
        if before.is_some_and(|(_, before)| (number - before).abs() <= deadband) {
            return;
        }
        (lane.number, lane.was_known) = (Some((at, number)), true);
        let step = match channel.port {
            Port::Pin(pin) => Step::Pin(pin.name, Drive::Volts(number)),
            Port::Supply => {
                let is_stair = |(_, from): &(Nanos, f64)| (number - from).abs() <= STAIR * channel.full_scale + error;
                let ramp = before.filter(is_stair).map_or(self.setting.sample_period, |(since, _)| at - since);
                Step::Supply { volts: number, ramp }
            }
            Port::Temperature => Step::Temperature(number),
            Port::Overload => Step::Overload(number > 0.5),
            Port::Open(string) => self.fault(string, |fault| fault.0 = number > 0.5),
            Port::Shorted(string) => self.fault(string, |fault| fault.1 = number.round() as usize),
            Port::Grounded(string) => self.fault(string, |fault| fault.2 = number > 0.5),
            Port::Output(Output::Lit(_)) if lane.level.is_none() => return,
            Port::Output(output) => return self.show(at, output, Some(Interval::around(number, error))),
            Port::Bus(..) => return,
        };
        self.timeline.add(at, Event::Step(Box::new(step), error));
    }

    fn fault(&mut self, string: usize, change: impl FnOnce(&mut (bool, usize, bool))) -> Step {
        change(&mut self.faults[string]);
        let fault = match self.faults[string] {
            (_, _, true) => Some(Fault::Ground),
            (true, ..) => Some(Fault::Open),
            (_, leds, _) => (leds > 0).then_some(Fault::Short(leds)),
        };
        Step::Fault(string, fault)
    }

    /// An input's edge is dated late by up to the jitter. So are the outputs, lest one seem to come before its cause.
    fn show(&mut self, at: Nanos, output: Output, value: Option<Interval>) {
        self.timeline.add(at + self.setting.jitter, Event::Show(output, value));
    }

    fn unknown(&mut self, index: usize, at: Nanos) {
        let lane = &mut self.lanes[index];
        if (lane.level.take(), lane.number.take()) == (None, None) {
            return;
        }
        lane.pin.iter_mut().for_each(|(name, dater)| dater.interrupt(at, self.timeline.drives_of(*name)));
        lane.slicer.iter_mut().for_each(Slicer::interrupt);
        let input = match lane.channel.port {
            Port::Output(output) => return self.show(at, output, None),
            Port::Bus(line, _) => {
                (self.lines[line], self.lines_changed) = (None, true);
                None
            }
            Port::Pin(pin) => Some(Held::Pin(pin.name)),
            Port::Supply => Some(Held::Supply),
            Port::Temperature => Some(Held::Temperature),
            Port::Overload => Some(Held::Overload),
            Port::Open(string) | Port::Shorted(string) | Port::Grounded(string) => Some(Held::Fault(string)),
        };
        self.timeline.add(at, Event::Lose(input));
    }

    fn rest(&mut self, index: usize, Rest { since, volts, level }: Rest) {
        let lane = &mut self.lanes[index];
        let (port, error) = (lane.channel.port, lane.channel.accuracy);
        match (port, level) {
            (Port::Pin(InputPin { name, .. }), None) => {
                lane.pin.iter_mut().for_each(|(_, dater)| dater.interrupt(since, self.timeline.drives_of(name)));
                (lane.level, lane.number, lane.was_known) = (None, Some((since, volts)), true);
                self.timeline.add(since, Event::Step(Box::new(Step::Pin(name, Drive::Volts(volts))), error));
            }
            (Port::Pin(pin) | Port::Bus(_, Some(pin)), _) => {
                self.timeline.add(since, Event::Measure(pin.name, Interval::around(volts, error)))
            }
            _ => {}
        }
        if level.is_none() && !matches!(port, Port::Pin(_)) {
            self.unknown(index, since);
        }
    }
}
