//! The shares of a [`Budget`](crate::Budget), the precisions and the lengths of searches, by topic.
//!
//! None of them can make an answer wrong. They decide which method is tried first, how long it may take, and
//! when an analysis gives up as undecided.
//!
//! | Suffix | Unit |
//! |---|---|
//! | `_SHARE` | The fraction of the remaining budget that one method may use. The rest is kept for its fallbacks |
//! | `_WORK` | Units of the budget: multiplications of machine words, about a nanosecond each |
//! | `_BITS` | Binary digits |
//! | `_STEPS` | Steps of the system |

pub(crate) mod continuous;
pub(crate) mod continuous_steering;
pub(crate) mod delayed;
pub(crate) mod family;
pub(crate) mod feedback;
pub(crate) mod float_stability;
pub(crate) mod formula;
pub(crate) mod frequency;
pub(crate) mod iteration;
pub(crate) mod long_run;
pub(crate) mod observability;
pub(crate) mod positivity;
pub(crate) mod precision;
pub(crate) mod reachability;
pub(crate) mod realization;
pub(crate) mod sensitivity;
pub(crate) mod stability;
pub(crate) mod steering;
pub(crate) mod symbolic;
pub(crate) mod system;
pub(crate) mod varying;
