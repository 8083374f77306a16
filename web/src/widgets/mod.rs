//! The components that several parts of the page share.

mod button;
mod icon;
mod menu;
mod overlay;

pub(crate) use button::{Choice, IconButton};
pub(crate) use icon::{Glyph, Icon};
pub(crate) use menu::{Menu, MenuItem};
pub(crate) use overlay::{ModalDialog, NoticeList};
