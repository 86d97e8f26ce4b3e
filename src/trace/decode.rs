//! Lists what a capture holds, and judges nothing.

use std::io::{self, Write};
use std::sync::Arc;

use ledproof_adapters::capture::{
    Capture, Ending, Extent, Format, I2cDecoder, Kind, Message, Probe, PulseStatistics, Signal, Thresholds, Value,
};
use ledproof_oracle::Nanos;
use ledproof_spec::text::printable;
use ledproof_spec::{Interval, Quantity, Spec, Unit};
use serde_json::{Value as Json, json};

use super::error::TraceError;
use super::lookup::require;
use super::registers::{Access, RegisterView};
use super::survey::{Activity, survey};

/// A capture's signals, PWM and I²C transfers.
pub struct Decoding<'a> {
    capture: &'a Capture,
    specs: &'a [Arc<Spec>],
    extent: Extent,
    /// One for each signal.
    activities: Vec<Activity>,
    pwm: Vec<(String, PulseStatistics)>,
    bus: Option<[Wire; 2]>,
}

/// A signal read as levels. An analog one switches at 30 % and 70 % of its swing.
#[derive(Clone)]
struct Wire {
    name: String,
    probe: Probe,
    thresholds: Thresholds,
    level: Option<bool>,
}

impl Wire {
    fn read(&mut self, value: Value, floating: Option<bool>) -> Option<bool> {
        self.level = match value {
            Value::Number(number) => self.thresholds.level(number).or(self.level),
            Value::Floating => floating,
            other => other.level(),
        };
        self.level
    }
}

impl<'a> Decoding<'a> {
    /// With neither `i2c` (SCL and SDA) nor `pwm`, decodes a bus so named and measures each other logic signal that
    /// pulses. A transfer to the address of one of `specs` is shown by register and field.
    pub fn new(
        capture: &'a Capture,
        i2c: Option<[&str; 2]>,
        pwm: &[String],
        specs: &'a [Arc<Spec>],
    ) -> Result<Self, TraceError> {
        let (signals, by_itself) = (capture.signals(), i2c.is_none() && pwm.is_empty());
        let bus = match i2c {
            Some([scl, sda]) => Some([
                require(capture, scl, |scl| format!("--i2c {scl},{sda}"))?,
                require(capture, sda, |sda| format!("--i2c {scl},{sda}"))?,
            ]),
            None => match (&capture.find("scl")[..], &capture.find("sda")[..]) {
                ([scl], [sda]) if by_itself => Some([scl.clone(), sda.clone()]),
                _ => None,
            },
        };
        let named = pwm.iter().map(|name| require(capture, name, |name| format!("--pwm {name}")));
        let mut pulsing = named.collect::<Result<Vec<_>, _>>()?;
        let probes: Vec<_> = signals.iter().map(Signal::probe).collect();
        let (activities, extent) = survey(capture, &probes)?;
        if by_itself {
            let is_bus = |signal: &Signal| bus.iter().flatten().any(|(_, probe)| *probe == signal.probe());
            let active = signals.iter().zip(&activities).filter(|(it, activity)| activity.values > 3 && !is_bus(it));
            pulsing
                .extend(active.filter(|(it, _)| it.kind == Kind::Logic).map(|(it, _)| (it.name.clone(), it.probe())));
        }
        let wire = |(name, probe): (String, Probe)| {
            let analog = (probe.kind != Kind::Logic).then(|| probes.iter().position(|it| *it == probe)).flatten();
            let swing = analog.and_then(|index| activities[index].swing).unwrap_or(Interval::ZERO);
            Wire { name, probe, thresholds: Thresholds::of_swing(swing), level: None }
        };
        let pwm = measure(capture, pulsing.into_iter().map(wire).collect())?;
        Ok(Self { capture, specs, extent, pwm, bus: bus.map(|bus| bus.map(wire)), activities })
    }

