//! The Gramian, written out for a reader.

use super::stationary::Gains;
use crate::algebra::{Matrix, Rational, Scaled, Value};
use crate::dynamics::ReachabilityMatrix;
use crate::steering::limits::{Limits, Side};
use crate::system::{Bounds, Weight};
use crate::{Budget, Halted};

/// W = R_N Q̄ R_Nᵀ, with Q̄ = diag(Q⁻¹ … Q⁻¹).
pub fn gramian(
    matrix: &ReachabilityMatrix,
    weight: &Weight,
    budget: &Budget,
) -> Result<Matrix<Value>, Halted> {
    if weight.matrix().rows() != matrix.transposed_blocks[0].shape().0 {
        return Err(Halted::Undefined);
    }
    let columns = Scaled::stacked(&matrix.transposed_blocks, budget)?;
    let limits = Limits::new(&Bounds::FREE, Rational::clone);
    let gains = Gains::new(weight.matrix(), &limits, &vec![Side::Free; columns.shape().0], budget)?;
    let numerators = gains.gramian(&columns.numerators, budget)?.0;
    let gramian =
        Scaled { numerators, denominator: columns.denominator.sqr() * gains.denominator() };
    budget.spend(gramian.reduction_cost())?;
    Ok(gramian.to_values())
}
