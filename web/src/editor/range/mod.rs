//! Ranges in the editor: painted along a slider, put in words beneath it, and found for any cell on request.

mod entry;
mod ranged;
mod slider;
mod text;

pub(super) use entry::EntryRange;
pub(super) use ranged::Ranged;
pub(super) use slider::PaintedSlider;
pub(super) use text::RangeText;
