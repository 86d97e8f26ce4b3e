//! A program's input and output, served so that neither can fill up and stall the other.

#[cfg_attr(unix, path = "polled.rs")]
#[cfg_attr(not(unix), path = "threaded.rs")]
mod platform;

pub(super) use platform::Pipes;
