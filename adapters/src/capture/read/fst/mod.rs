//! GTKWave's FST, through `fst-reader`, which is wellen's own FST layer.
//!
//! The rest of wellen is left out: it prints to standard output on sound files (any VHDL `unsigned`), which a library
//! cannot intercept, and it holds every time of the file in memory.

mod guard;

use std::io::{self, BufReader, Read};

use flate2::read::GzDecoder;
use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType, ReadSignalsError,
};

use super::error::{Problem, Result};
use super::header::{Body, Header};
use super::input::{Input, head};
use super::limit::INFLATED_LIMIT;
use super::period::period_of_tick;
use super::player::Player;
use super::signal::{Kind, Signal, Value};
use guard::{check_blocks, contained, exposed};

struct Fst {
    input: Input,
    /// In nanoseconds.
    tick: f64,
}

pub(super) fn open(input: &Input) -> Result<Header> {
    let input = unwrapped(input)?;
    check_blocks(&input)?;
    let mut reader = reader(&input)?;
    let (mut signals, mut scopes) = (Vec::new(), Vec::new());
    let declare = |entry| match entry {
        FstHierarchyEntry::Scope { name, .. } => scopes.push(name),
        FstHierarchyEntry::UpScope => drop(scopes.pop()),
        FstHierarchyEntry::Var { tpe, name, length, handle, .. } => {
            let kind = match tpe {
                FstVarType::GenericString | FstVarType::Event | FstVarType::Port => Kind::Other,
                _ if tpe.is_real() => Kind::Analog,
                _ => Kind::of_width(length),
            };
            signals.push(Signal::declared(&scopes, &name, kind, handle.get_index()));
        }
        _ => {}
    };
    contained(|| reader.read_hierarchy(declare))?.map_err(|_| Problem::DamagedFst)?;
    if signals.iter().any(|signal| signal.source >= signals.len()) {
        return Err(Problem::DamagedFst.into());
    }
    let tick = 10f64.powi(i32::from(reader.get_header().timescale_exponent) + 9);
    Ok(Header { signals, sample_period: period_of_tick(tick), origin: 0.0, body: Box::new(Fst { input, tick }) })
}

/// GHDL compresses the file as a whole. The library would inflate that into memory, with no limit.
fn unwrapped(input: &Input) -> Result<Input> {
    if head(input.at(0), 1)? != [254] {
        return Ok(input.clone());
    }
    let contents = GzDecoder::new(input.at(17)).take(INFLATED_LIMIT + 1);
    let inflated = Input::spool(contents).map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => Problem::UnfinishedFst,
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => Problem::DamagedFst,
        _ => error.into(),
    })?;
    if inflated.length() > INFLATED_LIMIT { Err(Problem::InflatesPastLimit.into()) } else { Ok(inflated) }
}

fn reader(input: &Input) -> Result<FstReader<BufReader<Input>>> {
    Ok(contained(|| FstReader::open(BufReader::new(input.at(0))))?.map_err(|_| Problem::DamagedFst)?)
}

impl Body for Fst {
    fn play(&self, player: &mut Player<'_>) -> Result<()> {
        let mut reader = reader(&self.input)?;
        let header = reader.get_header();
        let filter = FstFilter::filter_signals(player.sources().map(FstSignalHandle::from_index).collect());
        let mut now = header.start_time;
        player.advance(now as f64 * self.tick)?;
        let mut change = |time: u64, handle: FstSignalHandle, value: FstSignalValue<'_>| {
            if time < now {
                return Err(Problem::TimeRunsBackwards { from: format!("#{now}"), to: format!("#{time}") });
            }
            now = time;
            player.advance(time as f64 * self.tick)?;
            match value {
                FstSignalValue::String(states) => player.set_states(handle.get_index(), states),
                FstSignalValue::Real(number) => player.set(handle.get_index(), Value::of_number(number)),
            }
            Ok(())
        };
        match contained(|| reader.read_signals(&filter, |time, handle, value| exposed(|| change(time, handle, value))))?
        {
            Ok(()) => Ok(player.advance(header.end_time as f64 * self.tick)?),
            Err(ReadSignalsError::CallbackError(problem)) => Err(problem.into()),
            Err(ReadSignalsError::ReadError(_)) => Err(Problem::DamagedFst.into()),
        }
    }
}
