//! Evaluates entries and gathers the faults, so that every bad cell is named at once.
//!
//! A method that returns `None` has put the reason in `errors`, or found it there already.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use dashu_base::Abs;
use delaylab::algebra::{Matrix, Rational};
use delaylab::system::VaryingMatrix;

use super::work::Work;
use crate::expression::{
    Evaluated, Expression, ExpressionError, Fault, Formula, Identity, Meter, Rounding, Scope,
    metered_parse, size_in_bits,
};
use crate::problem::{Entry, Grid, Parameter};
use crate::{Code, InputError, Place, Warning, limits};

const MOST_ERRORS: usize = 100;
/// For all irrational values beyond the horizon together: some thousands of them.
const LATER_WORK: u64 = 300_000_000;

/// Gives an entry's place. It is a function, so that no place is built for an entry that needs none.
pub(super) type Locate<'a> = &'a dyn Fn() -> Place;

pub(super) struct Cells<'a> {
    pub parameters: &'a BTreeMap<String, Parameter>,
    /// The parameters that have a value so far.
    pub scope: Scope,
    pub errors: Vec<InputError>,
    pub warnings: Vec<Warning>,
    /// The entries whose values are rounded.
    pub rounded: Vec<Place>,
    /// The rounded modulus of each irrational value so far, so that `1/√2` and `√2/2` come out equal.
    moduli: BTreeMap<Identity, Rational>,
    pub work: Rc<Work>,
    /// Pays for the values of formulas beyond the horizon, when the analysis asks for them.
    later: Rc<Meter>,
    /// The size of all values so far.
    bits: usize,
    /// Set when a limit on the whole problem is passed. Nothing more is evaluated then.
    stopped: bool,
}

impl<'a> Cells<'a> {
    pub fn new(parameters: &'a BTreeMap<String, Parameter>, rounding: Rounding) -> Self {
        let (errors, warnings, rounded, moduli, work) = Default::default();
        let (scope, later) = (Scope::new(rounding), Rc::new(Meter::new(LATER_WORK)));
        Self {
            parameters,
            scope,
            errors,
            warnings,
            rounded,
            moduli,
            work,
            later,
            bits: 0,
            stopped: false,
        }
    }

    pub fn refuse<T>(&mut self, error: InputError) -> Option<T> {
        self.record(error);
        None
    }

    pub fn record(&mut self, error: InputError) {
        if !self.stopped {
            self.errors.push(error);
            self.stopped = self.errors.len() >= MOST_ERRORS || self.work.meter.is_spent();
        }
    }

    pub fn fault<T>(&mut self, place: Locate, error: &ExpressionError, when: &str) -> Option<T> {
        match &error.fault {
            // The parameter's own fault is on record.
            Fault::UnknownName(name) if self.parameters.contains_key(name) => None,
            _ => self.refuse(error.fault.code().at(place(), format!("{when}{error}"))),
        }
    }

    pub fn parse(&mut self, entry: &Entry, place: Locate) -> Option<Expression> {
        self.parse_with(entry, None, place)
    }

    /// With one more name beside the parameters.
    pub fn parse_with(
        &mut self,
        entry: &Entry,
        variable: Option<&str>,
        place: Locate,
    ) -> Option<Expression> {
        if self.stopped {
            return None;
        }
        let is_name = |name: &str| self.parameters.contains_key(name) || Some(name) == variable;
        let parsed = metered_parse(&entry.0, &is_name, &self.work.meter);
        parsed.map_or_else(|error| self.fault(place, &error, ""), Some)
    }

    /// Gives a parameter its value.
    pub fn define(&mut self, name: &str, expression: &Expression, place: Locate) {
        match self.scope.define(name, expression, &self.work.meter).map(size_in_bits) {
            Ok(bits) => self.count(bits, place),
            Err(error) => self.fault(place, &error, ""),
        };
    }

    pub fn evaluate(
        &self,
        expression: &Expression,
        time: Option<i64>,
    ) -> Result<Evaluated, ExpressionError> {
        self.scope.value_at(expression, time, &self.work.meter)
    }

    /// The value of an entry or of a part of one. Its place is noted if the value is rounded.
    pub fn try_value(
        &mut self,
        expression: &Expression,
        time: Option<i64>,
        place: Locate,
    ) -> Result<Rational, ExpressionError> {
        let Evaluated { value, is_rounded, identity } = self.evaluate(expression, time)?;
        if is_rounded && self.rounded.last() != Some(&place()) {
            self.rounded.push(place());
        }
        let Some(identity) = identity else { return Ok(value) };
        let is_negative = value < Rational::ZERO;
        let modulus = self.moduli.entry(identity).or_insert(value.abs()).clone();
        Ok(if is_negative { -modulus } else { modulus })
    }

    pub fn value(
        &mut self,
        expression: &Expression,
        time: Option<i64>,
        place: Locate,
    ) -> Option<Rational> {
        let value = self.try_value(expression, time, place);
        let value = value.map_or_else(|error| self.fault(place, &error, ""), Some)?;
        self.count(size_in_bits(&value), place).map(|()| value)
    }

