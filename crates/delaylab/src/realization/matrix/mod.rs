//! Positive realization of a transfer matrix, with delayed inputs where T(s, w) needs them.
//!
//! T has one exactly when each entry has: theirs can be joined. That takes many states, so the entries of each
//! column or row share what states they can, and then the general search looks for fewer still.

mod entry;
mod result;
#[cfg(test)]
mod tests;

use entry::Entry;
pub use result::{EntryRealization, MatrixOutcome, MatrixRealization, Method};

use super::blocks::{self, Shape};
use super::form::{FormKind, FormOutcome};
use super::fraction::CommonFraction;
use super::obstacle::{Obstacle, structure_with_delayed_input};
use super::scalar::{Function, Outcome, Realization, has_function};
use super::target::Target;
use super::{general, shared, sizes};
use crate::Budget;
use crate::algebra::{Matrix, Rational, Time};
use crate::settings::realization as settings;
use crate::system::{DelayedFunction, StateSpace, TransferMatrix};

/// What is asked of a realization.
#[derive(Debug, Clone, Copy)]
pub struct Request<'a> {
    /// The number of delays in the state, if that is fixed.
    pub delays: Option<usize>,
    /// A system that has this T. If it is positive, it serves unless one as small is found.
    pub own: Option<&'a StateSpace>,
}

/// For a T(z) with one entry at least.
pub fn discrete(t: &TransferMatrix, request: Request, budget: &Budget) -> MatrixRealization {
    let (outputs, inputs) = t.shape();
    realize(&Matrix::from_fn(outputs, inputs, |i, j| Function::InZ(&t[(i, j)])), request, budget)
}

/// For a T(s, w) with one entry at least. The realization holds for every τ.
pub fn continuous(
    t: &Matrix<DelayedFunction>,
    request: Request,
    budget: &Budget,
) -> MatrixRealization {
    let (outputs, inputs) = t.shape();
    realize(&Matrix::from_fn(outputs, inputs, |i, j| Function::InS(&t[(i, j)])), request, budget)
}

fn realize(t: &Matrix<Function>, request: Request, budget: &Budget) -> MatrixRealization {
    let targets = t.map(|entry| entry.target(request.delays));
    let mut search = Search {
        entries: targets.map(Entry::open),
        targets,
        delays: request.delays,
        candidates: Vec::new(),
        searched: Vec::new(),
        budget,
    };
    let outcome = match search.realize_entries(t) {
        Some((entry, obstacle)) => {
            search.entries[entry].found.outcome = Outcome::Impossible(obstacle.clone());
            MatrixOutcome::Impossible { entry, obstacle }
        }
        None => search.realize_whole(request.own),
    };
    MatrixRealization {
        outcome,
        entries: search.entries.map(Entry::result),
        candidates: search
            .candidates
            .iter()
            .map(|(method, system)| (*method, system.sizes.states))
            .collect(),
        searched: search.searched.iter().map(|size| (size.states, size.delays)).collect(),
    }
}

