//! The oracle in short dialogues. Every expected number is from the chip's datasheet.

mod host;
mod limits;
mod part;
mod registers;
mod sets;
mod steps;

use ledproof_oracle::{Model, Observation, Options, Oracle, Reply, Step, StringReading};
use ledproof_spec::chip::Level;
use ledproof_spec::{Board, Interval};

type Found = Vec<(String, Level)>;

const NOTHING: Found = Vec::new();

fn fails(rule: &str) -> Found {
    vec![(rule.to_owned(), Level::Fail)]
}

fn warns(rule: &str) -> Found {
    vec![(rule.to_owned(), Level::Warn)]
}

#[derive(Clone)]
struct Dialogue {
    model: Model,
    oracle: Oracle,
}

impl Dialogue {
    fn on(board: &Board, options: Options) -> Self {
        let model = Model::new(board).unwrap();
        Self { oracle: Oracle::new(&model, options), model }
    }

    fn device(chip: &str, steps: &str) -> Self {
        let mut dialogue = Self::on(&Board::load(chip).unwrap(), Options::DEVICE);
        dialogue.take(steps);
        dialogue
    }

    fn answer(&mut self, step: &str, seen: Option<&Observation>) -> Found {
        let violations = self.oracle.apply(&step.parse::<Step>().unwrap(), seen);
        violations.iter().map(|it| (it.rule_id.clone(), it.level)).collect()
    }

    /// Steps that are separated by semicolons, and not answered.
    fn take(&mut self, steps: &str) -> Found {
        steps.split(';').filter(|step| !step.trim().is_empty()).flat_map(|step| self.answer(step, None)).collect()
    }

    fn sees_between(&mut self, lo: f64, hi: f64) -> Found {
        let string = StringReading { current: Some(Interval::new(lo, hi)), ..StringReading::default() };
        self.answer("observe", Some(&Observation { strings: vec![string], ..Observation::default() }))
    }

    fn sees(&mut self, amperes: f64) -> Found {
        self.sees_between(amperes, amperes)
    }

    fn replies(&mut self, step: &str, bytes: Option<&[u8]>) -> Found {
        let reply = bytes.map_or(Reply::Nack, |bytes| Reply::Ack(bytes.into()));
        self.answer(step, Some(&Observation { reply: Some(reply), ..Observation::default() }))
    }

    fn exercised(&self, rule: &str) -> u64 {
        self.oracle.coverage().exercised(self.model.spec().rules.get_index_of(rule).unwrap())
    }
}
