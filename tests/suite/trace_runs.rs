//! Runs of the simulators, written as waveforms and read again.

use std::collections::HashMap;
use std::fmt::Write;
use std::process::Command;

use ledproof::adapters::capture::{Capture, Kind, Signal, Value, write_vcd};
use ledproof::adapters::{Device, Simulator, sim};
use ledproof::oracle::{Case, Drive, Model, Nanos, Observation, Options, Oracle, Reply, Step};
use ledproof::report::{Level, Status};
use ledproof::spec::chip::{self, Subject};
use ledproof::trace::Trace;
use ledproof::{Board, Generator};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::decode_formats::{changes, names, open};
use crate::decode_signals::decoded;
use crate::seed::seed;

fn vcd(board: &Board, case: &Case, seen: &[Observation]) -> Vec<u8> {
    let mut vcd = Vec::new();
    write_vcd(board, case, seen, &mut vcd).unwrap();
    vcd
}

/// As a table of transitions.
fn csv(capture: &Capture) -> String {
    let mut text = format!("Time (ns),{}\n", names(capture).join(","));
    let probes: Vec<_> = capture.signals().iter().map(Signal::probe).collect();
    let extent = capture.play(&probes, |instant| {
        write!(text, "{}", instant.at.0).unwrap();
        for (index, value) in instant.values.iter().enumerate() {
            match value {
                _ if instant.at > Nanos::ZERO && !instant.changed.contains(&index) => text.push(','),
                Value::Number(number) => write!(text, ",{number}").unwrap(),
                other => text += other.level().map_or(",nan", |high| if high { ",1" } else { ",0" }),
            }
        }
        text.push('\n');
    });
    // A unit keeps a real that happens to be 0 or 1 from reading as logic.
    let units: String = probes.iter().map(|probe| if probe.kind == Kind::Analog { ",V" } else { ",logic" }).collect();
    text.replacen('\n', &format!("\nns{units}\n"), 1)
        + &format!("{}{}\n", extent.unwrap().end.0, ",".repeat(probes.len()))
}

/// A waveform cannot show the order of two steps in one instant, nor a PWM that stops before it has repeated. So each
/// step gets a moment of its own, and each PWM some whole periods. The case ends before it has too many to draw.
fn drawable(case: Case) -> Case {
    const MOST_PERIODS: u64 = 1500;
    // An observation is drawn in the nanosecond before it, and time zero has none.
    let (mut steps, mut now, mut periods, mut pulsing) = (vec![Step::Wait(Nanos(1000))], 0, 0, HashMap::new());
    let (mut gaps, mut is_supply_off) = (HashMap::new(), false);
    for mut step in case.steps {
        // Nor can it show when a ramp began, and so for how long a pin was high with no supply.
        if let Step::Supply { volts, ramp } = &mut step
            && std::mem::replace(&mut is_supply_off, *volts < 1.0)
        {
            *ramp = Nanos::ZERO;
        }
        // See `before_the_light_changes` for the wait that comes before an observation.
        let (mut before, mut after) = (if let Step::Observe(window) = step { window.0 } else { 0 }, 1000);
        if let Step::Pin(pin, drive) = step {
            before = match pulsing.remove(&pin) {
                Some((since, period)) => u64::next_multiple_of(now - since, period) - (now - since),
                // Or else levels could happen to repeat like a PWM.
                None => Nanos::millis(101).0,
            };
            let gap_before = gaps.remove(&pin);
            if let Drive::Pwm { period, high } = drive {
                // After a gap that is shorter than its own, a PWM is dated from its second period. So the pin rests first.
                if gap_before.is_some_and(|gap| gap < period - high) {
                    steps.extend([Step::Wait(Nanos(before)), Step::Pin(pin, Drive::Low)]);
                    (now, before) = (now + before, Nanos::millis(101).0);
                }
                gaps.insert(pin, period - high);
                pulsing.insert(pin, (now + before, period.0));
                after = 4 * period.0;
            }
        }
        let lasts = before + step.duration().0 + after;
        now += lasts;
        periods += pulsing.values().map(|(_, period)| lasts / period).sum::<u64>();
        if periods > MOST_PERIODS {
            break;
        }
        steps.extend([Step::Wait(Nanos(before)), step, Step::Wait(Nanos(after))]);
    }
    Case { steps, ..case }
}

