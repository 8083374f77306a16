//! The equations of a realization, as a problem of least squares.
//!
//! det(vI − E) must be the denominator of T times a monic factor, and C adj(vI − E) B its numerators times the
//! same factor. Each coefficient gives one equation.

use super::centred::{Centred, Scales};
use super::evaluation::{Evaluation, Port};
use super::row::{Row, combination};
use super::slots::Slots;
use super::splitting::CommonZero;
use super::unknowns::{Point, Unknown, Unknowns};
use super::vectors::{Basis, norm};
use crate::algebra::{Matrix, Time, to_f64};
use crate::{Budget, OutOfBudget};

pub(super) struct Fit<'a> {
    pub target: &'a Centred,
    pub unknowns: &'a Unknowns,
    pub denominator_slots: Slots,
    pub numerator_slots: Slots,
    pub units: Vec<f64>,
    /// A weight for each equation: the denominator's, and then each numerator's.
    pub weights: Vec<f64>,
    /// The size of an entry of adj(vI − E), by the weights of the slots.
    adjugate_size: f64,
    /// Linear forms that must vanish on each entry of c adj(vI − E), and on each entry of adj(vI − E) b.
    guides: [Vec<Vec<f64>>; 2],
}

impl<'a> Fit<'a> {
    pub(super) fn new(target: &'a Centred, unknowns: &'a Unknowns, scales: Scales) -> Self {
        let Unknowns { time, shape, .. } = *unknowns;
        let denominator_slots = Slots::new(time, shape, shape.delays, scales);
        let numerator_slots = Slots::new(time, shape, shape.input_delays, scales);
        let size = denominator_slots.norm(&target.denominator);
        // Each numerator is measured against the product of a gain of its row and a gain of its column.
        let sizes = target.numerators.map(|terms| numerator_slots.norm(terms));
        let largest = |sizes: Vec<f64>| {
            sizes.into_iter().filter(|x| *x > 0.0).reduce(f64::max).unwrap_or(1.0)
        };
        let row_gains: Vec<_> = (0..sizes.rows()).map(|i| largest(sizes.row(i).to_vec())).collect();
        let of_column =
            |j| largest(sizes.column(j).zip(&row_gains).map(|(x, gain)| x / gain).collect());
        let column_gains: Vec<_> = (0..sizes.columns()).map(of_column).collect();
        let mut weights: Vec<_> =
            denominator_slots.weights.iter().map(|weight| weight / size).collect();
        for (i, j, _) in sizes.indexed() {
            let gain = row_gains[i] * column_gains[j];
            weights.extend(numerator_slots.weights.iter().map(|weight| weight / gain));
        }
        let per_lag = |lag: usize| scales.lag.powi(-(lag as i32));
        let unit = |unknown: &Unknown| match *unknown {
            Unknown::A { lag, .. } => scales.rate * per_lag(lag),
            Unknown::B { lag, column, .. } => {
                column_gains[column] * scales.rate / size * per_lag(lag)
            }
            Unknown::C { row, .. } => row_gains[row],
            Unknown::Factor { depth, lag } => scales.radius.powi(depth as i32) * per_lag(lag),
        };
        Self {
            target,
            unknowns,
            units: unknowns.list.iter().map(unit).collect(),
            denominator_slots,
            numerator_slots,
            weights,
            adjugate_size: size / scales.rate,
            guides: Default::default(),
        }
    }

    /// Asks that the system be unobservable at the first of these zeros, and unreachable at the second.
    pub(super) fn guide(&mut self, zeros: [Vec<CommonZero>; 2]) {
        let (slots, n) = (&self.numerator_slots, self.unknowns.shape.states);
        self.guides = zeros.map(|zeros| {
            let mut forms = Basis::default();
            for CommonZero { s, w } in zeros {
                let monomial = |slot: usize| {
                    let (depth, lag) = slots.powers(slot);
                    s.powu((n - depth) as u32) * w.powu(lag as u32) / slots.weights[slot]
                };
                let (real, imaginary): (Vec<_>, Vec<_>) =
                    (0..slots.len()).map(monomial).map(|value| (value.re, value.im)).unzip();
                let noise = 1e-9 * (norm(&real) + norm(&imaginary));
                forms.add(real, noise);
                forms.add(imaginary, noise);
            }
            let weighted =
                |form: &Vec<f64>| form.iter().zip(&slots.weights).map(|(x, y)| x * y).collect();
            forms.0.iter().map(weighted).collect()
        });
    }

