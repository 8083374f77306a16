//! Stability in continuous time: the verdict, the stable delays and the rightmost roots.

pub(super) mod compute;
pub(super) mod delays;
pub(crate) mod doubts;
pub(super) mod reasons;
pub(super) mod working;
