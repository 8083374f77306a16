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

/// The Perron vectors.
pub(crate) mod long_run {
    /// The relative error of the growth rate that they are computed from.
    pub(crate) const RATE_ERROR: f64 = 1e-12;
    /// That error may change a listed number by this part of itself.
    pub(crate) const CONFIRMED: f64 = 1e-6;
    /// A smaller pivot may be zero, and the root then not simple.
    pub(crate) const LEAST_PIVOT: f64 = 1e-8;
    /// A growth rate is tried as a fraction if it is near one this short.
    pub(crate) const EXACT_BITS: usize = 24;
    pub(crate) const EXACT_SHARE: f64 = 0.1;
}

/// The frequency response.
pub(crate) mod frequency {
    /// What the bound on its rounding errors must leave of each value: seven digits.
    pub(crate) const KEPT_BITS: f64 = 24.0;
    /// The precisions that are tried after floats.
    pub(crate) const WIDE_BITS: [usize; 3] = [128, 512, 2048];
    /// The samples before any step is halved.
    pub(crate) const SAMPLES_PER_DECADE: f64 = 24.0;
    /// A step is halved until the logarithm of no numerator or denominator changes faster than this in it.
    pub(crate) const LARGEST_CHANGE: f64 = 0.13;
    /// A root nearer to the boundary than this part of its frequency counts as on it.
    pub(crate) const SHORTEST_STEP: f64 = 1e-9;
    /// Other delays that add less than this part to the largest terms cannot wind the phase.
    pub(crate) const RIPPLE: f64 = 0.1;
    /// Up to this angle, in radians, a dead time is sampled finely enough for the Nyquist curve.
    pub(crate) const DRAWN_DELAY_ANGLE: f64 = 40.0;
    pub(crate) const MOST_SAMPLES: usize = 6000;
    pub(crate) const MOST_DECADES: f64 = 24.0;
    /// How far below the corners the band may grow, in search of a slow root.
    pub(crate) const MOST_LOWER_DECADES: usize = 6;
}

/// Floating point, and what it takes to confirm it.
pub(crate) mod precision {
    /// The first precision, that of an `f64`.
    pub(crate) const FLOAT_BITS: usize = 53;
    /// The last precision.
    pub(crate) const WIDEST_BITS: usize = 1 << 16;
    /// A number is listed once a run on perturbed data shares so many bits with it: nine digits.
    pub(crate) const CONFIRMED_BITS: f64 = 30.0;
    /// An entry of a trajectory needs those on the scale of its series, and these on its own. Of many entries, some
    /// come close to zero by chance.
    pub(crate) const ENTRY_BITS: f64 = 22.0;
    /// The same for a number of which only the sign or the order of magnitude matters.
    pub(crate) const SIGN_BITS: f64 = 8.0;
    /// The same for the energy at other horizons, which is only drawn.
    pub(crate) const SKETCH_BITS: f64 = 13.0;
    /// An input as listed must land within 2^−this of the target's size.
    pub(crate) const LANDING_BITS: f64 = 30.0;
    /// What the simulation of an input with more digits than a float has on top of that input's precision.
    pub(crate) const LANDING_MARGIN_BITS: usize = 64;
    /// Confirming an input is not tried unless cancellation among the rows of R_N leaves so many bits.
    pub(crate) const KEPT_BITS: f64 = 36.0;
    /// What an unstable system is given on top of the bits by which R_N grows.
    pub(crate) const GROWTH_MARGIN_BITS: usize = 90;

    /// In a confirming run in floats or double-doubles, no value that is not zero falls below 2^−this.
    pub(crate) const UNDERFLOW_FLOOR_BITS: i32 = 800;
    /// Nor may a coefficient be below 2^−this there, so that no product underflows.
    pub(crate) const LEAST_COEFFICIENT_BITS: f64 = 200.0;
    /// An entry of a trajectory is listed as 0 if it is unconfirmed, below 2^−this, and negligible in its series.
    pub(crate) const NEGLIGIBLE_BITS: f64 = 700.0;
    /// It is negligible when it lies so far below the largest entry of its series.
    pub(crate) const NEGLIGIBLE_IN_SERIES_BITS: f64 = 100.0;
    /// Below 2^−this, floats and double-doubles begin to lose digits.
    pub(crate) const SUBNORMAL_BITS: f64 = 900.0;
    /// Below 2^−this, the nearest float is 0.
    pub(crate) const BELOW_FLOATS_BITS: f64 = 1100.0;

