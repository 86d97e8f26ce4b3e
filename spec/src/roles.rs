//! Finds the item that fills each role. No other code knows an item of a spec by its name.

use crate::chip::{Machine, Map, PowerRole, Roles, find};
use crate::expr::Expr;
use crate::{Interval, Spec, Unit};

/// The `led_period` of a chip that never pulses its strings.
pub(crate) const NO_PERIOD: &str = "none";

impl Spec {
    /// The roles that the spec declares. If it has no such section, each goes to the item that has its name.
    #[doc(hidden)]
    pub fn roles(&self) -> Roles {
        fn named<T>(items: &Map<T>, name: &str) -> Option<String> {
            find(items, name).map(|(_, spelled, _)| spelled.clone())
        }
        self.declared_roles.clone().unwrap_or_else(|| Roles {
            supply_range: named(&self.parameters, "supply_range"),
            led_current: named(&self.formulas, "led_current"),
            led_period: named(&self.signals, "led_period"),
            power: named(&self.machines, "power").map(|machine| PowerRole {
                machine,
                shutdown: "shutdown".to_owned(),
                running: "running".to_owned(),
            }),
        })
    }

    /// The supplies that the chip is meant for. `None` unless the spec gives at least the highest.
    #[doc(hidden)]
    pub fn supply_range(&self) -> Option<Interval> {
        let (.., range) = find(&self.parameters, &self.roles().supply_range?)?;
        let highest = range.max.filter(|highest| highest.unit == Unit::VOLT)?;
        Some(Interval::new(range.min.map_or(0.0, |lowest| lowest.value), highest.value))
    }

    /// The period at which the strings pulse. `None` if they are taken to be steady.
    #[doc(hidden)]
    pub fn led_period(&self) -> Option<&Expr> {
        find(&self.signals, &self.roles().led_period?).map(|(.., signal)| &signal.expr)
    }

    /// The machine that starts and stops the chip, with the names of its states.
    #[doc(hidden)]
    pub fn power(&self) -> Option<(&Machine, PowerRole)> {
        let role = self.roles().power?;
        find(&self.machines, &role.machine).map(|(.., machine)| (machine, role))
    }
}
