//! Fills a map pass by pass, the cheapest first.

use delaylab::projection::Point;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{InputError, Problem, check};

use super::exceptions::exceptions;
use super::grid::{Grid, Sample};
use super::map::{Extent, Layer, Map, Request};
use super::outline::outline;
use super::sampler::Sampler;
use crate::effort::chart::{COARSE_PASS_WORK, FINE_PASS_WORK, LAYER_WORK};
use crate::model::compute::summary;
use crate::ranges::keys::Property;
use crate::ranges::properties;

/// How finely a property is sampled, in cells along each side.
#[derive(Clone, Copy)]
struct Resolution {
    first: usize,
    /// Every node is tested up to this one, if that takes no more than a moment.
    whole: usize,
    /// Then the lattice is refined along the borders.
    finest: usize,
    /// For each crossing of a border.
    bisections: i32,
}

const QUICK: Resolution = Resolution { first: 32, whole: 128, finest: 1024, bisections: 6 };
const SLOW: Resolution = Resolution { first: 8, whole: 32, finest: 256, bisections: 3 };
/// A rank is the same almost everywhere, unless an entry has a kink or a jump.
const GENERIC: Resolution = Resolution { first: 4, whole: 4, ..SLOW };
/// A test is quick if it takes no more work than this, at a few trial points.
const QUICK_TEST_WORK: f64 = 3e4;

/// The finished map. `on_pass` is shown each rougher one on the way.
pub fn survey(
    problem: &Problem,
    request: &Request,
    on_pass: &mut dyn FnMut(&Map),
) -> Result<Map, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let mut sampler = Sampler::new(problem, request);
    let mut map = Map::default();
    let mut surveys = Vec::new();
    for property in properties(problem, &summary(&checked)) {
        let (is_rough, holds, undecided, exceptions) = Default::default();
        map.layers.push(Layer {
            property,
            extent: Extent::Awaited,
            is_rough,
            holds,
            undecided,
            exceptions,
        });
        let is_bounded = checked.goal.as_ref().is_some_and(|goal| !goal.bounds.is_free());
        surveys.push(Survey::new(property, is_bounded || request.automatic_bounds, &mut sampler));
    }
    while let Some(index) = cheapest(&surveys) {
        let survey = &mut surveys[index];
        if survey.pass(&mut sampler, request, &mut map, index).is_err() {
            survey.is_done = true;
            if survey.grid.is_none() {
                map.layers[index].extent = Extent::LeftOut;
            }
        }
        let wanted = survey.resolution.whole.min(SLOW.whole).min(request.cells);
        map.layers[index].is_rough =
            survey.is_done && survey.grid.as_ref().is_some_and(|grid| grid.cells < wanted);
        on_pass(&map);
    }
    for index in 0..map.layers.len() {
        map.layers[index].exceptions = exceptions(&map.layers[index], &mut sampler, request);
        on_pass(&map);
    }
    Ok(map)
}

/// The survey whose next pass would bring it to the least work in all.
fn cheapest(surveys: &[Survey]) -> Option<usize> {
    let work = |index: &usize| surveys[*index].spent() + surveys[*index].whole_pass_work();
    let unfinished = (0..surveys.len()).filter(|&index| !surveys[index].is_done);
    unfinished.min_by(|a, b| work(a).total_cmp(&work(b)))
}

/// The sampling of one property.
struct Survey {
    property: Property,
    resolution: Resolution,
    grid: Option<Grid>,
    budget: Budget,
    tests: f64,
    is_done: bool,
}

impl Survey {
    fn new(property: Property, has_bounds: bool, sampler: &mut Sampler) -> Self {
        const TRIALS: [Point; 3] = [[0.5, 0.5], [0.2, 0.7], [0.9, 0.1]];
        let budget = Budget::new(LAYER_WORK);
        // A budget that ends here ends the first pass too.
        TRIALS.into_iter().for_each(|position| _ = sampler.sample(property, position, &budget));
        let tests = TRIALS.len() as f64;
        let resolution = match property {
            _ if LAYER_WORK - budget.left() <= tests * QUICK_TEST_WORK => QUICK,
            Property::Positive | Property::Stable => SLOW,
            Property::Controllable if has_bounds => Resolution { whole: 16, ..SLOW },
            Property::Reachable | Property::Controllable => GENERIC,
        };
        Self { property, resolution, grid: None, budget, tests, is_done: false }
    }

    fn spent(&self) -> f64 {
        LAYER_WORK - self.budget.left()
    }

    fn next_cells(&self) -> usize {
        self.grid.as_ref().map_or(self.resolution.first, |grid| 2 * grid.cells)
    }

    /// An estimate for the next pass, if that tests every node. It stays that of the last such pass.
    fn whole_pass_work(&self) -> f64 {
        let cells = self.next_cells().min(self.resolution.whole) as f64;
        cells * cells * self.spent() / self.tests
    }

    fn next_is_whole(&self) -> bool {
        let is_coarse = self.next_cells() <= SLOW.whole;
        let allowed = if is_coarse { COARSE_PASS_WORK } else { FINE_PASS_WORK };
        self.next_cells() <= self.resolution.whole && self.whole_pass_work() <= allowed
    }

    /// Halves the lattice and draws the layer again. If the budget ends first, the layer stays as it was.
    fn pass(
        &mut self,
        sampler: &mut Sampler,
        request: &Request,
        map: &mut Map,
        index: usize,
    ) -> Result<(), OutOfBudget> {
        let (is_whole, Resolution { first, finest, bisections, .. }) =
            (self.next_is_whole(), self.resolution);
        let test = &mut |position| {
            self.tests += 1.0;
            sampler.sample(self.property, position, &self.budget)
        };
        let grid = match &self.grid {
            Some(grid) => grid.halved(is_whole, test)?,
            None => Grid::new(first, test)?,
        };
        let mixed = grid.mixed_cells();
        let mut area = |kind| -> Result<Vec<Vec<Point>>, OutOfBudget> {
            let drawn =
                |points: Vec<Point>| points.into_iter().map(|at| request.drawn(at)).collect();
            Ok(outline(&grid, &mixed, kind, bisections, test)?.into_iter().map(drawn).collect())
        };
        let (holds, undecided) = (area(Sample::Holds)?, area(Sample::Undecided)?);
        // Every system has this layer, and all are refused at the same points.
        if map.layers[index].property == Property::Stable {
            map.refused = area(Sample::Refused)?;
        }
        let layer = &mut map.layers[index];
        layer.extent = match (!holds.is_empty(), grid.samples.contains(&Sample::Fails)) {
            (false, false) => Extent::Undecided,
            (true, false) if undecided.is_empty() => Extent::Everywhere,
            (false, true) if undecided.is_empty() => Extent::Nowhere,
            (true, _) | (_, true) => Extent::Partly,
        };
        (layer.holds, layer.undecided) = (holds, undecided);
        let is_finest = grid.cells >= finest.min(request.cells);
        self.grid = Some(grid);
        self.is_done = is_finest || (mixed.is_empty() && !self.next_is_whole());
        Ok(())
    }
}
