//! One property at the points of a chart: in floats where they can tell, and otherwise exactly.

use delaylab::projection::Point;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Code, Problem, check};

use super::axis::set_value;
use super::exact::exact_verdict;
use super::floats::{FloatModel, poles_are_stable};
use super::grid::Sample;
use super::map::Request;
use crate::effort::chart::{
    CHECK_WORK_PER_BYTE, EVALUATION_WORK, FAILED_VERDICT_WORK, FLOAT_TEST_WORK, LINE_WORK,
    VERDICT_WORK,
};
use crate::ranges::keys::{Property, Ranges};
use crate::verdict::Verdict;

/// An exact point lies within 10^−this of the window's width from the one that is meant.
const DIGITS: f64 = 6.0;

pub(super) struct Sampler<'a> {
    request: &'a Request,
    /// Without its history and target, at the last point that was tested exactly.
    problem: Problem,
    floats: Option<FloatModel>,
    check_work: f64,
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
        let check_work = CHECK_WORK_PER_BYTE * bare.to_compact_json().len() as f64;
        Self { request, problem: bare, floats, check_work }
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
        if property == Property::Controllable && self.request.automatic_bounds {
            let is_positive = self.sample(Property::Positive, position, budget)? == Sample::Holds;
            if let Some(goal) = &mut self.problem.goal {
                goal.min = is_positive.then(|| "0".into());
            }
        }
        budget.spend(self.check_work)?;
        self.move_to(point);
        let checked = match check(&self.problem).map_err(|errors| errors[0].code) {
            Ok(checked) => checked,
            Err(Code::TooLarge | Code::TooMuchWork) => {
                return budget.spend(FAILED_VERDICT_WORK).map(|()| Sample::Undecided);
            }
            Err(_) => return Ok(Sample::Refused),
        };
        if property == Property::Stable
            && let Some(holds) = in_floats(budget, |share| poles_are_stable(&checked, share))?
        {
            return Ok(Verdict::from(holds).into());
        }
        let (verdict, sufficed) = exact_verdict(&checked, property);
        budget.spend(if sufficed { VERDICT_WORK } else { FAILED_VERDICT_WORK })?;
        Ok(verdict.into())
    }

    /// The exact ranges along the line of the lattice on which the other coordinate has that position.
    pub fn line(&mut self, property: Property, axis: usize, position: f64) -> Option<Ranges> {
        let mut point = [0, 1].map(|axis| self.request.value_at(axis, 0.5));
        point[1 - axis] = self.request.value_at(1 - axis, position);
        self.move_to(point);
        let budget = Budget::new(LINE_WORK);
        crate::ranges::without_scan(&self.problem, &self.request.axes[axis], property, &budget)
    }

    fn move_to(&mut self, point: Point) {
        let Request { axes, window, .. } = self.request;
        for ((name, value), [low, high]) in axes.iter().zip(point).zip(window) {
            let digits = (DIGITS + (value.abs() / (high - low)).log10()).clamp(2.0, 16.0).ceil();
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
