//! Sequences in closed form: quotients of sums of terms c·k^d·r^k, with one quotient for each phase of a period.
//!
//! Such a form tells what holds for every k: where the sequence changes its sign, how it grows, and after how many
//! terms a linear combination of several can show nothing new.

mod annihilator;
mod closed_form;
mod power_sum;
mod ratio;
mod signs;
#[cfg(test)]
mod tests;

pub use closed_form::ClosedForm;
pub(crate) use closed_form::{common_period, recurrence_order};
pub use ratio::{Instants, LeadingTerm, Ratio, SignRun};
