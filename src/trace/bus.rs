//! Messages on the bus as transfers.

use ledproof_adapters::capture::{Ending, Message, Timing};
use ledproof_adapters::host::Exchange;
use ledproof_oracle::{BusTiming, Nanos, Reply, Transfer};
use ledproof_spec::Interval;

use super::timeline::{Event, Timeline};

pub(super) struct Transfers {
    /// `None` if the chip is alone on the bus, so that every transfer is its business.
    only: Option<u8>,
    /// Of a time measured on the bus.
    uncertainty: Nanos,
    /// Of the time between a transfer and an edge of a pin.
    jitter: Nanos,
    /// A write that ended in a repeated START, and may be the first half of a read.
    pending: Option<Message>,
}

impl Transfers {
    pub fn new(only: Option<u8>, uncertainty: Nanos, jitter: Nanos) -> Self {
        Self { only, uncertainty, jitter, pending: None }
    }

    pub fn add(&mut self, message: &Message, timeline: &mut Timeline) {
        let is_whole = message.refused.is_none() && !message.data.is_empty();
        if let Some(write) = self.pending.take() {
            if message.read && message.address == write.address && is_whole && message.ending != Ending::Cut {
                return self.file(&write, message, timeline);
            }
            self.file(&write, &write, timeline);
        }
        match message.ending {
            _ if self.only.is_some_and(|address| address != message.address) => {}
            // What a write that was cut has changed is unknown.
            Ending::Cut => timeline.add(message.start, Event::Lose(None)),
            Ending::Restart if is_whole && !message.read => self.pending = Some(message.clone()),
            _ => self.file(message, message, timeline),
        }
    }

    pub fn finish(&mut self, timeline: &mut Timeline) {
        if let Some(write) = self.pending.take() {
            self.file(&write, &write, timeline);
        }
    }

    /// `first` and `last` are one message, or a write and the read that follows it.
    fn file(&self, first: &Message, last: &Message, timeline: &mut Timeline) {
        let (write, read) =
            (if first.read { &[][..] } else { &first.data }, if last.read { &last.data[..] } else { &[] });
        let mut transfer = Transfer { address: first.address, write: write.into(), read: read.len(), bit: Nanos(1) };
        // So that the step lasts as long as the transfer did.
        transfer.bit = Nanos((last.end - first.start).0.div_ceil(transfer.duration().0));
        let reply = if last.refused.is_some() { Reply::Nack } else { Reply::Ack(read.into()) };
        if write.len() > 1 {
            timeline.add(first.start, Event::WriteBegins);
        }
        let exchange = Exchange { transfer, reply, timing: self.timing(first, last), jitter: self.jitter };
        timeline.add(last.end, Event::Transfer(Box::new(exchange)));
    }

    fn timing(&self, first: &Message, last: &Message) -> BusTiming {
        let measured =
            |time: Nanos| Interval::new((time - self.uncertainty).seconds(), (time + self.uncertainty).seconds());
        let shortest = |time: fn(&Timing) -> Option<Nanos>| {
            [first, last].into_iter().filter_map(|message| time(&message.timing)).min().map(measured)
        };
        let idle = first.timing.idle.map(|idle| Interval::new((idle - self.uncertainty).seconds(), f64::INFINITY));
        BusTiming {
            period: shortest(|timing| timing.period),
            low: shortest(|timing| timing.low),
            high: shortest(|timing| timing.high),
            start_hold: shortest(|timing| timing.start_hold),
            data_setup: shortest(|timing| timing.data_setup),
            data_hold: first.timing.data_hold.max(last.timing.data_hold).map(measured),
            stop_setup: shortest(|timing| timing.stop_setup),
            bus_free: shortest(|timing| timing.bus_free).or(idle),
        }
    }
}
