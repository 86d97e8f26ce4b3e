//! What both roles share of the line protocol, which `docs/protocol.md` defines.

pub(crate) mod error;
pub(crate) mod greeting;
pub(crate) mod limits;
pub(crate) mod link;
pub(crate) mod words;
