//! What a piece of work costs this process and its children.

use std::time::Instant;

use crate::Result;

/// In seconds.
#[derive(Clone, Copy)]
pub struct Cost {
    pub cpu: f64,
    pub wall: f64,
}

impl Cost {
    pub const ENDLESS: Self = Self { cpu: f64::INFINITY, wall: f64::INFINITY };

    pub fn least(self, other: Self) -> Self {
        Self { cpu: self.cpu.min(other.cpu), wall: self.wall.min(other.wall) }
    }

    pub fn times(self, count: usize) -> Self {
        Self { cpu: self.cpu * count as f64, wall: self.wall * count as f64 }
    }

    pub fn each_of(self, count: usize) -> Self {
        Self { cpu: self.cpu / count as f64, wall: self.wall / count as f64 }
    }
}

#[derive(Clone, Copy)]
pub struct Stopwatch {
    cpu: f64,
    started: Instant,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { cpu: usage::cpu_seconds(), started: Instant::now() }
    }

    /// A child counts once it has been waited for.
    pub fn cost(self) -> Cost {
        Cost { cpu: usage::cpu_seconds() - self.cpu, wall: self.started.elapsed().as_secs_f64() }
    }
}

pub fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, Cost)> {
    let stopwatch = Stopwatch::start();
    Ok((work()?, stopwatch.cost()))
}

/// The least cost of each piece of work. They take turns, so that a busy moment does not fall on one alone.
pub fn best_of<const N: usize>(rounds: usize, mut works: [&mut dyn FnMut() -> Result; N]) -> Result<[Cost; N]> {
    let mut costs = [Cost::ENDLESS; N];
    for _ in 0..rounds {
        for (work, cost) in works.iter_mut().zip(&mut costs) {
            *cost = cost.least(timed(work)?.1);
        }
    }
    Ok(costs)
}

pub use usage::largest_child_bytes;

#[cfg(unix)]
mod usage {
    fn of(who: libc::c_int) -> libc::rusage {
        // SAFETY: `rusage` holds only integers, and `getrusage` writes only to the one that it is given.
        unsafe {
            let mut usage = std::mem::zeroed();
            assert_eq!(libc::getrusage(who, &raw mut usage), 0);
            usage
        }
    }

    pub fn cpu_seconds() -> f64 {
        let times = [libc::RUSAGE_SELF, libc::RUSAGE_CHILDREN].map(of).map(|usage| [usage.ru_utime, usage.ru_stime]);
        times.as_flattened().iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
    }

    /// The peak resident memory of the largest child so far.
    pub fn largest_child_bytes() -> f64 {
        of(libc::RUSAGE_CHILDREN).ru_maxrss as f64 * if cfg!(target_os = "macos") { 1.0 } else { 1024.0 }
    }
}

#[cfg(not(unix))]
mod usage {
    pub fn cpu_seconds() -> f64 {
        panic!("the benchmarks need a Unix")
    }

    pub fn largest_child_bytes() -> f64 {
        panic!("the benchmarks need a Unix")
    }
}
