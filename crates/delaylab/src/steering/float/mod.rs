//! The steering problem in floating point, at a precision that is raised until the answer is confirmed.

mod certificate;
mod estimate;
mod factorization;
mod least_squares;
mod newton;
mod precision;
mod program;
mod response;

pub use estimate::Estimate;
