//! Finds this part's thresholds and delays by bisection. Each trial is a case of its own, within the rig's limits.

use ledproof_oracle::{Drive, InputPin, Nanos, Step};
use ledproof_spec::chip::{Machine, PowerRole, Role};
use ledproof_spec::expr::Expr;
use ledproof_spec::{Interval, Spec, Unit};

use super::error::RigError;
use super::limits;
use super::tester::{Tester, on_tick};
use crate::device::measurement::{Measurement, Printed};

const HALVINGS: u32 = 8;
/// The strings count as lit above this share of the current that they settle at.
const HALF: f64 = 0.5;
/// How deep signals are followed, in search of the parameters behind an expression.
const DEEPEST: u32 = 4;

/// What one trial really applied, and whether that was past the point sought.
type Outcome = (f64, bool);

impl Tester {
    pub(super) fn measure_part(&mut self) -> Result<Vec<Measurement>, RigError> {
        let lit = self.then_look(self.lighting());
        let seen = self.cycle(&lit)?.seen.pop().unwrap_or_default();
        // Some chips start at a fraction of their full current.
        let currents = seen.strings.iter().filter_map(|string| string.current).map(|current| current.at(0.5));
        self.lit_current = currents.reduce(f64::max).unwrap_or(self.lit_current);
        if self.has_light(&seen, HALF) != Some(true) {
            return Ok(Vec::new());
        }
        let mut found = self.supply_thresholds(&lit)?;
        for pin in self.rig.model.clone().inputs().iter().filter(|pin| matches!(pin.role, Role::Enable | Role::Dim)) {
            found.extend(self.pin_threshold(pin)?);
        }
        found.extend(self.delays(&lit)?);
        Ok(found)
    }

    fn ends_lit(&mut self, steps: &[Step]) -> Result<bool, RigError> {
        let seen = self.cycle(steps)?.seen.pop();
        Ok(seen.and_then(|seen| self.has_light(&seen, HALF)).unwrap_or(false))
    }

    /// The last value short of the point and the first past it; `None` unless it lies within `range`.
    fn bisect(
        &mut self,
        range: Interval,
        trial: impl Fn(&mut Self, f64) -> Result<Outcome, RigError>,
    ) -> Result<Option<Interval>, RigError> {
        let ((lo, false), (hi, true)) = (trial(self, range.lo)?, trial(self, range.hi)?) else { return Ok(None) };
        let (mut asked, mut applied) = (range, Interval { lo, hi });
        for _ in 0..HALVINGS {
            let middle = asked.at(0.5);
            match trial(self, middle)? {
                (value, true) => (asked.hi, applied.hi) = (middle, value),
                (value, false) => (asked.lo, applied.lo) = (middle, value),
            }
        }
        Ok(Some(Interval::point(applied.lo).hull(Interval::point(applied.hi))))
    }

    fn volts(&self, name: &str, text: &str, range: Interval, limits: Vec<Printed>) -> Measurement {
        let range = range + Interval::around(0.0, self.rig.capabilities.voltage_error);
        Measurement::new(self.rig.model.spec(), name, text, range, Unit::VOLT, limits)
    }

    /// Only a rig that is allowed to brown out gets that low.
    fn supply_thresholds(&mut self, lit: &[Step]) -> Result<Vec<Measurement>, RigError> {
        let (board, supply) = (self.rig.board().clone(), |volts| Step::Supply { volts, ramp: Nanos::ZERO });
        let range =
            Interval::new(self.rig.capabilities.supply.map_or(board.supply.typ, |range| range.lo), board.supply.typ);
        if limits::supply(&board).is_none_or(|allowed| range.lo >= allowed.lo) {
            return Ok(Vec::new());
        }
        let comparators =
            || board.spec.comparators.values().filter(|it| names(&it.input).iter().any(|name| name == "vin"));
        let rising = printed(&board.spec, comparators().map(|it| &it.rising), Unit::VOLT);
        let falling =
            comparators().flat_map(|it| [it.falling.as_ref().unwrap_or(&it.rising)].into_iter().chain(&it.hysteresis));
        let from_off = [self.lighting(), vec![supply(0.0)]].concat();
        let mut found = Vec::new();
        for (name, text, start, limits) in [
            ("vin.rising", "Supply at which the strings light", &from_off[..], rising),
            ("vin.falling", "Supply at which they go dark", lit, printed(&board.spec, falling, Unit::VOLT)),
        ] {
            let trial =
                |it: &mut Self, volts| Ok((volts, it.ends_lit(&it.then_look([start, &[supply(volts)]].concat()))?));
            found.extend(self.bisect(range, trial)?.map(|range| self.volts(name, text, range, limits)));
        }
        Ok(found)
    }

    fn pin_threshold(&mut self, pin: &InputPin) -> Result<Option<Measurement>, RigError> {
        let Some(range) = self.rig.capabilities.pin(pin.name).and_then(|ability| ability.volts) else {
            return Ok(None);
        };
        let trial = |it: &mut Self, volts| {
            let lower = |step| {
                if step == Step::Pin(pin.name, Drive::High) { Step::Pin(pin.name, Drive::Volts(volts)) } else { step }
            };
            let mut steps = it.then_look(it.lighting());
            steps = steps.into_iter().map(lower).collect();
            Ok((volts, it.ends_lit(&steps)?))
        };
        let range = self.bisect(range, trial)?;
        let spec = self.rig.model.spec();
        let input = spec.pins.get(pin.name.as_str()).and_then(|pin| pin.input.as_ref());
        let limits = printed(spec, input.into_iter().flat_map(|input| input.low.iter().chain(&input.high)), Unit::VOLT);
        let (name, text) = (format!("{}.rising", pin.name), format!("Voltage at which {} reads high", pin.name));
        Ok(range.map(|range| self.volts(&name, &text, range, limits)))
    }

