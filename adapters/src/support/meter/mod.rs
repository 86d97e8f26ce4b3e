//! The one meter of edges.
