//! Why a system is positive, or is not.

use delaylab_problem::Place;
use delaylab_problem::problem::System;

use super::keys::{LeadingTerm, NegativeEntry, NegativeResponse, NonnegativeFormula, Positivity};
use super::{delayed_working, high_order};
use crate::document::{Answer, Medium, Paper, Term, Writer, component, equation};
use crate::model::matrices::{Named, named_matrices};
use crate::number::Number;
use crate::report::Kind;
use crate::verdict::Verdict;

/// No more offending entries, or matrices, than this are shown at once.
const MOST_SHOWN: usize = 8;

pub(super) fn answer(w: &Writer) -> Option<Answer> {
    let found = w.report.positivity.as_ref()?;
    let detail = match (found.verdict, found.negative.len()) {
        (Verdict::Undecided, _) => "whether it is positive",
        (Verdict::Yes, _) if found.within_steps.is_some() => "within the horizon",
        (Verdict::Yes, _) if found.external => "from input to output",
        (Verdict::Yes, _) if w.report.model.time_varying => "from any starting instant",
        (Verdict::Yes, _) => "nothing turns negative",
        (Verdict::No, 0) => "a negative response",
        (Verdict::No, 1) => "a negative entry",
        (Verdict::No, _) => "negative entries",
    };
    Some(Answer {
        question: "Positive".to_owned(),
        verdict: found.verdict,
        headline: found.verdict.choose("Positive", "Not positive", "Undecided").to_owned(),
        detail: detail.to_owned(),
        reason: found.reason.clone(),
        term: Term::Positivity,
    })
}

pub(super) fn write(w: &mut Writer) {
    let Some(positivity) = &w.report.positivity else { return };
    if w.report.model.kind() == Kind::ContinuousTransfer {
        return delayed_working::write(w, positivity);
    }
    criterion(w);
    if !matches!(w.problem.system, System::Transfer(_)) {
        matrices(w, positivity);
    }
    if let Some(response) = &positivity.response {
        negative_response(w, response);
    }
    leading_terms(w, &positivity.formulas);
}

fn criterion(w: &mut Writer) {
    let model = &w.report.model;
    match &w.problem.system {
        System::Continuous(_) => {
            w.say(
                "A continuous system is positive exactly when $A_0$ is a Metzler matrix, with no negative \
                 entry off its diagonal, and no other matrix has a negative entry. A negative diagonal \
                 only drains a state in proportion to itself, and cannot take it below zero.",
            );
            w.cite(Paper::KaczorekPositive, "condition 6.3");
        }
        System::Transfer(_) | System::Impulse(_) => {
            w.say(
                "Without a state model only the outputs can be judged. Each is a sum of earlier inputs \
                 weighted by the impulse response, so nonnegative inputs always give nonnegative outputs \
                 exactly when that response is nowhere negative.",
            );
            w.cite(Paper::KaczorekOutput, "equations 16 and 28");
        }
        System::Discrete(_) if model.order.is_some() => {
            w.say(
                "The fractional difference adds the memory $c_1 x(k) + c_2 x(k-1) + \\cdots$ to the next \
                 state, with $c_1 = \\alpha$ and $c_{j+1} = c_j (j - \\alpha)/(j + 1)$. For \
                 $\\alpha \\le 1$ no $c_j$ is negative, and the system is positive exactly when \
                 $A_0 + \\alpha I$ and all its other matrices have no negative entry. For $\\alpha > 1$ \
                 the memory is negative from $c_2$ on, and that condition is only necessary.",
            );
            w.cite(Paper::Kociszewski, "Theorems 2 and 4");
            high_order::write(w);
        }
        System::Discrete(_) => {
            w.say(
                "A system is positive when nonnegative histories and inputs never make a state or an \
                 output negative. That holds exactly when none of its matrices has a negative entry.",
            );
            w.cite(Paper::KaczorekPositive, "Theorem 2.2");
        }
        System::Interval(_) | _ => {}
    }
    if model.time_varying && w.problem.system.matrices().is_some() {
        w.say(
            "These matrices depend on $k$, so positive means positive from any starting instant, and \
             the test is made at each instant. From one fixed start, a later negative entry may do no harm.",
        );
    }
}

/// Whether it is the matrix that a fractional order is added to.
fn takes_order(w: &Writer, matrix: &Named) -> bool {
    // Above 1, a yes rests on A_0 itself.
    let is_yes = w.report.positivity.as_ref().is_some_and(|found| found.verdict == Verdict::Yes);
    let is_shifted = w.report.model.order.is_some() && !(is_yes && high_order::applies(w));
    is_shifted && matrix.key == "system.A[0]"
}

fn symbol(w: &Writer, matrix: &Named) -> String {
    matrix.symbol.clone() + if takes_order(w, matrix) { r" + \alpha I" } else { "" }
}

