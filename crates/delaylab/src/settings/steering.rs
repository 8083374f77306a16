//! The input of least energy.

/// An exact solution that is predicted to take more has numbers too long to list, so floating point goes first.
pub(crate) const QUICK_EXACT_WORK: f64 = 6e8;
/// Free inputs: for the quick exact solution.
pub(crate) const FREE_EXACT_SHARE: f64 = 0.5;
/// Free inputs: for floating point. The rest is for a long exact solution.
pub(crate) const FREE_FLOAT_SHARE: f64 = 0.8;
/// Bounded inputs: for the quick exact solution.
pub(crate) const BOUNDED_EXACT_SHARE: f64 = 0.3;
/// Bounded inputs: for floating point and the exact proof of its verdict.
pub(crate) const BOUNDED_FLOAT_SHARE: f64 = 0.6;
/// For proving a long horizon by a short input that is put off until its end.
pub(crate) const WAITING_SHARE: f64 = 0.3;
/// The lengths of those short inputs.
pub(crate) const WAITING_STEPS: [usize; 2] = [12, 60];
/// Within an exact solution: for guessing the active bounds in floating point.
pub(crate) const GUESS_SHARE: f64 = 0.3;
/// Within an exact solution: for pivoting from that guess, before the nearest point is sought instead.
pub(crate) const PIVOTING_SHARE: f64 = 0.5;
/// The most memory for one copy of R_N in floating point, of which a solution holds about six. It also keeps the
/// counts of operations within 32 bits.
pub(crate) const MATRIX_BYTES: f64 = 7e7;
/// More precision rarely brings a proof that so many confirmed inputs have not.
pub(crate) const UNPROVED_TRIES: usize = 2;
/// For the nearest point and the least energy to it, at higher precisions than the verdict took.
pub(crate) const NEAREST_REFINEMENT_WORK: f64 = 1e9;
/// For an exact free response, before floating point takes over.
pub(crate) const EXACT_FREE_RESPONSE_SHARE: f64 = 0.5;
/// The same, however large the budget.
pub(crate) const EXACT_FREE_RESPONSE_WORK: f64 = 3e8;
/// Decides at how many other horizons the energy is drawn.
pub(crate) const ENERGY_SAMPLING_WORK: usize = 20_000_000;
/// For each of those horizons at which plain floats are not confirmed.
pub(crate) const ENERGY_FALLBACK_WORK: f64 = 2e7;
/// The search for the fewest steps stops at each of these, and tries to prove that no more would do.
pub(crate) const PROOF_STEPS: [usize; 3] = [12, 48, 192];
/// For searching on to one of those that lies past twice the goal's N.
pub(crate) const FURTHER_SEARCH_WORK: f64 = 1.5e8;
/// For one such proof.
pub(crate) const PROOF_SHARE: f64 = 0.3;
/// Within it, for one direction.
pub(crate) const DIRECTION_SHARE: f64 = 0.5;
/// How far past the horizon of the proof the responses are computed, at least.
pub(crate) const LOOKAHEAD_STEPS: usize = 24;
/// A guessed direction is rounded to whole numbers of these sizes, the shortest first.
pub(crate) const DIRECTION_SIZES: [f64; 4] = [1.0, 10.0, 1e3, 1e9];
/// The angles by which a direction that touches the reachable set is turned away from it.
pub(crate) const DIRECTION_TILTS: [f64; 2] = [1e-1, 1e-3];
/// The highest order of a recurrence whose roots are computed for that proof.
pub(crate) const LARGEST_RECURRENCE: usize = 64;
/// For checking that a weight is positive definite.
pub(crate) const WEIGHT_CHECK_WORK: f64 = 5e8;
