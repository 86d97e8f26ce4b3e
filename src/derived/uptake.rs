//! Whether a device follows the board that it is given.
//!
//! A program may have its own board built in, and an adapter file may pass on only some values. Such a device is sound,
//! so it must not be judged on a board that it does not model.

use ledproof_adapters::{AdapterError, Device, Watched};
use ledproof_oracle::{Case, DerivedBoard, Nanos};
use ledproof_spec::Board;
use ledproof_spec::board::Change;

use super::skip::Skip;

/// Starts the device under test on any board.
pub(crate) type OpenOn<'a> = &'a (dyn Fn(&Board) -> Result<Box<dyn Device>, AdapterError> + Sync);

/// What the adapter says of each value that a derived board may change.
pub(super) struct Uptake {
    /// `None` for a value of which it cannot tell.
    said: Vec<(String, Option<bool>)>,
}

impl Uptake {
    /// `open` is `None` for a device that is known to take any board.
    pub fn new(base: &Board, open: Option<OpenOn>) -> Result<Self, Skip> {
        let spec = &base.spec;
        let names = Change::FIXED_NAMES.map(str::to_owned).into_iter();
        let names = names.chain(spec.options.keys().chain(spec.components.keys()).cloned());
        let device = open.map(|open| open(base)).transpose()?;
        let ask = |name: &str| {
            let Some(device) = &device else { return Some(true) };
            // One that runs on real time may well be a real board.
            device.takes_from_board(name).or((device.capabilities().jitter > Nanos::ZERO).then_some(false))
        };
        Ok(Self { said: names.map(|name| (name.clone(), ask(&name))).collect() })
    }

    /// Whether the changes must be [tried](try_changes), since the adapter cannot tell that it takes them.
    pub fn needs_trial(&self, base: &Board, derived: &DerivedBoard) -> Result<bool, Skip> {
        let changes = derived.changes.iter().filter(|change| !change.is_idle_on(base));
        let names: Vec<&str> = changes.flat_map(Change::names).collect();
        let mut said = self.said.iter().filter(|(name, _)| names.contains(&name.as_str())).map(|(_, said)| *said);
        said.try_fold(false, |needs, said| match said {
            Some(false) => Err(Skip::Ignored),
            _ => Ok(needs || said.is_none()),
        })
    }
}

/// Makes the changes one after another. Each must make a difference to the device's answers in `case`.
pub(super) fn try_changes(base: &Board, open: OpenOn, derived: &DerivedBoard, case: &Case) -> Result<(), Skip> {
    let mut board = base.clone();
    let mut device = open(&board)?;
    let mut before = answers(&mut *device, &board, case)?;
    if answers(&mut *device, &board, case)? != before {
        return Err(Skip::Noisy);
    }
    drop(device);
    for change in derived.changes.iter().filter(|change| !change.is_idle_on(base)) {
        change.apply(&mut board);
        let after = answers(&mut *open(&board)?, &board, case)?;
        if std::mem::replace(&mut before, after) == before {
            return Err(Skip::Ignored);
        }
    }
    Ok(())
}

/// As text, in which an undefined reading equals itself.
fn answers(device: &mut dyn Device, board: &Board, case: &Case) -> Result<String, Skip> {
    let mut case = case.clone();
    case.steps.retain(|step| device.capabilities().permits(step));
    Ok(format!("{:?}", Watched::run(device, board, &case)?.as_run().1))
}
