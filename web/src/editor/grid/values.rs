//! The approximate values of a matrix's entries, quickly enough for each keystroke.

use std::collections::HashMap;

use delaylab_io::expression::Values;
use delaylab_io::{Problem, parameter_scope};

use crate::editor::model::{Sizes, Slot, number_in};

/// Remembers the values of formulas, since exact evaluation is slow.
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
        let scope = parameter_scope(problem);
        let parameters = Values::clone(scope.values());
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
                None => number_in(&scope, text),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::editor::model::Series;

    const A0: Slot = Slot::In(Series::A, 0);

    fn problem(a: &str) -> Problem {
        let file = serde_json::json!({
            "version": 1,
            "parameters": {"a": {"value": a}},
            "system": {"kind": "discrete", "A": [[["-1/4", "abs(2a)"], ["k", "1/0"]]], "B": [[[1], [0]]]},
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
    fn a_rounded_entry_has_a_value() {
        let value = Evaluator::default().values(&problem("sqrt(2)"), A0, || false)[1];
        assert!((value.unwrap() - 8f64.sqrt()).abs() < 1e-12);
    }

    #[test]
    fn when_time_is_up_only_known_formulas_have_values() {
        let mut evaluator = Evaluator::default();
        let mut formula = |is_late| evaluator.values(&problem("3"), A0, || is_late)[1];
        assert_eq!([formula(true), formula(false), formula(true)], [None, Some(6.0), Some(6.0)]);
    }
}
