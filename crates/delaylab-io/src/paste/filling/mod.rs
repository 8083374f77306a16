//! Fills a state model from several named matrices at once.

mod places;
mod shapes;

use std::collections::{BTreeMap, BTreeSet};

use super::code::words;
use super::entries::entries;
use super::role::Symbol;
use super::variable::{Variable, listed};
use crate::expression::{Meter, Values, evaluate};
use crate::problem::{Entry, Grid, Matrices, Parameter, System};
use crate::{Code, InputError, Problem};
use places::{Place, places, shown};
pub use shapes::Sizes;

/// What scripts call the delay, the likeliest name first.
const DELAY_NAMES: [&str; 5] = ["tau", "τ", "delay", "d", "h"];

/// The variables of a script, of a MAT-file or an npz file, or the sheets of a workbook.
#[derive(Debug, Clone)]
pub struct Variables(Vec<Variable>);

/// What named matrices make of a state model.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Filling {
    /// The sizes that the rest of the problem must take before [`Filling::apply`].
    pub sizes: Sizes,
    /// Says what is filled, removed, kept and passed over.
    pub notice: String,
    /// Whether every variable that is named like a matrix of the system could be used.
    pub is_complete: bool,
    matrices: BTreeMap<Place, Grid>,
    parameters: BTreeMap<String, Entry>,
    delay: Option<Entry>,
}

impl Variables {
    /// The variables, if they are several matrices and one is named like a matrix of the system.
    pub(super) fn of_system(variables: Vec<Variable>) -> Option<Self> {
        let is_matrix =
            |it: &&Variable| it.role().is_some() || (it.rows.is_ok() && it.scalar().is_none());
        let is_system = variables.iter().filter(is_matrix).count() > 1
            && variables.iter().any(|it| it.rows.is_ok() && it.role().is_some());
        is_system.then_some(Self(variables))
    }

    /// Gives each variable its place in a discrete or a continuous state model, which is not yet changed.
    pub fn fill(&self, problem: &Problem) -> Result<Filling, InputError> {
        let (present, is_discrete) = match &problem.system {
            System::Discrete(system) => (&system.matrices, true),
            System::Continuous(system) => (&system.matrices, false),
            _ => {
                return Err(Code::Unsupported
                    .whole("named matrices fill only a discrete or a continuous state model"));
            }
        };
        let scalars: BTreeMap<&str, &str> =
            self.0.iter().filter_map(|it| Some((&*it.name, it.scalar()?))).collect();
        let named =
            self.0.iter().filter(|it| it.role().is_some()).filter_map(|it| it.rows.as_ref().ok());
        let in_entries = used(named.flatten().flatten().map(String::as_str), &scalars);
        let delay = DELAY_NAMES
            .iter()
            .filter(|name| !in_entries.contains(*name))
            .find_map(|name| scalars.get_key_value(name));
        let steps = delay.filter(|_| is_discrete).and_then(|(_, value)| whole_steps(value));
        let candidates: Vec<&Variable> =
            self.0.iter().filter(|it| !in_entries.contains(&*it.name)).collect();
        let mut chosen = places(&candidates, is_discrete, steps.unwrap_or(1))?;

        let (mut matrices, mut faults, meter) =
            (BTreeMap::new(), BTreeMap::new(), Meter::default());
        for (place, variable) in &chosen {
            match variable
                .rows
                .as_ref()
                .map_err(Clone::clone)
                .and_then(|rows| entries(rows, &meter))
            {
                Ok(grid) => drop(matrices.insert(*place, grid)),
                // The others would be taken for a part of another system.
                Err(error) if *place == Place::STATE => return Err(about(variable, &error)),
                Err(error) => drop(faults.insert(*place, about(variable, &error))),
            }
        }
        let sizes = shapes::fit(&mut matrices, &mut faults, &chosen, present)?;
        if let Some(fault) = faults.values().next().filter(|_| matrices.is_empty()) {
            return Err(fault.clone());
        }
        chosen.retain(|place, _| matrices.contains_key(place) || faults.contains_key(place));

        let is_delayed = |place: &Place| {
            place.delay > 0
                && (!is_discrete || chosen.get(place).is_some_and(|it| it.name.ends_with('d')))
        };
        let delay =
            delay.filter(|_| (steps.is_some() || !is_discrete) && matrices.keys().any(is_delayed));
        let tau = delay.filter(|_| !is_discrete).map(|(_, value)| *value);
        let cells = matrices.values().flatten().flatten().map(|entry| entry.0.as_str());
        let parameters = used(cells.chain(tau), &scalars);
        let is_taken = |it: &&Variable| {
            parameters.contains(&*it.name)
                || delay.is_some_and(|(name, _)| *name == it.name)
                || chosen.values().any(|taken| taken.name == it.name)
        };
        let passed_over: Vec<String> =
            self.0.iter().filter(|it| !is_taken(it)).map(|it| shown(&it.name)).collect();
        let mut filling = Filling {
            sizes,
            notice: String::new(),
            is_complete: faults.is_empty(),
            parameters: parameters
                .iter()
                .map(|name| ((*name).to_owned(), scalars[name].into()))
                .collect(),
            delay: tau.map(Entry::from),
            matrices,
        };
        filling.notice = filling.described(&chosen, present, &passed_over, faults.values());
        Ok(filling)
    }
}

