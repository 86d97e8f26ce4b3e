//! I²C, PWM and analog levels, on waveforms drawn here.

use std::collections::BTreeMap;
use std::fmt::Write;

use ledproof::trace::Decoding;
use ledproof_adapters::capture::{Capture, EdgeSurvey, Ending, I2cDecoder, Message, Rest, Slicer, Thresholds, Timing};
use ledproof_oracle::Nanos;
use ledproof_spec::{Interval, Spec};
use serde_json::{Value as Json, json};

use crate::decode_formats::open;

/// A waveform in nanoseconds, with the times of its bus.
#[derive(Clone)]
pub struct Wave {
    pub now: u64,
    pub low: u64,
    pub high: u64,
    pub hold: u64,
    pub start_hold: u64,
    pub stop_setup: u64,
    pub free: u64,
    /// Replaces the hold time in the first bit of each byte.
    pub first_setup: Option<u64>,
    changes: BTreeMap<u64, BTreeMap<&'static str, f64>>,
}

impl Wave {
    pub fn new(levels: &[(&'static str, f64)]) -> Self {
        let changes = [(0, levels.iter().copied().collect())].into();
        Self {
            now: 0,
            low: 1500,
            high: 1100,
            hold: 300,
            start_hold: 700,
            stop_setup: 800,
            free: 2000,
            first_setup: None,
            changes,
        }
    }

    pub fn with_bus(levels: &[(&'static str, f64)]) -> Self {
        Self::new(&[levels, &[("scl", 1.0), ("sda", 1.0)]].concat())
    }

    pub fn wait(&mut self, time: u64) -> &mut Self {
        self.now += time;
        self
    }

    pub fn set(&mut self, name: &'static str, value: f64) -> &mut Self {
        self.changes.entry(self.now).or_default().insert(name, value);
        self
    }

    pub fn pulses(&mut self, name: &'static str, count: u64, high: u64, low: u64) -> &mut Self {
        (0..count).fold(self, |wave, _| wave.set(name, 1.0).wait(high).set(name, 0.0).wait(low))
    }

    pub fn start(&mut self) -> &mut Self {
        let (free, start_hold) = (self.free, self.start_hold);
        self.wait(free).set("sda", 0.0).wait(start_hold).set("scl", 0.0)
    }

    fn rise(&mut self, sda: bool) -> &mut Self {
        let (hold, low) = (self.hold, self.low);
        self.wait(hold).set("sda", f64::from(sda)).wait(low - hold).set("scl", 1.0)
    }

    pub fn restart(&mut self) -> &mut Self {
        self.rise(true).start()
    }

    pub fn byte(&mut self, byte: u8, acknowledged: bool) -> &mut Self {
        let (bits, high) = ((0..8).rev().map(|bit| byte >> bit & 1 == 1).chain([!acknowledged]), self.high);
        let usual = self.hold;
        self.hold = self.first_setup.map_or(usual, |setup| self.low - setup);
        for bit in bits {
            self.rise(bit).wait(high).set("scl", 0.0).hold = usual;
        }
        self
    }

    pub fn stop(&mut self) -> &mut Self {
        let stop_setup = self.stop_setup;
        self.rise(false).wait(stop_setup).set("sda", 1.0)
    }

    pub fn write(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        bytes.iter().fold(self.start().byte(address << 1, true), |wave, byte| wave.byte(*byte, true)).stop()
    }

    pub fn read(&mut self, address: u8, register: u8, value: u8) -> &mut Self {
        self.start().byte(address << 1, true).byte(register, true);
        self.restart().byte(address << 1 | 1, true).byte(value, false).stop()
    }

    /// A signal is a wire unless it has a value other than 0 and 1.
    pub fn vcd(&self) -> String {
        let all = || self.changes.values().flatten();
        let is_real: BTreeMap<_, _> = (self.changes[&0].keys())
            .map(|name| (name, all().any(|(other, value)| other == name && ![0.0, 1.0].contains(value))))
            .collect();
        let mut text = "$timescale 1 ns $end\n".to_owned();
        for (name, is_real) in &is_real {
            writeln!(text, "$var {} {name} {name} $end", if *is_real { "real 64" } else { "wire 1" }).unwrap();
        }
        text += "$enddefinitions $end\n";
        for (at, changes) in &self.changes {
            writeln!(text, "#{at}").unwrap();
            for (name, value) in changes {
                text += &if is_real[name] { format!("r{value} {name}\n") } else { format!("{value}{name}\n") };
            }
        }
        text + &format!("#{}\n", self.now)
    }

    /// The waveform as if the recording had begun at `start`.
    pub fn opening_at(&self, start: u64) -> Self {
        let mut changes = BTreeMap::<_, BTreeMap<_, _>>::new();
        for (at, values) in &self.changes {
            changes.entry(at.saturating_sub(start)).or_default().extend(values);
        }
        Self { changes, now: self.now - start, ..*self }
    }
}

fn messages(wave: &Wave) -> Vec<Message> {
    let capture = open(wave.vcd());
    let (mut decoder, mut messages) = (I2cDecoder::default(), Vec::new());
    let mut keep = |message: &Message| messages.push(message.clone());
    let probes = ["scl", "sda"].map(|name| capture.find(name)[0].1);
    let extent = capture.play(&probes, |it| decoder.feed(it.at, it.values[0].level(), it.values[1].level(), &mut keep));
    decoder.finish(extent.unwrap().end, &mut keep);
    messages
}

pub fn decoded(capture: &Capture, i2c: Option<[&str; 2]>, pwm: &[&str]) -> Json {
    let (specs, mut json) = ([Spec::bundled("sc5012").unwrap()], Vec::new());
    let pwm: Vec<_> = pwm.iter().map(|name| (*name).to_owned()).collect();
    Decoding::new(capture, i2c, &pwm, &specs).unwrap().write_json(&mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
}

#[test]
fn each_start_gives_a_message_with_its_refusals_and_its_ending() {
    let mut wave = Wave::with_bus(&[]);
    wave.read(0x50, 0x12, 0xA5).start().byte(0x20, false).stop();
    wave.start().byte(0x22, true).byte(7, false).stop().start().byte(0x24, true).byte(9, true).wait(100);
    let seen: Vec<_> =
        messages(&wave).into_iter().map(|it| (it.address, it.read, it.data, it.refused, it.ending)).collect();
    let expected = [
        (0x50, false, vec![0x12], None, Ending::Restart),
        (0x50, true, vec![0xA5], None, Ending::Stop),
        (0x10, false, vec![], Some(0), Ending::Stop),
        (0x11, false, vec![7], Some(1), Ending::Stop),
        (0x12, false, vec![9], None, Ending::Cut),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn each_time_of_the_bus_is_measured_and_a_stretched_clock_changes_none() {
    let mut wave = Wave::with_bus(&[]);
    wave.write(0x2F, &[]).start().byte(0x5E, true).wait(1_000_000).byte(0xAA, true).stop();
    let [period, low, high, start_hold, data_setup, data_hold, stop_setup, bus_free] =
        [2600, 1500, 1100, 700, 1200, 300, 800, 2000].map(|time| Some(Nanos(time)));
    let expected =
        Timing { period, low, high, start_hold, data_setup, data_hold, stop_setup, bus_free, idle: bus_free };
    assert_eq!(messages(&wave)[1].timing, expected);
    assert_eq!(messages(&wave)[0].timing.bus_free, None);
}

#[test]
fn both_lines_may_change_in_one_sample() {
    for (hold, start_hold) in [(0, 700), (1500, 700), (300, 0)] {
        let mut wave = Wave::with_bus(&[]);
        wave.write(1, &[]);
        (wave.hold, wave.start_hold) = (hold, start_hold);
        assert_eq!(messages(wave.write(0x55, &[0xAA, 0x0F]))[1].data, [0xAA, 0x0F]);
    }
}

#[test]
fn a_spike_of_50_ns_is_no_clock() {
    let data = |width| {
        let mut wave = Wave::with_bus(&[]);
        wave.start().byte(0x20, true).wait(100).pulses("scl", 1, width, 0).byte(0xF0, true).stop();
        messages(&wave)[0].data[0]
    };
    assert_eq!((data(50), data(51)), (0xF0, 0x78));
}

#[test]
fn a_capture_that_opens_inside_a_transfer_gives_the_next() {
    let mut wave = Wave::with_bus(&[]);
    let first_end = wave.write(0x55, &[0x33]).now;
    wave.write(0x2F, &[1]);
    for start in (2000..first_end).step_by(250) {
        assert_eq!(
            messages(&wave.opening_at(start)).iter().map(|it| it.address).collect::<Vec<_>>(),
            [0x2F],
            "{start}"
        );
    }
}

#[test]
fn transfers_to_a_known_chip_are_shown_by_register_and_field() {
    let mut wave = Wave::with_bus(&[]);
    wave.write(0x2F, &[0x03, 0x02]).write(0x2F, &[0x09]).write(0x50, &[0x01]);
    wave.start().byte(0x5F, true).byte(0x85, false).stop();
    let transfers = &decoded(&open(wave.vcd()), None, &[])["transfers"];
    assert_eq!(transfers[0]["register"]["fields"], json!({ "duty_code[9:8]": 2 }));
    assert_eq!(transfers[2]["register"], Json::Null);
    assert_eq!(transfers[3]["register"]["name"], "fade_options");
    assert_eq!(transfers[3]["register"]["fields"], json!({ "fade_en": 1, "fade_type": 0, "step_mul": 5 }));
}

#[test]
fn pwm_is_measured_over_whole_periods_only() {
    let mut wave = Wave::new(&[("pwm", 1.0)]);
    wave.pulses("pwm", 1, 10, 700).pulses("pwm", 2, 250, 750).pulses("pwm", 1, 1000, 1000).pulses("pwm", 1, 500, 1);
    let pwm = &decoded(&open(wave.vcd()), None, &[])["pwm"][0];
    assert_eq!((&pwm["periods"], &pwm["mean_frequency"]), (&json!(3), &json!(750e3)));
    assert_eq!(pwm["duty"], json!({ "min": 0.25, "max": 0.5 }));
    assert_eq!(pwm["high"], json!({ "min": 250e-9, "max": 1e-6 }));
    assert_eq!(pwm["low"], json!({ "min": 700e-9, "max": 1e-6 }));
}

/// The levels and the rests of voltages sampled each microsecond, on a pin with thresholds of 0.4 V and 1.2 V.
fn sliced(samples: &[f64]) -> (Vec<bool>, Vec<f64>) {
    let (thresholds, period) =
        (Thresholds { low: 0.4, high: 1.2, rating: Interval::new(-0.3, 6.0), accuracy: 0.05 }, Nanos(1000));
    let timed = || (0..).map(Nanos::micros).zip(samples.iter().copied());
    let mut survey = EdgeSurvey::new(thresholds, period);
    timed().for_each(|(at, volts)| survey.feed(at, volts));
    let mut slicer = Slicer::new(thresholds, period, survey.slowest_edge(Nanos::micros(samples.len() as u64 - 1)));
    let (mut levels, mut rests) = (Vec::new(), Vec::new());
    for (at, volts) in timed() {
        let is_plain = |rest: &Rest| rest.level.is_some() && (-0.35..6.05).contains(&rest.volts);
        rests.extend(slicer.rest(at).filter(|rest| !is_plain(rest)).map(|rest| (rest.volts * 10.0).round() / 10.0));
        levels.extend(slicer.feed(at, volts));
    }
    levels.dedup();
    (levels, rests)
}

#[test]
fn ringing_and_slow_edges_make_one_edge_and_no_rest() {
    assert_eq!(sliced(&[0.0, 7.0, 0.9, 4.0, 3.3, 3.3, -1.0, 0.8, -0.2, 0.0]), (vec![false, true, false], vec![]));
    let noise = |index: i32| f64::from(index * 7 % 5 - 2) * 0.02;
    let charging: Vec<_> = (0..3000).map(|time| 1.8 * (1.0 - (-f64::from(time) / 500.0).exp()) + noise(time)).collect();
    assert_eq!(sliced(&charging), (vec![false, true], vec![]));
    for cut in (100..600).step_by(20) {
        assert_eq!((sliced(&charging[cut..]).1, sliced(&charging[..cut]).1), (vec![], vec![]), "{cut}");
    }
}

#[test]
fn a_voltage_that_stays_between_the_thresholds_or_beyond_the_rating_is_a_rest() {
    let staying = |volts, then| sliced(&[&[0.0; 5][..], &[volts; 20], &[then; 5]].concat()).1;
    assert_eq!([staying(0.9, 0.0), staying(0.9, 3.3), staying(0.5, 0.5)], [[0.9], [0.9], [0.5]]);
    assert_eq!([staying(6.5, 0.0), staying(-0.5, 0.0)], [[6.5], [-0.5]]);
    assert!([0.44, 1.16, 6.04, -0.34].iter().all(|volts| staying(*volts, 0.0).is_empty()));
}
