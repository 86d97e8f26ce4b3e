//! No finding on a legal part, at random corners on random valid boards.
//!
//! `LEDPROOF_SOAK_STEPS=1e8 cargo test --release --test soak -- --nocapture` makes the long run.

#[path = "support/seed.rs"]
mod seed;

use fastrand::Rng;
use ledproof::spec::board::{Fitted, Spread};
use ledproof::spec::chip::StrapKey;
use ledproof::spec::{Spec, Unit};
use ledproof::{AdapterSource, Board, Suite, Verdict};

const DEFAULT_STEPS: f64 = 4e5;
const CASES_A_BOARD: u64 = 250;
/// In a long run, one round of the chips in so many is a default run, with its tour and its derived boards.
const WHOLE_ONE_IN: u64 = 8;

/// The reference board with its variant, wiring, LEDs, supply and components changed at random.
fn varied(chip: &str, random: &mut Rng) -> Board {
    let mut board = Board::load(chip).unwrap();
    let spec = board.spec.clone();
    board.variant = random.choice(spec.variants.keys()).cloned();
    for (option, choices) in &spec.options {
        board.options[option] = random.choice(choices.keys()).unwrap().clone();
    }
    if board.options.get("dimming").is_some_and(|dimming| dimming == "linear") {
        board.parts.insert("r_dim".into(), Fitted::Value { nominal: 43.2e3, tolerance: 0.01 });
    }
    board.leds.strings = random.usize(1..=spec.channels);
    let (before, after) = (board.leds.per_string, random.usize(board.leds.per_string / 2..=board.leds.per_string + 2));
    board.leds.per_string = after;
    board.logic = *random.choice(&[2.5, 3.3, 5.0]).unwrap();
    let scale = 0.7 + 0.6 * random.f64();
    let Spread { min, typ, max } = board.supply;
    board.supply = Spread { min: min * scale, typ: typ * scale, max: max * scale };
    for (name, fitted) in &mut board.parts {
        if let Some(strap) = spec.straps.values().find(|strap| strap.component == *name) {
            *fitted = match &random.choice(&strap.rows).unwrap().at {
                StrapKey::Value(at) => Fitted::Value { nominal: at.value, tolerance: 0.01 },
                StrapKey::Tie(tie) => Fitted::Tie(tie.clone()),
            };
        } else if let Fitted::Value { nominal, .. } = fitted {
            let spread: f64 =
                if spec.components[name].unit == Unit::OHM && name.starts_with("r_ovp") { 1.1 } else { 2.0 };
            *nominal *= if random.bool() { spread.powf(2.0 * random.f64() - 1.0) } else { 1.0 };
            *nominal *= if name == "r_ovp_top" { after as f64 / before as f64 } else { 1.0 };
        }
    }
    // Without its divider, a protection is off or falls back on its internal setting.
    for divider in ["r_scp_", "r_rsdt_"] {
        if random.u8(..5) == 0 {
            board.parts.retain(|name, _| !name.starts_with(divider));
        }
    }
    Board::parse(&board.to_yaml(), "random.yaml").unwrap()
}

#[test]
fn legal_parts_on_random_valid_boards_have_no_finding() {
    let wanted = std::env::var("LEDPROOF_SOAK_STEPS").map_or(DEFAULT_STEPS, |text| text.parse().unwrap()) as u64;
    let (mut random, sim) = (Rng::with_seed(seed::seed()), AdapterSource::parse("sim").unwrap());
    let (mut steps, mut boards, mut warned, mut failed) = (0, 0, 0, 0);
    for round in 1_u64.. {
        if steps >= wanted {
            break;
        }
        for chip in Spec::bundled_names() {
            let is_valid = |board: &Board| {
                let report = ledproof::design(board);
                report.verdict == Verdict::Pass && report.finding("ovp.headroom").is_none()
            };
            let board = std::iter::repeat_with(|| varied(chip, &mut random)).take(10_000).find(is_valid).unwrap();
            let suite = Suite::new(&board).unwrap().seed(random.u64(..));
            let suite = if round.is_multiple_of(WHOLE_ONE_IN) { suite } else { suite.cases(CASES_A_BOARD) };
            let report = suite.jobs(std::thread::available_parallelism().unwrap()).test_device(&sim).unwrap();
            if report.verdict != Verdict::Pass || !report.findings.is_empty() {
                println!("{}{report}", board.to_yaml());
                *(if report.verdict == Verdict::Pass { &mut warned } else { &mut failed }) += 1;
            }
            steps += report.stats.unwrap().steps;
            boards += 1;
        }
    }
    println!("{steps} steps on {boards} boards: {failed} failed, {warned} warned");
    assert_eq!((failed, warned), (0, 0));
}
