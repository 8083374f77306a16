//! Which results a problem has in letters, and how long they may be.

use delaylab::algebra::{Matrix, Rational};
use delaylab::symbolic::{self as core, Conditions, Formula, Matrices, Model};
use delaylab::system::End;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::expression::names;
use delaylab_problem::problem::{Discrete, Entry, Grid, System};
use delaylab_problem::{Problem, problem};

use super::keys::{Formulas, ReachCase, ReachConditions, Symbolic, SymbolicReach};
use super::letters::{Letters, unused_name};
use super::text::Alphabet;
use crate::effort::{Effort, share};
use crate::model::matrices::{named_matrices, outputs_are_states};
use crate::report::Report;
use crate::wording::noun;

/// The most entries of all the matrices together.
const MOST_ENTRIES: usize = 600;
/// The last Φ(k) that is listed, and the most columns of R_N and entries of T.
const LAST_TRANSITION: usize = 6;
const MOST_COLUMNS: usize = 24;
const MOST_TRANSFER_ENTRIES: usize = 36;
/// The most characters of an entry of a matrix, and of a polynomial or a transfer function.
const LONGEST_ENTRY: usize = 300;
const LONGEST_POLYNOMIAL: usize = 2000;
/// The most lists of comparisons in all cases together.
const MOST_ALTERNATIVES: usize = 24;

/// One result in letters.
#[derive(Clone, Copy)]
enum Part {
    Transition,
    Characteristic,
    Transfer,
    Matrix(End),
    Nonnegative(End),
}

impl Part {
    fn key(self) -> String {
        match self {
            Self::Transition => "transition".to_owned(),
            Self::Characteristic => "characteristic".to_owned(),
            Self::Transfer => "transfer".to_owned(),
            Self::Matrix(end) => format!("{}.matrix", noun(end)),
            Self::Nonnegative(end) => format!("{}.nonnegative", noun(end)),
        }
    }
}

fn typed_order(problem: &Problem) -> Option<&Entry> {
    if let System::Discrete(Discrete { order, .. }) = &problem.system {
        order.as_ref()
    } else {
        None
    }
}

/// The report's `symbolic`, for a state model with a parameter in it or a fractional order.
pub(crate) fn of_problem(problem: &Problem, report: &Report, effort: &Effort) -> Option<Symbolic> {
    let (matrices, model) = (problem.system.matrices()?, &report.model);
    let is_parameter = |name: &str| problem.parameters.contains_key(name);
    let has_parameter =
        |entry: &Entry| names(&entry.0, &is_parameter).iter().any(|name| is_parameter(name));
    let grids = named_matrices(&problem.system);
    let entries = || grids.iter().flat_map(|named| named.grid).flatten();
    let order_has_parameter = typed_order(problem).is_some_and(has_parameter);
    let has_memory = model.is_fractional() || order_has_parameter;
    if !has_memory && (problem.parameters.is_empty() || !entries().any(has_parameter)) {
        return None;
    }
    let first = if model.continuous { ["s", "λ"] } else { ["z", "λ"] };
    let variables = [unused_name(problem, &first), unused_name(problem, &["w", "ζ"])];
    let mut symbolic = Symbolic {
        variables: variables[..if model.continuous { 2 } else { 1 }].to_vec(),
        order: (has_memory && !order_has_parameter).then(|| unused_name(problem, &["α", "ν"])),
        ..Symbolic::default()
    };
    let parts = parts(problem, report, has_memory);
    let order = symbolic.order.clone();
    let done = effort.within(share::LETTERS, |budget| {
        if entries().count() > MOST_ENTRIES {
            return Err(OutOfBudget);
        }
        let mut letters = Letters::new(problem, variables, order.as_deref(), budget)?;
        let in_letters = read_model(&mut letters, (problem, matrices), report, order.is_some())?;
        symbolic.opaque = letters.opaque().to_vec();
        let job = Job { model: &in_letters, letters: &letters, steps: model.steps };
        for &part in &parts {
            let share = if matches!(part, Part::Nonnegative(_)) {
                share::CONDITIONS
            } else {
                share::LETTERS
            };
            if effort.within(share, |budget| job.add(part, &mut symbolic, budget)).is_err() {
                symbolic.too_long.push(part.key());
            }
        }
        Ok(())
    });
    if done.is_err() {
        symbolic.too_long = parts.into_iter().map(Part::key).collect();
    }
    Some(symbolic)
}