    /// Whether the file was cut short, and read as far as it goes.
    pub fn is_truncated(&self) -> bool {
        self.extent.truncated
    }

    /// Writes it as `ledproof decode` prints it.
    pub fn write_text(&self, mut out: impl Write) -> Result<(), TraceError> {
        let (capture, seconds) = (self.capture, |time: Nanos| Quantity::new(time.seconds(), Unit::SECOND));
        write!(
            out,
            "{}: {}, {}",
            printable(capture.file()),
            self.format(),
            seconds(self.extent.end - self.extent.start)
        )?;
        match capture.sample_period() {
            Nanos::ZERO => writeln!(out, "\n\nSignals")?,
            period => writeln!(out, ", sampled every {}\n\nSignals", seconds(period))?,
        }
        let width = capture.signals().iter().map(|signal| signal.name.chars().count()).max().unwrap_or(0).min(60);
        for (signal, activity) in capture.signals().iter().zip(&self.activities) {
            write!(out, "  {:width$}  ", printable(&signal.name))?;
            let swing =
                activity.swing.map_or(String::new(), |swing| format!("  values: {}", range(swing, 1.0, Unit::NONE)));
            match signal.kind {
                Kind::Other => writeln!(out, "not read: a string or an event")?,
                _ => writeln!(out, "{:6}  changes: {}{swing}", kind(signal), activity.values.saturating_sub(1))?,
            }
        }
        for (name, pulses) in &self.pwm {
            writeln!(out, "\nPWM on {}: {} whole periods", printable(name), pulses.periods)?;
            if let (Some(frequency), Some(duty)) = (pulses.mean_frequency(), pulses.duty) {
                writeln!(out, "  frequency  {} on average", Quantity::new(frequency, Unit::HERTZ))?;
                writeln!(out, "  duty       {} %", range(duty, 100.0, Unit::NONE))?;
            }
            for (label, times) in [("period", pulses.period), ("high", pulses.high), ("low", pulses.low)] {
                times
                    .iter()
                    .try_for_each(|times| writeln!(out, "  {label:9}  {}", range(*times, 1.0, Unit::SECOND)))?;
            }
        }
        if let Some([scl, sda]) = &self.bus {
            writeln!(out, "\nI²C on {} and {}", printable(&scl.name), printable(&sda.name))?;
            let (count, spikes) = self.transfers(|message, access| self.write_transfer(&mut out, message, access))?;
            writeln!(out, "  transfers: {count}")?;
            if spikes > 0 {
                writeln!(out, "  pulses of 50 ns or less, ignored: {spikes}")?;
            }
        }
        Ok(out.flush()?)
    }

    fn write_transfer(&self, out: &mut impl Write, message: &Message, access: Option<Access<'_>>) -> io::Result<()> {
        let verb = if message.read { "read " } else { "write" };
        write!(out, "  {:14.9} s  0x{:02X} {verb}", self.time(message.start), message.address)?;
        message.data.iter().try_for_each(|byte| write!(out, " {byte:02X}"))?;
        match message.refused {
            Some(0) => write!(out, " (NACK)")?,
            Some(byte) => write!(out, " (NACK of byte {byte})")?,
            None => {}
        }
        match message.ending {
            Ending::Restart => write!(out, " (no STOP)")?,
            Ending::Cut => write!(out, " (cut short)")?,
            Ending::Stop => {}
        }
        access.iter().try_for_each(|access| write!(out, "  {access}"))?;
        writeln!(out)
    }

