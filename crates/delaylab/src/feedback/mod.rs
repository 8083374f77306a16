//! State feedback u = Σ K_j x(· − j) + v for constant matrices: gains that make a system stable, or the proof that
//! there are none.
//!
//! | File | Finds |
//! |---|---|
//! | `placement` | gains for given poles of one pair (A, B) |
//! | `free` | gains of any kind, where the system is such a pair |
//! | `trials` | gains of any kind, where delays leave it infinitely many roots |
//! | `search` | a last guess for those |
//! | `positive` | gains that also leave the A_j those of a positive system |

mod free;
mod open_loop;
mod outcome;
mod placement;
mod positive;
mod search;
#[cfg(test)]
mod tests;
mod trials;
mod unreached;

pub use free::{assign, stabilize};
pub use open_loop::{Evolution, Gains, OpenLoop};
pub use outcome::{Assignment, Design, Method, Stabilization};
pub use placement::Pole;
pub use positive::{Certificate, PositiveStabilization, stabilize_positively};
pub use unreached::Unreached;
