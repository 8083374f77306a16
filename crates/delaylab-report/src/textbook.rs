//! Folds with the matrices that a reader of the papers looks for, and that no verdict needs.
//!
//! They are no part of the report. Each is computed while it is written, for small systems with exact entries.

use delaylab::algebra::{Matrix, Rational};
use delaylab::system::{DiscreteSystem, End, StateSpace};
use delaylab::{Budget, Plant, textbook};
use delaylab_problem::problem::Of;
use delaylab_problem::{Checked, Model, check};

use crate::document::{Paper, Writer, boxed, series};
use crate::effort::TEXTBOOK_UNITS;
use crate::report::{Coefficients, Number, Reach};

const MOST_STACKED: usize = 16;
const MOST_STATES: usize = 6;
const MOST_ADJUGATE_STATES: usize = 4;
/// The most inputs of all steps together, and the most F(k, j).
const MOST_COLUMNS: usize = 40;
const MOST_PROPAGATORS: usize = 12;

/// The problem's values, if the fold `applies` and they are few and exact.
fn values(w: &Writer, applies: bool) -> Option<Checked> {
    let model = &w.report.model;
    let is_small = model.states * (model.state_delays + 1) <= MOST_STACKED
        && model.inputs.max(model.outputs) <= MOST_STACKED;
    (applies && is_small && w.shows_working() && w.report.rounded.is_empty())
        .then(|| check(w.problem).ok())?
}

fn discrete(checked: &Checked) -> Option<&DiscreteSystem> {
    if let Model::Discrete(system) = &checked.model { Some(system) } else { None }
}

fn constant_matrices(checked: &Checked) -> Option<StateSpace> {
    if let Model::Continuous(system) = &checked.model {
        return Some(system.matrices().clone());
    }
    discrete(checked)?.constant()
}

fn budget() -> Budget {
    Budget::new(TEXTBOOK_UNITS)
}

/// Ā and I − Ā.
pub(crate) fn stacked_system(w: &mut Writer) -> Option<()> {
    let model = &w.report.model;
    let checked = values(w, model.state_delays > 0 && model.order.is_none())?;
    let companion = textbook::companion(discrete(&checked)?.constant()?.a());
    let size = companion.rows();
    let gap =
        Matrix::from_fn(size, size, |i, j| Rational::from(u8::from(i == j)) - &companion[(i, j)]);
    w.fold(r"The stacked matrix $\bar{A}$", |w| {
        w.say(r"Stack $x(k), x(k-1), \dots$ into one state, and the delays are gone. The first rows of $\bar{A}$ are the $A_j$ side by side, and the others move each state one place down. Its characteristic polynomial is $d(z)$.");
        w.matrix(r"\bar{A}", &Number::table(&companion));
        w.matrix(r"I - \bar{A}", &Number::table(&gap));
    });
    Some(())
}

/// The adjugate behind the transfer matrix.
pub(crate) fn adjugate(w: &mut Writer) -> Option<()> {
    let model = &w.report.model;
    let checked =
        values(w, (2..=MOST_ADJUGATE_STATES).contains(&model.states) && model.order.is_none())?;
    let adjugate =
        textbook::adjugate(constant_matrices(&checked)?.a(), model.continuous, &budget()).ok()?;
    let entries = adjugate.map(|entry| match model.continuous {
        true => Coefficients::from(entry),
        false => Coefficients::Plain(Number::coefficients(&entry.coefficient(0))),
    });
    w.fold("The adjugate", |w| {
        let variable = if model.continuous {
            w.say(r"The inverse of $M = s I - \sum_j A_j w^j$ is its adjugate over its determinant.");
            "s"
        } else {
            w.say(r"With $M = z^{h+1} I - \sum_j A_j z^{h-j}$, the inverse in $T$ is $z^h$ times the adjugate of $M$, over its determinant $d(z)$.");
            "z"
        };
        w.grid(r"\text{adj } M", entries.shape(), &|w, i, j| w.polynomial(&entries[(i, j)], variable));
    });
    Some(())
}

/// Q̄RᵀW⁻¹.
pub(crate) fn steering_gain(w: &mut Writer, reach: &Reach) -> Option<()> {
    let columns = reach.matrix.first()?.len();
    let fits = columns <= MOST_COLUMNS && reach.dimension <= MOST_STATES;
    let checked = values(w, fits && reach.rank == Some(reach.dimension))?;
    let rows = reach.matrix.iter().map(|row| row.iter().map(Number::to_exact).collect());
    let matrix = Matrix::from_rows(rows.collect::<Option<_>>()?)?;
    let gain =
        textbook::steering_gain(&matrix, checked.goal?.weight.matrix(), &budget()).ok()??;
    let name = format!(r"\bar{{Q}} {}^\top W^{{-1}}", w.reach_symbol());
    w.fold(&format!("The matrix ${name}$"), |w| {
        w.say(r"Times $r$, it is the cheapest input without bounds, for any target. $\bar{Q}$ has $Q^{-1}$ on its diagonal, once for each step.");
        w.say(match gain.is_nonnegative() {
            true => r"It has no negative entry, so that input is nonnegative for every $r \ge 0$.",
            false => r"It has negative entries, in boxes. So for some $r \ge 0$ that input is not nonnegative.",
        });
        w.cite(Paper::KaczorekPositive, "equations 4.14 and 4.15");
        w.grid(&name, gain.shape(), &|w, i, j| {
            boxed(w.number(&Number::from(&gain[(i, j)])), gain[(i, j)] < Rational::ZERO)
        });
    });
    Some(())
}

