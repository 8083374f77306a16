//! What a property's theory hands to the partition of the line.

use delaylab::algebra::{Bivariate, RealRoot};
use delaylab::ranges::Parametric;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::Place;

use crate::ranges::derivation::{Method, Quantity};
use crate::verdict::Verdict;

/// A question about one value of the subject.
pub(in crate::ranges) type Test<T> = Box<dyn Fn(&mut RealRoot, &Budget) -> Result<T, OutOfBudget>>;

/// The zeros and poles of the conditions are the *borders*, which cut the line into stretches.
pub(in crate::ranges) struct Plan {
    pub method: Method,
    pub characteristic: Option<Bivariate>,
    pub conditions: Vec<Condition>,
    /// Whether the verdict is the same along the whole stretch that holds a value. Any other stretch is scanned.
    pub is_uniform: Test<bool>,
    /// The verdict at a border that is no fraction.
    pub at_border: Test<AtBorder>,
}

#[derive(Clone, Copy)]
pub(in crate::ranges) enum AtBorder {
    Is(Verdict),
    /// Nothing happens there, so the verdict follows from those on both sides.
    AsItsSides,
    /// Yes if it is yes on either side, and otherwise undecided.
    InheritsYes,
}

impl AtBorder {
    pub fn no_if(is_fatal: bool) -> Self {
        if is_fatal { Self::Is(Verdict::No) } else { Self::AsItsSides }
    }

    pub fn inherits_yes_if(is_limit: bool) -> Self {
        if is_limit { Self::InheritsYes } else { Self::AsItsSides }
    }
}

#[derive(Clone)]
pub(in crate::ranges) struct Condition {
    pub quantity: Quantity,
    pub place: Option<Place>,
    pub time: Option<i64>,
    pub value: Parametric,
}

impl Condition {
    pub fn new(quantity: Quantity, value: impl Into<Parametric>) -> Self {
        Self { quantity, place: None, time: None, value: value.into() }
    }

    pub fn other(value: impl Into<Parametric>) -> Self {
        Self::new(Quantity::Other, value)
    }
}

impl Plan {
    /// The verdict is the same along each stretch.
    pub fn exact(method: Method, conditions: Vec<Condition>) -> Self {
        Self {
            method,
            characteristic: None,
            conditions,
            is_uniform: Box::new(|_, _| Ok(true)),
            at_border: Box::new(|_, _| Ok(AtBorder::AsItsSides)),
        }
    }

    pub fn constant() -> Self {
        Self::exact(Method::Constant, Vec::new())
    }

    pub fn scan() -> Self {
        Self::exact(Method::Scan, Vec::new()).scanned()
    }

    /// With its borders as no more than likely ends.
    pub fn scanned(self) -> Self {
        Self { is_uniform: Box::new(|_, _| Ok(false)), ..self }
    }
}

/// Whether one of the functions is zero at a value.
pub(super) fn any_vanishes<'a>(
    functions: impl IntoIterator<Item = &'a Parametric>,
    value: &mut RealRoot,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    let mut all = functions.into_iter();
    all.try_fold(false, |any, function| Ok(any || value.is_root_of(function.numerator(), budget)?))
}
