//! Which variable goes where.

use std::collections::BTreeMap;
use std::fmt;

use crate::Code;
use crate::error::quoted;
use crate::paste::role::{Role, Suffix, Symbol};
use crate::paste::rows::Read;
use crate::paste::variable::Variable;
use crate::problem::Matrices;

/// A matrix of a state model, or its starting state.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub symbol: Symbol,
    pub delay: usize,
}

impl Place {
    pub const STATE: Self = Self::of(Symbol::A);

    pub const fn of(symbol: Symbol) -> Self {
        Self { symbol, delay: 0 }
    }

    /// The matrices that a model has.
    pub fn all_in(matrices: &Matrices) -> impl Iterator<Item = Self> {
        let counts = [
            (Symbol::A, matrices.a.len()),
            (Symbol::B, matrices.b.len()),
            (Symbol::C, matrices.c.iter().len()),
            (Symbol::D, matrices.d.iter().len()),
        ];
        counts
            .into_iter()
            .flat_map(|(symbol, count)| (0..count).map(move |delay| Self { symbol, delay }))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.symbol {
            Symbol::A => write!(f, "A{}", self.delay),
            Symbol::B => write!(f, "B{}", self.delay),
            Symbol::C => f.write_str("C"),
            Symbol::D => f.write_str("D"),
            Symbol::Start => f.write_str("x(0)"),
        }
    }
}

/// A variable's name for a message.
pub(super) fn shown(name: &str) -> String {
    quoted(name).trim_matches('"').to_owned()
}

/// The variable for each place that has one. `Ad` and `Bd` act after `steps` delays.
pub(super) fn places<'a>(
    variables: &[&'a Variable],
    is_discrete: bool,
    steps: usize,
) -> Read<BTreeMap<Place, &'a Variable>> {
    let mut named: Vec<(Role, &Variable)> =
        variables.iter().filter_map(|it| Some((it.role()?, *it))).collect();
    let is_undelayed = |role: &Role| {
        role.symbol <= Symbol::B && matches!(role.suffix, Suffix::None | Suffix::Delay(0))
    };
    let is_discretized = is_discrete && !named.iter().any(|(role, _)| is_undelayed(role));
    let rank = |role: &Role| (role.is_lowercase, role.suffix);
    named.sort_by_key(|(role, _)| rank(role));
    let mut chosen = BTreeMap::<Place, (Role, &Variable)>::new();
    for (role, variable) in named {
        let delay = match role.suffix {
            Suffix::Delay(delay) => delay,
            Suffix::D if role.symbol <= Symbol::B && !is_discretized => steps,
            Suffix::D | Suffix::None => 0,
        };
        let place = Place { symbol: role.symbol, delay };
        let (first_role, first) = chosen.entry(place).or_insert((role, variable));
        if rank(first_role) == rank(&role) && first.name != variable.name {
            let (first, second) = (shown(&first.name), shown(&variable.name));
            return Err(Code::Ambiguous.whole(format!(
                "this is ambiguous: both {first} and {second} may be {place}; keep one of them"
            )));
        }
    }
    Ok(chosen.into_iter().map(|(place, (_, variable))| (place, variable)).collect())
}
