//! Exact numbers, matrices and polynomials.

#[doc(hidden)]
pub mod ball;
mod double;
mod elimination;
mod expansion;
pub(crate) mod field;
pub(crate) mod legendre;
pub(crate) mod linear;
mod matrix;
mod minors;
pub(crate) mod modular;
mod number;
mod pattern;
mod polar;
mod polynomial;
mod product_sum;
mod roots;
mod scaled;
pub(crate) mod simplex;
mod span;
mod value;
mod wide;

pub(crate) use double::Double;
pub(crate) use elimination::Echelon;
pub(crate) use expansion::{Commutative, determinant};
pub use matrix::Matrix;
pub use number::{Integer, Rational, from_f64, to_f64};
pub(crate) use number::{bits, fraction_bits, lcm, quotient_to_f64, simplest_near};
pub(crate) use polar::Polar;
pub use polynomial::{Bivariate, Polynomial, Quotient};
pub(crate) use polynomial::{
    IntegerPolynomial, Resolvent, Time, cleared, longest, spend_on_fractions,
};
pub(crate) use product_sum::ProductSum;
pub(crate) use roots::real::sign_at;
#[doc(hidden)]
pub use roots::real::{RealRoot, real_roots};
pub(crate) use roots::{Disc, ExtendedComplex};
pub use roots::{Root, Spectrum};
#[doc(hidden)]
pub use scaled::Scaled;
pub(crate) use span::{ModularSpan, Span, integer_dot, longest_integer, primitive};
pub use value::Value;
pub(crate) use wide::Wide;
