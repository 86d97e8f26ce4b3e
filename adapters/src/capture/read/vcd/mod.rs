//! Value change dumps (IEEE 1364, clause 18), with the additions of VHDL simulators and logic analysers.

mod identifiers;
mod words;

use identifiers::Identifiers;
use words::Words;

use super::error::{Problem, Result, excerpt};
use super::header::{Body, Header};
use super::input::Input;
use super::period::{period_of_rate, period_of_tick};
use super::player::Player;
use super::signal::{Kind, Signal, Value};

struct Vcd {
    input: Input,
    identifiers: Identifiers,
    /// In nanoseconds.
    tick: f64,
}

pub(super) fn open(input: &Input, given_period: Option<f64>) -> Result<Header> {
    let mut words = Words::new(input.text()?);
    let mut identifiers = Identifiers::default();
    let (mut signals, mut scopes, mut tick, mut sampled) = (Vec::new(), Vec::new(), None, None);
    while let Some((keyword, text)) = declaration(&mut words)? {
        let bad = |expected| words.locate(Problem::expected(expected, &text));
        match keyword.as_str() {
            "$timescale" => tick = Some(timescale(&text).ok_or_else(|| bad("a timescale such as `1 ns`"))?),
            "$scope" => scopes.push(text.split_once(' ').map_or("", |(_, name)| name).to_owned()),
            "$upscope" => drop(scopes.pop()),
            "$var" => signals.push(
                variable(&text, &scopes, &mut identifiers).ok_or_else(|| bad("a type, width, identifier and name"))?,
            ),
            // sigrok's timescale is finer than its samples.
            "$comment" if text.starts_with("Acquisition with") => {
                sampled = text.rsplit_once(" at ").and_then(|(_, rate)| period_of_rate(rate));
            }
            _ => {}
        }
    }
    let tick = tick.or(given_period).ok_or(Problem::NoSampleRate)?;
    let sample_period = match sampled {
        Some(period) if (period / tick).fract() == 0.0 => period,
        Some(period) => period + tick,
        None => period_of_tick(tick),
    };
    Ok(Header { signals, sample_period, origin: 0.0, body: Box::new(Vcd { input: input.clone(), identifiers, tick }) })
}

/// The next keyword and its text, or `None` after `$enddefinitions`.
fn declaration(words: &mut Words) -> Result<Option<(String, String)>> {
    while words.advance()? {
        match words.word() {
            b"$enddefinitions" => return Ok(None),
            [b'$', ..] if words.word() != b"$end" => {
                let keyword = excerpt(words.word());
                let Some(text) = words.until_end()? else { break };
                return Ok(Some((keyword, text)));
            }
            [b'#', b'0'..=b'9', ..] => return Err(words.locate(Problem::expected("$enddefinitions", words.word()))),
            // Some tools print a line of their own first.
            _ => {}
        }
    }
    Err(words.locate(Problem::CutInHeader))
}

fn timescale(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let nanos = match unit.to_ascii_lowercase().as_str() {
        "s" => 1e9,
        "ms" => 1e6,
        "us" | "µs" | "μs" => 1e3,
        "ns" => 1.0,
        "ps" => 1e-3,
        "fs" => 1e-6,
        _ => return None,
    };
    number.trim().parse().ok().map(|number: f64| number * nanos).filter(|tick| *tick > 0.0 && tick.is_finite())
}

fn variable(text: &str, scopes: &[String], identifiers: &mut Identifiers) -> Option<Signal> {
    let mut parts = text.splitn(4, ' ');
    let (kind, width, code, reference) = (parts.next()?, parts.next()?.parse().ok()?, parts.next()?, parts.next()?);
    let kind = match kind {
        "real" | "realtime" | "shortreal" | "real_parameter" => Kind::Analog,
        "string" | "event" | "port" => Kind::Other,
        _ => Kind::of_width(width),
    };
    Some(Signal::declared(scopes, reference, kind, identifiers.declare(code.as_bytes())))
}

