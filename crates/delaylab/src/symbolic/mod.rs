//! Systems whose entries are formulas in letters: their matrices and polynomials, and conditions on the letters.
//!
//! A letter is a number. The first two stand for the variables z or s, and w.

mod cover;
mod factors;
mod feasibility;
mod formula;
mod model;
mod multivariate;
mod patterns;

pub use formula::Formula;
pub use model::{Matrices, Model};
pub use multivariate::{Monomial, Multivariate};
pub use patterns::{Case, Conditions, Factor, nonnegative_reachability};

/// How many letters stand for variables, and not for parameters.
pub const VARIABLES: usize = 2;
