//! The working for a time-varying system: the product over a period, its polynomial and its roots.

use std::slice;

use super::keys::{Variation, VariationKind};
use crate::document::{Term, Writer, series};
use crate::stability::keys::{Stability, SumTest};
use crate::stability::spectrum::roots;

/// The most seasons that are shown unfolded, and the most at all.
const OPEN_SEASONS: usize = 4;
const MOST_SEASONS: usize = 24;

pub(in crate::stability) fn write(w: &mut Writer, stability: &Stability, variation: &Variation) {
    let model = &w.report.model;
    w.say(&format!(
        "Stable means that, without input, the motion from every history at the start $k = {}$ dies out. \
         The $A_j$ depend on $k$, and their roots at single instants do not decide that.",
        model.start
    ));
    if model.order.is_some() && !model.is_fractional() {
        w.say("Order 1 is an ordinary system with $A_0 + I$ in the place of $A_0$. Below, $A_0$ stands for that sum.");
    }
    if let (Some(period), Some(from)) = (stability.period, variation.from) {
        w.heading_on("The product over one period", Term::Multiplier);
        w.say(&premise(variation.kind, period, from));
        product(w, variation, period, from);
        multipliers(w, stability, variation);
    }
    if let Some(test) = &stability.sum_test {
        bound(w, test, variation.kind == VariationKind::BoundedAbove);
    }
}

fn premise(kind: VariationKind, period: usize, from: i64) -> String {
    let pattern = match period {
        1 => "constant matrices".to_owned(),
        _ => format!("matrices with the period ${period}$"),
    };
    match kind {
        VariationKind::Periodic => format!("The formulas give {pattern}."),
        VariationKind::EventuallyPeriodic => format!(
            "From $k = {from}$ on the formulas give {pattern}. If those are stable, so is the system. If not, \
             it matters which states the earlier steps leave, since a singular step wipes some out."
        ),
        VariationKind::BoundedAbove => format!(
            "In the long run the moduli of the entries stay within nonnegative {pattern}. If those are stable, \
             so is the system. Everything below is about that bound."
        ),
        VariationKind::Settling | VariationKind::BoundedBelow | VariationKind::Other => format!(
            "As $k$ grows, the formulas tend to {pattern}. If that limit is stable, so is the system; the \
             converse can fail. Everything below is about the limit."
        ),
    }
}

fn product(w: &mut Writer, variation: &Variation, period: usize, from: i64) {
    let has_delays = w.report.model.state_delays > 0;
    let step = if has_delays { r"\bar{A}" } else { "A_0" };
    if has_delays {
        w.say(
            "Stack $x(k)$ and the delayed states into one vector. A step multiplies it by the block companion \
             matrix $\\bar{A}(k)$, whose first block row holds the $A_j(k)$ and whose other rows shift the stack down.",
        );
    }
    let seasons = |w: &mut Writer| {
        for (k, season) in (from..).zip(&variation.seasons).take(MOST_SEASONS) {
            for (j, matrix) in season.iter().enumerate() {
                w.matrix(&format!("A_{{{j}}}({k})"), matrix);
            }
        }
        if variation.seasons.len() > MOST_SEASONS {
            w.say("The later ones are left out. The report in JSON has all of them.");
        }
    };
    if period <= OPEN_SEASONS {
        seasons(w);
    } else {
        w.fold("The matrices of one period", seasons);
    }
    w.say("One period multiplies the state by the monodromy matrix $F$, with the latest step on the left:");
    let factors = series(period, r"\,", &|i| format!("{step}({})", from + (period - 1 - i) as i64));
    w.show(&format!("F = {factors}"));
    w.matrix("F", &variation.monodromy);
}

fn multipliers(w: &mut Writer, stability: &Stability, variation: &Variation) {
    w.say(
        "Its eigenvalues are the multipliers. The powers of $F$ tend to zero exactly when all of them lie inside \
         the unit circle, which is tested in exact arithmetic.",
    );
    if !variation.characteristic.is_empty() {
        w.equate(r"\det(z I - F)", &w.plain_polynomial(&variation.characteristic, "z"));
    }
    if let Some(radius) = &stability.spectral_radius {
        w.say("The largest modulus of a multiplier is:");
        let name = match variation.kind {
            VariationKind::Settling => "Largest multiplier of the limit, in modulus",
            VariationKind::BoundedAbove => "Largest multiplier of the bound",
            VariationKind::Periodic
            | VariationKind::EventuallyPeriodic
            | VariationKind::BoundedBelow
            | VariationKind::Other => "Largest multiplier, in modulus",
        };
        w.result(name, r"\rho", slice::from_ref(radius));
    }
    w.fold("The multipliers", |w| roots(w, &stability.multipliers));
}

fn bound(w: &mut Writer, test: &SumTest, is_above: bool) {
    let level = if test.level == 1 { "v" } else { "0" };
    w.heading("A bound by a positive system");
    w.say(if is_above {
        "Replace each entry by a bound on its modulus for large $k$, and let $M$ be the sum of those matrices."
    } else {
        "Replace each entry by a lower bound that holds at every $k$, and let $M$ be the sum of those matrices."
    });
    if w.report.model.is_fractional() {
        w.say(
            r"The bounds are those of $A_0 + \alpha I$, and $\alpha I$ is taken off the sum again.",
        );
    }
    w.matrix("M", &test.sum);
    w.say(&if is_above {
        format!("This $v > 0$ has $M v < {level}$ in every row, so in the end every motion lies below one that dies out.")
    } else {
        format!(r"This $v \ge 0$ has $M v \ge {level}$ in every row, so some motion lies above one that does not die out.")
    });
    w.vector("v", &test.witness);
    w.vector("M v", &test.image);
}
