//! Where a system starts, and where it should go.

use super::profile::Profile;
use crate::Budget;
use crate::algebra::{Matrix, Rational};
use crate::settings::steering::WEIGHT_CHECK_WORK;

/// The initial conditions. What is missing is zero.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct History {
    /// x(0), x(−1), …
    pub states: Vec<Vec<Rational>>,
    /// u(−1), u(−2), …
    pub inputs: Vec<Vec<Rational>>,
    /// In continuous time, functions of t < 0 that are added to single states, each with that state's number.
    #[doc(hidden)]
    pub state_profiles: Vec<(usize, Profile)>,
    /// The same for the inputs.
    #[doc(hidden)]
    pub input_profiles: Vec<(usize, Profile)>,
}

impl History {
    pub fn new(states: Vec<Vec<Rational>>, inputs: Vec<Vec<Rational>>) -> Self {
        Self { states, inputs, ..Self::default() }
    }

    pub fn is_rest(&self) -> bool {
        self.states.iter().chain(&self.inputs).flatten().all(Rational::is_zero)
            && self.state_profiles.is_empty()
            && self.input_profiles.is_empty()
    }
}

/// What is steered in N steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// x(N)
    State,
    /// y(N−1)
    Output,
}

/// Bounds on the inputs, the same at every step: one pair for all inputs, or a pair for each.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bounds {
    min: Option<Rational>,
    max: Option<Rational>,
    /// Empty when all inputs share `min` and `max`. Otherwise those two enclose these.
    each: Vec<Bounds>,
}

impl Bounds {
    /// No bounds.
    pub const FREE: Self = Self { min: None, max: None, each: Vec::new() };

    /// The same bounds for every input. `None` when `min` exceeds `max`.
    pub fn new(min: Option<Rational>, max: Option<Rational>) -> Option<Self> {
        let crossed = matches!((&min, &max), (Some(min), Some(max)) if min > max);
        (!crossed).then_some(Self { min, max, each: Vec::new() })
    }

    /// Input i keeps to `each[i]`, which comes from [`Bounds::new`]. Equal pairs give the same as one for all.
    ///
    /// ```
    /// use delaylab::system::Bounds;
    ///
    /// let up_to = |max: u8| Bounds::new(Some(0.into()), Some(max.into())).unwrap();
    /// let bounds = Bounds::for_each_input(vec![up_to(1), up_to(9)]);
    /// assert_eq!(bounds.of_input(0), &up_to(1));
    /// assert_eq!(bounds.max(), up_to(9).max());
    /// ```
    pub fn for_each_input(each: Vec<Self>) -> Self {
        let mut each: Vec<Self> =
            each.into_iter().map(|bounds| Self { each: Vec::new(), ..bounds }).collect();
        if each.windows(2).all(|pair| pair[0] == pair[1]) {
            return each.pop().unwrap_or_default();
        }
        let all = |bound: fn(&Self) -> Option<&Rational>| {
            each.iter().map(|input| bound(input).cloned()).collect::<Option<Vec<_>>>()
        };
        let min = all(Self::min).and_then(|mins| mins.into_iter().min());
        let max = all(Self::max).and_then(|maxes| maxes.into_iter().max());
        Self { min, max, each }
    }

    pub fn nonnegative() -> Self {
        Self { min: Some(Rational::ZERO), ..Self::FREE }
    }

    /// The bounds of each input, where they differ. `None` when one pair holds for all.
    pub fn each_input(&self) -> Option<&[Self]> {
        (!self.each.is_empty()).then_some(&self.each)
    }

    /// The bounds of one input, counted from 0.
    pub fn of_input(&self, input: usize) -> &Self {
        self.each.get(input).unwrap_or(self)
    }

    /// The lowest value that any input may take. `None` when some input has no lower bound.
    pub fn min(&self) -> Option<&Rational> {
        self.min.as_ref()
    }

    /// The highest value that any input may take. `None` when some input has no upper bound.
    pub fn max(&self) -> Option<&Rational> {
        self.max.as_ref()
    }

    /// Whether no input has a bound.
    pub fn is_free(&self) -> bool {
        self.min.is_none() && self.max.is_none() && self.each.is_empty()
    }

    /// Whether every input may take this value.
    pub fn contains(&self, value: &Rational) -> bool {
        self.min().is_none_or(|min| min <= value)
            && self.max().is_none_or(|max| value <= max)
            && self.each.iter().all(|input| input.contains(value))
    }

    /// The one pair for all inputs, or the pair of each.
    pub(crate) fn pairs(&self) -> &[Self] {
        self.each_input().unwrap_or(std::slice::from_ref(self))
    }

    /// The recession cone: the directions in which the inputs can go without limit. Every bound becomes 0.
    pub(crate) fn recession_cone(&self) -> Self {
        let zero = |bound: Option<&Rational>| bound.map(|_| Rational::ZERO);
        let cone =
            |pair: &Self| Self { min: zero(pair.min()), max: zero(pair.max()), ..Self::FREE };
        Self::for_each_input(self.pairs().iter().map(cone).collect())
    }
}

/// The symmetric positive definite Q of the energy Σ u(k)ᵀ Q u(k).
#[derive(Debug, Clone, PartialEq)]
pub struct Weight(Matrix);

/// Why a matrix is no weight.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    #[error("the weight is not square")]
    NotSquare,
    /// The entry, counted from 0, that differs from its mirror image.
    #[error("the weight is not symmetric at ({row}, {column})")]
    NotSymmetric { row: usize, column: usize },
    /// The order of the first leading minor that is not positive.
    #[error("the weight's leading minor of order {order} is not positive")]
    NotDefinite { order: usize },
    #[error("the weight's entries are too long to check")]
    TooLarge,
}

impl Weight {
    /// Checks definiteness by Sylvester's criterion.
    pub fn new(matrix: Matrix) -> Result<Self, WeightError> {
        if matrix.rows() != matrix.columns() {
            return Err(WeightError::NotSquare);
        }
        if let Some((row, column, _)) =
            matrix.indexed().find(|&(i, j, entry)| *entry != matrix[(j, i)])
        {
            return Err(WeightError::NotSymmetric { row, column });
        }
        let minors = matrix
            .leading_minors(&Budget::new(WEIGHT_CHECK_WORK))
            .map_err(|_| WeightError::TooLarge)?;
        match minors.last() {
            Some(last) if *last <= Rational::ZERO => {
                Err(WeightError::NotDefinite { order: minors.len() })
            }
            _ => Ok(Self(matrix)),
        }
    }

    pub fn identity(inputs: usize) -> Self {
        Self(Matrix::identity(inputs))
    }

    pub fn matrix(&self) -> &Matrix {
        &self.0
    }
}

/// Where to steer, in how many steps, at what cost and with which inputs. Its sizes must be the system's.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    pub end: End,
    /// N, at least 1. It means nothing where `time` is given.
    pub steps: usize,
    /// The horizon of a continuous system, in place of N·τ.
    pub time: Option<Rational>,
    pub target: Option<Vec<Rational>>,
    pub weight: Weight,
    pub bounds: Bounds,
}

impl Goal {
    /// A goal with free inputs and no target yet.
    pub fn new(end: End, steps: usize, weight: Weight) -> Self {
        Self { end, steps, time: None, target: None, weight, bounds: Bounds::default() }
    }
}
