//! The body of a libFuzzer target. `docs/fuzzing.md` shows its use.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::sync::atomic::{AtomicU8, Ordering};

use arbitrary::Unstructured;
use ledproof_adapters::hal::Firmware;
use ledproof_adapters::host::InProcess;
use ledproof_adapters::{AdapterError, AdapterSource, Device};
use ledproof_oracle::{Case, Coverage, Model, Nanos};
use ledproof_spec::Board;
use ledproof_spec::text::printable;

use crate::contract_rules::Rule;
use crate::device::DeviceSubject;
use crate::error::Error;
use crate::host::HostSubject;
use crate::judge::Breach;
use crate::report::{Diagram, Level, Report, Role, RuleResult, Target};
use crate::run::Subject;
use crate::suite::Suite;

#[repr(align(64))]
struct Counters([AtomicU8; Coverage::MARKS]);

/// On Linux, libFuzzer clears this section before each input, and afterwards reads it as coverage.
#[used]
#[cfg_attr(target_os = "linux", unsafe(link_section = "__libfuzzer_extra_counters"))]
static COUNTERS: Counters = Counters([const { AtomicU8::new(0) }; Coverage::MARKS]);

type Probe = dyn FnMut(&[u8]) -> Result<Option<Report>, Error>;

/// Turns a fuzzer's bytes into a case, runs it, and tells libFuzzer which rules, transitions and states it reached.
///
/// ```
/// use ledproof::{AdapterSource, Fuzzer, Suite};
///
/// let fuzzer = Fuzzer::device(Suite::load("sgm3756")?, AdapterSource::parse("sim")?)?;
/// fuzzer.check(b"any bytes spell a case");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Fuzzer(RefCell<Box<Probe>>);

impl Fuzzer {
    /// For the device behind an adapter. Fails if that cannot be opened, or does not drive a pin that lights the strings.
    pub fn device(suite: Suite, adapter: AdapterSource) -> Result<Self, AdapterError> {
        let source = adapter.clone();
        Self::new(suite, Some(adapter), move |model| DeviceSubject::new(model, source.open_device(model.board())?))
    }

    /// For a device of your own, which must drive the pins that light the strings.
    pub fn device_with<D: Device + 'static>(
        suite: Suite,
        open: impl Fn(&Board) -> Result<D, AdapterError> + Sync + 'static,
    ) -> Result<Self, AdapterError> {
        Self::new(suite, None, move |model| DeviceSubject::new(model, Box::new(open(model.board())?)))
    }

    /// For the firmware behind an adapter, such as a C driver.
    pub fn host(suite: Suite, adapter: AdapterSource) -> Result<Self, AdapterError> {
        let source = adapter.clone();
        Self::new(suite, Some(adapter), move |model| HostSubject::new(model, source.open_host()?))
    }

    /// For a Rust driver in this process.
    pub fn driver<F: Into<Firmware>>(
        suite: Suite,
        describe: impl Fn() -> F + Sync + 'static,
    ) -> Result<Self, AdapterError> {
        Self::new(suite, None, move |model| HostSubject::new(model, Box::new(InProcess::new(describe()))))
    }

    fn new<S: Subject + 'static>(
        suite: Suite,
        adapter: Option<AdapterSource>,
        open: impl Fn(&Model) -> Result<S, AdapterError> + Sync + 'static,
    ) -> Result<Self, AdapterError> {
        let open = move |model: &Model| open(model).map(Guarded);
        let mut subject = open(suite.model())?;
        Ok(Self(RefCell::new(Box::new(move |bytes| {
            let case = subject.generate(&mut Unstructured::new(bytes));
            let count = |marks: &[usize]| {
                marks.iter().for_each(|mark| COUNTERS.0[mark % Coverage::MARKS].store(1, Ordering::Relaxed));
            };
            suite.run(adapter.as_ref(), &|| open(suite.model())).probe(&mut subject, &case, count)
        }))))
    }

    /// A report if the case that `bytes` spell fails, panics or breaks the adapter. Its findings are shrunk, and saved
    /// if the suite [saves cases](Suite::save_cases).
    pub fn run(&self, bytes: &[u8]) -> Result<Option<Report>, Error> {
        self.0.borrow_mut()(bytes)
    }

    /// For `fuzz_target!`.
    ///
    /// # Panics
    ///
    /// With the report as its message, if [`run`](Self::run) gives one.
    pub fn check(&self, bytes: &[u8]) {
        match self.run(bytes) {
            Ok(None) => {}
            Ok(Some(report)) => panic!("\n{report}"),
            Err(error) => panic!("{error}"),
        }
    }
}

