//! Firmware under test, beside the same image on the bare emulator: the same requests, over the same emulated time.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex};

use ledproof::adapters::host::{Answer, Bench, Claims, Halt, Host, Request};
use ledproof::oracle::Nanos;
use ledproof::{AdapterSource, Suite};
use serde::Serialize;

use crate::Result;
use crate::measure::{Cost, timed};
use crate::table::{Comparison, Target};
use crate::tools::{CACHE, ensure, in_project, output, passed, version};

const CASES: u64 = 12;
const ROUNDS: usize = 5;

struct Firmware {
    title: &'static str,
    example: &'static str,
    chip: &'static str,
    emulator: &'static str,
    /// As the example's adapter file spells requests.
    spell: fn(Request) -> Vec<u8>,
}

const FIRMWARE: [Firmware; 2] = [
    Firmware {
        title: "An ATmega328P under test, which never sleeps",
        example: "arduino-sgm3756",
        chip: "sgm3756",
        emulator: "avr8js",
        spell: |request| if request == Request::Service { "restart\n".into() } else { format!("{request}\n").into() },
    },
    Firmware {
        title: "An RP2040 under test, which mostly sleeps",
        example: "rp2040-sc5012",
        chip: "sc5012",
        emulator: "rp2040js",
        spell: |request| match request {
            Request::On => b"N\0\0".into(),
            Request::Off => b"F\0\0".into(),
            Request::Service => b"S\0\0".into(),
            Request::Level(level) => vec![b'L', level as u8, (level >> 8) as u8],
        },
    },
];

pub fn run() -> Result {
    let node = version("node", "--version", "nodejs npm")?;
    FIRMWARE.iter().try_for_each(|firmware| compare(firmware, &node))
}

fn compare(firmware: &Firmware, node: &str) -> Result {
    let file = in_project("examples/firmware").join(firmware.example).join("adapter.yaml");
    let adapter = AdapterSource::parse(&file.to_string_lossy())?;
    // This builds the image and installs the emulator.
    drop(adapter.open_host()?);
    let lives = Arc::<Mutex<Vec<Life>>>::default();
    let open = || Ok(Logged { host: adapter.open_host()?, spell: firmware.spell, lives: lives.clone() });
    let suite = Suite::load(firmware.chip)?.seed(1).cases(CASES);
    let setup = cached("setup.json")?;
    fs::copy(&setup, "setup.json")?;
    let script = cached("node_modules")?.with_file_name("bare.js");
    fs::write(&script, include_str!("bare.js"))?;
    let (mut ours, mut other) = (Cost::ENDLESS, Cost::ENDLESS);
    for _ in 0..ROUNDS {
        lives.lock().unwrap().clear();
        ours = ours.least(timed(|| passed(suite.test_host_with(open)?))?.1);
        other = other.least(run_bare(&script, &lives.lock().unwrap())?);
    }
    // Taking the image out of the cache leaves the next firmware's as the only one.
    setup.parent().map(fs::remove_dir_all).transpose()?;

    let lives = lives.lock().unwrap();
    let seconds = lives.iter().map(|life| life.end as f64 / 1e9).sum::<f64>();
    Comparison {
        work: &format!("{}: {seconds:.1} s of its time", firmware.title),
        ours,
        other: (&format!("bare {} on Node {node}", firmware.emulator), other),
        target: Target::Speed(0.8),
    }
    .by_cpu_time();
    Ok(())
}

fn run_bare(script: &Path, lives: &[Life]) -> Result<Cost> {
    fs::write("lives.json", serde_json::to_string(lives)?)?;
    let (answers, cost) = timed(|| output(Command::new("node").arg(script)))?;
    let asked: usize = lives.iter().map(|life| life.requests.len()).sum();
    ensure(answers.trim() == asked.to_string(), format_args!("the bare emulator answered {answers} of {asked}"))?;
    Ok(cost)
}

/// What ledproof has built or installed, so that both sides run the very same image and emulator.
fn cached(name: &str) -> Result<PathBuf> {
    let mut paths = fs::read_dir(CACHE)?.flatten().map(|entry| entry.path().join(name));
    Ok(paths.find(|path| path.exists()).ok_or_else(|| format!("ledproof's cache has no {name}"))?)
}

/// From a reset to the end of its case, in nanoseconds.
#[derive(Default, Serialize)]
struct Life {
    requests: Vec<(u64, Vec<u8>)>,
    end: u64,
}

struct Logged {
    host: Box<dyn Host>,
    spell: fn(Request) -> Vec<u8>,
    lives: Arc<Mutex<Vec<Life>>>,
}

impl Logged {
    fn note(&self, bench: &Bench, request: Option<(u64, Vec<u8>)>) {
        if let Some(life) = self.lives.lock().unwrap().last_mut() {
            life.requests.extend(request);
            life.end = bench.now().0;
        }
    }
}

impl Host for Logged {
    fn claims(&self) -> &Claims {
        self.host.claims()
    }

    fn boot(&mut self, bench: &mut Bench) -> std::result::Result<(), Halt> {
        self.lives.lock().unwrap().push(Life::default());
        self.host.boot(bench).inspect(|()| self.note(bench, None))
    }

    fn request(&mut self, bench: &mut Bench, request: Request) -> std::result::Result<Answer, Halt> {
        let sent = (bench.now().0, (self.spell)(request));
        self.host.request(bench, request).inspect(|_| self.note(bench, Some(sent)))
    }

    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> std::result::Result<(), Halt> {
        self.host.idle(bench, until).inspect(|()| self.note(bench, None))
    }

    fn default_cases(&self) -> u64 {
        self.host.default_cases()
    }
}
