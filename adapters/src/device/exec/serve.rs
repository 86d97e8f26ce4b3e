//! The device's end of the dialogue.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use ledproof_oracle::{Nanos, Step};

use super::answer::Answer;
use super::declaration::{Declaration, Reading};
use super::request::{Request, WATCH};
use crate::device::extremes::Extremes;
use crate::device::traits::Simulator;
use crate::support::meter::accuracy::Accuracy;
use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::greeting::{check_greeting, greeting};
use crate::support::protocol::limits::LONGEST_LINE;
use crate::support::protocol::words::{Words, is_remark};

/// Why [`serve`] stopped before the end of its input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ServeError {
    /// A line made no sense, or was not due where it came.
    #[error("line {line}: {error}")]
    Protocol {
        /// The number of the line in the input, counted from 1.
        line: usize,
        /// What was wrong with the line.
        error: ProtocolError,
    },
    /// A line was longer than the protocol allows.
    #[error("line {line} is longer than {LONGEST_LINE} bytes")]
    LongLine {
        /// The number of the line in the input, counted from 1.
        line: usize,
    },
    /// The input could not be read, or the output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

#[derive(Clone, Copy)]
enum Stage {
    Greeting,
    Board,
    BetweenCases,
    InCase { is_watched: bool },
}

/// Offers `simulator` over the protocol until `input` ends. A bad line is answered with `error`, and ends it too.
///
/// The simulator keeps the board that it was made for, whatever the handshake describes.
pub fn serve(simulator: &mut dyn Simulator, input: impl Read, output: impl Write) -> Result<(), ServeError> {
    let mut output = BufWriter::new(output);
    let outcome = converse(simulator, BufReader::new(input), &mut output);
    if let Err(error @ (ServeError::Protocol { .. } | ServeError::LongLine { .. })) = &outcome {
        writeln!(output, "error {error}")?;
    }
    output.flush()?;
    outcome
}

fn converse(
    simulator: &mut dyn Simulator,
    mut input: BufReader<impl Read>,
    output: &mut impl Write,
) -> Result<(), ServeError> {
    let declaration = Declaration {
        capabilities: simulator.capabilities().clone(),
        readings: Reading::ALL.map(|reading| (reading, Accuracy::default())).into(),
        reports_extremes: simulator.watches(),
        takes_any_board: false,
    };
    let mut stage = Stage::Greeting;
    let mut bytes = Vec::new();
    for line in 1.. {
        // Answers go out together, but never wait behind a read that may block.
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        bytes.clear();
        if input.by_ref().take(LONGEST_LINE as u64 + 2).read_until(b'\n', &mut bytes)? == 0 {
            break;
        }
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_end_matches(['\r', '\n']);
        if text.len() > LONGEST_LINE {
            return Err(ServeError::LongLine { line });
        }
        let asks_for_extremes = declaration.reports_extremes && text.trim() == WATCH;
        if is_remark(text) || text.trim_start().starts_with('?') && !asks_for_extremes {
            continue;
        }
        let answer = respond(simulator, &declaration, &mut stage, text);
        if let Some(answer) = answer.map_err(|error| ServeError::Protocol { line, error })? {
            writeln!(output, "{answer}")?;
        }
    }
    Ok(())
}

fn respond(
    simulator: &mut dyn Simulator,
    declaration: &Declaration,
    stage: &mut Stage,
    line: &str,
) -> Result<Option<String>, ProtocolError> {
    let mut words = Words::new(line);
    let (next, answer) = match (*stage, words.verb()?) {
        (Stage::Greeting, _) => check_greeting(line, "device").map(|()| (Stage::Board, None))?,
        (Stage::Board, "board") => (Stage::Board, None),
        (Stage::Board, "begin") => (Stage::BetweenCases, Some(format!("{}\n{declaration}", greeting("device")))),
        (Stage::Board, _) => return Err(words.unexpected("`board` or `begin`")),
        (Stage::BetweenCases, verb) if verb != "case" => return Err(words.unexpected("`case`")),
        (Stage::BetweenCases | Stage::InCase { .. }, _) => match Request::decode(line)? {
            Request::Case(corner) => {
                simulator.reset(corner);
                (Stage::InCase { is_watched: false }, None)
            }
            Request::Watch => (Stage::InCase { is_watched: true }, None),
            Request::Step(step) if !declaration.capabilities.permits(&step) => {
                return Err(ProtocolError::NotPermitted(Request::Step(step).to_string()));
            }
            Request::Step(step) => {
                let is_watched = matches!(stage, Stage::InCase { is_watched: true });
                let lines = take(simulator, &step, is_watched).map(|answer| answer.encode(declaration));
                (*stage, lines.reduce(|first, second| format!("{first}\n{second}")))
            }
            Request::End => (Stage::BetweenCases, Some(Answer::Done.encode(declaration))),
        },
    };
    *stage = next;
    Ok(answer)
}

/// Takes one step, and gives the answers that are due to it.
fn take(simulator: &mut dyn Simulator, step: &Step, is_watched: bool) -> impl Iterator<Item = Answer> + use<> {
    let mut extremes = (is_watched && step.duration() > Nanos::ZERO).then(Box::<Extremes>::default);
    let seen = match &mut extremes {
        Some(extremes) => simulator.watch(step, extremes),
        None => simulator.apply(step),
    };
    let answer = seen.map(|mut observation| match observation.reply.take() {
        Some(reply) => Answer::Reply(reply),
        None => Answer::Seen(observation),
    });
    extremes.map(Answer::Extremes).into_iter().chain(answer)
}
