//! The few numbers that the editor writes itself.

use delaylab_report::document::numerals::{round, short};

const DIGITS: usize = 3;

/// A value to a few significant digits, marked as approximate unless that is all of it.
pub(super) fn rounded(value: f64) -> String {
    let mark = if round(value, DIGITS) == value { "" } else { "≈" };
    format!("{mark}{}", short(value, DIGITS))
}

#[cfg(test)]
mod tests {
    use super::rounded;

    #[test]
    fn only_a_number_that_lost_digits_is_marked() {
        let texts = [30.0, -0.125, 1.0 / 3.0, 0.0].map(rounded);
        assert_eq!(texts, ["30", "−0.125", "≈0.333", "0"]);
    }
}
