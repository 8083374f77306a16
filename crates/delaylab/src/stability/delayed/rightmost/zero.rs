//! Zeros in floating point, and the sign of a real part that floating point cannot tell.

use dashu_base::Abs;
use nalgebra::Complex;

use crate::algebra::ball::{Ball, Elementary, magnitude};
use crate::algebra::{Bivariate, Integer, Rational, from_f64};
use crate::settings::delayed::{FIRST_BITS, POLISH_BITS};
use crate::{Budget, OutOfBudget};

/// A real part is listed as it is if it is so many times its error.
const SOUND: f64 = 1e7;
/// After polishing, it must be 2^this times the last step.
const SOUND_BITS: usize = 40;
const STEPS_AT_EACH_PRECISION: usize = 3;

/// A zero in the unit of its function.
#[derive(Debug, Clone, Copy)]
pub(super) struct Estimate {
    pub z: Complex<f64>,
    pub error: f64,
    pub multiplicity: usize,
}

/// A real zero, or the upper one of a pair. Its parts are fractions because they may lie beyond floats.
#[derive(Debug, Clone)]
pub(super) struct Zero {
    pub re: Rational,
    pub im: Rational,
    pub multiplicity: usize,
    /// False if the real part is given as 0 only because its sign is not known.
    pub is_resolved: bool,
}

impl Zero {
    /// With the real part 0 if that is within the error.
    pub(super) fn rough(estimate: &Estimate, unit: &Rational) -> Self {
        let is_resolved = estimate.z.re.abs() > estimate.error;
        let part = |value: f64| from_f64(value).unwrap_or_default() * unit;
        let re = if is_resolved { part(estimate.z.re) } else { Rational::ZERO };
        Self { re, im: part(estimate.z.im), multiplicity: estimate.multiplicity, is_resolved }
    }

    /// A zero of p(s, e^(−τs)) that is known not to lie on the axis. Near that, Newton's method goes on at rising
    /// precisions until the real part shows.
    pub(super) fn polished(
        estimate: &Estimate,
        unit: &Rational,
        (p, delay): (&Bivariate, &Rational),
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let rough = Self::rough(estimate, unit);
        if estimate.z.re.abs() > SOUND * estimate.error || estimate.multiplicity > 1 {
            return Ok(rough);
        }
        let (mut point, mut bits) = ([rough.re.clone(), rough.im.clone()], FIRST_BITS);
        while bits <= POLISH_BITS {
            for _ in 0..STEPS_AT_EACH_PRECISION {
                budget.spend_products(60 * p.terms().count() + 50, bits, bits)?;
                budget.spend(6e4 + (bits as f64).powi(2))?;
                let Some(step) = newton_step(p, delay, &point, bits) else { break };
                let moved = [0, 1].map(|i| Ball::enclosing(&point[i], bits).minus(&step.0[i]));
                let is_real = point[1].is_zero();
                let change =
                    step.0.iter().map(|part| part.centre().abs()).max().unwrap_or_default();
                point =
                    [moved[0].centre(), if is_real { Rational::ZERO } else { moved[1].centre() }];
                let has_settled = point[0].clone().abs() > change * (Integer::ONE << SOUND_BITS);
                if has_settled && moved[0].accuracy() > SOUND_BITS as isize {
                    let [re, im] = point;
                    return Ok(Self { re, im, multiplicity: 1, is_resolved: true });
                }
            }
            bits *= 2;
        }
        Ok(rough)
    }
}

/// The real and the imaginary part.
#[derive(Clone)]
struct ComplexBall([Ball; 2]);

impl ComplexBall {
    fn real(value: &Rational, bits: usize) -> Self {
        Self([Ball::enclosing(value, bits), Ball::zero()])
    }

    fn plus(&self, Self([c, d]): &Self) -> Self {
        Self([self.0[0].plus(c), self.0[1].plus(d)])
    }

    fn times(&self, Self([c, d]): &Self) -> Self {
        let [a, b] = &self.0;
        Self([a.times(c).minus(&b.times(d)), a.times(d).plus(&b.times(c))])
    }

    fn reciprocal(&self) -> Option<Self> {
        let [a, b] = &self.0;
        let scale =
            Some(a.times(a).plus(&b.times(b))).filter(|size| !size.contains_zero())?.reciprocal();
        Some(Self([a.times(&scale), b.negated().times(&scale)]))
    }

    /// e^(re + i·im). `None` if it is far from 1 in modulus.
    fn exp([re, im]: [Rational; 2], bits: usize) -> Option<Self> {
        const LARGEST_MAGNITUDE: isize = 10;
        let image = |value: &Rational, function, at_zero: Rational| match value.is_zero() {
            true => Some(Ball::enclosing(&at_zero, bits)),
            false => Ball::around(value, bits).image(function, bits),
        };
        if magnitude(&re) > LARGEST_MAGNITUDE {
            return None;
        }
        let modulus = image(&re, Elementary::Exp, Rational::ONE)?;
        let direction = [
            image(&im, Elementary::Cos, Rational::ONE)?,
            image(&im, Elementary::Sin, Rational::ZERO)?,
        ];
        Some(Self(direction.map(|part| part.times(&modulus))))
    }
}

/// f/f′.
fn newton_step(
    p: &Bivariate,
    delay: &Rational,
    point: &[Rational; 2],
    bits: usize,
) -> Option<ComplexBall> {
    let s = ComplexBall(point.each_ref().map(|part| Ball::enclosing(part, bits)));
    let delay = if p.degrees().1 == 0 { &Rational::ZERO } else { delay };
    let w = ComplexBall::exp(point.each_ref().map(|part| -part * delay), bits)?;
    let zero = ComplexBall::real(&Rational::ZERO, bits);
    let (mut value, mut slope) = (zero.clone(), zero.clone());
    for in_w in p.coefficients().iter().rev() {
        let (mut term, mut term_slope) = (zero.clone(), zero.clone());
        for (lag, c) in in_w.coefficients().iter().enumerate().rev() {
            term = term.times(&w).plus(&ComplexBall::real(c, bits));
            term_slope = term_slope
                .times(&w)
                .plus(&ComplexBall::real(&(-c * delay * Rational::from(lag)), bits));
        }
        slope = slope.times(&s).plus(&value).plus(&term_slope);
        value = value.times(&s).plus(&term);
    }
    Some(value.times(&slope.reciprocal()?))
}
