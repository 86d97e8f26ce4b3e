//! Gathers a reader's changes into instants.

use ledproof_oracle::Nanos;

use super::error::Problem;
use super::signal::{Probe, Value};

/// The probes at a time when at least one has changed. What changes back within the same nanosecond is not seen.
#[derive(Clone, Copy, Debug)]
pub struct Instant<'a> {
    /// The time since the capture's zero.
    pub at: Nanos,
    /// One for each probe.
    pub values: &'a [Value],
    /// Which of them are new.
    pub changed: &'a [usize],
}

/// What playing a capture to its end showed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    /// The first time in the file.
    pub start: Nanos,
    /// The last time in the file, up to which the last values hold.
    pub end: Nanos,
    /// The file stops in the middle of something, and was played as far as it goes.
    pub truncated: bool,
    /// Some time was not a whole number of nanoseconds.
    pub rounded: bool,
}

const CENTURY: f64 = 100.0 * 365.25 * 86_400e9;

pub(super) struct Player<'a> {
    probes: &'a [Probe],
    /// For each source, its probes.
    listeners: Vec<Vec<usize>>,
    values: Vec<Value>,
    /// As of the last instant.
    shown: Vec<Value>,
    touched: Vec<usize>,
    started: bool,
    extent: Extent,
    each: &'a mut dyn FnMut(Instant<'_>),
}

impl<'a> Player<'a> {
    pub fn new(probes: &'a [Probe], each: &'a mut dyn FnMut(Instant<'_>)) -> Self {
        let mut listeners = vec![Vec::new(); probes.iter().map(|probe| probe.source + 1).max().unwrap_or(0)];
        for (index, probe) in probes.iter().enumerate() {
            listeners[probe.source].push(index);
        }
        let values = vec![Value::Unknown; probes.len()];
        let (shown, extent) = (values.clone(), Extent::default());
        Self { probes, listeners, values, shown, touched: Vec::new(), started: false, extent, each }
    }

    /// The sources that are listened to, in order.
    pub fn sources(&self) -> impl Iterator<Item = usize> {
        (0..self.listeners.len()).filter(|source| !self.listeners[*source].is_empty())
    }

    /// Moves on to `nanos`. What was set before the first move holds from there.
    #[inline]
    pub fn advance(&mut self, nanos: f64) -> Result<(), Problem> {
        if nanos >= CENTURY {
            return Err(Problem::TooLong);
        }
        let whole = (nanos + 0.5) as i64;
        self.extent.rounded |= (whole as f64 - nanos).abs() > 1e-4;
        let at = Nanos(whole.max(0) as u64);
        if !self.started {
            (self.started, self.extent.start, self.extent.end) = (true, at, at);
        } else if at > self.extent.end {
            self.flush();
            self.extent.end = at;
        }
        Ok(())
    }

    #[inline]
    pub fn set(&mut self, source: usize, value: Value) {
        self.set_each(source, |_| value);
    }

    pub fn set_states(&mut self, source: usize, states: &[u8]) {
        self.set_each(source, |probe| probe.read(states));
    }

    #[inline]
    fn set_each(&mut self, source: usize, value: impl Fn(&Probe) -> Value) {
        for &index in self.listeners.get(source).into_iter().flatten() {
            self.values[index] = value(&self.probes[index]);
            self.touched.push(index);
        }
        // Time may stand still for a whole file.
        if self.touched.len() > 2 * self.values.len() + 64 {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
    }

    #[inline]
    fn flush(&mut self) {
        let (values, shown) = (&self.values, &mut self.shown);
        self.touched.retain(|&index| std::mem::replace(&mut shown[index], values[index]) != values[index]);
        if !self.touched.is_empty() {
            (self.each)(Instant { at: self.extent.end, values, changed: &self.touched });
            self.touched.clear();
        }
    }

    pub fn mark_truncated(&mut self) {
        self.extent.truncated = true;
    }

    pub fn finish(mut self) -> Extent {
        self.flush();
        self.extent
    }
}