fn parts(problem: &Problem, report: &Report, has_memory: bool) -> Vec<Part> {
    let model = &report.model;
    let has_constant_a = report.stability.as_ref().is_some_and(|it| it.variation.is_none());
    let has_low_order = model
        .order
        .as_ref()
        .is_none_or(|it| it.to_exact().map_or(it.to_f64() < 1.0, |it| it < Rational::ONE));
    let mut parts = Vec::new();
    parts.extend((has_constant_a && !has_memory).then_some(Part::Characteristic));
    if model.inputs == 0 {
        return parts;
    }
    parts.extend((!model.time_varying && model.order.is_none()).then_some(Part::Transfer));
    if model.continuous {
        return parts;
    }
    parts.push(Part::Transition);
    let output = (!outputs_are_states(&problem.system)).then_some(End::Output);
    let is_steered = problem.goal.as_ref().is_some_and(|goal| goal.of == problem::Of::Output);
    for end in [End::State].into_iter().chain(output.or(is_steered.then_some(End::Output))) {
        parts.extend(model.steps.map(|_| Part::Matrix(end)));
        parts.extend(
            (!model.time_varying && (has_low_order || !has_memory))
                .then_some(Part::Nonnegative(end)),
        );
    }
    parts
}

fn last_transition(steps: Option<usize>) -> usize {
    steps.unwrap_or(LAST_TRANSITION / 2).min(LAST_TRANSITION)
}

fn read_model(
    letters: &mut Letters,
    (problem, typed): (&Problem, &problem::Matrices),
    report: &Report,
    order_is_letter: bool,
) -> Result<Model, OutOfBudget> {
    let model = &report.model;
    let numbers = |matrix: Matrix| matrix.map(|entry| Formula::from(entry.clone()));
    let mut at = |k: Option<i64>| {
        let mut all = |grids: &[Grid]| {
            grids.iter().map(|it| letters.matrix(it, k)).collect::<Result<Vec<_>, _>>()
        };
        let (a, mut b) = (all(&typed.a)?, all(&typed.b)?);
        b.extend(b.is_empty().then(|| numbers(Matrix::zeros(model.states, model.inputs))));
        let c = all(typed.c.as_slice())?
            .pop()
            .unwrap_or_else(|| numbers(Matrix::identity(model.states)));
        let d = all(typed.d.as_slice())?.pop();
        Ok(Matrices {
            a,
            b,
            c,
            d: d.unwrap_or_else(|| numbers(Matrix::zeros(model.outputs, model.inputs))),
        })
    };
    let listed = model.steps.filter(|steps| steps * model.inputs <= MOST_COLUMNS);
    let count = listed.unwrap_or(last_transition(model.steps));
    let steps = match model.time_varying {
        true => {
            (model.start..).take(count).map(|k| at(Some(k))).collect::<Result<_, OutOfBudget>>()?
        }
        false => vec![at(None)?],
    };
    let order = match typed_order(problem) {
        Some(_) if order_is_letter => Some(letters.order()),
        order => order.map(|entry| letters.entry(entry, None)).transpose()?,
    };
    Ok(Model { steps, order, is_continuous: model.continuous })
}

struct Job<'a> {
    model: &'a Model,
    letters: &'a Letters<'a>,
    steps: Option<usize>,
}

fn reach(symbolic: &mut Symbolic, end: End) -> &mut SymbolicReach {
    if end == End::State { &mut symbolic.state } else { &mut symbolic.output }
        .get_or_insert_default()
}

