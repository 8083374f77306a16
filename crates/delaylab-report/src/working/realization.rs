//! The steps from a transfer function to a positive system that has it.

use super::document::Column;
use super::numbers::{equation, power};
use super::sheet::Layout;
use super::source::Paper;
use super::writer::{Medium, Writer};
use crate::report::{Form, FormName, Obstacle, ObstacleKind, Realization};

pub(super) fn write(w: &mut Writer) {
    let Some(found) = &w.report.realization else { return };
    w.verdict("Positive realization", found.verdict, &found.reason);
    w.say(
        "We look for the matrices $A_j$, $b$, $c$ and $d$ of a positive system with this transfer \
         function. The denominator gives the $A_j$, and the numerator then gives $b$ and $c$.",
    );
    let place = if found.continuous { "6.1 and Procedure 6.1" } else { "5.1 and Procedure 5.1" };
    w.cite(Paper::KaczorekPositive, &format!("Theorem {place}"));
    w.heading("1. The direct path");
    w.say("What is left of $T$ at infinity is $d$, which must not be negative. The rest is strictly proper.");
    w.equate("d", &w.number(&found.feedthrough));
    w.fraction("T - d", &found.strictly_proper, variable(found));
    if let Some(obstacle) = &found.witness {
        return witness(w, found, obstacle);
    }
    denominator(w, found);
    let chosen = found.forms.iter().position(|form| Some(form.name) == found.form);
    let shown = chosen.or(found.system.is_none().then_some(0));
    if let Some(form) = shown.and_then(|index| found.forms.get(index)) {
        w.heading(&format!("3. The matrices, in the {}", name(form.name)));
        matrices(w, form);
        w.heading("4. The vectors $b$ and $c$");
        vectors(w, found, form);
    }
    if let Some(system) = &found.system {
        w.heading("The realization");
        w.say("Its transfer function has been recomputed exactly, and is $T$.");
        w.matrices(system);
    }
    if let Some(minimal) = &found.minimal {
        w.finding("Minimal", minimal.verdict, &minimal.reason);
    }
    for (index, form) in found.forms.iter().enumerate() {
        if Some(index) != shown && w.medium == Medium::Screen {
            w.fold(&format!("The {}", name(form.name)), &mut |w| {
                matrices(w, form);
                vectors(w, found, form);
            });
        }
    }
    w.fold("Sizes tried without success", &mut |w| {
        for attempt in &found.attempts {
            w.text(&format!("n = {}, q = {}: {}", attempt.states, attempt.delays, attempt.reason));
        }
    });
}

fn variable(found: &Realization) -> &'static str {
    if found.continuous { "s" } else { "z" }
}

fn name(form: FormName) -> &'static str {
    match form {
        FormName::Companion => "companion form",
        FormName::Cyclic => "cyclic form",
        FormName::Split => "split cyclic form",
        FormName::Chain => "form of a chain",
        FormName::Shifted => "shifted companion form",
    }
}

fn denominator(w: &mut Writer, found: &Realization) {
    if found.coefficients.is_empty() {
        return;
    }
    let (n, q) = (found.states, found.delays);
    w.heading("2. The denominator");
    if !found.continuous {
        w.say(&format!(
            "With $n = {n}$ states and delays up to $q = {q}$, the denominator must have the degree \
             $n(q+1) = {}$, and the numerator must be divisible by $z^q$.",
            n * (q + 1)
        ));
    }
    let factor = w.polynomial(&found.factor, variable(found));
    if factor != "1" {
        w.say(&format!("Multiply above and below by ${factor}$:"));
        w.fraction("T - d", &found.extended, variable(found));
    }
    let (v, inner) =
        if found.continuous { ("s".to_owned(), "w") } else { (power("z", q + 1), "z") };
    w.say(&format!(
        "With $v = {v}$, write the denominator as $v^{{{n}}} - \\sum_j d_j v^j$, where each $d_j$ is a \
         polynomial in ${inner}$ of degree at most {q}:"
    ));
    for (j, coefficients) in found.coefficients.iter().enumerate() {
        w.equate(&format!("d_{{{j}}}"), &w.plain_polynomial(coefficients, inner));
    }
}

