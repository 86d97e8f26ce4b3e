//! Other programs, kept on a leash: they cannot hang ledproof, flood it, or outlive it.

mod drain;
mod group;
mod pipes;
mod poll;
mod tail;
mod tool;

use std::collections::VecDeque;
use std::io;
use std::process::{Command, ExitStatus, Stdio};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use drain::drain;
use group::Group;
use pipes::Pipes;
use poll::poll;
use tail::{Tail, printable};
pub(crate) use tool::{Tool, ToolError, excerpt};

use super::error::AdapterError;
use super::protocol::error::ProtocolError;
use super::protocol::limits::LONGEST_LINE;
use super::protocol::link::Link;

/// How long a program may keep an answer waiting, unless the user says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// How long a program has to end by itself once its input or output has closed.
const GRACE: Duration = Duration::from_millis(500);

/// A program that broke, with the last of what it said.
#[derive(Debug, thiserror::Error)]
#[error("`{program}` {failure}{}", last_words(.tail))]
pub(crate) struct ProcessError {
    pub program: String,
    pub failure: Failure,
    /// The end of its standard error.
    pub tail: String,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("could not be started: {0}")]
    Start(io::Error),
    #[error("ended before it had answered ({0})")]
    Ended(ExitStatus),
    #[error("closed its output before it had answered")]
    Closed,
    #[error("gave no answer for {0:?} (it must flush its output; a slow program needs a longer timeout)")]
    Silent(Duration),
    #[error("sent a line of more than {LONGEST_LINE} bytes")]
    LongLine,
    #[error("broke the protocol: {0}")]
    Protocol(ProtocolError),
    #[error("gave up: {}", .0.escape_debug())]
    GaveUp(String),
}

fn last_words(tail: &str) -> String {
    let quoted: String = tail.lines().map(|line| format!("\n  | {line}")).collect();
    if quoted.is_empty() { quoted } else { format!("\nthe last that it printed:{quoted}") }
}

/// A running program that is spoken to in lines. A thread keeps the end of its standard error.
pub(crate) struct Process {
    name: String,
    group: Group,
    pipes: Pipes,
    unread: VecDeque<u8>,
    tail: Tail,
    tail_reader: JoinHandle<()>,
    timeout: Duration,
    waiting_since: Instant,
}

impl Process {
    /// Starts `command`, which errors will call `name`.
    pub(crate) fn spawn(name: &str, command: &mut Command, timeout: Duration) -> Result<Self, ProcessError> {
        let name = printable(name);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let unstarted =
            |error| ProcessError { program: name.clone(), failure: Failure::Start(error), tail: String::new() };
        let mut group = Group::spawn(command).map_err(unstarted)?;
        let child = &mut group.child;
        let (Some(stdin), Some(stdout), Some(stderr)) = (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three were piped");
        };

        let pipes = Pipes::new(stdin, stdout).map_err(unstarted)?;
        let tail = Tail::default();
        let shared = tail.clone();
        let tail_reader = thread::spawn(move || {
            drain(stderr, |chunk| {
                shared.push(chunk);
                true
            });
        });

        let (unread, waiting_since) = (VecDeque::new(), Instant::now());
        Ok(Self { name, group, pipes, unread, tail, tail_reader, timeout, waiting_since })
    }

    /// Queues text for the program's input. If it has gone, the next read says so.
    pub(crate) fn write(&mut self, text: String) {
        self.pipes.send(text);
    }

    pub(crate) fn set_timeout(&mut self, timeout: Duration) {
        self.timeout = timeout;
    }

    /// Gives the program its whole timeout again.
    pub(crate) fn restart_timeout(&mut self) {
        self.waiting_since = Instant::now();
    }

    /// The next line of output. After an error the program is gone.
    pub(crate) fn read_line(&mut self) -> Result<String, ProcessError> {
        match self.next_line()? {
            Some(line) => Ok(line),
            None => {
                let failure = self.wait(GRACE).map_or(Failure::Closed, Failure::Ended);
                Err(self.fail(failure))
            }
        }
    }

    /// The next line of output, or `None` at its end.
    fn next_line(&mut self) -> Result<Option<String>, ProcessError> {
        loop {
            let end = self.unread.iter().position(|byte| *byte == b'\n');
            if end.unwrap_or(self.unread.len()) > LONGEST_LINE + 1 {
                return Err(self.fail(Failure::LongLine));
            }
            if let Some(end) = end {
                let line: Vec<u8> = self.unread.drain(..=end).collect();
                return Ok(Some(String::from_utf8_lossy(&line).trim_end().to_owned()));
            }
            let Some(left) = self.timeout.checked_sub(self.waiting_since.elapsed()) else {
                // Something that the program started may hold its output open after it has crashed.
                let crash = self.wait(Duration::ZERO).filter(|status| !status.success());
                return Err(self.fail(crash.map_or(Failure::Silent(self.timeout), Failure::Ended)));
            };
            if !self.pipes.receive(left, &mut self.unread) {
                if self.unread.is_empty() {
                    return Ok(None);
                }
                self.unread.push_back(b'\n');
            }
        }
    }

    /// Keeps a line that was not meant for ledproof, to show if the program breaks.
    pub(crate) fn remember(&self, line: &str) {
        self.tail.push(format!("{line}\n").as_bytes());
    }

    /// Ends the program, and describes how it broke.
    pub(crate) fn fail(&mut self, failure: Failure) -> ProcessError {
        // A program that has said why it gives up may still be printing the details.
        if matches!(failure, Failure::Protocol(_) | Failure::GaveUp(_)) {
            self.pipes.close_input();
            self.wait(GRACE);
        }
        self.group.kill();
        poll(GRACE, || self.tail_reader.is_finished().then_some(()));
        ProcessError { program: self.name.clone(), failure, tail: self.tail.text() }
    }

    fn wait(&mut self, limit: Duration) -> Option<ExitStatus> {
        poll(limit, || self.group.child.try_wait().ok().flatten())
    }
}

impl Drop for Process {
    /// The end of its input asks the program to finish, so that it can save a waveform or its coverage.
    fn drop(&mut self) {
        self.pipes.close_input();
        self.wait(GRACE);
    }
}

impl Link for Process {
    fn send(&mut self, lines: String) -> Result<(), AdapterError> {
        self.write(lines);
        Ok(())
    }

    fn expect(&mut self) {
        self.restart_timeout();
    }

    fn receive(&mut self) -> Result<String, AdapterError> {
        Ok(self.read_line()?)
    }

    fn abandon(&mut self, error: ProtocolError) -> AdapterError {
        let failure = match error {
            ProtocolError::GaveUp(reason) => Failure::GaveUp(reason),
            error => Failure::Protocol(error),
        };
        self.fail(failure).into()
    }
}

impl From<ProcessError> for AdapterError {
    fn from(error: ProcessError) -> Self {
        Self::new(error)
    }
}
