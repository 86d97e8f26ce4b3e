//! Behavioural models of five LED backlight drivers, written from their datasheets alone.
//!
//! A chip is a function from what it senses to what it drives. Every comparison that it makes also notes when the
//! answer could next change, so the bench jumps from one such event to the next and solves the output in between.
//! Times are whole nanoseconds; everything else is in base SI units and degrees Celsius.

mod bench;
mod board;
mod chip;
mod chips;
mod corner;
mod fault;
mod leds;
mod logic;
mod output;
mod pins;
mod protocol;
mod recorder;
mod sense;
mod sinks;
mod step;
mod time;
mod wave;

pub use protocol::{fault_names, serve};
