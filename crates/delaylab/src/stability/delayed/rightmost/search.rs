//! The rightmost zeros of a quasi-polynomial: rectangles are counted and halved until Newton's method finds the zero
//! in each. So none is missed.

use std::f64::consts::TAU;

use nalgebra::Complex;

use super::zero::Estimate;
use crate::algebra::Polar;
use crate::settings::delayed::{MOST_POINTS, MOST_ROOTS, WANTED_ROOTS};
use crate::stability::delayed::count::Rectangle;
use crate::stability::delayed::quasi_polynomial::QuasiPolynomial;
use crate::{Budget, OutOfBudget};

/// The most lines that are tried as the left border.
const MOST_BORDERS: usize = 60;
/// Once a zero is found, others are sought up to so many times the size of the first ones.
const FARTHEST: f64 = 1e3;
const FARTHEST_IF_NEUTRAL: f64 = 20.0;
/// With a longer delay, in the function's unit, its zeros lie too densely to be sorted.
const LONGEST_DELAY: f64 = 1e7;
/// Of a neutral function's chains, so many periods are searched.
const CHAIN_PERIODS: f64 = 6.0;
/// Where a rectangle is cut, in the order tried. They avoid the round numbers at which zeros like to lie.
const CUTS: [f64; 4] = [0.487, 0.561, 0.313, 0.779];
const NEWTON_STEPS: usize = 16;
/// Zeros that cannot be told apart count as one if their rectangle is this small, relative to its place.
const CLUSTER: f64 = 1e-3;

pub(super) struct Search<'a> {
    pub f: &'a QuasiPolynomial,
    /// The order of the zero at 0, which is not listed.
    pub at_zero: usize,
    pub is_neutral: bool,
    pub budget: &'a Budget,
}

