//! Takes an expression's text apart, one token at a time.

use super::error::ExprError;
use super::syntax::KEYWORDS;
use crate::Quantity;

/// Each sign and the one it stands for, with every sign ahead of those that it starts with.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 23] = [
    ("+/-", "±"), ("±", "±"), ("..", ".."), ("<=", "<="), ("≤", "<="), (">=", ">="), ("≥", ">="), ("==", "=="),
    ("!=", "!="), ("≠", "!="), ("<", "<"), (">", ">"), ("+", "+"), ("-", "-"), ("−", "-"), ("–", "-"), ("*", "*"),
    ("×", "*"), ("/", "/"), ("^", "^"), ("(", "("), (")", ")"), (",", ","),
];

pub(super) struct Lexer<'a> {
    rest: &'a str,
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn leading(text: &str, accept: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !accept(c)).unwrap_or(text.len())]
}

fn keyword(word: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim() }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    /// The sign or keyword that comes next: its length in the text, and its usual spelling.
    fn fixed(&self) -> Option<(usize, &'static str)> {
        let sign = SIGNS.into_iter().find(|(sign, _)| self.rest.starts_with(sign));
        let spelled = sign.or_else(|| keyword(leading(self.rest, is_word)).map(|word| (word, word)));
        spelled.map(|(written, usual)| (written.len(), usual))
    }

    pub fn peek(&self) -> Option<&'static str> {
        self.fixed().map(|(_, usual)| usual)
    }

    /// Takes the sign or keyword `token` if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        self.fixed().filter(|&(_, usual)| usual == token).map(|(length, _)| self.take(length)).is_some()
    }

    /// Takes these two words, in any letter case, if they come next.
    pub fn eat_phrase(&mut self, words: [&str; 2]) -> bool {
        let mut ahead = Self { rest: self.rest };
        let is_next =
            words.iter().all(|word| ahead.take(leading(ahead.rest, is_word).len()).eq_ignore_ascii_case(word));
        if is_next {
            *self = ahead;
        }
        is_next
    }

    /// `name` or `name.member`.
    pub fn name(&mut self) -> Option<(&'a str, Option<&'a str>)> {
        let head = leading(self.rest, is_word);
        if head.is_empty() || keyword(head).is_some() {
            return None;
        }
        let member = self.rest[head.len()..].strip_prefix('.').map(|rest| leading(rest, is_word));
        let member = member.filter(|member| !member.is_empty());
        self.take(head.len() + member.map_or(0, |member| member.len() + 1));
        Some((head, member))
    }

    /// What follows `is`.
    pub fn label(&mut self) -> Option<&'a str> {
        let label = leading(self.rest, |c| is_word(c) || c == '-');
        (!label.is_empty()).then(|| self.take(label.len()))
    }

    /// A number, with the unit that follows it.
    pub fn number(&mut self) -> Result<Option<Quantity>, ExprError> {
        let text = self.rest;
        let digit_at = |index: usize| text.as_bytes().get(index).is_some_and(u8::is_ascii_digit);
        if !(digit_at(0) || text.starts_with('.') && digit_at(1)) {
            return Ok(None);
        }
        let is_unit = |c: char| c.is_alphanumeric() || "%°˚℃_".contains(c);
        let continues = |&(index, c): &(usize, char)| match c {
            '.' => digit_at(index + 1),
            '+' | '-' => {
                digit_at(index + 1)
                    && text[..index].ends_with(['e', 'E'])
                    && digit_at(index - 2)
                    && !text.starts_with("0x")
            }
            _ => is_unit(c),
        };
        let mut end = text.char_indices().find(|next| !continues(next)).map_or(text.len(), |(index, _)| index);
        let after = text[end..].trim_start();
        let unit = leading(after, is_unit);
        if !unit.is_empty() && keyword(unit).is_none() {
            end = text.len() - after.len() + unit.len();
        }
        Ok(Some(self.take(end).parse()?))
    }
}