    /// Adds a value's length to that of all, which has a limit.
    fn count(&mut self, bits: usize, place: Locate) -> Option<()> {
        self.bits += bits;
        if self.bits / 10 * 3 > limits::TOTAL_DIGITS {
            let limit = limits::TOTAL_DIGITS;
            self.record(
                Code::TooLarge
                    .at(place(), format!("all values together pass the limit of {limit} digits")),
            );
            self.stopped = true;
            return None;
        }
        Some(())
    }

    pub fn entry(&mut self, entry: &Entry, time: Option<i64>, place: Locate) -> Option<Rational> {
        self.work.entries.update(|count| count + 1);
        // Most entries are a single digit.
        if let &[digit @ b'0'..=b'9'] = entry.0.as_bytes() {
            return Some((digit - b'0').into());
        }
        let expression = self.parse(entry, place)?;
        self.value(&expression, time, place)
    }

    pub fn scalar(&mut self, key: &str, entry: &Entry) -> Option<Rational> {
        self.entry(entry, None, &|| Place::key(key))
    }

    /// `Some(None)` for an entry that is left out.
    pub fn optional(&mut self, key: &str, entry: Option<&Entry>) -> Option<Option<Rational>> {
        entry.map_or(Some(None), |entry| self.scalar(key, entry).map(Some))
    }

    pub fn integer(
        &mut self,
        key: &str,
        entry: &Entry,
        allowed: RangeInclusive<i32>,
    ) -> Option<i32> {
        let rounded_before = self.rounded.len();
        let value = self.scalar(key, entry)?;
        let is_whole = value.denominator().is_one() && self.rounded.len() == rounded_before;
        let whole = i32::try_from(value.numerator()).ok().filter(|_| is_whole);
        whole.filter(|whole| allowed.contains(whole)).or_else(|| {
            let (least, most) = allowed.into_inner();
            let is_too_large = value > Rational::from(most);
            let code = if is_too_large { Code::TooLarge } else { Code::InvalidValue };
            let cause = format!("must be a whole number from {least} up to the limit of {most}");
            self.refuse(code.at_key(key, cause))
        })
    }

    pub fn vector(&mut self, key: &str, entries: &[Entry]) -> Option<Vec<Rational>> {
        every(entries, |i, entry| self.entry(entry, None, &|| Place::entry(key, i)))
    }

    /// Rows of any length, with k standing for `time` if that is given.
    pub fn rows(
        &mut self,
        key: &str,
        grid: &Grid,
        time: Option<i64>,
    ) -> Option<Vec<Vec<Rational>>> {
        every(grid, |i, row| {
            every(row, |j, entry| self.entry(entry, time, &|| Place::cell(key, i, j)))
        })
    }

    /// A constant matrix, from a grid whose shape has been checked.
    pub fn matrix(&mut self, key: &str, grid: &Grid) -> Option<Matrix> {
        Matrix::from_rows(self.rows(key, grid, None)?)
    }

    /// A matrix whose entries may depend on k, and must have a value at each of the `instants`.
    pub fn varying(
        &mut self,
        key: &str,
        grid: &Grid,
        instants: &RangeInclusive<i64>,
    ) -> Option<VaryingMatrix> {
        let mut formulas = Vec::new();
        let mut cell = |i, j, entry: &Entry| {
            let place = || Place::cell(key, i, j);
            if entry.0.bytes().all(|byte| byte.is_ascii_digit()) {
                return self.entry(entry, None, &place);
            }
            let expression = self.parse(entry, &place)?;
            if !expression.has_time() {
                return self.value(&expression, None, &place);
            }
            match Formula::new(expression, &self.scope, instants, &self.work.meter, &self.later) {
                Err((_, error @ ExpressionError { fault: Fault::UnknownName(_), .. })) => {
                    self.fault(&place, &error, "")
                }
                Err((k, error)) => self.fault(&place, &error, &format!("at k = {k}: ")),
                Ok(formula) => {
                    self.rounded.extend(formula.is_rounded().then(place));
                    formulas.push((i, j, formula));
                    Some(Rational::ZERO)
                }
            }
        };
        let rows = every(grid, |i, row| every(row, |j, entry| cell(i, j, entry)))?;
        let mut matrix = VaryingMatrix::from(Matrix::from_rows(rows)?);
        for (i, j, formula) in formulas {
            matrix.vary(i, j, Rc::new(formula));
        }
        Some(matrix)
    }
}

/// Converts every item, also after one has failed.
pub(super) fn every<T, U>(
    items: &[T],
    mut convert: impl FnMut(usize, &T) -> Option<U>,
) -> Option<Vec<U>> {
    let all: Vec<U> = items.iter().enumerate().filter_map(|(i, item)| convert(i, item)).collect();
    (all.len() == items.len()).then_some(all)
}
