//! The unknowns of a realization of one size, and a point among them.

use crate::algebra::{Matrix, Rational, Time, to_f64};
use crate::realization::blocks::Shape;
use crate::realization::fraction::CommonFraction;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unknown {
    A {
        lag: usize,
        row: usize,
        column: usize,
    },
    B {
        lag: usize,
        row: usize,
        column: usize,
    },
    C {
        row: usize,
        column: usize,
    },
    /// A coefficient of the monic factor that cancels from the system's T, `depth` below its highest power.
    Factor {
        depth: usize,
        lag: usize,
    },
}

/// The entries of A_0 … A_q, of B_0 … B_g and of C, row by row, and then the factor's coefficients.
pub(super) struct Unknowns {
    pub time: Time,
    pub shape: Shape,
    pub inputs: usize,
    pub outputs: usize,
    pub list: Vec<Unknown>,
}

impl Unknowns {
    /// `None` if the degrees of T rule this size out.
    pub(super) fn new(t: &CommonFraction, shape: Shape) -> Option<Self> {
        let Shape { states: n, delays: q, input_delays: g } = shape;
        let (outputs, inputs) = t.numerators.shape();
        let cells = |lags: usize, rows: usize, columns: usize| {
            (0..(lags + 1) * rows * columns)
                .map(move |at| (at / (rows * columns), at / columns % rows, at % columns))
        };
        let a = cells(q, n, n).map(|(lag, row, column)| Unknown::A { lag, row, column });
        let b = cells(g, n, inputs).map(|(lag, row, column)| Unknown::B { lag, row, column });
        let c = cells(0, outputs, n).map(|(_, row, column)| Unknown::C { row, column });
        let mut below = t.terms(&t.denominator);
        let mut above = t.numerators.entries().iter().flat_map(|numerator| t.terms(numerator));
        let factor: Vec<_> = match t.time {
            Time::Discrete => {
                let depths = below.map(|term| term.0).chain(above.map(|term| term.0 + q));
                let spare = (n * (q + 1)).checked_sub(depths.max()?)?;
                (1..=spare).map(|depth| Unknown::Factor { depth, lag: 0 }).collect()
            }
            Time::Continuous => {
                let fits = below.all(|(depth, lag, _)| lag <= depth * q)
                    && above.all(|(depth, lag, _)| lag + q <= depth * q + g);
                let spare = n.checked_sub(t.degree()).filter(|_| fits)?;
                let of_depth =
                    |depth| (0..=depth * q).map(move |lag| Unknown::Factor { depth, lag });
                (1..=spare).flat_map(of_depth).collect()
            }
        };
        let list = a.chain(b).chain(c).chain(factor).collect();
        Some(Self { time: t.time, shape, inputs, outputs, list })
    }

    pub(super) fn a(&self, lag: usize, row: usize, column: usize) -> usize {
        (lag * self.shape.states + row) * self.shape.states + column
    }

    pub(super) fn b(&self, lag: usize, row: usize, column: usize) -> usize {
        self.a(self.shape.delays + 1, 0, 0) + (lag * self.shape.states + row) * self.inputs + column
    }

    pub(super) fn c(&self, row: usize, column: usize) -> usize {
        self.b(self.shape.input_delays + 1, 0, 0) + row * self.shape.states + column
    }

    /// The index, the depth and the lag of each coefficient of the factor.
    pub(super) fn factor(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let all = self.list.iter().enumerate().skip(self.c(self.outputs, 0));
        all.filter_map(|(index, unknown)| {
            let Unknown::Factor { depth, lag } = *unknown else { return None };
            Some((index, depth, lag))
        })
    }

    /// Whether it may be negative in a positive system.
    pub(super) fn is_signed(&self, index: usize) -> bool {
        match self.list[index] {
            Unknown::A { lag, row, column } => {
                self.time == Time::Continuous && lag == 0 && row == column
            }
            Unknown::B { .. } | Unknown::C { .. } => false,
            Unknown::Factor { .. } => true,
        }
    }

    /// The A_j, the B_j and C.
    pub(super) fn matrices(&self, values: &[Rational]) -> (Vec<Matrix>, Vec<Matrix>, Matrix) {
        let Shape { states: n, delays, input_delays } = self.shape;
        let block = |start: usize, rows: usize, columns: usize| {
            Matrix::from_entries(columns, values[start..][..rows * columns].to_vec())
        };
        (
            (0..=delays).map(|lag| block(self.a(lag, 0, 0), n, n)).collect(),
            (0..=input_delays).map(|lag| block(self.b(lag, 0, 0), n, self.inputs)).collect(),
            block(self.c(0, 0), self.outputs, n),
        )
    }
}

/// A value for each unknown, and what holds it.
#[derive(Clone)]
pub(super) struct Point {
    pub values: Vec<f64>,
    /// The size that each is expected to have. Steps are measured in these.
    pub units: Vec<f64>,
    /// The lower bounds.
    pub floors: Vec<f64>,
    /// The exact values of those that no longer move.
    pub pinned: Vec<Option<Rational>>,
    pub responses: Vec<PinnedResponse>,
}

/// One coefficient of an entry of C adj(vI − E), the numerator of the path from a state to an output.
#[derive(Clone)]
pub(super) struct PinnedResponse {
    pub output: usize,
    pub state: usize,
    pub slot: usize,
    pub unit: f64,
    pub value: Rational,
}

impl Point {
    pub(super) fn pin(&mut self, index: usize, value: Rational) {
        self.values[index] = to_f64(&value);
        self.pinned[index] = Some(value);
    }

    /// The unknowns that are not pinned.
    pub(super) fn free(&self) -> Vec<usize> {
        (0..self.values.len()).filter(|&index| self.pinned[index].is_none()).collect()
    }

    /// The modulus of an unknown, in its unit.
    pub(super) fn size(&self, index: usize) -> f64 {
        self.values[index].abs() / self.units[index]
    }
}
