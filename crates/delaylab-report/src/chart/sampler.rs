//! One property at the points of a chart: in floats where they can tell, and otherwise exactly.

use delaylab::projection::Point;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Code, Problem, check_on};

use super::axis::set_value;
use super::floats::{FloatModel, poles_are_stable};
use super::grid::Sample;
use super::map::Request;
use crate::effort::Effort;
use crate::effort::chart::{EVALUATION_WORK, FLOAT_TEST_WORK, LINE_SHARE, VERDICT_WORK};
use crate::effort::ranges::ANALYSIS_WORK;
use crate::question::Analysis;
use crate::ranges::keys::{Property, Ranges};
use crate::ranges::{decide, without_scan};
use crate::verdict::Verdict;

/// An exact point lies within 10^−this of the window's width from the one that is meant.
const DIGITS: f64 = 6.0;

pub(super) struct Sampler<'a> {
    request: &'a Request,
    /// Without its history and target, at the last point that was tested exactly.
    problem: Problem,
    floats: Option<FloatModel>,
}

impl<'a> Sampler<'a> {
    /// For a problem that passes its check.
    pub fn new(problem: &Problem, request: &'a Request) -> Self {
        let mut bare = Problem::new(problem.system.clone());
        (bare.parameters, bare.goal) = (problem.parameters.clone(), problem.goal.clone());
        for parameter in bare.parameters.values_mut() {
            (parameter.min, parameter.max) = (None, None);
        }
        if let Some(goal) = &mut bare.goal {
            (goal.target, goal.weight) = (None, None);
        }
        let floats = FloatModel::new(&bare, &request.axes);
        Self { request, problem: bare, floats }
    }

    /// At a position of the lattice.
    pub fn sample(
        &mut self,
        property: Property,
        position: Point,
        budget: &Budget,
    ) -> Result<Sample, OutOfBudget> {
        let point = [0, 1].map(|axis| self.request.value_at(axis, position[axis]));
        budget.spend(EVALUATION_WORK)?;
        if let Some(floats) = &mut self.floats
            && let Some(holds) = in_floats(budget, |share| floats.test(property, point, share))?
        {
            return Ok(Verdict::from(holds).into());
        }
        if self.has_automatic_bounds(property) {
            let is_positive = self.sample(Property::Positive, position, budget)? == Sample::Holds;
            self.set_bounds(is_positive);
        }
        budget.spend(ANALYSIS_WORK)?;
        self.move_to(point);
        let checked = match check_on(&self.problem, budget)?.map_err(|errors| errors[0].code) {
            Ok(checked) => checked,
            Err(Code::TooLarge | Code::TooMuchWork) => return Ok(Sample::Undecided),
            Err(_) => return Ok(Sample::Refused),
        };
        if property == Property::Stable
            && let Some(holds) = in_floats(budget, |share| poles_are_stable(&checked, share))?
        {
            return Ok(Verdict::from(holds).into());
        }
        // Rounded entries are taken as they are, since a chart is approximate anyway.
        let mut analysis = Analysis::new(&checked, Effort::of(VERDICT_WORK).brief());
        let verdict = decide(property, &mut analysis);
        budget.spend_after(analysis.effort.spent()).map(|()| verdict.into())
    }

    /// The exact ranges along the line of the lattice on which the other coordinate has that position.
    pub fn line(
        &mut self,
        property: Property,
        axis: usize,
        position: f64,
        budget: &Budget,
    ) -> Option<Ranges> {
        // The ranges start from a point that passes the check.
        [0.5, 0.0, 1.0].into_iter().find_map(|start| {
            let mut point = [self.request.value_at(axis, start); 2];
            point[1 - axis] = self.request.value_at(1 - axis, position);
            self.move_to(point);
            let name = &self.request.axes[axis];
            budget
                .with_share(LINE_SHARE, |share| without_scan(&self.problem, name, property, share))
        })
    }

    /// Whether the property depends on bounds that follow the positivity of each point.
    pub fn has_automatic_bounds(&self, property: Property) -> bool {
        property == Property::Controllable && self.request.automatic_bounds
    }

    pub fn set_bounds(&mut self, is_nonnegative: bool) {
        if let Some(goal) = &mut self.problem.goal {
            goal.min = is_nonnegative.then(|| "0".into());
        }
    }

    fn move_to(&mut self, point: Point) {
        let Request { axes, window, .. } = self.request;
        for ((name, value), [low, high]) in axes.iter().zip(point).zip(window) {
            let digits = (DIGITS + libm::log10(value.abs() / (high - low))).clamp(2.0, 16.0).ceil();
            set_value(&mut self.problem, name, &format!("{value:.*e}", digits as usize));
        }
    }
}

/// Runs a float test on the allowance of one point, and charges what it took.
fn in_floats(
    budget: &Budget,
    test: impl FnOnce(&Budget) -> Option<bool>,
) -> Result<Option<bool>, OutOfBudget> {
    let allowance = Budget::new(FLOAT_TEST_WORK);
    let holds = test(&allowance);
    budget.spend(FLOAT_TEST_WORK - allowance.left()).map(|()| holds)
}

impl From<Verdict> for Sample {
    fn from(verdict: Verdict) -> Self {
        verdict.choose(Self::Holds, Self::Fails, Self::Undecided)
    }
}
