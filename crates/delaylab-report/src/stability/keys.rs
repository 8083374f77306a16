//! The report's `stability`.

use serde::{Deserialize, Serialize};

use super::varying::keys::Variation;
use crate::number::{Number, Numbers, Table};
use crate::polynomial::Coefficients;
use crate::verdict::Verdict;

/// Whether every motion without input dies out. For an interval family: that of every member.
///
/// A fractional system counts as stable when its characteristic function has no zero with |z| ≥ 1.
/// With a zero at z = 1 it is on the boundary, where motions may still die out slowly.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Stability {
    pub verdict: Verdict,
    pub reason: String,
    /// True when the verdict was found in floating point or rests on rounded entries, and so is no proof.
    pub approximate: bool,
    /// The test that gave the verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub criterion: Option<Criterion>,
    /// What the free motions do, as far as that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub behaviour: Option<Behaviour>,
    /// The largest modulus of a root of d(z), or of a multiplier.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spectral_radius: Option<Number>,
    /// d(z) = det(z^{h+1} I − Σ A_j z^{h−j}); for a transfer matrix, its common denominator.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub characteristic: Numbers,
    /// d(z+1).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub shifted: Numbers,
    /// The distinct roots of d(z), largest first, to be drawn against the unit circle.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub roots: Vec<Root>,
    /// The Schur–Cohn ratios k_i = p_i(0) / (p_i's leading coefficient), where p_0 is d(z) without its
    /// roots at 0 and p_{i+1} = (p_i − k_i p_i reversed) / z. The list ends at the first |k_i| ≥ 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reflections: Numbers,
    /// The factor of d(z) that holds its roots on the unit circle, when none lies outside.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub circle_factor: Numbers,
    /// The n×n test.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sum_test: Option<SumTest>,
    /// Kaczorek's tests side by side, for a positive system.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tests: Vec<StabilityTest>,
    /// For a fractional system that is not positive: how many zeros lie outside the unit circle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zeros_outside: Option<usize>,
    /// In continuous time: the largest real part of a root of the characteristic function, or of a pole of T.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub abscissa: Option<Number>,
    /// In continuous time: the distinct roots or poles with the largest real parts, rightmost first and
    /// conjugates both, to be drawn against the imaginary axis.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rightmost_roots: Vec<Root>,
    /// In continuous time with delays: the values of τ that are stable, as `[from, to]`, with `null` for no end.
    /// The list is empty if there are none, and left out if they are not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stable_delays: Option<Vec<(Number, Option<Number>)>>,
    /// True when `stable_delays` is cut short: it says nothing of the delays after its last window.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub more_stable_delays: bool,
    /// In continuous time: p(s, w) = det(sI − Σ A_j w^j) with w = e^(−τs); for T, its common denominator.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub characteristic_function: Option<Coefficients>,
    /// Where w does not occur in that: the rows of Routh's array, up to the first that begins with 0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub routh: Table,
    /// A polynomial in ω² that vanishes wherever ±iω are roots for some τ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub crossing_polynomial: Numbers,
    /// Where roots cross the imaginary axis as τ grows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub crossings: Vec<Crossing>,
    /// How many roots lie right of that axis, each as often as it is repeated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roots_right: Option<Number>,
    /// The same just after τ = 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roots_right_at_start: Option<usize>,
    /// When the A_j depend on k: the least period that they have, come to have or tend to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<usize>,
    /// The distinct eigenvalues of the product over that period, largest first, to be drawn against the unit circle.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub multipliers: Vec<Root>,
    /// Present when the A_j depend on k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variation: Option<Variation>,
    /// For an interval family with nonnegative bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margin: Option<Margin>,
    /// For an interval family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub envelope: Option<Envelope>,
    /// For an interval family: a member other than the upper corner that is not stable. The
    /// polynomial and the roots beside this key are always those of the upper corner.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<Member>,
}

/// Roots ±iω that lie on the imaginary axis at τ = `delay`, and again after each `period`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Crossing {
    /// ω. It is 0 for a real pole of T that passes s = 0, which happens once.
    pub frequency: Number,
    /// The least positive τ.
    pub delay: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<Number>,
    /// The change in the number of roots on the right as τ grows: 2 or −2 for one pair, and 0 if it only touches the axis.
    pub direction: i32,
    /// How many of these delays lie below the problem's τ.
    pub passed: Number,
    /// True when the roots also lie on the axis at τ = 0.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub at_zero: bool,
}

/// One system of an interval family.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Member {
    /// A_0 … A_h.
    pub matrices: Vec<Table>,
    pub stability: Box<Stability>,
}

