//! The one meter of edges.

pub(crate) mod accuracy;
