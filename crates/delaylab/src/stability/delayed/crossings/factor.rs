//! The crossings of one factor, and the count of its roots on the right that follows from them.

use dashu_base::Gcd;

use super::angles::{self, Angle};
use super::frequency::Frequency;
use super::start;
use super::table::Table;
use crate::algebra::ball::{Ball, magnitude};
use crate::algebra::{Bivariate, Integer, Polynomial, Rational, RealRoot, real_roots};
use crate::settings::delayed::{CROSSING_BITS, FIRST_BITS};
use crate::stability::delayed::count::places;
use crate::stability::delayed::origin;
use crate::{Budget, OutOfBudget};

/// The crossings of a factor that holds both s and w, and whose chains of zeros lie on the left.
pub(crate) struct Crossings {
    /// The factor, with w in the place of w^stride.
    polynomial: Bivariate,
    stride: Rational,
    /// The crossing frequencies are square roots of its positive roots.
    pub resultant: Polynomial,
    pub(super) points: Vec<Point>,
}

/// p(iω, e^(−iθ)) = 0. So ±iω are roots at each delay (θ + 2πl)/ω.
pub(super) struct Point {
    pub frequency: Frequency,
    angle: Angle,
    /// The pairs of roots that go to the right, less those that go left.
    pub direction: isize,
    /// Enclosures of ω and θ.
    pub omega: Ball,
    theta: Ball,
}

impl Crossings {
    pub(crate) fn new(p: &Bivariate, budget: &Budget) -> Result<Self, OutOfBudget> {
        let stride =
            p.terms().map(|(_, lag, _)| lag).filter(|&lag| lag > 0).reduce(Gcd::gcd).unwrap_or(1);
        let thinned = |c: &Polynomial| {
            Polynomial::new(c.coefficients().iter().step_by(stride).cloned().collect())
        };
        let polynomial = Bivariate::new(p.coefficients().iter().map(thinned).collect());
        let table = Table::new(&polynomial, budget)?;
        let resultant = table.minor(table.lags());
        let squares = positive_roots(&resultant, budget)?;
        let gaps = gaps(&squares).into_iter().map(|gap| sample(&table, gap, budget));
        let samples = gaps.collect::<Result<Vec<_>, _>>()?;
        let mut points = Vec::new();
        for (square, sides) in squares.into_iter().zip(samples.windows(2)) {
            let mut frequency = Frequency::new(square);
            let (around, leaving) =
                ([sides[0].0.clone(), sides[1].0.clone()], sides[0].1 - sides[1].1);
            for (angle, direction) in
                angles::crossing(&table, &mut frequency, (&around, leaving), budget)?
            {
                points.push(Point::new(frequency.clone(), angle, direction, budget)?);
            }
        }
        Ok(Self { polynomial, stride: stride.into(), resultant, points })
    }

