//! Why this input costs least, or why there is none.

use delaylab::algebra::Rational;

use super::numbers::equation;
use super::source::Paper;
use super::writer::{Medium, Writer};
use crate::problem::Of;
use crate::report::{Accuracy, Nearest, Number, Reach, Separation, Steering, Table, Trajectory};

pub(super) fn write(w: &mut Writer) {
    let Some(steering) = &w.report.steering else { return };
    let blank = Reach::default();
    let reach = w.reach(steering.of).unwrap_or(&blank);
    w.verdict("Target reached", steering.verdict, &steering.reason);
    task(w, steering, reach);
    if let Some(energy) = &steering.energy {
        if steering.min.is_some() || steering.max.is_some() {
            bounded_optimum(w, steering, reach);
        } else {
            free_optimum(w, steering, reach);
        }
        w.say("Its energy is:");
        let weight = if is_weighted(w) { "Q " } else { "" };
        w.equate(&format!(r"E = \sum_k u(k)^\top {weight}u(k)"), &w.number(energy));
        w.heading("The check by simulation");
        w.say(&format!(
            "Fed into the system step by step, this input gives the target as ${}$, in boxes.",
            w.end(steering.of)
        ));
        motion(w, steering.of, [&steering.inputs, &steering.states, &steering.outputs]);
        accuracy(w, steering.accuracy.as_ref());
    }
    closed_formula(w, steering);
    if let Some(trajectory) = &steering.monomial_input {
        monomial_input(w, trajectory);
    }
    if let Some(separation) = &steering.separation {
        separating_direction(w, separation);
    }
    if let Some(nearest) = &steering.nearest {
        nearest_point(w, steering.of, nearest);
    }
    if let Some(search) = &steering.fewest_steps {
        w.finding("Reached in another number of steps", search.verdict, &search.reason);
    }
}

fn is_weighted(w: &Writer) -> bool {
    w.problem.goal.as_ref().is_some_and(|goal| goal.weight.is_some())
}

fn task(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let (symbol, end) = (w.reach_symbol(), w.end(steering.of));
    let bounds = match (&steering.min, &steering.max) {
        (None, None) => "inputs".to_owned(),
        (Some(min), None) => format!(r"inputs $u \ge {}$", w.number(min)),
        (None, Some(max)) => format!(r"inputs $u \le {}$", w.number(max)),
        (Some(min), Some(max)) => {
            format!(r"inputs ${} \le u \le {}$", w.number(min), w.number(max))
        }
    };
    w.heading("The task");
    w.say(&format!(
        "The end point is ${end} = S + {symbol} u$, where $S$ is the part that the history brings. So \
         the inputs have to supply $r = \\text{{target}} - S$. Of all {bounds} with ${symbol} u = r$, we \
         want the one of least energy."
    ));
    w.vector(r"\text{target}", &steering.target);
    w.vector("S", &reach.free_end);
    let pairs = steering.target.iter().zip(&reach.free_end);
    let rest = pairs.map(|(t, s)| Some(Number::from(&(t.to_exact()? - s.to_exact()?))));
    w.vector("r", &rest.collect::<Option<Vec<_>>>().unwrap_or_default());
    if let Some(weight) = w.problem.goal.as_ref().and_then(|goal| goal.weight.as_ref()) {
        w.typed("Q", weight, None, &|_, _| false);
    }
    // On paper it stands just above, under reachability.
    if w.medium == Medium::Screen {
        w.reach_matrix(steering.of, false);
    }
}

