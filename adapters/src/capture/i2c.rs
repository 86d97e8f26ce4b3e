//! Turns the levels of SCL and SDA into messages, and measures the host's timing (NXP UM10204, sections 3.1 and 6).

use ledproof_oracle::Nanos;

/// A Fast-mode input ignores a pulse this short.
const SPIKE: Nanos = Nanos(50);

/// From a START or repeated START to the next, or to STOP.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    /// The time of its START.
    pub start: Nanos,
    /// The time of whatever ended it.
    pub end: Nanos,
    /// Seven bits.
    pub address: u8,
    /// Whether the device sent the data, and not the host.
    pub read: bool,
    /// The bytes that followed the address.
    pub data: Vec<u8>,
    /// The first byte that the device left unacknowledged: 0 is the address.
    pub refused: Option<usize>,
    /// What ended it.
    pub ending: Ending,
    /// How well the host kept the bus's times in it.
    pub timing: Timing,
}

/// What closes a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// A STOP, which frees the bus.
    #[default]
    Stop,
    /// A repeated START, so the next message is part of the same transfer.
    Restart,
    /// The capture ended, or a line became unknown.
    Cut,
}

/// The worst of each time in a message, if it had one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Timing {
    /// The shortest from one rise of SCL to the next.
    pub period: Option<Nanos>,
    /// The shortest time that SCL was low.
    pub low: Option<Nanos>,
    /// The shortest time that SCL was high.
    pub high: Option<Nanos>,
    /// From the START to the first fall of SCL.
    pub start_hold: Option<Nanos>,
    /// Of the bits that the host sends.
    pub data_setup: Option<Nanos>,
    /// The longest, between two of the host's bits. A stretched clock has no such limit.
    pub data_hold: Option<Nanos>,
    /// From the last rise of SCL to the STOP.
    pub stop_setup: Option<Nanos>,
    /// Since the STOP before.
    pub bus_free: Option<Nanos>,
    /// Since the last edge, or the start of the capture: where no STOP was seen, the bus was free at least so long.
    pub idle: Option<Nanos>,
}

fn shorten(shortest: &mut Option<Nanos>, time: Nanos) {
    *shortest = Some(shortest.map_or(time, |shortest| shortest.min(time)));
}

/// One line, behind its spike filter.
#[derive(Default)]
struct Line {
    level: bool,
    /// When it left `level`, if it may yet come back as a spike.
    moved: Option<Nanos>,
}

/// Waits for a START, so a capture may open anywhere.
#[derive(Default)]
pub struct I2cDecoder {
    scl: Line,
    sda: Line,
    known: bool,
    spikes: u64,
    in_message: bool,
    message: Message,
    /// Clocks that have risen since the START.
    bits: usize,
    byte: u8,
    rose: Option<Nanos>,
    fell: Nanos,
    quiet_since: Nanos,
    stopped: Option<Nanos>,
    /// The first and the last change of SDA while SCL has been low.
    data_moved: Option<(Nanos, Nanos)>,
    /// The set-up and hold of the bit being clocked. They count once SCL falls, and shows that it was a bit.
    unconfirmed: Option<(Nanos, Option<Nanos>)>,
}

impl I2cDecoder {
    /// Takes the levels from `at` on (`None` is unknown), and calls `each` for a message that is now whole.
    #[inline]
    pub fn feed(&mut self, at: Nanos, scl: Option<bool>, sda: Option<bool>, each: &mut impl FnMut(&Message)) {
        let (Some(scl), Some(sda)) = (scl, sda) else { return self.finish(at, each) };
        if !self.known {
            (self.scl.level, self.sda.level, self.known, self.quiet_since) = (scl, sda, true, at);
        }
        self.settle(at, each);
        for (line, level) in [(&mut self.scl, scl), (&mut self.sda, sda)] {
            if level != line.level {
                line.moved.get_or_insert(at);
            } else if line.moved.take().is_some() {
                self.spikes += 1;
            }
        }
    }

    /// Tells the decoder that neither line has changed before `now`.
    #[inline]
    pub fn settle(&mut self, now: Nanos, each: &mut impl FnMut(&Message)) {
        while let Some(at) = self.next_edge().filter(|at| now - *at > SPIKE) {
            let [clock, data] = [&mut self.scl, &mut self.sda].map(|line| {
                let moves = line.moved.take_if(|moved| *moved == at).is_some();
                line.level ^= moves;
                moves
            });
            self.edge(at, clock, data, each);
            self.quiet_since = at;
        }
    }

