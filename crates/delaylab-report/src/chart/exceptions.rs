//! The curves that no lattice of points would meet, such as those on which a rank is lost.
//!
//! Exact ranges along the lines of a lattice give the points at which the curves cross them, and those are joined
//! cell by cell.

use std::collections::BTreeMap;

use delaylab::Budget;
use delaylab::polyline::simplified;
use delaylab::projection::Point;

use super::grid::Sample;
use super::map::{Curve, Extent, Layer, Request};
use super::sampler::Sampler;
use crate::effort::chart::LINES_WORK;
use crate::ranges::interval::Interval;
use crate::ranges::keys::Property;

/// The cells along each side: to learn whether there is any curve, and to draw it.
const TRIAL_CELLS: usize = 2;
const CELLS: usize = 40;
/// A distance that cannot be seen, as a part of the window.
const BESIDE: f64 = 1e-4;

/// Where a curve crosses a line of the lattice.
struct Crossing {
    position: Point,
    /// The axis along which that line runs, and its index.
    line: (usize, usize),
    holds: bool,
}

pub(super) fn exceptions(layer: &Layer, sampler: &mut Sampler, request: &Request) -> Vec<Curve> {
    let may_have_some = match (layer.property, layer.extent) {
        (_, Extent::Awaited | Extent::LeftOut | Extent::Undecided) | (Property::Stable, _) => false,
        (Property::Positive, extent) => extent == Extent::Nowhere,
        (Property::Reachable | Property::Controllable, _) => true,
    };
    let budget = &Budget::new(LINES_WORK);
    let mut cross = |cells| match sampler.has_automatic_bounds(layer.property) {
        true => under_automatic_bounds(layer.property, cells, sampler, request, budget),
        false => crossings(layer.property, cells, sampler, request, budget),
    };
    if !may_have_some || cross(TRIAL_CELLS).is_empty() {
        return Vec::new();
    }
    let crossings = cross(CELLS);
    let curve = |chain: Vec<usize>| {
        let positions: Vec<_> = chain.iter().map(|&index| crossings[index].position).collect();
        let points = simplified(&positions, 1e-4).into_iter().map(|at| request.drawn(at)).collect();
        Curve { holds: crossings[chain[0]].holds, points }
    };
    chains(neighbours(&crossings)).into_iter().map(curve).collect()
}

/// A line that has no exact ranges leaves a gap in the curves.
fn crossings(
    property: Property,
    cells: usize,
    sampler: &mut Sampler,
    request: &Request,
    budget: &Budget,
) -> Vec<Crossing> {
    let mut found = Vec::new();
    for (axis, index) in (0..2).flat_map(|axis| (0..=cells).map(move |index| (axis, index))) {
        let mut position = [index as f64 / cells as f64; 2];
        let Some(ranges) = sampler.line(property, axis, position[0], budget) else { continue };
        let undecided = ranges.undecided.get(&property).map_or(&[][..], Vec::as_slice);
        for (value, holds) in single_values(ranges.of(property).unwrap_or_default(), undecided) {
            position[axis] = request.position_of(axis, value);
            if (0.0..1.0).contains(&position[axis]) {
                found.push(Crossing { position, line: (axis, index), holds });
            }
        }
    }
    found
}

/// Those with nonnegative inputs in the positive area and on its border, and those with free inputs elsewhere.
fn under_automatic_bounds(
    property: Property,
    cells: usize,
    sampler: &mut Sampler,
    request: &Request,
    budget: &Budget,
) -> Vec<Crossing> {
    let mut found = Vec::new();
    for is_nonnegative in [true, false] {
        sampler.set_bounds(is_nonnegative);
        for crossing in crossings(property, cells, sampler, request, budget) {
            let is_positive = [-BESIDE, BESIDE].into_iter().any(|shift| {
                let mut position = crossing.position;
                position[crossing.line.0] += shift;
                sampler.sample(Property::Positive, position, budget) == Ok(Sample::Holds)
            });
            found.extend((is_positive == is_nonnegative).then_some(crossing));
        }
    }
    found
}

/// The values that differ from those on both sides, each with whether the property holds there.
fn single_values(holds: &[Interval], undecided: &[Interval]) -> Vec<(f64, bool)> {
    let is_decided = |value: &f64| undecided.iter().all(|it| it.bounds() != (*value, *value));
    let singles = holds.iter().filter(|it| it.is_single()).map(|it| (it.bounds().0, true));
    let gaps = holds.windows(2).filter(|pair| pair[0].to == pair[1].from);
    let gaps = gaps.map(|pair| pair[0].bounds().1).filter(is_decided);
    singles.chain(gaps.map(|value| (value, false))).collect()
}

/// For each crossing, those to which it is joined: at most one in each of its two cells.
fn neighbours(crossings: &[Crossing]) -> Vec<Vec<usize>> {
    let mut cells: BTreeMap<([usize; 2], bool), Vec<usize>> = BTreeMap::new();
    for (index, &Crossing { position, line: (axis, line), holds }) in crossings.iter().enumerate() {
        for side in line.saturating_sub(1)..=line.min(CELLS - 1) {
            let mut cell = [side; 2];
            cell[axis] = (position[axis] * CELLS as f64) as usize;
            cells.entry((cell, holds)).or_default().push(index);
        }
    }
    let mut neighbours = vec![Vec::new(); crossings.len()];
    for mut members in cells.into_values() {
        // Two curves that enter by all four sides cross. The members are in the order of their lines.
        let is_cross = members.len() == 4
            && members.windows(2).all(|pair| crossings[pair[0]].line != crossings[pair[1]].line);
        while let Some(from) = members.pop() {
            let gap = |to: &usize| {
                let ([x, y], [u, v]) = (crossings[from].position, crossings[members[*to]].position);
                let is_same_line = crossings[from].line == crossings[members[*to]].line;
                libm::hypot(x - u, y - v) + f64::from(is_same_line)
            };
            let nearest = (0..members.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)));
            let Some(to) = (if is_cross { Some(members.len() - 1) } else { nearest }) else {
                break;
            };
            let to = members.remove(to);
            neighbours[from].push(to);
            neighbours[to].push(from);
        }
    }
    neighbours
}

/// The paths of a graph in which no node has more than two neighbours, and then its cycles.
fn chains(mut neighbours: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let mut chains = Vec::new();
    for degree in [1, 2] {
        for first in 0..neighbours.len() {
            if neighbours[first].len() != degree {
                continue;
            }
            let (mut chain, mut last) = (vec![first], first);
            while let Some(next) = neighbours[last].pop() {
                neighbours[next].retain(|&other| other != last);
                chain.push(next);
                last = next;
            }
            chains.push(chain);
        }
    }
    chains
}
