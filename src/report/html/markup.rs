//! The small pieces that the sections of the page share.

use maud::{Markup, Render, html};

use crate::report::target::Target;
use crate::report::terms::Status;
use crate::report::words::printable_lines;

/// Text from outside, with markup and control characters made plain.
pub(super) struct Text<'a>(pub &'a str);

impl Render for Text<'_> {
    fn render_to(&self, buffer: &mut String) {
        printable_lines(self.0).render_to(buffer);
    }
}

/// The variant and options.
pub(super) fn wiring(target: &Target) -> String {
    let options = target.options.iter().map(|(option, choice)| format!("{option}: {choice}"));
    target.variant.iter().map(|variant| format!("variant {variant}")).chain(options).collect::<Vec<_>>().join(", ")
}

pub(super) fn class_of(status: Status) -> &'static str {
    match status {
        Status::Pass => "pass",
        Status::Fail => "fail",
        Status::Warn => "warn",
        Status::Waived => "waived",
        Status::NotExercised => "none",
    }
}

pub(super) fn badge(status: Status) -> Markup {
    html! { span class={ "badge " (class_of(status)) } { (status.participle()) } }
}

/// A length or position in a drawing, to a tenth of a pixel.
pub(super) fn px(value: f64) -> f64 {
    if value.is_finite() { (value * 10.0).round() / 10.0 } else { 0.0 }
}

/// The value of a `points` attribute.
pub(super) fn points(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    points.into_iter().map(|(x, y)| format!("{},{}", px(x), px(y))).collect::<Vec<_>>().join(" ")
}
