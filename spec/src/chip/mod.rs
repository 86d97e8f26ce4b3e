//! One datasheet, as its YAML file holds it.

mod behaviour;
mod derived;
mod map;
mod numbers;
mod pins;
mod registers;
mod roles;
mod rules;
mod spec;

pub use behaviour::{Action, Comparator, Machine, Ramp, Signal, Transition, Zone};
pub use derived::{Derivation, Edge};
pub use map::{Map, find};
pub use numbers::{Band, Example, Formula, Parameter, Strap, StrapKey, StrapRow, Table, Usage};
pub use pins::{Component, Implausible, Input, Pin, Polarity, Role};
pub use registers::{DisputedReset, Field, I2c, Register, Slice, SliceError};
pub use roles::{PowerRole, Roles};
pub use rules::{Builtin, Erratum, Holds, Level, Rule, Subject};
pub use spec::{Datasheet, Spec};
