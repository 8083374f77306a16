//! The search over all entries of the A_j, B and C: bounded least squares from seeded starts, then rounding to
//! fractions that solve the equations exactly.

mod centred;
mod descent;
mod evaluation;
mod expansion;
mod fit;
mod pattern;
mod refinement;
mod rounding;
mod row;
mod slots;
mod splitting;
mod unknowns;
mod vectors;

use std::ops::Range;

use centred::Centred;
use descent::{FROM_AFAR, descend};
use fit::Fit;
use splitting::CommonZero;
use unknowns::Unknowns;

use super::blocks::{self, Shape};
use super::fraction::CommonFraction;
use crate::algebra::{Matrix, Rational, Time};
use crate::settings::realization::general as settings;
use crate::system::StateSpace;
use crate::{Budget, OutOfBudget};

/// What the search came to.
#[derive(Default)]
pub(super) struct Searched {
    /// With D = 0.
    pub system: Option<StateSpace>,
    /// The sizes at which it was started.
    pub sizes: Vec<Shape>,
}

/// The smallest realization that is found at these sizes, which are tried in turn and in rounds of more and more
/// starts.
pub(super) fn search(
    t: &CommonFraction,
    sizes: &[Shape],
    effort: settings::Effort,
    budget: &Budget,
) -> Searched {
    let mut searched = Searched::default();
    let is_small = |shape: &&Shape| {
        let (outputs, inputs) = t.numerators.shape();
        let per_state =
            shape.states * (shape.delays + 1) + inputs * (shape.input_delays + 1) + outputs;
        shape.states * per_state <= settings::MOST_UNKNOWNS
    };
    let sizes = sizes.iter().filter(is_small).filter_map(|&shape| Unknowns::new(t, shape));
    let sizes: Vec<_> = sizes.take(settings::MOST_SIZES).collect();
    if !sizes.is_empty() {
        // What was found before the budget ran out stands.
        _ = budget.with_at_most(effort.work, |share| searched.run(t, &sizes, effort, share));
    }
    searched
}

impl Searched {
    fn run(
        &mut self,
        t: &CommonFraction,
        sizes: &[Unknowns],
        effort: settings::Effort,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let target = Centred::new(t, budget)?;
        let is_split =
            t.time == Time::Continuous && t.numerators.shape() == (1, 1) && t.degree() > 1;
        let zeros = match is_split {
            true => budget.with_share(settings::SPLITTING_SHARE, |share| {
                let centred = &target.fraction;
                splitting::conjugate_zeros(&centred.numerators[(0, 0)], &centred.denominator, share)
            }),
            false => Ok(Vec::new()),
        };
        let starts = Starts { target, zeros: zeros.unwrap_or_default(), effort, budget };
        let (mut sizes, fewest_states) = (sizes, sizes[0].shape.states);
        for round in 0..effort.rounds {
            for (rank, unknowns) in sizes.iter().enumerate() {
                // Later sizes are less likely, and lag behind.
                let lag = usize::from(rank > 0)
                    + usize::from(rank > 1 && unknowns.shape.states > fewest_states);
                let best = self.system.as_ref().map(blocks::shape);
                let is_enough =
                    |best| best <= unknowns.shape || round >= settings::IMPROVING_ROUNDS;
                let Some(turn) = round.checked_sub(lag).filter(|_| !best.is_some_and(is_enough))
                else {
                    continue;
                };
                if turn == 0 {
                    self.sizes.push(unknowns.shape);
                }
                let range = settings::STARTS[turn]..settings::STARTS[turn + 1];
                if let Some(values) = starts.solve(unknowns, range)? {
                    let (a, b, c) = unknowns.matrices(&values);
                    let d = Matrix::zeros(unknowns.outputs, unknowns.inputs);
                    self.system = Some(blocks::trimmed(&blocks::system(a, b, c, d)));
                    sizes = &sizes[..rank];
                    break;
                }
            }
        }
        Ok(())
    }
}

struct Starts<'a> {
    target: Centred,
    /// The common zeros of a single T(s, w), in groups that a realization in fractions keeps together.
    zeros: Vec<Vec<CommonZero>>,
    effort: settings::Effort,
    budget: &'a Budget,
}

impl Starts<'_> {
    /// Exact values of the unknowns, from one of these starts. Short ones are preferred.
    fn solve(
        &self,
        unknowns: &Unknowns,
        starts: Range<usize>,
    ) -> Result<Option<Vec<Rational>>, OutOfBudget> {
        let mut solutions = Vec::new();

        for start in starts {
            let scales = self.target.scales(start);
            let fit = Fit::new(&self.target, unknowns, scales);
            let mut guided = Fit::new(&self.target, unknowns, scales);
            guided.guide(self.split(unknowns, start));
            let point = fit.start([2, 2, 5, 3][start % 4], uniform(start));
            let Some(solution) = descend(&guided, point, &FROM_AFAR, self.budget)? else {
                continue;
            };
            if let Some(values) = rounding::sparse(&fit, &solution, self.budget)? {
                return Ok(Some(values));
            }
            solutions.push((fit, solution));
            if solutions.len() == settings::MOST_SOLUTIONS {
                break;
            }
        }
        for (fit, solution) in solutions.iter().filter(|_| self.effort.takes_long_fractions) {
            if let Some(values) = rounding::dense(fit, solution, self.budget)? {
                return Ok(Some(values));
            }
        }
        Ok(None)
    }

    /// The zeros at which this start seeks a system that is unobservable, and those for an unreachable one.
    fn split(&self, unknowns: &Unknowns, start: usize) -> [Vec<CommonZero>; 2] {
        let Shape { states, delays, input_delays } = unknowns.shape;
        if states > self.target.fraction.degree() || input_delays > 0 {
            return Default::default();
        }
        // The degree in w of det [b Eb … E^{n−1}b], and of its dual.
        let most = states * (states - 1) * delays / 2;
        let groups = &self.zeros[..self.zeros.len().min(settings::MOST_SPLIT_FACTORS)];
        let sides = |choice: usize| {
            [0, 1].map(|side| -> Vec<CommonZero> {
                let chosen = groups.iter().enumerate().filter(|(at, _)| (choice >> at) & 1 == side);
                chosen.flat_map(|(_, zeros)| zeros).copied().collect()
            })
        };
        let count = |zeros: &Vec<CommonZero>| zeros.iter().map(CommonZero::count).sum::<usize>();
        // Transposing exchanges the sides, so the last group may stay on the first.
        let all = (0..(1usize << groups.len()).div_ceil(2)).map(sides);
        let mut splits: Vec<_> =
            all.filter(|sides| sides.iter().all(|side| count(side) <= most)).collect();
        splits.sort_by_key(|[first, second]| count(first).abs_diff(count(second)));
        start.checked_rem(splits.len()).map(|at| splits.swap_remove(at)).unwrap_or_default()
    }
}

/// Seeded numbers in [0, 1), by SplitMix64.
pub(super) fn uniform(seed: usize) -> impl FnMut() -> f64 {
    let mut state = seed as u64;
    move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 40) as f64 / f64::from(1 << 24)
    }
}
