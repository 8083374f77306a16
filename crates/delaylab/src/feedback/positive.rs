//! Gains that make a system stable and leave it positive: the linear programme of Ait Rami and Tadeo.
//!
//! With Z_j = K_j diag(d), the closed loop's matrices times diag(d) are M_l = Â_l diag(d) + Σ_i B_i Z_(l−i), which is
//! linear in d and the Z_j. Â is A with α added to the diagonal of A_0. The loop is positive and stable ⇔ for some d > 0
//! every M_l ≥ 0 and Σ M_l 1 < level·d. The level is 1, or α; in continuous time it is 0, and the diagonal of M_0 is free.

use super::open_loop::{Evolution, Gains, OpenLoop};
use crate::algebra::linear::{product, value_at, whole_vector};
use crate::algebra::simplex::{Optimum, maximum};
use crate::algebra::{Matrix, Rational, longest, spend_on_fractions};
use crate::settings::feedback::{GAIN_DENOMINATORS, MOST_PROGRAMME_ENTRIES, SHORT_DENOMINATOR};
use crate::stability::{self, Evidence, SumTest};
use crate::{Budget, OutOfBudget};

/// Whole, nonnegative weights of the inequalities, under which every unknown cancels and 0 > 0 is left (Farkas).
#[derive(Debug, Clone, PartialEq)]
pub struct Certificate {
    /// Of each entry of each M_l ≥ 0.
    pub entries: Vec<Matrix>,
    /// Of each row of level·d − Σ M_l 1 > 0.
    pub decay: Vec<Rational>,
    /// Of each entry of d > 0. These and `decay` are not all zero.
    pub scale: Vec<Rational>,
}

/// Whether some gains K_0 … K_h make the system stable and leave its A_j those of a positive system.
#[derive(Debug, Clone)]
pub enum PositiveStabilization {
    /// With the test of the closed loop, on Σ A_j − I or Σ A_j, whose level is 0.
    By(Gains, SumTest),
    Never(Certificate),
    /// With an order above 1, positivity is no condition on each entry.
    HighOrder,
}

/// The gains with the widest margin in the programme, shortened as far as half of that margin allows.
pub fn stabilize_positively(
    open: &OpenLoop,
    budget: &Budget,
) -> Result<PositiveStabilization, OutOfBudget> {
    let Some(programme) = Programme::new(open) else { return Ok(PositiveStabilization::HighOrder) };
    let Optimum { point, multipliers } = programme.solve(budget)?;
    let n = open.states();
    let (margin, d) = (&point[0], &point[1..=n]);
    if margin.is_zero() {
        return Ok(PositiveStabilization::Never(programme.certificate(&multipliers, budget)?));
    }
    spend_on_fractions(budget, point.len(), longest(&point))?;
    let gain = |j| Matrix::from_fn(open.inputs(), n, |i, c| &point[programme.z(j, i, c)] / &d[c]);
    let mut gains: Vec<Matrix> = (0..open.a.len()).map(gain).collect();
    programme.shorten(&mut gains, d, &(margin / Rational::from(2)), budget)?;
    // The test of a positive system confirms the gains, and gives a shorter d.
    let gap = programme.gap(&programme.closed(&gains, budget)?, budget)?;
    match stability::continuous(&[gap], budget)?.map(|found| (found.stable, found.evidence)) {
        Some((true, Evidence::Sum(test))) => {
            Ok(PositiveStabilization::By(Gains::on_states(gains), test))
        }
        Some(_) | None => Err(OutOfBudget),
    }
}

/// The unknowns are the margin t, then d, then the Z_j. It maximises t, with d ≥ t, level·d − Σ M_l 1 ≥ t and Σ d ≤ 1.
struct Programme<'a> {
    open: &'a OpenLoop,
    /// What is added to the diagonal of A_0.
    shift: Rational,
    level: Rational,
}

impl<'a> Programme<'a> {
    fn new(open: &'a OpenLoop) -> Option<Self> {
        let (shift, level) = match &open.evolution {
            Evolution::Discrete => (Rational::ZERO, Rational::ONE),
            Evolution::Fractional(order) if *order > Rational::ONE => return None,
            Evolution::Fractional(order) => (order.clone(), order.clone()),
            Evolution::Continuous(_) => (Rational::ZERO, Rational::ZERO),
        };
        Some(Self { open, shift, level })
    }

    /// The number of the unknown Z_j[input, column].
    fn z(&self, j: usize, input: usize, column: usize) -> usize {
        1 + self.open.states() * (1 + j * self.open.inputs() + input) + column
    }

    fn width(&self) -> usize {
        self.z(self.open.a.len(), 0, 0)
    }

    fn lags(&self) -> usize {
        self.open.a.len() + self.open.b.len() - 1
    }

    /// The lag, the row and the column of each entry of the M_l.
    fn cells(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let n = self.open.states();
        (0..self.lags() * n * n).map(move |at| (at / (n * n), at / n % n, at % n))
    }

    fn is_bound(&self, (lag, row, column): (usize, usize, usize)) -> bool {
        lag > 0 || row != column || !matches!(self.open.evolution, Evolution::Continuous(_))
    }

