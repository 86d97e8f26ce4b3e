//! Choices drawn from bytes. Zero bytes, or none, always give the plainest one.

use arbitrary::Unstructured;

/// Enough bytes for the longest case.
pub(crate) const CHOICES_A_CASE: usize = 768;

pub(crate) trait Choose {
    /// From 0 up to, but not including, `count`.
    fn below(&mut self, count: u32) -> u32;

    fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == count - 1
    }

    /// `items` must not be empty.
    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len() as u32) as usize]
    }

    fn between(&mut self, lo: f64, hi: f64) -> f64 {
        lo + (hi - lo) * f64::from(self.below(1 << 16)) / 65_535.0
    }

    /// With each decade as likely as another.
    fn log_between(&mut self, lo: f64, hi: f64) -> f64 {
        self.between(lo.ln(), hi.ln()).exp()
    }
}

impl Choose for Unstructured<'_> {
    fn below(&mut self, count: u32) -> u32 {
        self.int_in_range(0..=count.saturating_sub(1)).unwrap_or(0)
    }
}
