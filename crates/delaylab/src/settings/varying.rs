//! The stability of systems whose A_j depend on k.

/// For the closed form of one entry, and for its bounds.
pub(crate) const ENTRY_SHARE: f64 = 0.2;
/// For the monodromy matrix and its test. The rest is for bounds.
pub(crate) const MONODROMY_SHARE: f64 = 0.8;
/// For each further argument.
pub(crate) const FURTHER_SHARE: f64 = 0.4;
pub(crate) const FURTHER_WORK: f64 = 3e8;
/// For each entry of a matrix that is kept, which bounds the memory.
pub(crate) const ROOM_WORK: f64 = 3000.0;
/// The longest common period of the entries.
pub(crate) const LONGEST_PERIOD: usize = 5000;
/// The most instants that are gone through one by one before the closed forms hold.
pub(crate) const MOST_EARLY_STEPS: i64 = 5000;
/// How long, beyond the size of the stacked state, all motions are followed to see whether they vanish.
pub(crate) const EXTINCTION_STEPS: i64 = 30;
