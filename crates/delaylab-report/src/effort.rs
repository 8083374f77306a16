//! How much work each part of an analysis may take.

use std::cell::Cell;

use delaylab::Budget;

/// The budget of a part whose share is 1, in word multiplications: a few seconds, or a few milliseconds.
const THOROUGH_UNITS: f64 = 2e9;
const INSTANT_UNITS: f64 = 4e6;
/// For each of the papers' matrices, which are computed while the working is written.
pub(crate) const TEXTBOOK_UNITS: f64 = 4e6;

/// The budget of each part, as a multiple of the usual one. Verdicts get most, and what only
/// illustrates them gets little unless the full report is asked for.
pub(crate) mod share {
    /// Writing a transfer matrix as a recurrence.
    pub const RECURRENCE: f64 = 0.2;

    pub const POSITIVITY: f64 = 0.5;
    /// The sign of the impulse response of T(s, w).
    pub const POSITIVITY_IN_S: f64 = 1.0;

    pub const STABILITY: f64 = 2.0;
    /// d(z), where the verdict did not need it.
    pub const CHARACTERISTIC: f64 = 1.5;
    pub const CHARACTERISTIC_IN_FULL: f64 = 5.0;
    /// The roots of d(z), or a spectral radius.
    pub const ROOTS: f64 = 1.0;
    /// Each of Kaczorek's further tests, and that of a realization.
    pub const FURTHER_STABILITY_TEST: f64 = 0.5;
    pub const ENVELOPE: f64 = 1.0;

    pub const FREQUENCY: f64 = 0.5;
    pub const STEADY_STATE: f64 = 0.1;
    pub const PERRON: f64 = 0.1;
    pub const TRANSFER_MATRIX: f64 = 0.1;
    pub const CONTINUOUS_RESPONSES: f64 = 2.0;
    pub const IMPULSE_RESPONSES: f64 = 2.0;

    /// The fewest steps with inputs of any sign.
    pub const RANK_SEARCH: f64 = 0.6;
    pub const RANK_AT_HORIZON: f64 = 0.5;
    /// The fewest steps with nonnegative inputs, and the monomial columns at the horizon.
    pub const MONOMIALS: f64 = 0.25;
    pub const NECESSARY_CONDITIONS: f64 = 0.05;
    pub const CONTROLLABILITY: f64 = 0.5;
    /// The fewest steps to zero and from any start.
    pub const FEWEST_CONTROL: f64 = 0.02;
    /// R_N, S and W, where they are small enough to come with the solution.
    pub const REACHABLE_SET: f64 = 1.0;
    /// The same in continuous time, where they are integrated twice.
    pub const CONTINUOUS_PICTURE: f64 = 2.0;
    pub const LISTING: f64 = 0.02;
    /// Any listing of the full report.
    pub const LISTING_IN_FULL: f64 = 2.0;

    pub const STEERING: f64 = 3.0;
    pub const FREE_RESPONSE: f64 = 1.0;
    pub const FEWEST_STEPS: f64 = 0.4;
    pub const MONOMIAL_INPUT: f64 = 0.1;
    pub const CLOSED_FORMULA: f64 = 0.5;
    pub const ENERGY_BY_STEPS: f64 = 0.15;
    pub const ENERGY_BY_TIME: f64 = 0.2;

    /// Reading the entries as formulas in the parameters, and each listing in those letters.
    pub const LETTERS: f64 = 0.01;
    /// Reachability with nonnegative inputs as a condition on them.
    pub const CONDITIONS: f64 = 0.1;

    pub const REALIZATION: f64 = 2.0;

    /// Each test of whether rounding has broken an identity among the entries.
    pub const IDENTITY: f64 = 1.0;
}

/// The work of a chart, in the same units.
pub(crate) mod chart {
    /// For all the points of one property.
    pub const LAYER_WORK: f64 = 3e9;
    /// For a pass that tests every node, while the lattice is still coarse, and after that.
    pub const COARSE_PASS_WORK: f64 = 8e8;
    pub const FINE_PASS_WORK: f64 = 4e7;
    /// The most for the float test of one point.
    pub const FLOAT_TEST_WORK: f64 = 2e7;
    /// What is charged for evaluating the entries in floats, and for checking each byte of a problem exactly.
    pub const EVALUATION_WORK: f64 = 100.0;
    pub const CHECK_WORK_PER_BYTE: f64 = 400.0;
    /// What is charged for an exact verdict, and for one that ran out of its budget.
    pub const VERDICT_WORK: f64 = 3e5;
    pub const FAILED_VERDICT_WORK: f64 = 1e7;
}

/// The allowance for each part of one analysis.
pub(crate) struct Effort {
    /// Whether long listings are wanted.
    pub full: bool,
    /// Whether the solution should bring what only some pictures need: R_N, S, W, the frequency response and the long run.
    pub with_map: bool,
    units: f64,
    exhausted: Cell<bool>,
}

impl Effort {
    pub fn thorough(full: bool) -> Self {
        Self { full, with_map: true, units: THOROUGH_UNITS, exhausted: Cell::new(false) }
    }

    pub fn instant(with_map: bool) -> Self {
        Self { full: false, with_map, units: INSTANT_UNITS, exhausted: Cell::new(false) }
    }

    /// Does one part on a fresh budget of that [`share`], and records whether that ran out.
    pub fn within<T>(&self, share: f64, work: impl FnOnce(&Budget) -> T) -> T {
        let budget = Budget::new(share * self.units);
        let result = work(&budget);
        if budget.ran_out() {
            self.exhausted.set(true);
        }
        result
    }

    pub fn sufficed(&self) -> bool {
        !self.exhausted.get()
    }
}
