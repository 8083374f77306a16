//! Numbers in a report, each marked exact or approximate by its JSON type.

use std::fmt;

use delaylab::algebra::{Integer, Matrix, Polynomial, Rational, Value};
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A vector, or the coefficients of a polynomial with the highest power first.
pub type Numbers = Vec<Number>;

/// A matrix as a list of rows, or a signal as a list of its values in time.
pub type Table = Vec<Numbers>;

/// A number in a report.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Number {
    /// An integer, a fraction in lowest terms, or a decimal with an exponent. A JSON string.
    Exact(String),
    /// A finite float. A JSON number.
    Approximate(f64),
    /// An approximate value too large or too small for a float, such as `1.5e400`. A JSON string that begins with `≈`.
    Huge(String),
}

impl Number {
    /// The value as a float, for drawing. It is infinite when too large, and never NaN.
    pub fn to_f64(&self) -> f64 {
        let float = |text: &str| text.parse().unwrap_or(0.0);
        match self {
            Self::Approximate(value) => *value,
            Self::Huge(text) => float(text),
            Self::Exact(text) => match text.split_once('/') {
                None => float(text),
                Some((top, bottom)) => {
                    let (top, top_exponent) = leading_digits(top);
                    let (bottom, bottom_exponent) = leading_digits(bottom);
                    match top_exponent - bottom_exponent {
                        // These powers of ten are floats.
                        exponent @ 0..=22 => top / bottom * 10f64.powi(exponent as i32),
                        exponent @ -22..0 => top / bottom / 10f64.powi(-exponent as i32),
                        exponent => float(&format!("{}e{exponent}", top / bottom)),
                    }
                }
            },
        }
    }

    /// The value, when it is exact.
    pub fn to_exact(&self) -> Option<Rational> {
        let Self::Exact(text) = self else { return None };
        let Some((digits, exponent)) = text.split_once('e') else { return text.parse().ok() };
        let (digits, exponent) =
            (Rational::from(digits.parse::<Integer>().ok()?), exponent.parse::<isize>().ok()?);
        let power = Integer::from(10).pow(exponent.unsigned_abs());
        Some(if exponent < 0 { digits / power } else { digits * power })
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    /// The value rounded, however short its exact form.
    #[doc(hidden)]
    pub fn rounded(value: &Rational) -> Self {
        Self::from(&Value::rounded(value.numerator(), value.denominator()))
    }

    pub(crate) fn list<'a>(values: impl IntoIterator<Item = &'a Rational>) -> Numbers {
        values.into_iter().map(Self::from).collect()
    }

    pub(crate) fn table(matrix: &Matrix) -> Table {
        matrix.map(|entry| Self::from(entry)).to_rows()
    }

    /// Finite floats, row by row.
    pub(crate) fn float_table(rows: &[Vec<f64>]) -> Table {
        rows.iter().map(|row| row.iter().copied().map(Self::Approximate).collect()).collect()
    }

    pub(crate) fn coefficients(polynomial: &Polynomial) -> Numbers {
        match polynomial.degree() {
            None => vec![Self::from(&Rational::ZERO)],
            Some(_) => Self::list(polynomial.coefficients().iter().rev()),
        }
    }

    pub(crate) fn values<'a>(values: impl IntoIterator<Item = &'a Value>) -> Numbers {
        values.into_iter().map(Self::from).collect()
    }

    pub(crate) fn value_table(matrix: &Matrix<Value>) -> Table {
        (0..matrix.rows()).map(|i| Self::values(matrix.row(i))).collect()
    }

    /// A fraction that is too long to be shown as one is a float here.
    pub(crate) fn table_to_draw(matrix: &Matrix<Value>) -> Table {
        let number = |value: &Value| {
            let is_long =
                matches!(value, Value::Exact(_, bottom) if u128::try_from(bottom).is_err());
            let float = is_long.then(|| value.to_float()).flatten();
            float.map_or_else(|| value.into(), Self::Approximate)
        };
        matrix.map(number).to_rows()
    }
}

/// An integer's text as (d, e) with the value about d × 10^e.
fn leading_digits(integer: &str) -> (f64, i64) {
    let kept = integer.len().min(19);
    (
        integer.get(..kept).and_then(|digits| digits.parse().ok()).unwrap_or(1.0),
        (integer.len() - kept) as i64,
    )
}

impl From<&Rational> for Number {
    /// Exact where that is short enough.
    fn from(value: &Rational) -> Self {
        Self::from(&Value::from(value))
    }
}

impl From<&Value> for Number {
    fn from(value: &Value) -> Self {
        match value {
            Value::Exact(numerator, denominator) if denominator.is_one() => {
                Self::Exact(numerator.to_string())
            }
            Value::Exact(numerator, denominator) => {
                Self::Exact(format!("{numerator}/{denominator}"))
            }
            Value::Decimal(digits, exponent) => Self::Exact(format!("{digits}e{exponent}")),
            Value::Huge(mantissa, exponent) | Value::Tiny(mantissa, exponent) => {
                Self::Huge(format!("{mantissa:.9}e{exponent}"))
            }
            Value::Float(_) | _ => Self::Approximate(value.to_f64()),
        }
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::Exact("0".to_owned())
    }
}

impl fmt::Display for Number {
    /// The exact text, or `≈` and six significant digits.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(text) => f.write_str(text),
            Self::Huge(text) => write!(f, "≈{text}"),
            Self::Approximate(value) => {
                let short: f64 = format!("{value:.5e}").parse().unwrap_or(*value);
                if short == 0.0 || (1e-4..1e7).contains(&short.abs()) {
                    write!(f, "≈{short}")
                } else {
                    write!(f, "≈{short:e}")
                }
            }
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Exact(text) => serializer.serialize_str(text),
            Self::Approximate(value) => serializer.serialize_f64(*value),
            Self::Huge(_) => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberVisitor)
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        Ok(text
            .strip_prefix('≈')
            .map_or_else(|| Number::Exact(text.to_owned()), |huge| Number::Huge(huge.to_owned())))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        Ok(Number::Approximate(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Number, E> {
        Ok(Number::Approximate(value as f64))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Number, E> {
        Ok(Number::Approximate(value as f64))
    }
}

#[cfg(feature = "schema")]
impl schemars::JsonSchema for Number {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Value".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "description": "An exact number is a string, such as \"-5/4\". An approximate one is a number, or \"≈1.5e400\" beyond their range.",
            "type": ["string", "number"],
        })
    }
}
