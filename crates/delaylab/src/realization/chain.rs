//! First-order stages in a row, which suit real poles where the canonical forms would have negative entries.
//!
//! (v − λ_i) x_i = g_i x_{i−1} + f_i x_n + b_i u and y = x_n. Let G_i = g_{i+1} ⋯ g_n. Dividing the denominator by
//! v − λ_1, the quotient by v − λ_2, and so on, leaves the remainders −f_i G_i; the numerator leaves b_i G_i.

use super::form::{Form, FormKind};
use super::target::{MOST_STATES, Size, Target};
use crate::algebra::{Bivariate, Disc, Matrix, Polynomial, Rational, Spectrum, simplest_near};
use crate::{Budget, OutOfBudget};

/// How often the depth-first search may remove a stage again.
const MOST_BACKTRACKS: usize = 40;

/// λ_i, f_i G_i and b_i G_i.
struct Stage {
    pole: Polynomial,
    feedback: Polynomial,
    input: Polynomial,
}

/// A chain with as many states as T has poles, if one is found.
pub(super) fn form(target: &Target, budget: &Budget) -> Result<Option<Form>, OutOfBudget> {
    if !(1..=MOST_STATES).contains(&target.degree()) {
        return Ok(None);
    }
    let in_w = target.denominator.degrees().1.max(target.numerator.degrees().1);
    let most_delays = target.delays.unwrap_or(in_w);
    Search { target, most_delays, stages: Vec::new(), backtracks: 0, budget }
        .extend(&target.numerator, &target.denominator)
}

