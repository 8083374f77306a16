//! The charts that a report gives.

mod characteristic;
pub mod frequency;
pub mod horizon;
pub mod motion;
pub mod responses;
mod source;
pub mod stability;

pub use source::{ChartSource, absent};
