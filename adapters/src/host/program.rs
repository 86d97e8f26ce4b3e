//! A driver in a process of its own, which sends each call to a peripheral as a line. `docs/firmware.md` lists them.

use std::fmt::Write;
use std::str::SplitAsciiWhitespace;
use std::time::Duration;

use ledproof_oracle::{Nanos, Transfer};
use ledproof_spec::text::printable;

use super::bench::Bench;
use super::calls::Calls;
use super::hal::{Answer, Claims, Request};
use super::halt::{Halt, Hang};
use super::traits::Host;
use crate::support::error::AdapterError;
use crate::support::process::{DEFAULT_TIMEOUT, Failure, Process, ProcessError};

/// A longer transfer would not fit on a line.
const MOST_BYTES: usize = 256;

#[derive(Debug, thiserror::Error)]
enum ProgramError {
    #[error("the program said `{}` where `host 1` and its claims were due: is it a driver for ledproof?", printable(.0))]
    Greeting(String),
    #[error("{0}\na host speaks first, with `host 1`; a model of the chip goes to --device")]
    NoGreeting(ProcessError),
    #[error("the driver sent `{}`, which is not a call that ledproof takes", printable(.0))]
    Call(String),
}

type Spawn = Box<dyn Fn(Duration) -> Result<Process, ProcessError>>;

/// Each case gets a new process, so that it starts with its static variables as they are after a reset.
pub(crate) struct Program {
    spawn: Spawn,
    timeout: Duration,
    process: Process,
    used: bool,
    claims: Claims,
}

impl Program {
    pub fn open(spawn: Spawn, timeout: Duration) -> Result<Self, AdapterError> {
        let (process, claims) = start(&spawn, timeout)?;
        Ok(Self { spawn, timeout, process, used: false, claims })
    }

    /// Sends a command, and serves the calls that it leads to.
    fn command(&mut self, bench: &mut Bench, command: impl std::fmt::Display, due: Nanos) -> Result<Answer, Halt> {
        let mut calls = Calls::new(&self.claims, due);
        self.process.write(format!("{} {command}\n", bench.now().0));
        loop {
            self.process.restart_timeout();
            let line = self.process.read_line().map_err(blame)?;
            let served = match Call::parse(&line).ok_or_else(|| AdapterError::new(ProgramError::Call(line.clone()))) {
                Ok(Call::Answer(answer)) => return Ok(answer),
                Ok(call) => call.serve(&mut calls, bench),
                Err(error) => Err(error.into()),
            };
            match served {
                Ok(Some(reply)) => self.process.write(format!("{} {reply}\n", bench.now().0)),
                Ok(None) => {}
                Err(halt) => {
                    self.process.fail(Failure::Closed);
                    return Err(halt);
                }
            }
        }
    }
}

fn start(spawn: &Spawn, timeout: Duration) -> Result<(Process, Claims), AdapterError> {
    // A short timeout is for finding endless loops quickly, and not for a start on a busy machine.
    let mut process = spawn(timeout.max(DEFAULT_TIMEOUT))?;
    let greeting = process.read_line().map_err(|error| match error.failure {
        Failure::Silent(_) => AdapterError::new(ProgramError::NoGreeting(error)),
        _ => error.into(),
    })?;
    process.set_timeout(timeout);
    Ok((process, parse_claims(&greeting).ok_or_else(|| AdapterError::new(ProgramError::Greeting(greeting)))?))
}

/// Once it has greeted us, a program that ends or falls silent does so in the firmware.
fn blame(error: ProcessError) -> Halt {
    let last_words = error.tail.lines().filter(|line| !line.trim().is_empty()).collect::<Vec<_>>();
    let last_words = last_words[last_words.len().saturating_sub(3)..].join(" / ");
    match error.failure {
        Failure::Ended(status) if last_words.is_empty() => Halt::Crashed(format!("ended ({status})")),
        Failure::Ended(status) => Halt::Crashed(format!("ended ({status}): {last_words}")),
        Failure::Silent(time) => Hang::Spinning(time).into(),
        _ => AdapterError::from(error).into(),
    }
}

