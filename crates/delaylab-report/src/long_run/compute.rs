//! The steady state of a stable system, and the dominant mode of a positive one.

use delaylab::Budget;
use delaylab::algebra::{Matrix, Rational};
use delaylab::long_run::{self, Growth};
use delaylab::system::StateSpace;
use delaylab_problem::{Checked, Model};

use super::keys::LongRun;
use crate::effort::{Effort, share};
use crate::number::{Number, Table};
use crate::question::{Analysis, Stage};
use crate::report::{Kind, Report, Summary, Verdict};

/// With more stacked states than this, it does not come with the solution.
const AT_ONCE_DEGREE: usize = 24;
/// A listing of more numbers waits for the full report.
const USUAL_NUMBERS: usize = 2000;

pub(super) fn arises(model: &Summary) -> bool {
    !matches!(model.kind(), Kind::Interval | Kind::Impulse) && !model.time_varying
}

pub(super) fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    let is_small = report.model.states * (report.model.state_delays + 1) <= AT_ONCE_DEGREE;
    let own_stage = if is_small && effort.with_map { Stage::Solution } else { Stage::Complete };
    if stage != own_stage || !arises(&report.model) {
        return;
    }
    let system = matrices(checked);
    report.long_run = effort.if_quick(|| {
        let mut found = LongRun::default();
        let unsettled = steady_state(&mut found, system.as_ref(), checked, report, effort);
        let unshared = system.and_then(|it| structure(&mut found, it.a(), checked, report, effort));
        found.reason = unsettled.into_iter().chain(unshared).collect::<Vec<_>>().join(" ");
        found
    });
}

fn matrices(checked: &Checked) -> Option<StateSpace> {
    match &checked.model {
        Model::Discrete(system) => system.constant(),
        Model::Continuous(system) => Some(system.matrices().clone()),
        Model::Interval(_)
        | Model::Transfer(_)
        | Model::Impulse(_)
        | Model::ContinuousTransfer(_)
        | Model::ContinuousTransferMatrix(_)
        | _ => None,
    }
}

/// Returns why there is none, if the system has inputs.
fn steady_state(
    found: &mut LongRun,
    system: Option<&StateSpace>,
    checked: &Checked,
    report: &mut Report,
    effort: &Effort,
) -> Option<&'static str> {
    let model = &report.model;
    match report.stability.as_ref().map(|stability| stability.verdict) {
        _ if model.inputs == 0 => return None,
        Some(Verdict::Yes) => {}
        Some(Verdict::No) => {
            return Some(
                "A constant input need not lead to a steady state, as the system is not stable.",
            );
        }
        Some(Verdict::Undecided) | None => {
            return Some(
                "No steady state is given, as it is not known whether the system is stable.",
            );
        }
    }
    let level = u8::from(!model.continuous && model.order.is_none());
    let share = if effort.full { share::LISTING_IN_FULL } else { share::STEADY_STATE };
    let is_listed = effort.full || model.states * model.inputs <= USUAL_NUMBERS;
    let solve = |budget: &Budget| match system {
        Some(system) => {
            let steady = long_run::steady_state(system, level, budget).ok()??;
            Some((Number::table(&steady.states), Number::table(&steady.outputs)))
        }
        None => Some((Table::new(), Number::table(&steady_gains(checked, budget)?))),
    };
    match is_listed.then(|| effort.within(share, solve)).flatten() {
        Some(steady) => (found.steady_state, found.steady_output) = steady,
        None => report.leave_out(effort, ["long_run.steady_state".to_owned()]),
    }
    None
}

fn steady_gains(checked: &Checked, budget: &Budget) -> Option<Matrix> {
    let gains = if let Model::Transfer(t) = &checked.model {
        t.map(long_run::steady_gain)
    } else {
        let t = checked.transfer_in_s()?;
        t.entries().map(|entry| long_run::steady_gain_in_s(entry, t.delay(), budget).ok())
    };
    gains
        .entries()
        .iter()
        .all(Option::is_some)
        .then(|| gains.map(|gain| gain.clone().unwrap_or_default()))
}

/// Adds what a positive system has. Returns why there are no shares.
fn structure(
    found: &mut LongRun,
    a: &[Matrix],
    checked: &Checked,
    report: &mut Report,
    effort: &Effort,
) -> Option<&'static str> {
    let model = &report.model;
    let has_free_diagonal = model.continuous || model.order.is_some();
    let is_allowed = |(i, j, entry): (usize, usize, &Rational)| {
        *entry >= Rational::ZERO || (i == j && has_free_diagonal)
    };
    if !(a[0].indexed().all(is_allowed) && a[1..].iter().all(Matrix::is_nonnegative)) {
        return Some(
            "Growth rate and lasting shares are given for positive systems, and a state matrix has a negative entry.",
        );
    }
    let classes = long_run::classes(a);
    found.irreducible = Some(classes.len() == 1);
    if classes.len() > 1 {
        found.classes =
            classes.iter().map(|class| class.iter().map(|state| state + 1).collect()).collect();
    }
    if model.order.is_some() {
        return Some("Growth rate and lasting shares are given for systems without an order.");
    }
    let stability = report.stability.as_ref()?;
    let (rate, delay) = match checked.delay() {
        Some(delay) => (stability.abscissa.clone(), Some(delay)),
        None => (stability.spectral_radius.clone(), None),
    };
    if delay.is_none() {
        found.period = long_run::period(a, &classes);
        if found.period.is_none() {
            found.growth_rate = Some(Number::default());
            return Some(
                "The influence graph has no cycle, so without input every state is zero after finitely many steps.",
            );
        }
    }
    let Some(float) = rate.as_ref().map(Number::to_f64).filter(|rate| rate.is_finite()) else {
        return Some("No shares are given, as the growth rate is not known as a float.");
    };
    found.growth_rate = rate;
    let growth =
        delay.map_or(Growth::PerStep(float), |delay| Growth::Continuous { rate: float, delay });
    let Ok(Some(mode)) =
        effort.within(share::PERRON, |budget| long_run::dominant_mode(a, growth, budget))
    else {
        return Some(
            "No lasting shares are given: two groups of states grow at the same rate, or too nearly so to tell which outlasts the other.",
        );
    };
    found.growth_rate = Some(Number::from(&mode.growth));
    (found.shares, found.worth) = (Number::values(&mode.shares), Number::values(&mode.worth));
    // The class that grows fastest is the one where both vectors are positive.
    let is_dominant = |class: &Vec<usize>| {
        [&found.shares, &found.worth].iter().all(|it| it[class[0]] != Number::default())
    };
    let dominant: Vec<_> = classes.into_iter().filter(is_dominant).collect();
    found.shares_period =
        long_run::period(a, &dominant).filter(|&period| period > 1 && delay.is_none());
    if effort.full || mode.elasticities.len() * a[0].entries().len() <= USUAL_NUMBERS {
        found.elasticities = mode.elasticities.iter().map(Number::value_table).collect();
    } else {
        report.leave_out(effort, ["long_run.elasticities".to_owned()]);
    }
    None
}
