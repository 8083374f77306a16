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

/// The input of least energy.
pub(crate) mod steering {
    /// An exact solution that is predicted to take more has numbers too long to list, so floating point goes first.
    pub const QUICK_EXACT_WORK: f64 = 6e8;
    /// Free inputs: for the quick exact solution.
    pub const FREE_EXACT_SHARE: f64 = 0.5;
    /// Free inputs: for floating point. The rest is for a long exact solution.
    pub const FREE_FLOAT_SHARE: f64 = 0.8;
    /// Bounded inputs: for the quick exact solution.
    pub const BOUNDED_EXACT_SHARE: f64 = 0.3;
    /// Bounded inputs: for floating point and the exact proof of its verdict.
    pub const BOUNDED_FLOAT_SHARE: f64 = 0.6;
    /// For proving a long horizon by a short input that is put off until its end.
    pub const WAITING_SHARE: f64 = 0.3;
    /// The lengths of those short inputs.
    pub const WAITING_STEPS: [usize; 2] = [12, 60];
    /// Within an exact solution: for guessing the active bounds in floating point.
    pub const GUESS_SHARE: f64 = 0.3;
    /// Within an exact solution: for pivoting from that guess, before the nearest point is sought instead.
    pub const PIVOTING_SHARE: f64 = 0.5;
    /// For checking that a weight is positive definite.
    pub const WEIGHT_CHECK_WORK: f64 = 5e8;
}