impl Host for Program {
    fn claims(&self) -> &Claims {
        &self.claims
    }

    fn boot(&mut self, bench: &mut Bench) -> Result<(), Halt> {
        if std::mem::replace(&mut self.used, true) {
            self.process.write("0 quit\n".to_owned());
            self.process = start(&self.spawn, self.timeout)?.0;
        }
        self.command(bench, "boot", Nanos::ZERO).map(drop)
    }

    fn request(&mut self, bench: &mut Bench, request: Request) -> Result<Answer, Halt> {
        self.command(bench, request, bench.now())
    }

    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> Result<(), Halt> {
        self.command(bench, format_args!("idle {}", until.0), until).map(drop)
    }

    fn default_cases(&self) -> u64 {
        200
    }
}

fn parse_claims(line: &str) -> Option<Claims> {
    let mut words = line
        .strip_prefix("host 1 ")
        .or(line.strip_prefix("host 1").filter(|it| it.is_empty()))?
        .split_ascii_whitespace();
    let mut claims = Claims::default();
    while let Some(word) = words.next() {
        match word {
            "on" => claims.on = true,
            "off" => claims.off = true,
            "service" => claims.service = true,
            "idle" => claims.background = true,
            "recovers" => claims.recovers = true,
            "levels" => claims.levels = number(&mut words)?,
            "settle" => claims.settle = Duration::from_nanos(number(&mut words)?),
            "longest-request" => claims.longest_request = Duration::from_nanos(number(&mut words)?),
            "full-scale" => claims.full_scale = number(&mut words).filter(|share| (0.0..=1.0).contains(share))?,
            _ => return None,
        }
    }
    Some(claims)
}

fn number<T: std::str::FromStr>(words: &mut SplitAsciiWhitespace) -> Option<T> {
    words.next()?.parse().ok()
}

enum Call<'a> {
    Set(&'a str, bool),
    Pwm(&'a str, Nanos, Nanos),
    Get(&'a str),
    Transfer(Transfer),
    Delay(Nanos),
    Answer(Answer),
}

impl<'a> Call<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let words = &mut line.split_ascii_whitespace();
        let call = match words.next()? {
            "set" => Self::Set(words.next()?, number::<u8>(words)? != 0),
            "pwm" => Self::Pwm(words.next()?, Nanos(number(words)?), Nanos(number(words)?)),
            "get" => Self::Get(words.next()?),
            "i2c" => Self::Transfer(Transfer {
                address: number(words).filter(|address| *address < 0x80)?,
                bit: Nanos(number(words).filter(|bit| (1..=1_000_000_000).contains(bit))?),
                read: number(words).filter(|count| *count <= MOST_BYTES)?,
                write: words.map(|byte| byte.parse().ok()).collect::<Option<_>>()?,
            }),
            "delay" => Self::Delay(Nanos(number(words)?)),
            "done" => Self::Answer(Answer::Done),
            "error" => Self::Answer(Answer::Error),
            "fault" => Self::Answer(Answer::Fault),
            _ => return None,
        };
        words.next().is_none().then_some(call)
    }

    /// Returns the reply, if the call has one.
    fn serve(self, calls: &mut Calls, bench: &mut Bench) -> Result<Option<String>, Halt> {
        match self {
            Self::Set(pin, high) => calls.set(bench, pin, high).map(|()| None),
            Self::Pwm(pin, period, high) => calls.pwm(bench, pin, period, high).map(|()| None),
            Self::Delay(time) => calls.delay(bench, time).map(|()| None),
            Self::Get(pin) => calls.get(bench, pin).map(|high| Some(u8::from(high).to_string())),
            Self::Transfer(transfer) => calls.transfer(bench, &transfer).map(|read| {
                let mut reply = u8::from(read.is_some()).to_string();
                read.iter().flatten().for_each(|byte| _ = write!(reply, " {byte}"));
                Some(reply)
            }),
            Self::Answer(_) => Ok(None),
        }
    }
}
