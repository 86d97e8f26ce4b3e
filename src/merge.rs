//! Joins the reports of a run's shards, and checks that they are the whole of one run.

use std::path::{Path, PathBuf};

use ledproof_spec::text::printable;

use crate::error::{Error, MOST_ENTRIES, Mismatch};
use crate::files;
use crate::report::{Report, Share, Target, drop_outweighed};
use crate::shard::Shard;

/// How many missing shards of one run are named.
const MOST_NAMED: usize = 16;

/// One shard's run on one board.
struct Piece<'a> {
    file: &'a Path,
    version: &'a str,
    target: &'a Target,
    share: &'a Share,
}

/// Reads JSON reports and joins them, as `ledproof merge` does. If a shard is missing, the result has no verdict.
pub fn merge(files: &[PathBuf]) -> Result<Report, Error> {
    let mut reports: Vec<Report> = Vec::new();
    for file in files {
        let report: Report = files::read_json(file)?;
        let Report { targets, specs, rules, findings, waived, .. } = &report;
        if targets.len() + specs.len() + rules.len() + findings.len() + waived.len() > MOST_ENTRIES {
            return Err(Error::TooManyEntries(file.clone()));
        }
        if let Some(same) = reports.iter().position(|other| *other == report) {
            return Err(mismatch(&files[same], file, Mismatch::SameReport));
        }
        reports.push(report);
    }
    let (mut targets, mut runs) = (Vec::new(), Vec::<Vec<Piece>>::new());
    for (file, report) in files.iter().zip(&reports) {
        for target in &report.targets {
            match &target.share {
                Some(share) => place(Piece { file, version: &report.version, target, share }, &mut runs)?,
                None => targets.push(target.clone()),
            }
        }
    }
    targets.extend(runs.iter().map(|run| whole_target(run)));
    let mut errors: Vec<String> = reports.iter().filter_map(|report| report.error.clone()).collect();
    errors.dedup();
    errors.extend(runs.iter().filter_map(|run| missing(run)));

    let mut merged = Report { targets, ..reports.into_iter().fold(Report::empty(), Report::join) };
    drop_outweighed(&mut merged.findings);
    drop_outweighed(&mut merged.waived);
    merged.error = (!errors.is_empty()).then(|| errors.join("\n"));
    let strict = merged.strict;
    Ok(merged.strict(strict))
}

fn mismatch(first: &Path, second: &Path, cause: Mismatch) -> Error {
    Error::Merge { first: first.to_owned(), second: second.to_owned(), cause }
}

/// Adds `piece` to its run, or starts another.
fn place<'a>(piece: Piece<'a>, runs: &mut Vec<Vec<Piece<'a>>>) -> Result<(), Error> {
    let Some(run) = runs.iter_mut().find(|run| run[0].tests_the_same_as(&piece)) else {
        runs.push(vec![piece]);
        return Ok(());
    };
    for other in run.iter() {
        other.check_beside(&piece).map_err(|cause| mismatch(other.file, piece.file, cause))?;
    }
    run.push(piece);
    Ok(())
}

impl Piece<'_> {
    /// A board's path may differ from one machine to the next, so it is known by its values too.
    fn tests_the_same_as(&self, other: &Self) -> bool {
        let (a, b) = (self.target, other.target);
        (&a.chip, &a.variant, &a.options, a.subject, &a.adapter)
            == (&b.chip, &b.variant, &b.options, b.subject, &b.adapter)
            && (a.board == b.board || self.share.circuit == other.share.circuit)
    }

    fn check_beside(&self, other: &Self) -> Result<(), Mismatch> {
        let (a, b) = (self.share, other.share);
        let [our_seed, their_seed] = [self, other].map(|piece| piece.target.seed.unwrap_or_default());
        Err(match () {
            () if a.shard == b.shard => Mismatch::RepeatedShard(a.shard),
            () if a.shard.count != b.shard.count => Mismatch::ShardCount(a.shard, b.shard),
            () if self.version != other.version => Mismatch::Version(self.version.into(), other.version.into()),
            () if a.circuit != b.circuit => Mismatch::Board,
            () if (a.cases, a.timed) != (b.cases, b.timed) => Mismatch::Budget,
            // The shards of a campaign add up to no fixed set of cases, so any seeds will do.
            () if !a.timed && our_seed != their_seed => Mismatch::Seed(our_seed, their_seed),
            () => return Ok(()),
        })
    }
}

fn whole_target(run: &[Piece]) -> Target {
    let mut whole = Target { share: None, corpus: None, ..run[0].target.clone() };
    for piece in &run[1..] {
        whole.seed = whole.seed.filter(|seed| piece.target.seed == Some(*seed));
        for (ours, theirs) in whole.transitions.iter_mut().zip(&piece.target.transitions) {
            ours.taken |= theirs.taken;
        }
        whole.light = whole.light.zip(piece.target.light).map(|(ours, theirs)| ours.join(theirs));
        whole.derived.extend(piece.target.derived.iter().cloned());
        whole.notes.extend(piece.target.notes.iter().cloned());
    }
    whole.notes.dedup();
    whole
}

fn missing(run: &[Piece]) -> Option<String> {
    let (target, count) = (run[0].target, run[0].share.shard.count);
    let absent = (1..=count).map(|index| Shard { index, count });
    let absent = absent.filter(|shard| run.iter().all(|piece| piece.share.shard != *shard));
    let named: Vec<String> = absent.take(MOST_NAMED).map(String::from).collect();
    let others = match count as usize - run.len() - named.len() {
        0 => String::new(),
        others => format!(" and {others} more"),
    };
    let mut board = vec![target.board.as_str()];
    board.extend(target.variant.iter().chain(target.options.values()).chain(&target.adapter).map(String::as_str));
    let shards = if named.len() == 1 { "shard" } else { "shards" };
    (!named.is_empty())
        .then(|| format!("missing {shards} {}{others} ({})", named.join(", "), printable(&board.join(", "))))
}
