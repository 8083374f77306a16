//! A map of where each property holds, over two parameters. It is approximate, and no part of the report.

mod axis;
mod exceptions;
mod floats;
mod formula;
mod grid;
mod map;
mod outline;
mod sampler;
mod survey;
#[cfg(test)]
mod tests;
mod words;

pub use axis::{agree_but_for, is_allowed, set_value, value};
pub use map::{Curve, Extent, Layer, Map, Request};
pub use survey::survey;
pub use words::label;
