//! Stability by the roots of the characteristic polynomial or function.

use std::slice;

use super::continuous;
use super::keys::{Criterion, Root, Stability};
use crate::document::{Column, Layout, Paper, ROUNDED, Term, Writer};
use crate::report::{Kind, Number};

pub(super) fn write(w: &mut Writer, stability: &Stability) {
    let model = &w.report.model;
    match model.kind() {
        Kind::Continuous | Kind::ContinuousTransfer => continuous::working::write(w, stability),
        Kind::Impulse => w.say("For an impulse matrix, that asks whether $g(k)$ tends to zero."),
        Kind::Discrete if model.is_fractional() => fractional_zeros(w, stability),
        Kind::Discrete | Kind::Interval | Kind::Transfer => {
            polynomial(w, stability);
            exact_test(w, stability);
            crate::textbook::stacked_system(w);
        }
    }
}

fn polynomial(w: &mut Writer, stability: &Stability) {
    let model = &w.report.model;
    if !stability.characteristic.is_empty() || !stability.roots.is_empty() {
        w.heading_on("The characteristic polynomial", Term::Characteristic);
        if model.states == 0 {
            w.say(
                "The impulse response dies out exactly when all poles, the roots of the common \
                 denominator $d(z)$, lie inside the unit circle.",
            );
        } else {
            w.say(
                "A motion $z^k v$ solves the equation when $z$ is a root of \
                 $d(z) = \\det(z^{h+1} I - \\sum_j A_j z^{h-j})$, with $h$ the longest delay. So the system \
                 is stable exactly when all roots lie inside the unit circle.",
            );
            w.cite(Paper::KaczorekPositive, "Theorem 3.3");
        }
    }
    if !stability.characteristic.is_empty() {
        w.equate("d(z)", &w.plain_polynomial(&stability.characteristic, "z"));
    }
    w.note_missing("characteristic", "the polynomial $d(z)$");
    w.characteristic_in_letters();
    let has_no_root = stability.characteristic.len() == 1;
    if let Some(radius) = stability.spectral_radius.as_ref().filter(|_| !has_no_root) {
        w.say("The spectral radius, the largest modulus of a root, is:");
        let of_family = model.kind() == Kind::Interval;
        let name = if of_family { "Spectral radius of that member" } else { "Spectral radius" };
        w.result(name, r"\rho", slice::from_ref(radius));
    }
    if !stability.circle_factor.is_empty() {
        w.say("This factor of $d(z)$ holds the roots that lie exactly on the circle:");
        w.show(&w.plain_polynomial(&stability.circle_factor, "z"));
    }
    w.fold("The roots", |w| roots(w, &stability.roots));
}

impl Writer<'_> {
    pub fn root(&self, root: &Root) -> String {
        let part = |value: f64| self.number(&Number::Approximate(value));
        match root.im {
            0.0 => part(root.re),
            im => {
                let sign = if im < 0.0 { '-' } else { '+' };
                format!(r"{} {sign} {}\,i", part(root.re), part(im.abs()).replace(ROUNDED, ""))
            }
        }
    }
}

pub(super) fn roots(w: &mut Writer, roots: &[Root]) {
    w.sheet(&Layout {
        name: "All of them",
        shape: (roots.len(), 3),
        corner: "j",
        is_matrix: false,
        label: &|i| (i + 1).to_string(),
        column: &|j| {
            let head = ["z_j", "|z_j|", r"\text{multiplicity}"][j];
            Column { starts_block: j == 0, ..Column::headed(head.to_owned()) }
        },
        cell: &|w, i, j| match j {
            0 => w.root(&roots[i]),
            1 => w.number(&Number::Approximate(libm::hypot(roots[i].re, roots[i].im))),
            _ => roots[i].multiplicity.to_string(),
        },
    });
}

fn fractional_zeros(w: &mut Writer, stability: &Stability) {
    w.heading("The characteristic function");
    w.say(
        "A fractional system has no characteristic polynomial. With constant $A_j$, its function is:",
    );
    w.show(r"\det\left(z (1 - 1/z)^\alpha I - \sum_j A_j z^{-j}\right)");
    if let Some(count) = stability.zeros_outside {
        w.say(&format!(
            "Following its argument once round the unit circle counts the zeros outside: {count}. That is \
             done in floating point, so the verdict holds approximately and is no proof."
        ));
    } else if stability.criterion == Some(Criterion::RealZero) {
        w.say(
            "It is positive for large real $z$. At $z = 1$ it is not, so it has a real zero $z \\ge 1$.",
        );
    }
    roots(w, &stability.roots);
}

/// How the verdict was proved, since computed roots prove nothing.
fn exact_test(w: &mut Writer, stability: &Stability) {
    match stability.criterion {
        Some(Criterion::SchurCohn) if !stability.reflections.is_empty() => {
            w.heading("The Schur–Cohn test");
            w.say(
                "The verdict needs no computed root. Divide out the roots at 0, and let $k$ be the last \
                 coefficient over the first. Subtract $k$ times the reversed polynomial, divide by $z$, \
                 and repeat. All roots lie inside the circle exactly when every $|k| < 1$.",
            );
            w.equate("k", &w.list(&stability.reflections));
        }
        Some(Criterion::RootDiscs) => w.say(
            "Around each computed root lies a disc that provably holds a true one. The verdict comes from \
             where those discs are.",
        ),
        Some(Criterion::Mirror) => w.say(
            "The polynomial shares a factor with its own reversal. So some $z$ and $1/z$ are both roots, \
             and they cannot both lie inside the circle.",
        ),
        Some(Criterion::Response) => w.say(
            "The verdict needs no root. The matrices $\\Phi(k)$ were computed with a bound on their error, \
             until they had provably shrunk or provably grown.",
        ),
        _ => {}
    }
}
