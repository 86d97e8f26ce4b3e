//! The one place where a host is judged. It reads a [record](ledproof_adapters::host::Happening) and nothing else,
//! so it cannot tell what made that record.
//!
//! 1. The [`Referee`] holds the host's pins and transfers to the host rules of the spec. A capture, and so a host on a
//!    rig, goes through it too.
//! 2. The `scene` keeps what the record has shown of the chip: the light, the fault pin and the disturbances.
//! 3. The `contract` holds the answers and the light to the driver contract.
//! 4. The [`HostJudge`] hands each entry to all three, and at the end of each step of a case says what that step broke.

mod breach;
mod contract;
mod host;
mod light;
mod referee;
mod scene;

pub(crate) use breach::{Allowed, Breach, Cause};
pub(crate) use host::{Exercised, HostJudge};
#[cfg(feature = "captures")]
pub(crate) use referee::Referee;
