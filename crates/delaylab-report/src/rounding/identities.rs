//! The verdicts that an identity among the true entries could turn.
//!
//! With √2·√2 = 2 a rank may be short, a pole may cancel, or a target may lie just in reach. No
//! rounding keeps such an identity, so the probes agree and are wrong together. But the quantity that
//! should be zero is then a rounding error, and differs between them.

use std::collections::BTreeMap;

use delaylab::algebra::{Polynomial, Rational, Value};
use delaylab::sensitivity::{Columns, are_coprime, has_continuous_rank, has_rank};
use delaylab::steering::{Steering as Outcome, Task};
use delaylab::system::{DelayedFunction, End};
use delaylab::{Budget, reachability};
use delaylab_problem::Model;

use crate::effort::share;
use crate::question::Analysis;
use crate::reachability::compute::counts_as_positive;
use crate::reachability::controllability::goal_for;
use crate::report::{Behaviour, Number, Reach, Search, Steering, Verdict};
use crate::stability::continuous;

/// A distance is no rounding error if a probe's is within this share of it.
const AGREEMENT: f64 = 1e-3;
/// A spectral radius nearer to 1 than this may be 1.
const NEAR_ONE: f64 = 1e-9;

/// The outcome of each test so far, so that later stages of an analysis need not repeat it.
#[derive(Default)]
pub(crate) struct Identities(BTreeMap<String, bool>);

impl Identities {
    /// JSON pointers to what must be withdrawn from the report.
    pub(super) fn doubts(&mut self, main: &Analysis, probes: &[Analysis]) -> Vec<String> {
        let Some(probe) = probes.first() else { return Vec::new() };
        let mut tests = Tests { main, probe, outcomes: &mut self.0, doubts: Vec::new() };
        tests.poles();
        tests.doubt("/stability", &continuous::doubts::keys(main, probes));
        for (end, key) in [(End::State, "state"), (End::Output, "output")] {
            let Some(reach) = main.report.reach(end.into()) else { continue };
            let path = format!("/reachability/{key}");
            if main.report.model.continuous {
                tests.continuous_reach(reach, end, &path);
            } else {
                tests.reach(reach, end, &path);
            }
            tests.fewest_control(reach, end, &path);
            let is_alike = |probe: &Analysis| {
                probe.report.reach(end.into()).is_some_and(|other| {
                    other.covered == reach.covered && other.monomials == reach.monomials
                })
            };
            if !probes.iter().all(is_alike) {
                tests.doubt(&path, &["covered", "monomials"]);
                tests.doubt("/steering", &["monomial_input"]);
            }
        }
        if let Some(steering) = &main.report.steering {
            tests.steering(steering);
        }
        tests.doubts
    }
}

struct Tests<'a> {
    main: &'a Analysis<'a>,
    probe: &'a Analysis<'a>,
    outcomes: &'a mut BTreeMap<String, bool>,
    doubts: Vec<String>,
}

