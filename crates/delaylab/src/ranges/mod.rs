//! Where a verdict can turn, for a system whose entries are rational functions of one parameter.
//!
//! Each question yields polynomials in the parameter. Between their real roots its verdict is constant, so one
//! fraction decides for a whole interval. At an irrational root the same test is made in that root's own field.

mod extension;
mod interpolation;
mod parametric;
mod rank;
mod resultant;
mod stability;
mod steering_map;
#[cfg(test)]
mod tests;

pub use extension::Extension;
pub use parametric::{Column, Parametric, common_factor};
pub use rank::{RankDrop, columns_until_full, determinant, minors, rank_drop};
pub use stability::{StabilityBorders, cancellation, characteristic, monodromy, stability_borders};
pub use steering_map::{Blocks, DeterminingEquation, Expansion, Matrices, Sweep};
