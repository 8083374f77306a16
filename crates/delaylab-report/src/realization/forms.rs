//! The steps of Kaczorek's procedure on one form: the d_j, the matrices, and b and c.

use super::keys::{Form, FormName, Realization};
use super::methods;
use crate::document::{Column, Layout, Paper, Writer, power};

pub(super) fn variable(found: &Realization) -> &'static str {
    if found.continuous { "s" } else { "z" }
}

pub(super) fn name(form: FormName) -> &'static str {
    match form {
        FormName::Companion => "companion form",
        FormName::Cyclic => "cyclic form",
        FormName::Split => "split cyclic form",
        FormName::Chain => "chain of stages",
        FormName::Shifted => "shifted companion form",
        FormName::General => "pattern from the general search",
    }
}

/// Whether the form is one of the paper's, which hold the d_j.
pub(super) fn is_canonical(form: &Form) -> bool {
    !matches!(form.name, FormName::Chain | FormName::Shifted | FormName::General)
}

/// The n and q of the d_j and the canonical forms. The realization itself may have another size.
pub(super) fn canonical_size(found: &Realization) -> Option<(usize, usize)> {
    let form = found.forms.iter().find(|form| is_canonical(form))?;
    Some((found.coefficients.len(), form.matrices.len().checked_sub(1)?))
}

pub(super) fn denominator(w: &mut Writer, found: &Realization) {
    let Some((n, q)) = canonical_size(found) else { return };
    if !found.continuous {
        w.say(&format!(
            "With $n = {n}$ and delays up to $q = {q}$, the denominator must have the degree \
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

pub(super) fn matrices(w: &mut Writer, form: &Form) {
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
        FormName::General => methods::general_search(w),
FormName::Shifted => w.say(
            "This form goes beyond the paper: the companion form of $T(v + \\lambda)$, with $\\lambda$ \
             added to its diagonal.",
        ),
    }
    for (j, matrix) in form.matrices.iter().enumerate() {
        w.matrix(&format!("A_{{{j}}}"), matrix);
    }
}

pub(super) fn vectors(w: &mut Writer, found: &Realization, form: &Form) {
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
                      $b$ and $c$, so they have to be found another way:",
        });
        let rows: Vec<_> = form.least_norm.chunks(n).map(<[_]>::to_vec).collect();
        w.matrix("(x_{ij})", &rows);
    }
    w.vector("b", &form.b);
    w.matrix("c", std::slice::from_ref(&form.c));
    w.finding(form.verdict, &outcome(form), &form.reason, None);
}

/// For a discrete canonical form with two states or more.
pub(super) fn difference_from_the_paper(w: &mut Writer) {
    w.fold("Why $H$ differs from the paper's", |w| {
        w.say(
            "Our $H$ holds the coefficients of the adjugate $N(z)$ itself. The paper first splits it into a \
             column times a row and a multiple of the denominator, which it can do because the inverse is normal:",
        );
        w.equate("N(z)", r"\bar{P}(z) \bar{Q}(z) + d(z) \bar{G}(z)");
        w.say(
            "It then drops $\\bar{G}$, and compares the coefficients of $c \\bar{P} \\bar{Q} b$ with the numerator's. That \
             product may have a higher degree, so the paper's $H$ has other rows, and often more. The order and \
             the signs of the rows make no difference.",
        );
        w.say(
            "Every solution of the paper's equations solves ours. But the paper's also ask that \
             $c \\bar{G} b = 0$, which a realization does not need, so ours may have more solutions.",
        );
        w.cite(Paper::KaczorekPositive, "Lemma 5.5 and equations 5.25 to 5.28");
    });
}

/// Such as "The cyclic form realizes T".
pub(super) fn outcome(form: &Form) -> String {
    let outcome = form.verdict.choose("realizes T", "does not realize T", "gave no b, c ≥ 0");
    format!("The {} {outcome}", name(form.name))
}