    /// How far the perturbation of a confirming run lies above rounding. It must be large enough that two of them
    /// are seldom equal, and floats have few bits to spare.
    pub(crate) fn perturbation_guard_bits(bits: usize) -> usize {
        if bits == FLOAT_BITS { 8 } else { 16 }
    }

    /// A separating direction is turned by 2^−these, in this order, to keep rounding off the wrong side of it.
    pub(crate) fn tilt_bits(bits: usize) -> [usize; 2] {
        [bits * 3 / 4, bits * 2 / 5]
    }
}

/// The tests in floating point that fill a chart.
pub(crate) mod float_stability {
    /// A value smaller than this part of its terms may have the wrong sign.
    pub(crate) const NEGLIGIBLE: f64 = 1e-12;
    /// The coefficients of a longer characteristic polynomial say too little about its roots.
    pub(crate) const HIGHEST_DEGREE: usize = 32;
    /// The largest relative change of the characteristic function between neighbouring points that is trusted.
    pub(crate) const SMALL_CHANGE: f64 = 0.65;
    /// How often a piece of the boundary may be halved.
    pub(crate) const MOST_HALVINGS: usize = 36;
}

/// Entries that are formulas in k.
pub(crate) mod formula {
    /// The most functions k^d·r^k in one sum.
    pub(crate) const MOST_TERMS: usize = 300;
    /// The cost of one value, besides the arithmetic on its digits.
    pub(crate) const EVALUATION_WORK: f64 = 1000.0;
    /// For the closed forms of an impulse matrix, where the caller gives no budget: in all, and more for each entry.
    pub(crate) const WORK: f64 = 5e6;
    pub(crate) const WORK_PER_ENTRY: f64 = 2e4;
    /// There, so many values before a closed form holds are computed at most.
    pub(crate) const MOST_EARLY_STEPS: i64 = 200;
    /// For all the signs of one entry. The rest is for its first values, and for the other entries.
    pub(crate) const SIGNS_SHARE: f64 = 0.5;
    /// A later instant is no exact number in JavaScript.
    pub(crate) const LATEST_LISTED_INSTANT: i64 = 1 << 52;
}

/// The signs of entries and of transition matrices.
pub(crate) mod positivity {
    /// The fewest steps through which a negative value is sought where no theorem decides.
    pub(crate) const SHORTEST_SEARCH_STEPS: usize = 200;
    /// With an order above 1: for that search. The rest is for the slope of the transition matrices' series.
    pub(crate) const TRANSITION_SHARE: f64 = 0.7;
    /// Transfer functions: for an argument on all late terms, and then for the terms before those.
    pub(crate) const TAIL_SHARE: f64 = 0.5;
    pub(crate) const TERMS_SHARE: f64 = 0.9;

    /// T(s, w), each of what is then left: for the tests at s = ∞ and on the poles, for each kind of proof, and for a negative value.
    pub(crate) const EXACT_WITNESS_SHARE: f64 = 0.3;
    pub(crate) const PROOF_SHARE: f64 = 0.4;
    pub(crate) const SEARCH_SHARE: f64 = 0.8;
    /// How often a proof may split a function into simpler ones.
    pub(crate) const DEEPEST_PROOF: usize = 5;
    /// The λ for which the series of e^(λt) g(t) is tested, as multiples of the largest pole's modulus, and the share of each.
    pub(crate) const SERIES_RATES: [f64; 3] = [1.0, 4.0, 32.0];
    pub(crate) const SERIES_SHARE: f64 = 0.4;
    /// The horizons on which a negative value is sought, as multiples of the natural one, and the intervals of each.
    pub(crate) const SEARCH_HORIZONS: [f64; 4] = [1.0, 0.125, 4.0, 0.001953125];
    pub(crate) const SEARCH_INTERVALS: usize = 100;
    /// Within that search: for one simulation, and for proving one value.
    pub(crate) const SIMULATION_SHARE: f64 = 0.6;
    pub(crate) const VALUE_SHARE: f64 = 0.7;
}

