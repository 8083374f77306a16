//! Transfer matrices: from expressions in z, or in s and w, to quotients of polynomials.

use dashu_base::UnsignedAbs;
use delaylab::algebra::{Bivariate, Matrix, Polynomial, Quotient, Rational};
use delaylab::system::{DelayedFunction, RationalFunction, TransferError};
use delaylab::{Budget, OutOfBudget};

use super::Model;
use super::cells::Cells;
use crate::expression::{
    Evaluated, Expression, ExpressionError, Fault, Function, Join, Node, Sign, parse,
};
use crate::problem::Grid;
use crate::{Code, InputError, Place, limits};

const KEY: &str = "system.T";
const VARIABLES: [&str; 3] = ["z", "s", "w"];
/// For the whole matrix; about a second.
const WORK: f64 = 1e9;
const MOST_ERRORS: usize = 100;
const EXPONENTIAL: &str = "write a delay with w, which stands for e^(−τs): w^2 for e^(−2τs)";

/// What is wrong with an entry, and what to change.
struct Refusal(Code, String);

pub(super) fn model(grid: &Grid, cells: &mut Cells) -> Result<Model, Vec<InputError>> {
    let budget = Budget::new(WORK);
    let (mut rows, mut errors) = (Vec::new(), Vec::new());
    let single = grid.len() == 1 && grid[0].len() == 1;
    for (i, row) in grid.iter().enumerate() {
        let mut entries = Vec::new();
        for (j, entry) in row.iter().enumerate() {
            let mut reader = Reader { cells, budget: &budget, place: Place::cell(KEY, i, j) };
            match reader.entry(&entry.0, single) {
                Ok(Read::InZ(function)) => entries.push(function),
                Ok(Read::InS(function)) => return Ok(Model::ContinuousTransfer(function)),
                Err(Refusal(code, cause)) => errors.push(code.at(reader.place, cause)),
            }
            if errors.len() == MOST_ERRORS {
                return Err(errors);
            }
        }
        rows.push(entries);
    }
    Matrix::from_rows(rows).filter(|_| errors.is_empty()).map(Model::Transfer).ok_or(errors)
}

enum Read {
    InZ(RationalFunction),
    InS(DelayedFunction),
}

/// Reads one entry of T.
struct Reader<'a, 'b> {
    cells: &'a mut Cells<'b>,
    budget: &'a Budget,
    place: Place,
}

impl Reader<'_, '_> {
    fn entry(&mut self, text: &str, single: bool) -> Result<Read, Refusal> {
        let expression = parse(text, &|name| self.cells.parameters.contains_key(name))?;
        let names = expression.names();
        let [z, s, w] = VARIABLES.map(|variable| names.contains(&variable));
        let clash =
            |name: &&&str| VARIABLES.contains(name) && self.cells.parameters.contains_key(**name);
        if let Some(name) = names.iter().find(clash) {
            let cause = format!("{name} is a variable of T; give the parameter another name");
            return Err(Refusal(Code::InvalidName, cause));
        }
        let quotient = self.quotient(&expression)?;
        match (z, s || w) {
            (true, true) => refuse("z cannot be mixed with s or w; write T in z, or in s and w"),
            (_, true) if !single => refuse("a T in s and w must have one entry; a matrix is in z"),
            (_, true) => Ok(Read::InS(DelayedFunction::new(quotient)?)),
            (_, false) => {
                let [top, bottom] =
                    [quotient.numerator(), quotient.denominator()].map(|part| part.coefficient(0));
                Ok(Read::InZ(RationalFunction::new(&top, &bottom, self.budget)?))
            }
        }
    }

