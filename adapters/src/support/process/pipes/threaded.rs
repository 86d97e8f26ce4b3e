//! A thread for each pipe, where pipes cannot be polled.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::process::{ChildStdin, ChildStdout};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::support::process::drain::drain;

pub struct Pipes {
    input: Option<Sender<String>>,
    output: Receiver<Vec<u8>>,
}

impl Pipes {
    pub fn new(mut stdin: ChildStdin, stdout: ChildStdout) -> io::Result<Self> {
        let (input, queued) = mpsc::channel::<String>();
        thread::Builder::new().spawn(move || queued.iter().try_for_each(|lines| stdin.write_all(lines.as_bytes())))?;
        // Bounded, so that a flood waits in the program and not in our memory.
        let (chunks, output) = mpsc::sync_channel(16);
        thread::Builder::new().spawn(move || drain(stdout, |chunk| chunks.send(chunk.to_vec()).is_ok()))?;
        Ok(Self { input: Some(input), output })
    }

    pub fn send(&mut self, text: String) {
        if let Some(input) = &self.input {
            _ = input.send(text);
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits up to `limit` for output, and adds any to `unread`. Returns whether the output is still open.
    pub fn receive(&mut self, limit: Duration, unread: &mut VecDeque<u8>) -> bool {
        self.output.recv_timeout(limit).map(|chunk| unread.extend(chunk)) != Err(RecvTimeoutError::Disconnected)
    }
}
