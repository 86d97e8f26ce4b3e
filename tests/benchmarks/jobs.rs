//! Two jobs beside one.

use crate::Result;
use crate::measure::best_of;
use crate::simulator::test_sc5012;
use crate::table::{Comparison, Target};

const CASES: u32 = 10_000;

pub fn run() -> Result {
    let [two, one] = best_of(3, [&mut || test_sc5012(CASES, 2).map(drop), &mut || test_sc5012(CASES, 1).map(drop)])?;
    let work = &format!("`test sc5012 --jobs 2`, {CASES} cases");
    Comparison { work, ours: two, other: ("one job", one), target: Target::Speed(1.8) }.by_wall_time();
    Ok(())
}
