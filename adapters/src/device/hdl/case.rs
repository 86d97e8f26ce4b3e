//! From the steps of a case to its script.

use ledproof_oracle::{Case, Drive, Nanos, Step};

use super::i2c;
use super::ports::Role;
use super::script::{Operation, Script};
use super::time::picos;
use super::wiring::Wiring;

/// The script that runs `case` on a fresh part, and ends with a mark.
pub(super) fn script<'a>(wiring: &'a Wiring, case: &Case) -> Script<'a> {
    let mut script = Script::new(wiring, case.corner);
    for step in &case.steps {
        if is_watched(step) {
            script.operate(Operation::Watch, 1, 0.0);
            take(&mut script, step);
            script.operate(Operation::Watch, 0, 0.0);
        } else {
            take(&mut script, step);
        }
    }
    script.mark();
    script
}

/// Whether the probes report on this step.
pub(super) fn is_watched(step: &Step) -> bool {
    matches!(step, Step::Observe(_)) || step.duration() > Nanos::ZERO
}

fn take(script: &mut Script, step: &Step) {
    match *step {
        Step::Supply { volts, ramp } => script.ramp(volts, ramp),
        Step::Temperature(celsius) => script.hold(Role::Temperature, celsius),
        Step::Pin(pin, drive) => {
            let (role, logic) = (Role::Pin(pin), script.wiring.logic);
            let hertz = if let Drive::Pwm { period, .. } = drive { 1.0 / period.seconds() } else { 0.0 };
            script.hold(Role::Rate(pin), hertz);
            match drive {
                Drive::Low => script.hold(role, 0.0),
                Drive::High => script.hold(role, logic),
                Drive::Volts(volts) => script.hold(role, volts),
                Drive::Pwm { period, high } => {
                    script.pulse(role, logic, picos(high), picos(period - high));
                }
            }
        }
        Step::I2c(ref transfer) => i2c::drive(script, transfer),
        Step::Fault(string, fault) => script.fault(string, fault),
        Step::Overload(on) => script.hold(Role::Overload, on.into()),
        Step::Wait(time) | Step::Observe(time) => script.wait(time),
    }
}
