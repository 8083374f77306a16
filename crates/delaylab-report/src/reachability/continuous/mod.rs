//! Reachability in continuous time, by the determining equation.

pub(super) mod compute;
mod reasons;
pub(super) mod working;
