//! The machine, as the threads that serve its links share it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::machine::Machine;

#[derive(Clone)]
pub(super) struct Shared {
    machine: Arc<Mutex<Machine>>,
    is_over: Arc<AtomicBool>,
}

impl Shared {
    pub fn new(machine: Machine) -> Self {
        Self { machine: Arc::new(Mutex::new(machine)), is_over: Arc::default() }
    }

    pub fn machine(&self) -> MutexGuard<'_, Machine> {
        self.machine.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn goes_on(&self) -> bool {
        !self.is_over.load(Ordering::Relaxed)
    }

    /// Asks every thread to return.
    pub fn end(&self) {
        self.is_over.store(true, Ordering::Relaxed);
    }
}
