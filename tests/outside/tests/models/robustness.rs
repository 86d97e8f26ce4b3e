//! Random steps neither hang nor break a model, and cutting up time changes nothing.

use std::time::{Duration, Instant};

use crate::script::{CHIPS, CORNERS, agree, answers, lit};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 24) % bound
    }

    /// From 1 to 10 to the power `decades`, spread over the decades.
    fn spread(&mut self, decades: u64) -> u64 {
        let decade = 10u64.pow(self.below(decades) as u32);
        decade + self.below(9 * decade)
    }
}

/// The enable pin, the dimming pin, the strings, and the highest supply.
fn terminals(chip: &str) -> (&'static str, &'static str, u64, u64) {
    match chip {
        "sgm3756" => ("ctrl", "ctrl", 1, 6_000_000),
        "sc446" => ("en", "pwm", 3, 30_000_000),
        "mc34845" => ("en", "pwm", 6, 24_000_000),
        "max20446c" => ("en", "dim", 6, 52_000_000),
        _ => ("en", "pwmi", 4, 48_000_000),
    }
}

fn random_step(chip: &str, random: &mut Random) -> String {
    let (enable, dimming, strings, supply) = terminals(chip);
    let (string, period) = (random.below(strings), 1_000 * random.spread(5));
    match random.below(18) {
        0 => format!("supply {} {}", random.below(supply), random.below(2) * random.spread(9)),
        1 => format!("temperature {}", random.below(180_000)),
        2 => format!("low {enable}"),
        3 | 4 => format!("high {enable}"),
        5 => format!("volts {dimming} {}", random.below(3_000_000)),
        6 | 7 => format!("pwm {dimming} {period} {}", random.below(period + 1)),
        8 => format!("{} {string}", ["open", "ground"][random.below(2) as usize]),
        9 => format!("short {string} {}", 1 + random.below(12)),
        10 | 11 => format!("mend {string}"),
        12 => format!("overload {}", random.below(4) / 3),
        13 => lit(chip).into(),
        _ if chip == "sc5012" => format!("write {} {}", random.below(12), random.below(256)),
        _ => format!("high {dimming}"),
    }
}

#[test]
fn cutting_and_observing_a_wait_changes_nothing() {
    for chip in CHIPS {
        for seed in 0..200 {
            let mut random = Random(seed);
            let (mut whole, mut cut) = (String::from("lit;"), String::from("lit;"));
            for _ in 0..20 {
                let (step, wait) = (random_step(chip, &mut random), random.spread(9));
                let part = random.below(wait);
                whole += &format!("{step}; observe 0; see {wait};");
                cut += &format!("{step}; observe {part}; see {};", wait - part);
            }
            let corner = CORNERS[seed as usize % CORNERS.len()];
            let [ours, theirs] = [&whole, &cut].map(|script| {
                let seen = answers(chip, corner, None, script).into_iter().filter(|line| line.starts_with("seen"));
                seen.skip(1).step_by(2).collect::<Vec<_>>()
            });
            for (index, (a, b)) in ours.chunks(1).zip(theirs.chunks(1)).enumerate() {
                assert!(agree(a, b, 1e-3, 2e3), "{chip} {corner}, answer {index}: {cut}\n{a:?}\n{b:?}");
            }
        }
    }
}

#[test]
fn hours_of_random_steps_are_quick_with_any_fault() {
    for chip in CHIPS {
        let names = outside_models::fault_names(chip);
        for (seed, fault) in names.iter().map(|name| Some(name.as_str())).chain([None; 24]).enumerate() {
            let mut random = Random(seed as u64);
            let mut step = || format!("{}; observe {};", random_step(chip, &mut random), random.spread(12));
            let mut script: String = (0..100).map(|_| step()).collect();
            if seed == 24 {
                script += &format!("pwm {} 100us 50us; wait 3600s; wait {}", terminals(chip).0, u64::MAX);
            }
            let start = Instant::now();
            answers(chip, CORNERS[seed % CORNERS.len()], fault, &script);
            assert!(start.elapsed() < Duration::from_secs(5), "{chip} {fault:?}: {script}");
        }
    }
}