    /// Ends a message that is still open as [`Ending::Cut`].
    pub fn finish(&mut self, at: Nanos, each: &mut impl FnMut(&Message)) {
        self.settle(Nanos::NEVER, each);
        self.end(at, Ending::Cut, each);
        (self.known, self.stopped) = (false, None);
    }

    /// How many pulses were too short to count.
    pub fn spikes(&self) -> u64 {
        self.spikes
    }

    #[inline]
    fn next_edge(&self) -> Option<Nanos> {
        match (self.scl.moved, self.sda.moved) {
            (Some(scl), Some(sda)) => Some(scl.min(sda)),
            (scl, sda) => scl.or(sda),
        }
    }

    /// When both lines change in one sample, SDA is taken to have changed while SCL was low.
    #[inline]
    fn edge(&mut self, at: Nanos, clock: bool, data: bool, each: &mut impl FnMut(&Message)) {
        match (clock, self.scl.level, self.sda.level) {
            (false, true, false) => return self.start(at, each),
            (false, true, true) => return self.stop(at, each),
            // On a free bus there is no bit to change: it is a START held for less than a sample.
            (true, false, false) if data && self.stopped.is_some() => {
                self.start(at, each);
                return self.fall(at);
            }
            _ if !self.in_message => return self.stopped = None,
            (true, false, _) => self.fall(at),
            _ => {}
        }
        if data {
            self.data_moved = Some((self.data_moved.map_or(at, |(first, _)| first), at));
        }
        if clock && self.scl.level {
            self.rise(at);
        }
    }

    fn start(&mut self, at: Nanos, each: &mut impl FnMut(&Message)) {
        self.end(at, Ending::Restart, each);
        self.message.data.clear();
        let bus_free = self.stopped.take().map(|stop| at - stop);
        self.message.timing = Timing { bus_free, idle: Some(at - self.quiet_since), ..Timing::default() };
        (self.message.start, self.message.refused) = (at, None);
        (self.in_message, self.bits, self.rose, self.unconfirmed) = (true, 0, None, None);
    }

    fn stop(&mut self, at: Nanos, each: &mut impl FnMut(&Message)) {
        self.message.timing.stop_setup = self.rose.map(|rose| at - rose);
        self.end(at, Ending::Stop, each);
        self.stopped = Some(at);
    }

    fn end(&mut self, at: Nanos, ending: Ending, each: &mut impl FnMut(&Message)) {
        if std::mem::take(&mut self.in_message) && self.bits >= 9 {
            (self.message.end, self.message.ending) = (at, ending);
            each(&self.message);
        }
    }

    #[inline]
    fn fall(&mut self, at: Nanos) {
        let timing = &mut self.message.timing;
        match self.rose {
            Some(rose) => shorten(&mut timing.high, at - rose),
            None => timing.start_hold = Some(at - self.message.start),
        }
        if let Some((setup, hold)) = self.unconfirmed.take() {
            shorten(&mut timing.data_setup, setup);
            timing.data_hold = timing.data_hold.max(hold);
        }
        (self.fell, self.data_moved) = (at, None);
    }

    #[inline]
    fn rise(&mut self, at: Nanos) {
        let (place, bit, low) = (self.bits / 9, self.bits % 9, at - self.fell);
        let message = &mut self.message;
        let host_sends_byte = place == 0 || !message.read;
        if let Some((first, last)) = self.data_moved.filter(|_| host_sends_byte == (bit < 8)) {
            let unstretched = message.timing.low.is_some_and(|usual| low.0 < usual.0 + usual.0 / 2);
            // Around an acknowledge, the first change may be the other end letting go.
            let hold = (unstretched && (1..8).contains(&bit)).then(|| first - self.fell);
            self.unconfirmed = Some((at - last, hold));
        }
        shorten(&mut message.timing.low, low);
        if let Some(rose) = self.rose.replace(at) {
            shorten(&mut message.timing.period, at - rose);
        }
        self.bits += 1;
        if bit < 8 {
            self.byte = self.byte << 1 | u8::from(self.sda.level);
            return;
        }
        if place == 0 {
            (message.address, message.read) = (self.byte >> 1, self.byte & 1 == 1);
        } else {
            message.data.push(self.byte);
        }
        if host_sends_byte && self.sda.level {
            message.refused.get_or_insert(place);
        }
    }
}
