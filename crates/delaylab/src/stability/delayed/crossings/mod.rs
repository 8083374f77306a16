//! Where roots cross the imaginary axis as τ grows, and so the count for every τ.
//!
//! ±iω are roots ⇔ p(iω, e^(−iθ)) = 0 with θ = ωτ, up to whole turns. There are finitely many such points (ω, θ),
//! and at each the count changes by the same number every time round.

mod angles;
mod factor;
mod frequency;
mod isolation;
mod start;
mod table;
mod windows;

pub(super) use factor::Crossings;
pub use windows::Window;

use self::factor::{gaps, positive_roots};
use self::windows::Event;
use super::characteristic::{Characteristic, Factor};
use super::count::places;
use super::neutral::{Chain, chain};
use super::origin;
use crate::algebra::{Integer, Polynomial, Rational, Value};
use crate::settings::delayed::{CROSSING_BITS, SAME_DELAY_BITS};
use crate::{Budget, OutOfBudget};

/// Roots ±iω that lie on the axis at the delays `first` + l · `period`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    pub frequency: Value,
    /// The least positive delay. It and the period are good to 18 digits.
    pub first: Rational,
    pub period: Rational,
    /// The pairs of roots that go to the right as τ grows, less those that go left.
    pub direction: isize,
    /// How many of its delays lie below the present one.
    pub passed: Integer,
    /// Whether the roots also lie on the axis at τ = 0.
    pub starts_on_axis: bool,
}

/// What the roots do as τ grows from 0.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// The stable delays, in rising order.
    pub windows: Vec<Window>,
    /// Whether there may be more after the last.
    pub is_cut_short: bool,
    /// A monic polynomial in ω² that vanishes at each crossing. Zero if they were not needed, as no τ is stable.
    pub polynomial: Polynomial,
    /// By rising first delay.
    pub crossings: Vec<Crossing>,
    /// The delays at which real roots pass s = 0, with the change of the count.
    pub through_zero: Vec<(Rational, isize)>,
    /// The number of roots right of the axis just after τ = 0, and at the present τ.
    pub at_start: usize,
    pub right: Integer,
}

impl Characteristic {
    /// `None` when a block is too large, or a chain of poles tends to the axis.
    pub fn sweep(&self, budget: &Budget) -> Result<Option<Sweep>, OutOfBudget> {
        let (mut fixed, mut is_hopeless, mut worst) = (0, self.stays_at_zero, Chain::Left);
        for Factor { polynomial, multiplicity } in &self.factors {
            worst = worst.max(chain(polynomial, budget)?);
            if let Some(plain) = polynomial.without_w() {
                let found = places(&plain, budget)?;
                fixed += multiplicity * found.right;
                is_hopeless |= found.imaginary > 0;
            }
        }
        let mut sweep = Sweep::default();
        if is_hopeless || fixed > 0 || worst >= Chain::OnAxis {
            return Ok(Some(sweep));
        }
        if worst == Chain::Approaching || !self.blocks.is_empty() || self.monomial.1 > 0 {
            return Ok(None);
        }
        sweep.polynomial = Polynomial::one();
        for factor in &self.factors {
            if let (1.., 1..) = factor.polynomial.degrees() {
                sweep.add(factor, &self.delay, budget)?;
            }
        }
        sweep.crossings.sort_by(|a, b| a.first.cmp(&b.first));
        sweep.through_zero.sort();
        (sweep.windows, sweep.is_cut_short) =
            windows::windows(sweep.at_start as isize, sweep.events(), budget)?;
        if sweep.right.is_zero() && self.at_zero == 0 {
            sweep.include(&self.delay);
        }
        Ok(Some(sweep))
    }
}

impl Sweep {
    fn add(
        &mut self,
        factor: &Factor,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let mut found = Crossings::new(&factor.polynomial, budget)?;
        let times = factor.multiplicity as isize;
        let product = self.polynomial.times(&found.resultant, budget)?;
        self.polynomial = product.scaled(&(Rational::ONE / product.leading()));

        let mut exceptions =
            positive_roots(&origin::orders(&factor.polynomial, delay, budget)?.first, budget)?;
        let samples =
            gaps(&exceptions).into_iter().map(|[low, high]| Rational::simplest_in(low, high));
        let counts = samples
            .map(|sample| found.uncrossed(&sample, budget))
            .collect::<Result<Vec<_>, _>>()?;
        for (exception, sides) in exceptions.iter_mut().zip(counts.windows(2)) {
            exception.refine_to(
                &(exception.bounds().0 / (Integer::ONE << CROSSING_BITS as usize)),
                budget,
            )?;
            let change = sides[1] as isize - sides[0] as isize;
            self.through_zero.push((exception.bounds().0.clone(), times * change));
        }
        self.at_start += factor.multiplicity * counts[0];
        let uncrossed =
            if exceptions.is_empty() { counts[0] } else { found.uncrossed(delay, budget)? };
        self.right += factor.multiplicity * uncrossed;

        let passed = found.passed(delay, budget)?;
        for (point, passed) in found.points.iter().zip(passed) {
            let [first, period] = found.delays(point);
            let rounded = |omega: Rational| Value::rounded(omega.numerator(), omega.denominator());
            let exact = point.frequency.rational().map(|omega| Value::from(&omega));
            let direction = times * point.direction;
            self.right += &passed * (2 * direction);
            self.crossings.push(Crossing {
                frequency: exact.unwrap_or_else(|| rounded(point.omega.centre())),
                first,
                period,
                direction,
                passed,
                starts_on_axis: point.starts_on_axis(),
            });
        }
        Ok(())
    }

    fn events(&self) -> Vec<Event> {
        let periodic = self.crossings.iter().map(|crossing| Event {
            delay: crossing.first.clone(),
            period: Some(crossing.period.clone()),
            change: 2 * crossing.direction,
        });
        let once = |(delay, change): &(Rational, isize)| Event {
            delay: delay.clone(),
            period: None,
            change: *change,
        };
        periodic.chain(self.through_zero.iter().map(once)).collect()
    }

    /// Lists a stable delay whose window is too narrow to have been seen.
    fn include(&mut self, delay: &Rational) {
        let slack = delay / (Integer::ONE << (SAME_DELAY_BITS - 1));
        let begun = self.windows.partition_point(|(from, _)| *from <= delay + &slack);
        let is_held = self.windows[..begun]
            .last()
            .is_some_and(|(_, to)| to.as_ref().is_none_or(|to| to + &slack >= *delay));
        if !is_held && (begun < self.windows.len() || !self.is_cut_short) {
            self.windows.insert(begun, (delay.clone(), Some(delay.clone())));
        }
    }
}
