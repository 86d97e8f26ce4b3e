//! `trace` on 200 MB beside 20 MB.

use crate::Result;
use crate::measure::{best_of, largest_child_bytes};
use crate::recording::{Length, Recording, Timescale};
use crate::table::{Comparison, Target, memory_limit};

pub fn run() -> Result {
    let small = Recording::write("small.vcd", Timescale::Microsecond, Length::Bytes(20_000_000))?;
    let large = Recording::write("large.vcd", Timescale::Microsecond, Length::Bytes(200_000_000))?;
    let [ours, other] = best_of(3, [&mut || large.trace(), &mut || small.trace()])?;
    let work = "`trace` on a 200 MB VCD";
    Comparison { work, ours, other: ("20 MB", other), target: Target::Time(11.0) }.by_cpu_time();
    memory_limit("Its peak memory", largest_child_bytes(), 32e6);
    Ok(())
}
