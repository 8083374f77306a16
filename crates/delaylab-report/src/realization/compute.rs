//! The search for a positive realization, as keys of the report.

use delaylab::algebra::{Bivariate, Matrix, Rational};
use delaylab::realization::{self, FormKind, FormOutcome, Obstacle, Outcome};
use delaylab::stability;
use delaylab::system::StateSpace;
use delaylab_problem::problem::{Continuous, Discrete, Entry, Grid, Matrices, System};
use delaylab_problem::{Checked, Model};

use super::keys::{Attempt, Form, FormName, FormView, Minimality, ObstacleKind, Realization};
use super::reasons;
use crate::effort::{Effort, share};
use crate::positivity::obstacle::{self, shows_in_response};
use crate::report::{self, Behaviour, Fraction, Number, Report, Verdict};
use crate::wording::as_decimal;

/// The most entries of H that are listed, and of the A_j for a form to come in four views.
const MOST_EQUATION_ENTRIES: usize = 4000;
const MOST_VIEW_ENTRIES: usize = 2000;

pub(super) fn realize(checked: &Checked, report: &mut Report, effort: &Effort) {
    let delays = checked.realization_delays;
    let (found, continuous) = match &checked.model {
        Model::Transfer(t) if t.shape() == (1, 1) => (
            effort.within(share::REALIZATION, |budget| {
                realization::discrete(&t[(0, 0)], delays, budget)
            }),
            false,
        ),
        Model::ContinuousTransfer(t) => (
            effort.within(share::REALIZATION, |budget| realization::continuous(t, delays, budget)),
            true,
        ),
        Model::Transfer(_)
        | Model::Discrete(_)
        | Model::Continuous(_)
        | Model::Interval(_)
        | Model::Impulse(_)
        | _ => return,
    };
    let mut realization = procedure(&found, continuous);
    realization.reason = reasons::of(&found, delays);
    match &found.outcome {
        Outcome::Found { system, form, least_states } => {
            let sizes = system.sizes();
            realization.verdict = Verdict::Yes;
            realization.system = Some(as_problem(system, continuous));
            realization.form = Some(name(*form));
            (realization.states, realization.delays) = (sizes.states, sizes.state_delays);
            realization.minimal = Some(Minimality {
                approximate: false,
                verdict: (sizes.states == *least_states).then_some(true).into(),
                reason: reasons::minimality(sizes, *least_states),
                least_states: *least_states,
            });
            settle_other_verdicts(system, continuous, report, effort);
        }
        Outcome::Impossible(obstacle) => {
            (realization.verdict, realization.witness) = (Verdict::No, Some(witness(obstacle)));
            // With w, the obstacle may show only for other delays than the given one.
            if matches!(&checked.model, Model::ContinuousTransfer(t) if !t.has_delays())
                && shows_in_response(obstacle)
                && let Some(open) =
                    report.positivity.as_mut().filter(|it| it.verdict == Verdict::Undecided)
            {
                (open.verdict, open.reason) = (Verdict::No, obstacle::reason(obstacle, false));
            }
        }
        Outcome::Undecided => {}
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

/// The steps of the procedure, as far as it came.
fn procedure(found: &realization::Realization, continuous: bool) -> Realization {
    let fraction = |[numerator, denominator]: &[Bivariate; 2]| Fraction {
        numerator: numerator.into(),
        denominator: denominator.into(),
    };
    let attempts = found.attempts.iter().map(|attempt| Attempt {
        states: attempt.states,
        delays: attempt.delays,
        reason: reasons::attempt(&attempt.outcomes),
    });
    let start = Realization {
        continuous,
        feedthrough: (&found.feedthrough).into(),
        strictly_proper: fraction(&found.strictly_proper),
        factor: report::Coefficients::Plain(vec![(&Rational::ONE).into()]),
        extended: fraction(&found.strictly_proper),
        attempts: attempts.collect(),
        ..Realization::default()
    };
    let Some(working) = &found.working else { return start };
    Realization {
        states: working.states,
        delays: working.delays,
        factor: report::Coefficients::Plain(Number::coefficients(&working.factor)),
        extended: fraction(&working.extended),
        coefficients: working.coefficients.iter().map(Number::coefficients).collect(),
        forms: working
            .forms
            .iter()
            .map(|found_form| form(found_form, &found.feedthrough, continuous))
            .collect(),
        ..start
    }
}

fn form(found: &realization::Form, feedthrough: &Rational, continuous: bool) -> Form {
    let is_open = matches!(
        found.outcome,
        FormOutcome::NotFound | FormOutcome::TooLarge | FormOutcome::OutOfBudget
    );
    let mut form = Form {
        name: name(found.kind),
        verdict: (!is_open).then_some(found.vectors.is_some()).into(),
        reason: reasons::form(found.kind, found.outcome).to_owned(),
        matrices: found.matrices.iter().map(Number::table).collect(),
        least_norm: Number::list(found.least_norm.iter().flatten()),
        recipe_suffices: found.outcome == FormOutcome::Recipe,
        ..Form::default()
    };
    if let Some(equations) =
        found.equations.as_ref().filter(|e| e.matrix.entries().len() <= MOST_EQUATION_ENTRIES)
    {
        form.equations = Number::table(&equations.matrix);
        form.right_side = Number::list(&equations.right_side);
        form.powers = equations.powers.clone();
    }
    let Some(system) = found.system(feedthrough) else { return form };
    (form.b, form.c) = (Number::list(system.b()[0].entries()), Number::list(system.c().entries()));
    let mut views = vec![(false, false, system.clone())];
    if let Some(dual) =
        system.dual().filter(|dual| dual.a().len() * form.b.len().pow(2) <= MOST_VIEW_ENTRIES)
    {
        views.extend([
            (true, false, dual.clone()),
            (false, true, system.reversed()),
            (true, true, dual.reversed()),
        ]);
    }
    let view = |(transposed, reversed, system)| FormView {
        transposed,
        reversed,
        system: as_problem(&system, continuous),
    };
    Form { views: views.into_iter().map(view).collect(), ..form }
}

fn name(kind: FormKind) -> FormName {
    match kind {
        FormKind::Cyclic => FormName::Cyclic,
        FormKind::Split => FormName::Split,
        FormKind::Chain => FormName::Chain,
        FormKind::Shifted => FormName::Shifted,
        FormKind::Companion | _ => FormName::Companion,
    }
}

fn as_problem(system: &StateSpace, continuous: bool) -> System {
    let grid = |matrix: &Matrix| -> Grid { matrix.map(|entry| Entry(entry.to_string())).to_rows() };
    let mut matrices = Matrices::default();
    matrices.a = system.a().iter().map(grid).collect();
    matrices.b = system.b().iter().map(grid).collect();
    matrices.c = Some(grid(system.c()));
    matrices.d = Some(grid(system.d()));
    if continuous {
        let mut system = Continuous::default();
        system.matrices = matrices;
        System::Continuous(system)
    } else {
        let mut system = Discrete::default();
        system.matrices = matrices;
        System::Discrete(system)
    }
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
    report::Obstacle { kind, step, value: value.map(Number::from), pole: pole.map(Into::into) }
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
