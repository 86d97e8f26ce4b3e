//! From a record of one case to the rules that each of its steps broke.

use std::collections::BTreeMap;

use ledproof_adapters::host::{Claims, Entry, Happening};
use ledproof_oracle::design::Design;
use ledproof_oracle::{Coverage, Model, Nanos, Options};
use ledproof_spec::text::printable;

use super::breach::{Allowed, Breach, Cause};
use super::contract::{Contract, Outcome};
use super::referee::Referee;
use super::scene::Scene;
use crate::contract_rules::Rule;

/// Holds a host to the host rules of the spec and to the driver contract.
pub(crate) struct HostJudge {
    model: Model,
    referee: Referee,
    scene: Scene,
    contract: Contract,
    /// How many entries of the record have been read.
    read: usize,
    /// The host has broken a rule of the datasheet in an earlier step.
    is_excused: bool,
    /// The crash or hang in this step.
    halt: Option<Outcome>,
    is_over: bool,
    breaches: Vec<(Breach, Cause)>,
    exercised: BTreeMap<Rule, u64>,
}

/// How often each rule could have been broken.
#[derive(Default)]
pub(crate) struct Exercised {
    pub datasheet: Coverage,
    pub contract: BTreeMap<Rule, u64>,
}

impl HostJudge {
    pub fn new(model: &Model, claims: &Claims) -> Self {
        let led_current = Design::new(model.board()).led_current();
        Self {
            model: model.clone(),
            referee: Referee::new(model, Options::HOST),
            scene: Scene::default(),
            contract: Contract::new(claims.clone(), model.spec().fault_pin().is_some(), led_current),
            read: 0,
            is_excused: false,
            halt: None,
            is_over: false,
            breaches: Vec::new(),
            exercised: BTreeMap::new(),
        }
    }

    /// Starts on a new record. What has been exercised is kept.
    pub fn reset(&mut self) {
        self.referee.reset();
        self.contract.reset();
        (self.scene, self.read, self.halt) = (Scene::default(), 0, None);
        (self.is_excused, self.is_over) = (false, false);
        self.breaches.clear();
    }

    /// Reads on in `record`, which may be whole or still growing. Only a step that has ended is judged.
    pub fn follow(&mut self, record: &[Entry]) {
        while let Some((at, happening)) = record.get(self.read).filter(|_| !self.is_over) {
            self.read += 1;
            self.take(*at, happening);
        }
    }

    /// Whether the host has halted or failed a rule. Nothing after that step is judged.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// The rules that this record has broken, in order, each with what is behind it.
    pub fn breaches(&self) -> &[(Breach, Cause)] {
        &self.breaches
    }

    /// What has been reached since the last [`tally`](Self::tally), as [`Coverage::marks`] gives it.
    pub fn marks(&self) -> impl Iterator<Item = usize> {
        self.referee.coverage().marks()
    }

    /// Adds what has been exercised since the last call.
    pub fn tally(&mut self, total: &mut Exercised) {
        total.datasheet.merge(&self.referee.take_coverage());
        for (rule, count) in std::mem::take(&mut self.exercised) {
            *total.contract.entry(rule).or_default() += count;
        }
    }

    fn take(&mut self, at: Nanos, happening: &Happening) {
        self.referee.take(at, happening);
        self.scene.take(&self.model, at, happening);
        self.contract.take(at, happening, &mut self.scene, self.is_excused || self.referee.has_violations());
        let halt = |rule, text: &str, allowed| Some((rule, Some((text.to_owned(), Allowed::Words(allowed)))));
        match happening {
            Happening::Crashed(text) => self.halt = halt(Rule::Crash, text, "no crash"),
            Happening::Hung(text) => self.halt = halt(Rule::Hang, text, "an answer"),
            Happening::StepEnded(step) => self.conclude(*step, at),
            _ => {}
        }
    }

    /// Puts all that has been broken since the last step down to this one, which ends `at`.
    fn conclude(&mut self, step: usize, at: Nanos) {
        let mut outcomes = std::mem::take(&mut self.contract.outcomes);
        for violation in self.referee.take_violations() {
            self.is_excused = true;
            self.add(Breach { step, ..Breach::new(&self.model, &violation) }, Cause::Datasheet(violation));
        }
        if self.is_over {
            // Whatever is wrong with the light follows from the broken duty.
            outcomes.clear();
        }
        self.is_over |= self.halt.is_some();
        for (rule, broken) in outcomes.into_iter().chain(self.halt.take()) {
            *self.exercised.entry(rule).or_default() += 1;
            let Some((text, allowed)) = broken else { continue };
            let breach = Breach {
                rule: rule.id().into(),
                level: rule.level().into(),
                is_waived: self.model.board().waiver(rule.id()).is_some(),
                step,
                at,
                message: format!("at {at}, {}{}", printable(&text), self.clues(rule)),
            };
            self.add(breach, Cause::Contract(allowed));
        }
    }

    fn add(&mut self, breach: Breach, cause: Cause) {
        self.is_over |= breach.is_failure();
        self.breaches.push((breach, cause));
    }

    /// The usual causes of a refused request or a dark panel, as far as they are present.
    fn clues(&self, rule: Rule) -> String {
        let own = self.model.spec().i2c.as_ref().map(|i2c| i2c.address);
        let stray = self
            .scene
            .last_address
            .filter(|address| matches!(rule, Rule::Accepts | Rule::Lit) && own != Some(*address));
        let stray = stray.map(|address| match own {
            Some(own) => format!("; the last transfer went to {address:#04X}, and the chip is at {own:#04X}"),
            None => format!("; a transfer went to {address:#04X}, and the chip has no I²C"),
        });
        let low = self.scene.low_pins(&self.model).filter(|_| rule == Rule::Lit).map(|pin| format!("; `{pin}` is low"));
        stray.into_iter().chain(low).collect()
    }
}

