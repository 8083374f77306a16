//! The steering problem in exact arithmetic.

mod gramian;
mod least_squares;
mod optimum;
mod pivoting;
mod program;
mod stationary;

pub use gramian::gramian;
pub(super) use program::{Patience, Program};
