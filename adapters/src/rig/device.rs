//! A rig as a device.

use ledproof_oracle::{Case, Observation};

use super::action::waits;
use super::description::Rig;
use super::error::RigError;
use super::links::Links;
use super::tester::Tester;
use crate::device::capabilities::Capabilities;
use crate::device::real_time::{Measurement, Moment};
use crate::device::traits::Device;
use crate::support::error::AdapterError;

pub(super) struct RigDevice {
    pub(super) tester: Tester,
    /// Of the case that ran last.
    moments: Vec<Moment>,
}

impl RigDevice {
    /// Fails if the rig's self-check does.
    pub fn new(rig: &Rig, links: Links) -> Result<Self, RigError> {
        let mut tester = Tester::new(rig, links);
        tester.safely(|tester| {
            tester.links.perform(&waits(rig.wiring.power.discharge).collect::<Vec<_>>())?;
            tester.check_itself()
        })?;
        Ok(Self { tester, moments: Vec::new() })
    }
}

impl Device for RigDevice {
    fn capabilities(&self) -> &Capabilities {
        &self.tester.rig.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let history = self.tester.safely(|tester| tester.cycle(&case.steps))?;
        self.moments = history.moments;
        Ok(history.seen)
    }

    fn history(&self) -> Option<&[Moment]> {
        Some(&self.moments)
    }

    fn measure(&mut self) -> Result<Vec<Measurement>, AdapterError> {
        Ok(self.tester.safely(Tester::measure_part)?)
    }
}
