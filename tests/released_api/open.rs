//! The `#[non_exhaustive]` types. They may grow, but the fields and variants that they had keep their types.

use std::collections::BTreeMap;
use std::io;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexMap;
use ledproof::adapters::capture::{CaptureError, Format, Problem};
use ledproof::adapters::protocol::{ProtocolError, ServeError};
use ledproof::adapters::{Limits, SourceError};
use ledproof::hal::Claims;
use ledproof::oracle::{Detail, ModelError, Nanos, Options, PinName, Reply, Start, StepError, Violation};
use ledproof::report::{
    Assumption, Basis, Cell, Column, CorpusSize, Diagram, Erratum, Finding, Intermittent, Lane, LaneKind, Level,
    Measured, Measurement, Printed, Role, RuleResult, Share, Stats, Status, Target, Transition, Value,
};
use ledproof::score::{Fate, Mutant, Operator, Reason, Scorecard};
use ledproof::spec::{self, Diagnostic, Interval, QuantityError, Spec, Unit, UnknownName};
use ledproof::trace::{Hint, Names, TraceError};
use ledproof::{Error, Mismatch, Report, Shard, Verdict};

use crate::any;

macro_rules! structs {
    ($($name:ident { $($field:ident: $type:ty),* $(,)? })*) => {$($(
        const _: fn($name) -> $type = |value| value.$field;
    )*)*};
}

macro_rules! enums {
    ($($name:path { $($variant:ident $({ $($field:tt: $type:ty),* })?),* $(,)? })*) => {$(
        const _: () = {
            type Enum = $name;
            $(let _: fn() -> Enum = || Enum::$variant { $($($field: any::<$type>()),*)? };)*
        };
    )*};
}

// The release had no public name for the type of this field.
const _: fn(Violation) -> Level = |violation| violation.level.into();

structs! {
    Spec {
        format: u32, chip: String, channels: usize, variants: IndexMap<String, String>, options: IndexMap<String,
        IndexMap<String, String>>, silences: Vec<String>,
    }
    Diagnostic { file: String, line: usize, column: usize, message: String }
    Options {
        device: bool, host: bool, start: Start, jitter: Nanos, clock_error: Option<f64>, voltage_error: f64,
        straight_ramps: bool,
    }
    Violation { rule: usize, step: usize, at: Nanos, string: Option<usize>, detail: Detail, state: String }
    CaptureError { file: String, line: Option<u64>, problem: Problem }
    Claims {
        on: bool, off: bool, levels: u32, service: bool, reports_errors: bool, reports_faults: bool, recovers: bool,
        background: bool, settle: Duration, longest_request: Duration, full_scale: f64,
    }
    Limits {
        longest_periods: Vec<(PinName, Nanos)>, address: Option<u8>, transfer_bytes: Option<RangeInclusive<usize>>,
    }
    Measurement { chip: String, name: String, text: String, unit: String, low: f64, high: f64, limits: Vec<Printed> }
    Printed { id: String, min: Option<f64>, typ: Option<f64>, max: Option<f64>, source: String }
    Assumption {
        id: String, text: String, source: String, unit: String, printed: [Option<f64>; 3], assumed: [Option<f64>; 2],
        credible: [Option<f64>; 2],
    }
    Basis {
        chip: String, vendor: String, title: String, revision: String, file: Option<String>, errata: Vec<Erratum>,
        assumptions: Vec<Assumption>, silences: Vec<String>,
    }
    Erratum {
        id: String, printed: String, adopted: String, why: String, source: String, readings: IndexMap<String, String>,
        prefer: Option<String>,
    }
    Column { start: f64, length: f64, steps: Option<[usize; 2]> }
    Diagram { columns: Vec<Column>, lanes: Vec<Lane>, blamed: Option<String>, measured: Option<Measured> }
    Lane { name: String, unit: String, kind: LaneKind, cells: Vec<Option<Cell>> }
    Report {
        format: u32, version: String, verdict: Verdict, strict: bool, error: Option<String>, targets: Vec<Target>,
        findings: Vec<Finding>, waived: Vec<Finding>, rules: Vec<RuleResult>, stats: Option<Stats>,
        values: IndexMap<String, Value>, specs: Vec<Basis>, measurements: Vec<Measurement>,
    }
    Target {
        chip: String, board: String, board_text: String, variant: Option<String>, options: IndexMap<String, String>,
        subject: Option<Role>, adapter: Option<String>, seed: Option<u64>, share: Option<Share>,
        corpus: Option<CorpusSize>, transitions: Vec<Transition>, notes: Vec<String>,
    }
    Share { shard: Shard, cases: Option<u64>, timed: bool, circuit: String }
    CorpusSize { resumed: usize, cases: usize, marks: usize }
    Transition { machine: String, from: Option<String>, to: String, when: String, optional: bool, taken: bool }
    Finding {
        chip: String, rule: String, level: Level, message: String, time: Option<f64>, count: u64,
        steps: Option<Vec<String>>, corner: Option<String>, case: Option<String>, waveform: Option<String>,
        replay: Option<String>, intermittent: Option<Intermittent>, diagram: Option<Diagram>, waiver: Option<String>,
    }
    Intermittent { broken: u32, runs: u32 }
    RuleResult {
        chip: String, id: String, status: Status, text: String, source: String, exercised: u64, reason: Option<String>,
        in_doubt: bool, measured: Option<Measured>,
    }
    Measured {
        name: String, unit: String, value: f64, uncertainty: Option<f64>, min: Option<f64>, max: Option<f64>,
        margin: Option<f64>, assumed: Vec<String>,
    }
    Stats { cases: u64, steps: u64, seconds: f64 }
    Value { min: Option<f64>, typ: Option<f64>, max: Option<f64>, unit: String, assumed: Vec<String> }
    Mutant { chip: String, operator: Operator, change: String, fate: Fate, aside: Option<Reason> }
    Scorecard {
        format: u32, seed: u64, mutants: usize, caught: usize, survivors: Vec<String>, median_steps: Option<usize>,
        set_aside: BTreeMap<Reason, usize>, results: Vec<Mutant>,
    }
}

