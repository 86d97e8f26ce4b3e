//! The items of a spec that ledproof itself reads, and what it reads each for.

use schemars::JsonSchema;
use serde::Deserialize;

/// Which of the spec's items ledproof itself reads.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Roles {
    /// The parameter whose `min` and `max` are the supplies that the chip is meant for. A rig keeps within them.
    pub supply_range: Option<String>,
    /// The formula for one string's current at full scale.
    pub led_current: Option<String>,
    /// The signal for the period at which the strings pulse, or `none` for a chip that never pulses them.
    pub led_period: Option<String>,
    /// The machine that starts and stops the chip.
    pub power: Option<PowerRole>,
}

/// A machine, and the states at either end of its start-up.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct PowerRole {
    /// The machine's name.
    pub machine: String,
    /// Its state while the chip has a supply and is switched off.
    pub shutdown: String,
    /// Its state once the chip has started.
    pub running: String,
}