struct Search<'a> {
    target: &'a Target,
    most_delays: usize,
    stages: Vec<Stage>,
    backtracks: usize,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Adds stages for what is left of T, depth first.
    fn extend(
        &mut self,
        numerator: &Bivariate,
        denominator: &Bivariate,
    ) -> Result<Option<Form>, OutOfBudget> {
        if denominator.degrees().0 == 0 {
            return Ok(self.assemble());
        }
        for pole in self.candidates(numerator, denominator)? {
            if self.backtracks >= MOST_BACKTRACKS || !self.fits(true, &pole) {
                continue;
            }
            let (bottom, remainder) = divide(denominator, &pole, self.budget)?;
            let (top, input) = divide(numerator, &pole, self.budget)?;
            let feedback = remainder.scaled(&Rational::NEG_ONE);
            if feedback.is_nonnegative() && input.is_nonnegative() {
                self.stages.push(Stage { pole, feedback, input });
                if let Some(form) = self.extend(&top, &bottom)? {
                    return Ok(Some(form));
                }
                self.stages.pop();
                self.backtracks += 1;
            }
        }
        Ok(None)
    }

    /// The matrices, from the last stage back. b_i must be a number, so the polynomial in w that multiplies a stage's
    /// input becomes the gain g_{i+1} of its link to the next stage. `None` if a division by G_i leaves a remainder.
    fn assemble(&self) -> Option<Form> {
        let n = self.stages.len();
        let mut e = Matrix::filled(n, n, Polynomial::default());
        let (mut b, mut onward) = (vec![Rational::ZERO; n], Polynomial::one());
        let exactly = |(quotient, remainder): (Polynomial, Polynomial)| {
            remainder.is_zero().then_some(quotient)
        };
        for (i, stage) in self.stages.iter().enumerate().rev() {
            let input = exactly(stage.input.divided(&onward))?;
            b[i] = input.leading();
            if i + 1 < n {
                let link = if input.is_zero() {
                    Polynomial::one()
                } else {
                    input.scaled(&(Rational::ONE / &b[i]))
                };
                onward = &onward * &link;
                (e[(i + 1, i)], e[(i, n - 1)]) = (link, exactly(stage.feedback.divided(&onward))?);
            }
            e[(i, i)] = stage.pole.clone();
        }
        let delays = e.entries().iter().map(Polynomial::order).max()?;
        let is_valid = Size { states: n, delays }.is_allowed()
            && b.iter().all(|entry| *entry >= Rational::ZERO)
            && e.indexed().all(|(i, j, entry)| self.fits(i == j, entry));
        let c = (1..=n).map(|i| Rational::from(u8::from(i == n))).collect();
        is_valid.then(|| Form {
            vectors: Some([b, c]),
            ..Form::new(FormKind::Chain, &e, self.target.time, delays)
        })
    }

    fn fits(&self, on_diagonal: bool, entry: &Polynomial) -> bool {
        entry.order() <= self.most_delays && self.target.permits(on_diagonal, entry)
    }

    /// The rational poles and zeros, the mean of the poles, 0, and short fractions just below each real pole.
    fn candidates(
        &self,
        numerator: &Bivariate,
        denominator: &Bivariate,
    ) -> Result<Vec<Polynomial>, OutOfBudget> {
        let degree = denominator.degrees().0;
        let mean = denominator
            .coefficient(degree - 1)
            .scaled(&(Rational::NEG_ONE / Rational::from(degree)));
        if degree == 1 {
            return Ok(vec![mean]);
        }
        let (mut exact, mut near) = (Vec::new(), Vec::new());
        for polynomial in [denominator, numerator] {
            let slice = polynomial.at_w(&Rational::ZERO);
            let spectrum = Spectrum::new(&slice, self.budget)?;
            let real = spectrum.discs().iter().filter(|disc| disc.meets_real_axis());
            let (positive, negative): (Vec<&Disc>, Vec<&Disc>) =
                real.partition(|disc| disc.meets_positive_axis());
            for disc in positive.into_iter().chain(negative.into_iter().rev()) {
                let (guess, root) = (disc.simplest_fraction(), disc.root().re);
                polynomial.spend(2, slice.order() * 32, self.budget)?;
                if slice.at(&guess).is_zero() {
                    exact.push(self.lifted(polynomial, guess.clone())?);
                    near.push(Polynomial::constant(guess));
                }
                let below = [0.1, 0.003]
                    .map(|gap| simplest_near(root - 1.1 * gap * root.abs(), gap * root.abs()));
                near.extend(below.map(Polynomial::constant));
            }
        }
        let at_zero = self.lifted(denominator, Rational::ZERO)?;
        let mut distinct = Vec::new();
        for candidate in exact.into_iter().chain([at_zero, mean, Polynomial::default()]).chain(near)
        {
            if !distinct.contains(&candidate) {
                distinct.push(candidate);
            }
        }
        Ok(distinct)
    }

    /// The root λ(w) that begins with this simple root at w = 0, as far as it is a positive stage (Hensel).
    fn lifted(&self, polynomial: &Bivariate, start: Rational) -> Result<Polynomial, OutOfBudget> {
        let mut root = Polynomial::constant(start.clone());
        for lag in 1..=self.most_delays.min(polynomial.degrees().1) {
            let slope = polynomial.at_w(&Rational::ZERO).derivative().at(&start);
            let miss = divide(polynomial, &root, self.budget)?.1.coefficient(lag);
            if slope.is_zero() || &miss / &slope > Rational::ZERO {
                break;
            }
            root = &root - &Polynomial::constant(miss / slope).raised(lag);
        }
        Ok(root)
    }
}

/// The quotient and the remainder by v − pole.
fn divide(
    polynomial: &Bivariate,
    pole: &Polynomial,
    budget: &Budget,
) -> Result<(Bivariate, Polynomial), OutOfBudget> {
    let (mut quotient, mut carry) = (Vec::new(), Polynomial::default());
    for coefficient in polynomial.coefficients().iter().rev() {
        let next = coefficient + &carry.times(pole, budget)?;
        quotient.insert(0, std::mem::replace(&mut carry, next));
    }
    Ok((Bivariate::new(quotient), carry))
}
