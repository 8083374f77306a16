//! Why every target can be reached, or cannot: the rank of R_N, and its monomial columns.

use delaylab_problem::problem::Of;

use super::conclusion::{FREE, NONNEGATIVE, conclude};
use super::continuous;
use super::keys::Reach;
use super::matrix::{blocks, transitions};
use crate::document::{
    Block, Column, Layout, Medium, Paper, Term, Writer, boxed, outputs_are_states,
};
use crate::report::Kind;
use crate::wording::count;

pub(super) fn write(w: &mut Writer) {
    let of = w.report.steered_end(w.problem);
    let Some(reach) = w.report.reach(of) else { return };
    if w.has_cases(of) {
        w.conditions_in_letters(of);
    }
    let tests = if w.report.model.continuous {
        continuous::working::introduce(w, of);
        continuous::working::tests
    } else {
        introduce(w, of);
        tests
    };
    tests(w, of, reach);
    crate::textbook::input_delay_matrices(w);
    let (other, noun) = if of == Of::State { (Of::Output, "output") } else { (Of::State, "state") };
    let Some(reach) = w.report.reach(other).filter(|_| !outputs_are_states(&w.problem.system))
    else {
        return;
    };
    let summary = format!("The same for the {noun}");
    match w.medium {
        Medium::Screen => return w.fold(&summary, |w| tests(w, other, reach)),
        Medium::Paper => w.heading(&summary),
        Medium::Terminal => w.push(Block::Text(format!("{summary}:"))),
    }
    conclude(w, &reach.free, FREE);
    if let Some(search) = &reach.nonnegative {
        conclude(w, search, NONNEGATIVE);
    }
}

fn introduce(w: &mut Writer, of: Of) {
    w.heading("From the inputs to the end point");
    w.say(&format!(
        "The end point is linear in the inputs: ${} = S + {} u$. Here $u$ stacks the inputs in the order \
         of time, and $S$ is where the history alone leads. Reachability starts from rest, so $S = 0$.",
        w.end(of),
        w.reach_symbol(),
    ));
    transitions(w);
    w.transitions_in_letters();
}

fn tests(w: &mut Writer, of: Of, reach: &Reach) {
    w.heading("The reachability matrix");
    blocks(w, of);
    w.reach_matrix(of, true);
    if !reach.matrix.is_empty() && !reach.pivots.is_empty() {
        let boxes = " A box is the one positive entry of a monomial column.";
        let boxes = if reach.monomials.is_empty() { "" } else { boxes };
        w.say(&format!("Arrows mark independent columns, as many as the rank.{boxes}"));
    }
    w.reach_matrix_in_letters(of);
    rank_test(w, of, reach);
    conclude(w, &reach.free, FREE);
    if let Some(search) = &reach.nonnegative {
        monomial_test(w, of, reach);
        conclude(w, search, NONNEGATIVE);
    }
    if of != w.report.steered_end(w.problem) || !w.has_cases(of) {
        w.conditions_in_letters(of);
    }
    by_steps(w, reach);
    w.fold("Quick necessary conditions", |w| {
        for condition in &reach.conditions {
            let claim = if condition.holds { "Met" } else { "Not met" };
            w.finding(condition.holds.into(), claim, &condition.statement, None);
            w.push(Block::Source(condition.source.clone()));
        }
    });
    super::controllability::write(w, reach);
}