/// Positive realization.
pub(crate) mod realization {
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
        pub(crate) const FOR_ANY: Effort =
            Effort { rounds: 5, work: 2e9, takes_long_fractions: true };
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
}

/// Ranks and monomial columns.
pub(crate) mod reachability {
    /// For a subspace that holds the range of every R_N.
    pub(crate) const ENCLOSURE_SHARE: f64 = 0.2;
    /// For finding when the signs of an impulse matrix's formulas begin to repeat.
    pub(crate) const PATTERN_SHARE: f64 = 0.5;
    /// How far past the fewest steps a loss of controllability is looked for.
    pub(crate) const LOOKAHEAD_STEPS: usize = 6;
}

/// The stability of one system.
pub(crate) mod stability {
    /// Up to this degree and so many states d(z) is quick to find, and is the better evidence.
    pub(crate) const MODEST_DEGREE: usize = 100;
    pub(crate) const MODEST_STATES: usize = 24;
    /// For the n×n test of a positive system.
    pub(crate) const SUM_SHARE: f64 = 0.25;
    /// For a modest d(z) and the place of its roots.
    pub(crate) const POLYNOMIAL_SHARE: f64 = 0.8;
    /// Before a large d(z): for the positive system of the moduli, and then for the transition matrices.
    pub(crate) const COMPARISON_SHARE: f64 = 0.05;
    pub(crate) const RESPONSE_SHARE: f64 = 0.2;
    /// How far the transition matrices are followed before d(z) is tried, and when that is too costly.
    pub(crate) const RESPONSE_STEPS: [usize; 2] = [300, 5000];
    /// Up to this degree² × length of the coefficients, the Schur–Cohn table is quicker than the roots.
    pub(crate) const SHORT_TABLE_BITS: usize = 20_000;
    /// Beyond that, for the roots. The rest is for the table.
    pub(crate) const ROOTS_SHARE: f64 = 0.8;
    /// Transfer matrices: for the common denominator, and for its roots. The rest is for the entries one by one.
    pub(crate) const COMMON_DENOMINATOR_SHARE: f64 = 0.05;
    pub(crate) const COMMON_POLES_SHARE: f64 = 0.5;
    /// Fractional systems: for the moduli, and for the value at z = 1. The rest is for counting zeros.
    pub(crate) const FRACTIONAL_COMPARISON_SHARE: f64 = 0.2;
    pub(crate) const REAL_ZERO_SHARE: f64 = 0.3;
}

/// The stability of systems whose A_j depend on k.
pub(crate) mod varying {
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
}

