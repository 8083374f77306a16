//! The search for a positive realization, as keys of the report.

use delaylab::algebra::{Matrix, Polynomial};
use delaylab::realization::matrix::{self, MatrixOutcome, MatrixRealization, Method, Request};
use delaylab::realization::{self, Obstacle, Outcome};
use delaylab::system::StateSpace;
use delaylab::{Budget, stability};
use delaylab_problem::problem::{Entry, System};
use delaylab_problem::{Checked, Model};

use super::keys::{Candidate, Cyclicity, MethodName, Minimality, ObstacleKind, Realization};
use super::{procedure, reasons};
use crate::effort::{Effort, share};
use crate::positivity::obstacle::{self, shows_in_response};
use crate::report::{self, Behaviour, Number, Report, Verdict};
use crate::wording::as_decimal;

/// A larger matrix T is realized only on request, or in the full report.
const MOST_UNASKED_ENTRIES: usize = 36;
/// The largest n(q+1) for which cyclicity is tested, and the most states for which the adjugate is listed.
const MOST_CYCLICITY_DEGREE: usize = 24;
const MOST_ADJUGATE_STATES: usize = 4;

pub(super) fn realize(checked: &Checked, report: &mut Report, effort: &Effort) {
    let model = &report.model;
    let (continuous, is_state_model) = (model.continuous, model.states > 0);
    if model.outputs * model.inputs > MOST_UNASKED_ENTRIES
        && !checked.asks_realization
        && !effort.full
    {
        return report.leave_out(effort, ["realization".to_owned()]);
    }
    let Some(found) = effort.within(share::REALIZATION, |budget| search(checked, budget)) else {
        let is_positive = report.positivity.as_ref().is_some_and(|it| it.verdict == Verdict::Yes);
        let is_own = is_positive
            && checked.realization_delays.is_none_or(|allowed| allowed >= model.state_delays);
        report.realization = Some(Realization {
            verdict: is_own.then_some(true).into(),
            reason: reasons::without_transfer_matrix(is_own).to_owned(),
            continuous,
            states: model.states,
            delays: model.state_delays,
            input_delays: model.input_delays,
            ..Realization::default()
        });
        return;
    };
    let mut realization = described(&found, checked, continuous);
    match &found.outcome {
        MatrixOutcome::Found { system, .. } => {
            if !continuous && !checked.is_system_rounded() {
                realization.cyclicity =
                    effort.within(share::CYCLICITY, |budget| cyclicity(system, budget));
            }
            if !is_state_model {
                settle_other_verdicts(system, continuous, report, effort);
            }
        }
        MatrixOutcome::Impossible { obstacle, .. } => {
            // With w, the obstacle may show only for other delays than the given one.
            if matches!(&checked.model, Model::ContinuousTransfer(t) if !t.has_delays())
                && shows_in_response(obstacle)
                && let Some(open) =
                    report.positivity.as_mut().filter(|it| it.verdict == Verdict::Undecided)
            {
                (open.verdict, open.reason) = (Verdict::No, obstacle::reason(obstacle, false));
            }
        }
        MatrixOutcome::TooLarge { .. } | MatrixOutcome::Undecided => {}
    }
    if let Some(delay) = checked.delay().filter(|delay| !delay.is_one()) {
        let views = realization.forms.iter_mut().flat_map(|form| &mut form.views);
        for system in views.map(|view| &mut view.system).chain(&mut realization.system) {
            if let System::Continuous(system) = system {
                system.delay = Some(Entry(as_decimal(delay).unwrap_or_else(|| delay.to_string())));
            }
        }
    }
    report.realization = Some(realization);
}

/// `None` for a state model whose T is too large to compute.
fn search(checked: &Checked, budget: &Budget) -> Option<MatrixRealization> {
    let request = |own| Request { delays: checked.realization_delays, own };
    Some(match &checked.model {
        Model::Transfer(t) => matrix::discrete(t, request(None), budget),
        Model::Discrete(system) => {
            let own = system.constant()?;
            matrix::discrete(&own.transfer_matrix(budget).ok()?, request(Some(&own)), budget)
        }
        Model::Continuous(system) => {
            let t = system.transfer_matrix(budget).ok()?;
            matrix::continuous(&t, request(Some(system.matrices())), budget)
        }
        Model::ContinuousTransfer(_)
        | Model::ContinuousTransferMatrix(_)
        | Model::Interval(_)
        | Model::Impulse(_)
        | _ => matrix::continuous(checked.transfer_in_s()?.entries(), request(None), budget),
    })
}