    /// The entry as a quotient of polynomials in s and w. An entry in z is held as one in w.
    fn quotient(&mut self, expression: &Expression) -> Result<Quotient, Refusal> {
        let variable = || Polynomial::new(vec![Rational::ZERO, Rational::ONE]);
        let budget = self.budget;
        match &expression.node {
            _ if !has_variable(expression) => Ok(constant(self.value(expression)?)),
            Node::Name(name) if name == "s" => Ok(Bivariate::in_s(&variable()).into()),
            Node::Name(_) | Node::Number { .. } | Node::Constant(_) => {
                Ok(Bivariate::in_w(variable()).into())
            }
            Node::Call(Function::Exp, _) => {
                refuse(format!("exp cannot hold z, s or w; {EXPONENTIAL}"))
            }
            Node::Call(function, _) => refuse(format!(
                "{} cannot hold z, s or w, as T is a quotient of polynomials in them",
                function.name()
            )),
            Node::Group(inner) => self.quotient(inner),
            Node::Negation(inner) => Ok(self.quotient(inner)?.negated()),
            Node::Sum(terms) => {
                terms.iter().try_fold(constant(Rational::ZERO), |sum, (sign, term)| {
                    let term = self.quotient(term)?;
                    let term = if *sign == Sign::Plus { term } else { term.negated() };
                    within_limits(sum.plus(&term, budget)?)
                })
            }
            Node::Product(factors) => {
                factors.iter().try_fold(constant(Rational::ONE), |product, (join, factor)| {
                    let factor = self.quotient(factor)?;
                    let factor = if *join == Join::Over { reciprocal(&factor)? } else { factor };
                    within_limits(product.times(&factor, budget)?)
                })
            }
            Node::Power(_, exponent) if has_variable(exponent) => {
                refuse(format!("an exponent cannot hold z, s or w; {EXPONENTIAL}"))
            }
            Node::Power(base, exponent) => {
                let base = self.quotient(base)?;
                self.power(&base, exponent)
            }
        }
    }

    fn value(&mut self, coefficient: &Expression) -> Result<Rational, ExpressionError> {
        self.cells.try_value(coefficient, None, &|| self.place.clone())
    }

    /// Refused before it is computed if it is sure to pass a limit.
    fn power(&mut self, base: &Quotient, exponent: &Expression) -> Result<Quotient, Refusal> {
        let Evaluated { value: exponent, is_rounded, .. } = self.cells.evaluate(exponent, None)?;
        if is_rounded || !exponent.denominator().is_one() {
            return Err(Fault::FractionalPower.into());
        }
        let count = usize::try_from(exponent.numerator().unsigned_abs()).unwrap_or(usize::MAX);
        let (degree, bits) = size(base);
        require_size(degree.saturating_mul(count), bits.saturating_sub(1).saturating_mul(count))?;
        let raised = within_limits(base.power(count, self.budget)?)?;
        if exponent < Rational::ZERO { reciprocal(&raised) } else { Ok(raised) }
    }
}

fn has_variable(expression: &Expression) -> bool {
    expression.names().iter().any(|name| VARIABLES.contains(name))
}

fn constant(value: Rational) -> Quotient {
    Bivariate::in_w(Polynomial::constant(value)).into()
}

fn reciprocal(value: &Quotient) -> Result<Quotient, Refusal> {
    value.reciprocal().ok_or_else(|| Fault::DivisionByZero.into())
}

/// The highest power of any variable, and the length in bits of the longest number.
fn size(value: &Quotient) -> (usize, usize) {
    [value.numerator(), value.denominator()].iter().fold((0, 0), |(degree, bits), part| {
        (degree.max(part.degrees().0).max(part.degrees().1), bits.max(part.bits()))
    })
}

fn within_limits(value: Quotient) -> Result<Quotient, Refusal> {
    let (degree, bits) = size(&value);
    require_size(degree, bits).map(|()| value)
}

fn require_size(degree: usize, bits: usize) -> Result<(), Refusal> {
    if degree > limits::STACKED_STATES {
        let cause = format!("a degree passes the limit of {}", limits::STACKED_STATES);
        return Err(Refusal(Code::TooLarge, cause));
    }
    if bits as f64 > limits::DIGITS as f64 * std::f64::consts::LOG2_10 + 1.0 {
        return Err(Fault::TooManyDigits.into());
    }
    Ok(())
}

fn refuse<T>(cause: impl Into<String>) -> Result<T, Refusal> {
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
