//! Moves that aim at a moment: the edge of a timer, or the middle of a sequence that the chip is going through.

use ledproof_oracle::{Drive, Fault, Nanos, ROOM_TEMPERATURE, Step};
use ledproof_spec::chip::Role;

use super::choose::Choose;
use super::script::Script;
use super::times::round_up;

/// How much of the time to a deadline is left over, to be sure of stopping short of it.
const SHORT_BY: u64 = 200;

fn just_before(deadline: Nanos) -> Nanos {
    deadline - Nanos(deadline.0 / SHORT_BY)
}

impl Script<'_, '_> {
    /// The earliest and latest time from now of one of the timers that will run before the chip is at rest.
    fn some_deadline(&mut self) -> Option<[Nanos; 2]> {
        let deadlines = self.forecast.deadlines(self.time_left());
        (!deadlines.is_empty()).then(|| *self.choices.pick(&deadlines))
    }

    /// Stops just short of the time at which a timer may first fire, just after it must have, or in between.
    pub(super) fn wait_near_deadline(&mut self) {
        let Some([earliest, latest]) = self.some_deadline() else { return };
        let wait = match self.choices.below(6) {
            0 => just_before(earliest) - self.window(),
            1 => just_before(earliest),
            2 => latest + self.plan.capabilities.tick,
            3 => Nanos::from_seconds(self.choices.between(0.0, latest.seconds())),
            _ => self.soon_after(latest),
        };
        self.wait(wait.min(self.time_left()));
    }

    /// Late enough for a quick rule to have settled.
    fn soon_after(&mut self, deadline: Nanos) -> Nanos {
        round_up(deadline + Nanos::from_seconds(self.choices.log_between(5e-5, 2e-3)), self.plan.capabilities.tick)
    }

    /// Observes just before each timer may fire, or soon after each must have, to hold a whole sequence to its limits.
    pub(super) fn shadow(&mut self) {
        // A window hides a state that may have begun within it, and an instant hides a pulse.
        let window = if self.choices.one_in(2) { Nanos::ZERO } else { self.window() };
        let (is_early, start) = (self.choices.one_in(2), self.elapsed);
        let deadlines = self.forecast.deadlines(self.time_left());
        let moment = |[earliest, latest]: [Nanos; 2]| {
            if is_early { just_before(earliest) - window } else { self.soon_after(latest) }
        };
        let mut moments: Vec<Nanos> = deadlines.into_iter().map(moment).collect();
        moments.sort();
        for moment in moments {
            if start + moment > self.elapsed {
                self.wait(start + moment - self.elapsed);
                self.emit(Step::Observe(window));
            }
        }
    }

    /// Observes again and again, ever less often, so that no passing state goes unseen.
    pub(super) fn watch(&mut self) {
        let (mut pause, growth) = (self.choices.log_between(2e-5, 2e-3), self.choices.between(1.0, 3.0));
        for _ in 0..5 {
            self.wait(round_up(Nanos::from_seconds(pause), self.plan.capabilities.tick).min(self.time_left()));
            self.observe();
            pause *= growth;
        }
    }

    /// Starts the chip afresh, and upsets it before it has got going.
    pub(super) fn interrupt(&mut self) {
        let faults = if self.choices.one_in(3) { self.make_faults() } else { Vec::new() };
        let on = self.switch_off();
        self.settle(false);
        if self.plan.capabilities.faults.overload && self.choices.one_in(5) {
            self.emit(Step::Overload(true));
            self.emit(on);
            self.shadow();
            self.emit(Step::Overload(false));
            self.mend(&faults);
            return self.look();
        }
        self.emit(on);
        self.wait_near_deadline();
        if !faults.is_empty() && self.choices.one_in(2) {
            self.mend(&faults);
            return self.look();
        }
        self.jolt();
        self.mend(&faults);
    }

    /// Makes one drastic change, and undoes it soon or late.
    pub(super) fn jolt(&mut self) {
        let jolts = self.jolts();
        if jolts.is_empty() {
            return self.look();
        }
        let [upset, undo] = self.choices.pick(&jolts).clone();
        self.emit(upset);
        match self.choices.below(5) {
            0 => self.watch(),
            1 => self.dwell(),
            // A restart must do all its work, even on a chip that a protection has stopped.
            2 => {
                self.settle(false);
                self.restart();
            }
            _ => {
                self.wait_near_deadline();
                self.observe();
            }
        }
        self.emit(undo);
        self.look();
    }

    /// Each step that the adapter permits and some protection answers, with the step that undoes it.
    fn jolts(&self) -> Vec<[Step; 2]> {
        let plan = self.plan;
        let supply = |volts| Step::Supply { volts, ramp: Nanos::ZERO };
        let mut jolts = vec![
            [Step::Overload(true), Step::Overload(false)],
            [Step::Fault(0, Some(Fault::Open)), Step::Fault(0, None)],
            [supply(0.0), supply(plan.model.board().supply.typ)],
        ];
        let too_hot = plan.temperature.thresholds.iter().map(|[rising, _]| rising.hi.floor() + 1.0);
        jolts.extend(too_hot.map(|celsius| [celsius, ROOM_TEMPERATURE].map(Step::Temperature)));
        for pin in plan.pins.iter().map(|plan| plan.pin).filter(|pin| pin.role != Role::Analog) {
            let before = self.last_drive(pin.name).filter(|drive| *drive != Drive::Low);
            jolts.extend(before.map(|before| [Drive::Low, before].map(|drive| Step::Pin(pin.name, drive))));
        }
        jolts.retain(|steps| steps.iter().all(|step| plan.capabilities.permits(step)));
        jolts
    }
}