fn matrices(w: &mut Writer, form: &Form) {
    let mut canonical = |place: &str, equation: &str| {
        w.say(&format!(
            "Put the $d_j$ {place} of a matrix $E$ whose ones make $\\det(v I - E)$ the denominator. The \
             coefficients of $E$, delay by delay, are the $A_j$."
        ));
        w.cite(Paper::KaczorekPositive, equation);
    };
    match form.name {
        FormName::Companion => canonical("in the last row", "equation 6.11a"),
        FormName::Cyclic => {
            canonical("in the first column and the far corner", "equations 5.12e and 6.11b");
        }
        FormName::Split => canonical("in the first and the last column", "equation 5.12a"),
        FormName::Chain => w.say(
            "This form goes beyond the paper: first-order stages in a row, with feedback from the last.",
        ),
        FormName::Shifted => w.say(
            "This form goes beyond the paper: the companion form of $T(v + \\lambda)$, with $\\lambda$ \
             added to its diagonal.",
        ),
    }
    for (j, matrix) in form.matrices.iter().enumerate() {
        w.matrix(&format!("A_{{{j}}}"), matrix);
    }
}

fn vectors(w: &mut Writer, found: &Realization, form: &Form) {
    let n = form.matrices.first().map_or(1, Vec::len).max(1);
    if !form.equations.is_empty() {
        let numerator = if found.continuous { "the numerator" } else { "the numerator over $z^q$" };
        w.say(&format!(
            "Now $c \\operatorname{{adj}}(v I - E) \\, b$ must be {numerator}. Comparing coefficients, \
             power by power, gives linear equations $H x = g$ in the products $b_i c_j$:"
        ));
        let products = form.equations[0].len();
        w.sheet(&Layout {
            name: "$H$ and $g$",
            shape: (form.equations.len(), products + 1),
            corner: "H",
            is_matrix: true,
            label: &|i| {
                let [exponent, lag] = form.powers.get(i).copied().unwrap_or_default();
                let powers = power(variable(found), exponent) + &power("w", lag);
                if powers.is_empty() { "1".to_owned() } else { powers }
            },
            column: &|j| match j < products {
                true => Column::headed(format!("b_{{{}}} c_{{{}}}", j / n + 1, j % n + 1)),
                false => Column { starts_block: true, ..Column::headed("g".to_owned()) },
            },
            cell: &|w, i, j| {
                let value = form.equations[i].get(j).or(form.right_side.get(i));
                value.map(|value| w.number(value)).unwrap_or_default()
            },
        });
    }
    if !form.least_norm.is_empty() {
        w.say(match form.recipe_suffices {
            true => "The solution of least norm is nonnegative and of rank one, so it splits into $b$ and $c$:",
            false => "The paper takes the solution of least norm. This one does not split into nonnegative \
                      $b$ and $c$, so they have to be searched for:",
        });
        let rows: Vec<_> = form.least_norm.chunks(n).map(<[_]>::to_vec).collect();
        w.matrix("(x_{ij})", &rows);
    }
    w.vector("b", &form.b);
    w.matrix("c", std::slice::from_ref(&form.c));
    w.finding("Found on this form", form.verdict, &form.reason);
}

fn witness(w: &mut Writer, found: &Realization, obstacle: &Obstacle) {
    w.heading("The proof that there is none");
    w.say(match obstacle.kind {
        ObstacleKind::NegativeFeedthrough => "Every realization has this $d$, and it is negative.",
        ObstacleKind::NegativeResponse => {
            "All realizations have the same impulse response, and that of a positive system is never \
             negative. This one is."
        }
        ObstacleKind::DominantPole => {
            "The dominant poles rule the response in the long run. For it to stay nonnegative, one of \
             them must be real, and in discrete time nonnegative too (Perron–Frobenius). None is."
        }
        ObstacleKind::Structure => {
            "A system with delays in its states alone, and no more of them than are allowed, cannot have \
             these powers of $w$."
        }
    });
    if let (Some(step), Some(value), false) = (obstacle.step, &obstacle.value, found.continuous) {
        w.equate(&format!("T_{{{step}}}"), &w.number(value));
    }
    if let (Some(value), true) = (&obstacle.value, found.continuous) {
        w.equate(r"\text{the negative value}", &w.number(value));
    }
    if let Some(pole) = &obstacle.pole {
        w.show(&equation(r"\text{dominant pole}", &w.root(pole)));
    }
}
