//! Which of a driver's methods answers each request.

use std::rc::Rc;
use std::time::Duration;

use super::terms::{Answer, Claims, Request};
use super::wiring::Wiring;

/// How long a main loop that takes no time itself is left before its next turn, in nanoseconds.
const IDLE_TURN: u64 = 100_000;

type Method<D> = Option<Box<dyn Fn(&mut D, u32) -> Answer>>;

/// A driver of type `D`, and the requests that it takes. Any `Err` is [`Answer::Error`].
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use ledproof_adapters::hal::{Driver, Firmware};
///
/// let switch = Driver::new(|wiring| wiring.output("dim")).on(OutputPin::set_high).off(OutputPin::set_low);
/// let firmware: Firmware = switch.into();
/// ```
///
/// Wrap an async method in [`block_on`](super::block_on): `.on(|driver| block_on(driver.on()))`.
#[must_use]
pub struct Driver<D> {
    claims: Claims,
    make: Box<dyn Fn(&Wiring) -> D>,
    on: Method<D>,
    off: Method<D>,
    level: Method<D>,
    service: Method<D>,
    idle: Method<D>,
}

fn answer<T, E>(result: Result<T, E>) -> Answer {
    if result.is_ok() { Answer::Done } else { Answer::Error }
}

impl<D> Driver<D> {
    /// `make` is called at the start of each case.
    pub fn new(make: impl Fn(&Wiring) -> D + 'static) -> Self {
        let (claims, make) = (Claims::default(), Box::new(make));
        Self { claims, make, on: None, off: None, level: None, service: None, idle: None }
    }

    /// Enables the light.
    pub fn on<T, E>(mut self, method: impl Fn(&mut D) -> Result<T, E> + 'static) -> Self {
        self.claims.on = true;
        self.on = Some(Box::new(move |driver, _| answer(method(driver))));
        self
    }

    /// Disables the light.
    pub fn off<T, E>(mut self, method: impl Fn(&mut D) -> Result<T, E> + 'static) -> Self {
        self.claims.off = true;
        self.off = Some(Box::new(move |driver, _| answer(method(driver))));
        self
    }

    /// Levels run from 0, which is dark, to `highest`.
    ///
    /// # Panics
    /// If `highest` is zero.
    pub fn level<L, T, E>(mut self, highest: L, method: impl Fn(&mut D, L) -> Result<T, E> + 'static) -> Self
    where
        L: Into<u32> + TryFrom<u32>,
    {
        self.claims.levels = highest.into();
        assert!(self.claims.levels > 0, "the highest level cannot be 0");
        let call =
            move |driver: &mut D, level| L::try_from(level).map_or(Answer::Error, |it| answer(method(driver, it)));
        self.level = Some(Box::new(call));
        self
    }

    /// `method` returns whether it found a fault.
    pub fn service<E>(mut self, method: impl Fn(&mut D) -> Result<bool, E> + 'static) -> Self {
        self.claims.service = true;
        self.service = Some(Box::new(move |driver, _| match method(driver) {
            Ok(true) => Answer::Fault,
            result => answer(result),
        }));
        self
    }

    /// One turn of the main loop, called again and again between requests: for software PWM, fades and polling.
    pub fn idle(mut self, method: impl Fn(&mut D) + 'static) -> Self {
        self.claims.background = true;
        self.idle = Some(Box::new(move |driver, _| {
            method(driver);
            Answer::Done
        }));
        self
    }

    /// Claims [`Claims::recovers`].
    pub fn recovers(mut self) -> Self {
        self.claims.recovers = true;
        self
    }

    /// Sets [`Claims::settle`].
    pub fn settle(mut self, time: Duration) -> Self {
        self.claims.settle = time;
        self
    }

    /// Sets [`Claims::longest_request`].
    pub fn longest_request(mut self, time: Duration) -> Self {
        self.claims.longest_request = time;
        self
    }

    /// Sets [`Claims::full_scale`].
    pub fn full_scale(mut self, share: f64) -> Self {
        self.claims.full_scale = share;
        self
    }
}

/// A [`Driver`] of any type.
pub struct Firmware {
    pub(crate) claims: Claims,
    boot: Box<dyn Fn(&Wiring) -> Dispatch>,
}

/// Takes a request, or with `None` a turn of the main loop.
type Dispatch = Box<dyn FnMut(Option<Request>) -> Answer>;

impl<D: 'static> From<Driver<D>> for Firmware {
    fn from(driver: Driver<D>) -> Self {
        let (claims, methods) = (driver.claims.clone(), Rc::new(driver));
        let boot = move |wiring: &Wiring| -> Dispatch {
            let (methods, mut driver) = (methods.clone(), (methods.make)(wiring));
            Box::new(move |request| {
                let (method, level) = match request {
                    Some(Request::On) => (&methods.on, 0),
                    Some(Request::Off) => (&methods.off, 0),
                    Some(Request::Level(level)) => (&methods.level, level),
                    Some(Request::Service) => (&methods.service, 0),
                    None => (&methods.idle, 0),
                };
                method.as_ref().map_or(Answer::Error, |method| method(&mut driver, level))
            })
        };
        Self { claims, boot: Box::new(boot) }
    }
}

impl Firmware {
    pub(crate) fn boot(&self, wiring: &Wiring) -> Running {
        Running { dispatch: (self.boot)(wiring), wiring: wiring.clone() }
    }
}

/// A driver that has been made.
pub(crate) struct Running {
    dispatch: Dispatch,
    wiring: Wiring,
}

impl Running {
    pub fn request(&mut self, request: Request) -> Answer {
        (self.dispatch)(Some(request))
    }

    pub fn idle(&mut self, until: u64) {
        let port = &self.wiring.0;
        while port.now() < until {
            let before = port.now();
            (self.dispatch)(None);
            if port.now() == before {
                port.delay(IDLE_TURN.min(until - before));
            }
        }
    }
}