    /// The weighted residuals: the equations, the pinned responses and the guides. The slopes are by the `moving`
    /// unknowns, each in its unit.
    pub(super) fn rows(
        &self,
        point: &Point,
        moving: &[usize],
        budget: &Budget,
    ) -> Result<Vec<Row>, OutOfBudget> {
        let Unknowns { inputs, outputs, .. } = *self.unknowns;
        let (n, is_guided) =
            (self.unknowns.shape.states, self.guides.iter().any(|forms| !forms.is_empty()));
        let probes = if is_guided { 2 * n } else { point.responses.len().min(n * outputs) };
        let at = Evaluation::new(
            self.unknowns,
            &self.target.mean,
            point,
            moving,
            outputs * inputs + probes,
            budget,
        )?;
        let mut rows = at.denominator(&self.denominator_slots);
        at.subtract(&mut rows, &self.denominator_slots, &self.target.denominator);
        for (i, j, terms) in self.target.numerators.indexed() {
            let mut coefficients =
                at.numerator(&self.numerator_slots, Port::Real(i), Port::Real(j));
            at.subtract(&mut coefficients, &self.numerator_slots, terms);
            rows.extend(coefficients);
        }
        let mut weights = self.weights.clone();
        let mut responses = Matrix::filled(outputs, n, None);
        for pin in &point.responses {
            let response = responses[(pin.output, pin.state)].get_or_insert_with(|| {
                at.numerator(&self.numerator_slots, Port::Real(pin.output), Port::State(pin.state))
            });
            let row: &Row = &response[pin.slot];
            rows.push(Row { value: row.value - to_f64(&pin.value), slopes: row.slopes.clone() });
            weights.push(1.0 / pin.unit);
        }
        let sides =
            [self.unknowns.c(0, 0), self.unknowns.b(0, 0, 0)].map(|index| self.units[index]);
        for state in (0..n).filter(|_| is_guided) {
            let ports = [(Port::Real(0), Port::State(state)), (Port::State(state), Port::Real(0))];
            for ((forms, (output, input)), unit) in self.guides.iter().zip(ports).zip(sides) {
                let response = at.numerator(&self.numerator_slots, output, input);
                rows.extend(forms.iter().map(|form| combination(form, &response)));
                weights.resize(rows.len(), 1.0 / (unit * self.adjugate_size));
            }
        }
        Ok(rows
            .iter()
            .zip(weights)
            .map(|(row, weight)| row.weighted(weight, point, moving))
            .collect())
    }

    /// The coefficients of each entry of C adj(vI − E), with slopes as in [`Self::rows`].
    pub(super) fn responses(
        &self,
        point: &Point,
        moving: &[usize],
        budget: &Budget,
    ) -> Result<Matrix<Vec<Row>>, OutOfBudget> {
        let (outputs, n) = (self.unknowns.outputs, self.unknowns.shape.states);
        let at =
            Evaluation::new(self.unknowns, &self.target.mean, point, moving, outputs * n, budget)?;
        Ok(Matrix::from_fn(outputs, n, |output, state| {
            let rows = at.numerator(&self.numerator_slots, Port::Real(output), Port::State(state));
            rows.iter().map(|row| row.weighted(1.0, point, moving)).collect()
        }))
    }

    /// A seeded start. `random` draws from [0, 1), and a higher `sparseness` gives fewer and larger entries.
    pub(super) fn start(&self, sparseness: i32, mut random: impl FnMut() -> f64) -> Point {
        let Unknowns { time, shape, .. } = *self.unknowns;
        // In discrete time the entries of a row add up to about 1, in their units.
        let row_length = (shape.states * (shape.delays + 1)) as f64;
        let largest =
            if time == Time::Discrete { f64::from(sparseness + 1) / row_length } else { 1.0 };
        let mean = to_f64(&self.target.mean.coefficient(0));
        let count = self.units.len();
        let value = |index: usize| match (self.unknowns.list[index], self.units[index]) {
            (Unknown::Factor { .. }, _) => 0.0,
            (_, unit) if self.unknowns.is_signed(index) => mean + unit * (random() - 0.5),
            (Unknown::A { .. }, unit) => unit * largest * random().powi(sparseness),
            (Unknown::B { .. } | Unknown::C { .. }, unit) => unit * random().powi(2),
        };
        let floor = |index| if self.unknowns.is_signed(index) { f64::NEG_INFINITY } else { 0.0 };
        Point {
            values: (0..count).map(value).collect(),
            units: self.units.clone(),
            floors: (0..count).map(floor).collect(),
            pinned: vec![None; count],
            responses: Vec::new(),
        }
    }
}
