//! An hour of steady PWM beside a second of it, on each chip's simulator.

use ledproof::oracle::{Case, Drive, Nanos, Oracle, Step};
use ledproof::spec::Spec;
use ledproof::spec::chip::Role;
use ledproof::{AdapterSource, Suite};

use crate::Result;
use crate::measure::best_of;
use crate::table::{Comparison, Target};
use crate::tools::check;

const REPEATS: usize = 1_000;
const SECOND: Nanos = Nanos::millis(1_000);
const HOUR: Nanos = Nanos::millis(3_600_000);

pub fn run() -> Result {
    let [hour, second] = best_of(7, [&mut waiting(HOUR)?, &mut waiting(SECOND)?])?;
    let [ours, other] = [hour, second].map(|cost| cost.each_of(REPEATS * Spec::bundled_names().len()));
    let work = "A case that waits an hour under steady PWM";
    Comparison { work, ours, other: ("a second", other), target: Target::SAME_TIME }.by_cpu_time();
    Ok(())
}

fn waiting(time: Nanos) -> Result<impl FnMut() -> Result> {
    let mut chips = Vec::new();
    for chip in Spec::bundled_names() {
        let suite = Suite::load(chip)?;
        let device = AdapterSource::parse("sim")?.open_device(suite.model().board())?;
        let oracle = Oracle::new(suite.model(), device.capabilities().oracle_options());
        let lit = suite.model().inputs().iter().filter_map(|pin| match pin.role {
            Role::Enable => Some(Step::Pin(pin.name, Drive::High)),
            Role::Dim => Some(Step::Pin(pin.name, Drive::Pwm { period: Nanos::micros(50), high: Nanos::micros(30) })),
            _ => None,
        });
        let steps = lit.chain([Step::Wait(time), Step::Observe(Nanos::millis(1))]).collect();
        chips.push((device, oracle, Case { steps, ..Case::default() }));
    }
    Ok(move || {
        for (device, oracle, case) in &mut chips {
            (0..REPEATS).try_for_each(|_| check(&mut **device, oracle, case))?;
        }
        Ok(())
    })
}