fn described(found: &MatrixRealization, checked: &Checked, continuous: bool) -> Realization {
    let is_single = found.entries.shape() == (1, 1);
    let at =
        if let MatrixOutcome::Impossible { entry, .. } = found.outcome { entry } else { (0, 0) };
    let entry = &found.entries[at];
    let mut steps = entry.found.clone();
    // The steps on one entry are told only where they are the way to the result.
    if !is_single
        || matches!(found.outcome, MatrixOutcome::Found { method, .. } if method != Method::Joined)
    {
        (steps.working, steps.attempts) = (None, Vec::new());
    }
    let candidate =
        |&(method, states): &(Method, usize)| Candidate { method: name(method), states };
    let mut realization = Realization {
        reason: reasons::of(found, checked.realization_delays),
        dead_time: entry.dead_time,
        entry_states: if is_single {
            Vec::new()
        } else {
            found.entries.map(|entry| entry.states).to_rows()
        },
        candidates: found.candidates.iter().map(candidate).collect(),
        searched: found.searched.iter().map(|&size| size.into()).collect(),
        ..procedure::steps(&steps, continuous)
    };
    // Rounding breaks the identities by which poles cancel. Only a T that is given is tested for that.
    let is_state_model = matches!(checked.model, Model::Discrete(_) | Model::Continuous(_));
    let may_cancel = checked.is_system_rounded() && (is_state_model || !is_single);
    match &found.outcome {
        MatrixOutcome::Found { system, method, least_states } => {
            let sizes = system.sizes();
            realization.verdict = Verdict::Yes;
            realization.system = Some(procedure::as_problem(system, continuous));
            realization.method = Some(name(*method));
            if let (Outcome::Found { form, .. }, Some(_)) = (&steps.outcome, &steps.working) {
                realization.form = Some(procedure::name(*form));
            }
            (realization.states, realization.delays) = (sizes.states, sizes.state_delays);
            realization.input_delays = sizes.input_delays;
            realization.minimal = (!may_cancel).then(|| Minimality {
                approximate: false,
                verdict: (sizes.states == *least_states).then_some(true).into(),
                reason: reasons::minimality(sizes, *least_states),
                least_states: *least_states,
            });
        }
        MatrixOutcome::TooLarge { states, delays, input_delays } => {
            realization.verdict = Verdict::Yes;
            (realization.states, realization.delays) = (*states, *delays);
            realization.input_delays = *input_delays;
        }
        MatrixOutcome::Impossible { obstacle, .. }
            if may_cancel && is_state_model && rests_on_poles(obstacle) =>
        {
            realization.reason = reasons::POLES_MAY_CANCEL.to_owned();
        }
        MatrixOutcome::Impossible { obstacle, entry: (row, column) } => {
            let entry = (!is_single).then_some([row + 1, column + 1]);
            realization.verdict = Verdict::No;
            realization.witness = Some(report::Obstacle { entry, ..witness(obstacle) });
        }
        MatrixOutcome::Undecided => {}
    }
    realization
}

/// Whether it is anything but a negative term of the expansion of T.
fn rests_on_poles(obstacle: &Obstacle) -> bool {
    !matches!(
        obstacle,
        Obstacle::NegativeFeedthrough(_)
            | Obstacle::NegativeTerm { .. }
            | Obstacle::NegativeOnset { .. }
    )
}

fn name(method: Method) -> MethodName {
    match method {
        Method::Joined => MethodName::Joined,
        Method::Columns => MethodName::Columns,
        Method::Rows => MethodName::Rows,
        Method::Own => MethodName::Own,
        Method::Search => MethodName::Search,
    }
}

fn cyclicity(system: &StateSpace, budget: &Budget) -> Option<Cyclicity> {
    let states = system.sizes().states;
    if states < 2 || states * system.a().len() > MOST_CYCLICITY_DEGREE {
        return None;
    }
    let found = realization::Cyclicity::new(system.a(), budget).ok()?;
    let listed = |adjugate: &Matrix<Polynomial>| adjugate.map(Number::coefficients).to_rows();
    Some(Cyclicity {
        cyclic: found.common_divisor.degree() == Some(0),
        adjugate: if states <= MOST_ADJUGATE_STATES { listed(&found.adjugate) } else { Vec::new() },
        common_divisor: Number::coefficients(&found.common_divisor),
        minimal_polynomial: Number::coefficients(&found.minimal_polynomial),
    })
}

fn witness(obstacle: &Obstacle) -> report::Obstacle {
    use ObstacleKind::{DominantPole, NegativeFeedthrough, NegativeResponse, Structure};
    let (kind, step, value, pole) = match obstacle {
        Obstacle::NegativeFeedthrough(value) => (NegativeFeedthrough, None, Some(value), None),
        Obstacle::NegativeTerm { step, value }
        | Obstacle::NegativeOnset { lag: step, value, .. } => {
            (NegativeResponse, Some(*step), Some(value), None)
        }
        Obstacle::NegativeMoment { value, .. } => (NegativeResponse, None, Some(value), None),
        Obstacle::NegativeResidue(pole) => (NegativeResponse, None, None, Some(pole)),
        Obstacle::DominantPole(pole) | Obstacle::RightmostPole { pole, .. } => {
            (DominantPole, None, None, Some(pole))
        }
        Obstacle::DelayedInput | Obstacle::TooFewDelays(_) | _ => (Structure, None, None, None),
    };
    let is_of_a_part = kind != Structure && !shows_in_response(obstacle);
    let kind = if is_of_a_part { ObstacleKind::NegativePart } else { kind };
    report::Obstacle {
        kind,
        step,
        value: value.map(Number::from),
        pole: pole.map(Into::into),
        entry: None,
    }
}

/// A positive realization proves external positivity, and a stable one the stability of T.
fn settle_other_verdicts(
    system: &StateSpace,
    continuous: bool,
    report: &mut Report,
    effort: &Effort,
) {
    if let Some(positivity) =
        report.positivity.as_mut().filter(|found| found.verdict == Verdict::Undecided)
    {
        positivity.verdict = Verdict::Yes;
        positivity.reason =
            "T has a positive realization, so nonnegative inputs give nonnegative outputs."
                .to_owned();
    }
    let Some(open) =
        report.stability.as_mut().filter(|found| continuous && found.verdict == Verdict::Undecided)
    else {
        return;
    };
    if let Ok(Some(finding)) = effort
        .within(share::FURTHER_STABILITY_TEST, |budget| stability::continuous(system.a(), budget))
        && finding.stable
    {
        (open.verdict, open.behaviour) = (Verdict::Yes, Some(Behaviour::Decays));
        open.reason = "The positive realization of T is stable for every τ: every leading minor of its −Σ A_j is positive.".to_owned();
    }
}
