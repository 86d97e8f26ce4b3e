//! Register writes and read-backs on the Verilog SC5012 under Icarus, beside cocotb.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use ledproof::oracle::{Case, Oracle, Step};
use ledproof::{AdapterSource, Suite};

use crate::Result;
use crate::measure::{Cost, timed};
use crate::table::{Comparison, Target};
use crate::tools::{check, ensure, in_project, in_target, output, version};

const MODEL: &str = "examples/models/sc5012-verilog";
const REQUIREMENTS: &str = include_str!("cocotb/requirements.txt");
/// Those that keep all eight bits and start no PWM, so that the bus is the work.
const REGISTERS: [u8; 4] = [0x02, 0x04, 0x07, 0x08];
const CASES: usize = 25;
const PAIRS_A_CASE: usize = 25;

/// A register, and the value to write and read back.
type Pair = (u8, u8);

pub fn run() -> Result {
    let (icarus, python) = (version("iverilog", "-V", "iverilog")?, install_cocotb()?);
    let mut random = fastrand::Rng::with_seed(1);
    let mut pair = || (REGISTERS[random.usize(..REGISTERS.len())], random.u8(..));
    let cases: Vec<Vec<Pair>> = (0..CASES).map(|_| (0..PAIRS_A_CASE).map(|_| pair()).collect()).collect();
    let (mut ours, mut other) = (Cost::ENDLESS, Cost::ENDLESS);
    for _ in 0..2 {
        ours = ours.least(with_ledproof(&cases)?);
        other = other.least(with_cocotb(Command::new(&python), &cases)?);
    }
    let cocotb = REQUIREMENTS.lines().next().unwrap_or_default().replace("==", " ");
    Comparison {
        work: &format!("A write and read-back on the Verilog SC5012, under Icarus {icarus}"),
        ours: ours.each_of(CASES * PAIRS_A_CASE),
        other: (&cocotb, other.each_of(CASES * PAIRS_A_CASE)),
        target: Target::Speed(3.0),
    }
    .by_cpu_time();
    Ok(())
}

fn with_ledproof(cases: &[Vec<Pair>]) -> Result<Cost> {
    let suite = Suite::load("sc5012")?;
    let adapter = AdapterSource::parse(&in_project(MODEL).join("adapter.yaml").to_string_lossy())?;
    let mut device = adapter.open_device(suite.model().board())?;
    let mut oracle = Oracle::new(suite.model(), device.capabilities().oracle_options());
    let cases = cases.iter().map(|pairs| case(pairs)).collect::<Result<Vec<_>>>()?;
    let ((), cost) = timed(|| {
        cases.iter().try_for_each(|case| check(&mut *device, &mut oracle, case))?;
        // This waits for the simulator, so that its time counts.
        drop(device);
        Ok(())
    })?;
    let rule = suite.model().spec().rules.get_index_of("register.readback").ok_or("no rule for read-backs")?;
    let checked = oracle.coverage().exercised(rule) as usize;
    ensure(checked >= CASES * PAIRS_A_CASE, format_args!("only {checked} read-backs were judged"))?;
    Ok(cost)
}

fn case(pairs: &[Pair]) -> Result<Case> {
    let transfers = pairs.iter().flat_map(|(register, value)| {
        [format!("write {register} {value}"), format!("write {register} read 1")]
            .map(|bytes| format!("i2c 0x2F {bytes} clock 2.5 µs"))
    });
    let lines = ["pin en high".to_owned(), "wait 10 ms".to_owned()].into_iter().chain(transfers);
    let steps = lines.map(|line| Ok(line.parse()?)).collect::<Result<Vec<Step>>>()?;
    Ok(Case { steps, ..Case::default() })
}

/// The test times itself, so that neither the build nor Python's start-up counts against it.
fn with_cocotb(mut python: Command, cases: &[Vec<Pair>]) -> Result<Cost> {
    fs::write("cases.json", serde_json::to_string(cases)?)?;
    output(python.arg("-B").arg(in_project("tests/benchmarks/cocotb/readback.py")).arg(in_project(MODEL)))?;
    let [cpu, wall] = serde_json::from_str(&fs::read_to_string("cost.json")?)?;
    Ok(Cost { cpu, wall })
}

/// Returns the Python of a virtual environment that has it.
fn install_cocotb() -> Result<PathBuf> {
    let folder = in_target("venv");
    let (python, installed) = (folder.join("bin/python"), folder.join("installed.txt"));
    if fs::read_to_string(&installed).ok().as_deref() != Some(REQUIREMENTS) {
        version("python3", "--version", "python3-venv")?;
        output(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&folder))?;
        let requirements = in_project("tests/benchmarks/cocotb/requirements.txt");
        output(Command::new(&python).args(["-m", "pip", "install", "-r"]).arg(requirements))?;
        fs::write(installed, REQUIREMENTS)?;
    }
    Ok(python)
}