/// A test of stability.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Criterion {
    /// Positive systems: the n×n test on Σ A_j, in `sum_test`.
    #[default]
    Sum,
    /// Positive systems: every coefficient of d(z+1) is positive (Kaczorek, Theorem 3.4).
    ShiftedCoefficients,
    /// Positive systems: the leading minors of I − Ā are positive (Kaczorek, Theorem 3.5).
    CompanionMinors,
    /// Positive systems: not stable if A_0 alone is not (Kaczorek, Theorem 3.6).
    FirstMatrix,
    /// Positive systems: not stable if a diagonal entry of A_0 is at least 1 (Kaczorek, Theorem 3.7).
    Diagonal,
    /// Every Schur–Cohn ratio, in `reflections`, is below 1 in modulus.
    SchurCohn,
    /// The positive system of the entries' moduli is stable, in `sum_test`, and bounds this one.
    Comparison,
    /// Discs that provably hold the roots of d(z) lie inside the unit circle, or one lies outside.
    RootDiscs,
    /// The transition matrices, computed with a bound on their error, provably shrink or provably grow.
    Response,
    /// The characteristic function is zero or negative at z = 1 or s = 0, so it has a real zero there or beyond.
    RealZero,
    /// d(z) shares a factor with its reversal, so some z and 1/z are both roots.
    Mirror,
    /// Fractional systems: the zeros outside the unit circle, counted by the argument principle.
    Winding,
    /// Continuous, where w does not occur in the characteristic function: its roots on the right, counted exactly.
    RouthHurwitz,
    /// Continuous: the turns of the characteristic function along the imaginary axis, with a bound on every rounding error.
    ArgumentPrinciple,
    /// Continuous: the count without delay, and the `crossings` that τ has passed.
    Crossings,
    /// A neutral T(s, w) has infinitely many poles on or right of the imaginary axis.
    Chain,
}

/// What the motions without input do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Behaviour {
    /// All die out.
    Decays,
    /// A root lies on the circle and none outside; all motions stay bounded, and some do not die out.
    Bounded,
    /// A root lies on the boundary and none beyond; whether all motions stay bounded is not known.
    Marginal,
    /// No root lies outside the circle, but a repeated one on it makes some motion grow like a power of k.
    GrowsPolynomially,
    /// Some motion grows exponentially.
    Grows,
}

/// A complex root, approximately.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Root {
    pub re: f64,
    pub im: f64,
    pub multiplicity: usize,
}

impl From<&delaylab::algebra::Root> for Root {
    fn from(root: &delaylab::algebra::Root) -> Self {
        Self { re: root.re, im: root.im, multiplicity: root.multiplicity }
    }
}

/// The n×n test of a positive system. The lengths of the delays play no part in it.
///
/// A discrete system without an order is stable ⇔ some v > 0 has S v < v ⇔ the leading minors of I − S are
/// positive. For a fractional or a continuous system it is S v < 0, and the leading minors of −S.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct SumTest {
    /// S = Σ A_j; under the criterion `comparison`, with the entries' moduli.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sum: Table,
    /// What S v is compared with, as a multiple of v: 1 for a discrete system without an order, else 0.
    pub level: u8,
    /// The leading minors of level·I − S, up to the first that is not positive.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub minors: Numbers,
    /// If stable, a v > 0 with S v < level·v. If not, a v ≥ 0 other than 0 with S v ≥ level·v.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub witness: Numbers,
    /// S v.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub image: Numbers,
}

/// One of several tests of the same system.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct StabilityTest {
    pub criterion: Criterion,
    /// A shortcut says no, or else is undecided.
    pub verdict: Verdict,
    pub reason: String,
    /// The coefficients, minors or diagonal entries that the test looks at.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub values: Numbers,
    /// Which of the values fails the test first, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failing: Option<usize>,
}

/// How far the upper bounds of an interval family may be scaled.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Margin {
    pub reason: String,
    /// ρ(Σ A_j⁺).
    pub radius: Number,
    /// 1/ρ: the family is stable when its upper bounds are scaled by less. Left out when ρ = 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor: Option<Number>,
}

/// Bounds on the free response of every member of an interval family, from one history.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Envelope {
    /// x(0), x(−1), … x(−h): the problem's history, or ones throughout when it has none.
    pub history: Table,
    /// x(0) … x(N) from below; for a nonnegative history, the response of the lower corner.
    pub lower: Table,
    /// x(0) … x(N) from above.
    pub upper: Table,
    /// Why both lists end before N, if they do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
}
