//! Transfer functions: in z, and in s and w = e^(−τs).

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;

use super::{ContinuousSystem, StateSpace};
use crate::algebra::{
    Bivariate, Integer, IntegerPolynomial, Matrix, Polynomial, Quotient, Rational, Resolvent, Time,
    cleared,
};
use crate::{Budget, OutOfBudget};

/// Why polynomials make no transfer function.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TransferError {
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// The degrees in z or in s.
    #[error("the numerator's degree {numerator} exceeds the denominator's {denominator}")]
    Improper { numerator: usize, denominator: usize },
    #[error(transparent)]
    TooLarge(#[from] OutOfBudget),
}

/// A proper quotient of polynomials in lowest terms, with a monic denominator.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RationalFunction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

/// T(z), with a row for each output and a column for each input.
pub type TransferMatrix = Matrix<RationalFunction>;

impl RationalFunction {
    /// Reduces the quotient to lowest terms.
    pub fn new(
        numerator: &Polynomial,
        denominator: &Polynomial,
        budget: &Budget,
    ) -> Result<Self, TransferError> {
        let degree = denominator.degree().ok_or(TransferError::ZeroDenominator)?;
        require_proper(numerator.order(), degree)?;
        Ok(Self::reduced(numerator, denominator, budget)?)
    }

    /// For a quotient that is known to be proper.
    pub(crate) fn reduced(
        numerator: &Polynomial,
        denominator: &Polynomial,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let rest = numerator.cancel(denominator, budget)?;
        if rest.right.leading().is_one() {
            return Ok(Self { numerator: rest.left, denominator: rest.right });
        }
        let scale = Rational::ONE / rest.right.leading();
        Ok(Self { numerator: rest.left.scaled(&scale), denominator: rest.right.scaled(&scale) })
    }

    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// T_0, T_1, … of T(z) = Σ T_k z^{−k}, without end.
    pub fn impulse_terms(&self) -> impl Iterator<Item = Rational> + use<> {
        let mut division = LongDivision::new(self, &Budget::unlimited()).ok();
        std::iter::from_fn(move || {
            let division = division.as_mut()?;
            let term = division.term();
            division.advance();
            Some(term)
        })
    }
}

/// The long division of a numerator by its denominator, on integers.
pub(crate) struct LongDivision {
    /// What is left to divide, times `scale`; its highest coefficient is the current term.
    remainder: IntegerPolynomial,
    scale: UBig,
    divisor: IntegerPolynomial,
}

impl LongDivision {
    pub(crate) fn new(function: &RationalFunction, budget: &Budget) -> Result<Self, OutOfBudget> {
        let divisor = IntegerPolynomial::of(&function.denominator, budget)?;
        let (mut remainder, scale) = cleared(function.numerator.coefficients(), budget)?;
        remainder.0.resize(divisor.0.len(), Integer::ZERO);
        Ok(Self { remainder, scale, divisor })
    }

    pub(crate) fn term(&self) -> Rational {
        Rational::from_parts(self.remainder.leading().clone(), self.scale.clone())
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self.remainder.leading() < Integer::ZERO
    }

    /// Moves on to the next term, and pays for it.
    pub(crate) fn step(&mut self, budget: &Budget) -> Result<(), OutOfBudget> {
        let size = self.remainder.bits().max(self.scale.bit_len());
        budget.spend_products(3 * self.divisor.0.len() + 4, size, self.divisor.bits())?;
        self.advance();
        Ok(())
    }

    fn advance(&mut self) {
        let top = self.remainder.0.pop().unwrap_or_default();
        if !top.is_zero() {
            let shared = (&top).gcd(self.divisor.leading());
            let (digit, widening) = (top / &shared, self.divisor.leading() / &shared);
            for (entry, c) in self.remainder.0.iter_mut().zip(&self.divisor.0) {
                *entry = &*entry * &widening - &digit * c;
            }
            self.scale *= widening.into_parts().1;
        }
        self.remainder.0.insert(0, Integer::ZERO);
    }
}

/// T(s, w) with w = e^(−τs): a quotient in lowest terms that is proper in s.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DelayedFunction(Quotient);

impl DelayedFunction {
    pub fn new(quotient: Quotient) -> Result<Self, TransferError> {
        require_proper(quotient.numerator().degrees().0, quotient.denominator().degrees().0)?;
        Ok(Self(quotient))
    }

    pub fn numerator(&self) -> &Bivariate {
        self.0.numerator()
    }

    pub fn denominator(&self) -> &Bivariate {
        self.0.denominator()
    }

