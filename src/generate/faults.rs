//! Moves that break the LEDs or overload the output, and then see what it takes to recover.

use ledproof_oracle::{Fault, Step};

use super::choose::Choose;
use super::script::Script;

impl Script<'_, '_> {
    pub(super) fn vary_faults(&mut self) {
        let mut broken = self.make_faults();
        // A second fault may hide the first, or be taken for it.
        if self.choices.one_in(3) {
            if self.choices.one_in(3) {
                self.dwell();
            }
            broken.extend(self.make_faults());
        }
        self.follow_fault(|script| script.mend(&broken));
    }

    /// Of one kind, on the strings that it returns.
    pub(super) fn make_faults(&mut self) -> Vec<usize> {
        self.make_faults_favouring_shorts(0)
    }

    /// Each step of `favour` makes shorted LEDs likelier.
    pub(super) fn make_faults_favouring_shorts(&mut self, favour: usize) -> Vec<usize> {
        let switches = &self.plan.capabilities.faults;
        // All but one LED, a third of the time, is the short that is surest to be found.
        let most = (self.plan.model.board().leds.per_string as u32).saturating_sub(1).max(1);
        let leds = switches.short_leds.unwrap_or((1 + self.choices.below(most + most / 2)).min(most) as usize);
        let (open, short) = ((Fault::Open, &switches.open), (Fault::Short(leds), &switches.short));
        let mut kinds = vec![open, short, open, short, (Fault::Ground, &switches.ground)];
        kinds.extend(std::iter::repeat_n(short, favour));
        kinds.retain(|(_, strings)| !strings.is_empty());
        if kinds.is_empty() {
            return Vec::new();
        }
        let (fault, strings) = *self.choices.pick(&kinds);
        let first = self.choices.below(strings.len() as u32) as usize;
        let chosen = match self.choices.below(8) {
            7 => strings,
            6 => &strings[first.saturating_sub(1)..=first],
            _ => &strings[first..=first],
        };
        chosen.iter().for_each(|string| self.emit(Step::Fault(*string, Some(fault))));
        chosen.to_vec()
    }

    pub(super) fn mend(&mut self, strings: &[usize]) {
        strings.iter().for_each(|string| self.emit(Step::Fault(*string, None)));
    }

    pub(super) fn overload(&mut self) {
        self.emit(Step::Overload(true));
        self.follow_fault(|script| script.emit(Step::Overload(false)));
    }

    fn follow_fault(&mut self, mend: impl Fn(&mut Self)) {
        match self.choices.below(6) {
            // A fault that is there at start-up may be taken for something else.
            5 => self.restart(),
            _ => self.dwell(),
        }
        if !self.choices.one_in(5) {
            mend(self);
            self.look();
            match self.choices.below(8) {
                0..=3 => self.restart(),
                4 if self.plan.capabilities.temperature.is_some() => self.vary_temperature(),
                _ => {}
            }
        }
    }
}