/// An observation tells only how its window ended, and the whole window is drawn so. The case therefore ends before the
/// first one whose strings were not already the same in the wait before it.
fn before_the_light_changes(mut case: Case, device: &mut dyn Device) -> Case {
    let mut twin = case.clone();
    let windows: Vec<usize> =
        (1..case.steps.len()).filter(|at| matches!(case.steps[*at], Step::Observe(Nanos(1..)))).collect();
    windows.iter().for_each(|at| twin.steps[at - 1] = case.steps[*at].clone());
    let observed = (0..twin.steps.len()).filter(|at| twin.steps[*at].is_observed());
    let seen: HashMap<usize, Observation> = observed.zip(device.run(&twin).unwrap()).collect();
    let currents = |at: usize| seen[&at].strings.iter().map(|string| string.current.unwrap().lo);
    let changes =
        |at: &usize| currents(at - 1).zip(currents(*at)).any(|(early, late)| (late - early).abs() > 0.01 * late);
    case.steps.truncate(windows.into_iter().find(changes).unwrap_or(usize::MAX));
    case
}

type Run = (Case, Vec<Observation>);

fn runs(model: &Model, mut device: Box<dyn Simulator + Send>) -> impl Iterator<Item = Run> {
    let cases = Generator::new(model, Device::capabilities(&device)).into_strategy();
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed()), ..Config::default() });
    std::iter::repeat_with(move || {
        let mut case = before_the_light_changes(drawable(cases.new_tree(&mut runner).unwrap().current()), &mut device);
        // Nor can a waveform show what a host would have sent after its address was refused.
        let replies = device.run(&case).unwrap().into_iter().map(|seen| seen.reply);
        for (step, reply) in case.steps.iter_mut().filter(|step| step.is_observed()).zip(replies) {
            if let (Step::I2c(transfer), Some(Reply::Nack)) = (step, reply) {
                (transfer.write, transfer.read) = ([0][..].into(), 0);
            }
        }
        let seen = device.run(&case).unwrap();
        (case, seen)
    })
}

fn fails_live(model: &Model, options: Options, (case, seen): &Run) -> bool {
    Oracle::new(model, options).judge(&case.steps, seen).iter().any(|it| it.level == chip::Level::Fail)
}

/// The host, and the device, fail in the VCD and in the table just if they fail live.
fn assert_same_verdicts(model: &Model, run @ (case, seen): &Run) {
    let (board, live) =
        (model.board(), [Options::HOST, Options::DEVICE].map(|options| fails_live(model, options, run)));
    let dump = open(vcd(board, case, seen));
    let table = Capture::from_bytes(csv(&dump).as_bytes(), None, Some(1e13)).unwrap();
    let trace = Trace::new(board).unwrap().fresh(true).accuracy(0.0);
    for capture in [dump, table] {
        let report = trace.judge(&capture).unwrap();
        let failures = || report.findings.iter().filter(|finding| finding.level == Level::Fail);
        let traced = [Subject::Host, Subject::Device]
            .map(|subject| failures().any(|finding| board.spec.rules[&finding.rule].subject == subject));
        let steps = || case.steps.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ");
        assert_eq!(traced, live, "{:?}\n{report}\n{}", capture.format(), steps());
    }
}

fn compare_runs(chip: &str) {
    let board = Board::load(chip).unwrap();
    let model = Model::new(&board).unwrap();
    runs(&model, sim::simulator(&board).unwrap()).take(12).for_each(|run| assert_same_verdicts(&model, &run));
    let faulty = sim::seeded_faults(chip).iter().map(|fault| sim::faulty(&board, fault).unwrap());
    let caught =
        faulty.filter_map(|device| runs(&model, device).take(60).find(|run| fails_live(&model, Options::DEVICE, run)));
    assert!(caught.take(5).inspect(|run| assert_same_verdicts(&model, run)).count() >= 3);
}

mod gives_the_verdict_of_the_live_run {
    macro_rules! on {
        ($($chip:ident)*) => {$(
            #[test]
            fn $chip() {
                super::compare_runs(stringify!($chip));
            }
        )*};
    }
    on!(max20446c mc34845 sc446 sc5012 sgm3756);
}

