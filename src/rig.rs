//! The suite on a physical board.

use std::sync::OnceLock;
use std::time::Instant;

use ledproof_adapters::capture::Capture;
use ledproof_adapters::host::{Claims, Request};
use ledproof_adapters::rig::Recorder;
use ledproof_adapters::{AdapterError, AdapterSource};
use ledproof_oracle::Model;

use crate::device::DeviceSubject;
use crate::error::Error;
use crate::report::{Intermittent, Level, Report, Role, Stats, Target};
use crate::run::{Run, Settings};
use crate::trace::Trace;

/// How many recordings are made in all, if the first breaks a rule.
const RECORDINGS: u32 = 3;
const RANDOM_LEVELS: usize = 4;

/// One board can serve only one job. The part is measured before the cases run.
pub(crate) fn test_device(model: &Model, settings: &Settings, adapter: &AdapterSource) -> Result<Report, Error> {
    let measurements = OnceLock::new();
    let open = || {
        let mut device = adapter.open_device(model.board())?;
        _ = measurements.set(device.measure()?);
        DeviceSubject::new(model, device)
    };
    let settings = &Settings { jobs: 1, ..settings.clone() };
    let mut report = Run { model, settings, adapter: Some(adapter.to_string()), open: &open }.test()?;
    report.measurements = measurements.into_inner().filter(|_| report.error.is_none()).unwrap_or_default();
    Ok(report)
}

/// Records the firmware at work, and judges the recording.
pub(crate) fn test_host(model: &Model, settings: &Settings, adapter: &AdapterSource) -> Result<Report, Error> {
    let (board, seed, started) = (model.board(), settings.seed, Instant::now());
    let trace = Trace::new(board)?;
    let judged = adapter.open_recorder(board).and_then(|mut recorder| judge_recordings(&mut recorder, trace, seed));
    let mut report =
        judged.unwrap_or_else(|error| Report::new(board, Target::new(board), Vec::new(), Vec::new()).broken(error));
    for target in &mut report.targets {
        (target.subject, target.adapter, target.seed) = (Some(Role::Host), Some(adapter.to_string()), Some(seed));
    }
    report.stats.get_or_insert_default().seconds = started.elapsed().as_secs_f64();
    Ok(report.strict(settings.strict))
}

fn judge_recordings(recorder: &mut Recorder, trace: Trace, seed: u64) -> Result<Report, AdapterError> {
    let requests = requests(recorder.claims(), seed);
    let trace = recorder.channels().iter().fold(trace, |trace, (pin, signal)| trace.map(format!("{pin}={signal}")));
    let mut judge = || {
        let folder = tempfile::tempdir().map_err(AdapterError::new)?;
        let file = folder.path().join("recording.sr");
        recorder.record(&requests, &file)?;
        trace.judge(&Capture::open(&file, None).map_err(AdapterError::new)?).map_err(AdapterError::new)
    };
    let mut report = judge()?;
    let is_broken = report.findings.iter().any(|finding| finding.level == Level::Fail);
    let others = (1..if is_broken { RECORDINGS } else { 1 }).map(|_| judge()).collect::<Result<Vec<_>, _>>()?;
    let runs = 1 + others.len() as u32;
    for finding in &mut report.findings {
        let broken = 1 + others.iter().filter(|other| other.finding(&finding.rule).is_some()).count() as u32;
        finding.intermittent = (broken < runs).then_some(Intermittent { broken, runs });
    }
    report.stats = Some(Stats { cases: runs.into(), steps: u64::from(runs) * requests.len() as u64, seconds: 0.0 });
    Ok(report)
}

/// On; the levels at which firmware usually goes wrong, and some others; off, and on and off again.
fn requests(claims: &Claims, seed: u64) -> Vec<Request> {
    let (top, mut random) = (claims.levels, fastrand::Rng::with_seed(seed));
    let edges = [top, 1, 2, top / 2, top.saturating_sub(1), 0, top];
    let levels = edges.into_iter().chain((0..RANDOM_LEVELS).map(|_| random.u32(..=top))).filter(|level| *level <= top);
    let end = [Request::Service, Request::Off, Request::On, Request::Off];
    [Request::On]
        .into_iter()
        .chain(levels.map(Request::Level))
        .chain(end)
        .filter(|request| claims.takes(*request))
        .collect()
}
