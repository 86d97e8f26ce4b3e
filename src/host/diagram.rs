//! What a host was asked, what it did, and the light that came of it, as a finding's timing diagram.

use ledproof_adapters::host::{Happening, Light};
use ledproof_oracle::{Nanos, Violation};
use ledproof_spec::{Board, Interval, Unit};

use crate::host_step::HostStep;
use crate::report::{Cell, Diagram, Measured, Sketch};
use crate::run::Breach;

const LIGHT: &str = "light";
/// More changes of the light than this, with nothing between them, are a fade and share one column.
const MOST_JUMPS: usize = 3;
const FADE_POINTS: u64 = 24;

/// What a rule of the driver contract allowed, where it was broken.
#[derive(Clone, Copy, Debug)]
pub(super) enum Allowed {
    /// The diagram ends at `until`, if the light has been put right by the time of the breach.
    Light {
        seen: f64,
        range: Interval,
        until: Nanos,
    },
    Words(&'static str),
}

impl Allowed {
    pub fn light(seen: Light, range: Interval) -> Self {
        Self::Light { seen: seen.mean, range, until: Nanos::NEVER }
    }
}

/// What is behind a breach.
#[derive(Clone, Debug)]
pub(super) enum Cause {
    Datasheet(Violation),
    Contract(Allowed),
}

/// `starts` has each step that was begun, with its time.
pub(super) fn draw<'a>(
    board: &Board,
    starts: impl Iterator<Item = (Nanos, &'a HostStep)>,
    record: &[(Nanos, Happening)],
    breach: &Breach,
    cause: &Cause,
) -> Diagram {
    let stop = if let Cause::Contract(Allowed::Light { until, .. }) = cause { *until } else { Nanos::NEVER };
    let is_shown = |at: Nanos| at <= breach.at && at < stop;
    let (mut sketch, mut record) = (Sketch::fresh(board), record);
    let mut until = |sketch: &mut Sketch, is_due: &dyn Fn(Nanos) -> bool| {
        let due;
        (due, record) = record.split_at(record.iter().take_while(|(at, _)| is_due(*at)).count());
        let is_light = |(_, happening): &(Nanos, Happening)| matches!(happening, Happening::Light(_));
        due.chunk_by(|a, b| is_light(a) && is_light(b)).for_each(|run| show(sketch, run));
    };
    for (number, (start, step)) in (1..).zip(starts.take_while(|(start, _)| is_shown(*start))) {
        until(&mut sketch, &|at| at < start);
        sketch.advance(start);
        sketch.number(number);
        if let HostStep::Ask(request) = step {
            sketch.say("request", request.to_string());
        }
    }
    until(&mut sketch, &is_shown);
    sketch.advance(breach.at.min(stop));
    match *cause {
        Cause::Datasheet(ref violation) => sketch.finish(Some(violation)),
        Cause::Contract(Allowed::Light { seen, range, .. }) => {
            let measured = Measured::new(LIGHT, Unit::AMPERE, Interval::point(seen), range);
            Diagram { blamed: Some(LIGHT.to_owned()), measured, ..sketch.finish(None) }
        }
        Cause::Contract(Allowed::Words(words)) => {
            let mut diagram = sketch.finish(None);
            diagram.allow(diagram.lanes.len(), words.to_owned());
            diagram
        }
    }
}

/// Takes one step, or a run of changes of the light.
fn show(sketch: &mut Sketch, run: &[(Nanos, Happening)]) {
    let light =
        |(_, happening): &(Nanos, Happening)| if let Happening::Light(light) = happening { *light } else { None };
    let mut run = run;
    if let [(start, _), .., (end, _)] = run[..]
        && run.len() > MOST_JUMPS
        && start < end
    {
        let sample = |point| start + Nanos((end - start).0 / FADE_POINTS * point);
        let held = |at| light(&run[run.partition_point(|(since, _)| *since <= at).saturating_sub(1)]);
        let points = (0..FADE_POINTS).map(sample).chain([end]).map(held).collect::<Option<_>>();
        sketch.advance(start);
        sketch.show(LIGHT, Unit::AMPERE, points.map(Cell::Curve));
        run = &run[run.len() - 1..];
    }
    for entry @ (at, happening) in run {
        sketch.advance(*at);
        match happening {
            Happening::Step(step, seen) => sketch.step(step, seen.as_ref()),
            _ => sketch.show(LIGHT, Unit::AMPERE, light(entry).map(Cell::Level)),
        }
    }
}
