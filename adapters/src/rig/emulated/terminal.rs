//! The emulated Uno's UART, on a pseudo-terminal.

use std::thread::JoinHandle;

use super::shared::Shared;
use crate::rig::error::LinkError;

/// The path to open, and the thread that serves it.
#[cfg(unix)]
pub(super) fn serve(shared: Shared) -> Result<(String, JoinHandle<()>), LinkError> {
    use std::io::{Read, Write};

    use ledproof_oracle::Nanos;
    use serialport::{SerialPort, TTYPort};

    use crate::rig::roles::Mishap;

    /// Longer than any batch.
    const PATIENCE: Nanos = Nanos::millis(2_000);

    let (mut ours, theirs) = TTYPort::pair().map_err(LinkError::opening("a pseudo-terminal"))?;
    let path = theirs.name().ok_or(LinkError::Unable)?;
    let mut relay = move |shared: &Shared| -> Result<(), LinkError> {
        let mut chunk = [0; 1024];
        let length = ours.read(&mut chunk).unwrap_or(0);
        let mut machine = shared.machine();
        if length == 0 || machine.suffers(Mishap::CutLink) {
            return Ok(());
        }
        machine.tell("send", &chunk[..length]);
        if chunk[length - 1] == b'\n' {
            machine.run(PATIENCE)?;
        }
        let mut sent = std::mem::take(&mut machine.sent);
        if !sent.is_empty() && machine.suffers(Mishap::CorruptReply) {
            machine.board.recover();
            let middle = sent.len() / 2;
            sent[middle] = if sent[middle] == b'0' { b'1' } else { b'0' };
        }
        Ok(ours.write_all(&sent)?)
    };
    let thread = std::thread::spawn(move || {
        // While no end is open, reading ours fails at once.
        let _kept_open = theirs;
        while shared.goes_on() {
            if let Err(failure) = relay(&shared) {
                shared.machine().failure = Some(failure);
                break;
            }
        }
    });
    Ok((path, thread))
}

#[cfg(not(unix))]
pub(super) fn serve(_: Shared) -> Result<(String, JoinHandle<()>), LinkError> {
    Err(LinkError::Unable)
}