impl Search<'_> {
    /// A line, and the zeros right of it that have no negative imaginary part.
    pub(super) fn run(&self) -> Result<Option<(f64, Vec<Estimate>)>, OutOfBudget> {
        if self.f.longest_delay() > LONGEST_DELAY {
            return Ok(None);
        }
        let Some((region, count)) = self.region()? else { return Ok(None) };
        let (mut pending, mut found) = (vec![(region, count)], Vec::new());
        while let Some((rectangle, count)) = pending.pop() {
            if count == if contains(&rectangle, 0.0.into()) { self.at_zero } else { 0 } {
                continue;
            }
            if count == 1
                && let Some(zero) = self.newton(self.f, &rectangle)?
            {
                found.push(zero);
            } else if let Some(halves) = self.halves(&rectangle, count)? {
                pending.extend(halves);
            } else if let Some(zero) = self.cluster(&rectangle, count)? {
                found.push(zero);
            } else {
                return Ok(None);
            }
        }
        Ok(Some((region.left, found)))
    }

    /// The length on which the function changes.
    fn scale(&self) -> f64 {
        self.f.longest_delay().recip().min(1.0)
    }

    /// A rectangle with about the wanted number of zeros and none to its right, and that number.
    fn region(&self) -> Result<Option<(Rectangle, usize)>, OutOfBudget> {
        let lines = (0..60).map(|doublings| self.scale() * (2f64.powi(doublings) - 1.0));
        let bounds = lines.filter_map(|line| Some(self.f.radius(line)?.max(line)));
        let Some(mut right) = bounds.take(2).last() else { return Ok(None) };
        let chain_height = 4.0 * right + CHAIN_PERIODS * TAU / self.f.longest_delay();
        let height =
            |left: f64| if self.is_neutral { Some(chain_height) } else { self.f.radius(left) };
        // The leftmost border with too few zeros, and the rightmost with too many.
        let (mut few, mut many) = ((Rectangle::symmetric(right, right, 0.0), 0), None);
        let (mut left, mut stride) = (-0.137 * self.scale(), 0.5 * self.scale());
        let mut misses = 0;
        for _ in 0..MOST_BORDERS {
            let Some(top) = height(left) else { break };
            let rectangle = Rectangle::symmetric(left, right, top * (1.0 + 0.01 * misses as f64));
            match rectangle.zeros(self.f, MOST_POINTS, self.budget)? {
                Some(count) if count > MOST_ROOTS + self.at_zero => many = Some((rectangle, count)),
                Some(count) if count >= WANTED_ROOTS + self.at_zero => {
                    return Ok(Some((rectangle, count)));
                }
                Some(count) => few = (rectangle, count),
                None if misses == CUTS.len() => break,
                None => {
                    misses += 1;
                    left += 0.113 * (few.0.left - left).min(stride);
                    continue;
                }
            }
            if few.1 == 0 {
                right = few.0.left;
            }
            if let Some((beyond, _)) = many {
                left = beyond.left + CUTS[0] * (few.0.left - beyond.left);
            } else if few.1 > self.at_zero && left < -self.farthest() {
                break;
            } else {
                // The number of zeros grows with the height, which grows exponentially.
                stride *= 2.0;
                while stride > self.scale() / 8.0
                    && height(left - stride).is_none_or(|next| next > 2.0 * top)
                {
                    stride /= 2.0;
                }
                left -= stride;
            }
        }
        Ok(if few.1 > self.at_zero {
            Some(few)
        } else {
            many.filter(|(_, count)| *count <= 8 * MOST_ROOTS)
        })
    }

    /// How far left the search goes once it has found a zero. A neutral function's rectangles do not grow, so there
    /// is little to find far from its chains.
    fn farthest(&self) -> f64 {
        if self.is_neutral {
            FARTHEST_IF_NEUTRAL * self.f.longest_delay().recip().max(1.0)
        } else {
            FARTHEST
        }
    }

    /// Two parts with their counts. `None` if every cut comes too close to a zero.
    fn halves(
        &self,
        whole: &Rectangle,
        count: usize,
    ) -> Result<Option<[(Rectangle, usize); 2]>, OutOfBudget> {
        let Rectangle { left, right, bottom, top } = *whole;
        // One zero in a symmetric rectangle is real.
        let is_tall = top - bottom > right - left && !(whole.is_symmetric() && count == 1);
        for cut in CUTS {
            let (x, y) = (left + cut * (right - left), bottom + cut * (top - bottom));
            let [part, rest] = match is_tall {
                true => [Rectangle { bottom: y, ..*whole }, Rectangle { top: y, ..*whole }],
                false => [Rectangle { left: x, ..*whole }, Rectangle { right: x, ..*whole }],
            };
            let is_proper = if is_tall { bottom < y && y < top } else { left < x && x < right };
            if is_proper && let Some(inside) = part.zeros(self.f, MOST_POINTS, self.budget)? {
                let taken = if is_tall && whole.is_symmetric() { 2 * inside } else { inside };
                return Ok(count.checked_sub(taken).map(|others| [(part, inside), (rest, others)]));
            }
        }
        Ok(None)
    }

    /// The zero of `f` to which Newton's method leads from the middle, if it lies in the rectangle.
    fn newton(
        &self,
        f: &QuasiPolynomial,
        rectangle: &Rectangle,
    ) -> Result<Option<Estimate>, OutOfBudget> {
        let height =
            if rectangle.is_symmetric() { 0.0 } else { rectangle.bottom.midpoint(rectangle.top) };
        let mut z = Complex::new(rectangle.left.midpoint(rectangle.right), height);
        for _ in 0..NEWTON_STEPS {
            self.budget.spend(f.cost())?;
            let here = f.at(z);
            let (step, error) = (here.value.over(here.slope), here.error / here.slope.modulus());
            z -= step;
            if step.modulus() <= error && error.is_finite() {
                return Ok(contains(rectangle, z).then_some(Estimate {
                    z,
                    error,
                    multiplicity: 1,
                }));
            }
        }
        Ok(None)
    }

    /// The middle of m zeros that lie close together is a simple zero of the derivative of order m − 1.
    fn cluster(
        &self,
        rectangle: &Rectangle,
        count: usize,
    ) -> Result<Option<Estimate>, OutOfBudget> {
        let size = (rectangle.right - rectangle.left).max(rectangle.top - rectangle.bottom);
        let derivative = (1..count).fold(self.f.clone(), |f, _| f.derivative());
        let middle = self.newton(&derivative, rectangle)?;
        let is_small = |middle: &Estimate| size <= CLUSTER * (middle.z.modulus() + self.scale());
        let multiplicity =
            count - if contains(rectangle, 0.0.into()) { self.at_zero.min(count) } else { 0 };
        Ok(middle.filter(is_small).map(|middle| Estimate {
            z: middle.z,
            error: size,
            multiplicity,
        }))
    }
}

fn contains(rectangle: &Rectangle, z: Complex<f64>) -> bool {
    (rectangle.left..=rectangle.right).contains(&z.re)
        && (rectangle.bottom..=rectangle.top).contains(&z.im)
}
