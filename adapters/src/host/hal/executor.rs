//! Futures on virtual time.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::pin;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};

use super::port::Port;

thread_local! {
    /// The sleeps that the last poll left pending.
    static ALARMS: Cell<Vec<Alarm>> = const { Cell::new(Vec::new()) };
}

struct Alarm {
    port: Rc<dyn Port>,
    due: u64,
    waker: Waker,
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs an async driver's method to its end. Whenever all of it is waiting, the clock jumps to the nearest deadline,
/// so delays that are joined or raced overlap as they would on an MCU.
///
/// # Panics
/// If the future waits for something other than a [`Wiring`](super::Wiring)'s peripherals, which would be for ever.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let woken = Arc::new(Woken(AtomicBool::new(false)));
    let (waker, mut future) = (Waker::from(woken.clone()), pin!(future));
    ALARMS.take();
    loop {
        let poll = future.as_mut().poll(&mut Context::from_waker(&waker));
        let alarms = ALARMS.take();
        if let Poll::Ready(output) = poll {
            return output;
        }
        if !woken.0.load(Ordering::Relaxed) {
            let next = alarms.iter().min_by_key(|alarm| alarm.due).expect("the driver waits for what cannot happen");
            next.port.delay(next.due.saturating_sub(next.port.now()));
        }
        // A sleep that is not due yet sets its alarm again when it is polled.
        alarms.into_iter().for_each(|alarm| alarm.waker.wake());
        woken.0.store(false, Ordering::Relaxed);
    }
}

pub(super) async fn sleep_until(port: &Rc<dyn Port>, due: u64) {
    poll_fn(|context| {
        if port.now() >= due {
            return Poll::Ready(());
        }
        let mut alarms = ALARMS.take();
        alarms.push(Alarm { port: port.clone(), due, waker: context.waker().clone() });
        ALARMS.set(alarms);
        Poll::Pending
    })
    .await;
}