    /// The number of roots right of the axis.
    pub(crate) fn right(
        &mut self,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<Integer, OutOfBudget> {
        let passed = self.passed(delay, budget)?;
        let gains =
            self.points.iter().zip(passed).map(|(point, passed)| passed * (2 * point.direction));
        Ok(gains.sum::<Integer>() + self.uncrossed(delay, budget)?)
    }

    /// For each point, how many of its delays lie below this one.
    pub(super) fn passed(
        &mut self,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<Vec<Integer>, OutOfBudget> {
        let delay = delay * &self.stride;
        self.points.iter_mut().map(|point| point.passed(&delay, budget)).collect()
    }

    /// The number of roots on the right, were it not for the crossings at positive delays and frequencies.
    /// It depends on the delay only through real roots that pass 0.
    pub(super) fn uncrossed(
        &self,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<usize, OutOfBudget> {
        let delay = delay * &self.stride;
        let order = origin::orders(&self.polynomial, &delay, budget)?.now;
        if order == 0 && !self.points.iter().any(Point::starts_on_axis) {
            return Ok(places(&self.polynomial.at_w(&Rational::ONE), budget)?.right);
        }
        let least = self.points.iter().map(|point| point.theta.magnitude()).fold(0, isize::min);
        start::right(&self.polynomial, &delay, order, least.unsigned_abs() + 2, budget)
    }

    /// The first positive delay of a point and the period of its delays, approximately.
    pub(super) fn delays(&self, point: &Point) -> [Rational; 2] {
        let slowness = point.omega.times(&Ball::around(&self.stride, FIRST_BITS)).reciprocal();
        [&point.theta, &Ball::pi(FIRST_BITS).doubled()].map(|angle| angle.times(&slowness).centre())
    }
}

/// The positive roots in rising order, with bounds that are positive and strictly apart.
pub(super) fn positive_roots(
    polynomial: &Polynomial,
    budget: &Budget,
) -> Result<Vec<RealRoot>, OutOfBudget> {
    let mut positive = Vec::new();
    for mut root in real_roots(polynomial, budget)? {
        if root.compare(&mut Rational::ZERO.into(), budget)?.is_gt() {
            positive.push(root);
        }
    }
    Ok(positive)
}

/// An open interval free of roots before, between and after positive roots.
pub(super) fn gaps(roots: &[RealRoot]) -> Vec<[Rational; 2]> {
    let lows = [Rational::ZERO].into_iter().chain(roots.iter().map(|root| root.bounds().1.clone()));
    let far = roots.last().map_or(Rational::from(2), |last| last.bounds().1 * Rational::from(2));
    let highs = roots.iter().map(|root| root.bounds().0.clone()).chain([far]);
    lows.zip(highs).map(Into::into).collect()
}

/// A short fraction in an interval, and the number of roots w inside the circle there.
fn sample(
    table: &Table,
    [low, mut high]: [Rational; 2],
    budget: &Budget,
) -> Result<(Rational, isize), OutOfBudget> {
    loop {
        high = Rational::simplest_in(low.clone(), high);
        if let Some(inside) = table.inside(&high, budget)? {
            return Ok((high, inside));
        }
    }
}

impl Point {
    fn new(
        mut frequency: Frequency,
        mut angle: Angle,
        direction: isize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let mut bits = FIRST_BITS;
        loop {
            let theta = angle.enclosure(&mut frequency, bits, budget)?;
            if let Some(theta) = theta.filter(|theta| theta.accuracy() >= CROSSING_BITS) {
                let omega = frequency.value(bits, budget)?;
                return Ok(Self { frequency, angle, direction, omega, theta });
            }
            bits *= 2;
        }
    }

    pub(super) fn starts_on_axis(&self) -> bool {
        matches!(self.angle, Angle::FullTurn)
    }

    /// ⌊(τω − θ)/2π⌋ + 1. The quotient is never whole, as e^(−iθ) is algebraic and e^(−iτω) is not.
    fn passed(&mut self, delay: &Rational, budget: &Budget) -> Result<Integer, OutOfBudget> {
        let whole_bits = (magnitude(delay) + self.omega.magnitude()).max(0).unsigned_abs();
        let mut bits = FIRST_BITS;
        loop {
            let long = bits + whole_bits;
            budget.spend_products(400, long, long)?;
            let omega = if long > self.omega.bits() + 32 {
                &self.frequency.value(long, budget)?
            } else {
                &self.omega
            };
            let per_angle = Ball::pi(long).doubled().reciprocal();
            let phase = Ball::around(delay, long).times(omega);
            let passed = match self.starts_on_axis() {
                true => phase.times(&per_angle).floor(),
                false => phase.minus(&self.theta).times(&per_angle).floor().map(|turns| turns + 1),
            };
            if let Some(passed) = passed {
                return Ok(passed);
            }
            bits *= 2;
            if let Some(theta) = self.angle.enclosure(&mut self.frequency, bits, budget)?
                && theta.error() < self.theta.error()
            {
                self.theta = theta;
            }
        }
    }
}
