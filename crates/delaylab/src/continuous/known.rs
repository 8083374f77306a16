//! What is known exactly before integrating: the values at t = 0, and the series that stay zero.

use super::comparison::Known;
use super::model::{Excitation, LARGEST, Model};
use super::signals::Stop;
use super::vanishing;
use crate::Budget;
use crate::algebra::to_f64;
use crate::settings::continuous::VANISHING_SHARE;

pub(super) fn known_values(
    model: &Model,
    excitations: &[Excitation],
    budget: &Budget,
) -> Result<Known, Stop> {
    let mut initial = Vec::new();
    for excitation in excitations {
        initial.extend(model.initial_values(excitation, budget)?);
    }
    let constant = budget
        .with_share(VANISHING_SHARE, |share| vanishing::constant_series(model, excitations, share))
        .map_or_else(|| vec![false; initial.len()], |series| series.concat());
    let known = Known {
        is_zero: initial
            .iter()
            .zip(constant)
            .map(|(x, constant)| constant && x.is_zero())
            .collect(),
        is_state: (0..initial.len())
            .map(|i| i % (model.states + model.outputs) < model.states)
            .collect(),
        initial: initial.iter().map(to_f64).collect(),
    };
    let mut starts = known.initial.iter().zip(&known.is_state);
    let fits = starts.all(|(x, is_state)| !is_state || x.abs() < LARGEST);
    if fits { Ok(known) } else { Err(Stop::Overflow) }
}