/// S as a sum over the vectors of the history.
pub(crate) fn history_terms(w: &mut Writer, of: Of) -> Option<()> {
    let model = &w.report.model;
    let checked = values(w, model.states <= MOST_STATES && !w.problem.initial.is_empty())?;
    let horizon = (End::from(of), model.steps?);
    let plant = Plant::from_system(discrete(&checked)?);
    let terms = textbook::history_terms(&plant, &checked.history, horizon, &budget()).ok()?;
    let vector = |term: &textbook::HistoryTerm| {
        format!("{}({})", if term.is_input { 'u' } else { 'x' }, model.start - term.lag as i64)
    };
    let factor = |term: &textbook::HistoryTerm| {
        format!("{}_{{{}}}", if term.is_input { 'H' } else { 'G' }, term.lag)
    };
    terms.first()?;
    w.fold("$S$ term by term", |w| {
        w.say(
            "Each vector of the history adds a term of its own. Those that are zero are left out.",
        );
        w.equate(
            "S",
            &series(terms.len(), " + ", &|i| {
                format!(r"{}\,{}", factor(&terms[i]), vector(&terms[i]))
            }),
        );
        if !model.time_varying {
            let (seen, last) = if of == Of::State { ("", "N") } else { ("C ", "N-1") };
            w.show(&format!(r"G_0 = {seen}\Phi({last})"));
            for (letter, matrix, delays) in
                [('G', 'A', model.state_delays), ('H', 'B', model.input_delays)]
            {
                if delays > 0 {
                    w.show(&format!(
                        r"{letter}_j = {seen}\sum_{{i \ge j}} \Phi({last}-1+j-i) {matrix}_i"
                    ));
                }
            }
        }
        for term in &terms {
            w.say(&format!("From ${}$:", vector(term)));
            w.matrix(&factor(term), &Number::value_table(&term.matrix));
            w.vector(&format!(r"{}\,{}", factor(term), vector(term)), &Number::values(&term.value));
        }
    });
    Some(())
}

/// Klamka's F(k, j) and his matrix (29), for a system whose inputs alone are delayed or that varies in time.
pub(crate) fn input_delay_matrices(w: &mut Writer) -> Option<()> {
    let model = &w.report.model;
    let is_his_kind = model.state_delays == 0
        && model.order.is_none()
        && (model.input_delays > 0 || model.time_varying);
    let checked = values(w, is_his_kind && model.states <= MOST_STATES)?;
    let system = discrete(&checked)?;
    if let Some(steps) = model.steps.filter(|&steps| steps <= MOST_PROPAGATORS)
        && let Ok(propagators) = textbook::propagators(system, steps, &budget())
    {
        w.fold("The matrices $F(k, j)$", |w| {
            w.say(r"$F(k, j) = A(k-1) \cdots A(j)$ carries the state from the time $j$ to the time $k$, and $F(k, k) = I$. The block of $u(j)$ in $R_N$ is the sum of $F(k, j+i+1) B_i(j+i)$ over the delays $i$ with $j + i < k$.");
            w.cite(Paper::Klamka, "equations 5 and 18");
            let end = w.time(steps);
            for (matrix, back) in propagators.iter().zip(1..) {
                w.matrix(&format!("F({end}, {})", end - back), &Number::table(matrix));
            }
        });
    }
    let matrices = system.constant().filter(|it| !it.b().iter().all(Matrix::is_zero))?;
    let (matrix, rank) = textbook::krylov_blocks(&matrices, &budget()).ok()?;
    w.fold("Klamka's test for long horizons", |w| {
        w.say(r"$K$ holds $B_j, A B_j, \dots, A^{n-1} B_j$ for each $B_j$ that is not zero.");
        w.cite(Paper::Klamka, "Corollary 4, matrix 29");
        w.matrix("K", &Number::table(&matrix));
        w.say(&match rank == model.states {
            true => format!("Its rank {rank} is full. That is necessary for reachability, but not sufficient: a delayed input can cancel the direct one."),
            false => format!("Its rank is only {rank}, so no number of steps reaches every state."),
        });
    });
    Some(())
}
