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
    let [long, short] = [10_000, 1_000].map(|length| cut(&steps, length));
    let checker = |cases: Vec<Case>| -> Result<_> {
        let mut device = open()?;
        let mut oracle = Oracle::new(suite.model(), device.capabilities().oracle_options());
        Ok(move || cases.iter().try_for_each(|case| check(&mut *device, &mut oracle, case)))
    };
    let counts = [&long, &short].map(|cases| cases.iter().map(|case| case.steps.len()).sum());
    let [long, short] = best_of(5, [&mut checker(long)?, &mut checker(short)?])?;
    Comparison {
        work: "A case of 10,000 steps",
        ours: long.each_of(counts[0]).times(10_000),
        other: ("1,000 steps", short.each_of(counts[1]).times(1_000)),
        target: Target::Time(11.0),
    }
    .by_cpu_time();
    Ok(())
}

/// Each case starts by setting the inputs as the steps before it left them. A string that stays faulty or a supply that
/// stays marginal makes every step dearer, and short cases would otherwise be rid of them sooner than long ones.
fn cut(steps: &[Step], length: usize) -> Vec<Case> {
    let mut held: Vec<Step> = Vec::new();
    let case = |steps: &[Step]| {
        let case = Case { steps: [&held, steps].concat(), ..Case::default() };
        for step in steps.iter().filter(|step| !step.is_observed() && !matches!(step, Step::Wait(_))) {
            held.retain(|earlier| match (earlier, step) {
                (Step::Pin(earlier, _), Step::Pin(pin, _)) => earlier != pin,
                (Step::Fault(earlier, _), Step::Fault(string, _)) => earlier != string,
                _ => std::mem::discriminant(earlier) != std::mem::discriminant(step),
            });
            held.push(step.clone());
        }
        case
    };
    steps.chunks(length).map(case).collect()
}
