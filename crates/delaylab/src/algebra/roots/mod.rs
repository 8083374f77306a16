//! The complex roots of a polynomial, with proved bounds. Its real roots are exact: see [`real`].

mod aberth;
mod evaluation;
mod extended;
pub(crate) mod real;
#[cfg(test)]
mod tests;

pub(crate) use extended::ExtendedComplex;

use super::{IntegerPolynomial, Polynomial, Rational};
use crate::{Budget, OutOfBudget};

/// A root, approximately. One too large for floats is drawn in towards 0 along its ray.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Root {
    pub re: f64,
    pub im: f64,
    pub multiplicity: usize,
}

/// A disc about a root other than 0.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Disc {
    pub centre: ExtendedComplex,
    /// Relative to the modulus of the centre, and far below 1.
    radius: f64,
    pub multiplicity: usize,
}

impl Disc {
    /// Bounds on log₂ of the modulus of its points.
    pub(crate) fn log_bounds(&self) -> (f64, f64) {
        let log = self.centre.log();
        let slack = 1.5 * self.radius + 1e-14 * (1.0 + log.abs());
        (log - slack, log + slack)
    }

    pub(crate) fn meets_real_axis(&self) -> bool {
        self.centre.direction().1.abs() <= self.radius + 1e-14
    }

    pub(crate) fn meets_positive_axis(&self) -> bool {
        self.centre.has_positive_real_part() && self.meets_real_axis()
    }

    /// The simplest fraction near its real part, which is the root if that is a short fraction.
    pub(crate) fn simplest_fraction(&self) -> Rational {
        let reach = self.centre.modulus() * ExtendedComplex::new(self.radius + 1e-14, 0.0, 0);
        Rational::simplest_in(
            (self.centre - reach).to_rational(),
            (self.centre + reach).to_rational(),
        )
    }

    pub(crate) fn root(&self) -> Root {
        let ((cos, sin), modulus) =
            (self.centre.direction(), libm::exp2(self.centre.log().min(990.0)));
        Root {
            re: if cos.abs() <= self.radius { 0.0 } else { modulus * cos },
            im: if self.meets_real_axis() { 0.0 } else { modulus * sin },
            multiplicity: self.multiplicity,
        }
    }
}

/// All roots of a polynomial. Their multiplicities are exact, and the largest are good to ten digits.
#[derive(Debug, Clone)]
pub struct Spectrum {
    /// By falling upper bound on the modulus.
    discs: Vec<Disc>,
    at_zero: usize,
}

impl Spectrum {
    /// The zero polynomial is taken to have no roots.
    pub fn new(polynomial: &Polynomial, budget: &Budget) -> Result<Self, OutOfBudget> {
        let at_zero = polynomial.roots_at_zero();
        let rest = polynomial.lowered(at_zero);
        let mut discs: Vec<Disc> = Vec::new();
        let factors =
            if rest.order() == 0 { Vec::new() } else { rest.square_free_factors(budget)? };
        for (factor, multiplicity) in factors {
            for (centre, radius) in aberth::discs(IntegerPolynomial::of(&factor, budget)?, budget)?
            {
                let disc = Disc { centre, radius, multiplicity };
                let upper = disc.log_bounds().1;
                discs.insert(discs.partition_point(|other| other.log_bounds().1 > upper), disc);
            }
        }
        Ok(Self { discs, at_zero })
    }

    /// The distinct roots, largest first.
    pub fn roots(&self) -> Vec<Root> {
        let zero =
            (self.at_zero > 0).then_some(Root { re: 0.0, im: 0.0, multiplicity: self.at_zero });
        self.discs.iter().map(Disc::root).chain(zero).collect()
    }

    /// The discs about the roots other than 0.
    pub(crate) fn discs(&self) -> &[Disc] {
        &self.discs
    }

    /// The largest modulus of a root, approximately. It is a fraction because it may overflow a float.
    pub fn radius(&self) -> Rational {
        let moduli = self.dominant().0.iter().map(|disc| disc.centre.modulus().to_rational());
        moduli.max().unwrap_or_default()
    }

    /// The discs that hold the roots of largest modulus, and the others, which are provably nearer to 0.
    pub(crate) fn dominant(&self) -> (&[Disc], &[Disc]) {
        let mut floor = f64::MIN;
        let overlaps = |(i, disc): &(usize, &Disc)| {
            let (lower, upper) = disc.log_bounds();
            let joins = upper >= floor;
            floor = if *i == 0 { lower } else { floor.min(lower) };
            joins
        };
        self.discs.split_at(self.discs.iter().enumerate().take_while(overlaps).count())
    }

    /// Whether all roots lie inside the unit circle, or one lies outside. `None` when too close to tell.
    pub(crate) fn inside_unit_circle(&self) -> Option<bool> {
        let dominant = self.dominant().0;
        if dominant.iter().all(|disc| disc.log_bounds().1 < 0.0) {
            return Some(true);
        }
        dominant.iter().all(|disc| disc.log_bounds().0 > 0.0).then_some(false)
    }

    /// A root of largest modulus, when provably none of those is real and nonnegative.
    pub(crate) fn dominant_root_off_positive_axis(&self) -> Option<Root> {
        let dominant = self.dominant().0;
        dominant.first().filter(|_| !dominant.iter().any(Disc::meets_positive_axis)).map(Disc::root)
    }
}
