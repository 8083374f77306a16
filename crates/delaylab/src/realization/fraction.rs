//! A strictly proper transfer matrix over one denominator.

use super::target::Target;
use crate::algebra::{
    Bivariate, Matrix, ModularSpan, Polynomial, Rational, Resolvent, Time, modular::Prime,
};
use crate::{Budget, OutOfBudget};

/// The numerators over a denominator that is monic in s. In discrete time z stands in the place of s.
pub(super) struct CommonFraction {
    pub time: Time,
    pub denominator: Bivariate,
    pub numerators: Matrix<Bivariate>,
}

impl CommonFraction {
    /// Over the least common denominator. No entry may have w in its denominator's highest coefficient.
    pub(super) fn of_entries(
        entries: &Matrix<Target>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        // What the first polynomial has beyond its greatest common divisor with the second, made monic.
        let beyond = |first: &Bivariate, second: &Bivariate| {
            let rest = first.cancel(second, budget)?.left;
            Ok(rest.scaled(&(Rational::ONE / rest.leading().leading())))
        };
        let mut denominator = Bivariate::in_w(Polynomial::one());
        for entry in entries.entries() {
            denominator = denominator.times(&beyond(&entry.denominator, &denominator)?, budget)?;
        }
        let extended = |entry: &Target| {
            entry.numerator.times(&beyond(&denominator, &entry.denominator)?, budget)
        };
        let numerators = entries.entries().iter().map(extended).collect::<Result<_, _>>()?;
        let numerators = Matrix::from_entries(entries.columns(), numerators);
        Ok(Self { time: entries[(0, 0)].time, denominator, numerators })
    }

    /// C (vI − Σ A_j w^j)⁻¹ Σ B_j w^j over the determinant, with nothing cancelled.
    pub(super) fn of_system(
        time: Time,
        a: &[Matrix],
        b: &[Matrix],
        c: &Matrix,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let Resolvent { determinant, numerators } = Resolvent::new(time, a, b, c, budget)?;
        let in_z = |part: &Bivariate, power| Bivariate::in_s(&part.coefficient(0).raised(power));
        Ok(match time {
            Time::Continuous => Self { time, denominator: determinant, numerators },
            Time::Discrete => Self {
                time,
                denominator: in_z(&determinant, b.len() - 1),
                numerators: numerators.map(|numerator| in_z(numerator, a.len() - 1)),
            },
        })
    }

    /// The degree in s or z.
    pub(super) fn degree(&self) -> usize {
        self.denominator.degrees().0
    }

    /// The terms of a numerator or the denominator, each with how far its power of s or z lies below the degree,
    /// and its power of w.
    pub(super) fn terms<'a>(
        &self,
        part: &'a Bivariate,
    ) -> impl Iterator<Item = (usize, usize, &'a Rational)> + use<'a> {
        let degree = self.degree();
        part.terms().map(move |(power, lag, value)| (degree - power, lag, value))
    }

    /// A lower bound on the states of any realization with q delays, positive or not.
    ///
    /// In continuous time that is the McMillan degree for a number w. In discrete time T/z^q is
    /// C (z^{q+1} I − Σ A_j z^{q−j})⁻¹ B, whose McMillan degree is n(q+1) at most.
    pub(super) fn least_states(&self, delays: usize, budget: &Budget) -> usize {
        let shift = if self.time == Time::Discrete { delays } else { 0 };
        self.hankel_rank(shift, budget).unwrap_or(0).div_ceil(shift + 1).max(1)
    }

    /// The rank of the Hankel matrix of T/v^shift, or less: it is taken modulo a prime, as far as the budget lasts.
    fn hankel_rank(&self, shift: usize, budget: &Budget) -> Option<usize> {
        let (blocks, (outputs, inputs)) = (self.degree() + shift, self.numerators.shape());
        budget.spend(8.0 * (outputs * inputs) as f64 * (blocks as f64 + 4.0).powi(2)).ok()?;
        let prime = Prime::descending().next()?;
        let w = prime.power(3, 1_000_003);
        let residues = |part: &Bivariate| {
            let mut residues = vec![0; 2 * blocks + 1];
            for (depth, lag, value) in self.terms(part) {
                let term = prime.mul(prime.reduce_fraction(value)?, prime.power(w, lag as u32));
                residues[depth] = prime.add(residues[depth], term);
            }
            Some(residues)
        };
        let divisor = residues(&self.denominator)?;
        let series = self.numerators.try_map(|numerator| {
            let mut terms = residues(numerator)?;
            for k in 1..terms.len() {
                for back in 1..=k.min(self.degree()) {
                    terms[k] = prime.sub(terms[k], prime.mul(divisor[back], terms[k - back]));
                }
            }
            Some([vec![0; shift], terms.split_off(1)].concat())
        })?;
        let mut span = ModularSpan::new(prime);
        for start in 0..blocks {
            let before = span.rank();
            for input in 0..inputs {
                let windows = series.column(input).flat_map(|terms| &terms[start..][..blocks]);
                if span.add(&windows.copied().collect::<Vec<_>>(), budget).is_err() {
                    return Some(span.rank());
                }
            }
            if span.rank() == before {
                break;
            }
        }
        Some(span.rank())
    }
}
