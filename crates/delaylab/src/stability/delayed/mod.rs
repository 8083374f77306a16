//! Continuous time with any signs: the roots of f(s) = p(s, e^(−τs)), where p(s, w) is det(sI − Σ A_j w^j) or the
//! denominator of T(s, w).
//!
//! With rational entries and τ, a root on the imaginary axis is 0 or a root of the factor of p that is free of w,
//! because e^(−iωτ) is transcendental for algebraic ω ≠ 0 (Lindemann). Those are found exactly. The other factors
//! keep off the axis, so enclosures of rising precision always count their roots.
//!
//! | Module | Job |
//! |---|---|
//! | `verdict` | Which test is tried when |
//! | `characteristic` | p as a product of coprime factors |
//! | `count`, `census` | Ways to count the roots on the right at one τ, and which is tried when |
//! | `crossings` | Where roots cross the axis as τ grows, and so every stable τ |
//! | `rightmost` | The roots themselves, approximately |

mod census;
mod characteristic;
mod comparison;
mod count;
mod crossings;
mod neutral;
pub(crate) mod origin;
mod quasi_polynomial;
mod rightmost;
mod sturm;
#[cfg(test)]
mod tests;
mod verdict;

pub use characteristic::Characteristic;
pub use count::routh_array;
pub use crossings::{Crossing, Sweep, Window};
pub use rightmost::{Rightmost, nearly_cancels, of_states as rightmost_roots};
pub use verdict::{Undecided, states, transfer};