impl std::fmt::Debug for Fuzzer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Fuzzer").finish_non_exhaustive()
    }
}

thread_local! {
    /// `Some` while a case runs: what the last panic said.
    static PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// Catches a panic in `work`. libfuzzer-sys aborts in its panic hook, so that hook must not see this one.
fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| match PANIC.try_with(Cell::take) {
            Ok(Some(_)) => PANIC.set(Some(info.to_string().replace('\n', " "))),
            _ => earlier(info),
        }));
    });
    PANIC.set(Some(String::new()));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let message = PANIC.take().unwrap_or_default();
    result.map_err(|_| message)
}

/// A subject whose panic is a breach at the case's last step, so that it shrinks like any other.
struct Guarded<S>(S);

impl<S: Subject> Subject for Guarded<S> {
    type Step = S::Step;
    type Tally = S::Tally;

    const ROLE: Role = S::ROLE;

    fn run(&mut self, case: &Case<S::Step>) -> Result<Vec<Breach>, AdapterError> {
        catch(|| self.0.run(case)).unwrap_or_else(|message| {
            let (step, message) = (case.steps.len().saturating_sub(1), printable(&message).into_owned());
            Ok(vec![Breach {
                rule: Rule::Crash.id().into(),
                level: Level::Fail,
                is_waived: false,
                step,
                at: Nanos::ZERO,
                message,
            }])
        })
    }

    fn default_cases(&self) -> u64 {
        self.0.default_cases()
    }

    fn generate(&mut self, choices: &mut Unstructured) -> Case<S::Step> {
        self.0.generate(choices)
    }

    fn permits(&self, step: &S::Step) -> bool {
        self.0.permits(step)
    }

    fn simpler(&self, step: &S::Step) -> Vec<S::Step> {
        self.0.simpler(step)
    }

    fn fuse(&self, first: &S::Step, second: &S::Step) -> Option<S::Step> {
        self.0.fuse(first, second)
    }

    fn patient(&mut self, case: &Case<S::Step>) -> Option<Case<S::Step>> {
        self.0.patient(case)
    }

    fn waveform(&mut self, case: &Case<S::Step>) -> Option<Vec<u8>> {
        catch(|| self.0.waveform(case)).ok().flatten()
    }

    fn diagram(&mut self, case: &Case<S::Step>, breach: &Breach) -> Option<Diagram> {
        catch(|| self.0.diagram(case, breach)).ok().flatten()
    }

    fn marks(&self) -> Vec<usize> {
        self.0.marks()
    }

    fn tally(&mut self, total: &mut S::Tally) {
        self.0.tally(total);
    }

    fn results(model: &Model, tally: &S::Tally, target: &mut Target) -> Vec<RuleResult> {
        S::results(model, tally, target)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_longer_case_sets_more_of_the_counters() {
        let fuzzer = Fuzzer::device(Suite::load("sgm3756").unwrap(), AdapterSource::parse("sim").unwrap()).unwrap();
        let mut bytes = [0; 4_000];
        fastrand::Rng::with_seed(1).fill(&mut bytes);
        let [short, long] = [0, 500].map(|length| {
            bytes.chunks(500).for_each(|case| fuzzer.check(&case[..length]));
            COUNTERS.0.iter().filter(|counter| counter.swap(0, Ordering::Relaxed) > 0).count()
        });
        assert!(0 < short && short < long, "{short} {long}");
    }
}
