//! Requests and answers as bytes on a UART.

use ledproof_spec::Error;
use serde::Deserialize;

use crate::host::hal::{Answer, Claims, Request};
use crate::support::adapter_file::AdapterFile;

/// Each way to write the level in a template.
const BLANKS: &[(&str, Form)] = &[
    ("{level}", Form::Decimal),
    ("{level:hex}", Form::Hex),
    ("{level:u8}", Form::Byte),
    ("{level:u16le}", Form::LowFirst),
    ("{level:u16be}", Form::HighFirst),
];

#[derive(Clone, Copy, Debug)]
enum Form {
    Decimal,
    Hex,
    Byte,
    LowFirst,
    HighFirst,
}

#[derive(Debug, thiserror::Error)]
enum UartError {
    #[error("this is empty")]
    Empty,
    #[error("`{0}` is not one byte; write bytes as \"\\xA5\"")]
    Wide(char),
    #[error("say where the level goes: {{level}}, {{level:hex}}, {{level:u8}}, {{level:u16le}} or {{level:u16be}}")]
    NoBlank,
    #[error("the highest level does not fit the template")]
    TooHigh,
    #[error("`levels`, the highest level, and a `level` template go together")]
    Levels,
    #[error("a request is taken to be over when the `done` answer comes, so give that too")]
    NoDone,
    #[error("a backslash is sent as it is; for a line end, put the text in double quotes")]
    Unquoted,
}

/// The `uart` of an adapter file. A character is one byte.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Uart {
    pub port: u8,
    on: Option<String>,
    off: Option<String>,
    level: Option<String>,
    service: Option<String>,
    done: Option<String>,
    error: Option<String>,
    fault: Option<String>,
}

impl Uart {
    /// Checks the templates, and says what they let the firmware be asked.
    pub fn claims(&self, file: &AdapterFile, under: &[&str], levels: u32) -> Result<Claims, Error> {
        let wrong = |key, error| Err(file.document.error_at(&[under, &["uart", key]].concat(), error));
        let Self { on, off, level, service, done, error, fault, .. } = self;
        let requests = [("on", on), ("off", off), ("level", level), ("service", service)];
        for (key, text) in requests.into_iter().chain([("done", done), ("error", error), ("fault", fault)]) {
            match text.as_deref() {
                Some("") => return wrong(key, UartError::Empty),
                Some(text) if text.ends_with("\\n") || text.ends_with("\\r") => return wrong(key, UartError::Unquoted),
                Some(text) if let Some(wide) = text.chars().find(|c| u8::try_from(*c).is_err()) => {
                    return wrong(key, UartError::Wide(wide));
                }
                Some(_) if done.is_none() && matches!(key, "error" | "fault") => return wrong(key, UartError::NoDone),
                _ => {}
            }
        }
        let form = level.as_ref().map(|level| BLANKS.iter().find(|(blank, _)| level.contains(blank)));
        match (form, levels) {
            (None, 1..) => return Err(file.document.error_at(&[under, &["levels"]].concat(), UartError::Levels)),
            (Some(_), 0) => return wrong("level", UartError::Levels),
            (Some(None), _) => return wrong("level", UartError::NoBlank),
            (Some(Some((_, Form::Byte))), 0x100..)
            | (Some(Some((_, Form::LowFirst | Form::HighFirst))), 0x1_0000..) => {
                return wrong("level", UartError::TooHigh);
            }
            _ => {}
        }
        let [on, off, service, reports_errors, reports_faults] = [on, off, service, error, fault].map(Option::is_some);
        Ok(Claims { on, off, levels, service, reports_errors, reports_faults, background: true, ..Claims::default() })
    }

    pub fn bytes(&self, request: Request) -> Vec<u8> {
        let (template, level) = match request {
            Request::On => (&self.on, 0),
            Request::Off => (&self.off, 0),
            Request::Level(level) => (&self.level, level),
            Request::Service => (&self.service, 0),
        };
        let [low, high, ..] = level.to_le_bytes().map(char::from);
        let fill = |text: String, (blank, form): &(&str, Form)| {
            let filling = match form {
                Form::Decimal => level.to_string(),
                Form::Hex => format!("{level:X}"),
                Form::Byte => low.to_string(),
                Form::LowFirst => String::from_iter([low, high]),
                Form::HighFirst => String::from_iter([high, low]),
            };
            text.replace(blank, &filling)
        };
        BLANKS.iter().fold(template.clone().unwrap_or_default(), fill).chars().map(|c| c as u8).collect()
    }

    pub fn is_answered(&self) -> bool {
        self.done.is_some()
    }

    /// The answer that `heard` ends with; the longest, so that "no fault" is not taken for "fault".
    pub fn answer(&self, heard: &str) -> Option<Answer> {
        let answers = [(&self.done, Answer::Done), (&self.error, Answer::Error), (&self.fault, Answer::Fault)];
        let heard = answers
            .into_iter()
            .filter_map(|(text, answer)| Some((text.as_ref().filter(|it| heard.ends_with(*it))?, answer)));
        heard.max_by_key(|(text, _)| text.len()).map(|(_, answer)| answer)
    }

    /// The answer that `heard` would end with, but for letter case and white space.
    pub fn near_miss(&self, heard: &str) -> Option<&str> {
        let bare = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
        let mut answers = [&self.done, &self.error, &self.fault].into_iter().filter_map(Option::as_deref);
        answers.find(|answer| !bare(answer).is_empty() && bare(heard).ends_with(&bare(answer)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_is_sent_as_text_or_as_bytes() {
        let sent =
            |template: &str| Uart { level: Some(template.into()), ..Uart::default() }.bytes(Request::Level(0x1FE));
        assert_eq!(sent("L{level} {level:hex}\n"), b"L510 1FE\n");
        assert_eq!(sent("\u{A5}{level:u16le}{level:u16be}"), [0xA5, 0xFE, 0x01, 0x01, 0xFE]);
    }

    #[test]
    fn another_line_end_or_letter_case_is_a_near_miss() {
        let uart = Uart { done: Some("OK\n".into()), error: Some("\n".into()), ..Uart::default() };
        assert_eq!(["> ok\r\n", "> busy\r", ""].map(|heard| uart.near_miss(heard)), [Some("OK\n"), None, None]);
    }

    #[test]
    fn the_longest_answer_wins() {
        let uart = Uart { done: Some("no fault".into()), fault: Some("fault".into()), ..Uart::default() };
        assert_eq!(
            ["> no fault", "> fault", "> faul"].map(|heard| uart.answer(heard)),
            [Some(Answer::Done), Some(Answer::Fault), None]
        );
    }
}
