//! From the entries of a matrix to the pixels of its heat map.

use std::collections::HashMap;

use delaylab_io::expression::{Values, evaluate};
use delaylab_io::{Problem, parameter_values};

use crate::editor::model::{Sizes, Slot};

/// The opacity of the smallest entry that is not zero, so that the pattern of zeros always shows.
const LEAST_OPACITY: f64 = 0.18;

pub(super) type Rgb = [u8; 3];

pub(super) struct Palette {
    pub positive: Rgb,
    pub negative: Rgb,
    /// For an entry that is wrong, or varies with time.
    pub valueless: Rgb,
}

/// The approximate values of entries. It remembers those of formulas, since exact evaluation is slow.
#[derive(Default)]
pub(super) struct Evaluator {
    parameters: Values,
    formulas: HashMap<String, Option<f64>>,
}

impl Evaluator {
    /// The values of a matrix, row by row. Once `is_late`, new formulas are left without a value.
    pub fn values(
        &mut self,
        problem: &Problem,
        slot: Slot,
        mut is_late: impl FnMut() -> bool,
    ) -> Vec<Option<f64>> {
        let parameters = parameter_values(problem);
        let known = std::mem::take(&mut self.formulas);
        let known = if parameters == self.parameters { known } else { HashMap::new() };
        self.parameters = parameters;
        let mut value = |text: &str| {
            if let Some(value) = decimal_or_fraction(text) {
                return Some(value);
            }
            let value = match known.get(text).or(self.formulas.get(text)) {
                Some(&value) => value,
                None if is_late() => return None,
                None => evaluate(text, &self.parameters).ok().map(|exact| exact.to_f64().value()),
            };
            self.formulas.insert(text.to_owned(), value);
            value
        };
        let (rows, columns) = slot.shape(problem, Sizes::of(problem));
        let entries = (0..rows * columns).map(|at| slot.entry(problem, at / columns, at % columns));
        entries.map(|text| value(text).map(|value| value.clamp(f64::MIN, f64::MAX))).collect()
    }
}

fn decimal_or_fraction(text: &str) -> Option<f64> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()?).filter(|value| value.is_finite())
}

/// The least and the greatest of the values and zero.
pub(super) fn extent(values: &[Option<f64>]) -> (f64, f64) {
    values.iter().flatten().fold((0.0, 0.0), |(min, max), &value| (value.min(min), value.max(max)))
}

/// The opacity of a value that is not zero grows linearly with its size, to 1 for the largest.
pub(super) fn opacity(value: f64, largest: f64) -> f64 {
    LEAST_OPACITY + (1.0 - LEAST_OPACITY) * (value.abs() / largest)
}

/// Red, green, blue and opacity for each value. Zero is clear.
pub(super) fn pixels(values: &[Option<f64>], palette: &Palette) -> Vec<u8> {
    let (min, max) = extent(values);
    let largest = max.max(-min);
    let pixel = |value: &Option<f64>| {
        let ([red, green, blue], opacity) = match *value {
            None => (palette.valueless, 1.0),
            Some(value) if value > 0.0 => (palette.positive, opacity(value, largest)),
            Some(value) if value < 0.0 => (palette.negative, opacity(value, largest)),
            Some(_) => ([0; 3], 0.0),
        };
        [red, green, blue, (255.0 * opacity).round() as u8]
    };
    values.iter().flat_map(pixel).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::model::Series;

    const A0: Slot = Slot::In(Series::A, 0);

    fn problem(a: &str) -> Problem {
        let file = serde_json::json!({
            "version": 1,
            "parameters": {"a": {"value": a}},
            "system": {"kind": "discrete", "A": [[["-1/4", "2a"], ["k", "1/0"]]], "B": [[[1], [0]]]},
        });
        Problem::from_json(&file.to_string()).unwrap()
    }

    #[test]
    fn formulas_follow_their_parameters() {
        let mut evaluator = Evaluator::default();
        let mut values = |a| evaluator.values(&problem(a), A0, || false);
        assert_eq!(values("3"), [Some(-0.25), Some(6.0), None, None]);
        assert_eq!(values("4"), [Some(-0.25), Some(8.0), None, None]);
    }

    #[test]
    fn when_time_is_up_only_known_formulas_have_values() {
        let mut evaluator = Evaluator::default();
        let mut formula = |is_late| evaluator.values(&problem("3"), A0, || is_late)[1];
        assert_eq!([formula(true), formula(false), formula(true)], [None, Some(6.0), Some(6.0)]);
    }

    #[test]
    fn colour_gives_the_sign_and_only_zero_is_clear() {
        let palette = Palette { positive: [1; 3], negative: [2; 3], valueless: [3; 3] };
        assert_eq!(
            pixels(&[Some(1e-300), Some(-8.0), Some(0.0), None], &palette),
            [[1, 1, 1, 46], [2, 2, 2, 255], [0; 4], [3, 3, 3, 255]].concat()
        );
    }
}
