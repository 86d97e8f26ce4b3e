//! A transfer as the edges of SCL and SDA, within Fast-mode timing up to 400 kHz.

use ledproof_oracle::{Nanos, Reply, Transfer};

use super::dump::UNKNOWN;

#[derive(Clone, Copy)]
pub(super) enum Line {
    Scl,
    Sda,
}

/// Edges, timed from the start of the step. They fit within [`Transfer::duration`].
pub(super) fn edges(transfer: &Transfer, reply: Option<&Reply>) -> Vec<(Nanos, Line, f64)> {
    let mut bus = Bus { bit: transfer.bit, now: Nanos::ZERO, edges: Vec::new() };
    let (acknowledge, read) = match reply {
        Some(Reply::Ack(bytes)) => (0.0, &bytes[..]),
        Some(Reply::Nack) => (1.0, &[][..]),
        Some(Reply::Undefined) | None => (UNKNOWN, &[][..]),
    };
    let goes_on = acknowledge != 1.0;
    let writes = !transfer.write.is_empty() || transfer.read == 0;
    bus.start(1);
    if writes {
        bus.byte(Some(transfer.address << 1), acknowledge);
        transfer.write.iter().filter(|_| goes_on).for_each(|byte| bus.byte(Some(*byte), acknowledge));
    }
    if transfer.read > 0 && (goes_on || !writes) {
        if writes {
            bus.data_then_rise(1.0);
            bus.start(12);
        }
        bus.byte(Some(transfer.address << 1 | 1), acknowledge);
        for index in (0..transfer.read).filter(|_| goes_on) {
            bus.byte(read.get(index).copied(), f64::from(index + 1 == transfer.read));
        }
    }
    bus.data_then_rise(0.0);
    bus.edge(14, Line::Sda, 1.0);
    bus.edges
}

struct Bus {
    bit: Nanos,
    /// The start of the current clock.
    now: Nanos,
    edges: Vec<(Nanos, Line, f64)>,
}

impl Bus {
    fn edge(&mut self, tenths: u64, line: Line, level: f64) {
        self.edges.push((self.now + Nanos(self.bit.0.saturating_mul(tenths) / 10), line, level));
    }

    fn start(&mut self, tenths: u64) {
        self.edge(tenths, Line::Sda, 0.0);
        self.now += self.bit;
        self.fall();
    }

    fn fall(&mut self) {
        self.now += self.bit;
        self.edge(0, Line::Scl, 0.0);
    }

    fn data_then_rise(&mut self, level: f64) {
        self.edges.push((self.now + Nanos((self.bit.0 / 10).min(300)), Line::Sda, level));
        self.edge(6, Line::Scl, 1.0);
    }

    fn byte(&mut self, byte: Option<u8>, acknowledge: f64) {
        let bits = (0..8).rev().map(|bit| byte.map_or(UNKNOWN, |byte| f64::from(byte >> bit & 1)));
        for level in bits.chain([acknowledge]) {
            self.data_then_rise(level);
            self.fall();
        }
    }
}
