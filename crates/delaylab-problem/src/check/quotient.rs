//! One entry of T, from its expression to a quotient of polynomials.

use dashu_base::{Abs, UnsignedAbs};
use delaylab::algebra::{Bivariate, Polynomial, Quotient, Rational};
use delaylab::system::{Composition, TransferError};
use delaylab::{Budget, OutOfBudget};

use super::cells::Cells;
use super::dead_time::{self, Exponential, Unit, VARIABLES, has_variable, shown};
use crate::expression::{Evaluated, Expression, ExpressionError, Fault, Join, Node, Sign};
use crate::{Code, Place, limits};

/// The work that each coefficient of a power of w is charged, which bounds the memory of a large matrix.
const WORK_PER_LAG: f64 = 400.0;

/// What is wrong with an entry, and what to change.
pub(super) struct Refusal(pub Code, pub String);

/// Reads one entry of T.
pub(super) struct Reader<'a, 'b> {
    pub cells: &'a mut Cells<'b>,
    pub budget: &'a Budget,
    pub place: Place,
    /// What w stands for in the result, if T has dead times written with exp.
    pub unit: Option<&'a Unit>,
    /// What w stands for as it is typed.
    pub delay: &'a Expression,
}

impl Reader<'_, '_> {
    /// The entry as a quotient of polynomials in s and w. An entry in z is held as one in w.
    pub fn quotient(&mut self, expression: &Expression) -> Result<Composition, Refusal> {
        let variable = || Polynomial::new(vec![Rational::ZERO, Rational::ONE]);
        if !has_variable(expression) {
            return Ok(Quotient::of_number(self.value(expression)?).into());
        }
        if let Some(exponent) = dead_time::exponent(expression) {
            return Ok(self.exponential(exponent)?.into());
        }
        let plain: Quotient = match &expression.node {
            Node::Name(name) if name == "s" => Bivariate::in_s(&variable()).into(),
            Node::Name(name) if name == "w" && self.unit.is_some() => self.dead_time(self.delay)?,
            Node::Name(_) | Node::Number { .. } | Node::Constant(_) => {
                Bivariate::in_w(variable()).into()
            }
            Node::Call(function, _) => refuse(format!(
                "{} cannot hold z, s or w, as T is a quotient of polynomials in them",
                function.name()
            ))?,
            Node::Group(inner) => return self.quotient(inner),
            Node::Negation(inner) => self.quotient(inner)?.value.negated(),
            Node::Sum(terms) => return self.sum(terms),
            Node::Product(factors) => return self.product(factors),
            Node::Power(base, exponent) if has_variable(exponent) => refuse(match &base.node {
                Node::Name(name) if name == "e" => {
                    "e is a parameter here, so write a dead time with exp, as in exp(-2s)"
                }
                _ => "only e can have s in its exponent; write a dead time as exp(-2s) or e^(-2s)",
            })?,
            Node::Power(base, exponent) => {
                let base = self.quotient(base)?;
                return self.power(base, exponent);
            }
        };
        Ok(plain.into())
    }

    fn sum(&mut self, terms: &[(Sign, Expression)]) -> Result<Composition, Refusal> {
        let mut sum = self.quotient(&terms[0].1)?;
        for (sign, term) in &terms[1..] {
            let term = self.quotient(term)?;
            let term = if *sign == Sign::Plus { term } else { term.value.negated().into() };
            let value = self.within_limits(sum.value.plus(&term.value, self.budget)?)?;
            sum = sum.plus(term, value);
        }
        Ok(sum)
    }

    fn product(&mut self, factors: &[(Join, Expression)]) -> Result<Composition, Refusal> {
        let mut product = self.quotient(&factors[0].1)?;
        for (join, factor) in &factors[1..] {
            let factor = self.quotient(factor)?;
            let factor = if *join == Join::Over { reciprocal(&factor)? } else { factor };
            let value = self.within_limits(product.value.times(&factor.value, self.budget)?)?;
            product = product.times(factor, value);
        }
        Ok(product)
    }

    /// e^(a − Ls), as e^a times a power of w.
    fn exponential(&mut self, exponent: &Expression) -> Result<Quotient, Refusal> {
        let Some(Exponential { gain, dead_time }) = Exponential::new(exponent) else {
            return refuse(match exponent.names().contains(&"z") {
                true => "an exponent cannot hold z; a delay of two steps is z^-2",
                false => {
                    "this exponent is no dead time; it must be a number times s, as in exp(-2s), plus a number at most"
                }
            });
        };
        let gain = Quotient::of_number(self.value(&gain)?);
        // Notes the entry if its dead time is rounded.
        self.value(&dead_time)?;
        Ok(gain.times(&self.dead_time(&dead_time)?, self.budget)?)
    }

