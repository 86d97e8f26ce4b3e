//! A rig as a device.

use ledproof_oracle::{Case, Nanos, Observation};

use super::action::waits;
use super::description::Rig;
use super::error::RigError;
use super::links::Links;
use super::tester::Tester;
use crate::device::capabilities::Capabilities;
use crate::device::measurement::Measurement;
use crate::device::recording::Recording;
use crate::device::sampling::Sampling;
use crate::device::traits::Device;
use crate::support::error::AdapterError;

pub(super) struct RigDevice {
    pub(super) tester: Tester,
}

impl RigDevice {
    /// Fails if the rig's self-check does.
    pub fn new(rig: &Rig, links: Links) -> Result<Self, RigError> {
        let mut tester = Tester::new(rig, links);
        tester.safely(|tester| {
            tester.links.perform(&waits(rig.wiring.power.discharge).collect::<Vec<_>>())?;
            tester.check_itself()
        })?;
        Ok(Self { tester })
    }
}

impl Device for RigDevice {
    fn capabilities(&self) -> &Capabilities {
        &self.tester.rig.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        Ok(self.tester.safely(|tester| tester.cycle(&case.steps))?.seen)
    }

    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        let history = self.tester.safely(|tester| tester.watch(&case.steps))?;
        Ok(Recording { history: Some(history.moments), ..history.seen.into() })
    }

    /// No wait is cut into observations, since each would take time of its own and might ask a meter. The rig glances
    /// at the board during a wait instead.
    fn sampling(&self) -> Sampling {
        Sampling { shortest: Nanos::NEVER, ..Sampling::usual(self.capabilities(), false) }
    }

    fn measure(&mut self) -> Result<Vec<Measurement>, AdapterError> {
        Ok(self.tester.safely(Tester::measure_part)?)
    }
}