#[test]
fn a_capture_that_includes_a_shutdown_needs_no_word_on_how_it_began() {
    for chip in ledproof::spec::Spec::bundled_names() {
        let board = Board::load(chip).unwrap();
        let model = Model::new(&board).unwrap();
        let lighting = model.inputs().iter().filter(|pin| matches!(pin.role, chip::Role::Enable | chip::Role::Dim));
        let wait = Step::Wait(Nanos::millis(20_000));
        let mut steps = vec![wait.clone()];
        steps.extend(lighting.map(|pin| Step::Pin(pin.name, Drive::High)));
        if board.spec.i2c.is_some() {
            steps.extend([
                wait.clone(),
                "i2c 0x2F write 0x01 0xB4".parse().unwrap(),
                "i2c 0x2F write 0x02 0xFF".parse().unwrap(),
            ]);
        }
        steps.extend([wait, Step::Observe(Nanos::millis(20))]);
        let case = Case { steps, ..Case::default() };
        let capture = open(vcd(&board, &case, &sim::simulator(&board).unwrap().run(&case).unwrap()));
        let report = Trace::new(&board).unwrap().judge(&capture).unwrap();
        assert_eq!((report.status("current.accuracy"), report.findings.len()), (Some(Status::Pass), 0), "{report}");
    }
}

fn example() -> (Board, Vec<u8>) {
    let board = Board::load("sc5012").unwrap();
    let steps =
        ["pin en high", "pin pwmi pwm 250 µs every 1 ms", "wait 3600 s", "i2c 0x2F write 0x02 read 1", "observe 5 ms"];
    let case = Case { steps: steps.iter().map(|step| step.parse().unwrap()).collect(), ..Case::default() };
    let vcd = vcd(&board, &case, &sim::simulator(&board).unwrap().run(&case).unwrap());
    (board, vcd)
}

#[test]
fn a_waveform_of_an_hour_is_small_and_says_what_it_left_out() {
    let (board, vcd) = example();
    assert!(vcd.len() < 4_000_000);
    let capture = open(vcd);
    assert_eq!(
        changes(&capture, "abridged").iter().map(|(_, it)| *it).collect::<Vec<_>>(),
        [Value::Low, Value::High, Value::Low]
    );
    let listing = decoded(&capture, Some(["scl", "sda"]), &["pwmi"]);
    assert_eq!(listing["pwm"][0]["duty"], serde_json::json!({ "min": 0.25, "max": 0.25 }));
    assert_eq!(listing["transfers"][1]["data"][0], 0x1F);
    Trace::new(&board).unwrap().fresh(true).judge(&capture).unwrap().assert_passed();
}

#[test]
fn surfers_reader_sees_the_waveform_as_we_do() {
    let (_, vcd) = example();
    let mut theirs = wellen::simple::read_from_reader(std::io::Cursor::new(vcd.clone())).unwrap();
    for name in ["pwmi", "sda", "string1", "vout"] {
        let signal = theirs.hierarchy()[theirs.hierarchy().lookup_var(&["sc5012"], name).unwrap()].signal_ref();
        theirs.load_signals(&[signal]);
        let indices = theirs.get_signal(signal).unwrap().time_indices();
        let times: Vec<_> =
            indices.iter().map(|index| theirs.time_table()[*index as usize]).filter(|at| *at > 0).collect();
        let ours: Vec<_> = changes(&open(&vcd), name).into_iter().map(|(at, _)| at).filter(|at| *at > 0).collect();
        assert!(!ours.is_empty() && ours == times, "{name}");
    }
}

#[test]
#[ignore = "needs GTKWave's vcd2fst"]
fn gtkwave_sees_the_waveform_as_we_do() {
    let (folder, (_, vcd)) = (tempfile::tempdir().unwrap(), example());
    std::fs::write(folder.path().join("case.vcd"), &vcd).unwrap();
    assert!(Command::new("vcd2fst").args(["case.vcd", "case.fst"]).current_dir(&folder).status().unwrap().success());
    let (theirs, ours) = (Capture::open(&folder.path().join("case.fst"), None).unwrap(), open(vcd));
    assert_eq!(names(&theirs), names(&ours));
    names(&ours).iter().for_each(|name| assert!(changes(&theirs, name) == changes(&ours, name), "{name}"));
}
