//! How much work each part of an analysis may take.

use std::cell::Cell;

use delaylab::Budget;

/// The budget of a part whose share is 1, in word multiplications: a few seconds, or a few milliseconds.
const THOROUGH_UNITS: f64 = 2e9;
const INSTANT_UNITS: f64 = 4e6;
/// For each of the papers' matrices, which are computed while the working is written.
pub(crate) const TEXTBOOK_UNITS: f64 = 4e6;
/// The budget of a listing that comes with the solution if it is that quick, and else with the complete report.
pub(crate) const AT_ONCE_UNITS: f64 = 1.2e7;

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
    /// In continuous time: the stable delays, and the rightmost roots.
    pub const CONTINUOUS_ROOTS: f64 = 0.5;
    pub const CONTINUOUS_ROOTS_IN_FULL: f64 = 5.0;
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
    pub const SIMULATION: f64 = 2.0;
    pub const FEWEST_STEPS: f64 = 0.4;
    pub const MONOMIAL_INPUT: f64 = 0.1;
    pub const CLOSED_FORMULA: f64 = 0.5;
    pub const ENERGY_BY_STEPS: f64 = 0.15;
    pub const ENERGY_BY_TIME: f64 = 0.2;

    /// Reading the entries as formulas in the parameters, and each listing in those letters.
    pub const LETTERS: f64 = 0.01;
    /// Reachability with nonnegative inputs as a condition on them.
    pub const CONDITIONS: f64 = 0.1;

    /// Each of the state and the motion.
    pub const OBSERVABILITY: f64 = 0.25;
    /// Each of two motions with the same outputs.
    pub const TWINS: f64 = 0.1;

    /// Each kind of gains.
    pub const FEEDBACK: f64 = 0.5;
    /// The matrices of a closed loop, or its roots.
    pub const CLOSED_LOOP: f64 = 0.1;

    pub const REALIZATION: f64 = 2.0;
    pub const CYCLICITY: f64 = 1.0;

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
    /// What is charged for evaluating the entries in floats.
    pub const EVALUATION_WORK: f64 = 100.0;
    /// For a part of an exact verdict whose share is 1.
    pub const VERDICT_WORK: f64 = 2e7;
    /// For the exact ranges along all lines of one property, and along one of them.
    pub const LINES_WORK: f64 = 3e9;
    pub const LINE_SHARE: f64 = 0.05;
}

/// The work on ranges, in the same units, and the fineness of a scan.
pub(crate) mod ranges {
    /// For all subjects together.
    pub const WORK: f64 = 1.5e9;
    pub const WORK_IN_FULL: f64 = 1e10;
    /// A subject may take this part of what is left, however many others wait.
    pub const FEWEST_SHARES: usize = 4;
    /// Of a property's work, for finding its borders; and of that, for a method that has a fallback.
    pub const PLAN_SHARE: f64 = 0.6;
    pub const FIRST_METHOD_SHARE: f64 = 0.6;
    /// Of what is left, for the test at one irrational border.
    pub const BORDER_SHARE: f64 = 0.3;
    /// Of what is left, for one verdict. Where several are to come it is divided by the root of their number.
    pub const VERDICT_SHARE: f64 = 0.3;
    pub const VERDICTS_IN_A_SCAN: usize = 100;
    /// For setting up one analysis and wording its verdict.
    pub const ANALYSIS_WORK: f64 = 5e4;

    /// The longest period in k that is gone through, and the instants that are tried where there is none.
    pub const LONGEST_PERIOD: u32 = 64;
    pub const TRIED_INSTANTS: usize = 3;
    /// The most minors whose signs are followed, for controllability by bounded inputs, and their degrees together.
    pub const MOST_MINORS: usize = 150;
    pub const MOST_ZEROS_OF_MINORS: usize = 200;

    /// The equal parts into which a scan divides a slider.
    pub const SCAN_PARTS: u32 = 20;
    /// An end is bisected to so many digits.
    pub const BISECTION_DIGITS: usize = 9;
    /// A scan takes what is narrower than this, in digits, for a single value.
    pub const SLIVER_DIGITS: usize = 6;
    /// Borders of a rounded system that share so many digits are taken for one.
    pub const ROUNDING_DIGITS: usize = 9;
}

/// The allowance for each part of one analysis.
pub(crate) struct Effort {
    /// Whether long listings are wanted.
    pub full: bool,
    /// Whether the solution should bring what only some pictures need: R_N, S, W, the frequency response and the long run.
    pub with_map: bool,
    /// Whether bare verdicts are enough, without the roots and tables that go with them.
    pub is_brief: bool,
    /// Whether the trajectories are only drawn, so that their long fractions need not be written out.
    pub only_draws: bool,
    units: f64,
    spent: Cell<f64>,
    exhausted: Cell<bool>,
}

impl Effort {
    pub fn thorough(full: bool) -> Self {
        Self { full, with_map: true, ..Self::of(THOROUGH_UNITS) }
    }

    pub fn instant(with_map: bool) -> Self {
        Self { with_map, ..Self::of(INSTANT_UNITS) }
    }

    pub fn for_plots() -> Self {
        Self { only_draws: true, ..Self::instant(false) }
    }

    /// With `units` for a part whose share is 1.
    pub fn of(units: f64) -> Self {
        let (spent, exhausted) = Default::default();
        Self {
            full: false,
            with_map: false,
            is_brief: false,
            only_draws: false,
            units,
            spent,
            exhausted,
        }
    }

    pub fn brief(self) -> Self {
        Self { is_brief: true, ..self }
    }

    /// The work of all parts so far.
    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    /// Does one part on a fresh budget of that [`share`], and records whether that ran out.
    pub fn within<T>(&self, share: f64, work: impl FnOnce(&Budget) -> T) -> T {
        let budget = Budget::new(share * self.units);
        let result = work(&budget);
        self.spent.update(|spent| spent + share * self.units - budget.left());
        if budget.ran_out() {
            self.exhausted.set(true);
        }
        result
    }

    /// Does what only some pictures need. An instant analysis goes on without it if it takes too long.
    pub fn if_quick<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        if self.units > INSTANT_UNITS {
            return Some(work());
        }
        let before = self.exhausted.replace(false);
        Some(work()).filter(|_| !self.exhausted.replace(before))
    }

    pub fn sufficed(&self) -> bool {
        !self.exhausted.get()
    }
}
