//! A serial port or a TCP connection, whose reads never block for long.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use super::error::LinkError;
use crate::support::protocol::limits::LONGEST_LINE;

const MOMENT: Duration = Duration::from_millis(20);

trait Stream: Read + Write + Send {}

impl<S: Read + Write + Send> Stream for S {}

pub(super) struct Port {
    stream: Box<dyn Stream>,
    timeout: Duration,
    unread: Vec<u8>,
}

impl Port {
    pub fn serial(path: &str, baud: u32, timeout: Duration) -> Result<Self, LinkError> {
        let stream = serialport::new(path, baud).timeout(MOMENT).open().map_err(LinkError::opening(path))?;
        Ok(Self { stream: Box::new(stream), timeout, unread: Vec::new() })
    }

    pub fn tcp(address: &str, timeout: Duration) -> Result<Self, LinkError> {
        let connect = || {
            let mut outcome = Err(io::Error::from(ErrorKind::AddrNotAvailable));
            for resolved in address.to_socket_addrs()? {
                outcome = outcome.or_else(|_| TcpStream::connect_timeout(&resolved, timeout));
            }
            let stream = outcome?;
            stream.set_nodelay(true)?;
            stream.set_read_timeout(Some(MOMENT))?;
            stream.set_write_timeout(Some(MOMENT))?;
            io::Result::Ok(stream)
        };
        Ok(Self { stream: Box::new(connect().map_err(LinkError::opening(address))?), timeout, unread: Vec::new() })
    }

    pub fn write(&mut self, mut bytes: &[u8]) -> Result<(), LinkError> {
        let start = Instant::now();
        while !bytes.is_empty() {
            bytes = &bytes[patiently(self.stream.write(bytes))?..];
            if !bytes.is_empty() && start.elapsed() > self.timeout {
                return Err(LinkError::Silent(self.timeout));
            }
        }
        Ok(())
    }

    /// What comes within a moment.
    pub fn read(&mut self) -> Result<Vec<u8>, LinkError> {
        let mut chunk = [0; 1024];
        let length = patiently(self.stream.read(&mut chunk))?;
        Ok(chunk[..length].to_vec())
    }

    /// The next line, if it is whole within a moment.
    pub fn line(&mut self) -> Result<Option<String>, LinkError> {
        if !self.unread.contains(&b'\n') {
            let chunk = self.read()?;
            self.unread.extend(chunk);
        }
        let Some(end) = self.unread.iter().position(|byte| *byte == b'\n') else {
            return if self.unread.len() > LONGEST_LINE { Err(LinkError::Corrupted) } else { Ok(None) };
        };
        Ok(Some(String::from_utf8_lossy(self.unread.drain(..=end).as_slice()).trim().to_owned()))
    }

    /// Throws away what has come, and what comes for `time` more.
    pub fn discard_for(&mut self, time: Duration) -> Result<(), LinkError> {
        let start = Instant::now();
        self.unread.clear();
        while (!self.read()?.is_empty() && start.elapsed() < self.timeout) || start.elapsed() < time {}
        Ok(())
    }
}

/// A read or a write that has only to be tried again moved no bytes.
fn patiently(moved: io::Result<usize>) -> io::Result<usize> {
    match moved {
        Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
        Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted) => {
            Ok(0)
        }
        moved => moved,
    }
}
