//! The transition matrices Φ(k), and the reachability matrix R_N that is made of them.

use delaylab_problem::problem::Of;

use super::keys;
use crate::document::{Column, Layout, Medium, Writer, boxed, component, series};

/// The most Φ(k) that are shown, and the most that are shown unfolded.
const MOST_TRANSITIONS: usize = 12;
const OPEN_TRANSITIONS: usize = 3;

impl Writer<'_> {
    /// R_N, with N's value if there is one.
    pub fn reach_symbol(&self) -> String {
        self.report.model.steps.map_or("R_N".to_owned(), |steps| format!("R_{{{steps}}}"))
    }

    /// R_N in blocks by time step; if `marked`, with arrows on pivots and boxes in monomial columns.
    pub fn reach_matrix(&mut self, of: Of, marked: bool) {
        let Some(reach) = self.report.reach(of) else { return };
        let (inputs, start) = (self.report.model.inputs.max(1), self.time(0));
        let is_at =
            |column: &keys::Column, j| marked && column.step * inputs + column.input == j + 1;
        let (symbol, matrix) = (self.reach_symbol(), &reach.matrix);
        let shape = (matrix.len(), matrix.first().map_or(0, Vec::len));
        self.heat_map(&symbol, shape, &|_, i, j| Some(matrix[i][j].to_f64()));
        self.sheet(&Layout {
            name: &format!("${symbol}$"),
            shape,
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

pub(super) fn transitions(w: &mut Writer) {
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
        w.fold(r"More of $\Phi(k)$", |w| {
            show(w, open + 1, MOST_TRANSITIONS);
            if listed.len() <= MOST_TRANSITIONS {
                w.note_missing("transition", r"the matrices $\Phi(k)$");
            }
        });
    }
}

/// What the blocks of R_N are.
pub(super) fn blocks(w: &mut Writer, of: Of) {
    let model = &w.report.model;
    w.say(
        "It has a block for each step, which says how the input of that step moves the end point.",
    );
    if model.states == 0 {
        w.say("$T_k$ is the impulse response: the output $k$ steps after a unit pulse.");
    }
    if model.steps.is_none() {
        w.say("The problem has no goal, and so no $N$ for which to list it.");
    }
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
            format!("{seen}{transition}B_{{{j}}}")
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