#[inline]
fn ticks(digits: &[u8]) -> Option<u64> {
    let head = digits.split_first_chunk().and_then(|(head, rest)| Some((eight_digits(*head)?, rest)));
    let (mut sum, rest) = head.unwrap_or((0, digits));
    for (index, byte) in rest.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => sum = sum.checked_mul(10)?.checked_add(digit.into())?,
            // Migen writes `#15.0`.
            _ => return (*byte == b'.' && rest[index + 1..].iter().all(|byte| *byte == b'0')).then_some(sum),
        }
    }
    (!digits.is_empty()).then_some(sum)
}

/// All at once, in one word: the digits are joined in pairs, then fours, then eights.
#[inline]
fn eight_digits(text: [u8; 8]) -> Option<u64> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(text) ^ (EACH * u64::from(b'0'));
    if (digits | digits.wrapping_add(EACH * 6)) & (EACH * 0xF0) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF)
}

impl Body for Vcd {
    fn play(&self, player: &mut Player<'_>) -> Result<()> {
        let mut words = Words::new(self.input.text()?);
        while declaration(&mut words)?.is_some() {}
        match self.changes(&mut words, player) {
            Ok(true) => {}
            Err(error) if !words.may_be_cut() => return Err(error),
            Ok(false) | Err(_) => player.mark_truncated(),
        }
        Ok(())
    }
}

impl Vcd {
    /// Returns whether the file ends between two changes.
    fn changes(&self, words: &mut Words, player: &mut Player<'_>) -> Result<bool> {
        let (mut now, mut held) = (0, Vec::new());
        while words.advance()? {
            let word = words.word();
            let bad = |expected| words.locate(Problem::expected(expected, word));
            match word[0] {
                b'#' => {
                    let time = ticks(&word[1..]).ok_or_else(|| bad("a whole number of ticks"))?;
                    if time < now {
                        let (from, to) = (format!("#{now}"), format!("#{time}"));
                        return Err(words.locate(Problem::TimeRunsBackwards { from, to }));
                    }
                    now = time;
                    player.advance(time as f64 * self.tick).map_err(|problem| words.locate(problem))?;
                }
                b'$' => {
                    let is_list = word == b"$end" || word.starts_with(b"$dump");
                    if !is_list && words.until_end()?.is_none() {
                        return Ok(false);
                    }
                }
                b'b' | b'B' => {
                    if !word[1..].iter().all(|state| Value::of_state(*state).is_some()) {
                        return Err(bad("bits"));
                    }
                    held.clear();
                    held.extend_from_slice(&word[1..]);
                    let Some(source) = self.next_source(words)? else { return Ok(false) };
                    player.set_states(source, &held);
                }
                b'r' | b'R' => {
                    let number = str::from_utf8(&word[1..]).ok().and_then(|number| number.parse().ok());
                    let value = Value::of_number(number.ok_or_else(|| bad("a real number"))?);
                    let Some(source) = self.next_source(words)? else { return Ok(false) };
                    player.set(source, value);
                }
                b's' | b'S' => {
                    if self.next_source(words)?.is_none() {
                        return Ok(false);
                    }
                }
                state => {
                    let value = Value::of_state(state).ok_or_else(|| bad("a time or a value"))?;
                    let source = match &word[1..] {
                        [] => self.next_source(words)?,
                        code => Some(self.source(words, code)?),
                    };
                    let Some(source) = source else { return Ok(false) };
                    player.set(source, value);
                }
            }
        }
        Ok(true)
    }

    fn next_source(&self, words: &mut Words) -> Result<Option<usize>> {
        words.advance()?.then(|| self.source(words, words.word())).transpose()
    }

    #[inline]
    fn source(&self, words: &Words, code: &[u8]) -> Result<usize> {
        self.identifiers.source(code).ok_or_else(|| words.locate(Problem::Undeclared(excerpt(code))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_reads_as_the_standard_library_reads_it() {
        let digits = "987654321012345678901";
        for text in (0..=digits.len()).map(|length| &digits[..length]).chain(["99999999", "00000001"]) {
            assert_eq!(ticks(text.as_bytes()), text.parse().ok(), "{text}");
        }
        for (place, stray) in (0..10).flat_map(|place| (0..=255).map(move |stray| (place, stray))) {
            let mut text = *b"12345678999";
            text[place] = stray;
            assert_eq!(ticks(&text).is_some(), stray.is_ascii_digit(), "{text:?}");
        }
        assert_eq!(ticks(b"123456789.00"), Some(123_456_789));
    }
}
