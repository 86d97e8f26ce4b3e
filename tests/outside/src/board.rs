//! The board that the greeting describes.

use std::collections::HashMap;

use crate::step::Words;

#[derive(Clone, Copy)]
pub struct Part {
    pub value: f64,
    pub tolerance: f64,
}

#[derive(Default)]
pub struct Board {
    pub chip: String,
    pub variant: Option<String>,
    /// The typical supply.
    pub supply: f64,
    pub logic: f64,
    pub strings: usize,
    pub leds: u32,
    /// One LED's least, typical and greatest voltage.
    pub forward: [f64; 3],
    pub mismatch: f64,
    options: HashMap<String, String>,
    parts: HashMap<String, Part>,
    ties: HashMap<String, String>,
}

impl Board {
    /// Takes in what follows the word `board`. A later line replaces an earlier one.
    pub fn describe(&mut self, words: &mut Words) -> Result<(), String> {
        match words.word()? {
            "chip" => self.chip = words.word()?.into(),
            "variant" => self.variant = Some(words.word()?.to_ascii_lowercase()),
            "option" => drop(self.options.insert(words.word()?.into(), words.word()?.into())),
            "supply" => self.supply = [words.volts()?, words.volts()?][1],
            "logic" => self.logic = words.volts()?,
            "strings" => self.strings = words.number()?,
            "leds" => self.leds = words.number()?,
            "forward" => self.forward = [words.volts()?, words.volts()?, words.volts()?],
            "mismatch" => self.mismatch = words.volts()?,
            "part" => {
                let name = words.word()?;
                let value = words.number::<f64>()? * 10f64.powi(words.number()?);
                self.ties.remove(name);
                self.parts.insert(name.into(), Part { value, tolerance: words.number::<f64>()? * 1e-6 });
            }
            "tie" => {
                let name = words.word()?;
                self.parts.remove(name);
                self.ties.insert(name.into(), words.word()?.into());
            }
            _ => {}
        }
        Ok(())
    }

    pub fn optional_part(&self, name: &str) -> Option<Part> {
        self.parts.get(name).copied().filter(|part| part.value > 0.0)
    }

    pub fn part(&self, name: &str) -> Result<Part, String> {
        self.optional_part(name).ok_or_else(|| format!("the board needs a value for {name}"))
    }

    pub fn tie(&self, name: &str) -> Option<&str> {
        self.ties.get(name).map(String::as_str)
    }

    /// Which of `choices` the board makes. The first is the default.
    pub fn option(&self, name: &str, choices: &[&'static str]) -> Result<&'static str, String> {
        let Some(chosen) = self.options.get(name) else { return Ok(choices[0]) };
        choices.iter().copied().find(|choice| choice == chosen).ok_or(format!("{name} {chosen} is not modelled"))
    }
}
