//! The ends of a range, and what to type in order to stand on one.

use delaylab_io::expression::shortest_decimal;
use delaylab_io::report::{Number, Property, Ranges};
use delaylab_report::chart::is_allowed;
use delaylab_report::document::Notation;
use delaylab_report::document::numerals::round;

/// The significant digits of a decimal that stands in for an end.
const DIGITS: usize = 6;

/// A value at which a property begins or ceases to hold, or is an exception.
#[derive(Clone, PartialEq)]
pub(crate) struct End {
    pub number: Number,
    pub value: f64,
    /// Whether the property holds at it.
    pub is_closed: bool,
    /// 1 if the property holds above it, −1 if below, and 0 for an exception.
    inward: f64,
}

/// The ends of one property's intervals, in ascending order, as far as `name` may take them.
pub(crate) fn ends(ranges: &Ranges, property: Property, name: &str) -> Vec<End> {
    let mut ends: Vec<End> = Vec::new();
    for interval in ranges.of(property).unwrap_or_default() {
        let sides = [(&interval.from, 1.0), (&interval.to, -1.0)];
        for ((number, inward), is_closed) in sides.into_iter().zip(interval.closed) {
            let Some(number) = number.clone() else { continue };
            match ends.last_mut().filter(|last| last.number == number) {
                Some(exception) => exception.inward = 0.0,
                None => ends.push(End { value: number.to_f64(), number, is_closed, inward }),
            }
        }
    }
    // Where a scan stops, the range does not.
    let scanned = ranges.scanned.get(&property).map_or(&[][..], |limits| limits);
    let is_limit = |end: &End| scanned.iter().any(|limit| limit.to_f64() == end.value);
    ends.retain(|end| end.value.is_finite() && is_allowed(name, end.value) && !is_limit(end));
    ends
}

impl End {
    /// Whether it differs from the values on both sides of it.
    pub fn is_exception(&self) -> bool {
        self.inward == 0.0
    }

    /// The end itself if it is known exactly, and otherwise a decimal just inside its range.
    pub fn entry(&self, notation: &Notation) -> String {
        if let Number::Exact(exact) = &self.number {
            let shown = notation.text(&self.number).replace('−', "-");
            return if shown.is_ascii() { shown } else { exact.clone() };
        }
        let nearest = round(self.value, DIGITS);
        let last_place = 10_f64.powf(self.value.abs().log10().floor() + 1.0 - DIGITS as f64);
        let is_inside = (nearest - self.value) * self.inward > 0.0;
        let shift = if is_inside { 0.0 } else { self.inward * last_place };
        shortest_decimal(round(nearest + shift, DIGITS))
    }

    /// What a user must know who has gone to an end that is not exact.
    pub fn caveat(&self) -> Option<&'static str> {
        (!self.number.is_exact()).then_some(match self.inward {
            0.0 => {
                "This value has no exact decimal here, so the verdicts are those of one beside it."
            }
            _ => "This end has no exact decimal here, so the value lies just inside the range.",
        })
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn an_exact_end_is_met_and_another_is_approached_from_inside() {
        let stable =
            json!([{"from": -0.1063817288, "to": "1/3"}, {"from": "1/3", "to": 0.4450418679}]);
        let ranges: Ranges = serde_json::from_value(json!({ "stable": stable })).unwrap();
        let ends = ends(&ranges, Property::Stable, "a");
        let entries: Vec<_> = ends.iter().map(|end| end.entry(&Notation::default())).collect();
        assert_eq!(entries, ["-0.106381", "1/3", "0.445041"]);
    }
}
