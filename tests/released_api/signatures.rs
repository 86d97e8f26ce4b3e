//! The type of every function and constant.
#![allow(clippy::type_complexity)]

use std::io;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use arbitrary::Unstructured;
use ledproof::adapters::capture::{self, Capture, CaptureError, Format};
use ledproof::adapters::protocol::{self, ServeError};
use ledproof::adapters::{AdapterError, Capabilities, Device, PinAbility, Simulator, SourceError, VirtualPart, sim};
use ledproof::hal::{self, Claims, Delay, Driver, Firmware, I2c, Input, Output, Pwm, Request, Wiring};
use ledproof::oracle::{
    Case, Model, ModelError, Nanos, Observation, Options, Oracle, PinName, Step, Transfer, Violation,
};
use ledproof::report::{Finding, Role, Status};
use ledproof::score::{Mutant, Score, Scorecard};
use ledproof::spec::board::Spread;
use ledproof::spec::{self, Interval, Quantity, QuantityError, Spec, Unit, UnknownName};
use ledproof::trace::{Trace, TraceError};
use ledproof::{
    AdapterSource, Board, Choices, Error, Fuzzer, Generator, Report, SavedCase, Shard, ShardError, Suite, Verdict,
    design, lint, merge, reference_boards,
};
use proptest::strategy::{BoxedStrategy, Strategy};

macro_rules! types {
    ($($($segment:ident)::+: $type:ty,)*) => {$(
        const _: $type = $($segment)::+;
    )*};
}

