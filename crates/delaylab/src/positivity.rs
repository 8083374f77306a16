//! Positivity of discrete state models and of impulse matrices.
//!
//! For no order or 0 < α ≤ 1, a state model is positive ⇔ A_0 + αI, every other A_j, every B_j, C and D have no
//! negative entry, at each instant. For α > 1 the memory is negative, and only a negative response decides.

use crate::algebra::{Matrix, Rational};
use crate::dynamics::{Coefficients, Exact, Floats, Lifted, Plant, Simulation};
use crate::system::{DiscreteSystem, ImpulseMatrix, Role};
use crate::{Budget, Halted};

/// The fewest steps through which a negative value is sought where no theorem decides.
const SHORTEST_SEARCH: usize = 200;

/// An entry that must not be negative, and is. Its row and column count from 0.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct NegativeEntry {
    pub role: Role,
    pub row: usize,
    pub column: usize,
    /// On the diagonal of A_0, the entry plus the order.
    pub value: Rational,
    /// The first such time, for an entry that depends on k.
    pub time: Option<i64>,
}

/// Whether nonnegative causes have only nonnegative effects.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Positivity {
    /// No entry is negative at any time.
    Always,
    /// No entry is negative within the horizon, of so many steps.
    WithinHorizon(usize),
    /// Not positive, because of these entries.
    NegativeEntries(Vec<NegativeEntry>),
    /// Not positive: this entry of Φ(step), counted from 0, is negative.
    NegativeTransition { step: usize, row: usize, column: usize, value: Rational },
    /// Nothing negative was found in so many steps, and nothing proves that none comes later.
    Undecided { searched: usize },
}

impl Positivity {
    /// The positivity of a state model; of a time-varying one, within `horizon` steps if they are given.
    pub fn of_system(system: &DiscreteSystem, horizon: Option<usize>, budget: &Budget) -> Self {
        let plant = Plant::from_system(system);
        let roles = system.matrices().matrices().map(|(role, _)| role);
        let matrices: Vec<_> = roles.zip(plant.matrices()).collect();
        let has_negative_memory = plant.order.as_ref().is_some_and(|order| *order > Rational::ONE);
        // With a negative memory, only an entry at the first instant is sure to show in a response.
        let steps = if has_negative_memory { 1 } else { horizon.unwrap_or(SHORTEST_SEARCH) };
        match scan(&matrices, system.start(), steps, budget) {
            found @ Self::NegativeEntries(_) => found,
            _ if has_negative_memory => {
                negative_transition(&plant, horizon.unwrap_or(0).max(SHORTEST_SEARCH), budget)
            }
            Self::Undecided { searched } if Some(searched) == horizon => {
                Self::WithinHorizon(searched)
            }
            other => other,
        }
    }

    /// The external positivity of an impulse matrix.
    pub fn of_impulse(impulse: &ImpulseMatrix, horizon: Option<usize>, budget: &Budget) -> Self {
        let listed = impulse.first().len();
        let first = impulse
            .first()
            .iter()
            .enumerate()
            .map(|(k, term)| (Role::First(k), Coefficients::from(term)));
        let terms: Vec<_> =
            first.chain([(Role::Then, Coefficients::from(impulse.then()))]).collect();
        let matrices: Vec<_> = terms.iter().map(|(role, term)| (*role, term)).collect();
        match scan(&matrices, listed as i64, horizon.unwrap_or(0).max(SHORTEST_SEARCH), budget) {
            Self::Undecided { searched } => Self::Undecided { searched: listed + searched },
            other => other,
        }
    }

    /// `None` when undecided.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Always | Self::WithinHorizon(_) => Some(true),
            Self::NegativeEntries(_) | Self::NegativeTransition { .. } => Some(false),
            Self::Undecided { .. } => None,
        }
    }
}

/// Looks for negative entries at the `steps` instants from `start`.
fn scan(
    matrices: &[(Role, &Coefficients)],
    start: i64,
    steps: usize,
    budget: &Budget,
) -> Positivity {
    let mut negative = Vec::new();
    let mut searched = None;
    for &(role, matrix) in matrices {
        let entry = |row, column, value, time| NegativeEntry { role, row, column, value, time };
        let fixed = matrix.fixed.iter().filter(|(_, _, value)| *value < Rational::ZERO);
        negative
            .extend(fixed.map(|(row, column, value)| entry(*row, *column, value.clone(), None)));
        for (row, column, sequence) in
            matrix.varying.iter().filter(|(_, _, entry)| !entry.is_nonnegative_from(start))
        {
            let mut checked = 0;
            for (k, value) in (start..).take(steps).map_while(|k| Some((k, sequence.at(k)?))) {
                if value < Rational::ZERO {
                    negative.push(entry(*row, *column, value, Some(k)));
                    break;
                }
                checked += 1;
                let size = crate::algebra::fraction_bits(&value);
                if budget.spend(1000.0).and(budget.spend_products(4, size, size)).is_err() {
                    break;
                }
            }
            searched = Some(searched.unwrap_or(steps).min(checked));
        }
    }
    match searched {
        _ if !negative.is_empty() => Positivity::NegativeEntries(negative),
        Some(searched) => Positivity::Undecided { searched },
        None => Positivity::Always,
    }
}

/// Floating point finds a step at which Φ looks negative, and exact arithmetic confirms it.
fn negative_transition(plant: &Plant, limit: usize, budget: &Budget) -> Positivity {
    let identity = Matrix::identity(plant.states);
    let mut searched = 0;
    let mut search = || -> Result<Option<Positivity>, Halted> {
        let (floats, exact) =
            (Lifted::new(plant, Floats::<f64>::new(53), budget), Lifted::new(plant, Exact, budget));
        let mut guess = Simulation::from_state(&floats, &identity).ok();
        let (mut check, mut checked) = (Simulation::from_state(&exact, &identity)?, 0);
        for step in 1..=limit {
            guess = guess.and_then(|mut guess| guess.advance(None).ok().map(|()| guess));
            let looks_positive = |entry: &f64| (0.0..f64::INFINITY).contains(entry);
            if !guess
                .as_ref()
                .is_some_and(|guess| guess.state().entries().iter().all(looks_positive))
            {
                (checked..step).try_for_each(|_| check.advance(None))?;
                checked = step;
                let transition = check.state();
                if let Some((row, column, _)) =
                    transition.numerators.indexed().find(|(_, _, entry)| **entry < 0.into())
                {
                    return Ok(Some(Positivity::NegativeTransition {
                        step,
                        row,
                        column,
                        value: transition.entry(row, column),
                    }));
                }
            }
            searched = step;
        }
        Ok(None)
    };
    search().ok().flatten().unwrap_or(Positivity::Undecided { searched })
}
