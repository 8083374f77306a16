//! The charts that a report gives.

mod characteristic;
pub mod feedback;
pub mod frequency;
pub mod horizon;
pub mod long_run;
pub mod motion;
pub mod observability;
pub mod responses;
mod rightmost;
mod source;
pub mod stability;

pub use source::{ChartSource, absent};
