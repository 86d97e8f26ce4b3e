//! ledproof's end of the dialogue with a device.

use std::fmt::Write;

use ledproof_oracle::{Case, Nanos, Observation, Reply, Step};
use ledproof_spec::Board;

use super::answer::Answer;
use super::declaration::{Declaration, is_known_addition};
use super::request::Request;
use crate::device::capabilities::Capabilities;
use crate::device::extremes::Extremes;
use crate::device::recording::Recording;
use crate::device::traits::Device;
use crate::support::error::AdapterError;
use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::greeting::{check_greeting, introduction};
use crate::support::protocol::link::Link;
use crate::support::protocol::words::is_remark;

const LONGEST_HANDSHAKE: usize = 1024;
const MOST_REMARKS: usize = 1 << 20;

/// A device at the far end of a [`Link`].
pub(crate) struct Remote<L> {
    link: L,
    declaration: Declaration,
    strings: usize,
}

impl<L: Link> Remote<L> {
    /// Describes `board` to the other end, and learns what it can do.
    pub fn open(mut link: L, board: &Board) -> Result<Self, AdapterError> {
        link.send(introduction(board, "device"))?;
        receive(&mut link, |line| check_greeting(line, "device"))?;
        let mut declaration = Declaration::default();
        let mut lines = 0;
        while receive(&mut link, |line| declaration.decode(line))?.is_continue() {
            lines += 1;
            if lines > LONGEST_HANDSHAKE {
                return Err(link.abandon(ProtocolError::EndlessHandshake(LONGEST_HANDSHAKE)));
            }
        }
        fit(&mut declaration.capabilities, board).map_err(|error| link.abandon(error))?;
        Ok(Self { link, declaration, strings: board.leds.strings })
    }

    /// Runs `case`, and asks for its extremes if it `is_watched`.
    fn exchange(&mut self, case: &Case, is_watched: bool) -> Result<Recording, AdapterError> {
        let mut lines = String::new();
        let opening = [Request::Case(case.corner)].into_iter().chain(is_watched.then_some(Request::Watch));
        for request in opening.chain(case.steps.iter().cloned().map(Request::Step)).chain([Request::End]) {
            _ = writeln!(lines, "{request}");
        }
        self.link.send(lines)?;

        let mut recording = Recording::default();
        for step in &case.steps {
            if is_watched && step.duration() > Nanos::ZERO {
                recording.extremes.push(self.extremes(step.duration())?);
            }
            if step.is_observed() {
                recording.observations.extend(self.answer(Some(step))?);
            }
        }
        self.answer(None)?;
        Ok(recording)
    }

    /// The extremes that are due for a step of this `length`.
    fn extremes(&mut self, length: Nanos) -> Result<Extremes, AdapterError> {
        receive(&mut self.link, |line| {
            let Answer::Extremes(extremes) = Answer::decode(line, &self.declaration, self.strings)? else {
                return Err(out_of_turn("`?extremes`", line));
            };
            let latest = extremes.swings().map(|(_, _, swing)| swing.least.0.max(swing.most.0)).max();
            match latest.filter(|latest| *latest > length) {
                Some(Nanos(late)) => Err(ProtocolError::Unexpected {
                    expected: "a time within the step",
                    found: Some(late.to_string()),
                    line: line.to_owned(),
                }),
                None => Ok(*extremes),
            }
        })
    }

    /// The answer that is due to `step`, or with no step to the end of the case.
    fn answer(&mut self, step: Option<&Step>) -> Result<Option<Observation>, AdapterError> {
        receive(&mut self.link, |line| {
            let expected = match (step, Answer::decode(line, &self.declaration, self.strings)?) {
                (None, Answer::Done) => return Ok(None),
                (Some(Step::Observe(_)), Answer::Seen(observation)) => return Ok(Some(observation)),
                (Some(Step::I2c(transfer)), Answer::Reply(Reply::Ack(bytes))) if bytes.len() != transfer.read => {
                    return Err(ProtocolError::Count { reading: "ack", expected: transfer.read, found: bytes.len() });
                }
                (Some(Step::I2c(_)), Answer::Reply(reply)) => {
                    return Ok(Some(Observation { reply: Some(reply), ..Observation::default() }));
                }
                (Some(Step::I2c(_)), _) => "`ack` or `nack`",
                (Some(_), _) => "`seen`",
                (None, _) => "`done`",
            };
            Err(out_of_turn(expected, line))
        })
    }
}

impl<L: Link> Device for Remote<L> {
    fn capabilities(&self) -> &Capabilities {
        &self.declaration.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        Ok(self.exchange(case, false)?.observations)
    }

    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        self.exchange(case, self.reports_extremes())
    }

    fn reports_extremes(&self) -> bool {
        self.declaration.reports_extremes
    }

    fn takes_from_board(&self, _: &str) -> Option<bool> {
        self.declaration.takes_any_board.then_some(true)
    }
}

fn out_of_turn(expected: &'static str, line: &str) -> ProtocolError {
    let found = line.split_ascii_whitespace().next().map(str::to_owned);
    ProtocolError::Unexpected { expected, found, line: line.to_owned() }
}

/// Whether a line is an addition to the protocol that this version does not know.
fn is_later_addition(line: &str) -> bool {
    line.split_ascii_whitespace().next().is_some_and(|verb| verb.starts_with('?') && !is_known_addition(verb))
}

/// Decodes the next line that is neither a remark nor a later addition.
fn receive<T>(link: &mut impl Link, decode: impl FnOnce(&str) -> Result<T, ProtocolError>) -> Result<T, AdapterError> {
    link.expect();
    let mut remarks = 0;
    while remarks <= MOST_REMARKS {
        let line = link.receive()?;
        if !is_remark(&line) && !is_later_addition(&line) {
            return decode(&line).map_err(|error| link.abandon(error));
        }
        remarks += line.len() + 1;
    }
    Err(link.abandon(ProtocolError::EndlessRemarks(MOST_REMARKS)))
}

/// Refuses a pin or channel that the chip lacks, and drops the switches of strings that this board does not have.
fn fit(capabilities: &mut Capabilities, board: &Board) -> Result<(), ProtocolError> {
    if let Some(pin) = capabilities.pins.iter().find(|pin| !board.spec.pins.contains_key(pin.name.as_str())) {
        return Err(ProtocolError::UnknownPin { pin: pin.name.to_string(), chip: board.spec.chip.clone() });
    }
    let faults = &mut capabilities.faults;
    for strings in [&mut faults.open, &mut faults.short, &mut faults.ground] {
        if let Some(&string) = strings.iter().find(|string| **string >= board.spec.channels) {
            return Err(ProtocolError::UnknownString { string, chip: board.spec.chip.clone() });
        }
        strings.retain(|string| *string < board.leds.strings);
    }
    Ok(())
}
