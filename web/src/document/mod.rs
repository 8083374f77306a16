//! Shows the blocks that the questions write: on the screen, and on the printed page.

mod heat_map;
mod html;
mod pieces;
mod print;

pub(crate) use pieces::{Blocks, FindingLine};
pub(crate) use print::PrintedSolution;
