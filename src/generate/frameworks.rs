//! The generator as proptest and quickcheck take it. Both draw and shrink the bytes that spell a case.

use std::sync::{Mutex, PoisonError};

use arbitrary::Unstructured;
use ledproof_oracle::Case;
use proptest::strategy::Strategy;

use super::choose::CHOICES_A_CASE;
use super::generator::Generator;

/// The bytes that spell one case, for quickcheck to draw and shrink. Pass them to [`Generator::case_from`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices(Vec<u8>);

impl quickcheck::Arbitrary for Choices {
    fn arbitrary(source: &mut quickcheck::Gen) -> Self {
        // Quickcheck favours 0 and the largest value, which would make for dull cases, so it draws only the seeds.
        let seed =
            <[u32; 4]>::arbitrary(source).iter().fold(0_u64, |seed, part| seed.rotate_left(16) ^ u64::from(*part));
        let mut bytes = vec![0; CHOICES_A_CASE];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        Self(bytes)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

impl Generator {
    /// The case that `choices` spell. Shrinking the choices gives shorter and plainer cases.
    pub fn case_from(&mut self, choices: &Choices) -> Case {
        self.case(&mut Unstructured::new(&choices.0))
    }

    /// The generator as a proptest strategy, which shrinks a case by shrinking the bytes that spell it.
    pub fn into_strategy(self) -> impl Strategy<Value = Case> {
        let generator = Mutex::new(self);
        proptest::collection::vec(proptest::num::u8::ANY, 0..=CHOICES_A_CASE)
            .prop_map(move |bytes| generator.lock().unwrap_or_else(PoisonError::into_inner).case_from(&Choices(bytes)))
    }
}
