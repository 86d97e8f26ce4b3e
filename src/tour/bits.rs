//! For each writable bit, a case in which it makes a difference that can be seen.

use ledproof_adapters::{AdapterError, Device, VirtualPart};
use ledproof_oracle::{Case, Model, Observation, Step};

use crate::generate::Generator;

/// Tries each bit in one setting after another on a virtual part, with and without the flip, until the two differ. A
/// bit that makes no difference in any of them is left to the case that reads every register back.
pub(super) fn flips(model: &Model, generator: &mut Generator) -> Result<Vec<Case>, AdapterError> {
    let (mut part, settings, mut cases) = (VirtualPart::new(model).silent_strings(), generator.settings(), Vec::new());
    for bit in generator.bits() {
        for &setting in &settings {
            let (case, flipping) = generator.flip(bit, setting);
            let mut unflipped = case.clone();
            if let Some(Step::I2c(transfer)) = unflipped.steps.get_mut(flipping)
                && let Some(byte) = transfer.write.get_mut(1)
            {
                *byte ^= bit.mask;
            }
            if part.run(&case)?.iter().zip(&part.run(&unflipped)?).any(differ) {
                cases.push(case);
                break;
            }
        }
    }
    Ok(cases)
}

/// A reading on which the spec is silent for either part tells them not apart.
fn differ((one, other): (&Observation, &Observation)) -> bool {
    let mut pairs = one.readings().zip(other.readings()).filter_map(|(one, other)| one.zip(other));
    one.reply != other.reply || pairs.any(|(one, other)| one != other)
}
