//! `trace` on a 20 MB VCD, beside sigrok-cli, which only decodes it, and wellen, which only loads it.

use std::process::Command;

use crate::Result;
use crate::measure::{best_of, timed};
use crate::recording::{Length, Recording, Timescale};
use crate::table::{Comparison, Target};
use crate::tools::{ensure, output, version};

pub fn run() -> Result {
    let sigrok = format!("sigrok-cli {}, decoding only", version("sigrok-cli", "--version", "sigrok-cli")?);
    let coarse = Recording::write("coarse.vcd", Timescale::Microsecond, Length::Bytes(20_000_000))?;
    let fine = Recording::write("fine.vcd", Timescale::Nanosecond, Length::Milliseconds(coarse.milliseconds))?;
    let [ours, finer, wellen] = best_of(7, [&mut || coarse.trace(), &mut || fine.trace(), &mut || load(&coarse)])?;
    let ((), decoding) = timed(|| decode(&coarse))?;

    let work = "`trace` on a 20 MB VCD of I²C and PWM, at 1 µs";
    Comparison { work, ours, other: (&sigrok, decoding), target: Target::Speed(30.0) }.by_cpu_time();
    let other = ("wellen, loading only, on all cores", wellen);
    Comparison { work: "The same", ours, other, target: Target::Time(1.5) }.by_wall_time();
    let work = "The same edges at 1 ns";
    Comparison { work, ours: finer, other: ("at 1 µs", ours), target: Target::SAME_TIME }.by_cpu_time();
    Ok(())
}

fn decode(recording: &Recording) -> Result {
    let mut command = Command::new("sigrok-cli");
    command.args(["-I", "vcd", "-i", recording.file, "-P", "i2c:scl=scl:sda=sda", "-P", "pwm:data=pwmi"]);
    let lines = output(command.args(["-A", "i2c=data-read:data-write,pwm=duty-cycle"]))?;
    let count = |text| lines.lines().filter(|line| line.contains(text)).count() as u64;
    let (reads, periods) = (count("Data read"), count("%"));
    ensure(reads == recording.read_backs && periods > 0, format_args!("sigrok saw {reads} reads, {periods} periods"))
}

fn load(recording: &Recording) -> Result {
    let mut waveform = wellen::simple::read(recording.file)?;
    let signals: Vec<_> = waveform.hierarchy().signals().collect();
    waveform.load_signals_multi_threaded(&signals);
    let loaded = signals.iter().filter_map(|signal| waveform.get_signal(*signal));
    let changes: usize = loaded.map(|signal| signal.time_indices().len()).sum();
    ensure(changes as u64 >= recording.edges, format_args!("wellen loaded only {changes} changes"))
}
