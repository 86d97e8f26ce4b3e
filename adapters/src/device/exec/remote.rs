//! ledproof's end of the dialogue with a device.

use std::fmt::Write;

use ledproof_oracle::{Case, Observation, Reply, Step};
use ledproof_spec::Board;

use super::answer::Answer;
use super::declaration::Declaration;
use super::request::Request;
use crate::device::capabilities::Capabilities;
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
            let found = line.split_ascii_whitespace().next().map(str::to_owned);
            Err(ProtocolError::Unexpected { expected, found, line: line.to_owned() })
        })
    }
}

impl<L: Link> Device for Remote<L> {
    fn capabilities(&self) -> &Capabilities {
        &self.declaration.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let mut lines = String::new();
        let steps = case.steps.iter().cloned().map(Request::Step);
        for request in [Request::Case(case.corner)].into_iter().chain(steps).chain([Request::End]) {
            _ = writeln!(lines, "{request}");
        }
        self.link.send(lines)?;

        let mut observations = Vec::new();
        for step in case.steps.iter().filter(|step| step.is_observed()) {
            observations.extend(self.answer(Some(step))?);
        }
        self.answer(None)?;
        Ok(observations)
    }
}

/// Decodes the next line that is not a remark.
fn receive<T>(link: &mut impl Link, decode: impl FnOnce(&str) -> Result<T, ProtocolError>) -> Result<T, AdapterError> {
    link.expect();
    let mut remarks = 0;
    while remarks <= MOST_REMARKS {
        let line = link.receive()?;
        if !is_remark(&line) {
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
