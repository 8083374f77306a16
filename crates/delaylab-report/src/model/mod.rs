//! The problem itself, which is no question: its sizes in the report, and its statement in words.

pub(crate) mod compute;
pub(crate) mod history;
pub(crate) mod keys;
pub(crate) mod matrices;
pub(crate) mod statement;
