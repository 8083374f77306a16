//! The characteristic function, its crossings of the imaginary axis, and the count of its roots on the right.

use std::slice;

use super::delays;
use crate::document::{Block, Column, Layout, Paper, Term, Writer};
use crate::report::{Coefficients, Criterion, Crossing, Number, Stability};

pub(crate) fn write(w: &mut Writer, stability: &Stability) {
    function(w, stability);
    w.characteristic_in_letters();
    match stability.criterion {
        Some(Criterion::RealZero) => w.say(
            "It is positive for large real $s$. At $s = 0$, where $w = 1$ whatever the delay, it is not. So it has a \
             real root $s \\ge 0$.",
        ),
        Some(Criterion::Chain | Criterion::SchurCohn) => w.say(
            "For large $|s|$ only the highest power of $s$ counts. Each root $w_0$ of its coefficient draws infinitely \
             many poles to the line where $|e^{-\\tau s}| = |w_0|$. That lies left of the axis only if $|w_0| > 1$.",
        ),
        Some(Criterion::ArgumentPrinciple) if stability.crossing_polynomial.is_empty() => w.say(
            "As $s$ runs up the imaginary axis and back through the right half-plane, the function turns round 0 once \
             for each root on the right. It was followed in steps so short that, rounding errors included, no turn \
             can be missed.",
        ),
        _ => {}
    }
    if stability.sum_test.is_none() {
        routh(w, stability);
    }
    if let Some(at_start) = stability.roots_right_at_start {
        crossings(w, stability);
        count(w, stability, at_start);
    }
    if let Some(sentence) = delays::sentence(stability, &w.report.model) {
        w.heading_on("The stable delays", Term::DelayMargin);
        let model = &w.report.model;
        if let Some(unit) = model.delay.as_ref().filter(|_| model.delay_derived) {
            let unit = w.notation().text(unit);
            w.push(Block::Text(format!(
                "Here τ = {unit} is the unit of the dead times, which all grow with it."
            )));
        }
        w.push(Block::Text(sentence));
    } else if stability.characteristic_function.as_ref().is_some_and(|it| lags(it) > 0)
        && !w.is_missing("stable_delays")
    {
        w.say("The stable delays are not listed for this system.");
    }
    w.note_missing("stable_delays", "the stable delays");
    roots(w, stability);
}

/// The highest power of w.
fn lags(function: &Coefficients) -> usize {
    function.terms().iter().map(|(_, _, lag)| *lag).max().unwrap_or(0)
}

fn function(w: &mut Writer, stability: &Stability) {
    let model = &w.report.model;
    let listed = stability.characteristic_function.as_ref();
    let has_delays = listed.map_or(model.state_delays > 0, |function| lags(function) > 0);
    let name = if has_delays { "p(s, w)" } else { "p(s)" };
    w.heading("The characteristic function");
    if model.states > 0 {
        let matrix = if model.state_delays > 0 { r"s I - \sum_j A_j w^j" } else { "s I - A_0" };
        let with = if model.state_delays > 0 { r", where $w = e^{-\tau s}$" } else { "" };
        w.say(&format!(
            "A motion $e^{{st}} v$ solves the equation when $s$ is a root of ${name} = \\det({matrix})${with}. The \
             system is stable exactly when every root has a negative real part."
        ));
    } else {
        let common = if model.inputs * model.outputs > 1 { "common " } else { "" };
        let with = if has_delays { r", with $w = e^{-\tau s}$" } else { "" };
        w.say(&format!(
            "That is so when every pole has a negative real part. The poles are the roots of the {common}denominator \
             ${name}${with}. Only at $s = 0$ can a zero of the numerator cancel one."
        ));
    }
    if let Some(function) = listed {
        w.equate(name, &w.polynomial(function, "s"));
    }
    if let Some(delay) = model.delay.as_ref().filter(|_| has_delays) {
        w.equate(r"\tau", &w.number(delay));
    }
}

