//! Positive realization.

/// For a proof that there is none.
pub(crate) const OBSTACLE_SHARE: f64 = 0.3;
/// For the forms. The rest is for recomputing the transfer function of what was found, and for the general search.
pub(crate) const SEARCH_SHARE: f64 = 0.7;
/// Within the search: for a chain of stages, for a shifted form, and for the canonical forms of each size.
pub(crate) const CHAIN_SHARE: f64 = 0.2;
pub(crate) const SHIFTED_SHARE: f64 = 0.3;
pub(crate) const SIZE_SHARE: f64 = 0.25;
/// Within one size: for a common factor, and for the companion, the cyclic and the split form in turn.
pub(crate) const COMMON_FACTOR_SHARE: f64 = 0.3;
pub(crate) const FORM_SHARES: [f64; 3] = [0.4, 0.6, 1.0];
/// The most states for which the n² products b_i c_j are solved for.
pub(crate) const MOST_SEARCHED_STATES: usize = 16;

/// For a matrix: one pass over its entries, in which an entry may take so many times its even part.
pub(crate) const ENTRIES_SHARE: f64 = 0.5;
pub(crate) const ENTRY_ALLOWANCE: f64 = 3.0;
/// For sharing states by rows, and again by columns.
pub(crate) const SHARING_SHARE: f64 = 0.15;
/// Within that, for realizing the sum of a row.
pub(crate) const SEED_SHARE: f64 = 0.3;
/// How many of its entries' own realizations a row is grown from.
pub(crate) const MOST_SEEDS: usize = 4;
/// For the least common denominator and the McMillan degree.
pub(crate) const DEGREE_SHARE: f64 = 0.2;

/// The search over all entries.
pub(crate) mod general {
    /// How long it goes on: the rounds of [`STARTS`], and the most work.
    #[derive(Clone, Copy)]
    pub(crate) struct Effort {
        pub rounds: usize,
        pub work: f64,
        /// Whether a result in long fractions is wanted too.
        pub takes_long_fractions: bool,
    }

    /// Without a realization at hand; with one that is nearly minimal; with any other.
    pub(crate) const FOR_ANY: Effort = Effort { rounds: 5, work: 2e9, takes_long_fractions: true };
    pub(crate) const FOR_ONE_STATE_LESS: Effort =
        Effort { rounds: 2, work: 6e7, takes_long_fractions: true };
    pub(crate) const FOR_FEWER_STATES: Effort =
        Effort { rounds: 4, work: 4e8, takes_long_fractions: true };
    /// With one that is minimal for its delays, where another number of them may do better.
    pub(crate) const FOR_OTHER_DELAYS: Effort =
        Effort { rounds: 3, work: 1e8, takes_long_fractions: false };
    /// The rest is for recomputing the transfer function of what it found.
    pub(crate) const SHARE: f64 = 0.9;
    /// The starts that have been made at a size before and after each round.
    pub(crate) const STARTS: [usize; 6] = [0, 4, 12, 28, 60, 124];
    /// Once it has found a realization, it seeks a smaller one in so many rounds only.
    pub(crate) const IMPROVING_ROUNDS: usize = 3;
    /// The solutions in floating point that one round tries to make exact.
    pub(crate) const MOST_SOLUTIONS: usize = 3;
    pub(crate) const MOST_UNKNOWNS: usize = 160;
    pub(crate) const MOST_SIZES: usize = 6;
    pub(crate) const MOST_DELAYS: usize = 16;
    /// How far the sizes go beyond the least that the degrees allow.
    pub(crate) const EXTRA_STATES: usize = 2;
    pub(crate) const EXTRA_DELAYS: usize = 2;
    /// For factoring the resultant, and the most factors whose splits are tried.
    pub(crate) const SPLITTING_SHARE: f64 = 0.2;
    pub(crate) const MOST_SPLIT_FACTORS: usize = 6;
}
