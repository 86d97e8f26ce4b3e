//! From what a rig did to the case as it really went, which is what the oracle judges.

use ledproof_oracle::{Drive, Moment, Nanos, Observation, Step};
use ledproof_spec::Interval;

use super::description::Rig;
use super::error::RigError;
use super::fixture::{Done, Found};
use super::plan::{Effect, Look, Plan};
use super::readings;

#[derive(Default)]
pub(super) struct History {
    pub moments: Vec<Moment>,
    /// One for each step that is observed.
    pub seen: Vec<Observation>,
}

struct Writer<'a> {
    rig: &'a Rig,
    history: History,
    step: usize,
    /// On the keeper's clock.
    now: Nanos,
}

impl History {
    /// Fails if something that should be prompt took longer than the rig's jitter.
    pub fn of(rig: &Rig, plan: &Plan, done: &[Done]) -> Result<Self, RigError> {
        let now = done.first().map_or(Nanos::ZERO, |first| first.from);
        let mut writer = Writer { rig, history: Self::default(), step: 0, now };
        for event in &plan.events {
            let (first, last) = (&done[event.actions.start], &done[event.actions.end - 1]);
            let took = last.to - first.from;
            writer.step = event.step;
            match &event.effect {
                Effect::Prompt(step) => {
                    let at = writer.moment_of(first, step.duration())?;
                    let reply = if let Found::Reply(reply) = &first.found { Some(reply.clone()) } else { None };
                    let seen = reply.is_some().then(|| Observation { reply, ..Observation::default() });
                    writer.history.seen.extend(seen.clone());
                    writer.add(at, step.clone(), seen);
                }
                Effect::Supply(volts) => _ = writer.add(first.from, Step::Supply { volts: *volts, ramp: took }, None),
                Effect::Glide { step, volts: [from, to] } => {
                    if let Step::Pin(pin, _) = step {
                        writer.add(first.from, Step::Pin(*pin, Drive::Volts(from.midpoint(*to))), None).spread =
                            (to - from).abs() / 2.0;
                    }
                    writer.add(last.to, step.clone(), None);
                }
                Effect::Look(look) => writer.look(look, first.from, done)?,
            }
        }
        Ok(writer.history)
    }

    /// When a step took effect. For a wait, that is when the step before it did.
    pub fn start_of(&self, step: usize) -> Nanos {
        let is_before = |it: &&Moment| it.index < step || (it.index == step && matches!(it.step, Step::Wait(_)));
        self.moments.iter().take_while(is_before).fold(Nanos::ZERO, |time, it| time + it.step.duration())
    }
}

impl Writer<'_> {
    fn add(&mut self, at: Nanos, step: Step, seen: Option<Observation>) -> &mut Moment {
        let (moments, index) = (&mut self.history.moments, self.step);
        if at > self.now {
            moments.push(Moment::new(index, Step::Wait(at - self.now), None));
        }
        self.now = self.now.max(at) + step.duration();
        moments.push_mut(Moment::new(index, step, seen))
    }

    /// The likeliest start of something that lasts `nominal`.
    fn moment_of(&self, done: &Done, nominal: Nanos) -> Result<Nanos, RigError> {
        let (took, allowed) = (done.to - done.from - nominal, self.rig.capabilities.jitter);
        if took > allowed { Err(RigError::Late { took, allowed }) } else { Ok(done.from + Nanos(took.0 / 2)) }
    }

    /// The strings are seen over all the time that reading them took. The rest are read one by one.
    fn look(&mut self, look: &Look, start: Nanos, done: &[Done]) -> Result<(), RigError> {
        let wiring = &self.rig.wiring;
        let (of_strings, others): (Vec<_>, Vec<_>) =
            look.sensors.iter().partition(|(sensor, _)| wiring.sensors[*sensor].is_of_string());
        let last = of_strings.iter().map(|(_, action): &(usize, usize)| action).chain(&look.stirred).max();
        let mut whole = Observation { strings: readings::strings(self.rig, look, done), ..Observation::default() };
        self.add(start, Step::Observe(last.map_or(Nanos::ZERO, |last| done[*last].to - start)), Some(whole.clone()));

        if let (Some(line), Some(action)) = (&wiring.fault_pin, look.fault_pin) {
            whole.fault = Some(Interval::point(f64::from(done[action].found == Found::Level(!line.inverted))));
            let seen = Observation { fault: whole.fault, ..Observation::default() };
            self.add(self.moment_of(&done[action], Nanos::ZERO)?, Step::Observe(Nanos::ZERO), Some(seen));
        }
        for (sensor, action) in others {
            let (sensor, mut seen) = (&wiring.sensors[sensor], Observation::default());
            let value = readings::value(wiring, sensor, &done[action].found);
            for observation in [&mut seen, &mut whole] {
                readings::store(observation, sensor, value);
            }
            // An ADC samples as it starts, and a meter is asked only when the chip is at rest.
            self.add(done[action].from, Step::Observe(Nanos::ZERO), Some(seen));
        }
        self.history.seen.extend((!look.is_glance).then_some(whole));
        Ok(())
    }
}