/// These records are written by hand: no bench, part or firmware has a share in them.
#[cfg(test)]
mod tests {
    use ledproof_adapters::host::{Answer, Exchange, Light, Request};
    use ledproof_oracle::{BusTiming, Drive, Reply, Transfer};
    use ledproof_spec::{Board, Interval};

    use super::*;

    struct Written {
        model: Model,
        now: Nanos,
        steps: usize,
        record: Vec<Entry>,
    }

    impl Written {
        fn on(chip: &str) -> Self {
            let model = Model::new(&Board::load(chip).unwrap()).unwrap();
            Self { model, now: Nanos::ZERO, steps: 0, record: Vec::new() }
        }

        fn after(&mut self, millis: u64, happening: Happening) -> &mut Self {
            self.now += Nanos::millis(millis);
            self.record.push((self.now, happening));
            self
        }

        fn drive(&mut self, pin: &str, drive: Drive) -> &mut Self {
            let pin = self.model.inputs().iter().find(|input| input.name.as_str() == pin).unwrap().name;
            self.after(0, Happening::Drove { pin, drive, jitter: Nanos(1) })
        }

        fn light(&mut self, after: u64, mean: f64) -> &mut Self {
            self.after(after, Happening::Light(Some(Light { mean, dimmest: mean, duty: None, doubt: 0.0 })))
        }

        fn end_step(&mut self) -> &mut Self {
            self.steps += 1;
            self.after(1, Happening::StepEnded(self.steps - 1))
        }

        /// Two steps: an SGM3756's host is asked for a level and sets CTRL, and the `lights` that follow, 5 ms apart,
        /// are observed.
        fn level(&mut self, level: u32, drive: Drive, lights: &[f64]) -> &mut Self {
            self.after(0, Happening::Asked(Request::Level(level))).drive("ctrl", drive);
            self.after(0, Happening::Answered(Answer::Done)).end_step();
            lights.iter().for_each(|mean| _ = self.light(5, *mean));
            self.after(100, Happening::Observed { is_settled: true }).end_step()
        }

        fn judge(&self) -> HostJudge {
            let mut claims = Claims::default();
            claims.levels = 100;
            let mut judge = HostJudge::new(&self.model, &claims);
            judge.follow(&self.record);
            judge
        }

        /// Each broken rule, with its step.
        fn broken(&self) -> Vec<(String, usize)> {
            self.judge().breaches().iter().map(|(breach, _)| (breach.rule.clone(), breach.step)).collect()
        }
    }

    fn pwm(period: u64, high: u64) -> Drive {
        Drive::Pwm { period: Nanos::micros(period), high: Nanos::micros(high) }
    }

    fn at_20_percent() -> Written {
        let mut written = Written::on("sgm3756");
        written.level(20, pwm(50, 10), &[0.004]);
        written
    }

    #[test]
    fn a_sound_record_exercises_the_datasheet_and_the_contract_and_breaks_neither() {
        let mut written = at_20_percent();
        written.level(40, pwm(50, 20), &[0.008]).level(0, Drive::Low, &[0.0]);
        assert_eq!(written.broken(), []);
        let mut exercised = Exercised::default();
        written.judge().tally(&mut exercised);
        assert!(exercised.datasheet.exercised(written.model.spec().rules.get_index_of("pwm.frequency").unwrap()) > 0);
        assert_eq!(
            [Rule::Lit, Rule::Rising, Rule::Smooth, Rule::Dark].map(|rule| exercised.contract[&rule]),
            [2, 1, 1, 1]
        );
    }

    #[test]
    fn the_light_in_a_record_is_held_to_the_contract() {
        assert_eq!(at_20_percent().level(0, Drive::Low, &[0.001]).broken(), [("contract.dark".into(), 3)]);
        assert_eq!(at_20_percent().level(40, pwm(50, 20), &[0.002]).broken(), [("contract.rising".into(), 3)]);
        assert_eq!(at_20_percent().level(40, pwm(50, 20), &[0.02, 0.008]).broken(), [("contract.smooth".into(), 3)]);
    }

    /// The datasheet asks for 10 kHz to 100 kHz.
    #[test]
    fn a_pwm_of_1_khz_fails_and_nothing_after_it_is_judged() {
        assert_eq!(at_20_percent().level(40, pwm(1_000, 400), &[0.0]).broken(), [("pwm.frequency".into(), 2)]);
    }

    /// The datasheet allows 400 kHz. A bench tells when a transfer began, and a capture does not.
    #[test]
    fn a_transfer_is_judged_whether_or_not_the_record_has_its_beginning() {
        for (has_beginning, bit) in [true, false].into_iter().flat_map(|it| [(it, Nanos(2_500)), (it, Nanos(1_000))]) {
            let mut written = Written::on("sc5012");
            written.drive("en", Drive::High).after(100, Happening::Idled);
            if has_beginning {
                written.after(0, Happening::TransferBegan { address: 0x2F, is_spoiled: false });
            }
            let transfer = Transfer { address: 0x2F, write: [0x02, 0xFF][..].into(), read: 0, bit };
            let timing = BusTiming { period: Some(Interval::point(bit.seconds())), ..BusTiming::default() };
            let exchange = Exchange { transfer, reply: Reply::Ack(Default::default()), timing, jitter: Nanos(1) };
            written.after(1, Happening::TransferEnded(Box::new(exchange))).end_step();
            assert_eq!(written.broken(), Vec::from_iter((bit < Nanos(2_500)).then(|| ("i2c.clock".to_owned(), 0))));
        }
    }
}
