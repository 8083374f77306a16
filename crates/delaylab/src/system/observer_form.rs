//! A state model for T(s, w), by which its responses can be integrated.

use super::{DelayedFunction, DelayedTransfer, StateSpace};
use crate::algebra::{Matrix, Polynomial, Rational};

impl DelayedFunction {
    /// The observer canonical form, which need not be positive. With T − d = Σ b_i(w) sⁱ / (sⁿ + Σ a_i(w) sⁱ) it is
    /// x_k′ = −a_{n−k}(w) x_1 + x_{k+1} + b_{n−k}(w) u and y = x_1 + d u.
    ///
    /// `None` when w occurs with the highest power of s, which takes a delayed derivative or a delayed d.
    #[doc(hidden)]
    pub fn observer_form(&self) -> Option<StateSpace> {
        let alone = DelayedTransfer::new(Matrix::filled(1, 1, self.clone()), Rational::ONE).ok()?;
        Some(alone.state_model()?.matrices().clone())
    }

    /// d = T(∞), unless w occurs with the highest power of s. The denominator is then monic.
    pub(super) fn constant_feedthrough(&self) -> Option<Rational> {
        let top = self.numerator().coefficient(self.denominator().degrees().0);
        (self.denominator().leading().order() == 0 && top.order() == 0).then(|| top.coefficient(0))
    }

    /// a_{n−1−row}(w) and b_{n−1−row}(w).
    pub(super) fn observer_row(&self, row: usize, d: &Rational) -> (Polynomial, Polynomial) {
        let power = self.denominator().degrees().0 - 1 - row;
        let a = self.denominator().coefficient(power);
        let b = &self.numerator().coefficient(power) - &a.scaled(d);
        (a, b)
    }
}
