//! The length of a default run.

use std::num::NonZeroU64;

use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Quantity};

use super::keys;
use crate::device::capabilities::Capabilities;
use crate::support::adapter_file::AdapterFile;

/// How much of a slow model a default run asks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) cases: u64,
    pub(crate) case_time: Option<Nanos>,
}

impl Budget {
    /// This budget, with whatever the file's `cases` and `case_time` change.
    pub(crate) fn read(
        self,
        file: &AdapterFile,
        cases: Option<NonZeroU64>,
        case_time: Option<Quantity>,
    ) -> Result<Self, Error> {
        let case_time = case_time.map(|time| keys::time(file, &["case_time"], time)).transpose()?;
        Ok(Self { cases: cases.map_or(self.cases, NonZeroU64::get), case_time: case_time.or(self.case_time) })
    }

    pub(crate) fn capabilities(self) -> Capabilities {
        Capabilities { default_cases: Some(self.cases), case_time: self.case_time, ..Capabilities::default() }
    }
}