fn routh(w: &mut Writer, stability: &Stability) {
    let rows = &stability.routh;
    let [top, second, ..] = &rows[..] else { return };
    let degree = top.len() + second.len() - 1;
    w.heading("The Routh–Hurwitz test");
    let terms =
        stability.characteristic_function.as_ref().map(Coefficients::terms).unwrap_or_default();
    if terms.first().is_some_and(|&(_, power, _)| power > degree) {
        w.say("Divide out the power of $s$ that the numerator cancels.");
    }
    w.say(
        "The first two rows hold the coefficients in turn. For each further row, subtract from the last but one the \
         multiple of the last that clears its first entry, and shift left. All roots lie left of the axis exactly \
         when the first column is positive. It changes sign once for each root on the right.",
    );
    w.sheet(&Layout {
        name: "Routh's array",
        shape: (rows.len(), top.len()),
        corner: r"\text{row}",
        is_matrix: false,
        label: &|i| format!("s^{{{}}}", degree - i),
        column: &|j| Column { starts_block: j == 0, ..Column::headed((j + 1).to_string()) },
        cell: &|w, i, j| rows[i].get(j).map_or_else(String::new, |entry| w.number(entry)),
    });
    if rows.last().is_some_and(|row| row.first() == Some(&Number::default())) {
        w.say(
            "The array ends at a row that begins with 0, so not all roots lie on the left. The factor that $p(s)$ \
             shares with $p(-s)$ holds those on the axis, and Sturm's theorem counts the others.",
        );
    }
}

fn crossings(w: &mut Writer, stability: &Stability) {
    let is_linear =
        stability.characteristic_function.as_ref().is_some_and(|function| lags(function) == 1);
    w.heading("Where roots cross the axis");
    w.say(if is_linear {
        "As $\\tau$ grows, a root can change sides only at some $s = i\\omega$, where $|w| = 1$. With \
         $p = P(s) + Q(s) w$ that needs $|P(i\\omega)|^2 - |Q(i\\omega)|^2 = 0$, which reduces to:"
    } else {
        "As $\\tau$ grows, a root can change sides only at some $s = i\\omega$, where $|w| = 1$. Then \
         $p(i\\omega, w) = 0$, and so is its conjugate $p(-i\\omega, 1/w)$. Eliminating $w$ between the two, \
         factor by factor, leaves:"
    });
    let spread = stability.crossing_polynomial.iter().flat_map(|c| [Number::default(), c.clone()]);
    let in_frequency: Vec<Number> = spread.skip(1).collect();
    w.equate(r"W(\omega)", &w.plain_polynomial(&in_frequency, r"\omega"));
    w.cite(Paper::WaltonMarshall, "1987");
    if stability.crossings.iter().all(|crossing| crossing.period.is_none()) {
        w.say(if is_linear {
            "It has no root $\\omega > 0$, so no pair of roots ever crosses."
        } else {
            "It has no root $\\omega > 0$ at which $|w| = 1$, so no pair of roots ever crosses."
        });
    } else if is_linear {
        w.say(
            "Each root $\\omega > 0$ gives $w = -P(i\\omega)/Q(i\\omega) = e^{-i\\theta}$. So $\\pm i\\omega$ are \
             roots at $\\tau = \\theta/\\omega$, and again after each period $2\\pi/\\omega$. They cross to the right \
             where $W$ rises through 0, and back where it falls.",
        );
    } else {
        w.say(
            "At each root $\\omega > 0$, solve $p(i\\omega, w) = 0$ for the $w = e^{-i\\theta}$ on the unit circle. \
             Then $\\pm i\\omega$ are roots at $\\tau = \\theta/\\omega$, and again after each period. They cross to \
             the right if that $w$ leaves the unit disc as $\\omega$ grows, and back if it enters.",
        );
    }
    if stability.crossings.iter().any(|crossing| crossing.period.is_none()) {
        w.say(
            "Besides, a real root passes $s = 0$ at each delay that is listed with $\\omega = 0$.",
        );
    }
    crossing_table(w, &stability.crossings);
}

