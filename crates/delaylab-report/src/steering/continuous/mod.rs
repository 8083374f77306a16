//! Steering in continuous time.

pub(super) mod compute;
mod reasons;
pub(super) mod working;
