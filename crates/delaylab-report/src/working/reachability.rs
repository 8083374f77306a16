//! Why every target can be reached, or cannot: the rank of R_N, and its monomial columns.

use super::document::{Block, Column};
use super::reach_matrix::{blocks, transitions};
use super::sheet::{Layout, boxed};
use super::source::Paper;
use super::system::state_model;
use super::writer::{Medium, Writer};
use crate::problem::{Of, System};
use crate::report::Reach;

const FREE: &str = "Reachable with inputs of any sign";
const NONNEGATIVE: &str = "Reachable with nonnegative inputs";

pub(super) fn write(w: &mut Writer) {
    let model = state_model(&w.problem.system);
    let asked = w.problem.goal.as_ref().map_or(Of::State, |goal| goal.of);
    let of = if model.is_some() { asked } else { Of::Output };
    let Some(reach) = w.reach(of) else { return };
    w.heading("From the inputs to the end point");
    w.say(&format!(
        "The end point is linear in the inputs: ${} = S + {} u$. Here $u$ stacks the inputs in the order \
         of time, and $S$ is where the history alone leads. Reachability starts from rest, so $S = 0$.",
        w.end(of),
        w.reach_symbol(),
    ));
    transitions(w);
    tests(w, of, reach);
    let (other, summary) = match of {
        Of::State => (Of::Output, "The same for the output"),
        Of::Output => (Of::State, "The same for the state"),
    };
    if let Some(reach) = w.reach(other)
        && model.is_some_and(|model| model.c.is_some() || model.d.is_some())
    {
        w.fold(summary, &mut |w| match w.medium {
            Medium::Screen => tests(w, other, reach),
            Medium::Paper => {
                w.finding(FREE, reach.free.verdict, &reach.free.reason);
                if let Some(search) = &reach.nonnegative {
                    w.finding(NONNEGATIVE, search.verdict, &search.reason);
                }
            }
        });
    }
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
    rank_test(w, of, reach);
    w.finding(FREE, reach.free.verdict, &reach.free.reason);
    if let Some(search) = &reach.nonnegative {
        monomial_test(w, of, reach);
        w.finding(NONNEGATIVE, search.verdict, &search.reason);
    }
    by_steps(w, reach);
    if !reach.conditions.is_empty() {
        w.heading("Quick necessary conditions");
    }
    for condition in &reach.conditions {
        w.finding("Condition met", condition.holds.into(), &condition.statement);
        w.push(Block::Source(condition.source.clone()));
    }
    from_any_start(w, reach);
}

fn rank_test(w: &mut Writer, of: Of, reach: &Reach) {
    let (model, rows, symbol) = (&w.report.model, reach.dimension, w.reach_symbol());
    w.heading("Inputs of any sign: the rank");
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
    if let Some(rank) = reach.rank {
        let short = if rank < rows { format!(" < {rows}") } else { String::new() };
        w.show(&format!(r"\operatorname{{rank}} {symbol} = {rank}{short}"));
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
    w.heading("Nonnegative inputs: monomial columns");
    w.say(
        "Nonnegative inputs can add columns but never subtract them. To raise one coordinate alone takes \
         a monomial column, whose only positive entry is in that row. So every nonnegative target is \
         reachable in $N$ steps exactly when each row of $R_N$ has such a column.",
    );
    match &w.problem.system {
        System::Transfer(_) => w.cite(Paper::KaczorekOutput, "Theorem 4"),
        System::Impulse(_) => w.cite(Paper::KaczorekOutput, "Theorem 5"),
        _ if of == Of::State => w.cite(Paper::KaczorekPositive, "Theorem 4.2"),
        _ if w.report.model.order.is_some() => w.cite(Paper::Kociszewski, "Theorem 5"),
        _ => w.cite(Paper::KaczorekOutput, "Theorem 2"),
    }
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
    w.say(&format!("Step by step, with a box where the count first reaches {}:", reach.dimension));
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

fn from_any_start(w: &mut Writer, reach: &Reach) {
    let Some(to_zero) = reach.to_zero else { return };
    w.heading("From any start");
    w.say(
        "To come to zero, the inputs must cancel every $S$ that a history can cause. Free inputs can when \
         each $S$ is a combination of the columns of $R_N$. Nonnegative inputs in a positive system cancel \
         nothing, so there $S$ must vanish by itself. Any target from any start takes that and \
         reachability, at the same $N$.",
    );
    w.cite(Paper::Kociszewski, "Theorems 8 and 9, for positive systems");
    w.finding("Controllable to zero", to_zero, reach.to_zero_reason.as_deref().unwrap_or(""));
    if let Some(verdict) = reach.from_any_start {
        let reason = reach.from_any_start_reason.as_deref().unwrap_or("");
        w.finding("Controllable from any start", verdict, reason);
    }
}
