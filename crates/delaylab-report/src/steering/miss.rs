//! The working for a target out of reach, as far as discrete and continuous time share it.

use std::slice;

use super::answer::offer_nearest;
use super::keys::{Nearest, Separation, Steering};
use crate::document::{Term, Writer};

pub(super) fn nearest_point(w: &mut Writer, steering: &Steering, nearest: &Nearest) {
    w.heading_on("The nearest reachable point", Term::Nearest);
    w.result("Nearest reachable point", &w.end(steering.of), &nearest.point);
    w.result("Its distance", r"\text{distance}", slice::from_ref(&nearest.distance));
    offer_nearest(w, steering);
}

pub(super) fn proof(w: &mut Writer, argument: &str, separation: &Separation) {
    w.heading("The proof that it cannot be reached");
    w.say(argument);
    w.result("Separating direction", "v", &separation.direction);
    w.show(&format!(r"v^\top \text{{end}} \le {}", w.number(&separation.reachable)));
    w.equate(r"v^\top \text{target}", &w.number(&separation.target));
}