fn crossing_table(w: &mut Writer, crossings: &[Crossing]) {
    const HEADS: [&str; 6] = [
        r"\omega",
        r"\theta",
        r"\text{first } \tau",
        r"\text{period}",
        r"\text{change}",
        r"\text{times passed}",
    ];
    w.sheet(&Layout {
        name: "The crossings",
        shape: (crossings.len(), HEADS.len()),
        corner: "j",
        is_matrix: false,
        label: &|i| (i + 1).to_string(),
        column: &|j| Column { starts_block: j == 0, ..Column::headed(HEADS[j].to_owned()) },
        cell: &|w, i, j| {
            let Crossing { frequency, delay, period, direction, passed, .. } = &crossings[i];
            let angle = Some(frequency.to_f64() * delay.to_f64()).filter(|angle| angle.is_normal());
            match j {
                0 => w.number(frequency),
                1 => angle.map_or_else(String::new, |angle| w.number(&Number::Approximate(angle))),
                2 => w.number(delay),
                3 => period.as_ref().map_or_else(String::new, |period| w.number(period)),
                4 if *direction == 0 => "0".to_owned(),
                4 => format!("{direction:+}"),
                _ => w.number(passed),
            }
        },
    });
    if crossings.iter().any(|crossing| crossing.direction == 0) {
        w.say("A change of 0 means that roots touch the axis and turn back. That one delay is not stable.");
    }
}

fn count(w: &mut Writer, stability: &Stability, at_start: usize) {
    let Some(right) = &stability.roots_right else { return };
    let starts_on_axis = |crossing: &Crossing| crossing.at_zero || crossing.period.is_none();
    let start = match stability.crossings.iter().any(starts_on_axis) {
        true => {
            "Without delay some roots lie on the axis. Just after $\\tau = 0$, the number on the right is"
        }
        false => {
            "Without delay, $w = 1$. By the Routh–Hurwitz test, the number of roots on the right is then"
        }
    };
    w.heading("The count");
    w.say(&format!("{start} {at_start}. Each crossing that $\\tau$ has passed adds its change:"));
    let mut sum = at_start.to_string();
    for Crossing { direction, passed, .. } in &stability.crossings {
        let sign = if *direction < 0 { '-' } else { '+' };
        sum += &format!(r" {sign} {} \cdot {}", direction.abs(), w.number(passed));
    }
    let total =
        if stability.crossings.is_empty() { sum } else { format!("{sum} = {}", w.number(right)) };
    w.equate(r"\text{roots on the right}", &total);
}

fn roots(w: &mut Writer, stability: &Stability) {
    let roots = &stability.rightmost_roots;
    let noun = if w.report.model.states == 0 { "pole" } else { "root" };
    if stability.abscissa.is_some() || !roots.is_empty() {
        w.heading_on(&format!("The rightmost {noun}s"), Term::Abscissa);
    }
    if let Some(abscissa) = &stability.abscissa {
        w.say(&format!(
            "The verdict needs no computed {noun}. In floating point, the real parts reach up to:"
        ));
        w.result("Spectral abscissa", r"\sigma", slice::from_ref(abscissa));
    }
    if stability.abscissa.is_none()
        && roots.is_empty()
        && w.report.model.states > 0
        && !w.is_missing("rightmost_roots")
    {
        w.say("No rightmost root is listed, as floating point could not confirm one.");
    }
    w.note_missing("rightmost_roots", &format!("the rightmost {noun}s"));
    w.fold(&format!("The {noun}s"), |w| {
        w.sheet(&Layout {
            name: "From the right",
            shape: (roots.len(), 2),
            corner: "j",
            is_matrix: false,
            label: &|i| (i + 1).to_string(),
            column: &|j| Column {
                starts_block: j == 0,
                ..Column::headed(["s_j", r"\text{multiplicity}"][j].to_owned())
            },
            cell: &|w, i, j| {
                if j == 0 { w.root(&roots[i]) } else { roots[i].multiplicity.to_string() }
            },
        });
    });
}
