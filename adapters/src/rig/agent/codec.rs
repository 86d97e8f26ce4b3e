//! Batches as frames of bytes. `firmware/agent.c` is the other end, and describes them.

use crc::{CRC_16_IBM_3740, Crc};
use ledproof_oracle::{Nanos, Reply};

use crate::rig::error::LinkError;
use crate::rig::fixture::{Edges, Found, Operation};

pub(super) const VERSION: u8 = 1;
pub(super) const HELLO: u8 = 0;
pub(super) const FRAME_BYTES: usize = 250;
/// The sequence number, the status and the CRC.
pub(super) const WRAPPING_BYTES: usize = 4;
const STAMP_BYTES: usize = 8;
const KEPT_EDGES: usize = 3;
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);

pub(super) fn wrap(sequence: u8, body: &[u8]) -> Vec<u8> {
    let mut frame = [&[sequence], body].concat();
    frame.extend(CRC.checksum(&frame).to_le_bytes());
    frame
}

/// The results in a reply; `None` if it answers an earlier request.
pub(super) fn unwrap(sequence: u8, frame: &[u8]) -> Result<Option<&[u8]>, LinkError> {
    let (covered, sum) = frame.split_last_chunk().ok_or(LinkError::Corrupted)?;
    match covered {
        _ if CRC.checksum(covered).to_le_bytes() != *sum => Err(LinkError::Corrupted),
        [other, ..] if *other != sequence => Ok(None),
        [_, 0, results @ ..] => Ok(Some(results)),
        [_, 3] => Err(LinkError::Disarmed),
        _ => Err(LinkError::Refused),
    }
}

pub(super) fn encode(operation: &Operation) -> Vec<u8> {
    let micros = |time: Nanos| (time.0.div_ceil(1_000) as u32).to_le_bytes();
    match operation {
        Operation::Arm(quiet) => [&[1][..], &(quiet.as_millis() as u16).to_le_bytes()].concat(),
        Operation::Safe => vec![2],
        Operation::Output { pin, idle } => vec![3, *pin as u8, (*idle).into()],
        Operation::Input { pin, pull_up } => vec![4, *pin as u8, (*pull_up).into()],
        Operation::Set { pin, high } => vec![5, *pin as u8, (*high).into()],
        Operation::Pwm { pin, pulses } => {
            [&[6, *pin as u8, pulses.divider], pulses.counts.map(u16::to_le_bytes).as_flattened()].concat()
        }
        Operation::Wait(time) => [&[7][..], &micros(*time)].concat(),
        Operation::Bus(bit) => [&[8][..], &((1_000_000 / bit.0) as u16).to_le_bytes()].concat(),
        Operation::Transfer(it) => {
            [&[9, it.address][..], &micros(it.duration()), &[it.read as u8, it.write.len() as u8], &it.write].concat()
        }
        Operation::Adc(channel) => vec![10, *channel],
        Operation::Level(pin) => vec![11, *pin as u8],
        Operation::Watch { pins, window } => {
            let pins: Vec<_> = pins.iter().map(|pin| *pin as u8).collect();
            [&[12][..], &micros(*window), &[pins.len() as u8], &pins].concat()
        }
        Operation::Stirred(pin) => vec![13, *pin as u8],
    }
}

pub(super) fn result_bytes(operation: &Operation) -> usize {
    STAMP_BYTES
        + match operation {
            Operation::Transfer(transfer) => 1 + transfer.read,
            Operation::Adc(_) => 2,
            Operation::Level(_) | Operation::Stirred(_) => 1,
            Operation::Watch { pins, .. } => 4 + pins.len() * (2 + 4 * KEPT_EDGES),
            _ => 0,
        }
}

/// The results that are left to read.
pub(super) struct Results<'a>(pub &'a [u8]);

impl Results<'_> {
    pub fn take<const BYTES: usize>(&mut self) -> Result<[u8; BYTES], LinkError> {
        let (taken, rest) = self.0.split_first_chunk().ok_or(LinkError::Corrupted)?;
        self.0 = rest;
        Ok(*taken)
    }

    /// In microseconds.
    pub fn time(&mut self) -> Result<u32, LinkError> {
        self.take().map(u32::from_le_bytes)
    }

    fn byte(&mut self) -> Result<u8, LinkError> {
        self.take().map(u8::from_le_bytes)
    }

    pub fn found(&mut self, operation: &Operation) -> Result<Found, LinkError> {
        Ok(match operation {
            Operation::Transfer(transfer) => {
                match (self.byte()?, (0..transfer.read).map(|_| self.byte()).collect::<Result<_, _>>()?) {
                    (0, read) => Found::Reply(Reply::Ack(read)),
                    (1, _) => Found::Reply(Reply::Nack),
                    _ => return Err(LinkError::BusStuck),
                }
            }
            Operation::Adc(_) => Found::Number(u16::from_le_bytes(self.take()?).into()),
            Operation::Level(_) | Operation::Stirred(_) => Found::Level(self.byte()? != 0),
            Operation::Watch { pins, .. } => Found::Watched {
                gap: Nanos::micros(self.time()?.into()),
                pins: pins.iter().map(|_| self.edges()).collect::<Result<_, _>>()?,
            },
            _ => Found::Nothing,
        })
    }

    fn edges(&mut self) -> Result<Edges, LinkError> {
        let [level, count] = self.take()?;
        let times = [self.time()?, self.time()?, self.time()?].map(|time| Nanos::micros(time.into()));
        Ok(Edges { ends_high: level != 0, times: times[KEPT_EDGES.saturating_sub(count.into())..].to_vec() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_one_flipped_bit_is_a_corrupted_reply() {
        let frame = wrap(7, &[0, 1, 2, 3]);
        assert_eq!(unwrap(7, &frame).unwrap(), Some(&[1, 2, 3][..]));
        for bit in 0..frame.len() * 8 {
            let mut flipped = frame.clone();
            flipped[bit / 8] ^= 1 << (bit % 8);
            assert!(matches!(unwrap(7, &flipped), Err(LinkError::Corrupted)), "bit {bit}");
        }
    }

    #[test]
    fn a_late_reply_to_an_earlier_request_is_passed_over() {
        assert_eq!(unwrap(8, &wrap(7, &[0])).unwrap(), None);
    }
}
