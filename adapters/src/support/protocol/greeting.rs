//! How a dialogue opens: the version, the role, and the board.

use ledproof_spec::Board;
use ledproof_spec::board::{Fitted, Spread};

use super::error::ProtocolError;
use super::limits::VERSION;
use super::words::{Scale, Words};

pub(crate) fn greeting(role: &str) -> String {
    format!("ledproof {VERSION} {role}")
}

pub(crate) fn check_greeting(line: &str, role: &str) -> Result<(), ProtocolError> {
    let mut words = Words::new(line.trim_start_matches('\u{feff}'));
    if words.verb()? != "ledproof" {
        return Err(words.unexpected("the greeting, which starts with `ledproof`"));
    }
    match words.number("the protocol's version")? {
        VERSION => {}
        other => return Err(ProtocolError::Version(other)),
    }
    words.read("the role that ledproof named", |word| (word == role).then_some(()))?;
    words.finish()
}

/// Everything that ledproof sends before it waits for the other end's greeting.
pub(crate) fn introduction(board: &Board, role: &str) -> String {
    let spread = |Spread { min, typ, max }, scale: Scale| {
        format!("{} {} {}", scale.count(min), scale.count(typ), scale.count(max))
    };
    let mut facts = vec![format!("chip {}", word(&board.spec.chip))];
    facts.extend(board.variant.iter().map(|variant| format!("variant {}", word(variant))));
    facts.extend(board.options.iter().map(|(name, choice)| format!("option {} {}", word(name), word(choice))));
    facts.extend(board.readings.iter().map(|(erratum, name)| format!("reading {} {}", word(erratum), word(name))));
    facts.extend([
        format!("supply {}", spread(board.supply, Scale::MICRO)),
        format!("ambient {}", spread(board.ambient, Scale::MILLI)),
        format!("logic {}", Scale::MICRO.count(board.logic)),
        format!("strings {}", board.leds.strings),
        format!("leds {}", board.leds.per_string),
        format!("forward {}", spread(board.leds.forward, Scale::MICRO)),
        format!("mismatch {}", Scale::MICRO.count(board.leds.mismatch)),
    ]);
    facts.extend(board.parts.iter().map(|(name, fitted)| match fitted {
        Fitted::Value { nominal, tolerance } => {
            let (digits, exponent) = decimal(*nominal);
            format!("part {} {digits} {exponent} {}", word(name), Scale::MICRO.count(*tolerance))
        }
        Fitted::Tie(tie) => format!("tie {} {}", word(name), word(tie)),
    }));
    let facts: String = facts.iter().map(|fact| format!("board {fact}\n")).collect();
    format!("{}\n{facts}begin\n", greeting(role))
}

/// A name from a user's file must not start a new word or line.
fn word(name: &str) -> String {
    name.chars().map(|letter| if letter.is_ascii_graphic() { letter } else { '_' }).collect()
}

/// `value` as up to six digits and a power of ten: no one unit spans picofarads and megohms.
fn decimal(value: f64) -> (i64, i32) {
    if !value.is_normal() {
        return (0, 0);
    }
    let mut exponent = value.abs().log10().floor() as i32 - 5;
    let mut digits = (value / 10f64.powi(exponent)).round() as i64;
    while digits != 0 && digits % 10 == 0 {
        digits /= 10;
        exponent += 1;
    }
    (digits, exponent)
}
