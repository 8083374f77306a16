//! Ranges each subject for each property that applies, within one budget.

use std::collections::BTreeMap;

use delaylab::{Budget, OutOfBudget};
use delaylab_problem::dependence::Dependence;
use delaylab_problem::problem::Entry;
use delaylab_problem::{Place, Problem, check, check_on};

use super::derivation::Method;
use super::domain::Domain;
use super::formulas::{Formulas, Typed};
use super::keys::{Property, Ranges};
use super::partition::Partition;
use super::plain::{Trial, stated};
use super::plans::{Plan, plan};
use super::scan::Scan;
use super::subject::{Subject, subjects};
use super::{delays, listing};
use crate::effort::ranges::{FEWEST_SHARES, PLAN_SHARE, WORK, WORK_IN_FULL};
use crate::model::compute::summary;
use crate::model::keys::{Kind, Summary};
use crate::number::Number;
use crate::report::{Report, Verdict};
use crate::{positivity, reachability};

/// The report's `ranges`.
pub(crate) fn of_problem(
    problem: &Problem,
    report: &Report,
    full: bool,
) -> BTreeMap<String, Ranges> {
    let budget = Budget::new(if full { WORK_IN_FULL } else { WORK });
    let (names, properties) =
        (subjects(problem, &report.model), properties(problem, &report.model));
    let (mut all, mut check_work) = (BTreeMap::new(), 0.0);
    for (done, name) in names.iter().enumerate() {
        // The first subjects may take more than their part, so that with very many some are still done.
        let share = 1.0 / (names.len() - done).min(FEWEST_SHARES) as f64;
        let found = budget.with_share(share, |budget| {
            budget.spend(check_work)?;
            let subject = Subject::named(problem, name).ok_or(OutOfBudget)?;
            of_subject(subject, &properties, Some(report), &mut check_work, budget)
        });
        all.insert(name.clone(), found.unwrap_or_else(|OutOfBudget| left_out(&properties)));
    }
    all
}

/// How far one entry of the system can go: the ranges with that cell as the parameter.
///
/// `place` is as in a refusal, such as `Place::cell("system.A[1]", 0, 2)`. `None` if the system has no such cell,
/// if that holds a function of z, s or k, or if the problem is refused.
pub fn of_entry(problem: &Problem, place: &Place) -> Option<Ranges> {
    let properties = properties(problem, &summary(&check(problem).ok()?));
    let found =
        of_subject(Subject::at(problem, place)?, &properties, None, &mut 0.0, &Budget::new(WORK));
    Some(found.unwrap_or_else(|OutOfBudget| left_out(&properties)))
}

/// One property's range for one key of the report's `ranges`, as far as that takes no scan.
pub(crate) fn without_scan(
    problem: &Problem,
    name: &str,
    property: Property,
    budget: &Budget,
) -> Option<Ranges> {
    let subject = Subject { may_scan: false, ..Subject::named(problem, name)? };
    of_subject(subject, &[property], None, &mut 0.0, budget).ok()
}

fn left_out(properties: &[Property]) -> Ranges {
    Ranges { left_out: properties.to_vec(), ..Ranges::default() }
}

/// Those on which the report has a verdict.
pub(crate) fn properties(problem: &Problem, model: &Summary) -> Vec<Property> {
    let is_steered = (reachability::QUESTION.arises)(problem, model);
    let applies = |property: &Property| match property {
        Property::Positive => (positivity::QUESTION.arises)(problem, model),
        Property::Stable => true,
        Property::Reachable => is_steered,
        Property::Controllable => {
            is_steered && model.kind() == Kind::Discrete && model.steps.is_some()
        }
    };
    Property::ALL.into_iter().filter(applies).collect()
}

