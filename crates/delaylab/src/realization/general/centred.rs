//! The T that is sought, with its poles centred on 0, and the scales of its variables.

use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, Spectrum, Time, to_f64};
use crate::realization::fraction::CommonFraction;
use crate::{Budget, OutOfBudget};

/// A coefficient `depth` below the highest power of s or z, with w^lag.
pub(super) struct Term {
    pub depth: usize,
    pub lag: usize,
    pub exact: Rational,
    pub value: f64,
}

/// T(s + μ(w), w), with μ the mean of the poles. It is the T of the same system with μ taken off its diagonal.
/// In discrete time μ is 0.
pub(super) struct Centred {
    pub fraction: CommonFraction,
    pub mean: Polynomial,
    pub denominator: Vec<Term>,
    pub numerators: Matrix<Vec<Term>>,
    /// In discrete time, the largest modulus of a pole.
    spectral_radius: f64,
}

/// The sizes at which s or z, and w, are weighed.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    /// The size of the entries of A_0.
    pub rate: f64,
    /// The misfit is that of the polynomials on the circles |s| or |z| = radius and |w| = lag.
    pub radius: f64,
    pub lag: f64,
}

impl Centred {
    pub(super) fn new(t: &CommonFraction, budget: &Budget) -> Result<Self, OutOfBudget> {
        let degree = t.degree().max(1);
        let (mean, spectral_radius) = match t.time {
            Time::Continuous => {
                let share = Rational::NEG_ONE / Rational::from(degree);
                (t.denominator.coefficient(degree - 1).scaled(&share), 0.0)
            }
            Time::Discrete => {
                let poles = Spectrum::new(&t.denominator.at_w(&Rational::ZERO), budget)?;
                (Polynomial::default(), to_f64(&poles.radius()))
            }
        };
        let variable = Bivariate::new(vec![mean.clone(), Polynomial::one()]);
        let shifted = |part: &Bivariate| {
            part.coefficients().iter().try_rfold(Bivariate::default(), |sum, coefficient| {
                Ok(&sum.times(&variable, budget)? + &Bivariate::in_w(coefficient.clone()))
            })
        };
        let numerators = t.numerators.entries().iter().map(shifted).collect::<Result<_, _>>()?;
        let fraction = CommonFraction {
            time: t.time,
            denominator: shifted(&t.denominator)?,
            numerators: Matrix::from_entries(t.numerators.columns(), numerators),
        };
        let terms = |part: &Bivariate| -> Vec<Term> {
            let term = |(depth, lag, exact): (_, _, &Rational)| Term {
                depth,
                lag,
                exact: exact.clone(),
                value: to_f64(exact),
            };
            fraction.terms(part).map(term).collect()
        };
        let (denominator, numerators) =
            (terms(&fraction.denominator), fraction.numerators.map(terms));
        Ok(Self { fraction, mean, denominator, numerators, spectral_radius })
    }

    /// The scales for one start of the search. No choice suits every T, so they vary from start to start.
    pub(super) fn scales(&self, start: usize) -> Scales {
        let (rate, radius, lag) = match self.fraction.time {
            Time::Discrete => {
                let rate = usable(self.spectral_radius).unwrap_or(1.0);
                // The geometric mean of the moduli of the poles other than 0.
                let last = self.denominator.iter().max_by_key(|term| term.depth);
                let typical = last
                    .filter(|term| term.depth > 0)
                    .and_then(|term| usable(root(term.value, term.depth)));
                let inwards = [0.8, 0.5, 1.0][start % 3];
                (
                    rate,
                    rate * libm::pow((typical.unwrap_or(rate) / rate).max(0.1), inwards),
                    1.0 / rate,
                )
            }
            Time::Continuous => {
                let lag = if start % 2 == 1 { self.balancing_lag().unwrap_or(1.0) } else { 1.0 };
                let mean = self.mean.coefficients().iter().map(|c| to_f64(c).abs()).sum();
                let rate = usable(self.spread(lag)).or(usable(mean)).unwrap_or(1.0);
                (rate, rate * [0.6, 0.8, 0.45][start % 3], lag)
            }
        };
        // Powers and logarithms differ in their last bits between machines, and the search must not.
        let [rate, radius, lag] = [rate, radius, lag].map(|scale| f64::from(scale as f32));
        Scales { rate, radius, lag }
    }

    /// About how far the poles lie from their mean, for |w| = lag.
    fn spread(&self, lag: f64) -> f64 {
        let of_depth = |depth: usize| {
            let terms = self.denominator.iter().filter(|term| term.depth == depth);
            let squares = terms.map(|term| (term.value * lag.powi(term.lag as i32)).powi(2));
            root(squares.sum(), 2 * depth)
        };
        (1..=self.fraction.degree()).map(of_depth).fold(0.0, f64::max)
    }

    /// The |w| at which the lowest and the highest power of w weigh alike in the last coefficient.
    fn balancing_lag(&self) -> Option<f64> {
        let last = self.denominator.iter().filter(|term| term.depth == self.fraction.degree());
        let lowest = last.clone().min_by_key(|term| term.lag)?;
        let highest = last.max_by_key(|term| term.lag).filter(|term| term.lag > lowest.lag)?;
        usable(root(lowest.value / highest.value, highest.lag - lowest.lag))
    }
}

fn root(value: f64, degree: usize) -> f64 {
    libm::pow(value.abs(), 1.0 / degree as f64)
}

/// A scale whose powers stay within floating point.
fn usable(scale: f64) -> Option<f64> {
    (1e-20..1e20).contains(&scale).then_some(scale)
}
