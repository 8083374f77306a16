mod known;
mod large;
mod properties;

use super::{Characteristic, Sweep, states};
use crate::algebra::{Bivariate, Matrix, to_f64};
use crate::behaviour::Behaviour;
use crate::testing::delays::{ample, polynomial};
use crate::testing::number;

/// From the coefficients of 1, w, w², …, apart by `|`: each a polynomial in s, highest power first.
fn function(text: &str) -> Bivariate {
    Bivariate::new(text.split('|').map(polynomial).collect()).swapped()
}

fn behaviour(a: &[Matrix], delay: &str) -> Behaviour {
    states(a, &number(delay), &ample()).unwrap().behaviour.unwrap()
}

fn sweep(a: &[Matrix], delay: &str) -> Sweep {
    let function = Characteristic::of_states(a, &number(delay), &ample()).unwrap();
    function.sweep(&ample()).unwrap().unwrap()
}

/// The ends of all windows in a row, with infinity for no end.
fn ends(sweep: &Sweep) -> Vec<f64> {
    let both = sweep
        .windows
        .iter()
        .map(|(from, to)| [to_f64(from), to.as_ref().map_or(f64::INFINITY, to_f64)]);
    both.flatten().collect()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-9 * b.abs();
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{found:?} is not {expected:?}"
    );
}
