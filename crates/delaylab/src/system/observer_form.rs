//! A state model for T(s, w), by which its responses can be integrated.

use super::{DelayedFunction, StateSpace};
use crate::algebra::{Matrix, Polynomial, Rational};

impl DelayedFunction {
    /// The observer canonical form, which need not be positive. With T − d = Σ b_i(w) sⁱ / (sⁿ + Σ a_i(w) sⁱ) it is
    /// x_k′ = −a_{n−k}(w) x_1 + x_{k+1} + b_{n−k}(w) u and y = x_1 + d u.
    ///
    /// `None` when w occurs with the highest power of s, which takes a delayed derivative or a delayed d.
    #[doc(hidden)]
    pub fn observer_form(&self) -> Option<StateSpace> {
        let (numerator, denominator) = (self.numerator(), self.denominator());
        let degree = denominator.degrees().0;
        let constant = |p: Polynomial| (p.order() == 0).then(|| p.coefficient(0));
        let leading = constant(denominator.coefficient(degree))?;
        let d = constant(numerator.coefficient(degree))? / &leading;
        // The coefficients of w^lag in a_{n−1−row} and b_{n−1−row}. A constant T has one idle state.
        let coefficients = |row: usize, lag: usize| {
            let Some(power) = degree.checked_sub(row + 1) else { return Default::default() };
            let [top, a] =
                [numerator, denominator].map(|p| p.coefficient(power).coefficient(lag) / &leading);
            let b = top - &d * &a;
            (a, b)
        };
        let (n, delays) = (degree.max(1), numerator.degrees().1.max(denominator.degrees().1));
        let a = |lag: usize| {
            Matrix::from_fn(n, n, |row, column| match column {
                0 => -coefficients(row, lag).0,
                _ => Rational::from(u8::from(lag == 0 && column == row + 1)),
            })
        };
        let b = |lag: usize| Matrix::from_fn(n, 1, |row, _| coefficients(row, lag).1);
        let c = Matrix::from_fn(1, n, |_, column| Rational::from(u8::from(column == 0)));
        let (a, b) = ((0..=delays).map(a).collect(), (0..=delays).map(b).collect());
        StateSpace::new(a, b, c, Matrix::from_fn(1, 1, |_, _| d.clone())).ok()
    }
}