    /// Writes it as one JSON object, as `ledproof decode --format json` prints it.
    pub fn write_json(&self, mut out: impl Write) -> Result<(), TraceError> {
        let ends = |range: Option<Interval>| range.map(|range| json!({ "min": range.lo, "max": range.hi }));
        let signals = self.capture.signals().iter().zip(&self.activities).map(|(signal, activity)| {
            let changes = activity.values.saturating_sub(1);
            json!({ "name": signal.name, "kind": kind(signal), "changes": changes, "range": ends(activity.swing) })
        });
        let pwm = self.pwm.iter().map(|(name, it)| {
            json!({
                "signal": name, "periods": it.periods, "mean_frequency": it.mean_frequency(), "mean_duty": it.mean_duty(),
                "period": ends(it.period), "duty": ends(it.duty), "high": ends(it.high), "low": ends(it.low),
            })
        });
        let head = json!({
            "format": 1, "file": self.capture.file(), "kind": self.format(), "truncated": self.extent.truncated,
            "start": self.time(self.extent.start), "end": self.time(self.extent.end),
            "sample_period": self.capture.sample_period().seconds(),
            "signals": signals.collect::<Json>(), "pwm": pwm.collect::<Json>(),
        })
        .to_string();
        // The transfers are written as they are read, so the object is closed by hand.
        write!(out, "{},\"transfers\":[", &head[..head.len() - 1])?;
        let mut separator = "";
        self.transfers(|message, access| {
            let transfer = json!({
                "time": self.time(message.start), "address": message.address, "read": message.read, "data": message.data,
                "nack": message.refused, "ending": format!("{:?}", message.ending).to_lowercase(), "register": access,
            });
            write!(out, "{}\n{transfer}", std::mem::replace(&mut separator, ","))
        })?;
        writeln!(out, "]}}")?;
        Ok(out.flush()?)
    }

    /// Returns how many transfers and spikes there were.
    fn transfers(
        &self,
        mut each: impl FnMut(&Message, Option<Access<'_>>) -> io::Result<()>,
    ) -> Result<(u64, u64), TraceError> {
        let Some([mut scl, mut sda]) = self.bus.clone() else { return Ok((0, 0)) };
        let mut views: Vec<_> = self.specs.iter().map(|spec| RegisterView::new(spec)).collect();
        let (mut decoder, mut count, mut written) = (I2cDecoder::default(), 0, Ok(()));
        let mut show = |message: &Message| {
            count += 1;
            if written.is_ok() {
                written = each(message, views.iter_mut().find_map(|view| view.access(message)));
            }
        };
        self.capture.play(&[scl.probe, sda.probe], |instant| {
            let (scl, sda) = (scl.read(instant.values[0], Some(true)), sda.read(instant.values[1], Some(true)));
            decoder.feed(instant.at, scl, sda, &mut show);
        })?;
        decoder.finish(self.extent.end, &mut show);
        written?;
        Ok((count, decoder.spikes()))
    }

    fn time(&self, at: Nanos) -> f64 {
        self.capture.origin() + at.seconds()
    }

    fn format(&self) -> &'static str {
        match self.capture.format() {
            Format::Vcd => "VCD",
            Format::Fst => "FST",
            Format::Sigrok => "sigrok",
            _ => "table",
        }
    }
}

fn measure(capture: &Capture, mut wires: Vec<Wire>) -> Result<Vec<(String, PulseStatistics)>, TraceError> {
    let mut statistics = vec![PulseStatistics::default(); wires.len()];
    if !wires.is_empty() {
        capture.play(&wires.iter().map(|wire| wire.probe).collect::<Vec<_>>(), |instant| {
            for &index in instant.changed {
                statistics[index].feed(instant.at, wires[index].read(instant.values[index], None));
            }
        })?;
    }
    Ok(wires.into_iter().map(|wire| wire.name).zip(statistics).collect())
}

fn kind(signal: &Signal) -> &'static str {
    match signal.kind {
        Kind::Logic => "logic",
        Kind::Vector { .. } => "vector",
        Kind::Analog => "analog",
        Kind::Other => "other",
    }
}

fn range(range: Interval, scale: f64, unit: Unit) -> String {
    let [low, high] = [range.lo, range.hi].map(|end| Quantity::new(end * scale, unit).to_string());
    if low == high { low } else { format!("{low} to {high}") }
}
