//! Random problems, and plain arithmetic on fractions to hold the real algorithms against.

mod cases;
pub(crate) mod delays;
mod limits;
pub(crate) mod plain;

pub(crate) use cases::{Case, Kind, case, number, seeded};
