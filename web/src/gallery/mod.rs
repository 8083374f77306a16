//! The gallery: the problem files in `examples/`, and the menu that opens them.

mod catalogue;
mod menu;

pub(crate) use catalogue::{draft, examples, opening};
pub(crate) use menu::GalleryMenu;