fn matrices(w: &mut Writer, positivity: &Positivity) {
    let negative = &positivity.negative;
    let mut matrices = named_matrices(&w.problem.system);
    if negative.is_empty() && w.medium == Medium::Paper {
        // They stand just above, in the problem.
        matrices.retain(|matrix| takes_order(w, matrix));
    } else if negative.is_empty() {
        w.heading("The matrices");
    } else {
        w.heading("The offending entries, in boxes");
        matrices.retain(|matrix| negative.iter().any(|entry| entry.place.key == matrix.key));
    }
    let order = w.order();
    let show = |w: &mut Writer, matrices: &[Named]| {
        for matrix in matrices {
            let is_negative = |row, column| {
                let place = Place::cell(matrix.key.as_str(), row, column);
                negative.iter().any(|entry| entry.place == place)
            };
            let diagonal = order.as_ref().filter(|_| takes_order(w, matrix));
            w.typed(&symbol(w, matrix), matrix.grid, diagonal, &is_negative);
        }
    };
    let (first, others) = matrices.split_at(matrices.len().min(MOST_SHOWN));
    show(w, first);
    w.fold("The other matrices", |w| show(w, others));
    let matrix_of = |entry: &NegativeEntry| matrices.iter().find(|it| it.key == entry.place.key);
    for entry in negative.iter().filter(|entry| entry.time.is_some()).take(MOST_SHOWN) {
        if let (Some(matrix), Some(time), Some(row), Some(column)) =
            (matrix_of(entry), entry.time, entry.place.row, entry.place.column)
        {
            let name = format!("({})_{{{row},{column}}}", symbol(w, matrix));
            w.say(&format!("At $k = {time}$, ${}$.", equation(&name, &w.number(&entry.value))));
        }
    }
    if let (System::Discrete(_), Some(entry)) = (&w.problem.system, negative.first()) {
        experiment(w, entry);
    }
}

/// A nonnegative cause whose effect is the negative entry itself.
fn experiment(w: &mut Writer, entry: &NegativeEntry) {
    let (None, Some(row), Some(column)) = (entry.time, entry.place.row, entry.place.column) else {
        return;
    };
    let model = &w.report.model;
    let key = entry.place.key.trim_start_matches("system.");
    let delay: i64 = key.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(0);
    let cause = match key.starts_with(['A', 'C']) {
        true => component("x", column - 1, model.states),
        false => component("u", column - 1, model.inputs),
    };
    let effect = match key.starts_with(['A', 'B']) {
        true => format!("{}({})", component("x", row - 1, model.states), w.time(1)),
        false => format!("{}({})", component("y", row - 1, model.outputs), w.time(0)),
    };
    w.say(&format!(
        "To see it, take ${cause}({}) = 1$ and everything else zero. Then ${}$.",
        w.time(0) - delay,
        equation(&effect, &w.number(&entry.value))
    ));
}

fn negative_response(w: &mut Writer, response: &NegativeResponse) {
    let NegativeResponse { step, row, column, .. } = response;
    let (cause, matrix) = match response.of.as_str() {
        NegativeResponse::IMPULSE => {
            (format!("A unit pulse in input {column}"), format!("T_{{{step}}}"))
        }
        _ => (format!("A start with 1 in state {column}"), format!(r"\Phi({step})")),
    };
    w.heading("A negative response");
    w.say(&format!("{cause}, and nothing else, leads to a negative value at step {step}:"));
    w.equate(&format!("({matrix})_{{{row},{column}}}"), &w.number(&response.value));
}

/// How the formulas' signs were found, and the term that each ends like.
fn leading_terms(w: &mut Writer, formulas: &[NonnegativeFormula]) {
    if formulas.is_empty() {
        return;
    }
    w.heading("The signs for every $k$");
    w.say(
        "Each formula is made of sums $f(k)$ of terms $c k^d r^k$, and for large $k$ has the sign of its \
         leading term. The differences of $f(k)/r^k$ are such a sum with one term less. Between their \
         changes of sign $f(k)/r^k$ is monotone, so finitely many values show every sign of $f$. None is \
         negative here.",
    );
    let matrices = named_matrices(&w.problem.system);
    for NonnegativeFormula { place, leading } in formulas.iter().take(MOST_SHOWN) {
        let matrix = matrices.iter().find(|matrix| matrix.key == place.key);
        let (Some(matrix), Some(row), Some(column)) = (matrix, place.row, place.column) else {
            continue;
        };
        let name = format!("({})_{{{row},{column}}}", symbol(w, matrix));
        for (phase, term) in leading.iter().enumerate().take(MOST_SHOWN) {
            let instants = match leading.len() {
                1 => String::new(),
                period => format!(" with the remainder {phase} modulo {period}"),
            };
            let end = leading_term(w, term)
                .map_or("is 0".to_owned(), |term| format!("behaves like ${term}$"));
            w.say(&format!("For large $k${instants}, ${name}$ {end}."));
        }
    }
}

/// `None` for zero.
fn leading_term(w: &Writer, term: &LeadingTerm) -> Option<String> {
    let is = |number: &Number, value: u8| number.to_exact() == Some(value.into());
    let factors = [
        (!is(&term.coefficient, 1)).then(|| w.number(&term.coefficient)),
        (term.degree == 1).then(|| "k".to_owned()),
        (!matches!(term.degree, 0 | 1)).then(|| format!("k^{{{}}}", term.degree)),
        (!is(&term.base, 1)).then(|| format!("({})^k", w.number(&term.base))),
    ];
    let product = factors.into_iter().flatten().collect::<Vec<_>>().join(r" \cdot ");
    (!is(&term.coefficient, 0)).then(|| if product.is_empty() { "1".to_owned() } else { product })
}
