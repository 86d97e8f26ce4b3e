//! Works out a datasheet's own examples, which shows whether a formula was copied right.

use std::sync::Arc;

use ledproof_spec::chip::Example;
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Quantity, Spec};

use super::board::Design;
use super::compile::Compiler;
use super::input::exactly;
use super::setting::SettingError;
use super::tape;
use super::unavailable::Unavailable;

/// Why a worked example does not come out.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExampleError {
    #[error("the formula gives {found}, which is not within {within} of this")]
    Differs { found: Quantity, within: Quantity },
    #[error("this example cannot be worked out: the formula {0}")]
    Unavailable(#[from] Unavailable),
    #[error("this example cannot be worked out: `{name}`: {cause}")]
    Setting { name: String, cause: SettingError },
}

/// Checks an example of the formula at this place in the spec, with typical values for the parameters that it does not
/// set. An example names no variant or option, so it need come out in only one of them.
pub fn check_example(spec: &Arc<Spec>, formula: usize, example: &Example) -> Result<(), ExampleError> {
    let mut design = Design::without_board(spec.clone());
    for (name, value) in &example.with {
        design.assume(name, *value).map_err(|cause| ExampleError::Setting { name: name.clone(), cause })?;
    }
    let variants = spec.variants.keys().skip(1).map(|variant| ("variant", variant));
    let choices = spec.options.iter().flat_map(|(name, choices)| choices.keys().skip(1).map(|it| (name.as_str(), it)));
    let comes_out_with = |(name, choice): (&str, &String)| {
        let mut design = design.clone();
        design.set(name, choice).is_ok() && design.check_result(formula, example).is_ok()
    };
    match design.check_result(formula, example) {
        Err(_) if variants.chain(choices).any(comes_out_with) => Ok(()),
        outcome => outcome,
    }
}

impl Design {
    /// As [`set`](Self::set), but a name may also be one bound, such as `supply.min` or `v_ref.max`.
    fn assume(&mut self, name: &str, value: Quantity) -> Result<(), SettingError> {
        match (self.set(name, &value.exact()), self.resolve(name)) {
            (Err(SettingError::Unknown(_)), Some(symbol)) => _ = self.settings.insert(symbol, exactly(value.value)),
            (outcome, _) => outcome?,
        }
        Ok(())
    }

    fn check_result(&self, formula: usize, example: &Example) -> Result<(), ExampleError> {
        let mut compiler = Compiler::new(self);
        compiler.as_printed = true;
        let result = compiler.symbol(Symbol::Formula(formula), &self.board.spec.formulas.keys()[formula]);
        if let Some(reason) = compiler.unavailable {
            return Err(reason.into());
        }
        let found = tape::ranges_at(&compiler.tape, &compiler.typical_point(), &[])[result].at(0.5);
        let Example { gives, within, .. } = *example;
        if (found - gives.value).abs() <= within.value + tape::SLACK * gives.value.abs() {
            Ok(())
        } else {
            Err(ExampleError::Differs { found: Quantity::new(found, gives.unit), within })
        }
    }
}
