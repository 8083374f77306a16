//! The worked solution: the criterion behind each verdict, its source, and this system's own numbers.
//!
//! Each question words it once. [`plain_text`] sets its results for a terminal, and [`latex_document`]
//! all of it for paper.

mod latex;
mod text;
mod unicode;

// What is hidden from the documentation serves Delay Lab's own page, and may change in any release.
#[doc(hidden)]
pub use delaylab_report::document::{Block, Column, Sheet};
pub use delaylab_report::working::{Topic, entry_tex};
#[doc(hidden)]
pub use delaylab_report::working::{explain, solution};
pub use latex::latex_document;
pub use text::plain_text;
