//! The syntax of a VCD.

use std::io::{self, Write};

use ledproof_oracle::Nanos;

/// The value of a signal that is not known, which is written as `x`.
pub(super) const UNKNOWN: f64 = f64::NAN;

/// A declared signal. Its values are numbers, or [`UNKNOWN`]; a wire is high unless its value is 0.
#[derive(Clone, Copy)]
pub(super) struct Trace(usize);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Wire,
    Real,
}

pub(super) struct Dump<W> {
    out: W,
    /// Each signal's shape, and the value that was written last.
    signals: Vec<(Shape, Option<u64>)>,
    queued: Vec<(Nanos, Trace, f64)>,
    stamped: Option<Nanos>,
}

fn code(Trace(index): Trace) -> String {
    // Letters only, so that no code looks like a keyword or a time.
    let digits = std::iter::successors(Some(index), |rest| (*rest >= 26).then_some(rest / 26));
    digits.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect()
}

/// A name from a user's spec, as one word that is no keyword.
fn word(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

impl<W: Write> Dump<W> {
    pub fn new(mut out: W, scope: &str, comment: &str) -> io::Result<Self> {
        writeln!(out, "$version ledproof {} $end\n$comment\n{comment}\n$end", env!("CARGO_PKG_VERSION"))?;
        writeln!(out, "$timescale 1 ns $end\n$scope module {} $end", word(scope))?;
        Ok(Self { out, signals: Vec::new(), queued: Vec::new(), stamped: None })
    }

    pub fn declare(&mut self, name: &str, shape: Shape, first: f64) -> io::Result<Trace> {
        let trace = Trace(self.signals.len());
        let kind = if shape == Shape::Wire { "wire 1" } else { "real 64" };
        writeln!(self.out, "$var {kind} {} {} $end", code(trace), word(name))?;
        self.signals.push((shape, None));
        self.set(Nanos::ZERO, trace, first);
        Ok(trace)
    }

    /// In any order of time, but not before what was last flushed. Of two values for one time, the later call wins.
    pub fn set(&mut self, at: Nanos, trace: Trace, value: f64) {
        self.queued.push((at, trace, value));
    }

    /// Writes the changes before `until`.
    pub fn flush(&mut self, until: Nanos) -> io::Result<()> {
        let mut queued = std::mem::take(&mut self.queued);
        queued.sort_by_key(|(at, trace, _)| (*at, trace.0));
        self.queued = queued.split_off(queued.partition_point(|(at, ..)| *at < until));
        for same in queued.chunk_by(|a, b| (a.0, a.1.0) == (b.0, b.1.0)) {
            let (at, trace, value) = same[same.len() - 1];
            let (shape, written) = &mut self.signals[trace.0];
            if written.replace(value.to_bits()) == Some(value.to_bits()) {
                continue;
            }
            let shape = *shape;
            self.stamp(at)?;
            match shape {
                Shape::Real => writeln!(self.out, "r{value:?} {}", code(trace)),
                Shape::Wire if value.is_nan() => writeln!(self.out, "x{}", code(trace)),
                Shape::Wire => writeln!(self.out, "{}{}", u8::from(value != 0.0), code(trace)),
            }?;
        }
        Ok(())
    }

    pub fn finish(mut self, end: Nanos) -> io::Result<()> {
        self.flush(end + Nanos(1))?;
        self.stamp(end)?;
        self.out.flush()
    }

    fn stamp(&mut self, at: Nanos) -> io::Result<()> {
        match self.stamped.replace(at) {
            None => writeln!(self.out, "$upscope $end\n$enddefinitions $end\n#{}", at.0),
            Some(last) if last < at => writeln!(self.out, "#{}", at.0),
            Some(_) => Ok(()),
        }
    }
}