/// The stability of continuous systems and of T(s, w).
pub(crate) mod delayed {
    /// The characteristic function of a block of up to so many states is expanded; without delays, of twice as many.
    pub(crate) const EXPANDED_STATES: usize = 16;
    /// With delays and more states than this, the matrices are tried first, on this share.
    pub(crate) const QUICK_STATES: usize = 9;
    pub(crate) const MATRICES_FIRST_SHARE: f64 = 0.5;
    /// For the n×n test of a positive system, and for that of the moduli.
    pub(crate) const SUM_SHARE: f64 = 0.5;
    pub(crate) const COMPARISON_SHARE: f64 = 0.1;
    /// For the count. The rest is for finding a root at 0 in a large system.
    pub(crate) const COUNT_SHARE: f64 = 0.8;
    /// Within it: for the matrices of a large block. The rest is for expanding it.
    pub(crate) const MATRIX_SHARE: f64 = 0.9;
    /// For the common denominator of a transfer matrix. The rest is for the entries one by one.
    pub(crate) const COMMON_DENOMINATOR_SHARE: f64 = 0.3;
    /// The points along the axis before the crossings are tried, and the share of those.
    pub(crate) const FEW_POINTS: usize = 2000;
    pub(crate) const CROSSINGS_SHARE: f64 = 0.8;
    /// The most points along one side of a rectangle.
    pub(crate) const MOST_POINTS: usize = 400_000;
    /// The first precision of an enclosure, which doubles as needed.
    pub(crate) const FIRST_BITS: usize = 96;
    /// The accuracy of a listed crossing. Delays that agree to `SAME_DELAY_BITS` count as one.
    pub(crate) const CROSSING_BITS: isize = 64;
    pub(crate) const SAME_DELAY_BITS: usize = 56;
    /// The list of stable delays ends after so many windows, or crossings.
    pub(crate) const MOST_WINDOWS: usize = 64;
    pub(crate) const MOST_CROSSINGS: usize = 2000;

    /// So many rightmost roots are sought, and so many listed at most.
    pub(crate) const WANTED_ROOTS: usize = 12;
    pub(crate) const MOST_ROOTS: usize = 24;
    /// For the first of the search on the expanded function and collocation.
    pub(crate) const SEARCH_SHARE: f64 = 0.5;
    /// The last precision at which the real part of a root near the axis is sought.
    pub(crate) const POLISH_BITS: usize = 3072;
    /// The largest matrix whose eigenvalues are computed.
    pub(crate) const LARGEST_GENERATOR: usize = 400;
}

/// Interval families with a negative bound.
pub(crate) mod family {
    /// For the positive system of the largest moduli.
    pub(crate) const COMPARISON_SHARE: f64 = 0.3;
    /// For the exact test of each member that looks unstable.
    pub(crate) const CANDIDATE_SHARE: f64 = 0.5;
    /// For each stage of the search for such members in floating point.
    pub(crate) const SEARCH_WORK: f64 = 2e8;
    /// With up to so many uncertain entries, every vertex is tried.
    pub(crate) const FEW_ENTRIES: usize = 10;
    /// The starts of a local search, and the rounds from each.
    pub(crate) const STARTS: usize = 6;
    pub(crate) const ROUNDS: usize = 8;
    /// A member is a candidate if the logarithm of its radius seems above minus this, and ends a stage above plus this.
    pub(crate) const NEAR_GROWTH: f64 = 0.02;
    /// The candidates of one stage that are tested exactly.
    pub(crate) const MOST_CANDIDATES: usize = 16;
    /// Up to this size the block companion matrix is squared. A larger one is simulated, for at least so many steps.
    pub(crate) const SMALL_STACK: usize = 16;
    pub(crate) const SIMULATED_STEPS: usize = 120;
}

/// The responses of continuous systems.
pub(crate) mod continuous {
    /// A given input is sampled at so many of its cuts, beside the evenly spaced instants.
    pub(crate) const MOST_INPUT_CUTS: usize = 1000;
    /// The precisions that are tried in turn. At the fifth, all noise is below the smallest float.
    pub(crate) const PRECISIONS_BITS: [usize; 6] = [53, 104, 256, 640, 1536, 4096];
    /// Up to this precision a series must be accurate beside its samples, and not only beside a peak between them.
    pub(crate) const TRANSIENT_BITS: usize = 256;
    /// A smaller entry needs floating point of unlimited range.
    pub(crate) const SMALLEST_FLOAT_ENTRY: f64 = 1e-60;
    /// A smaller series is measured against this, because floats underflow soon after.
    pub(crate) const SMALLEST_SCALE: f64 = 1e-290;

