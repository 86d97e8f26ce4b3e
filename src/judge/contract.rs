//! Follows what a host has been asked for, and judges its answers and the light against the driver contract.
//!
//! Where drivers may fairly differ, nothing is expected: the light after `on` and before a level, a level asked for
//! while off, after a request that failed, and during a fault.

use std::collections::BTreeMap;

use ledproof_adapters::host::{Answer, Claims, Happening, Light, Request};
use ledproof_oracle::{Nanos, Step};
use ledproof_spec::Interval;

use super::breach::Allowed;
use super::light::{amperes, is_dimmer, same_as, visible_excursion};
use super::scene::Scene;
use crate::contract_rules::Rule;

/// A rule that was put to the test, and how it was broken if it was.
pub(super) type Outcome = (Rule, Option<Broken>);

/// What went wrong, and what the rule allowed in its place.
pub(super) type Broken = (String, Allowed);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Want {
    Anything,
    Dark,
    /// A host that takes no level has the one level 0.
    Lit(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Health {
    Sound,
    /// `rested` once it has ended and the chip has settled. `leds` if the strings or the output were at fault.
    Disturbed {
        rested: bool,
        leds: bool,
    },
    Recovered,
}

/// A light that was seen, and the rule that is to blame if it proves wrong.
#[derive(Clone, Copy, Debug)]
struct Seen {
    light: Light,
    suspect: Option<Rule>,
}

pub(super) struct Contract {
    claims: Claims,
    has_fault_pin: bool,
    /// A string's current at full scale, if the spec gives it.
    led_current: Option<f64>,
    switched_on: bool,
    want: Want,
    health: Health,
    /// The request under way, and whether the chip signalled a fault as it began.
    asked: Option<(Request, Option<bool>)>,
    /// The test has refused a transfer since the last request, answer or observation.
    was_refused: bool,
    /// A transfer was refused, and no error was reported.
    unreported_nack: bool,
    /// After one error, more may follow from it.
    has_failed: bool,
    by_level: BTreeMap<u32, Seen>,
    /// At the last observation, if nothing has happened since but the requests listed.
    last: Option<Glimpse>,
    pub outcomes: Vec<Outcome>,
}

struct Glimpse {
    light: Option<Light>,
    signals_fault: Option<bool>,
    requests: Vec<Request>,
}

impl Contract {
    pub fn new(claims: Claims, has_fault_pin: bool, led_current: Option<f64>) -> Self {
        Self {
            claims,
            has_fault_pin,
            led_current,
            switched_on: false,
            want: Want::Anything,
            health: Health::Sound,
            asked: None,
            was_refused: false,
            unreported_nack: false,
            has_failed: false,
            by_level: BTreeMap::new(),
            last: None,
            outcomes: Vec::new(),
        }
    }

    /// Forgets the case, to start on a new record.
    pub fn reset(&mut self) {
        *self = Self::new(self.claims.clone(), self.has_fault_pin, self.led_current);
    }

    /// Judges the next entry of a record, which `scene` has taken already. `is_excused` if the host has broken a rule
    /// of the datasheet, which explains an unknown light.
    pub fn take(&mut self, at: Nanos, happening: &Happening, scene: &mut Scene, is_excused: bool) {
        match *happening {
            Happening::TransferBegan { is_spoiled, .. } => self.was_refused |= is_spoiled,
            Happening::Disturbed(ref step) => self.disturbed(step),
            Happening::Asked(request) => {
                self.unreported_nack |= std::mem::take(&mut self.was_refused);
                self.asked = Some((request, scene.signals_fault));
            }
            Happening::Answered(answer) => self.answered(answer),
            Happening::Idled => self.outcomes.push((Rule::Crash, None)),
            Happening::Observed { is_settled } => self.observed(at, scene, is_settled, is_excused),
            _ => {}
        }
    }

    fn check(&mut self, rule: Rule, holds: bool, breach: impl FnOnce() -> Broken) -> bool {
        self.outcomes.push((rule, (!holds).then(breach)));
        holds
    }

    fn disturbed(&mut self, step: &Step) {
        let leds = matches!(step, Step::Fault(..) | Step::Overload(_));
        let leds = leds || matches!(self.health, Health::Disturbed { leds: true, .. });
        (self.health, self.last) = (Health::Disturbed { rested: false, leds }, None);
    }

    fn answered(&mut self, answer: Answer) {
        let Some((request, signalled)) = self.asked.take() else { return };
        self.outcomes.extend([(Rule::Crash, None), (Rule::Hang, None)]);
        let (was_refused, failed) = (std::mem::take(&mut self.was_refused), answer == Answer::Error);
        let is_on = self.switched_on || !self.claims.on;
        if was_refused && failed {
            self.outcomes.push((Rule::Nack, None));
        } else if self.claims.reports_errors && self.health == Health::Sound && !self.has_failed {
            // To refuse a level while off, or to be switched on twice, is the driver's own affair.
            if is_on != (request == Request::On) {
                self.check(Rule::Accepts, !failed, || {
                    (format!("`{request}` failed, with nothing wrong"), Allowed::Words("done"))
                });
            }
        }
        self.has_failed |= failed;
        self.unreported_nack |= was_refused && answer == Answer::Done;
        match request {
            Request::Service => self.serviced(answer, signalled, was_refused),
            Request::On | Request::Off if failed => (self.switched_on, self.want) = (false, Want::Anything),
            Request::On => {
                self.switched_on = true;
                self.want = if self.claims.levels == 0 { Want::Lit(0) } else { Want::Anything };
            }
            Request::Off => (self.switched_on, self.want) = (false, Want::Dark),
            Request::Level(_) if failed || !is_on => self.want = Want::Anything,
            Request::Level(0) => (self.switched_on, self.want) = (true, Want::Dark),
            Request::Level(level) => (self.switched_on, self.want) = (true, Want::Lit(level)),
        }
        self.last = self.last.take().filter(|_| !was_refused);
        self.last.iter_mut().for_each(|last| last.requests.push(request));
    }

    fn serviced(&mut self, answer: Answer, signalled: Option<bool>, was_refused: bool) {
        let is_steady =
            self.last.as_ref().is_some_and(|last| last.requests.is_empty() && last.signals_fault == signalled);
        if is_steady && !was_refused && self.claims.reports_faults && matches!(self.want, Want::Lit(_)) {
            match signalled {
                Some(true) => {
                    self.check(Rule::Fault, answer != Answer::Done, || {
                        ("the chip signals a fault, and `service` found none".into(), Allowed::Words("fault found"))
                    });
                }
                Some(false) if self.health == Health::Sound && !self.has_failed && answer == Answer::Fault => {
                    self.check(Rule::Fault, false, || {
                        ("`service` found a fault, and the chip has had none".into(), Allowed::Words("no fault found"))
                    });
                }
                _ => {}
            }
        }
        self.health = match self.health {
            // It may have been cut short in the middle of a restart.
            Health::Sound | Health::Recovered if answer == Answer::Error || was_refused && answer == Answer::Fault => {
                Health::Disturbed { rested: false, leds: false }
            }
            Health::Disturbed { rested: true, leds } if self.claims.recovers && self.switched_on => {
                // A string may be latched off with no sign on the fault pin, and then the firmware cannot know.
                let is_hidden = leds && self.has_fault_pin && signalled != Some(true);
                if is_hidden || was_refused || answer == Answer::Error { self.health } else { Health::Recovered }
            }
            health => health,
        };
    }

    /// Judges the light, and the way that it came.
    fn observed(&mut self, now: Nanos, scene: &mut Scene, is_settled: bool, is_excused: bool) {
        self.unreported_nack |= std::mem::take(&mut self.was_refused);
        let is_calm = scene.disturbances.have_ended();
        if let Health::Disturbed { leds, .. } = self.health {
            let by_itself = self.claims.recovers && self.claims.background && !self.claims.service;
            self.health =
                if is_calm && by_itself { Health::Recovered } else { Health::Disturbed { rested: is_calm, leds } };
        }
        let is_disturbed = matches!(self.health, Health::Disturbed { .. });
        let is_judged = match self.want {
            Want::Anything => false,
            Want::Dark => is_calm && !(is_disturbed && self.switched_on),
            Want::Lit(_) => !is_disturbed,
        };
        let (trace, light) = (scene.take_lights(now), scene.light().filter(|_| is_settled && is_judged));
        if is_judged && (light.is_some() || !is_excused) {
            let why = if is_settled {
                "the datasheet does not say what the light is"
            } else {
                "the light never came to rest"
            };
            self.check(Rule::Defined, light.is_some(), || {
                (format!("{why}, so it was not checked"), Allowed::Words("a known, steady light"))
            });
        }
        let lit = light.filter(|light| self.judge(*light) && self.want != Want::Dark);
        if let (Some(to), Some(Glimpse { light: Some(from), requests, .. })) = (lit, self.last.take())
            && let [Request::Level(_)] = requests[..]
        {
            self.judge_change(&trace, from, to);
        }
        self.last = Some(Glimpse { light: lit, signals_fault: scene.signals_fault, requests: Vec::new() });
    }

    /// Returns whether the light is as it should be.
    fn judge(&mut self, light: Light) -> bool {
        let recovered = (self.health == Health::Recovered && self.want != Want::Dark).then_some(Rule::Recovery);
        let suspect = self.unreported_nack.then_some(Rule::Nack).or(recovered);
        let Want::Lit(level) = self.want else {
            let breach = || {
                (
                    format!("the strings carry {}, and should be dark", amperes(light.mean)),
                    Allowed::light(light, Interval::ZERO),
                )
            };
            return self.check(suspect.unwrap_or(Rule::Dark), light.mean == 0.0, breach);
        };
        let at = if self.claims.levels == 0 { "while on".to_owned() } else { format!("at level {level}") };
        let which = if light.mean == 0.0 { "the strings are" } else { "a string is" };
        // That the light is back at all does not show that it is back at its level, so that is no pass for a suspect.
        let blame = |rule, holds: bool| if holds { rule } else { suspect.unwrap_or(rule) };
        let is_lit = light.dimmest > 0.0;
        if !self.check(blame(Rule::Lit, is_lit), is_lit, || {
            (format!("{at} {which} dark"), Allowed::Words("every string lit"))
        }) {
            return false;
        }
        if let Some(full) = self.led_current.filter(|_| level == self.claims.levels) {
            let least = self.claims.full_scale * full;
            let is_full = light.mean * (1.0 + light.doubt) >= least;
            let allowed = Allowed::light(light, Interval::new(least, f64::INFINITY));
            let [seen, least, full] = [light.mean, least, full].map(amperes);
            let breach = || {
                let expected = format!("expected at least {least} of the board's {full}");
                (format!("{at}, the highest, a string carries {seen}; {expected}"), allowed)
            };
            if !self.check(blame(Rule::FullScale, is_full), is_full, breach) {
                return false;
            }
        }
        let seen = Seen { light, suspect };
        let holds = self.compare(level, seen);
        self.by_level.entry(level).or_insert(seen);
        holds
    }

    /// Compares a level's light with that of the other levels seen in this case.
    fn compare(&mut self, level: u32, this: Seen) -> bool {
        if let Some(&before) = self.by_level.get(&level) {
            let is_same = !is_dimmer(this.light, before.light) && !is_dimmer(before.light, this.light);
            let [now, earlier] = [this, before].map(|seen| amperes(seen.light.mean));
            let rule = this.suspect.or(before.suspect).unwrap_or(Rule::Repeatable);
            let allowed = Allowed::light(this.light, same_as(before.light, this.light));
            let breach = || (format!("level {level} gives a string {now}, and earlier gave it {earlier}"), allowed);
            return self.check(rule, is_same, breach);
        }
        let top = self.claims.levels;
        let pairs = self.by_level.iter().map(|(other, seen)| match *other < level {
            true => [(*other, *seen), (level, this)],
            false => [(level, this), (*other, *seen)],
        });
        let mut wrong = pairs.filter(|[(lower, dim), (higher, bright)]| {
            let must_differ = *higher == top && *lower <= top / 2;
            is_dimmer(bright.light, dim.light) || must_differ && bright.light.mean <= dim.light.mean
        });
        let Some([(lower, dim), (higher, bright)]) = wrong.next() else {
            self.outcomes.extend((!self.by_level.is_empty()).then_some((Rule::Rising, None)));
            return true;
        };
        let [less, more] = [dim, bright].map(|seen| amperes(seen.light.mean));
        let rule = dim.suspect.or(bright.suspect).unwrap_or(Rule::Rising);
        let range = match higher == level {
            true => Interval::new(dim.light.mean, f64::INFINITY),
            false => Interval::new(f64::NEG_INFINITY, bright.light.mean),
        };
        let allowed = match is_dimmer(bright.light, dim.light) {
            true => Allowed::light(this.light, range),
            false => Allowed::Words(if higher == level { "more light" } else { "less light" }),
        };
        let breach = || (format!("level {higher} gives a string {more}, and level {lower} gives it {less}"), allowed);
        self.check(rule, false, breach)
    }

    fn judge_change(&mut self, trace: &[(Nanos, Option<Light>)], from: Light, to: Light) {
        let doubt = from.doubt.max(to.doubt);
        let (low, high) = (from.mean.min(to.mean) * (1.0 - doubt), from.mean.max(to.mean) * (1.0 + doubt));
        let trace: Vec<_> = trace.iter().map(|(at, light)| (*at, light.map(|light| light.mean))).collect();
        match visible_excursion(&trace, low, high) {
            Some(excursion) => {
                let what = if excursion.peak > high { "flashed" } else { "dropped" };
                let [from, to, peak] = [from.mean, to.mean, excursion.peak].map(amperes);
                let (range, until) = (Interval::new(low, high), excursion.peak_ends);
                self.check(Rule::Smooth, false, || {
                    let text =
                        format!("on its way from {from} to {to}, the light {what} to {peak} for {}", excursion.lasted);
                    (text, Allowed::Light { seen: excursion.peak, range, until })
                });
            }
            None if trace.iter().all(|(_, light)| light.is_some()) => self.outcomes.push((Rule::Smooth, None)),
            None => {}
        }
    }
}
