//! One input pin of the chip, as the host last drove it.

use ledproof_oracle::{Drive, InputPin, Nanos, PinName, PwmMeter};
use ledproof_spec::chip::Role;

use crate::support::meter::PwmDater;

#[derive(Clone, Debug)]
pub(super) struct Pin {
    pub name: PinName,
    pub role: Role,
    pub drive: Drive,
    /// What a timer was set to at this instant. It may be set again before any time passes, and make no pulse.
    pub timer: Option<Drive>,
    /// While the pin is driven edge by edge.
    pub edges: Option<Edges>,
}

#[derive(Clone, Debug)]
pub(super) struct Edges {
    pub dater: PwmDater,
    pub jitter: Nanos,
    /// When the host last set a level that was not the pin's drive.
    pub last: Nanos,
}

impl Pin {
    pub fn new(input: &InputPin) -> Self {
        Self { name: input.name, role: input.role, drive: Drive::Low, timer: None, edges: None }
    }

    /// Starts afresh on the edges to come, unless the pin is a PWM already.
    pub fn forget_single_edges(&mut self) {
        if !matches!(self.drive, Drive::Pwm { .. }) {
            self.edges = None;
        }
    }

    pub fn deadline(&self) -> Option<Nanos> {
        self.edges.as_ref()?.dater.deadline()
    }

    /// When its latest edges will have shown what they are: a level, or a PWM of some duty.
    pub fn known_at(&self, stirred: Nanos) -> Nanos {
        match (&self.edges, self.drive) {
            (_, Drive::Pwm { period, .. }) => stirred + Nanos(period.0.saturating_mul(3)),
            (Some(edges), _) => edges.last + PwmMeter::LONGEST_PERIOD,
            (None, _) => Nanos::ZERO,
        }
    }

    pub fn dimming_duty(&self) -> Option<f64> {
        (self.role == Role::Dim).then(|| match self.drive {
            Drive::Pwm { period, high } => high.seconds() / period.seconds(),
            level => f64::from(level == Drive::High),
        })
    }

    /// The meter lets a change of up to the jitter go by, and each time that it reports may be off by as much.
    pub fn doubt(&self) -> f64 {
        match (&self.edges, self.drive) {
            (Some(edges), Drive::Pwm { high, .. }) => 2.0 * edges.jitter.seconds() / high.seconds(),
            _ => 0.0,
        }
    }
}
