//! The steering problem in floating point, at a precision that is raised until the answer is confirmed.

mod certificate;
mod confirmation;
mod estimate;
mod factorization;
mod landing;
mod least_squares;
mod miss;
mod modular;
mod newton;
mod precision;
mod program;
mod response;
mod separator;
mod sketch;

pub use estimate::Estimate;
pub(super) use separator::widest_separator;
pub(super) use sketch::Sketch;
