//! Why every target can be reached in continuous time, or cannot: the rank of the determining equation.

use delaylab_problem::problem::Of;

use crate::continuous::at_time;
use crate::document::{Column, Layout, Paper, Term, Writer, boxed};
use crate::reachability::conclusion::{FREE, NONNEGATIVE, conclude};
use crate::reachability::keys::Reach;

/// The most intervals in the table of ranks.
const MOST_INTERVALS: usize = 12;

pub(crate) fn introduce(w: &mut Writer, of: Of) {
    w.heading("From the input to the end point");
    if w.report.model.states == 0 {
        return w.say(
            r"From rest, the output at the horizon $T$ is $y(T) = \int_0^T K(T - t)\,u(t)\,dt + D\,u(T)$, where $K$ is the impulse response and $D$ the limit of the transfer function for large $s$. The matrices below are those of its observer form.",
        );
    }
    let output = if of == Of::Output { r" The output is $y(T) = C\,x(T) + D\,u(T)$." } else { "" };
    w.say(&format!(
        r"The end point is linear in the input: $x(T) = S + \int_0^T K(T - t)\,u(t)\,dt$. Here $K$ is the state's response to an impulse, and $S$ is where the history alone leads. Reachability starts from rest, so $S = 0$.{output}"
    ));
}

pub(crate) fn tests(w: &mut Writer, of: Of, reach: &Reach) {
    if !reach.ranks.is_empty() {
        determining_equation(w, of, reach);
        rank_test(w, of, reach);
    }
    conclude(w, &reach.free, FREE);
    if let Some(search) = &reach.nonnegative {
        w.heading_on("Nonnegative inputs: who is reached first", Term::Monomial);
        w.say(
            "In a positive system an input's effect on a coordinate is zero until the shortest chain of delays \
             has passed, and positive ever after. To raise one coordinate alone takes an input that arrives there \
             strictly before it arrives anywhere else. Every nonnegative target is reachable exactly when each \
             coordinate has such an input.",
        );
        conclude(w, search, NONNEGATIVE);
    }
    by_time(w, reach);
}

/// Whether some delay acts, as far as the report shows.
fn has_delays(w: &Writer, reach: &Reach) -> bool {
    let model = &w.report.model;
    model.states == 0
        || model.state_delays + model.input_delays > 0
        || reach.ranks.first() != reach.ranks.last()
}

fn determining_equation(w: &mut Writer, of: Of, reach: &Reach) {
    w.heading_on("The determining equation", Term::Determining);
    let is_delayed = has_delays(w, reach);
    if is_delayed {
        w.say(r"Each multiple of $\tau$ starts a new power series in the impulse response:");
        let readout = if w.report.model.states == 0 { "C " } else { "" };
        w.show(&format!(
            r"K(t) = \sum_{{j\tau < t}} \sum_k {readout}Q_k(j) \frac{{(t - j\tau)^k}}{{k!}}"
        ));
        w.say("Its coefficients follow from the state equation, and are zero for $j < 0$:");
        w.show("Q_0(j) = B_j");
        w.show(r"Q_{k+1}(j) = \sum_i A_i\,Q_k(j - i)");
        w.cite(Paper::GabasovKirillova, "the determining equation");
    } else {
        w.say(r"Without delays $K(t) = e^{At} B$, whose Taylor coefficients are Kalman's matrices $Q_k = A^k B$.");
    }
    if reach.determining.is_empty() {
        return;
    }
    w.say(
        "These are the first that are not zero. A column in boxes is independent of all before it.",
    );
    let readout = if of == Of::Output { "C " } else { "" };
    for term in &reach.determining {
        let delay = if is_delayed { format!("({})", term.j) } else { String::new() };
        let shape = (term.matrix.len(), term.matrix.first().map_or(0, Vec::len));
        w.grid(&format!("{readout}Q_{{{}}}{delay}", term.k), shape, &|w, i, j| {
            boxed(w.number(&term.matrix[i][j]), term.independent.contains(&(j + 1)))
        });
    }
}

fn rank_test(w: &mut Writer, of: Of, reach: &Reach) {
    let (rows, is_delayed) = (reach.dimension, has_delays(w, reach));
    let (matrices, acting) =
        if is_delayed { ("Q_k(j)", r" with $j\tau < T$") } else { ("Q_k", "") };
    let (readout, direct) = if of == Of::Output { ("C ", " and of $D$") } else { ("", "") };
    w.heading_on("Inputs of any sign: the rank", Term::Determining);
    w.say(&format!(
        "Different powers are independent functions of time, so the reachable points are the combinations of the \
         columns of the ${readout}{matrices}${acting}{direct}. By the Cayley–Hamilton theorem $k < n$ is enough. \
         Every target is reachable exactly when their rank is full, here {rows}."
    ));
    if let Some((rank, time)) = reach.rank.zip(w.report.model.time.as_ref()) {
        w.finding(
            (rank == rows).into(),
            &format!("Rank {rank} of {rows} at {}", at_time(time)),
            "",
            None,
        );
    }
    if !reach.free.direction.is_empty() {
        w.say("No input ever moves the end point along this $v$, which is orthogonal to all those columns:");
        w.vector("v", &reach.free.direction);
    } else if !reach.unreachable_direction.is_empty() {
        w.say("By this time no input moves the end point along this $v$, which is orthogonal to the columns so far:");
        w.vector("v", &reach.unreachable_direction);
    }
}

fn by_time(w: &mut Writer, reach: &Reach) {
    let rows = [(r"\text{rank}", &reach.ranks), (r"\text{raised alone}", &reach.covered)];
    let rows: Vec<_> = rows.into_iter().filter(|(_, counts)| !counts.is_empty()).collect();
    let rises = |j: &usize| {
        *j == 0 || rows.iter().any(|(_, it)| it.get(*j).is_some_and(|now| *now != it[j - 1]))
    };
    let changes: Vec<usize> = (0..reach.ranks.len()).filter(rises).take(MOST_INTERVALS).collect();
    if changes.len() < 2 {
        return;
    }
    w.say(&format!(
        "The count changes only at these horizons. A box marks the full {}:",
        reach.dimension
    ));
    let head = |j: usize| match j {
        0 => "T > 0".to_owned(),
        1 => r"T > \tau".to_owned(),
        _ => format!(r"T > {j}\tau"),
    };
    w.sheet(&Layout {
        name: "The counts by horizon",
        shape: (rows.len(), changes.len()),
        corner: "",
        is_matrix: false,
        label: &|i| rows[i].0.to_owned(),
        column: &|at| Column { starts_block: at == 0, ..Column::headed(head(changes[at])) },
        cell: &|_, i, at| {
            let count = rows[i].1.get(changes[at]);
            boxed(count.map(usize::to_string).unwrap_or_default(), count == Some(&reach.dimension))
        },
    });
}
