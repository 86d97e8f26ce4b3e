//! The exhaustive types. Each is built from all its fields and matched with no wildcard, so none can gain a field or a
//! variant, change the type of one, or become `#[non_exhaustive]`.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use ledproof::adapters::{Capabilities, FaultSwitches, Limits, PinAbility};
use ledproof::hal::{Answer, Request};
use ledproof::oracle::{
    Case, Corner, Drive, Fault, Nanos, Observation, PinName, Reply, Start, Step, StringReading, Transfer,
};
use ledproof::report::{Level, Role, Status};
use ledproof::spec::board::{Fitted, Leds, Spread};
use ledproof::spec::{Interval, Quantity, Spec, Unit};
use ledproof::{Board, Verdict};
use smallvec::SmallVec;

use crate::any;

macro_rules! structs {
    ($($name:ident { $($field:tt: $type:ty),* $(,)? })*) => {$(
        const _: fn() -> $name = || $name { $($field: any::<$type>()),* };
    )*};
}

macro_rules! enums {
    ($($name:ident { $($variant:ident $({ $($field:tt: $type:ty),* })?),* $(,)? })*) => {$(
        const _: fn($name) -> $name = |value| match value {
            $($name::$variant { .. } => $name::$variant { $($($field: any::<$type>()),*)? }),*
        };
    )*};
}

structs! {
    Board {
        name: String, spec: Arc<Spec>, spec_file: Option<PathBuf>, variant: Option<String>,
        options: IndexMap<String, String>, supply: Spread, ambient: Spread, logic: f64, leds: Leds,
        parts: IndexMap<String, Fitted>, readings: IndexMap<String, String>, waivers: IndexMap<String, String>,
    }
    Spread { min: f64, typ: f64, max: f64 }
    Leds { strings: usize, per_string: usize, forward: Spread, mismatch: f64 }
    Interval { lo: f64, hi: f64 }
    Quantity { value: f64, unit: Unit }
    Observation {
        strings: Vec<StringReading>, vout: Option<Interval>, fault: Option<Interval>, supply_current: Option<Interval>,
        switching: Option<Interval>, reply: Option<Reply>,
    }
    StringReading {
        current: Option<Interval>, duty: Option<Interval>, frequency: Option<Interval>, phase: Option<Interval>,
    }
    Case { corner: Corner, steps: Vec<Step> }
    Transfer { address: u8, write: SmallVec<[u8; 8]>, read: usize, bit: Nanos }
    Nanos { 0: u64 }
    Capabilities {
        supply: Option<Interval>, supply_ramps: bool, voltage_error: f64, temperature: Option<Interval>,
        pins: Vec<PinAbility>, i2c: Option<Nanos>, faults: FaultSwitches, tick: Nanos, jitter: Nanos,
        clock_error: Option<f64>, limits: Limits, case_time: Option<Nanos>, default_cases: Option<u64>,
    }
    FaultSwitches { open: Vec<usize>, short: Vec<usize>, short_leds: Option<usize>, ground: Vec<usize>, overload: bool }
    PinAbility { name: PinName, pwm: Option<Nanos>, volts: Option<Interval> }
}

enums! {
    Fitted { Value { nominal: f64, tolerance: f64 }, Tie { 0: String } }
    Reply { Ack { 0: SmallVec<[u8; 8]> }, Nack, Undefined }
    Start { Fresh, Unknown }
    Corner { Min, Typ, Max, Mixed { 0: u32 } }
    Drive { Low, High, Volts { 0: f64 }, Pwm { period: Nanos, high: Nanos } }
    Fault { Open, Short { 0: usize }, Ground }
    Step {
        Supply { volts: f64, ramp: Nanos }, Temperature { 0: f64 }, Pin { 0: PinName, 1: Drive }, I2c { 0: Transfer },
        Fault { 0: usize, 1: Option<Fault> }, Overload { 0: bool }, Wait { 0: Nanos }, Observe { 0: Nanos },
    }
    Answer { Done, Error, Fault }
    Request { On, Off, Level { 0: u32 }, Service }
    Verdict { Pass, Fail, None }
    Role { Device, Host }
    Level { Warn, Fail }
    Status { NotExercised, Pass, Waived, Warn, Fail }
}
