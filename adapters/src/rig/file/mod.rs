//! Reads and checks a rig file. Nothing is opened.

mod chip;
mod keys;
mod links;
mod mistake;
mod reader;
mod roles;

use std::time::Duration;

use keys::Keys;
use ledproof_oracle::{Model, Nanos};
use ledproof_spec::{Board, Error, Unit};
use reader::Reader;

use super::description::Rig;
use super::limits;
use crate::support::adapter_file::AdapterFile;

const CASE_TIME: Nanos = Nanos::millis(500);
const CASES: u64 = 100;

pub(super) fn read(file: &AdapterFile) -> Result<Rig, Error> {
    let keys: Keys = file.keys()?;
    let beside = file.folder.join(&keys.board);
    let board = match Board::load(&if beside.is_file() { beside.to_string_lossy() } else { keys.board.as_str().into() })
    {
        Err(error) if !beside.is_file() => Err(file.document.error_at(&["board"], error)),
        loaded => loaded,
    }?;
    let model = Model::new(&board).map_err(|cause| file.document.error_at(&["board"], cause))?;

    let mut reader = Reader::new(file, &keys, &model);
    reader.read_links()?;
    reader.read_sources()?;
    let host = keys.host.as_ref().map(|host| reader.host(host)).transpose()?;
    if host.is_none() {
        reader.read_chip()?;
    }
    let emulation = reader.emulation()?;

    let jitter = reader.time(&["jitter"], keys.jitter, limits::jitter(&reader.wiring), 10e-6..=1.0)?;
    let quiet = reader.time(&["quiet"], keys.quiet, Nanos::millis(2_000), 0.5..=60.0)?;
    reader.wiring.quiet = Duration::from_nanos(quiet.0);
    let mut capabilities = limits::capabilities(&reader.wiring, &model, jitter);
    let fixed_supply = reader.within(&["power", "accuracy"], keys.power.accuracy, Unit::VOLT, 0.0..=1.0)?;
    capabilities.voltage_error = capabilities.voltage_error.max(fixed_supply.unwrap_or(0.0));
    capabilities.case_time = Some(reader.time(&["case_time"], keys.case_time, CASE_TIME, 1e-3..=3_600.0)?);
    capabilities.default_cases = Some(keys.cases.unwrap_or(CASES));
    let wiring = reader.wiring;
    Ok(Rig { model, wiring, capabilities, emulation, host })
}