fn rank_test(w: &mut Writer, of: Of, reach: &Reach) {
    let (model, rows, symbol) = (&w.report.model, reach.dimension, w.reach_symbol());
    w.heading_on("Inputs of any sign: the rank", Term::Rank);
    w.say(&format!(
        "The reachable points are the combinations of the columns of $R_N$, so every target is reachable \
         in $N$ steps exactly when its rank is full, here {rows}."
    ));
    if model.states > 0 && (model.time_varying || model.input_delays > 0) {
        w.cite(Paper::Klamka, "Theorem 1 and Corollary 1");
    } else if of == Of::State && model.order.is_none() {
        w.cite(Paper::Buslowicz, "Theorem 1");
    } else {
        w.cite(Paper::Buslowicz, "Theorem 1, applied to this matrix");
    }
    if let Some((rank, steps)) = reach.rank.zip(model.steps) {
        let claim = format!("Rank {rank} of {rows} in {}", count(steps, "step"));
        w.finding((rank == rows).into(), &claim, "", None);
    }
    if !reach.free.direction.is_empty() {
        w.say(r"No input ever moves the end point along this $v$, because $v^\top R_N = 0$ for every $N$:");
        w.vector("v", &reach.free.direction);
    } else if !reach.unreachable_direction.is_empty() {
        w.say(&format!(
            r"No input moves the end point along this $v$, because $v^\top {symbol} = 0$:"
        ));
        w.vector("v", &reach.unreachable_direction);
    }
    if let Some(steps) = reach.lost_at {
        w.say(&format!(
            "The matrices change with time, and the full rank is lost again at $N = {steps}$."
        ));
    }
    if !reach.gramian.is_empty() && (model.time_varying || model.input_delays > 0) {
        w.say("The Gramian has the same rank:");
        w.matrix("W", &reach.gramian);
    }
}

fn monomial_test(w: &mut Writer, of: Of, reach: &Reach) {
    w.heading_on("Nonnegative inputs: monomial columns", Term::Monomial);
    w.say(
        "Nonnegative inputs can add columns but never subtract them. To raise one coordinate alone takes \
         a monomial column, whose only positive entry is in that row. So every nonnegative target is \
         reachable in $N$ steps exactly when each row of $R_N$ has such a column.",
    );
    let (paper, theorem) = match (w.report.model.kind(), of) {
        (Kind::Transfer, _) => (Paper::KaczorekOutput, "Theorem 4"),
        (Kind::Impulse, _) => (Paper::KaczorekOutput, "Theorem 5"),
        (_, Of::State) => (Paper::KaczorekPositive, "Theorem 4.2"),
        (_, Of::Output) if w.report.model.order.is_some() => (Paper::Kociszewski, "Theorem 5"),
        (_, Of::Output) => (Paper::KaczorekOutput, "Theorem 2"),
    };
    w.cite(paper, theorem);
    let Some(&covered) = w.report.model.steps.and_then(|steps| reach.covered.get(steps - 1)) else {
        return;
    };
    let lacking: Vec<_> = (1..=reach.dimension)
        .filter(|&row| reach.monomials.iter().all(|column| column.row != Some(row)))
        .map(|row| row.to_string())
        .collect();
    let outcome = match lacking.as_slice() {
        _ if covered == reach.dimension => "every row has one".to_owned(),
        _ if covered + lacking.len() != reach.dimension => return,
        [row] => format!("row {row} has none"),
        rows => format!("rows {} have none", rows.join(", ")),
    };
    w.say(&format!("In ${}$, {outcome}.", w.reach_symbol()));
}

fn by_steps(w: &mut Writer, reach: &Reach) {
    let rows = [(r"\text{rank}", &reach.ranks), (r"\text{rows with a monomial}", &reach.covered)];
    let rows: Vec<_> = rows.into_iter().filter(|(_, counts)| !counts.is_empty()).collect();
    let Some(steps) = rows.iter().map(|(_, counts)| counts.len()).max() else { return };
    let full = reach.dimension;
    w.say(&match rows.iter().any(|(_, counts)| counts.contains(&full)) {
        true => format!("Step by step, with a box where the count first reaches {full}:"),
        false => format!("Step by step, the count stays below {full}:"),
    });
    w.sheet(&Layout {
        name: "The counts by step",
        shape: (rows.len(), steps),
        corner: "N",
        is_matrix: false,
        label: &|i| rows[i].0.to_owned(),
        column: &|j| Column { starts_block: j == 0, ..Column::headed((j + 1).to_string()) },
        cell: &|_, i, j| {
            let counts = rows[i].1;
            let first_full = counts.iter().position(|&count| count == reach.dimension);
            boxed(counts.get(j).map(usize::to_string).unwrap_or_default(), first_full == Some(j))
        },
    });
}
