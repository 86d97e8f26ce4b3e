//! What a case does to a host, and how a case file spells it.

use std::fmt;
use std::str::FromStr;

use ledproof_adapters::host::{Nack, Request};
use ledproof_oracle::{Fault, Nanos, Step, StepError};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum HostStep {
    Ask(Request),
    /// Something happens to the chip, `after` from now: perhaps during a later request.
    Disturb {
        step: Step,
        after: Nanos,
    },
    Nack(Nack),
    Wait(Nanos),
    /// Waits until all is at rest, and judges the light.
    Observe,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum HostStepError {
    #[error(
        "`{0}` is not a step for a host; those are on, off, level, service, observe, wait, supply, temperature, \
         fault, mend, overload and nack"
    )]
    UnknownVerb(String),
    #[error(transparent)]
    Step(#[from] StepError),
}

impl HostStep {
    pub fn now(step: Step) -> Self {
        Self::Disturb { step, after: Nanos::ZERO }
    }

    /// Plainer steps to try in its place.
    pub fn simpler(&self) -> Vec<Self> {
        let mut plainer = match self {
            Self::Ask(Request::Level(level @ 2..)) => {
                let lower = (1..=level.ilog2()).map(|halvings| level - (level >> halvings));
                [1].into_iter().chain(lower).map(|level| Self::Ask(Request::Level(level))).collect()
            }
            Self::Disturb { step, after: Nanos::ZERO } => match step {
                Step::Supply { .. } => vec![Self::now(Step::Supply { volts: 0.0, ramp: Nanos::ZERO })],
                Step::Fault(_, Some(_)) => vec![Self::now(Step::Fault(0, Some(Fault::Open)))],
                _ => Vec::new(),
            },
            Self::Disturb { step, .. } => vec![Self::now(step.clone())],
            Self::Nack(nack) => [0, nack.skip].map(|skip| Self::Nack(Nack { skip, count: 1 })).into(),
            Self::Wait(time) => {
                [1, 10, 100].map(Nanos::millis).into_iter().filter(|it| it < time).map(Self::Wait).collect()
            }
            Self::Ask(_) | Self::Observe => Vec::new(),
        };
        plainer.retain(|step| step != self);
        plainer
    }
}

impl fmt::Display for HostStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ask(request) => request.fmt(f),
            Self::Disturb { step, after: Nanos::ZERO } => step.fmt(f),
            Self::Disturb { step, after } => write!(f, "{step} after {after}"),
            Self::Nack(Nack { skip: 0, count }) => write!(f, "nack {count}"),
            Self::Nack(Nack { skip, count }) => write!(f, "nack {count} after {skip}"),
            Self::Wait(time) => write!(f, "wait {time}"),
            Self::Observe => f.write_str("observe"),
        }
    }
}

impl FromStr for HostStep {
    type Err = HostStepError;

    fn from_str(text: &str) -> Result<Self, HostStepError> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (words, after) = match words.iter().position(|word| word.eq_ignore_ascii_case("after")) {
            Some(at) => (&words[..at], Some(words[at + 1..].join(" "))),
            None => (&words[..], None),
        };
        let verb = words.first().unwrap_or(&"").to_ascii_lowercase();
        let rest = words.get(1..).unwrap_or_default().join(" ");
        let count = |text: &str, form| text.parse().map_err(|_| StepError::Form(form));
        let time = |text: &str| format!("wait {text}").parse().map(|wait: Step| wait.duration());
        const NACK: &str = "nack TRANSFERS [after TRANSFERS]";
        Ok(match (verb.as_str(), rest.as_str(), after.as_deref()) {
            ("on", "", None) => Self::Ask(Request::On),
            ("off", "", None) => Self::Ask(Request::Off),
            ("service", "", None) => Self::Ask(Request::Service),
            ("observe", "", None) => Self::Observe,
            ("level", level, None) => Self::Ask(Request::Level(count(level, "level NUMBER")?)),
            ("wait", wait, None) => Self::Wait(time(wait)?),
            ("nack", refused, skip) => {
                Self::Nack(Nack { skip: count(skip.unwrap_or("0"), NACK)?, count: count(refused, NACK)? })
            }
            ("supply" | "temperature" | "fault" | "mend" | "overload", _, after) => {
                Self::Disturb { step: words.join(" ").parse()?, after: after.map_or(Ok(Nanos::ZERO), time)? }
            }
            _ => return Err(HostStepError::UnknownVerb(text.trim().to_owned())),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_reads_back_as_it_is_written() {
        for text in [
            "on",
            "level 1023",
            "service",
            "observe",
            "wait 2.5 ms",
            "nack 3 after 1",
            "fault 2 short 3 after 70 µs",
            "supply 0 V",
        ] {
            assert_eq!(text.parse::<HostStep>().unwrap().to_string(), text);
        }
        assert_eq!(" Level  7 ".parse::<HostStep>().unwrap(), HostStep::Ask(Request::Level(7)));
    }

    #[test]
    fn a_step_for_a_device_or_half_a_step_is_refused() {
        for text in ["pin en high", "", "after", "level", "level -1", "on after 1 ms", "nack", "mend 1 after"] {
            assert!(text.parse::<HostStep>().is_err(), "{text}");
        }
    }
}
