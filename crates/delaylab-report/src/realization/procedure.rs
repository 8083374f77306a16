//! The procedure on one transfer function, as keys of the report.

use delaylab::algebra::{Bivariate, Matrix, Rational};
use delaylab::realization::{self, FormKind, FormOutcome};
use delaylab::system::StateSpace;
use delaylab_problem::problem::{Continuous, Discrete, Entry, Grid, Matrices, System};

use super::keys::{Attempt, Form, FormName, FormView, Realization};
use super::reasons;
use crate::report::{self, Fraction, Number};

/// The most entries of H that are listed, and of the A_j for a form to come in four views.
const MOST_EQUATION_ENTRIES: usize = 4000;
const MOST_VIEW_ENTRIES: usize = 2000;

/// The steps of the procedure, as far as it came.
pub(super) fn steps(found: &realization::Realization, continuous: bool) -> Realization {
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

pub(super) fn name(kind: FormKind) -> FormName {
    match kind {
        FormKind::Cyclic => FormName::Cyclic,
        FormKind::Split => FormName::Split,
        FormKind::Chain => FormName::Chain,
        FormKind::Shifted => FormName::Shifted,
        FormKind::General => FormName::General,
        FormKind::Companion | _ => FormName::Companion,
    }
}

pub(super) fn as_problem(system: &StateSpace, continuous: bool) -> System {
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
