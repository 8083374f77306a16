//! Exact numbers, matrices and polynomials.

mod elimination;
mod matrix;
pub(crate) mod modular;
mod number;
mod polynomial;
mod scaled;

pub(crate) use elimination::Echelon;
pub use matrix::Matrix;
pub use number::{Integer, Rational, from_f64, to_f64};
pub(crate) use number::{bits, lcm, quotient_to_f64};
pub use polynomial::{Bivariate, Polynomial, Quotient};
pub(crate) use polynomial::{Integral, Resolvent, Time, cleared, longest, spend_on_fractions};
pub use scaled::Scaled;
