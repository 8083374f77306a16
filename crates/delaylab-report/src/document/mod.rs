//! What the questions write their words in: blocks, and the writer that sets numbers in them.

mod block;
mod entry;
mod glossary;
mod greek;
mod notation;
pub mod numerals;
mod sheet;
mod signals;
mod source;
mod tex;
mod typed;
mod writer;

pub use crate::model::matrices::outputs_are_states;
pub use crate::wording::{count, subscript};
pub use block::{Answer, Block, Change, Column, Finding, HeatMap, NumberTable, Sheet};
pub(crate) use entry::tex as expression_tex;
pub use entry::{entry_tex, parameter_tex};
pub use glossary::Term;
pub use greek::greek_command;
pub use notation::{Notation, Style};
pub(crate) use sheet::{Layout, boxed};
pub(crate) use signals::Signal;
pub(crate) use source::Paper;
pub(crate) use tex::{ROUNDED, equation, power};
pub(crate) use writer::{Medium, Writer, component, series};