struct Search<'a> {
    targets: Matrix<Target>,
    entries: Matrix<Entry>,
    delays: Option<usize>,
    /// Confirmed realizations of the whole of T.
    candidates: Vec<(Method, StateSpace)>,
    searched: Vec<Shape>,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Gives each entry its form, unless one has an obstacle.
    fn realize_entries(&mut self, t: &Matrix<Function>) -> Option<((usize, usize), Obstacle)> {
        let (all, budget) = (self.places(|_| true), self.budget);
        let obstacle =
            in_turn(&all, settings::OBSTACLE_SHARE, budget, |at, share| t[at].obstacle(share));
        let by_degrees = || {
            all.iter().find_map(|&at| Some((at, structure_with_delayed_input(&self.targets[at])?)))
        };
        if let Some(found) = obstacle.or_else(by_degrees) {
            return Some(found);
        }
        let share = if all.len() == 1 { 1.0 } else { settings::ENTRIES_SHARE };
        in_turn(&all, share, budget, |at, share| {
            self.entries[at] = Entry::constructed(t[at], &self.targets[at], share);
            None::<()>
        });
        let open = self.places(|entry| !entry.is_realized());
        in_turn(&open, settings::OBSTACLE_SHARE, budget, |at, share| t[at].hidden_obstacle(share))
    }

    fn places(&self, is_wanted: impl Fn(&Entry) -> bool) -> Vec<(usize, usize)> {
        self.entries
            .indexed()
            .filter(|(_, _, entry)| is_wanted(entry))
            .map(|(i, j, _)| (i, j))
            .collect()
    }

    fn realize_whole(&mut self, own: Option<&StateSpace>) -> MatrixOutcome {
        let (budget, is_single) = (self.budget, self.targets.shape() == (1, 1));
        let own = own.and_then(|own| self.as_candidate(own));
        let is_searched = is_single && own.is_none() && self.entries[(0, 0)].search(budget);
        let common = budget
            .with_share(settings::DEGREE_SHARE, |share| {
                CommonFraction::of_entries(&self.targets, share)
            })
            .ok();
        self.combine_entries(common.as_ref());
        if let Some(own) = own {
            self.admit(Method::Own, own);
        }
        if let Some(common) = common.as_ref().filter(|_| !is_searched) {
            self.search_all_entries(common);
        }
        if self.candidates.is_empty() && !is_single {
            let open = self.places(|entry| !entry.is_realized());
            let fails = |at, share: &Budget| {
                let entry: &mut Entry = &mut self.entries[at];
                (!entry.search(share) || !entry.is_realized()).then_some(())
            };
            if !open.is_empty() && in_turn(&open, settings::ENTRIES_SHARE, budget, fails).is_none()
            {
                self.combine_entries(common.as_ref());
            }
        }
        let Some((method, system)) = self.best().cloned() else {
            return self.joined_shape().map_or(MatrixOutcome::Undecided, |size| {
                MatrixOutcome::TooLarge {
                    states: size.states,
                    delays: size.delays,
                    input_delays: size.input_delays,
                }
            });
        };
        let system = self.targets[(0, 0)].padded(system);
        let least_states = self.least_states(common.as_ref(), system.sizes.state_delays);
        MatrixOutcome::Found { system, method, least_states }
    }

    /// The given system in the form of a realization, if it is positive and has no more delays than are allowed.
    fn as_candidate(&self, own: &StateSpace) -> Option<StateSpace> {
        let (mut own, time) = (blocks::trimmed(own), self.targets[(0, 0)].time);
        if time == Time::Discrete && own.sizes.input_delays > 0 {
            own = blocks::trimmed(&blocks::with_held_inputs(&own));
        }
        let is_allowed = self.delays.is_none_or(|allowed| own.sizes.state_delays <= allowed);
        (is_allowed && is_positive(&own, time)).then_some(own)
    }

    /// The smallest candidate, and of those the first.
    fn best(&self) -> Option<&(Method, StateSpace)> {
        self.candidates.iter().min_by_key(|(_, system)| blocks::shape(system))
    }

    fn is_minimal(&self, common: Option<&CommonFraction>) -> bool {
        self.best().is_some_and(|(_, system)| {
            system.sizes.states
                == self.least_states(common, self.delays.unwrap_or(system.sizes.state_delays))
        })
    }

    fn least_states(&self, common: Option<&CommonFraction>, delays: usize) -> usize {
        let of_whole = common.map(|t| {
            self.budget.with_share(settings::DEGREE_SHARE, |share| t.least_states(delays, share))
        });
        self.targets
            .entries()
            .iter()
            .map(|entry| entry.least_states(delays))
            .chain(of_whole)
            .fold(1, usize::max)
    }

    /// The size of the entries' realizations side by side, if they all have one.
    fn joined_shape(&self) -> Option<Shape> {
        let mut sum = Shape { states: 0, delays: 0, input_delays: 0 };
        for (entry, target) in self.entries.entries().iter().zip(self.targets.entries()) {
            let part = blocks::shape(&entry.system()?);
            sum.states += if target.degree() > 0 { part.states } else { 0 };
            (sum.delays, sum.input_delays) =
                (sum.delays.max(part.delays), sum.input_delays.max(part.input_delays));
        }
        Some(sum)
    }

    /// Joins the entries' realizations, and then lets them share states.
    fn combine_entries(&mut self, common: Option<&CommonFraction>) {
        let (parts, shape) = (self.entries.map(Entry::system), self.targets.shape());
        if self.joined_shape().is_some_and(Shape::is_within_limits) {
            let moving = parts.indexed().filter(|&(i, j, _)| self.targets[(i, j)].degree() > 0);
            let placed = moving
                .filter_map(|(i, j, part)| Some(blocks::placed(part.as_ref()?, (i, j), shape)));
            self.admit(Method::Joined, blocks::joined(&placed.collect::<Vec<_>>(), shape));
        }
        let by_rows =
            |targets: &Matrix<Target>, parts: &Matrix<Option<StateSpace>>, budget: &Budget| {
                budget
                    .with_share(settings::SHARING_SHARE, |share| {
                        shared::by_rows(targets, parts, &seeds, share)
                    })
                    .ok()?
            };
        if shape == (1, 1) || self.is_minimal(common) {
            return;
        }
        // A dual of a delayed input would be a delayed output, so such an entry lends no states to its column.
        let duals = parts.map(|part| part.as_ref()?.dual()).transposed();
        if let Some(system) =
            by_rows(&self.targets.transposed(), &duals, self.budget).and_then(|dual| dual.dual())
        {
            self.admit(Method::Columns, system);
        }
        if !self.is_minimal(common)
            && let Some(system) = by_rows(&self.targets, &parts, self.budget)
        {
            self.admit(Method::Rows, system);
        }
    }

    fn search_all_entries(&mut self, common: &CommonFraction) {
        let best = self.best().map(|(_, system)| blocks::shape(system));
        let (is_minimal, is_single) =
            (self.is_minimal(Some(common)), self.targets.shape() == (1, 1));
        let effort = match best {
            None => settings::general::FOR_ANY,
            Some(_) if is_minimal && (is_single || self.delays.is_some()) => return,
            Some(_) if is_minimal => settings::general::FOR_OTHER_DELAYS,
            Some(_) if is_single => settings::general::FOR_ONE_STATE_LESS,
            Some(_) => settings::general::FOR_FEWER_STATES,
        };
        let found = self.budget.with_share(settings::general::SHARE, |share| {
            general::search(
                common,
                &sizes::to_search(common, self.delays, best, share),
                effort,
                share,
            )
        });
        self.searched = found.sizes;
        if let Some(system) = found.system {
            self.admit(Method::Search, system);
        }
    }

    /// Gives a system the D of T, and keeps it if it is positive and each entry of its transfer matrix is that of T.
    fn admit(&mut self, method: Method, system: StateSpace) {
        let system =
            StateSpace { d: self.targets.map(|entry| entry.feedthrough.clone()), ..system };
        let reading = (system.sizes.states.pow(2) * system.a.len()) as f64;
        let is_right = |(i, j, target): (usize, usize, &Target)| {
            self.budget.spend(reading).is_ok()
                && has_function(&blocks::entry(&system, (i, j)), target, self.budget) == Ok(true)
        };
        if blocks::shape(&system).is_within_limits()
            && is_positive(&system, self.targets[(0, 0)].time)
            && self.targets.indexed().all(is_right)
        {
            self.candidates.push((method, system));
        }
    }
}

