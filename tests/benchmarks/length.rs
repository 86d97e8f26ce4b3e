//! Generated steps of the SC5012 in cases of 10,000, beside the same steps in cases of 1,000.

use arbitrary::Unstructured;
use ledproof::oracle::{Case, Oracle, Step};
use ledproof::{AdapterSource, Generator, Suite};

use crate::Result;
use crate::measure::best_of;
use crate::table::{Comparison, Target};
use crate::tools::check;

const STEPS: usize = 100_000;

pub fn run() -> Result {
    let suite = Suite::load("sc5012")?;
    let open = || -> Result<_> { Ok(AdapterSource::parse("sim")?.open_device(suite.model().board())?) };
    let mut generator = Generator::new(suite.model(), open()?.capabilities());
    let (mut random, mut choices) = (fastrand::Rng::with_seed(1), [0; 768]);
    let generated = std::iter::repeat_with(|| {
        random.fill(&mut choices);
        generator.case(&mut Unstructured::new(&choices)).steps
    });
    let steps: Vec<Step> = generated.flatten().take(STEPS).collect();
    let in_cases_of = |length| -> Result<_> {
        let mut device = open()?;
        let mut oracle = Oracle::new(suite.model(), device.capabilities().oracle_options());
        let cases: Vec<_> = steps.chunks(length).map(|steps| Case { steps: steps.into(), ..Case::default() }).collect();
        Ok(move || cases.iter().try_for_each(|case| check(&mut *device, &mut oracle, case)))
    };
    let [long, short] = best_of(5, [&mut in_cases_of(10_000)?, &mut in_cases_of(1_000)?])?;
    Comparison {
        work: "A case of 10,000 steps",
        ours: long.each_of(STEPS / 10_000),
        other: ("1,000 steps", short.each_of(STEPS / 1_000)),
        target: Target::Time(11.0),
    }
    .by_cpu_time();
    Ok(())
}