impl Tests<'_> {
    fn doubt(&mut self, path: &str, keys: &[&str]) {
        self.doubts.extend(keys.iter().map(|key| format!("{path}/{key}")));
    }

    /// Whether a test passes. One that runs out of budget fails.
    fn passes(&mut self, name: String, test: impl FnOnce(&Budget) -> Option<bool>) -> bool {
        let run = || self.main.effort.within(share::IDENTITY, test).unwrap_or(false);
        *self.outcomes.entry(name).or_insert_with(run)
    }

    fn poles(&mut self) {
        let (main, probe) = (self.main, self.probe);
        let stability = main.report.stability.as_ref();
        // Of two roots on the circle, rounding may put one outside in each probe.
        let is_barely_growing = stability.is_some_and(|found| {
            found.behaviour == Some(Behaviour::Grows)
                && found
                    .spectral_radius
                    .as_ref()
                    .is_some_and(|radius| radius.to_f64() < 1.0 + NEAR_ONE)
                && stability != probe.report.stability.as_ref()
        });
        let nothing_cancels = self.passes("coprime".to_owned(), |budget| {
            let pairs =
                fractions(&main.checked.model).into_iter().zip(fractions(&probe.checked.model));
            let mut rounded = pairs.filter(|(a, b)| a != b);
            rounded.try_fold(true, |all, (a, b)| {
                Some(all && are_coprime([a.each_ref(), b.each_ref()], budget).ok()?)
            })
        });
        // Fewer poles leave a stable system stable, and a response that is not negative as it is.
        if is_barely_growing
            || (!nothing_cancels && stability.is_some_and(|it| it.verdict == Verdict::No))
        {
            self.doubt("/stability", &["verdict"]);
        }
        if !nothing_cancels {
            self.doubt("/realization", &["verdict"]);
            self.doubt("/stability", &["roots", "spectral_radius", "rightmost_roots", "abscissa"]);
            if main.report.positivity.as_ref().is_some_and(|it| {
                it.verdict == Verdict::No && it.response.is_none() && it.instant.is_none()
            }) {
                self.doubt("/positivity", &["verdict"]);
            }
        }
    }

    fn has_rank(&mut self, horizon: (End, usize), columns: Columns, rank: usize) -> bool {
        let (main, probe) = (self.main, self.probe);
        !main.checked.is_system_rounded()
            || self.passes(format!("{horizon:?} {columns:?} {rank}"), |budget| {
                has_rank(
                    [main.plant.as_ref()?, probe.plant.as_ref()?],
                    horizon,
                    columns,
                    rank,
                    budget,
                )
                .ok()
            })
    }

    fn reach(&mut self, reach: &Reach, end: End, path: &str) {
        let Search { steps, at_most, .. } = reach.free;
        let highest =
            reach.ranks.iter().zip(1..).max_by_key(|(rank, steps)| (**rank, usize::MAX - steps));
        let claimed = steps.or(at_most).map(|steps| (&reach.dimension, steps)).or(highest);
        if claimed.is_some_and(|(rank, steps)| !self.has_rank((end, steps), Columns::Inputs, *rank))
        {
            self.doubt(path, &["free/verdict", "ranks", "lost_at", "conditions"]);
        } else if claimed
            .is_some_and(|(rank, steps)| !self.other_ranks_hold(&reach.ranks, end, (*rank, steps)))
        {
            self.doubt(path, &["ranks", "lost_at"]);
        }
        let (Some(goal), Some(rank)) = (&self.main.checked.goal, reach.rank) else { return };
        let horizon = (end, goal.steps);
        let probe_rank = self.probe.report.reach(end.into()).and_then(|it| it.rank);
        if probe_rank != Some(rank) || !self.has_rank(horizon, Columns::Inputs, rank) {
            let keys =
                ["rank", "ranks", "pivots", "unreachable_direction", "to_zero", "from_any_start"];
            self.doubt(path, &keys);
            if end == goal.end {
                self.doubt("/steering", &["verdict"]);
            }
        } else if reach.to_zero == Some(Verdict::No)
            && !self.history_remains(horizon, rank, reach.dimension)
        {
            self.doubt(path, &["to_zero"]);
            if reach.from_any_start_reason == reach.to_zero_reason {
                self.doubt(path, &["from_any_start"]);
            }
        }
    }

    /// In continuous time the rank never falls, so it is tested where it rises.
    fn continuous_reach(&mut self, reach: &Reach, end: End, path: &str) {
        let (main, probe) = (self.main, self.probe);
        let systems = [main, probe].map(|it| Some(&it.continuous.get()?.as_ref()?.system));
        let [Some(system), Some(other)] = systems else { return };
        let listed = reach.ranks.iter().copied().zip(1..);
        let rises =
            listed.filter(|&(rank, intervals)| intervals == 1 || reach.ranks[intervals - 2] < rank);
        let mut claims =
            rises.chain(reach.free.at_most.map(|intervals| (reach.dimension, intervals)));
        let ranks_hold = system.matrices() == other.matrices()
            || self.passes(format!("{end:?} ranks"), |budget| {
                Some(claims.all(|(rank, intervals)| {
                    has_continuous_rank([system, other], (end, intervals), rank, budget) == Ok(true)
                }))
            });
        // The horizon may be a multiple of τ that rounding has moved.
        let is_shared =
            probe.report.reach(end.into()).is_some_and(|other| other.rank == reach.rank);
        if !ranks_hold {
            self.doubt(path, &["free/verdict", "ranks", "determining"]);
        }
        if !ranks_hold || !is_shared {
            self.doubt(path, &["rank", "unreachable_direction"]);
            if main.checked.goal.as_ref().is_some_and(|goal| goal.end == end) {
                self.doubt("/steering", &["verdict"]);
            }
        }
    }

    /// Whether the ranks of R_1, R_2, … are true, given that of R_`known`.
    fn other_ranks_hold(
        &mut self,
        ranks: &[usize],
        end: End,
        (known_rank, known): (usize, usize),
    ) -> bool {
        let (main, probe) = (self.main, self.probe);
        let (Some(plant), Some(other)) = (&main.plant, &probe.plant) else { return false };
        // With constant matrices a step adds at most one to the rank for each input, and loses none.
        let follows = |rank: usize, steps: usize| {
            let most_added = known.saturating_sub(steps) * main.report.model.inputs;
            !plant.is_time_varying() && rank + most_added <= known_rank
        };
        !main.checked.is_system_rounded()
            || self.passes(format!("{end:?} ranks"), |budget| {
                let mut open =
                    ranks.iter().zip(1..).filter(|(rank, steps)| !follows(**rank, *steps));
                Some(open.all(|(rank, steps)| {
                    has_rank([plant, other], (end, steps), Columns::Inputs, *rank, budget)
                        == Ok(true)
                }))
            })
    }

    /// A search for controllability claims a rank at each N that it passed, and at those that fail a history that remains.
    fn fewest_control(&mut self, reach: &Reach, end: End, path: &str) {
        let (main, Some(plant)) = (self.main, &self.main.plant) else { return };
        let [Some(to_zero), Some(to_any)] = [&reach.fewest_to_zero, &reach.fewest_from_any_start]
        else {
            return;
        };
        let is_monotone = !plant.is_time_varying() && !main.report.model.is_fractional();
        let mut holds = |search: &Search, is_zero: bool| {
            let last = search.steps.or(search.at_most).or(search.searched).unwrap_or(0);
            let first = if is_monotone { last.saturating_sub(1).max(1) } else { 1 };
            (first..=last).chain(search.lost_at).all(|steps| {
                let range = main.effort.within(share::IDENTITY, |budget| {
                    reachability::range(plant, end, steps, budget)
                });
                let Ok(rank) = range.map(|range| range.rank()) else { return false };
                let fails = search.steps.or(search.at_most) != Some(steps);
                self.has_rank((end, steps), Columns::Inputs, rank)
                    && (!(is_zero && fails)
                        || self.history_remains((end, steps), rank, reach.dimension))
            })
        };
        let is_zero_sound = !main.checked.is_system_rounded() || holds(to_zero, true);
        let is_free = goal_for(main.checked, &main.report.model, end).bounds.is_free();
        let is_any_sound = !main.checked.is_system_rounded()
            || ((is_zero_sound || is_free) && holds(to_any, false));
        for (key, is_sound) in
            [("fewest_to_zero", is_zero_sound), ("fewest_from_any_start", is_any_sound)]
        {
            if !is_sound {
                self.doubt(&format!("{path}/{key}"), &["verdict"]);
            }
        }
    }

    /// Whether the history truly has an effect that the inputs cannot cancel, if it seems to.
    fn history_remains(&mut self, horizon: (End, usize), rank: usize, dimension: usize) -> bool {
        let goal = goal_for(self.main.checked, &self.main.report.model, horizon.0);
        let (has_min, has_max) = (goal.bounds.min().is_some(), goal.bounds.max().is_some());
        if has_min && counts_as_positive(&self.main.report) {
            // Nothing cancels in a positive system.
            true
        } else if (has_min && has_max) || rank == dimension {
            self.has_rank(horizon, Columns::History, 1)
        } else {
            self.has_rank(horizon, Columns::All, rank + 1)
        }
    }

    fn steering(&mut self, steering: &Steering) {
        // Of two inputs that lie on a bound, rounding may put one beyond it in each probe.
        let excess = largest_excess(steering);
        if excess.is_some()
            && !agree(excess, self.probe.report.steering.as_ref().and_then(largest_excess))
        {
            self.doubt("/steering/closed_formula", &["suffices", "inputs"]);
        }
        if steering.verdict != Verdict::No {
            return;
        }
        let gap = |steering: &Steering| match (&steering.nearest, &steering.separation) {
            (Some(nearest), _) => Some(nearest.distance.to_f64()),
            (None, Some(plane)) => Some(1.0 - plane.reachable.to_f64() / plane.target.to_f64()),
            (None, None) => None,
        };
        if !agree(gap(steering), self.probe.report.steering.as_ref().and_then(gap)) {
            self.doubt("/steering", &["verdict"]);
        } else if steering
            .fewest_steps
            .as_ref()
            .is_some_and(|search| !self.fewest_steps_hold(search))
        {
            self.doubt("/steering/fewest_steps", &["verdict"]);
        }
    }

    /// Whether the target is truly missed in fewer steps, and the rank that reaches it is true.
    fn fewest_steps_hold(&mut self, search: &Search) -> bool {
        let (main, probe) = (self.main, self.probe);
        if main.report.model.continuous {
            // That no shorter time will do could rest on a rounding error, unless only τ or the horizon is rounded.
            let is_time = |key: &str| ["system.delay", "goal.time"].contains(&key);
            return search.at_most.is_some()
                || main.checked.rounded.iter().all(|place| is_time(&place.key));
        }
        let (Some(plant), Some(goal)) = (&main.plant, &main.checked.goal) else { return false };
        if let Some(steps) = search.steps.or(search.at_most) {
            let range = main.effort.within(share::IDENTITY, |budget| {
                reachability::range(plant, goal.end, steps, budget)
            });
            if !range
                .is_ok_and(|range| self.has_rank((goal.end, steps), Columns::Inputs, range.rank()))
            {
                return false;
            }
        }
        let model = &main.report.model;
        let settled =
            model.states.max(model.outputs) * (model.state_delays + 1) + model.input_delays + 1;
        let missed = match (search.verdict, search.steps) {
            (Verdict::Yes, steps) => steps.map_or(0, |steps| steps - 1),
            (Verdict::No, _) => search.searched.unwrap_or(0).max(settled),
            (Verdict::Undecided, _) => 0,
        };
        self.passes("missed".to_owned(), |budget| {
            Some(
                (1..=missed).all(|steps| {
                    agree(distance(main, steps, budget), distance(probe, steps, budget))
                }),
            )
        })
    }
}