    /// The stated error, as a multiple of the difference between the two computations.
    pub(crate) const ERROR_MARGIN: f64 = 4.0;
    /// No smaller error is stated, and samples with a larger one are not listed.
    pub(crate) const SMALLEST_ERROR: f64 = 1e-14;
    pub(crate) const LARGEST_ERROR: f64 = 1e-3;
    /// The error that ends the rise in precision, for the exponential and the method of steps.
    pub(crate) const SERIES_AIM: f64 = 1e-8;
    /// The same for collocation: the aim, and the fallback when that is too much work.
    pub(crate) const COLLOCATION_AIMS: [f64; 2] = [1e-6, 1e-3];
    /// The error allowed in one step of collocation, as a part of the aim.
    pub(crate) const STEP_TOLERANCE: f64 = 1e-3;
    /// The factor by which that shrinks when the precision rises, and how often it does.
    pub(crate) const TIGHTENING: f64 = 0.03;
    pub(crate) const MOST_TIGHTENINGS: usize = 3;
    /// The error allowed in one step of a trial, which only finds a horizon or the sizes of the series.
    pub(crate) const TRIAL_TOLERANCE: f64 = 1e-4;
    /// With more states, collocation uses fewer stages, because a step solves for all of them at once.
    pub(crate) const FEW_STATES: usize = 12;

    /// Up to so many steps, the method of steps is the only one tried.
    pub(crate) const FEW_STEPS: f64 = 2000.0;
    /// Its work for each entry and step: both computations, with series of a typical length.
    pub(crate) const SERIES_TERMS_WORK: f64 = 80.0;
    /// Where it is predicted to take more, it is not tried.
    pub(crate) const MOST_STEPS_WORK: f64 = 1e10;
    /// The memory that it may hold for the delayed states.
    pub(crate) const MOST_PAST_BYTES: usize = 100 << 20;

    /// The degree of the Galerkin method's polynomials. The check has a degree of its own.
    pub(crate) fn galerkin_degree(bits: usize, is_check: bool) -> usize {
        bits / 5 + if is_check { 9 } else { 7 }
    }
    /// A precision is not tried by that method unless the stiffness leaves so many bits.
    pub(crate) const STIFFNESS_MARGIN_BITS: f64 = 30.0;

    /// For the exact ranks. The rest is for showing a full rank modulo a prime.
    pub(crate) const EXACT_RANK_SHARE: f64 = 0.7;
    /// The horizon of a transfer matrix that has no time scale.
    pub(crate) const IDLE_HORIZON: f64 = 5.0;
    /// An entry of a transfer matrix may take this many times its equal part of the budget.
    pub(crate) const ENTRY_SHARES: f64 = 2.0;
    /// A neutral T is followed through so many powers of w at most, and while their coefficients stay below this.
    pub(crate) const MOST_NEUTRAL_LAGS: usize = 4000;
    pub(crate) const LARGEST_NEUTRAL_COEFFICIENT: f64 = 1e30;
    /// Its horizon is judged by the series up to this multiple of its longest delay.
    pub(crate) const NEUTRAL_ROUNDS: usize = 3;

    /// For finding the series that are zero for ever.
    pub(crate) const VANISHING_SHARE: f64 = 0.2;
    /// For finding a horizon where none is given.
    pub(crate) const HORIZON_SHARE: f64 = 0.2;
    /// For one method at one precision.
    pub(crate) const ATTEMPT_SHARE: f64 = 0.6;
    /// Within collocation: for the trial that finds the sizes of the series.
    pub(crate) const TRIAL_SHARE: f64 = 0.25;
}

