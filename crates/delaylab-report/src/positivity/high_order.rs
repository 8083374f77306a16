//! The working for an order above 1.

use delaylab::algebra::Rational;

use crate::document::Writer;
use crate::verdict::Verdict;

pub(super) fn applies(w: &Writer) -> bool {
    let order = w.report.model.order.as_ref();
    order
        .is_some_and(|order| order.to_exact().map_or(order.to_f64() > 1.0, |it| it > Rational::ONE))
}

pub(super) fn write(w: &mut Writer) {
    let Some(positivity) = w.report.positivity.as_ref().filter(|_| applies(w)) else { return };
    if positivity.verdict == Verdict::Yes {
        w.say(
            "Undoing the difference turns the equation into a sum: $x(k)$ adds up $x(0)$ and the earlier right \
             sides, weighted by the coefficients of $(1 - w)^{-\\alpha}$. Those are all positive, so \
             matrices without a negative entry are enough.",
        );
    }
    if positivity.delays_compensate {
        w.say(
            "Here the diagonal of $A_0$ has a negative entry. Let $a_0, a_1, \\ldots$ be that entry of \
             $A_0, A_1, \\ldots$, and $G(w) = (1 - w)^{1 - \\alpha}$, whose coefficients are positive and fall. \
             It is also enough that $1 + G(w) \\sum_j a_j w^j$ has no negative coefficient. Those up to the \
             longest delay were computed, and $\\sum_j a_j \\ge 0$ covers the rest.",
        );
    }
    if let Some(slope) = &positivity.slope {
        w.say(
            "If no $\\Phi(k)$ had a negative entry, no entry of $F(w) = \\sum_k \\Phi(k) w^k$ could fall \
             as $w$ rises to 1. Take the states that influence state $i$ and that it influences, for the row \
             $i$ below. On them $-\\sum_j A_j$ has positive leading minors and an inverse $P$. So the series \
             would converge, with the slope $F'(1) = P (\\sum_j j A_j) P - P$. But that has a negative entry:",
        );
        w.equate(&format!("F'(1)_{{{},{}}}", slope.row, slope.column), &w.number(&slope.value));
    }
}
