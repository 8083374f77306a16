//! What can be ranged: the free parameters, the order, τ, and any entry of the system.

use delaylab::algebra::Rational;
use delaylab_problem::expression::{names, parse};
use delaylab_problem::problem::{Discrete, Entry, Grid, Initial, Parameter, System};
use delaylab_problem::{Place, Problem};

use crate::model::keys::Summary;
use crate::model::matrices::named_matrices;

/// The name of the fractional order among the ranges.
pub const ORDER: &str = "system.order";
/// The name of τ among the ranges.
pub const DELAY: &str = "system.delay";

/// The keys of the report's `ranges`. What is defined by a parameter follows that, and has none of its own.
pub fn subjects(problem: &Problem, model: &Summary) -> Vec<String> {
    let used = |entry: &Entry| names(&entry.0, &|name| problem.parameters.contains_key(name));
    let is_free = |entry: &Entry| used(entry).is_empty();
    let has_w = |entry: &Entry| used(entry).iter().any(|name| name == "w");
    let has_delay = match &problem.system {
        System::Transfer(system) => model.continuous && system.t.iter().flatten().any(has_w),
        System::Continuous(_) => model.state_delays + model.input_delays > 0,
        System::Discrete(_) | System::Interval(_) | System::Impulse(_) | _ => false,
    };
    let built_in = if let System::Discrete(Discrete { order: Some(order), .. }) = &problem.system {
        is_free(order).then_some(ORDER)
    } else {
        (has_delay && typed_delay(&problem.system).is_none_or(is_free)).then_some(DELAY)
    };
    let free = problem.parameters.iter().filter(|(_, parameter)| is_free(&parameter.value));
    built_in.into_iter().chain(free.map(|(name, _)| name.as_str())).map(str::to_owned).collect()
}

pub(super) fn typed_delay(system: &System) -> Option<&Entry> {
    match system {
        System::Continuous(system) => system.delay.as_ref(),
        System::Transfer(system) => system.delay.as_ref(),
        System::Discrete(_) | System::Interval(_) | System::Impulse(_) | _ => None,
    }
}

/// A problem with the one parameter that is to move. It lacks what bears on no range: the history, the target,
/// the weight and the sliders' ends.
pub(super) struct Subject {
    pub problem: Problem,
    pub name: String,
    /// Rounded, if it is irrational.
    pub value: Rational,
    pub is_value_rounded: bool,
    /// The ends of its slider, where they are given.
    pub slider: [Option<Rational>; 2],
    /// Otherwise what only a scan could decide stays undecided.
    pub may_scan: bool,
}

impl Subject {
    /// By its key in the report's `ranges`.
    pub fn named(problem: &Problem, key: &str) -> Option<Self> {
        if problem.parameters.contains_key(key) {
            return Self::new(problem.clone(), key.to_owned());
        }
        let mut subject = Self::in_place_of(problem, |system| {
            let entry = match system {
                System::Discrete(system) => &mut system.order,
                System::Continuous(system) => &mut system.delay,
                System::Transfer(system) => &mut system.delay,
                System::Interval(_) | System::Impulse(_) | _ => return None,
            };
            Some(entry.get_or_insert_with(|| "1".into()))
        })?;
        let top =
            if key == ORDER { Rational::from(2) } else { &subject.value * Rational::from(10) };
        subject.slider = [Some(Rational::ZERO), Some(top)];
        Some(subject)
    }

    /// One cell of the system. `None` unless there is such a cell, and it holds a number.
    pub fn at(problem: &Problem, place: &Place) -> Option<Self> {
        let index = named_matrices(&problem.system).iter().position(|it| it.key == place.key)?;
        let (row, column) = (place.row?.checked_sub(1)?, place.column?.checked_sub(1)?);
        Self::in_place_of(problem, |system| {
            grids(system).into_iter().nth(index)?.get_mut(row)?.get_mut(column)
        })
    }

    /// Gives an entry's place to a new parameter with its value.
    fn in_place_of(
        problem: &Problem,
        entry: impl FnOnce(&mut System) -> Option<&mut Entry>,
    ) -> Option<Self> {
        let mut candidates = (0_u32..).map(|number| format!("ranged{number}"));
        let name = candidates.find(|name| !problem.parameters.contains_key(name))?;
        let mut problem = problem.clone();
        let mut parameter = Parameter::default();
        parameter.value = std::mem::replace(entry(&mut problem.system)?, name.as_str().into());
        problem.parameters.insert(name.clone(), parameter);
        Self::new(problem, name)
    }

    fn new(mut problem: Problem, name: String) -> Option<Self> {
        let scope = delaylab_problem::parameter_scope(&problem);
        let evaluated = |entry: &Option<Entry>| {
            let formula = parse(&entry.as_ref()?.0, &|name| scope.values().contains_key(name));
            Some(scope.value(&formula.ok()?).ok()?.value)
        };
        let own = problem.parameters.get(&name)?;
        let slider = [&own.min, &own.max].map(evaluated);
        for parameter in problem.parameters.values_mut() {
            (parameter.min, parameter.max) = (None, None);
        }
        (problem.initial, problem.realize) = (Initial::default(), None);
        if let Some(goal) = &mut problem.goal {
            (goal.target, goal.weight) = (None, None);
        }
        let (value, is_value_rounded) =
            (scope.values().get(&name)?.clone(), scope.is_rounded(&name));
        Some(Self { problem, name, value, is_value_rounded, slider, may_scan: true })
    }
}

/// In the order of [`named_matrices`]. A cell of T holds a function, and is not among them.
fn grids(system: &mut System) -> Vec<&mut Grid> {
    let matrices = match system {
        System::Discrete(system) => &mut system.matrices,
        System::Continuous(system) => &mut system.matrices,
        System::Interval(family) => {
            return family.lower.iter_mut().chain(&mut family.upper).collect();
        }
        System::Impulse(system) => {
            return system.first.iter_mut().chain(&mut system.then).collect();
        }
        System::Transfer(_) | _ => return Vec::new(),
    };
    let lists = matrices.a.iter_mut().chain(&mut matrices.b);
    lists.chain(&mut matrices.c).chain(&mut matrices.d).collect()
}