fn free_optimum(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let symbol = w.reach_symbol();
    let weight = if is_weighted(w) { r"\bar{Q} " } else { "" };
    w.heading("The input of least energy");
    w.say(&format!(
        "Any part of an input that ${symbol}$ maps to zero costs energy and moves nothing. The optimum \
         has no such part, so it is $u = {weight}{symbol}^\\top \\lambda$, where $\\lambda$ solves \
         $W \\lambda = r$ with the Gramian $W = {symbol} {weight}{symbol}^\\top$. The energy is then \
         $\\lambda^\\top r$."
    ));
    if is_weighted(w) {
        w.say(r"Here $\bar{Q}$ has $Q^{-1}$ on its diagonal, once for each step.");
        w.cite(Paper::KaczorekPositive, "equations 4.12 to 4.14 and Theorem 4.5");
    } else {
        w.cite(Paper::Buslowicz, "Theorems 2 and 3");
    }
    w.matrix("W", &reach.gramian);
    w.vector(r"\lambda", &steering.multiplier);
    w.note_missing("gramian", "the Gramian $W$");
    if reach.rank.is_some_and(|rank| rank < reach.dimension) {
        w.say(
            "$W$ has no inverse, since the rank is not full. But $r$ is a combination of its columns, and \
             every solution $\\lambda$ gives the same input.",
        );
    }
    w.say("The input is:");
    inputs(w, &steering.inputs);
}

/// u(0), u(1), … side by side, or as a table if there are many.
fn inputs(w: &mut Writer, inputs: &Table) {
    if inputs.len() > 12 {
        return w.timetable("The input", &[("u", inputs)], &|_, _, _| false);
    }
    for (step, input) in inputs.iter().enumerate() {
        w.vector(&format!("u({})", w.time(step)), input);
    }
}

/// R_Nᵀλ step by step, when both are listed exactly.
fn pull(reach: &Reach, multiplier: &[Number], inputs: usize) -> Option<Table> {
    let multiplier: Vec<_> = multiplier.iter().map(Number::to_exact).collect::<Option<_>>()?;
    let columns = reach.matrix.first().filter(|_| !multiplier.is_empty())?.len();
    let entry = |j: usize| {
        let mut sum = Rational::ZERO;
        for (row, factor) in reach.matrix.iter().zip(&multiplier) {
            sum += row[j].to_exact()? * factor;
        }
        Some(Number::from(&sum))
    };
    let small = columns * multiplier.len() <= 2000;
    let entries: Vec<_> = small.then(|| (0..columns).map(entry).collect::<Option<_>>())??;
    Some(entries.chunks(inputs.max(1)).map(<[_]>::to_vec).collect())
}

fn bounded_optimum(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let condition = if is_weighted(w) {
        "each entry of $Q u(k) - p(k)$ is zero where the input is between its bounds, not negative at the \
         lower bound and not positive at the upper"
    } else {
        "$u$ is $p$ cut off at the bounds"
    };
    w.heading("The input of least energy within the bounds");
    w.say(&format!(
        "An allowed input that reaches the target is the optimum exactly when there is a $\\lambda$ such \
         that, with $p = {}^\\top \\lambda$, {condition}. These are the Karush–Kuhn–Tucker conditions, \
         which are enough because the energy is convex.",
        w.reach_symbol()
    ));
    w.vector(r"\lambda", &steering.multiplier);
    let bounds = [&steering.min, &steering.max];
    let exact = steering.accuracy.is_none();
    let at_bound = |value: &Number| {
        let same =
            |bound: &Number| if exact { bound == value } else { bound.to_f64() == value.to_f64() };
        bounds.into_iter().flatten().any(same)
    };
    w.say(&match steering.inputs.iter().flatten().filter(|value| at_bound(value)).count() {
        0 => "No input is at a bound.".to_owned(),
        1 => "One value is at a bound, in a box.".to_owned(),
        count => format!("{count} values are at a bound, in boxes."),
    });
    let pull = pull(reach, &steering.multiplier, w.report.model.inputs).unwrap_or_default();
    w.timetable("The input", &[("u", &steering.inputs), ("p", &pull)], &|signal, _, value| {
        signal == 0 && at_bound(value)
    });
}