    fn delays(&mut self, lit: &[Step]) -> Result<Vec<Measurement>, RigError> {
        let (spec, lighting) = (self.rig.board().spec.clone(), self.lighting());
        let (Some(&Step::Pin(pin, _)), Some((machine, power))) = (lighting.last(), spec.power()) else {
            return Ok(Vec::new());
        };
        let wait = |seconds| Step::Wait(on_tick(Nanos::from_seconds(seconds)));
        let (settled, glance) = (lit[lighting.len()].duration().seconds(), lit[lit.len() - 1].clone());
        let capabilities = self.rig.capabilities.clone();
        let seconds = |name, text, range: Interval, limits| {
            let range = range * Interval::around(1.0, capabilities.clock_error.unwrap_or(0.0));
            let range = range + Interval::around(0.0, capabilities.jitter.seconds());
            Measurement::new(&spec, name, text, range.max(Interval::ZERO), Unit::SECOND, limits)
        };
        // The time from the step before the wait at `at` to the step after it, and whether the last look saw light.
        let timed = |it: &mut Self, steps: &[Step], at: usize| {
            let mut history = it.cycle(steps)?;
            let is_lit = history.seen.pop().and_then(|seen| it.has_light(&seen, HALF)).unwrap_or(false);
            Ok::<_, RigError>(((history.start_of(at + 1) - history.start_of(at)).seconds(), is_lit))
        };
        let is_prompt = capabilities.pin(pin).is_some_and(|ability| ability.volts.is_none());
        if !is_prompt || !self.rig.wiring.sees_light_promptly() {
            return Ok(Vec::new());
        }

        let trial =
            |it: &mut Self, time| timed(it, &[&lighting[..], &[wait(time), glance.clone()]].concat(), lighting.len());
        let Some(start) = self.bisect(Interval::new(0.0, settled), trial)? else { return Ok(Vec::new()) };
        let limits = printed(&spec, start_up_delays(machine, &power), Unit::SECOND);
        let start = Interval::new(start.lo, start.hi + glance.duration().seconds());
        let mut found = vec![seconds(
            "start.delay",
            "Time from the last input going high to half the light, with any fade",
            start,
            limits,
        )];

        // After a low that shut it down, a chip starts from the beginning, and so is still dark at half that time.
        let to_shutdown =
            machine.always.iter().filter(|exit| exit.to == power.shutdown).filter_map(|exit| exit.delay.as_ref());
        let (limits, [low, high]) =
            (printed(&spec, to_shutdown, Unit::SECOND), [Drive::Low, Drive::High].map(|it| Step::Pin(pin, it)));
        let longest = limits.iter().flat_map(|it| [it.min, it.typ, it.max]).flatten().fold(0.0, f64::max);
        if longest > 0.0 && !self.rig.wiring.pins.iter().any(|(pin, _)| pin.role == Role::Enable) {
            let trial = |it: &mut Self, time| {
                let blink = [low.clone(), wait(time), high.clone(), wait(start.lo / 2.0), glance.clone()];
                timed(it, &[lit, &blink].concat(), lit.len() + 1).map(|(time, is_lit)| (time, !is_lit))
            };
            let range = self.bisect(Interval::new(0.0, 3.0 * longest), trial)?;
            found.extend(
                range.map(|range| seconds("shutdown.delay", "Shortest low that shuts the chip down", range, limits)),
            );
        }
        Ok(found)
    }
}

/// Of the states from `shutdown` on, each left by its last way out, up to `running`.
fn start_up_delays<'a>(machine: &'a Machine, power: &PowerRole) -> impl Iterator<Item = &'a Expr> {
    let exit = |state: &str| machine.states.get(state).filter(|_| state != power.running)?.last();
    let exits = std::iter::successors(exit(&power.shutdown), move |last| exit(&last.to));
    exits.take(machine.states.len()).filter_map(|exit| exit.delay.as_ref())
}

fn names(expr: &Expr) -> Vec<String> {
    expr.to_string().split(|letter: char| !letter.is_alphanumeric() && letter != '_').map(str::to_owned).collect()
}

/// The datasheet's rows in `unit` that these expressions read.
fn printed<'a>(spec: &'a Spec, exprs: impl Iterator<Item = &'a Expr>, unit: Unit) -> Vec<Printed> {
    let mut read: Vec<_> = exprs.flat_map(names).collect();
    for _ in 0..DEEPEST {
        let signals = spec.signals.iter().filter(|(name, _)| read.contains(name));
        read.extend(signals.flat_map(|(_, signal)| names(&signal.expr)).collect::<Vec<_>>());
    }
    let rows = spec.parameters.iter().filter(|(id, parameter)| read.contains(id) && parameter.unit() == unit);
    rows.filter_map(|(id, parameter)| Printed::new(id, parameter)).collect()
}
