//! Whether the A_j of a realization are cyclic and their inverse is normal, in words.

use super::keys::Realization;
use crate::document::{Paper, Term, Writer, power};
use crate::verdict::Verdict;

pub(super) fn write(w: &mut Writer, found: &Realization) {
    let Some(inverse) = &found.cyclicity else { return };
    w.fold("Are the matrices cyclic, and is the inverse normal?", |w| {
        w.say(&format!(
            "Write the inverse of ${} I - \\sum_j A_j z^{{{}-j}}$ as $N(z)/d(z)$, the adjugate over the determinant. \
             Let $D_{{n-1}}(z)$ be the greatest common divisor of the entries of $N(z)$. What is left of $d(z)$ when \
             that cancels is the minimal polynomial $\\Psi(z)$.",
            power("z", found.delays + 1),
            found.delays
        ));
        let states = inverse.adjugate.len();
        w.grid("N(z)", (states, states), &|w, i, j| w.plain_polynomial(&inverse.adjugate[i][j], "z"));
        w.equate("D_{n-1}(z)", &w.plain_polynomial(&inverse.common_divisor, "z"));
        w.equate(r"\Psi(z)", &w.plain_polynomial(&inverse.minimal_polynomial, "z"));
        let findings = match inverse.cyclic {
            true => [
                ("Cyclic", "Nothing cancels, so the minimal polynomial is the characteristic one. That is so for each of the paper's forms, whatever its coefficients."),
                ("Normal", "Every 2 × 2 minor of N(z) is d(z) times a minor of the matrix itself (Jacobi), and so is divisible by d(z)."),
            ],
            false => [
                ("Not cyclic", "A factor cancels from every entry, so the minimal polynomial is shorter than the characteristic one. None of the paper's forms is like that."),
                ("Not normal", "In lowest terms, the inverse is normal exactly when the matrices are cyclic. So some 2 × 2 minor of its numerator is not divisible by its denominator."),
            ],
        };
        for ((claim, reason), term) in findings.into_iter().zip([Some(Term::Cyclic), None]) {
            w.finding(Verdict::from(Some(inverse.cyclic)), claim, reason, term);
        }
        w.cite(Paper::KaczorekPositive, "Definitions 5.2 and 5.3, and Lemmas 5.3 and 5.4");
    });
}
