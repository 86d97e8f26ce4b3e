//! Sample periods, from the ways that files state them.

/// The sample period of a dump whose times are counted in `tick` nanoseconds.
pub(super) fn period_of_tick(tick: f64) -> f64 {
    if tick > 1.0 { tick } else { 0.0 }
}

/// The period in nanoseconds of a rate as sigrok writes it: `24 MHz`, `1.5 kHz` or `200000`.
pub(super) fn period_of_rate(rate: &str) -> Option<f64> {
    let rate = rate.trim().to_ascii_lowercase();
    let (number, unit) = rate.split_at(rate.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(rate.len()));
    let scale = match unit.trim_end_matches("hz") {
        "" => 1e9,
        "k" => 1e6,
        "m" => 1e3,
        "g" => 1.0,
        _ => return None,
    };
    number.trim().parse().ok().filter(|number: &f64| *number > 0.0).map(|number| scale / number)
}