fn within(text: String, longest: usize) -> Result<String, OutOfBudget> {
    if text.chars().count() <= longest { Ok(text) } else { Err(OutOfBudget) }
}

impl Job<'_> {
    fn add(&self, part: Part, symbolic: &mut Symbolic, budget: &Budget) -> Result<(), OutOfBudget> {
        let (model, alphabet) = (self.model, self.letters.alphabet());
        let (outputs, inputs) = model.steps[0].d.shape();
        match part {
            Part::Transition => {
                let matrices = model.transition(last_transition(self.steps), budget);
                // Writing them out costs no more than computing them did.
                let listed = matrices
                    .iter()
                    .map_while(|it| self.listed(it, LONGEST_ENTRY, &Budget::unlimited()).ok());
                symbolic.transition =
                    Some(listed.collect()).filter(|it: &Vec<_>| it.len() > 1).ok_or(OutOfBudget)?;
            }
            Part::Characteristic => {
                let found = model.characteristic(budget)?;
                let text = alphabet.collected(found.numerator(), found.denominator(), budget)?;
                symbolic.characteristic = Some(within(text, LONGEST_POLYNOMIAL)?);
            }
            Part::Transfer if outputs * inputs > MOST_TRANSFER_ENTRIES => return Err(OutOfBudget),
            Part::Transfer => {
                symbolic.transfer =
                    self.listed(&model.transfer(budget)?, LONGEST_POLYNOMIAL, budget)?
            }
            Part::Matrix(end) => {
                let steps =
                    self.steps.filter(|steps| steps * inputs <= MOST_COLUMNS).ok_or(OutOfBudget)?;
                let matrix = self.listed(
                    &model.reachability_matrix(end, steps, budget)?,
                    LONGEST_ENTRY,
                    budget,
                )?;
                reach(symbolic, end).matrix = matrix;
            }
            Part::Nonnegative(end) => {
                let mut positive = self.letters.positive.clone();
                if let Some(order) = model.order.as_ref().filter(|it| it.as_constant().is_none()) {
                    let rest = order.negated().plus(&Rational::ONE.into(), budget)?;
                    positive.extend(
                        [order, &rest].into_iter().filter_map(Formula::as_polynomial).cloned(),
                    );
                }
                if let Some(found) = core::nonnegative_reachability(model, end, &positive, budget)?
                {
                    reach(symbolic, end).nonnegative = Some(conditions(&found, alphabet, budget)?);
                }
            }
        }
        Ok(())
    }

    fn listed(
        &self,
        matrix: &Matrix<Formula>,
        longest: usize,
        budget: &Budget,
    ) -> Result<Formulas, OutOfBudget> {
        let text = |entry| within(self.letters.alphabet().formula(entry, budget)?, longest);
        (0..matrix.rows()).map(|i| matrix.row(i).iter().map(text).collect()).collect()
    }
}

fn conditions(
    found: &Conditions,
    alphabet: Alphabet,
    budget: &Budget,
) -> Result<ReachConditions, OutOfBudget> {
    if found.cases.iter().map(|case| case.any_of.len()).sum::<usize>() > MOST_ALTERNATIVES {
        return Err(OutOfBudget);
    }
    let all_of = |demands: &Vec<(usize, bool)>| {
        let mut comparisons: Vec<_> = demands
            .iter()
            .map(|&(index, is_zero)| alphabet.comparison(&found.factors[index], is_zero))
            .collect();
        comparisons.sort_by_key(|comparison| comparison.relation);
        comparisons
    };
    let case = |case: &core::Case| ReachCase {
        steps: case.steps,
        any_of: case.any_of.iter().map(all_of).collect(),
    };
    let assumed =
        found.entries.iter().map(|entry| within(alphabet.formula(entry, budget)?, LONGEST_ENTRY));
    Ok(ReachConditions {
        assumed: assumed.collect::<Result<_, _>>()?,
        cases: found.cases.iter().map(case).collect(),
        otherwise_never: found.has_never,
    })
}
