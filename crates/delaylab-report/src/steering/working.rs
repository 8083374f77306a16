//! Why this input costs least, or why there is none.

use std::slice;

use delaylab::algebra::Rational;
use delaylab_problem::problem::Of;

use super::answer::offer_steps;
use super::keys::{Accuracy, Nearest, Separation, Steering, Trajectory};
use super::miss;
use super::motion::{Cause, Motion};
use super::task::{allowed_inputs, is_weighted};
use crate::document::{
    Medium, Paper, Signal, Term, Writer, equation, numerals, outputs_are_states,
};
use crate::report::{Number, Reach, Search, Table, Verdict};

pub(super) fn write(w: &mut Writer) {
    if w.report.model.continuous {
        return super::continuous::working::write(w);
    }
    if let Some(steering) = &w.report.steering {
        to_the_target(w, steering);
    } else if w.medium == Medium::Screen {
        w.say("Give a target, and the cheapest input that reaches it shows here.");
    }
    // A terminal has no plots.
    if let Some(motion) = w.report.steered_motion().filter(|_| w.medium == Medium::Terminal) {
        let inputs = if motion.cause == Cause::History { &[][..] } else { motion.inputs };
        let outputs = if outputs_are_states(&w.problem.system) { &[][..] } else { motion.outputs };
        let signals = [('u', inputs), ('x', motion.states), ('y', outputs)];
        w.signals(motion.cause.caption(), &signals.map(|(letter, it)| Signal::new(letter, it)));
    }
    if let Some(stopped) = w.report.steered_motion().and_then(|motion| motion.stopped) {
        w.text(stopped);
    }
    w.note_missing("free_response", "the motion without input");
}

fn to_the_target(w: &mut Writer, steering: &Steering) {
    let blank = Reach::default();
    let reach = w.report.reach(steering.of).unwrap_or(&blank);
    let motion = Motion::of(Some(steering), None);
    if let Some((energy, motion)) = steering.energy.as_ref().zip(motion.as_ref()) {
        input(w, motion, energy, steering.accuracy.as_ref());
    }
    if let Some(nearest) = &steering.nearest {
        nearest_point(w, steering, nearest, motion.as_ref());
    }
    if let Some(search) = &steering.fewest_steps {
        fewest_steps(w, steering, search);
    }
    task(w, steering, reach);
    crate::textbook::history_terms(w, steering.of);
    if steering.energy.is_some() {
        if steering.min.is_some() || steering.max.is_some() || !steering.bounds.is_empty() {
            bounded_optimum(w, steering, reach);
        } else {
            free_optimum(w, steering, reach);
        }
    }
    if let Some(separation) = &steering.separation {
        separating_direction(w, separation);
    }
    if let Some(motion) = &motion {
        simulation(w, steering.of, motion);
    }
    closed_formula(w, steering);
    crate::textbook::steering_gain(w, reach);
    if let Some(trajectory) = &steering.monomial_input {
        monomial_input(w, steering, trajectory);
    }
}

/// The input under its name, with its energy.
fn input(w: &mut Writer, motion: &Motion, energy: &Number, found: Option<&Accuracy>) {
    w.heading(motion.cause.caption());
    if w.shows_working() {
        w.signals(motion.cause.caption(), &[Signal::new('u', motion.inputs)]);
    }
    let weight = if is_weighted(w) { "Q " } else { "" };
    w.result("Energy", &format!(r"E = \sum_k u(k)^\top {weight}u(k)"), slice::from_ref(energy));
    if let Some(found) = found {
        accuracy(w, found);
    }
}

fn fewest_steps(w: &mut Writer, steering: &Steering, search: &Search) {
    let needed = match (search.steps, search.at_most) {
        (Some(steps), _) => steps.to_string(),
        (_, Some(steps)) => format!("at most {steps}"),
        _ => search.verdict.choose("some", "none are enough", "undecided").to_owned(),
    };
    let claim = format!("Steps that this target needs: {needed}");
    w.finding(search.verdict, &claim, &search.reason, Term::Steps);
    w.vector(r"\text{normal of the plane}", &search.direction);
    offer_steps(w, steering);
}

fn task(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let (symbol, end) = (w.reach_symbol(), w.end(steering.of));
    let bounds = allowed_inputs(w, steering);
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
        w.fold(&format!("The matrix ${symbol}$"), |w| w.reach_matrix(steering.of, false));
    }
}

fn free_optimum(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let symbol = w.reach_symbol();
    let weight = if is_weighted(w) { r"\bar{Q} " } else { "" };
    w.heading("What makes an input the cheapest");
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
}

/// p = R_Nᵀλ step by step, when both are listed exactly.
fn switching_function(reach: &Reach, multiplier: &[Number], inputs: usize) -> Option<Table> {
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
    w.heading("What makes an input the cheapest within the bounds");
    w.say(&format!(
        "An allowed input that reaches the target is the optimum exactly when there is a $\\lambda$ such \
         that, with $p = {}^\\top \\lambda$, {condition}. These are the Karush–Kuhn–Tucker conditions, \
         which are enough because the energy is convex.",
        w.reach_symbol()
    ));
    w.vector(r"\lambda", &steering.multiplier);

    let exact = steering.accuracy.is_none();
    let at_bound = |input: usize, value: &Number| {
        let same =
            |bound: &Number| if exact { bound == value } else { bound.to_f64() == value.to_f64() };
        steering.bounds_of(input).into_iter().flatten().any(same)
    };
    let values = steering.inputs.iter().flat_map(|row| row.iter().enumerate());
    w.say(&match values.filter(|(input, value)| at_bound(*input, value)).count() {
        0 => "No input is at a bound.".to_owned(),
        1 => "One value is at a bound, in a box.".to_owned(),
        count => format!("{count} values are at a bound, in boxes."),
    });
    let inputs = w.report.model.inputs;
    let p = switching_function(reach, &steering.multiplier, inputs).unwrap_or_default();
    let signals = [Signal::new('u', &steering.inputs), Signal::new('p', &p)];
    w.timetable("The input and $p$", &signals, &|signal, (_, input), value| {
        signal == 0 && at_bound(input, value)
    });
}