/// The input of least energy in continuous time.
///
/// A `_FRACTION` is a fraction of the working precision's bits.
pub(crate) mod continuous_steering {
    /// The precisions that are tried in turn, each with that of its check.
    pub(crate) const PRECISIONS_BITS: [[usize; 2]; 5] =
        [[53, 104], [104, 160], [256, 320], [640, 704], [1536, 1600]];
    /// A precision is given up unless cancellation among the rows of K leaves so many bits.
    pub(crate) const KEPT_BITS: f64 = 24.0;
    /// With so many left, a target that seems to be on the border is not examined further.
    pub(crate) const AMPLE_BITS: f64 = 64.0;
    /// Up to this precision a gap to the target that has faded to noise is looked for again.
    pub(crate) const FADED_BITS: usize = 640;
    /// A relative size beyond this part of the bits may be noise.
    pub(crate) const NOISE_FRACTION: f64 = 0.75;
    /// The energy is confirmed to so many bits, and must not depend on the error of a history's polynomials in so many.
    pub(crate) const ENERGY_BITS: f64 = 30.0;
    pub(crate) const HISTORY_BITS: f64 = 20.0;
    /// The nearest point and its energy must have settled to so many bits.
    pub(crate) const NEAREST_BITS: f64 = 20.0;
    /// u(T) is made to cost 2^−this of what other inputs do.
    pub(crate) const INSTANT_FRACTION: f64 = 0.4;

    /// Bounded inputs: for the verdict. The rest is for the nearest point.
    pub(crate) const OPTIMUM_SHARE: f64 = 0.7;
    pub(crate) const NEWTON_ITERATIONS: usize = 60;
    pub(crate) const LINE_SEARCH_TRIALS: usize = 80;
    /// The softness of the dual falls by so many bits at a time, and while λ grows no further than this part of them.
    pub(crate) const STRIDE_BITS: f64 = 5.0;
    pub(crate) const SOFTEST_FRACTION: f64 = 0.6;
    /// On the way, Newton's decrement need only be so many bits below Tikhonov's term.
    pub(crate) const ROUGH_BITS: f64 = 12.0;
    /// The points around a target that show it to be within reach lie so many times its error away.
    pub(crate) const SURROUNDING_MARGIN: f64 = 1000.0;

    /// A separating direction is rounded to so many decimals, the fewest first.
    pub(crate) const DIRECTION_DIGITS: [usize; 10] = [0, 1, 2, 4, 8, 16, 32, 80, 200, 500];
    /// It is turned away from the reachable cone by these parts of the target's angle, on so many samples of each
    /// step and in at most so many corrections.
    pub(crate) const TILTS: [f64; 2] = [0.1, 0.005];
    pub(crate) const TILT_SAMPLES: usize = 8;
    pub(crate) const TILT_STEPS: usize = 200;

    /// A motion has so many rows that are evenly spread, and so many for each step, within the two limits.
    pub(crate) const EVEN_SAMPLES: usize = 200;
    pub(crate) const SAMPLES_PER_STEP: usize = 8;
    pub(crate) const MOST_SAMPLES: usize = 2000;
    pub(crate) const MOST_SAMPLED_NUMBERS: usize = 60_000;
    /// For the Gramian and S as listings, however large the budget.
    pub(crate) const PICTURE_WORK: f64 = 3e8;
    /// The horizons at which the energy is drawn.
    pub(crate) const ENERGY_SAMPLES: usize = 32;
    /// For one other horizon, or one substitute for the target.
    pub(crate) const HORIZON_SHARE: f64 = 0.3;
    /// The horizons that are tried for a target out of reach, in halves of the goal's.
    pub(crate) const LONGER_HORIZONS_HALVES: [u8; 7] = [3, 4, 6, 8, 12, 20, 32];
    /// A substitute for the nearest point has the first of these numbers of digits that keeps it within reach.
    pub(crate) const SUBSTITUTE_DIGITS: [isize; 3] = [3, 6, 12];
}

/// The iterations in floating point: Newton's method on the dual, and least squares within bounds.
///
/// A `_FRACTION` is a fraction of the working precision's bits.
pub(crate) mod iteration {
    pub(crate) const NEWTON_ITERATIONS: usize = 150;
    pub(crate) const LINE_SEARCH_TRIALS: usize = 120;
    /// Newton's method is not started unless cancellation among the rows leaves so many bits.
    pub(crate) const START_BITS: f64 = 8.0;
    /// A relative size within so many bits of the last one is rounding noise.
    pub(crate) const NOISE_BITS: usize = 6;
    /// Newton's method has converged when its relative residual is within so many bits of the last one.
    pub(crate) const CONVERGED_BITS: f64 = 5.0;
    /// It also stops when the residual no longer halves, once this part of the bits is right.
    pub(crate) const STALLED_FRACTION: f64 = 0.6;
    /// The line search accepts a slope that has overshot zero by 2^−this of the first one.
    pub(crate) const OVERSHOOT_BITS: usize = 20;
    /// A column depends on others if what is new in it is within so many bits of its last one.
    pub(crate) const DEPENDENT_BITS: usize = 8;
    /// A target looks out of reach if the residual shows within this part of the bits.
    pub(crate) const MISS_FRACTION: f64 = 0.7;
    /// An entry counts as off its bound if its effect shows within this part of the bits.
    pub(crate) const SLACK_FRACTION: f64 = 0.8;

