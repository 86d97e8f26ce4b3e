//! Keeps other runs off a rig's devices, and turns Ctrl-C into an error while they are open.

use std::ffi::c_int;
use std::fs::{self, File, TryLockError};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{env, io};

use crc::{CRC_64_XZ, Crc};
use signal_hook::consts::signal;
use signal_hook::flag;

use super::error::RigError;

#[cfg(unix)]
const SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM];

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// While this is set, a signal ends the process as it would have.
static ALL_CLOSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// How many guards there are; `None` until the first has set up the handlers.
static GUARDS: Mutex<Option<usize>> = Mutex::new(None);

pub(super) struct Guard {
    _locks: Vec<File>,
}

impl Guard {
    pub fn take(devices: impl IntoIterator<Item = String>) -> Result<Self, RigError> {
        let locks = devices.into_iter().map(lock).collect::<Result<_, _>>()?;
        let mut guards = GUARDS.lock().unwrap_or_else(PoisonError::into_inner);
        if guards.is_none() {
            catch_signals().map_err(|cause| RigError::Lock { what: "the signals".to_owned(), cause })?;
        }
        *guards.get_or_insert(0) += 1;
        ALL_CLOSED.store(false, Ordering::SeqCst);
        Ok(Self { _locks: locks })
    }

    /// Once interrupted, a process stays so: its next test must not switch the board on again.
    pub fn check(&self) -> Result<(), RigError> {
        if INTERRUPTED.load(Ordering::SeqCst) { Err(RigError::Interrupted) } else { Ok(()) }
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        if let Some(guards) = GUARDS.lock().unwrap_or_else(PoisonError::into_inner).as_mut() {
            *guards -= 1;
            ALL_CLOSED.store(*guards == 0, Ordering::SeqCst);
        }
    }
}

fn catch_signals() -> io::Result<()> {
    SIGNALS.iter().try_for_each(|signal| {
        flag::register_conditional_default(*signal, ALL_CLOSED.clone())?;
        flag::register(*signal, INTERRUPTED.clone()).map(drop)
    })
}

/// The system lets go of it however the process ends.
fn lock(device: String) -> Result<File, RigError> {
    // A link such as /dev/serial/by-id/... is the same device as its target.
    let name = fs::canonicalize(&device).map_or(device.to_lowercase(), |path| path.to_string_lossy().into_owned());
    let key = Crc::<u64>::new(&CRC_64_XZ).checksum(name.as_bytes());
    let path = env::temp_dir().join(format!("ledproof-rig-{key:016x}.lock"));
    // Another user's file can be locked, but not written.
    let file = match File::create_new(&path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => File::open(&path),
        created => created,
    };
    match file.map_err(TryLockError::Error).and_then(|file| file.try_lock().map(|()| file)) {
        Ok(file) => Ok(file),
        Err(TryLockError::WouldBlock) => Err(RigError::InUse(device)),
        Err(TryLockError::Error(cause)) => Err(RigError::Lock { what: device, cause }),
    }
}
