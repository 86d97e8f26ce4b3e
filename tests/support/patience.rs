//! Keeps the machine's speed out of a test's outcome.

use std::time::Duration;

/// For a wait that ends with an event. Only a test that is about to fail waits this long.
pub const PATIENCE: Duration = Duration::from_secs(600);

/// For a test of something that happens on the wall clock, such as a timeout.
///
/// `attempt` gives `None` if its time was up before the run got as far as what is tested. It is then given twice the
/// time, so a slow machine makes the test longer and does not fail it.
pub fn with_enough_time<T>(first: Duration, attempt: impl FnMut(Duration) -> Option<T>) -> T {
    let times = std::iter::successors(Some(first), |time| Some(*time * 2));
    times.take_while(|time| *time <= PATIENCE).find_map(attempt).expect("the run never got as far as what is tested")
}

/// As the command line and adapter files take it.
pub fn written(time: Duration) -> String {
    format!("{}ms", time.as_millis())
}
