//! Cyclic and normal matrices (Kaczorek's Definitions 5.2 and 5.3).

use crate::algebra::{Matrix, Polynomial, Resolvent, Time};
use crate::{Budget, OutOfBudget};

/// The inverse N(z)/d(z) of z^{q+1} I − Σ A_j z^{q−j}, and what cancels from it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Cyclicity {
    /// N(z).
    pub adjugate: Matrix<Polynomial>,
    /// D_{n−1}(z), the monic greatest common divisor of the entries of N(z).
    pub common_divisor: Polynomial,
    /// Ψ(z) = d(z)/D_{n−1}(z).
    pub minimal_polynomial: Polynomial,
}

impl Cyclicity {
    /// Of A_0 … A_q, which are square and at least one. The A_j are cyclic, and the inverse is normal, exactly when
    /// the common divisor is 1.
    pub fn new(a: &[Matrix], budget: &Budget) -> Result<Self, OutOfBudget> {
        let identity = [Matrix::identity(a[0].rows())];
        let resolvent = Resolvent::new(Time::Discrete, a, &identity, &identity[0], budget)?;
        let adjugate = resolvent.numerators.map(|entry| entry.coefficient(0));
        let determinant = resolvent.determinant.coefficient(0);
        let mut entries = adjugate.entries().iter().filter(|entry| !entry.is_zero());
        let common_divisor = entries.try_fold(determinant.clone(), |common, entry| {
            Ok(common.cancel(entry, budget)?.common)
        })?;
        let minimal_polynomial = determinant.cancel(&common_divisor, budget)?.left;
        Ok(Self { adjugate, common_divisor, minimal_polynomial })
    }
}
