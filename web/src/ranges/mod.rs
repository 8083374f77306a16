//! What the sliders and the chart share: the newest ranges of a parameter, and the span that shows them.

mod ends;
mod known;
mod span;

pub(crate) use ends::{End, ends};
pub(crate) use known::{Known, follow};
pub(crate) use span::{delay_span, fitting_span};
