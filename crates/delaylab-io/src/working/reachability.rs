//! Why every target can be reached, or cannot: Φ(k), R_N, its rank and its monomial columns.

use super::document::{Block, Column};
use super::sheet::{Layout, boxed};
use super::source::Paper;
use super::system::{input_matrix, state_model};
use super::writer::{Medium, Writer, component, series};
use crate::problem::{Of, System};
use crate::report::{self, Reach};

/// The most Φ(k) that are shown, and the most that are shown unfolded.
const MOST_TRANSITIONS: usize = 12;
const OPEN_TRANSITIONS: usize = 3;

const FREE: &str = "Reachable with inputs of any sign";
const NONNEGATIVE: &str = "Reachable with nonnegative inputs";

impl<'a> Writer<'a> {
    pub fn reach(&self, of: Of) -> Option<&'a Reach> {
        let reachability = self.report.reachability.as_ref()?;
        if of == Of::State { reachability.state.as_ref() } else { reachability.output.as_ref() }
    }

    /// R_N, with N's value if there is one.
    pub fn reach_symbol(&self) -> String {
        self.report.model.steps.map_or("R_N".to_owned(), |steps| format!("R_{{{steps}}}"))
    }

    /// R_N in blocks by time step; if `marked`, with arrows on pivots and boxes in monomial columns.
    pub fn reach_matrix(&mut self, of: Of, marked: bool) {
        let Some(reach) = self.reach(of) else { return };
        let (inputs, start) = (self.report.model.inputs.max(1), self.time(0));
        let is_at =
            |column: &report::Column, j| marked && column.step * inputs + column.input == j + 1;
        let (symbol, matrix) = (self.reach_symbol(), &reach.matrix);
        self.sheet(&Layout {
            name: &format!("${symbol}$"),
            shape: (matrix.len(), matrix.first().map_or(0, Vec::len)),
            corner: &symbol,
            is_matrix: true,
            label: &|i| component(if of == Of::State { "x" } else { "y" }, i, matrix.len()),
            column: &|j| Column {
                head: format!(
                    "{}({})",
                    component("u", j % inputs, inputs),
                    start + (j / inputs) as i64
                ),
                cells: Vec::new(),
                starts_block: j % inputs == 0,
                marked: reach.pivots.iter().any(|pivot| is_at(pivot, j)),
            },
            cell: &|w, i, j| {
                let monomial =
                    reach.monomials.iter().any(|it| is_at(it, j) && it.row == Some(i + 1));
                boxed(w.number(&matrix[i][j]), monomial)
            },
        });
        let key = if of == Of::State { "state.matrix" } else { "output.matrix" };
        self.note_missing(key, &format!("the matrix ${symbol}$"));
    }
}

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

fn transitions(w: &mut Writer) {
    let (model, listed) = (&w.report.model, &w.report.transition);
    if model.states == 0 {
        return;
    }
    let back = |j: usize| if j == 0 { "k".to_owned() } else { format!("k-{j}") };
    let sum = series(model.state_delays + 1, " + ", &|j| format!(r"A_{{{j}}} \Phi({})", back(j)));
    let memory = if model.order.is_some() { r" + \sum_{j=1}^{k+1} c_j \Phi(k+1-j)" } else { "" };
    w.say(
        "The transition matrix $\\Phi(k)$ carries the starting state $k$ steps on. It obeys the system's \
         own equation, from $\\Phi(0) = I$ and zeros before that:",
    );
    w.show(&format!(r"\Phi(k+1) = {sum}{memory}"));
    if model.order.is_some() {
        w.show(r"c_1 = \alpha, \quad c_{j+1} = c_j \frac{j - \alpha}{j + 1}");
    }
    if model.time_varying {
        w.say("Each $A_j$ is taken at the time of its step.");
    }
    let show = |w: &mut Writer, from: usize, count: usize| {
        for (k, matrix) in listed.iter().enumerate().take(count + 1).skip(from) {
            w.matrix(&format!(r"\Phi({k})"), matrix);
        }
    };
    let open = if model.states <= 6 { OPEN_TRANSITIONS } else { 0 };
    if open > 0 && listed.len() > 1 {
        w.say("For this system:");
    }
    show(w, 1, open);
    if w.medium == Medium::Screen {
        w.fold(r"More of $\Phi(k)$", &mut |w| {
            show(w, open + 1, MOST_TRANSITIONS);
            if listed.len() <= MOST_TRANSITIONS {
                w.note_missing("transition", r"the matrices $\Phi(k)$");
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

/// What the blocks of R_N are.
fn blocks(w: &mut Writer, of: Of) {
    let model = &w.report.model;
    w.say(
        "It has a block for each step, which says how the input of that step moves the end point.",
    );
    let Some(steps) = model.steps.filter(|_| model.states == 0 || !model.time_varying) else {
        return;
    };
    let seen = if of == Of::Output { "C" } else { "" };
    let block = |step: usize| {
        let age = steps - 1 - step;
        let Some(age) = age.checked_sub(usize::from(of == Of::Output)).filter(|_| model.states > 0)
        else {
            return if model.states == 0 { format!("T_{{{age}}}") } else { "D".to_owned() };
        };
        series(age.min(model.input_delays) + 1, " + ", &|j| {
            let transition = if age == j { String::new() } else { format!(r"\Phi({})", age - j) };
            format!("{seen}{transition}{}", input_matrix(j, model.input_delays))
        })
    };
    let row = match steps {
        _ if model.input_delays > 0 && steps > 2 => {
            [block(0), r"\cdots".into(), block(steps - 1)].join(" & ")
        }
        _ => series(steps, " & ", &block),
    };
    w.show(&format!(r"{} = \begin{{bmatrix}} {row} \end{{bmatrix}}", w.reach_symbol()));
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
