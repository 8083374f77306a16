//! The coefficients of a system's numerators and denominator at a point, with their slopes.

use super::centred::Term;
use super::expansion::{Expansion, Input, Output, Series, numerator};
use super::row::Row;
use super::slots::Slots;
use super::unknowns::{Point, Unknowns};
use crate::algebra::{Matrix, Polynomial, to_f64};
use crate::{Budget, OutOfBudget};

/// One of the system's inputs or outputs, or a state taken as one.
#[derive(Clone, Copy)]
pub(super) enum Port {
    Real(usize),
    State(usize),
}

/// The system's polynomials at one point, coefficient by coefficient.
pub(super) struct Evaluation<'a> {
    unknowns: &'a Unknowns,
    values: &'a [f64],
    has_slopes: bool,
    expansion: Expansion,
    outputs: Vec<Output>,
    inputs: Vec<Input>,
}

impl<'a> Evaluation<'a> {
    /// With `mean` taken off the diagonal. Pays for so many numerators.
    pub(super) fn new(
        unknowns: &'a Unknowns,
        mean: &Polynomial,
        point: &'a Point,
        moving: &[usize],
        numerators: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let values = &point.values[..];
        let (shape, n, has_slopes) = (unknowns.shape, unknowns.shape.states, !moving.is_empty());
        let passes = if has_slopes { 2 * numerators + 2 } else { 1 + numerators / n };
        budget.spend(2e3 + (n.pow(4) * (shape.delays + 2).pow(2) * 2 * passes) as f64)?;
        let mean: Vec<_> = (0..=shape.delays).map(|lag| to_f64(&mean.coefficient(lag))).collect();
        let expansion = Expansion::new(Matrix::from_fn(n, n, |i, j| {
            let centre = |lag: usize| if i == j { mean[lag] } else { 0.0 };
            (0..=shape.delays).map(|lag| values[unknowns.a(lag, i, j)] - centre(lag)).collect()
        }));
        let output = |i| expansion.output((0..n).map(|k| vec![values[unknowns.c(i, k)]]).collect());
        let input = |j| {
            let entry =
                |k| (0..=shape.input_delays).map(|lag| values[unknowns.b(lag, k, j)]).collect();
            expansion.input(&(0..n).map(entry).collect::<Vec<_>>())
        };
        let outputs = (0..unknowns.outputs).map(output).collect();
        let inputs = (0..unknowns.inputs).map(input).collect();
        Ok(Self { unknowns, values, has_slopes, expansion, outputs, inputs })
    }

    fn rows(&self, slots: &Slots, coefficients: &[Series]) -> Vec<Row> {
        let slopes = vec![0.0; if self.has_slopes { self.values.len() } else { 0 }];
        let mut rows = vec![Row { value: 0.0, slopes }; slots.len()];
        for (k, series) in coefficients.iter().enumerate() {
            rows[slots.at(k + 1, 0)..].iter_mut().zip(series).for_each(|(row, x)| row.value += x);
        }
        rows
    }

    /// Enters the derivative of the coefficient of depth k + 1 by E_ij, for each A_lag.
    fn enter(
        &self,
        rows: &mut [Row],
        slots: &Slots,
        [k, i, j]: [usize; 3],
        sign: f64,
        slope: &[f64],
    ) {
        for lag in (0..=self.unknowns.shape.delays).filter(|_| !slope.is_empty()) {
            add_slopes(&mut rows[slots.at(k + 1, lag)..], self.unknowns.a(lag, i, j), sign, slope);
        }
    }

    pub(super) fn denominator(&self, slots: &Slots) -> Vec<Row> {
        let mut rows = self.rows(slots, &self.expansion.determinant);
        for (k, f) in self.expansion.adjugate.iter().enumerate().filter(|_| self.has_slopes) {
            f.indexed()
                .for_each(|(j, i, slope)| self.enter(&mut rows, slots, [k, i, j], -1.0, slope));
        }
        rows
    }

    pub(super) fn numerator(&self, slots: &Slots, to: Port, from: Port) -> Vec<Row> {
        let unknowns = self.unknowns;
        let n = unknowns.shape.states;
        let unit = |state| (0..n).map(|k| vec![1.0; usize::from(k == state)]).collect::<Vec<_>>();
        let output = match to {
            Port::Real(i) => &self.outputs[i],
            Port::State(state) => &self.expansion.output(unit(state)),
        };
        let input = match from {
            Port::Real(j) => &self.inputs[j],
            Port::State(state) => &self.expansion.input(&unit(state)),
        };
        let mut rows = self.rows(slots, &numerator(output, input));
        if !self.has_slopes {
            return rows;
        }
        for (k, slopes) in self.expansion.numerator_slopes(output, input).iter().enumerate() {
            slopes
                .indexed()
                .for_each(|(i, j, slope)| self.enter(&mut rows, slots, [k, i, j], 1.0, slope));
            for state in 0..n {
                if let Port::Real(i) = to {
                    add_slopes(
                        &mut rows[slots.at(k + 1, 0)..],
                        unknowns.c(i, state),
                        1.0,
                        &input.responses[k][state],
                    );
                }
                let Port::Real(j) = from else { continue };
                for lag in 0..=unknowns.shape.input_delays {
                    add_slopes(
                        &mut rows[slots.at(k + 1, lag)..],
                        unknowns.b(lag, state, j),
                        1.0,
                        &output.responses[k][state],
                    );
                }
            }
        }
        rows
    }

    /// Takes off the product of a polynomial of T with the factor.
    pub(super) fn subtract(&self, rows: &mut [Row], slots: &Slots, terms: &[Term]) {
        for term in terms {
            if term.depth > 0 {
                rows[slots.at(term.depth, term.lag)].value -= term.value;
            }
            for (index, depth, lag) in self.unknowns.factor() {
                let row = &mut rows[slots.at(term.depth + depth, term.lag + lag)];
                row.value -= term.value * self.values[index];
                if self.has_slopes {
                    row.slopes[index] -= term.value;
                }
            }
        }
    }
}

/// Adds the coefficients of a derivative by one unknown to consecutive rows.
fn add_slopes(rows: &mut [Row], unknown: usize, sign: f64, slope: &[f64]) {
    let mut lag = 0;
    while lag < slope.len() {
        rows[lag].slopes.as_mut_slice()[unknown] += sign * slope[lag];
        lag += 1;
    }
}
