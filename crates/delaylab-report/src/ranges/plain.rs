//! The report's own verdict, at one value of the subject.

use std::cell::{Cell, RefCell};

use delaylab::algebra::Rational;
use delaylab::reachability::{self as core, Criterion};
use delaylab::system::End;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::expression::Rounding;
use delaylab_problem::problem::Entry;
use delaylab_problem::{Checked, Code, InputError, Problem, check_on};

use super::keys::Property;
use super::subject::Subject;
use crate::analyses::Analyses;
use crate::effort::ranges::{ANALYSIS_WORK, VERDICT_SHARE, VERDICTS_IN_A_SCAN};
use crate::effort::{Effort, share};
use crate::model::compute::summary;
use crate::question::{Analysis, Question, Stage};
use crate::reachability::compute::counts_as_positive;
use crate::report::{Report, Verdict};
use crate::{positivity, reachability, rounding, stability};

/// The verdict at a value, or `None` if the problem is refused there.
pub(super) type Outcome = Option<Verdict>;

/// What the goal steers; without a goal, the state if there is one.
pub(super) fn steered(checked: &Checked) -> End {
    let asked = checked.goal.as_ref().map_or(End::State, |goal| goal.end);
    if summary(checked).states == 0 { End::Output } else { asked }
}

/// The verdict as a report has it.
pub(super) fn stated(property: Property, checked: &Checked, report: &Report) -> Verdict {
    let reach = report.reach(steered(checked).into());
    let found = match property {
        Property::Positive => report.positivity.as_ref().map(|found| found.verdict),
        Property::Stable => report.stability.as_ref().map(|found| found.verdict),
        Property::Reachable if checked.goal.is_none() => reach.map(|reach| reach.free.verdict),
        Property::Reachable => reach.and_then(|it| Some((it.rank? == it.dimension).into())),
        Property::Controllable => reach.and_then(|reach| reach.to_zero),
    };
    found.unwrap_or_default()
}

/// Tries values for one property.
pub(super) struct Trial<'a> {
    pub subject: &'a Subject,
    pub property: Property,
    pub budget: &'a Budget,
    /// The verdict at the present value, if a report has decided it.
    known: Option<Verdict>,
    problem: RefCell<Problem>,
    met_rounding: Cell<bool>,
    gave_up: Cell<bool>,
}

impl<'a> Trial<'a> {
    pub fn new(
        subject: &'a Subject,
        property: Property,
        known: Verdict,
        budget: &'a Budget,
    ) -> Self {
        let known = Some(known).filter(|it| *it != Verdict::Undecided && !subject.is_value_rounded);
        let problem = RefCell::new(subject.problem.clone());
        Self {
            subject,
            property,
            budget,
            known,
            problem,
            met_rounding: Cell::new(false),
            gave_up: Cell::new(false),
        }
    }

    /// Whether an entry was irrational at some value.
    pub fn met_rounding(&self) -> bool {
        self.met_rounding.get()
    }

    /// Whether a larger budget might have decided more.
    pub fn ran_out(&self) -> bool {
        self.gave_up.get() || self.budget.ran_out()
    }

    /// The checked problem, or else the outcome of its refusal.
    fn checked(&self, value: &Rational) -> Result<Result<Checked, Outcome>, OutOfBudget> {
        self.budget.spend(ANALYSIS_WORK)?;
        let mut problem = self.problem.borrow_mut();
        if let Some(parameter) = problem.parameters.get_mut(&self.subject.name) {
            parameter.value = Entry(value.to_string());
        }
        let checked = check_on(&problem, self.budget)?;
        self.met_rounding
            .update(|before| before || checked.as_ref().is_ok_and(Checked::is_system_rounded));
        // A limit on size says nothing about the system, nor about the values beside this one.
        let is_limit =
            |error: &InputError| matches!(error.code, Code::TooLarge | Code::TooMuchWork);
        Ok(checked.map_err(|errors| errors.iter().all(is_limit).then_some(Verdict::Undecided)))
    }

    /// The verdict for the entries as rounded. It is one of about `count` that the budget must pay for.
    pub fn at(&self, value: &Rational, count: usize) -> Result<Outcome, OutOfBudget> {
        if self.known.is_some() && *value == self.subject.value {
            return Ok(self.known);
        }
        let checked = match self.checked(value)? {
            Ok(checked) => checked,
            Err(outcome) => return Ok(outcome),
        };
        let mut analysis = Analysis::new(&checked, self.effort(count).brief());
        let verdict = decide(self.property, &mut analysis);
        self.gave_up.update(|before| before || !analysis.effort.sufficed());
        // The verdict stands even if it took the last of the budget.
        self.budget.spend_after(analysis.effort.spent()).ok();
        Ok(Some(verdict))
    }

    fn effort(&self, count: usize) -> Effort {
        Effort::of(VERDICT_SHARE * self.budget.left() / (count as f64).sqrt())
    }

    /// Whether a verdict stands when it is compared over three roundings, as the report's are.
    pub fn confirms(&self, value: &Rational, verdict: Verdict) -> Result<bool, OutOfBudget> {
        if self.known.is_some() && *value == self.subject.value {
            return Ok(self.known == Some(verdict));
        }
        let Some(checked) = self.checked(value)?.ok().filter(Checked::is_system_rounded) else {
            return Ok(true);
        };
        let digits = Rounding::default().digits;
        let probes = rounding::probes(&checked, digits);
        let mut analyses =
            Analyses::new(&checked, &probes, digits, || self.effort(VERDICTS_IN_A_SCAN));
        let (questions, stages) = questions(self.property);
        stages.iter().for_each(|stage| analyses.run(*stage, questions));
        self.budget.spend_after(analyses.spent() + 20.0 * ANALYSIS_WORK).ok();
        Ok(stated(self.property, &checked, analyses.report()) == verdict)
    }
}

/// The verdict of an analysis that has not begun, with no more work than it takes.
pub(crate) fn decide(property: Property, analysis: &mut Analysis) -> Verdict {
    let (checked, end) = (analysis.checked, steered(analysis.checked));
    let at_horizon = checked.goal.as_ref().filter(|_| analysis.plant.is_some());
    let (Property::Reachable | Property::Controllable, Some(goal)) = (property, at_horizon) else {
        let (questions, stages) = questions(property);
        stages.iter().for_each(|stage| analysis.run(*stage, questions));
        return stated(property, checked, &analysis.report);
    };
    // The report would search over all N as well, for both ends.
    if property == Property::Controllable && goal.bounds.min().is_some() {
        analysis.run(Stage::Verdicts, &[&positivity::QUESTION]);
    }
    let is_positive = counts_as_positive(&analysis.report);
    let found = analysis.effort.within(share::CONTROLLABILITY, |budget| {
        let plant = analysis.plant.as_ref()?;
        let range = core::range(plant, end, goal.steps, budget).ok()?;
        if property == Property::Reachable {
            return Some(range.normals.is_empty());
        }
        core::to_zero(plant, goal, &range, is_positive, budget).ok().map(Criterion::holds)
    });
    found.into()
}

fn questions(property: Property) -> (&'static [&'static Question], &'static [Stage]) {
    match property {
        Property::Positive => (&[&positivity::QUESTION], &[Stage::Verdicts]),
        Property::Stable => (&[&stability::QUESTION], &[Stage::Verdicts]),
        Property::Reachable => (&[&reachability::QUESTION], &[Stage::Verdicts]),
        Property::Controllable => {
            (&[&positivity::QUESTION, &reachability::QUESTION], &[Stage::Verdicts, Stage::Complete])
        }
    }
}
