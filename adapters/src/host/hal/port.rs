//! What the peripherals are made from.

/// The other end of the wires. Times are in nanoseconds.
pub(crate) trait Port {
    fn set(&self, pin: &str, high: bool);
    fn pwm(&self, pin: &str, period: u64, high: u64);
    fn get(&self, pin: &str) -> bool;
    /// Whether it was acknowledged.
    fn transfer(&self, address: u8, bit: u64, write: &[u8], read: &mut [u8]) -> bool;
    fn delay(&self, time: u64);
    fn now(&self) -> u64;
}
