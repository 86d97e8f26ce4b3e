//! A fault under pulses that are barely long enough for the chip to find it, or barely too short.

use ledproof_oracle::{Drive, Nanos, Step};

use super::choose::Choose;
use super::levels::{Input, Level};
use super::script::Script;
use super::times::round_up;

/// The smallest change of a pulse's width that is worth making, in seconds.
const WIDTH_GRAIN: f64 = 1e-8;
/// It is mostly the search for shorted LEDs that needs a long pulse.
const FAVOUR: usize = 7;

impl Script<'_, '_> {
    /// Makes a fault under pulses of a critical width, and mends it before they widen. What the chip found stays.
    pub(super) fn pinch(&mut self) {
        let Some(plan) = self.plan.pins.iter().find(|plan| plan.has_critical_widths()) else { return };
        let name = plan.pin.name;
        let before = self.last_drive(name).unwrap_or(Drive::High);
        let longest = plan.high_times[plan.high_times.len() - 1];
        let period =
            self.period_for(plan).max(round_up(Nanos::from_seconds(4.0 * longest), self.plan.capabilities.tick));
        let grain = self.plan.capabilities.tick.seconds().max(WIDTH_GRAIN);
        let level = Level { input: Input::Width(name, period), landmarks: &plan.widths, home: 2.0 * longest, grain };
        let faults = match self.choices.below(5) {
            0 => self.fault_then_widen(&level, &plan.high_times),
            1 => {
                let rungs = 1 + self.choices.below(plan.high_times.len() as u32) as usize;
                self.fault_then_widen(&level, &plan.high_times[..rungs])
            }
            2 if !plan.widths.thresholds.is_empty() => {
                self.set_level(&level, level.home);
                let faults = self.make_faults_favouring_shorts(FAVOUR);
                self.vary_level(&level);
                faults
            }
            _ => {
                // With hysteresis it matters from which side the width is reached.
                let width = self.choices.pick(&plan.high_times) + grain * self.choices.pick(&[-2.0, 2.0]);
                let from = if self.choices.one_in(2) { width / 2.0 } else { level.home };
                self.set_level(&level, from);
                self.settle(false);
                // Or else the last of the old pulses may run into the first of the new.
                self.emit(Step::Pin(name, Drive::Low));
                self.set_level(&level, width);
                self.settle(false);
                let faults = self.make_faults_favouring_shorts(FAVOUR);
                self.look();
                faults
            }
        };
        self.mend(&faults);
        self.emit(Step::Pin(name, before));
        self.look();
    }

    /// Stops just short of each of `widths`, which are in rising order.
    fn fault_then_widen(&mut self, level: &Level, widths: &[f64]) -> Vec<usize> {
        self.set_level(level, widths[0] / 2.0);
        self.settle(false);
        let faults = self.make_faults_favouring_shorts(FAVOUR);
        for width in widths {
            self.set_level(level, width - 2.0 * level.grain);
            self.settle(false);
            self.observe();
        }
        faults
    }
}