    /// The power of w that delays by this time.
    fn dead_time(&self, time: &Expression) -> Result<Quotient, Refusal> {
        let Some(unit) = self.unit else { return Ok(Quotient::of_number(Rational::ONE)) };
        let Some(count) = unit.count(time, self.cells)? else {
            return refuse(
                "the dead times of T must be whole multiples of one unit, and the ratio of two of them is irrational; write them as decimals",
            );
        };
        let lags = usize::try_from(count.numerator().unsigned_abs()).unwrap_or(usize::MAX);
        if lags > limits::DEAD_TIME_UNITS {
            let cause = format!(
                "the longest time of which all dead times of T are multiples is {}, and {} passes the limit of {} such units; round the dead times to fewer digits",
                shown(&unit.value),
                shown(&(count.abs() * &unit.value)),
                limits::DEAD_TIME_UNITS
            );
            return Err(Refusal(Code::TooLarge, cause));
        }
        self.budget.spend(WORK_PER_LAG * lags as f64)?;
        let coefficients = (0..=lags).map(|lag| Rational::from(u8::from(lag == lags)));
        let power: Quotient = Bivariate::in_w(Polynomial::new(coefficients.collect())).into();
        Ok(if count < Rational::ZERO { reciprocal(&power.into())?.value } else { power })
    }

    fn value(&mut self, coefficient: &Expression) -> Result<Rational, ExpressionError> {
        self.cells.try_value(coefficient, None, &|| self.place.clone())
    }

    /// Refused before it is computed if it is sure to pass a limit.
    fn power(&mut self, base: Composition, exponent: &Expression) -> Result<Composition, Refusal> {
        let Evaluated { value: exponent, is_rounded, .. } = self.cells.evaluate(exponent, None)?;
        if is_rounded || !exponent.denominator().is_one() {
            return Err(Fault::FractionalPower.into());
        }
        let count = usize::try_from(exponent.numerator().unsigned_abs()).unwrap_or(usize::MAX);
        let [in_s, in_w, bits] = size(&base.value);
        self.require_size([in_s, in_w, bits.saturating_sub(1)].map(|it| it.saturating_mul(count)))?;
        let value = self.within_limits(base.value.power(count, self.budget)?)?;
        let raised = base.raised(count, value);
        if exponent < Rational::ZERO { reciprocal(&raised) } else { Ok(raised) }
    }

    fn within_limits(&self, value: Quotient) -> Result<Quotient, Refusal> {
        self.require_size(size(&value)).map(|()| value)
    }

    fn require_size(&self, [in_s, in_w, bits]: [usize; 3]) -> Result<(), Refusal> {
        if let Some(unit) = self.unit.filter(|_| in_w > limits::DEAD_TIME_UNITS) {
            let cause = format!(
                "the dead times add up to more than the limit of {} times their common unit, {}; round them to fewer digits",
                limits::DEAD_TIME_UNITS,
                shown(&unit.value)
            );
            return Err(Refusal(Code::TooLarge, cause));
        }
        let degree = if self.unit.is_some() { in_s } else { in_s.max(in_w) };
        if degree > limits::STACKED_STATES {
            let cause = format!("a degree passes the limit of {}", limits::STACKED_STATES);
            return Err(Refusal(Code::TooLarge, cause));
        }
        if bits as f64 > limits::DIGITS as f64 * std::f64::consts::LOG2_10 + 1.0 {
            return Err(Fault::TooManyDigits.into());
        }
        Ok(())
    }
}

fn reciprocal(value: &Composition) -> Result<Composition, Refusal> {
    value.reciprocal().ok_or_else(|| Fault::DivisionByZero.into())
}

/// The degrees in s and in w, and the length in bits of the longest number.
fn size(value: &Quotient) -> [usize; 3] {
    let (top, bottom) = (value.numerator(), value.denominator());
    let (in_s, in_w) = top.degrees();
    [in_s.max(bottom.degrees().0), in_w.max(bottom.degrees().1), top.bits().max(bottom.bits())]
}

pub(super) fn refuse<T>(cause: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal(Code::InvalidTransfer, cause.into()))
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self(
            fault.code(),
            match &fault {
                Fault::UnknownName(name) if VARIABLES.contains(&name.to_lowercase().as_str()) => {
                    format!("write the variable {name} in lower case")
                }
                _ => fault.to_string(),
            },
        )
    }
}

impl From<ExpressionError> for Refusal {
    fn from(error: ExpressionError) -> Self {
        error.fault.into()
    }
}

impl From<OutOfBudget> for Refusal {
    fn from(_: OutOfBudget) -> Self {
        Self(
            Code::TooMuchWork,
            "T passes the limit on the work of expanding it; use lower degrees or shorter numbers"
                .to_owned(),
        )
    }
}

impl From<TransferError> for Refusal {
    fn from(error: TransferError) -> Self {
        match error {
            TransferError::Improper { numerator, denominator } => Self(
                Code::InvalidTransfer,
                format!(
                    "T is improper: its numerator has degree {numerator} and its denominator {denominator}, \
                 so the output would anticipate the input; the numerator's degree must not be the higher"
                ),
            ),
            TransferError::TooLarge(error) => error.into(),
            _ => Fault::DivisionByZero.into(),
        }
    }
}