enums! {
    spec::Error { Read { path: PathBuf, cause: io::Error }, Invalid { 0: Vec<Diagnostic> }, Unknown { 0: UnknownName } }
    QuantityError {
        NoNumber { 0: String }, UnknownUnit { 0: String }, AmbiguousComma { 0: String }, OutOfRange { 0: String },
        WrongDimension { text: String, expected: Unit, found: Unit }, BadTolerance { 0: String },
    }
    ModelError {
        TooMany { what: &'static str, count: usize, most: usize }, UnknownName { 0: String }, MisplacedReading,
        Scenario { name: String, cause: StepError },
    }
    StepError { UnknownVerb { 0: String }, Form { 0: &'static str }, Value { text: String, wanted: &'static str } }
    Detail {
        Value { name: String, seen: Interval, allowed: Interval, unit: Unit }, Condition { 0: String },
        Acknowledge { address: u8, reply: Reply }, Register { address: u8, seen: u8, expected: u8, known: u8 },
    }
    Format { Vcd, Fst, Sigrok, Table }
    Problem {
        Io { 0: io::Error }, Empty, UnknownFormat, Unsupported { 0: &'static str, 1: &'static str }, NoSampleRate,
        NoSignals, TimeRunsBackwards { from: String, to: String }, TooLong, CutInHeader,
        Expected { expected: &'static str, found: String }, Undeclared { 0: String }, MixedDecimalMarks { 0: String },
        Overlong, InflatesPastLimit, LongPipe, DamagedMember { 0: String }, MissingMember { 0: String },
        DamagedZip { 0: Box<dyn std::error::Error + Send + Sync> }, DamagedFst, UnfinishedFst,
    }
    ProtocolError {
        Unexpected { expected: &'static str, found: Option<String>, line: String }, Version { 0: u32 },
        GaveUp { 0: String }, Undeclared { 0: &'static str }, Missing { 0: &'static str },
        Count { reading: &'static str, expected: usize, found: usize }, UnknownPin { pin: String, chip: String },
        UnknownString { string: usize, chip: String }, EndlessHandshake { 0: usize }, EndlessRemarks { 0: usize },
        NotPermitted { 0: String },
    }
    ServeError { Protocol { line: usize, error: ProtocolError }, LongLine { line: usize }, Io { 0: io::Error } }
    SourceError {
        Input { 0: spec::Error }, Program { given: String, command: String },
        Source { given: String, kind: &'static str },
    }
    Cell {
        Level { 0: f64 }, Curve { 0: Vec<f64> }, Pulses { period: f64, high: f64, top: f64, since: f64 },
        Text { 0: String },
    }
    LaneKind { Input, Output, Allowed }
    Reason { Unreached, Optional, Transient, Silent, Equivalent }
    Fate {
        Caught { rule: String, level: Level, steps: Vec<String>, undefined: bool }, Survived,
        Confounded { rule: String, steps: Vec<String> }, SetAside,
    }
    Operator {
        Threshold, Delay, Reading, Hysteresis, Drop, Redirect, Latch, Flag, Reset, Swap, Invert, Address, Strap,
        Factor,
    }
    TraceError {
        Capture { 0: CaptureError }, NoSuchSignal { file: String, name: String, hint: Hint, signals: Names },
        Ambiguous { name: String, candidates: Names, flag: String },
        MissingPin { file: String, pin: String, signals: Names, flags: String }, BadMapping { 0: String },
        NoSuchPin { name: String, hint: Hint, pins: Names }, MappedTwice { 0: String },
        WrongKind { pin: String, signal: String, needs: &'static str }, Output { 0: io::Error },
    }
    Error {
        Input { 0: spec::Error }, Adapter { 0: SourceError }, Model { board: String, cause: ModelError },
        Write { path: PathBuf, cause: io::Error }, ReportFormat { 0: PathBuf },
        Json { path: PathBuf, line: usize, column: usize, message: String },
        NewerFormat { path: PathBuf, format: u64 }, TooLarge { 0: PathBuf }, TooManyEntries { 0: PathBuf },
        Merge { first: PathBuf, second: PathBuf, cause: Mismatch },
    }
    Mismatch {
        SameReport, RepeatedShard { 0: Shard }, ShardCount { 0: Shard, 1: Shard }, Seed { 0: u64, 1: u64 }, Budget,
        Board, Version { 0: String, 1: String },
    }
}
