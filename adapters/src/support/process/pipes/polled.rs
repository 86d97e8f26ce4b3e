//! Both pipes on the caller's own thread. Firmware waits for thousands of answers, and a hand-over to another thread
//! costs as much as the pipe does.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::process::{ChildStdin, ChildStdout};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};

pub struct Pipes {
    input: Option<ChildStdin>,
    /// What the input has had no room for yet.
    unsent: VecDeque<u8>,
    output: ChildStdout,
}

impl Pipes {
    pub fn new(input: ChildStdin, output: ChildStdout) -> io::Result<Self> {
        rustix::io::ioctl_fionbio(&input, true)?;
        Ok(Self { input: Some(input), unsent: VecDeque::new(), output })
    }

    /// Never waits. What does not fit goes out during [`receive`](Self::receive).
    pub fn send(&mut self, text: String) {
        self.unsent.extend(text.into_bytes());
        self.flush();
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits up to `limit` for output, and adds any to `unread`. Returns whether the output is still open.
    pub fn receive(&mut self, limit: Duration, unread: &mut VecDeque<u8>) -> bool {
        let mut pipes = vec![PollFd::new(&self.output, PollFlags::IN)];
        pipes.extend(self.input.iter().filter(|_| !self.unsent.is_empty()).map(|it| PollFd::new(it, PollFlags::OUT)));
        // A signal ends the wait early, which the caller allows for.
        let has_output =
            poll(&mut pipes, Timespec::try_from(limit).ok().as_ref()).is_ok() && !pipes[0].revents().is_empty();
        self.flush();
        if !has_output {
            return true;
        }
        let mut chunk = [0; 8192];
        match self.output.read(&mut chunk) {
            Ok(length) => {
                unread.extend(&chunk[..length]);
                length > 0
            }
            Err(error) => error.kind() == ErrorKind::Interrupted,
        }
    }

    fn flush(&mut self) {
        while !self.unsent.is_empty() {
            match self.input.as_mut().map(|input| input.write(self.unsent.as_slices().0)) {
                Some(Ok(length)) => drop(self.unsent.drain(..length)),
                Some(Err(error)) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => return,
                // The program has gone, which its output will show.
                _ => self.unsent.clear(),
            }
        }
    }
}
