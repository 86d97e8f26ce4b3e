//! An unmodified firmware image on an emulated MCU. The emulators run under Node, from the modules in `bridge/`.

pub(crate) mod bridge;
mod file;
mod firmware;
mod host;
pub(crate) mod image;
mod kind;
pub(crate) mod uart;

pub(crate) use file::McuAdapter;
pub(crate) use host::Emulator;
pub(crate) use kind::Mcu;