/// States and outputs over time, with the end point in boxes.
fn simulation(w: &mut Writer, of: Of, motion: &Motion) {
    w.heading("The check by simulation");
    w.say(&format!(
        "Fed into the system step by step, the input gives this motion. Its end ${}$ is in boxes.",
        w.end(of)
    ));
    let outputs = if of == Of::Output { motion.outputs.as_slice() } else { &[] };
    let end = if of == Of::State { (0, motion.states.len()) } else { (1, outputs.len()) };
    let signals = [Signal::new('x', motion.states), Signal::new('y', outputs)];
    w.timetable("The motion", &signals, &|signal, (step, _), _| (signal, step + 1) == end);
}

fn accuracy(w: &mut Writer, accuracy: &Accuracy) {
    let origin = match accuracy.rounded_from_exact {
        true if !w.report.rounded.is_empty() => "They are the optimum for the rounded entries",
        true => "They are the exact optimum, rounded",
        false => "They were computed in floating point",
    };
    let reason = format!(
        "{origin}. With the {} digits that the report lists, they miss their aim by at most {} in any coordinate.",
        accuracy.digits,
        numerals::short(accuracy.residual, 2),
    );
    w.finding(Verdict::Undecided, "These inputs are approximate", &reason, Term::Approximate);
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
    if let Some(reach) = w.report.reach(steering.of) {
        w.matrix("W", &reach.gramian);
        if reach.rank.is_some_and(|rank| rank < reach.dimension) {
            w.say(
                "Here $W$ has no inverse, so any solution $\\lambda$ of $W \\lambda = r$ stands for \
                 $W^{-1} r$. All give the same input.",
            );
        }
    }
    let claim = formula.suffices.choose(
        "The closed formula is enough",
        "The closed formula is not enough",
        "Undecided whether the closed formula is enough",
    );
    w.finding(formula.suffices, claim, &formula.reason, Term::ClosedFormula);
    if let Some(energy) = formula.energy.as_ref().filter(|_| !formula.inputs.is_empty()) {
        let beyond = |input: usize, value: &Number| {
            let [min, max] = steering.bounds_of(input);
            min.is_some_and(|min| value.to_f64() < min.to_f64())
                || max.is_some_and(|max| value.to_f64() > max.to_f64())
        };
        w.fold("The formula's input", |w| {
            let energy = equation("E", &w.number(energy));
            let mut values = formula.inputs.iter().flat_map(|row| row.iter().enumerate());
            let boxes = match values.any(|(input, value)| beyond(input, value)) {
                true => " The values in boxes break a bound.",
                false => "",
            };
            w.say(&format!("Its energy is ${energy}$.{boxes}"));
            w.timetable(
                "The values",
                &[Signal::new('u', &formula.inputs)],
                &|_, (_, input), value| beyond(input, value),
            );
        });
    }
}

fn monomial_input(w: &mut Writer, steering: &Steering, trajectory: &Trajectory) {
    const TITLE: &str = "The input on monomial columns alone";
    w.heading_on(TITLE, Term::Monomial);
    w.say(
        "One monomial column for each row supplies each entry of $r$ separately, and all other inputs \
         stay zero. That is simpler, and never cheaper.",
    );
    w.cite(Paper::KaczorekOutput, "equation 34");
    let energy = w.notation().text(&trajectory.energy);
    let least = steering.energy.as_ref().filter(|_| steering.verdict == Verdict::Yes);
    let against = least.map(|it| format!(" against the optimum’s {}", w.notation().text(it)));
    let reason = format!("They do so with the energy {energy}{}.", against.unwrap_or_default());
    w.finding(Verdict::Yes, "Monomial columns alone reach the target", &reason, None);
    if w.shows_working() {
        let optimal = Signal::new('u', &steering.inputs).called("optimal");
        w.signals(TITLE, &[optimal, Signal::new('u', &trajectory.inputs).called("monomial")]);
    }
}

fn separating_direction(w: &mut Writer, separation: &Separation) {
    let argument = "The reachable points form a convex set. A target outside it is cut off by a plane (Farkas's \
         lemma). Along the direction $v$, it lies beyond every point that an allowed input gives.";
    miss::proof(w, argument, separation);
}

fn nearest_point(w: &mut Writer, steering: &Steering, nearest: &Nearest, motion: Option<&Motion>) {
    miss::nearest_point(w, steering, nearest);
    if let Some(motion) = motion {
        input(w, motion, &nearest.trajectory.energy, nearest.trajectory.accuracy.as_ref());
        w.say(if nearest.least_energy { "No other input reaches that point with less energy." } else { "A cheaper input may reach that point too: the least could not be confirmed within the limit on work." });
    }
}
