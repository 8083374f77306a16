//! The working with the parameters kept as letters, and reachability as a condition on them.
//!
//! It is no question of its own: each result stands in the working beside its numeric twin.

mod compute;
mod conditions;
pub(crate) mod keys;
mod letters;
mod text;
mod typeset;
mod working;

pub(crate) use compute::of_problem;
