//! Charts: one description, drawn on the page and into files, with its legend, readout and table.

mod area;
mod chart;
mod cursor;
mod draw;
mod frame;
mod handle;
mod heat;
mod legend;
mod notation;
mod pen;
mod picture;
mod plot;
mod readout;
mod table;
mod theme;

pub(crate) use chart::{Axis, Chart, Colour, Domain, Mark, Series, Shading};
pub(crate) use cursor::TimeCursor;
pub(crate) use draw::shifts;
pub(crate) use frame::{Frame, distance, span};
pub(crate) use handle::{Handle, Moved, Places};
pub(crate) use heat::HeatScale;
pub(crate) use notation::{NumberStyleSwitch, provide_notation};
pub(crate) use plot::Plot;
pub(crate) use readout::nearest;
pub(crate) use table::PagedTable;
pub(crate) use theme::Theme;
