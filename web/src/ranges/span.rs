//! How much of a parameter's axis to show, where the problem does not say.

use delaylab_io::report::{Property, Ranges};
use delaylab_report::document::numerals::round;
use delaylab_report::ranges::DELAY;

use super::ends::ends;

/// An end is left out of view if it is this many times further from the value than 0 and 1 are.
const FARTHEST: f64 = 100.0;
/// The ends of the first three windows of stable delays.
const MOST_DELAY_ENDS: usize = 6;

/// Round limits around 0, the value and the ends near it.
pub(crate) fn fitting_span(value: f64, ranges: Option<&Ranges>, name: &str) -> [f64; 2] {
    let all = ranges.iter().flat_map(|it| Property::ALL.map(|property| ends(it, property, name)));
    let is_near = |end: &f64| (end - value).abs() <= FARTHEST * value.abs().max(1.0);
    let shown: Vec<f64> = all.flatten().map(|end| end.value).filter(is_near).collect();
    let low = shown.iter().fold(value.min(0.0), |low, &end| low.min(end));
    let high = shown.iter().fold(value.max(0.0), |high, &end| high.max(end));
    let width = if high > low { high - low } else { 1.0 };
    // Without an end, nothing tells the scale, and a wider view is likelier to meet one.
    let margin = if shown.is_empty() { width.max(1.0) } else { 0.4 * width };
    let unit = 10_f64.powf(margin.log10().round()) / 2.0;
    [((low - margin) / unit).floor(), ((high + margin) / unit).ceil()].map(|it| round(it * unit, 6))
}

/// The longest delay to show: well past the first windows of stability, and past τ itself.
pub(crate) fn delay_span(delay: f64, ranges: Option<&Ranges>) -> f64 {
    let ends = ranges.map(|ranges| ends(ranges, Property::Stable, DELAY)).unwrap_or_default();
    match ends.iter().take(MOST_DELAY_ENDS).next_back().map(|end| round_up(1.5 * end.value)) {
        Some(span) if delay <= span => span,
        Some(_) => round_up(1.5 * delay),
        None => round_up(4.0 * delay),
    }
}

fn round_up(value: f64) -> f64 {
    let power = 10_f64.powf(value.log10().floor());
    let digits = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0].into_iter();
    round(digits.map(|digit| digit * power).find(|&it| it >= value).unwrap_or(10.0 * power), 2)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_span_shows_the_ends_and_does_not_follow_a_value_inside_it() {
        let ranges = json!({"stable": [{"from": "0", "to": std::f64::consts::FRAC_PI_2}]});
        let ranges: Ranges = serde_json::from_value(ranges).unwrap();
        assert_eq!(
            [0.01, 3.0, 10.0].map(|delay| delay_span(delay, Some(&ranges))),
            [3.0, 3.0, 15.0]
        );
        assert_eq!(fitting_span(0.5, Some(&ranges), "a"), [-1.0, 2.5]);
        assert_eq!(fitting_span(0.0, None, "a"), [-1.0, 1.0]);
    }
}
