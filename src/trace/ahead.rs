//! Reads a capture on a thread of its own, ahead of whatever follows it.

use std::sync::mpsc;
use std::thread;

use ledproof_adapters::capture::{Capture, CaptureError, Extent, Probe, Value};
use ledproof_oracle::Nanos;

/// Changes go over in batches of about this many, of which a few may wait. That bounds the memory.
const BATCH: usize = 4096;
const MOST_WAITING: usize = 4;

/// A probe's place among the probes, and its new value.
pub(super) struct Change {
    pub at: Nanos,
    pub probe: usize,
    pub value: Value,
}

/// Calls `each` with the changes of one instant after another.
pub(super) fn play(
    capture: &Capture,
    probes: &[Probe],
    mut each: impl FnMut(Nanos, &[Change]),
) -> Result<Extent, CaptureError> {
    thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(MOST_WAITING);
        let reader = scope.spawn(move || {
            let new_batch = || Vec::with_capacity(BATCH + probes.len());
            let mut batch = new_batch();
            let extent = capture.play(probes, |instant| {
                let change = |&probe: &usize| Change { at: instant.at, probe, value: instant.values[probe] };
                batch.extend(instant.changed.iter().map(change));
                if batch.len() >= BATCH {
                    _ = sender.send(std::mem::replace(&mut batch, new_batch()));
                }
            });
            _ = sender.send(batch);
            extent
        });
        for batch in batches {
            batch.chunk_by(|a, b| a.at == b.at).for_each(|changes| each(changes[0].at, changes));
        }
        reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