/// Each numerator and denominator of a given T. In s and w they are taken at an arbitrary w.
fn fractions(model: &Model) -> Vec<[Polynomial; 2]> {
    let w = Rational::from(3001) / Rational::from(7013);
    let at_some_w = |t: &DelayedFunction| [t.numerator().at_w(&w), t.denominator().at_w(&w)];
    if let Model::Transfer(t) = model {
        t.entries()
            .iter()
            .map(|entry| [entry.numerator().clone(), entry.denominator().clone()])
            .collect()
    } else if let Model::ContinuousTransfer(t) = model {
        vec![at_some_w(t)]
    } else if let Model::ContinuousTransferMatrix(t) = model {
        t.entries().entries().iter().map(at_some_w).collect()
    } else {
        Vec::new()
    }
}

/// By how much the closed formula's input breaks a bound, if it does.
fn largest_excess(steering: &Steering) -> Option<f64> {
    let formula = steering.closed_formula.as_ref().filter(|it| it.suffices == Verdict::No)?;
    let values = formula.inputs.iter().flat_map(|row| row.iter().enumerate());
    let excesses = values.flat_map(|(input, value)| {
        let [min, max] = steering.bounds_of(input).map(|bound| bound.map(Number::to_f64));
        [min.map(|min| min - value.to_f64()), max.map(|max| value.to_f64() - max)]
    });
    Some(excesses.flatten().fold(0.0, f64::max))
}

/// By how much the target is missed in this number of steps.
fn distance(analysis: &Analysis, steps: usize, budget: &Budget) -> Option<f64> {
    let mut goal = analysis.checked.goal.clone()?;
    goal.steps = steps;
    let outcome =
        Task::new(analysis.plant.as_ref()?, &analysis.checked.history, &goal)?.steer(budget);
    let Outcome::Missed(miss) = outcome else { return None };
    miss.nearest.as_ref().map(|nearest| Value::to_f64(&nearest.distance))
}

fn agree(main: Option<f64>, probe: Option<f64>) -> bool {
    main.zip(probe)
        .is_some_and(|(a, b)| a != 0.0 && (a == b || (a - b).abs() <= AGREEMENT * a.abs()))
}
