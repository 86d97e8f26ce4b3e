//! Cases that stop part of the way through another one, to see what had already gone wrong there.

use ledproof_oracle::{Case, Drive, Step};

use super::fixed::write;
use super::generator::Generator;

/// A case with more stimuli than this was not shrunk far, and looking after each would take too long.
const MOST_STOPS: usize = 24;

/// What comes before the stimulus at which a case stops.
#[derive(Clone, Copy, PartialEq)]
enum Lead {
    /// An earlier step may hide what this one does, as overheating hides a chip that should have locked out.
    Light,
    /// Most readings show nothing while the strings are dark, and shrinking has often taken the light away.
    LightAndEarlierSteps,
    EarlierSteps,
}

impl Generator {
    /// For each [`Lead`], a case that stops before the first stimulus of `case` and one that stops after each.
    pub(crate) fn stopping_to_look(&mut self, case: &Case) -> Vec<Vec<Case>> {
        let ends = (1..).zip(&case.steps).filter(|(_, step)| !matches!(step, Step::Wait(_) | Step::Observe(_)));
        let ends: Vec<usize> = [0].into_iter().chain(ends.map(|(end, _)| end)).take(MOST_STOPS).collect();
        let row = |lead| ends.iter().map(|&end| self.stopping_at(case, lead, end)).collect();
        [Lead::Light, Lead::LightAndEarlierSteps, Lead::EarlierSteps].map(row).into()
    }

    /// It ends with a look for which any legal part has had time.
    fn stopping_at(&mut self, case: &Case, lead: Lead, end: usize) -> Case {
        let start = if lead == Lead::Light { end.saturating_sub(1) } else { 0 };
        let time_is_free = self.usual.0.capabilities.case_time.is_none();
        let steps = write(if time_is_free { &mut self.patient } else { &mut self.usual }, |script| {
            if lead != Lead::EarlierSteps {
                script.switch_all(Drive::High);
            }
            case.steps[start..end].iter().for_each(|step| script.emit(step.clone()));
            script.inspect();
            if let Some(bus) = &script.plan.bus {
                bus.registers.iter().for_each(|(register, _)| script.read(bus, *register));
            }
        });
        Case { corner: case.corner, steps }
    }
}