    /// Least squares in floating point gives up after so many changes of its active set.
    pub(crate) fn active_set_rounds(columns: usize, rows: usize) -> usize {
        4 * columns + 20 * rows
    }
}

/// Formulas in letters.
pub(crate) mod symbolic {
    /// The most terms of a polynomial, and the highest power of a letter.
    pub(crate) const MOST_TERMS: usize = 2000;
    pub(crate) const HIGHEST_POWER: u16 = 1000;
    /// For one operation on a term, besides that on its coefficient.
    pub(crate) const TERM_WORK: f64 = 150.0;
    /// The most factors whose patterns of zeros are all tried.
    pub(crate) const MOST_FACTORS: usize = 12;
    /// For each entry of the system that stands for one pattern.
    pub(crate) const PATTERN_ENTRY_WORK: f64 = 100.0;
}

/// Ranks of rounded data.
pub(crate) mod observability {
    /// For the search over the number of steps, which leaves the rest for a proof that it would never end.
    pub(crate) const SEARCH_SHARE: f64 = 0.7;
    /// For each attempt to spare that search.
    pub(crate) const PROOF_SHARE: f64 = 0.25;
}

pub(crate) mod feedback {
    /// For designing gains, which leaves the rest for a verdict without them.
    pub(crate) const PLACEMENT_SHARE: f64 = 0.8;
    /// For testing the stability of one guess.
    pub(crate) const TRIAL_SHARE: f64 = 0.25;
    /// The rates of decay that are asked of the model without the delayed terms, in units of one over the longest delay.
    pub(crate) const HIGH_RATES: [f64; 5] = [1.0, 2.0, 4.0, 16.0, 64.0];
    /// Those asked of the model with the delays set to zero.
    pub(crate) const LOW_RATES: [f64; 6] = [0.5, 0.25, 0.1, 0.03, 0.01, 0.001];
    /// The steps of the random walk over the gains.
    pub(crate) const WALK_STEPS: usize = 600;
    /// It ends early at this rate of decay, in the same units.
    pub(crate) const WALK_MARGIN: f64 = 0.2;
    /// The significant digits of a guessed gain.
    pub(crate) const GAIN_DIGITS: usize = 4;
    /// The denominators to which the gains of the linear programme are rounded, the first that serves.
    pub(crate) const GAIN_DENOMINATORS: [u32; 6] = [1, 10, 100, 1000, 10_000, 1_000_000];
    /// A gain whose denominator is at most this is left as it is.
    pub(crate) const SHORT_DENOMINATOR: u32 = 10;
    /// The most entries in that programme's tableau, which bounds its memory.
    pub(crate) const MOST_PROGRAMME_ENTRIES: f64 = 2e6;
}

pub(crate) mod sensitivity {
    /// The precisions that are tried in turn.
    pub(crate) const PRECISIONS_BITS: [usize; 2] = [256, 1024];
    /// An entry is no rounding error when two roundings share so many of its bits.
    pub(crate) const AGREEING_BITS: f64 = 20.0;
}

/// The input of least energy.
pub(crate) mod steering {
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
}

pub(crate) mod system {
    /// The most entries in all the matrices of a state model that is built for a transfer matrix.
    pub(crate) const MOST_MODEL_ENTRIES: f64 = 2e6;
}
