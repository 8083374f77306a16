//! The frequency response, in words.

use super::compute::KEY;
use super::keys::{Crossover, Frequency};
use crate::document::{Term, Writer};
use crate::report::{Number, Verdict};

pub(super) fn write(w: &mut Writer) {
    let found = w.report.frequency.as_ref();
    if found.is_none() && !w.is_missing(KEY) {
        return;
    }
    w.heading_on("Gain and phase", Term::Frequency);
    definition(w);
    if w.report.stability.as_ref().is_some_and(|it| it.verdict == Verdict::No) {
        w.say("This system is not stable, so its output need not settle on that sine. The curves still serve to design a loop around it.");
    }
    w.note_missing(KEY, "the frequency response");
    let Some(found) = found else { return };
    w.text(&found.reason);
    if found.inputs.iter().flat_map(|sweep| &sweep.outputs).any(|curve| !curve.jumps.is_empty()) {
        w.say("A curve breaks at a zero or a pole on the boundary of stability, or within a billionth of it. The phase jumps there as if it lay just on the stable side.");
    }
    margins(w, found);
}

fn definition(w: &mut Writer) {
    let model = &w.report.model;
    if model.continuous {
        w.say(r"A stable system answers $u = \sin \omega t$, in the long run, with $y = |T| \sin(\omega t + \arg T)$. $T$ is taken at $s = i\omega$, where a delay $L$ leaves the gain alone and takes $\omega L$ radians from the phase.");
    } else {
        w.say(r"A stable system answers $u = \sin \omega k$, in the long run, with $y = |T| \sin(\omega k + \arg T)$. $T$ is taken at $z = e^{i\omega}$ for $\omega \le \pi$, where a step of delay leaves the gain alone and takes $\omega$ radians from the phase.");
    }
    if model.order.is_some() {
        w.show(r"T = C \left(z (1 - z^{-1})^{\alpha} I - \sum_j A_j z^{-j}\right)^{-1} \sum_j B_j z^{-j} + D");
    }
}

fn margins(w: &mut Writer, found: &Frequency) {
    if found.phase_margin.is_none() && found.gain_margin.is_none() {
        return;
    }
    w.heading("Margins of the loop around it");
    w.say(r"The feedback $u = -y$ has a root on the boundary of stability where the Nyquist curve meets $-1$. These margins are the least of all crossovers, up to the highest frequency shown. They are no verdict: for that, type the closed loop $T/(1 + T)$.");
    let number = |w: &Writer, value: f64| w.number(&Number::Approximate(value));
    if let Some(Crossover { frequency, margin }) = found.phase_margin {
        let (at, degrees) = (number(w, frequency), number(w, margin));
        w.say(&format!(
            r"The gain is 1 at the frequency ${at}$, where the phase margin is ${degrees}$ degrees."
        ));
        if w.report.model.continuous && margin > 0.0 {
            let delay = number(w, margin.rem_euclid(360.0).to_radians() / frequency);
            w.say(&format!("A further dead time of ${delay}$ would turn that point onto $-1$."));
        }
    }
    if let Some(Crossover { frequency, margin }) = found.gain_margin {
        let (at, decibels) = (number(w, frequency), number(w, margin));
        let factor = Some(libm::pow(10.0, margin / 20.0)).filter(|factor| factor.is_normal());
        let factor = factor.map(|factor| format!(", a factor of ${}$", number(w, factor)));
        w.say(&format!(
            "$T$ is real and negative at the frequency ${at}$, where the gain margin is ${decibels}$ dB{}.",
            factor.unwrap_or_default()
        ));
    }
}
