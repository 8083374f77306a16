//! Ways to count the roots right of the imaginary axis at one τ.

mod contour;
mod half_plane;
pub(super) mod matrix;
pub(super) mod pencil;

pub(super) use contour::{Rectangle, right_half};
pub use half_plane::routh_array;
pub(super) use half_plane::{along_axis, mirrored, places};