impl Filling {
    /// Writes the matrices, the parameters that they use, and the delay.
    pub fn apply(&self, problem: &mut Problem) {
        let matrices = match &mut problem.system {
            System::Discrete(system) => &mut system.matrices,
            System::Continuous(system) => {
                system.delay = self.delay.clone().or(system.delay.take());
                &mut system.matrices
            }
            _ => return,
        };
        for (series, delays) in
            [(&mut matrices.a, self.sizes.delays), (&mut matrices.b, self.sizes.input_delays)]
        {
            series.resize(delays.map_or(series.len(), |delays| delays + 1), Grid::new());
        }
        for (place, grid) in &self.matrices {
            let grid = grid.clone();
            match place.symbol {
                Symbol::A => matrices.a[place.delay] = grid,
                Symbol::B => matrices.b[place.delay] = grid,
                Symbol::C => matrices.c = Some(grid),
                Symbol::D => matrices.d = Some(grid).filter(|grid| !shapes::is_zero(grid)),
                Symbol::Start => drop(
                    problem.initial.x.splice(..problem.initial.x.len().min(1), [grid.concat()]),
                ),
            }
        }
        for (name, value) in &self.parameters {
            if problem.parameters.get(name).is_none_or(|known| known.value != *value) {
                let mut parameter = Parameter::default();
                parameter.value = value.clone();
                problem.parameters.insert(name.clone(), parameter);
            }
        }
    }

    fn described<'a>(
        &self,
        chosen: &BTreeMap<Place, &Variable>,
        present: &Matrices,
        passed_over: &[String],
        faults: impl Iterator<Item = &'a InputError>,
    ) -> String {
        let filled = self.matrices.keys().filter_map(|place| {
            let name = &chosen.get(place)?.name;
            let is_evident = *name == place.to_string()
                || format!("{name}0") == place.to_string()
                || place.symbol == Symbol::Start;
            Some(if is_evident {
                place.to_string()
            } else {
                format!("{place} (from {})", shown(name))
            })
        });
        let set = self
            .parameters
            .keys()
            .map(|name| shown(name))
            .chain(self.delay.iter().map(|_| "the delay τ".to_owned()));
        let is_removed = |place: &Place| match place.symbol {
            Symbol::A => self.sizes.delays.is_some_and(|delays| place.delay > delays),
            Symbol::B => self.sizes.input_delays.is_some_and(|delays| place.delay > delays),
            Symbol::C | Symbol::D | Symbol::Start => false,
        };
        let others = Place::all_in(present).filter(|place| !self.matrices.contains_key(place));
        let (removed, kept): (Vec<Place>, Vec<Place>) = others.partition(is_removed);
        let zeros = self.matrices.keys().filter(|place| !chosen.contains_key(place));
        let lists: [(&str, Vec<String>); 6] = [
            ("Filled", filled.collect()),
            ("Zeroed", zeros.map(Place::to_string).collect()),
            ("Set", set.collect()),
            ("Removed", removed.iter().map(Place::to_string).collect()),
            ("Kept", kept.iter().map(Place::to_string).collect()),
            ("Passed over", passed_over.to_vec()),
        ];
        let lists = lists
            .iter()
            .filter(|(_, names)| !names.is_empty())
            .map(|(verb, names)| format!("{verb} {}.", listed(names)));
        lists
            .chain(faults.map(|fault| format!("Passed over {fault}.")))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// The single numbers that these entries name, directly or through each other.
fn used<'a>(
    entries: impl Iterator<Item = &'a str>,
    scalars: &BTreeMap<&'a str, &'a str>,
) -> BTreeSet<&'a str> {
    let (mut used, mut waiting): (BTreeSet<&str>, Vec<&str>) = (BTreeSet::new(), entries.collect());
    while let Some(entry) = waiting.pop() {
        let named = words(entry).filter_map(|(_, word)| scalars.get_key_value(word));
        waiting.extend(named.filter(|(name, _)| used.insert(name)).map(|(_, value)| value));
    }
    used
}

fn whole_steps(entry: &str) -> Option<usize> {
    let value = evaluate(entry, &Values::new()).ok().filter(|value| value.is_int())?;
    u16::try_from(value.numerator()).ok().map(usize::from).filter(|&steps| steps > 0)
}

fn about(variable: &Variable, error: &InputError) -> InputError {
    error.code.whole(format!("{}: {error}", shown(&variable.name)))
}
