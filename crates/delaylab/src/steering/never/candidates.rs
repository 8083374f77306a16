//! Directions that may separate the target from every horizon's reachable set. Nothing here is proved.

use super::sequences::Responses;
use crate::Budget;
use crate::algebra::{
    Integer, Rational, Scaled, Value, longest_integer, primitive, quotient_to_f64,
};
use crate::settings::steering::{DIRECTION_SIZES, DIRECTION_TILTS};
use crate::steering::float::widest_separator;
use crate::steering::limits::{Limits, Side};
use crate::steering::task::Task;

impl Task<'_> {
    /// Short directions first. `normal` is the direction that proves the miss at `horizon` itself.
    pub(super) fn candidates(
        &self,
        responses: &Responses,
        horizon: usize,
        normal: &[Value],
        budget: &Budget,
    ) -> Vec<Vec<Integer>> {
        let separator = |vectors: &[&[Vec<f64>]]| widest_separator(&vectors.concat(), budget);
        let rays = self.rays(responses);
        let (early, late) = rays.split_at(horizon);
        let (early, late) = (early.concat(), late.concat());
        let mut guesses =
            Vec::from_iter(separator(&[&early, &late, &self.apexes(responses, horizon)]));

        // The normal touches the reachable set, so it is turned away from the late columns, which go on to infinity.
        let exact: Vec<Rational> = normal.iter().filter_map(Value::to_rational).collect();
        let exact = Scaled::from(exact.as_slice()).numerators.entries().to_vec();
        let normal = unit(&exact).filter(|_| exact.len() == normal.len());
        guesses.extend(normal.clone());
        if let Some((normal, away)) = normal.as_ref().zip(separator(&[&late])) {
            let turned = |tilt: f64| normal.iter().zip(&away).map(|(a, b)| a + tilt * b).collect();
            guesses.extend(DIRECTION_TILTS.map(turned));
        }
        let rounded = DIRECTION_SIZES.iter().flat_map(|size| {
            let whole = move |entry: &f64| Integer::from((entry * size).round() as i64);
            guesses.iter().map(move |guess| guess.iter().map(whole).collect::<Vec<_>>())
        });
        let mut candidates = Vec::new();
        for candidate in rounded.chain(normal.is_some().then_some(exact)).map(shortened) {
            if !candidates.contains(&candidate) {
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// For each lag, the directions in which the inputs can leave their resting bounds.
    fn rays(&self, responses: &Responses) -> Vec<Vec<Vec<f64>>> {
        let limits = Limits::new(self.bounds, Rational::clone);
        let rays = |block: &Scaled| {
            let movable = (0..self.plant.inputs)
                .filter(|&i| limits[i].min.is_none() || limits[i].min != limits[i].max);
            let ray = |input: usize| {
                let sign = if limits[input].resting_side() == Side::Max { -1.0 } else { 1.0 };
                Some(unit(block.numerators.row(input))?.iter().map(|entry| sign * entry).collect())
            };
            movable.filter_map(ray).collect()
        };
        responses.blocks.iter().map(rays).collect()
    }

    /// For each N from `horizon` on, the direction from the target to where the resting bounds lead.
    fn apexes(&self, responses: &Responses, horizon: usize) -> Vec<Vec<f64>> {
        let limits = Limits::new(self.bounds, Rational::clone);
        let resting: Vec<Rational> = limits
            .iter()
            .take(self.plant.inputs)
            .map(|interval| -interval.at(interval.resting_side()))
            .collect();
        let negated_input = Scaled::from(resting.as_slice());
        let mut driven = Scaled::zeros(self.target.len(), 1);
        let apexes = responses.blocks.iter().zip(&responses.gaps).map(|(block, gap)| {
            driven = &driven - &(&block.transposed() * &negated_input);
            unit((&driven - gap).numerators.entries())
        });
        apexes.collect::<Vec<_>>().into_iter().skip(horizon - 1).flatten().collect()
    }
}

/// The vector scaled to entries of about 1; `None` if it is zero.
fn unit(vector: &[Integer]) -> Option<Vec<f64>> {
    let scale = dashu_int::UBig::ONE << longest_integer(vector).checked_sub(1)?;
    Some(vector.iter().map(|entry| quotient_to_f64(entry, &scale)).collect())
}

/// The shortest integer vector that points the same way.
fn shortened(vector: Vec<Integer>) -> Vec<Integer> {
    let sign = vector.iter().find(|entry| !entry.is_zero()).map_or(Integer::ONE, Integer::signum);
    primitive(&vector).iter().map(|entry| entry * &sign).collect()
}
