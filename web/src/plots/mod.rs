//! Charts: one description, drawn on the page and into files, with its legend, readout and table.

mod board;
mod chart;
mod draw;
mod frame;
mod legend;
mod look;
pub(crate) mod numerals;
mod pen;
mod picture;
mod plot;
mod readout;
mod table;

pub(crate) use board::Board;
pub(crate) use chart::{Axis, Chart, Domain, Ink, Mark, Series};
pub(crate) use frame::{Frame, distance, span};
pub(crate) use plot::plot;
pub(crate) use readout::nearest;
pub(crate) use table::{Sheet, table};
