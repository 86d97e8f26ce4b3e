//! A child process that takes everything it started with it when it goes.

use std::io;
use std::process::{Child, Command};

/// A program and its descendants. They end when this is dropped, and when ledproof ends in any way.
///
/// On Unix they share a process group with a guard: a shell that waits for a pipe from ledproof to close, and then
/// kills its own group. The kernel closes that pipe even on SIGKILL, so no signal handler is needed.
pub(super) struct Group {
    pub(super) child: Child,
    #[cfg(unix)]
    guard: Child,
}

impl Group {
    #[cfg(unix)]
    pub(super) fn spawn(command: &mut Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut guard = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0", "ledproof-guard"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        match command.process_group(guard.id().cast_signed()).spawn() {
            Ok(child) => Ok(Self { child, guard }),
            Err(error) => {
                _ = guard.wait();
                Err(error)
            }
        }
    }

    #[cfg(not(unix))]
    pub(super) fn spawn(command: &mut Command) -> io::Result<Self> {
        Ok(Self { child: command.spawn()? })
    }

    pub(super) fn kill(&mut self) {
        // Waiting closes the guard's input first.
        #[cfg(unix)]
        let _ = self.guard.wait();
        // The program itself may have left the group.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}
