//! The cases that come first in a default run on a device. They are the same for every seed, so that what they find is
//! not a matter of luck.

mod bits;
mod coverage;

use ledproof_adapters::{AdapterError, Capabilities};
use ledproof_oracle::{Case, Model};

use crate::generate::Generator;

/// Each rule and transition, each fault on each string, each string unused, each scenario, each writable bit, and a
/// long run of writes.
///
/// A slow adapter declares how few cases it can afford, and its tour is no longer than that.
pub(crate) fn tour(model: &Model, capabilities: &Capabilities) -> Result<Vec<Case>, AdapterError> {
    let budget = capabilities.default_cases.map_or(usize::MAX, |cases| usize::try_from(cases).unwrap_or(usize::MAX));
    let mut generator = Generator::new(model, capabilities);
    let mut tour = coverage::covering_cases(model, capabilities, &mut generator)?;
    // The later a case was chosen, the rarer the rule that it is there for.
    tour.drain(..tour.len().saturating_sub(budget / 2));
    let mut by_method = Vec::from_iter(generator.many_writes());
    by_method.extend(generator.each_fault());
    by_method.extend(generator.each_unused());
    by_method.extend(generator.each_scenario());
    by_method.extend(bits::flips(model, &mut generator)?);
    let stride = by_method.len().div_ceil((budget - tour.len()).max(1)).max(1);
    tour.extend(by_method.into_iter().step_by(stride));
    Ok(tour)
}

#[cfg(test)]
mod tests {
    use ledproof_adapters::{Device, Watched, sim};
    use ledproof_oracle::{Fault, Options, Oracle, Step};
    use ledproof_spec::chip::Subject;
    use ledproof_spec::{Board, Spec};

    use super::*;

    fn tour_of(chip: &str, default_cases: Option<u64>) -> Vec<Case> {
        let board = Board::load(chip).unwrap();
        let capabilities =
            Capabilities { default_cases, ..Device::capabilities(&sim::simulator(&board).unwrap()).clone() };
        tour(&Model::new(&board).unwrap(), &capabilities).unwrap()
    }

    #[test]
    fn it_breaks_each_string_and_has_a_long_run_of_writes() {
        let tour = tour_of("sc5012", None);
        for (string, fault) in (0..4).flat_map(|string| [Fault::Open, Fault::Ground].map(|fault| (string, fault))) {
            assert!(tour.iter().any(|case| case.steps.contains(&Step::Fault(string, Some(fault)))));
        }
        let is_write = |step: &&Step| matches!(step, Step::I2c(transfer) if transfer.write.len() == 2);
        assert!(tour.iter().any(|case| case.steps.iter().filter(is_write).count() >= 300));
    }

    #[test]
    fn it_starts_the_chip_with_each_string_unused() {
        let tour = tour_of("sc5012", None);
        for string in 0..4 {
            assert!(tour.iter().any(|case| case.steps.first() == Some(&Step::Fault(string, Some(Fault::Ground)))));
        }
    }

    #[test]
    fn it_exercises_every_rule_with_no_random_case() {
        let mut idle = Vec::new();
        for chip in Spec::bundled_names() {
            let model = Model::new(&Board::load(chip).unwrap()).unwrap();
            let mut device = sim::simulator(model.board()).unwrap();
            let mut oracle = Oracle::new(&model, Options::DEVICE);
            for case in tour_of(chip, None) {
                assert_eq!(Watched::run(&mut device, model.board(), &case).unwrap().judge(&mut oracle), []);
            }
            let unmet = model.rules(Subject::Device).into_iter().filter(|rule| oracle.coverage().exercised(*rule) == 0);
            idle.extend(unmet.map(|rule| format!("{chip} {}", model.spec().rules.keys()[rule])));
        }
        assert_eq!(idle, Vec::<String>::new());
    }

    #[test]
    fn a_slow_adapter_gets_no_more_than_it_can_afford() {
        assert!((6..=10).contains(&tour_of("sc446", Some(10)).len()));
    }
}