types! {
    Board::to_yaml: fn(&Board) -> String,
    Board::load: fn(&str) -> Result<Board, spec::Error>,
    Board::parse: fn(&str, &str) -> Result<Board, spec::Error>,
    Board::with_variant: fn(&Board, &str) -> Result<Board, spec::Error>,
    Board::with_option: fn(&Board, &str, &str) -> Result<Board, spec::Error>,
    Board::waiver: for<'a> fn(&'a Board, &str) -> Option<&'a str>,
    Board::component: fn(&Board, &str) -> Option<Interval>,
    Board::reference_text: fn(&str) -> Option<&'static str>,
    Spread::interval: fn(Spread) -> Interval,
    Spec::bundled_names: fn() -> &'static [&'static str],
    Spec::bundled_text: fn(&str) -> Option<&'static str>,
    Spec::bundled: fn(&str) -> Result<Arc<Spec>, spec::Error>,
    Spec::load: fn(&Path) -> Result<Spec, spec::Error>,
    Spec::parse: fn(&str, &str) -> Result<Spec, spec::Error>,
    Interval::ZERO: Interval,
    Interval::ALL: Interval,
    Interval::POSITIVE: Interval,
    Interval::UNDEFINED: Interval,
    Interval::new: fn(f64, f64) -> Interval,
    Interval::point: fn(f64) -> Interval,
    Interval::around: fn(f64, f64) -> Interval,
    Interval::is_point: fn(Interval) -> bool,
    Interval::is_undefined: fn(Interval) -> bool,
    Interval::contains: fn(Interval, f64) -> bool,
    Interval::encloses: fn(Interval, Interval) -> bool,
    Interval::overlaps: fn(Interval, Interval) -> bool,
    Interval::hull: fn(Interval, Interval) -> Interval,
    Interval::intersection: fn(Interval, Interval) -> Option<Interval>,
    Interval::at: fn(Interval, f64) -> f64,
    Interval::min: fn(Interval, Interval) -> Interval,
    Interval::max: fn(Interval, Interval) -> Interval,
    Interval::abs: fn(Interval) -> Interval,
    Interval::floor: fn(Interval) -> Interval,
    Interval::sqrt: fn(Interval) -> Interval,
    Interval::pow: fn(Interval, Interval) -> Interval,
    Quantity::parse_as: fn(&str, Unit) -> Result<f64, QuantityError>,
    Quantity::parse_with_tolerance: fn(&str, Unit) -> Result<(f64, f64), QuantityError>,
    Quantity::new: fn(f64, Unit) -> Quantity,
    Quantity::exact: fn(Quantity) -> String,
    Unit::NONE: Unit,
    Unit::VOLT: Unit,
    Unit::AMPERE: Unit,
    Unit::SECOND: Unit,
    Unit::HERTZ: Unit,
    Unit::CELSIUS: Unit,
    Unit::OHM: Unit,
    Unit::FARAD: Unit,
    Unit::HENRY: Unit,
    Unit::WATT: Unit,
    Unit::COULOMB: Unit,
    Unit::SIEMENS: Unit,
    Unit::powi: fn(Unit, i32) -> Unit,

    Model::new: fn(&Board) -> Result<Model, ModelError>,
    Model::board: fn(&Model) -> &Board,
    Model::spec: fn(&Model) -> &Spec,
    Options::DEVICE: Options,
    Options::HOST: Options,
    Options::CAPTURE: Options,
    Oracle::new: fn(&Model, Options) -> Oracle,
    Oracle::reset: fn(&mut Oracle),
    Oracle::apply: for<'a> fn(&'a mut Oracle, &Step, Option<&Observation>) -> &'a [Violation],
    Oracle::judge: fn(&mut Oracle, &[Step], &[Observation]) -> Vec<Violation>,
    Oracle::now: fn(&Oracle) -> Nanos,
    PinName::LONGEST: usize,
    PinName::new: fn(&str) -> Option<PinName>,
    PinName::as_str: fn(&PinName) -> &str,
    Step::duration: fn(&Step) -> Nanos,
    Step::is_observed: fn(&Step) -> bool,
    Transfer::duration: fn(&Transfer) -> Nanos,
    Nanos::ZERO: Nanos,
    Nanos::NEVER: Nanos,
    Nanos::micros: fn(u64) -> Nanos,
    Nanos::millis: fn(u64) -> Nanos,
    Nanos::from_seconds: fn(f64) -> Nanos,
    Nanos::seconds: fn(Nanos) -> f64,

    Capture::open: fn(&Path, Option<f64>) -> Result<Capture, CaptureError>,
    Capture::from_bytes: fn(&[u8], Option<Format>, Option<f64>) -> Result<Capture, CaptureError>,
    Capture::file: fn(&Capture) -> &str,
    Capture::format: fn(&Capture) -> Format,
    Claims::takes: fn(&Claims, Request) -> bool,
    Wiring::output: fn(&Wiring, &str) -> Output,
    Wiring::input: fn(&Wiring, &str) -> Input,
    Wiring::pwm: fn(&Wiring, &str, u32, u16) -> Pwm,
    Wiring::i2c: fn(&Wiring, u32) -> I2c,
    Wiring::delay: fn(&Wiring) -> Delay,
    Wiring::now: fn(&Wiring) -> Duration,
    sim::simulator: fn(&Board) -> Option<Box<dyn Simulator + Send>>,
    sim::seeded_faults: fn(&str) -> &'static [&'static str],
    sim::faulty: fn(&Board, &str) -> Option<Box<dyn Simulator + Send>>,
    Capabilities::pin: fn(&Capabilities, PinName) -> Option<&PinAbility>,
    Capabilities::oracle_options: fn(&Capabilities) -> Options,
    Capabilities::permits: fn(&Capabilities, &Step) -> bool,
    AdapterSource::parse: fn(&str) -> Result<AdapterSource, SourceError>,
    AdapterSource::with_timeout: fn(AdapterSource, Duration) -> AdapterSource,
    AdapterSource::open_device: fn(&AdapterSource, &Board) -> Result<Box<dyn Device + Send>, AdapterError>,
    AdapterSource::is_host: fn(&AdapterSource) -> Option<bool>,
    VirtualPart::new: fn(&Model) -> VirtualPart,
    VirtualPart::silent_strings: fn(VirtualPart) -> VirtualPart,

    Report::empty: fn() -> Report,
    Report::strict: fn(Report, bool) -> Report,
    Report::join: fn(Report, Report) -> Report,
    Report::to_html: fn(&Report) -> String,
    Report::to_junit: fn(&Report) -> String,
    Report::to_terminal: fn(&Report, usize) -> String,
    Report::status: fn(&Report, &str) -> Option<Status>,
    Report::finding: for<'a> fn(&'a Report, &str) -> Option<&'a Finding>,
    Report::assert_passed: fn(&Report),
    Report::to_json: fn(&Report) -> String,
    Report::check_path: fn(&Path) -> Result<(), Error>,
    Report::write: fn(&Report, &Path) -> Result<(), Error>,
    Verdict::exit_status: fn(Verdict) -> u8,
    Mutant::name: fn(&Mutant) -> String,
    Scorecard::share_caught: fn(&Scorecard) -> Option<f64>,
    Scorecard::to_json: fn(&Scorecard) -> String,
    Score::new: fn(Vec<Board>) -> Score,
    Score::seed: fn(Score, u64) -> Score,
    Score::cases: fn(Score, u64) -> Score,
    Score::jobs: fn(Score, NonZero<usize>) -> Score,
    Score::audit: fn(Score) -> Score,
    Score::run: fn(&Score) -> Result<Scorecard, Error>,
    Trace::new: fn(&Board) -> Result<Trace, Error>,
    Trace::fresh: fn(Trace, bool) -> Trace,
    Trace::healthy: fn(Trace, bool) -> Trace,
    Trace::accuracy: fn(Trace, f64) -> Trace,
    Trace::judge: fn(&Trace, &Capture) -> Result<Report, TraceError>,
    SavedCase::read: fn(&Path) -> Result<SavedCase, Error>,
    SavedCase::parse: fn(&str, &str) -> Result<SavedCase, Error>,
    SavedCase::board: fn(&SavedCase) -> &Board,
    SavedCase::subject: fn(&SavedCase) -> Role,
    SavedCase::rule: fn(&SavedCase) -> Option<&str>,
    SavedCase::check: fn(&SavedCase) -> Result<(), Error>,
    design: fn(&Board) -> Report,
    Fuzzer::device: fn(Suite, AdapterSource) -> Result<Fuzzer, AdapterError>,
    Fuzzer::host: fn(Suite, AdapterSource) -> Result<Fuzzer, AdapterError>,
    Fuzzer::run: fn(&Fuzzer, &[u8]) -> Result<Option<Report>, Error>,
    Fuzzer::check: fn(&Fuzzer, &[u8]),
    Generator::case_from: fn(&mut Generator, &Choices) -> Case,
    Generator::new: fn(&Model, &Capabilities) -> Generator,
    Generator::case: fn(&mut Generator, &mut Unstructured) -> Case,
    Generator::extend: fn(&mut Generator, &Case, &mut Unstructured) -> Case,
    lint: fn(&Path) -> Result<Vec<String>, Error>,
    merge: fn(&[PathBuf]) -> Result<Report, Error>,
    Shard::new: fn(u32, u32) -> Result<Shard, ShardError>,
    Suite::load: fn(&str) -> Result<Suite, Error>,
    Suite::new: fn(&Board) -> Result<Suite, Error>,
    Suite::model: fn(&Suite) -> &Model,
    Suite::seed: fn(Suite, u64) -> Suite,
    Suite::cases: fn(Suite, u64) -> Suite,
    Suite::duration: fn(Suite, Duration) -> Suite,
    Suite::shard: fn(Suite, Shard) -> Suite,
    Suite::jobs: fn(Suite, NonZero<usize>) -> Suite,
    Suite::strict: fn(Suite, bool) -> Suite,
    Suite::stop_at_first_finding: fn(Suite) -> Suite,
    Suite::test_device: fn(&Suite, &AdapterSource) -> Result<Report, Error>,
    Suite::replay_device: fn(&Suite, &SavedCase, &AdapterSource) -> Result<Report, Error>,
    Suite::test_host: fn(&Suite, &AdapterSource) -> Result<Report, Error>,
    Suite::replay_host: fn(&Suite, &SavedCase, &AdapterSource) -> Result<Report, Error>,
    reference_boards: fn() -> Result<Vec<Board>, Error>,
    Driver::recovers: fn(Driver<()>) -> Driver<()>,
    Driver::settle: fn(Driver<()>, Duration) -> Driver<()>,
    Driver::longest_request: fn(Driver<()>, Duration) -> Driver<()>,
    Driver::full_scale: fn(Driver<()>, f64) -> Driver<()>,
}

