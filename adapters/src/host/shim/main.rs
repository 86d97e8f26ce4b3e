//! The `main` of a Rust driver that runs as its own process: it turns each call into a line for ledproof.
//!
//! It is built beside a copy of the `hal` folder, with a last line that names the user's file as `mod harness`.

extern crate self as ledproof;

#[allow(dead_code, unused_imports)]
pub mod hal;

use std::cell::{Cell, RefCell};
use std::fmt::Arguments;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::rc::Rc;

use hal::{Answer, Claims, Firmware, Port, Request, Wiring};

/// How much time may pass before the bench is told, in nanoseconds.
const MOST_UNTOLD: u64 = 1_000_000;

unsafe extern "C" {
    safe fn dup2(from: i32, to: i32) -> i32;
}

struct Pipe {
    to_bench: RefCell<BufWriter<File>>,
    now: Cell<u64>,
    untold: Cell<u64>,
}

impl Pipe {
    fn tell_time(&self) {
        if let untold @ 1.. = self.untold.take() {
            self.call(format_args!("delay {untold}"));
        }
    }

    fn call(&self, line: Arguments) {
        self.tell_time();
        writeln!(self.to_bench.borrow_mut(), "{line}").expect("ledproof has gone");
    }

    /// The words of the bench's next line, after the time that it starts with.
    fn receive(&self) -> Vec<String> {
        let mut line = String::new();
        let read = self.to_bench.borrow_mut().flush().and_then(|()| io::stdin().read_line(&mut line));
        let mut words = line.split_whitespace();
        let (Ok(_), Some(Ok(now))) = (read, words.next().map(str::parse)) else { std::process::exit(0) };
        self.now.set(now);
        words.map(str::to_owned).collect()
    }

    fn greet(&self, claims: &Claims) {
        let flags = [
            (claims.on, " on"),
            (claims.off, " off"),
            (claims.service, " service"),
            (claims.background, " idle"),
            (claims.recovers, " recovers"),
        ];
        let flags: String = flags.into_iter().filter_map(|(claimed, word)| claimed.then_some(word)).collect();
        let [settle, longest] =
            [claims.settle, claims.longest_request].map(|time| time.as_nanos().min(u64::MAX.into()));
        let Claims { levels, full_scale, .. } = claims;
        self.call(format_args!(
            "host 1 levels {levels}{flags} settle {settle} longest-request {longest} full-scale {full_scale}"
        ));
    }
}

fn number<T: std::str::FromStr>(word: &str) -> T {
    word.parse().ok().expect("ledproof sends numbers")
}

impl Port for Pipe {
    fn set(&self, pin: &str, high: bool) {
        self.call(format_args!("set {pin} {}", u8::from(high)));
    }

    fn pwm(&self, pin: &str, period: u64, high: u64) {
        self.call(format_args!("pwm {pin} {period} {high}"));
    }

    fn get(&self, pin: &str) -> bool {
        self.call(format_args!("get {pin}"));
        self.receive()[0] == "1"
    }

    fn transfer(&self, address: u8, bit: u64, write: &[u8], read: &mut [u8]) -> bool {
        let bytes: String = write.iter().map(|byte| format!(" {byte}")).collect();
        self.call(format_args!("i2c {address} {bit} {}{bytes}", read.len()));
        let reply = self.receive();
        read.iter_mut().zip(&reply[1..]).for_each(|(place, byte)| *place = number(byte));
        reply[0] == "1"
    }

    fn delay(&self, time: u64) {
        self.now.set(self.now.get() + time);
        self.untold.set(self.untold.get() + time);
        if self.untold.get() >= MOST_UNTOLD {
            self.tell_time();
        }
    }

    fn now(&self) -> u64 {
        self.now.get()
    }
}

fn main() -> io::Result<()> {
    // The driver's own printing must not mix with the calls.
    let to_bench = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    dup2(2, 1);
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    let pipe = Rc::new(Pipe { to_bench: BufWriter::new(to_bench).into(), now: 0.into(), untold: 0.into() });
    let firmware: Firmware = harness::firmware().into();
    pipe.greet(&firmware.claims);
    if pipe.receive()[0] != "boot" {
        return Ok(());
    }
    let (mut running, mut answer) = (firmware.boot(&Wiring(pipe.clone())), Answer::Done);
    loop {
        pipe.call(match answer {
            Answer::Done => format_args!("done"),
            Answer::Error => format_args!("error"),
            Answer::Fault => format_args!("fault"),
        });
        let words = pipe.receive();
        answer = match words[0].as_str() {
            "on" => running.request(Request::On),
            "off" => running.request(Request::Off),
            "level" => running.request(Request::Level(number(&words[1]))),
            "service" => running.request(Request::Service),
            "idle" => {
                running.idle(number(&words[1]));
                Answer::Done
            }
            _ => std::process::exit(0),
        };
    }
}
