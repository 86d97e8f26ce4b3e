//! A Rust driver in this process.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use ledproof_oracle::{Nanos, Transfer};

use super::bench::Bench;
use super::calls::Calls;
use super::hal::{Answer, Claims, Firmware, Port, Request, Running, Wiring};
use super::halt::Halt;
use super::traits::Host;

/// A [`Driver`](super::hal::Driver) as a host. A panic is a crash, and a loop that uses a peripheral is ended; a loop
/// that uses none can only be ended in a process of its own.
pub struct InProcess {
    firmware: Firmware,
    running: Option<(Running, Rc<Socket>)>,
}

/// Where the peripherals find the bench. Between requests it holds a stand-in, which a driver's `Drop` may use.
struct Socket(RefCell<(Bench, Calls)>);

impl InProcess {
    pub fn new(firmware: impl Into<Firmware>) -> Self {
        Self { firmware: firmware.into(), running: None }
    }

    fn run<T: Default>(
        &mut self,
        bench: &mut Bench,
        due: Nanos,
        work: impl FnOnce(&mut Running) -> T,
    ) -> Result<T, Halt> {
        let Some((running, socket)) = &mut self.running else { return Ok(T::default()) };
        socket.lend(bench, Calls::new(&self.firmware.claims, due), || work(running))
    }
}

impl Host for InProcess {
    fn claims(&self) -> &Claims {
        &self.firmware.claims
    }

    fn boot(&mut self, bench: &mut Bench) -> Result<(), Halt> {
        let calls = || Calls::new(&self.firmware.claims, Nanos::ZERO);
        let socket = match self.running.take() {
            Some((_, socket)) => socket,
            None => Rc::new(Socket(RefCell::new((bench.stand_in(), calls())))),
        };
        let running = socket.lend(bench, calls(), || self.firmware.boot(&Wiring(socket.clone())))?;
        self.running = Some((running, socket));
        Ok(())
    }

    fn request(&mut self, bench: &mut Bench, request: Request) -> Result<Answer, Halt> {
        Ok(self.run(bench, bench.now(), |running| Some(running.request(request)))?.unwrap_or(Answer::Error))
    }

    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> Result<(), Halt> {
        self.run(bench, until, |running| running.idle(until.0))
    }

    fn default_cases(&self) -> u64 {
        400
    }
}

impl Socket {
    fn lend<T>(&self, bench: &mut Bench, calls: Calls, work: impl FnOnce() -> T) -> Result<T, Halt> {
        let mut swap = |calls| {
            let held = &mut *self.0.borrow_mut();
            std::mem::swap(&mut held.0, bench);
            held.1 = calls;
        };
        swap(calls);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        swap(Calls::new(&Claims::default(), Nanos::NEVER));
        outcome.map_err(|payload| match payload.downcast::<Halt>() {
            Ok(halt) => *halt,
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                Halt::Crashed(format!("panicked: {}", text.unwrap_or("with no message")))
            }
        })
    }

    /// The traits have no way to stop a driver, so a halt unwinds through it.
    fn call<T: Default>(&self, call: impl FnOnce(&mut Calls, &mut Bench) -> Result<T, Halt>) -> T {
        let (bench, calls) = &mut *self.0.borrow_mut();
        match call(calls, bench) {
            Ok(value) => value,
            Err(_) if std::thread::panicking() => T::default(),
            Err(halt) => resume_unwind(Box::new(halt)),
        }
    }
}

impl Port for Socket {
    fn set(&self, pin: &str, high: bool) {
        self.call(|calls, bench| calls.set(bench, pin, high));
    }

    fn pwm(&self, pin: &str, period: u64, high: u64) {
        self.call(|calls, bench| calls.pwm(bench, pin, Nanos(period), Nanos(high)));
    }

    fn get(&self, pin: &str) -> bool {
        self.call(|calls, bench| calls.get(bench, pin))
    }

    fn transfer(&self, address: u8, bit: u64, write: &[u8], read: &mut [u8]) -> bool {
        let transfer = Transfer { address, write: write.into(), read: read.len(), bit: Nanos(bit) };
        self.call(|calls, bench| calls.transfer(bench, &transfer)).map(|bytes| read.copy_from_slice(&bytes)).is_some()
    }

    fn delay(&self, time: u64) {
        self.call(|calls, bench| calls.delay(bench, Nanos(time)));
    }

    fn now(&self) -> u64 {
        self.0.borrow().0.now().0
    }
}