/// Does some work at each place until it has a result. One place may take a few times its even part of the share.
fn in_turn<T>(
    places: &[(usize, usize)],
    share: f64,
    budget: &Budget,
    mut work: impl FnMut((usize, usize), &Budget) -> Option<T>,
) -> Option<((usize, usize), T)> {
    budget.with_share(share, |budget| {
        places.iter().enumerate().find_map(|(done, &at)| {
            let later = (places.len() - done - 1) as f64;
            let part = settings::ENTRY_ALLOWANCE / (settings::ENTRY_ALLOWANCE + later);
            Some((at, budget.with_share(part, |share| work(at, share))?))
        })
    })
}

fn is_positive(system: &StateSpace, time: Time) -> bool {
    let is_allowed = |(i, j, entry): (usize, usize, &Rational)| {
        *entry >= Rational::ZERO || (i == j && time == Time::Continuous)
    };
    system.a[0].indexed().all(is_allowed)
        && system.matrices().skip(1).all(|(_, matrix)| matrix.is_nonnegative())
}

/// Systems with the poles of a row's sum: its own realization, the dual of that, and the observer form.
fn seeds(sum: &Target, budget: &Budget) -> Vec<StateSpace> {
    let found =
        budget.with_share(settings::SEED_SHARE, |share| Realization::constructed(sum, share));
    let own = found.system().map(blocks::trimmed);
    let forms = found.working.iter().flat_map(|working| &working.forms);
    let companion = forms.filter(|form| {
        form.kind == FormKind::Companion && form.outcome != FormOutcome::NegativeEntry
    });
    let observer_forms = companion.map(|form| {
        let n = form.matrices[0].rows();
        let c = Matrix::from_fn(1, n, |_, j| Rational::from(u8::from(j + 1 == n)));
        blocks::system(
            form.matrices.iter().map(Matrix::transposed).collect(),
            vec![Matrix::zeros(n, 1)],
            c,
            Matrix::zeros(1, 1),
        )
    });
    let dual = own.as_ref().and_then(StateSpace::dual);
    own.into_iter().chain(dual).chain(observer_forms).collect()
}