    /// An entry of M_l, as unknowns with their coefficients.
    fn terms(&self, (lag, row, column): (usize, usize, usize)) -> Vec<(usize, Rational)> {
        let mut own = self.open.a.get(lag).map(|a| a[(row, column)].clone()).unwrap_or_default();
        if lag == 0 && row == column {
            own += &self.shift;
        }
        let mut terms = vec![(1 + column, own)];
        for (delay, b) in self.open.b.iter().enumerate() {
            if let Some(j) = lag.checked_sub(delay).filter(|j| *j < self.open.a.len()) {
                let inputs = b.row(row).iter().enumerate();
                terms.extend(inputs.map(|(input, b)| (self.z(j, input, column), b.clone())));
            }
        }
        terms
    }

    /// The entries with a row in the programme. One that no gain touches and that is not negative needs none.
    fn constrained(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        self.cells().filter(|&cell| {
            let terms = self.terms(cell);
            let holds = terms[0].1 >= Rational::ZERO && terms[1..].iter().all(|it| it.1.is_zero());
            self.is_bound(cell) && !holds
        })
    }

    /// The rows are those of the decay, of d ≥ t, of Σ d ≤ 1, and of the entries.
    fn solve(&self, budget: &Budget) -> Result<Optimum, OutOfBudget> {
        let (n, width) = (self.open.states(), self.width());
        let cells = (self.lags() * n * n) as f64;
        budget.spend(500.0 * cells * (1 + self.open.inputs() * self.open.b.len()) as f64)?;
        let height = 2 * n + 1 + self.constrained().count();
        if height as f64 * width as f64 > MOST_PROGRAMME_ENTRIES {
            return Err(OutOfBudget);
        }
        let mut rows = Matrix::zeros(height, width);
        for cell in self.cells() {
            self.terms(cell).into_iter().for_each(|(at, value)| rows[(cell.1, at)] += value);
        }
        for i in 0..n {
            rows[(i, 1 + i)] -= &self.level;
            (rows[(i, 0)], rows[(n + i, 0)]) = (Rational::ONE, Rational::ONE);
            (rows[(n + i, 1 + i)], rows[(2 * n, 1 + i)]) = (Rational::NEG_ONE, Rational::ONE);
        }
        for (cell, i) in self.constrained().zip(2 * n + 1..) {
            self.terms(cell).into_iter().for_each(|(at, value)| rows[(i, at)] -= value);
        }
        let unit = |length, at| (0..length).map(|i| u8::from(i == at).into()).collect::<Vec<_>>();
        maximum(&unit(width, 0), &rows, &unit(height, 2 * n), budget)?.ok_or(OutOfBudget)
    }

    /// At the margin 0 the bound on Σ d has no weight, and the others are Farkas' certificate.
    fn certificate(
        &self,
        multipliers: &[Rational],
        budget: &Budget,
    ) -> Result<Certificate, OutOfBudget> {
        let n = self.open.states();
        let weights: Vec<Rational> =
            whole_vector(multipliers, budget)?.into_iter().map(Rational::from).collect();
        let mut entries = vec![Matrix::zeros(n, n); self.lags()];
        for ((lag, row, column), weight) in self.constrained().zip(&weights[2 * n + 1..]) {
            entries[lag][(row, column)] = weight.clone();
        }
        Ok(Certificate { entries, decay: weights[..n].to_vec(), scale: weights[n..2 * n].to_vec() })
    }

    /// The closed loop's Â_l.
    fn closed(&self, gains: &[Matrix], budget: &Budget) -> Result<Vec<Matrix>, OutOfBudget> {
        let mut closed = self.open.closed_a(gains, budget)?;
        (0..self.open.states()).for_each(|i| closed[0][(i, i)] += &self.shift);
        Ok(closed)
    }

    /// Σ Â_l − level·I
    fn gap(&self, closed: &[Matrix], budget: &Budget) -> Result<Matrix, OutOfBudget> {
        let mut gap = value_at(closed, &Rational::ONE, budget)?;
        (0..gap.rows()).for_each(|i| gap[(i, i)] -= &self.level);
        Ok(gap)
    }

    /// Rounds the gains on each state to the first denominator that keeps the signs, and the margin for this d.
    fn shorten(
        &self,
        gains: &mut Vec<Matrix>,
        d: &[Rational],
        margin: &Rational,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let d = Matrix::from_column(d.to_vec());
        let serves = |gains: &[Matrix]| {
            let closed = self.closed(gains, budget)?;
            let is_negative = |(lag, row, column): (usize, usize, usize)| {
                closed.get(lag).is_some_and(|a| a[(row, column)] < Rational::ZERO)
            };
            if self.cells().any(|cell| self.is_bound(cell) && is_negative(cell)) {
                return Ok(false);
            }
            let growth = product(&self.gap(&closed, budget)?, &d, budget)?;
            Ok(growth.entries().iter().all(|entry| -entry >= *margin))
        };
        for (j, column) in (0..gains.len()).flat_map(|j| (0..d.rows()).map(move |c| (j, c))) {
            for denominator in GAIN_DENOMINATORS.map(Rational::from) {
                let is_short = |gain: &Rational| gain.denominator() <= &SHORT_DENOMINATOR.into();
                if gains[j].column(column).all(is_short) {
                    break;
                }
                let mut trial = gains.clone();
                for input in 0..self.open.inputs() {
                    let gain = &mut trial[j][(input, column)];
                    *gain = Rational::from((&*gain * &denominator).round()) / &denominator;
                }
                if serves(&trial)? {
                    *gains = trial;
                    break;
                }
            }
        }
        Ok(())
    }
}