/// `check_work` becomes the cost of reading the problem anew, as each subject does.
fn of_subject(
    mut subject: Subject,
    properties: &[Property],
    report: Option<&Report>,
    check_work: &mut f64,
    budget: &Budget,
) -> Result<Ranges, OutOfBudget> {
    let before = budget.left();
    let checked = check_on(&subject.problem, budget);
    *check_work = 2.0 * (before - budget.left());
    let checked = checked?.map_err(|_| OutOfBudget)?;
    let dependence = Dependence::new(&subject.problem, &subject.name, budget)?;
    let mut properties = properties.to_vec();
    hold_the_goal(&mut subject, &summary(&checked), &dependence, &mut properties, budget)?;
    let typed = Typed::new(&subject, &dependence, budget)?;
    let mut formulas = Formulas::new(&typed, &checked, dependence);
    let domain = Domain::new(&mut formulas, budget)?;
    let scalars = [&typed.order, &typed.start, &typed.delay, &typed.time];
    let unused = !formulas.moves("") && !scalars.iter().any(|entry| formulas.moves_entry(entry));
    let mut ranges = Ranges { unused, ..Ranges::default() };
    for (done, &property) in properties.iter().enumerate() {
        let known = report.map_or(Verdict::Undecided, |report| stated(property, &checked, report));
        let found = budget.with_share(1.0 / ((properties.len() - done) as f64).sqrt(), |budget| {
            let trial = Trial::new(&subject, property, known, budget);
            add(&mut ranges, &mut formulas, &domain, report, &trial)
        });
        ranges.left_out.extend(found.is_err().then_some(property));
    }
    Ok(ranges)
}

/// A range is for one N and one set of bounds. If the subject moves those, what depends on them has none.
fn hold_the_goal(
    subject: &mut Subject,
    model: &Summary,
    dependence: &Dependence,
    properties: &mut Vec<Property>,
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let Some(goal) = &mut subject.problem.goal else { return Ok(()) };
    let moves = |entry: &Entry| {
        Ok(dependence.parse(entry, budget)?.is_some_and(|it| dependence.occurs_in(&it)))
    };
    if moves(&goal.steps)? {
        goal.steps = Entry(model.steps.unwrap_or(1).to_string());
        properties.retain(|it| {
            *it == Property::Stable || (*it == Property::Positive && !model.time_varying)
        });
    }
    let lists = goal.min_each.iter().chain(&goal.max_each).flatten();
    if goal
        .min
        .iter()
        .chain(&goal.max)
        .chain(lists)
        .try_fold(false, |any, it| Ok(any || moves(it)?))?
    {
        (goal.min, goal.max, goal.min_each, goal.max_each) = (None, None, None, None);
        properties.retain(|it| *it != Property::Controllable);
    }
    Ok(())
}

/// Adds the keys of the trial's property. An error means that it is left out.
fn add(
    ranges: &mut Ranges,
    formulas: &mut Formulas,
    domain: &Domain,
    report: Option<&Report>,
    trial: &Trial,
) -> Result<(), OutOfBudget> {
    let property = trial.property;
    let stability =
        report.and_then(|it| it.stability.as_ref()).filter(|_| property == Property::Stable);
    if let Some(stability) = stability
        && let Some(line) = delays::line(formulas, stability, trial)?
    {
        let plan = Plan::exact(Method::Delays, Vec::new());
        listing::list(ranges, property, &line);
        ranges.approximate.extend(stability.approximate.then_some(property));
        ranges.derivations.insert(property, listing::derivation(&plan, &line.merged(), false));
        return Ok(());
    }
    formulas.dependence.notes.is_rounded = false;
    let plan = match trial.budget.with_share(PLAN_SHARE, |budget| plan(property, formulas, budget))
    {
        Ok(plan) => plan,
        // A scan would not find the single values at which a rank drops.
        Err(OutOfBudget) if property >= Property::Reachable => return Err(OutOfBudget),
        Err(OutOfBudget) => Plan::scan(),
    };
    let is_rounded = formulas.dependence.notes.is_rounded || domain.is_rounded();
    let scan = Scan::new(trial);
    let partition = Partition { plan: &plan, domain, trial, scan: &scan, is_rounded };
    let mut line = partition.line()?;
    let is_scanned = line.stretches().any(|stretch| stretch.is_scanned);
    let met_rounding = trial.met_rounding()
        || (formulas.checked.is_system_rounded() && !trial.subject.is_value_rounded);
    if met_rounding {
        line = line.merged();
        partition.review(&mut line);
    }
    if !listing::list(ranges, property, &line) {
        if trial.ran_out() {
            ranges.undecided.remove(&property);
            return Err(OutOfBudget);
        }
        return Ok(());
    }
    ranges.approximate.extend((is_scanned || is_rounded || met_rounding).then_some(property));
    ranges.scanned.extend(is_scanned.then(|| (property, scan.span().map(Number::from))));
    ranges.derivations.insert(property, listing::derivation(&plan, &line, is_rounded));
    Ok(())
}