/// Inputs, states and outputs over time, with the end point in boxes.
fn motion(w: &mut Writer, of: Of, [inputs, states, outputs]: [&Table; 3]) {
    let outputs = if of == Of::Output { outputs.as_slice() } else { &[] };
    let end = if of == Of::State { (1, states.len()) } else { (2, outputs.len()) };
    let signals = [("u", inputs.as_slice()), ("x", states), ("y", outputs)];
    w.timetable("The motion", &signals, &|signal, step, _| (signal, step + 1) == end);
}

fn accuracy(w: &mut Writer, accuracy: Option<&Accuracy>) {
    let Some(accuracy) = accuracy else { return };
    let origin = match accuracy.rounded_from_exact {
        true => "the exact optimum, rounded",
        false => "computed in floating point",
    };
    let residual = equation(r"\text{residual}", &w.number(&Number::Approximate(accuracy.residual)));
    w.say(&format!(
        "These inputs are {origin}. With the {} digits that the report lists, they reach the point \
         approximately: ${residual}$.",
        accuracy.digits
    ));
}

fn closed_formula(w: &mut Writer, steering: &Steering) {
    let Some(formula) = &steering.closed_formula else { return };
    w.heading("Would the closed formula have done?");
    w.say(
        "The papers use $u = \\bar{Q} R_N^\\top W^{-1} r$, the optimum for inputs of any sign, with \
         $W = R_N \\bar{Q} R_N^\\top$ and $Q^{-1}$ down the diagonal of $\\bar{Q}$. It is nonnegative for \
         every nonnegative $r$ exactly when $\\bar{Q} R_N^\\top W^{-1}$ has no negative entry.",
    );
    w.cite(Paper::KaczorekPositive, "equations 4.14 and 4.15");
    if let Some(reach) = w.reach(steering.of) {
        w.matrix("W", &reach.gramian);
    }
    w.finding("It keeps to the bounds", formula.suffices, &formula.reason);
    if let Some(energy) = formula.energy.as_ref().filter(|_| !formula.inputs.is_empty()) {
        let beyond = |value: &Number| {
            steering.min.as_ref().is_some_and(|min| value.to_f64() < min.to_f64())
                || steering.max.as_ref().is_some_and(|max| value.to_f64() > max.to_f64())
        };
        w.fold("The formula's input", &mut |w| {
            let energy = equation("E", &w.number(energy));
            w.say(&format!("Its energy is ${energy}$. The values in boxes break a bound."));
            w.timetable("The values", &[("u", &formula.inputs)], &|_, _, value| beyond(value));
        });
    }
}

fn monomial_input(w: &mut Writer, trajectory: &Trajectory) {
    w.heading("The input on monomial columns alone");
    w.say(&format!(
        "One monomial column for each row supplies each entry of $r$ separately, and all other inputs \
         stay zero. That is simpler, and never cheaper: ${}$.",
        equation("E", &w.number(&trajectory.energy))
    ));
    w.cite(Paper::KaczorekOutput, "equation 34");
    inputs(w, &trajectory.inputs);
}

fn separating_direction(w: &mut Writer, separation: &Separation) {
    w.heading("The proof that it cannot be reached");
    w.say(
        "The reachable points form a convex set. A target outside it is cut off by a plane (Farkas's \
         lemma): measured along the direction $v$, it lies beyond every point that an allowed input gives.",
    );
    w.vector("v", &separation.direction);
    w.show(&format!(r"v^\top \text{{end}} \le {}", w.number(&separation.reachable)));
    w.equate(r"v^\top \text{target}", &w.number(&separation.target));
}

fn nearest_point(w: &mut Writer, of: Of, nearest: &Nearest) {
    let trajectory = &nearest.trajectory;
    w.heading("The nearest reachable point");
    w.vector(&w.end(of), &nearest.point);
    w.equate(r"\text{distance}", &w.number(&nearest.distance));
    w.equate("E", &w.number(&trajectory.energy));
    w.say("The input of least energy that leads there, with the end point in boxes:");
    motion(w, of, [&trajectory.inputs, &trajectory.states, &trajectory.outputs]);
    accuracy(w, trajectory.accuracy.as_ref());
}