    /// Whether w occurs.
    pub fn has_delays(&self) -> bool {
        self.numerator().degrees().1 + self.denominator().degrees().1 > 0
    }

    /// The powers of w that occur, some of them more than once.
    #[doc(hidden)]
    pub fn lags(&self) -> impl Iterator<Item = usize> {
        self.numerator().terms().chain(self.denominator().terms()).map(|(_, lag, _)| lag)
    }

    /// The same function with w in place of w^factor, for a factor that divides all its [`lags`](Self::lags).
    #[doc(hidden)]
    pub fn in_longer_unit(&self, factor: usize) -> Self {
        Self(self.0.deflated(factor))
    }

    /// The same function in the longest unit of delay that it allows, and that unit.
    #[doc(hidden)]
    pub fn in_own_unit(&self, delay: &Rational) -> (Self, Rational) {
        let factor = self.lags().filter(|&lag| lag > 0).reduce(Gcd::gcd).unwrap_or(1);
        (self.in_longer_unit(factor), delay * Rational::from(factor))
    }

    /// T/w^k for the highest k ≥ 1 that divides the numerator, if there is one.
    #[doc(hidden)]
    pub fn without_dead_time(&self, budget: &Budget) -> Option<Self> {
        let lag = self.numerator().terms().map(|(_, lag, _)| lag).min().filter(|&lag| lag > 0)?;
        let numerator = self.numerator().coefficients().iter().map(|c| c.lowered(lag)).collect();
        Quotient::reduced(&Bivariate::new(numerator), self.denominator(), budget).ok().map(Self)
    }
}

fn require_proper(numerator: usize, denominator: usize) -> Result<(), TransferError> {
    if numerator > denominator {
        return Err(TransferError::Improper { numerator, denominator });
    }
    Ok(())
}

/// The least common multiple of the denominators, whose roots are the poles.
pub fn common_denominator(t: &TransferMatrix, budget: &Budget) -> Result<Polynomial, OutOfBudget> {
    t.entries().iter().try_fold(Polynomial::one(), |common, entry| {
        if common == entry.denominator {
            return Ok(common);
        }
        common.times(&common.cancel(&entry.denominator, budget)?.right, budget)
    })
}

/// The degree of the [`common_denominator`].
pub(crate) fn common_denominator_degree(
    t: &TransferMatrix,
    budget: &Budget,
) -> Result<usize, OutOfBudget> {
    Ok(common_denominator(t, budget)?.order())
}

impl StateSpace {
    /// T(z) = C (zI − Σ A_j z^{−j})⁻¹ Σ B_j z^{−j} + D, of the discrete system with these matrices.
    pub fn transfer_matrix(&self, budget: &Budget) -> Result<TransferMatrix, OutOfBudget> {
        let resolvent = Resolvent::new(Time::Discrete, &self.a, &self.b, &self.c, budget)?;
        let denominator = resolvent.determinant.coefficient(0).raised(self.sizes.input_delays);
        try_entries(&resolvent.numerators, &self.d, |numerator, direct| {
            let mut numerator = numerator.coefficient(0).raised(self.sizes.state_delays);
            if !direct.is_zero() {
                let direct = Polynomial::constant(direct.clone());
                numerator = &numerator + &denominator.times(&direct, budget)?;
            }
            RationalFunction::reduced(&numerator, &denominator, budget)
        })
    }
}

impl ContinuousSystem {
    /// T(s, w) = C (sI − Σ A_j w^j)⁻¹ Σ B_j w^j + D.
    pub fn transfer_matrix(&self, budget: &Budget) -> Result<Matrix<DelayedFunction>, OutOfBudget> {
        let StateSpace { a, b, c, d, .. } = self.matrices();
        let Resolvent { determinant, numerators } =
            Resolvent::new(Time::Continuous, a, b, c, budget)?;
        try_entries(&numerators, d, |numerator, direct| {
            let direct = Bivariate::in_w(Polynomial::constant(direct.clone()));
            let numerator = numerator + &direct.times(&determinant, budget)?;
            Quotient::reduced(&numerator, &determinant, budget).map(DelayedFunction)
        })
    }
}

fn try_entries<T>(
    numerators: &Matrix<Bivariate>,
    d: &Matrix,
    entry: impl Fn(&Bivariate, &Rational) -> Result<T, OutOfBudget>,
) -> Result<Matrix<T>, OutOfBudget> {
    let row = |i| numerators.row(i).iter().zip(d.row(i)).map(|(top, d)| entry(top, d)).collect();
    Matrix::from_rows((0..d.rows()).map(row).collect::<Result<_, _>>()?).ok_or(OutOfBudget)
}