#[cfg(feature = "hw")]
const _: () = {
    use ledproof::adapters::rig::Rig;

    types! {
        Rig::board: fn(&Rig) -> &Board,
        Rig::capabilities: fn(&Rig) -> &Capabilities,
        Rig::is_host: fn(&Rig) -> bool,
        AdapterSource::rig: fn(&AdapterSource) -> Option<&Rig>,
    }
};

type Open = fn(&Board) -> Result<Box<dyn Simulator>, AdapterError>;
type Describe = fn() -> Firmware;
type Method<T> = fn(&mut ()) -> Result<T, ()>;

// The generic functions, each with one choice of its types.
types! {
    AdapterError::new: fn(io::Error) -> AdapterError,
    AdapterError::cause: fn(&AdapterError) -> Option<&io::Error>,
    capture::write_vcd: fn(&Board, &Case, &[Observation], Vec<u8>) -> io::Result<()>,
    protocol::serve: fn(&mut dyn Simulator, io::Empty, Vec<u8>) -> Result<(), ServeError>,
    hal::block_on: fn(std::future::Ready<u8>) -> u8,
    Driver::new: fn(fn(&Wiring)) -> Driver<()>,
    Driver::on: fn(Driver<()>, Method<()>) -> Driver<()>,
    Driver::off: fn(Driver<()>, Method<()>) -> Driver<()>,
    Driver::level: fn(Driver<()>, u8, fn(&mut (), u8) -> Result<(), ()>) -> Driver<()>,
    Driver::service: fn(Driver<()>, Method<bool>) -> Driver<()>,
    Driver::idle: fn(Driver<()>, fn(&mut ())) -> Driver<()>,
    UnknownName::new: fn(&'static str, &str, [&'static str; 1]) -> UnknownName,
    Score::only: fn(Score, String) -> Score,
    Score::run_with_progress: fn(&Score, fn(f64)) -> Result<Scorecard, Error>,
    Trace::map: fn(Trace, String) -> Trace,
    Fuzzer::device_with: fn(Suite, Open) -> Result<Fuzzer, AdapterError>,
    Fuzzer::driver: fn(Suite, Describe) -> Result<Fuzzer, AdapterError>,
    Suite::save_cases: fn(Suite, PathBuf) -> Suite,
    Suite::on_progress: fn(Suite, fn(f64)) -> Suite,
    Suite::test_device_with: fn(&Suite, Open) -> Result<Report, Error>,
    Suite::test_driver: fn(&Suite, Describe) -> Result<Report, Error>,
    Suite::replay_driver: fn(&Suite, &SavedCase, Describe) -> Result<Report, Error>,
}

const _: fn(Generator) -> BoxedStrategy<Case> = |generator| generator.into_strategy().boxed();
