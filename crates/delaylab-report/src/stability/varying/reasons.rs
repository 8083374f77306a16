//! A finding on a time-varying system, in words.

use delaylab::stability::{Argument, Behaviour, Cell, Monodromy, VaryingFinding};
use delaylab::system::{DiscreteSystem, Role};

use crate::document::numerals::signed;
use crate::wording::{NO_ARGUMENT, brief, count, symbol};

pub(super) const TOO_LONG: &str = "The A_j depend on k, and their period or their numbers are too long for the exact tests to end in time. No bound by a positive system decides.";

pub(super) fn of(finding: &VaryingFinding, system: &DiscreteSystem) -> String {
    let monodromy = finding.monodromy.as_ref();
    let form = monodromy.map(|it| form(it, system.start())).unwrap_or_default();
    let place = monodromy.map(place_of_multipliers).unwrap_or_default();
    let outcome = outcome(finding.behaviour);
    let with_order = if system.order().is_some() {
        ", with the order added to the diagonal of A₀,"
    } else {
        ""
    };
    match finding.argument {
        Argument::Periodic => format!("{form} {place}, so {outcome}."),
        Argument::StableLimit => format!("{form} {place}, so {outcome}, whatever the first steps do."),
        Argument::Survivors if finding.stable == Some(true) => format!(
            "{form} {place}, but singular steps before then wipe out every motion that would last. From a later start the system is not stable."
        ),
        Argument::Survivors => {
            format!("{form} {place}. Of the motions that the steps before then leave, {}.", survivors(finding.behaviour))
        }
        Argument::UpperBound => format!(
            "In the long run the moduli of the entries{with_order} stay within those of a stable positive system, so {outcome}."
        ),
        Argument::PeriodicBound => format!(
            "In the long run the moduli of the entries{with_order} stay within those of a positive periodic system whose multipliers lie inside the unit circle, so {outcome}."
        ),
        Argument::LowerBound => format!(
            "The entries{with_order} never fall below those of a positive system that is not stable, so {outcome}."
        ),
        Argument::Extinct(k) => format!(
            "Singular steps wipe out every motion: from k = {} on it is zero. A later start may behave otherwise.",
            instant(k)
        ),
        Argument::Product => format!(
            "The one state is multiplied by its coefficient at each step, and the formula shows that the product of these factors {}.",
            product(finding.behaviour)
        ),
        Argument::Determinant => format!(
            "The product of the determinants of the steps does not tend to zero, so volumes do not shrink away, and {outcome}."
        ),
        Argument::InvertibleSteps => format!("{form} {place}, and no step is singular, so {outcome}."),
        Argument::PositiveSteps => format!(
            "{form} {place}. No entry is negative, and the states that feed this growth never all vanish, so {outcome}."
        ),
        Argument::Class => format!(
            "Taken alone, {} not stable, and nothing comes back from the other states to change that. So {outcome}.",
            states(&finding.class)
        ),
        Argument::FractionalLimit { is_counted } => format!(
            "The A_j tend to those of a stable fractional system, so {outcome}.{}",
            if is_counted { " The zeros of that system were counted in floating point, so this verdict is approximate." } else { "" }
        ),
        Argument::Undefined(cell, k) => format!(
            "At k = {}, {} has no value that can be computed, so the motion cannot be followed for ever.",
            instant(k),
            entry(cell)
        ),
        Argument::MaybeUndefined(cell) => {
            format!("Nothing shows that {} has a value at every k from the start on.", entry(cell))
        }
        Argument::UnstableLimit => format!(
            "{form} {place}, but a singular step could wipe out the motions that would grow, and that was not ruled out."
        ),
        Argument::MarginalLimit => format!(
            "{form} {place}. Then it matters how the system gets there, and no test for that applies."
        ),
        Argument::NoLimit => "The formulas of the A_j show neither a period nor a limit, and no bound by a positive system decides. The roots at single instants say nothing: matrices that are each stable can make a motion grow.".to_owned(),
        Argument::Memory => "With a memory, no product over a period decides. The A_j do not tend to a system that is known to be stable, and no bound by a positive system decides.".to_owned(),
        _ => NO_ARGUMENT.to_owned(),
    }
}

fn instant(k: i64) -> String {
    signed(&k.to_string())
}

fn states(class: &[usize]) -> String {
    let numbers: Vec<_> = class.iter().map(|state| (state + 1).to_string()).collect();
    match &numbers[..] {
        [only] => format!("state {only} is"),
        _ => format!("the states {} are", numbers.join(", ")),
    }
}

fn entry(Cell { delay, row, column }: Cell) -> String {
    format!("the entry in row {}, column {} of {}", row + 1, column + 1, symbol(Role::A(delay)))
}

fn form(monodromy: &Monodromy, start: i64) -> String {
    let (period, from) = (monodromy.seasons.len(), monodromy.from);
    let since =
        if from == start { String::new() } else { format!(" from k = {} on", instant(from)) };
    match (monodromy.is_limit, period) {
        (true, 1) => "The A_j tend to constant matrices.".to_owned(),
        (true, _) => format!("The A_j tend to matrices that repeat every {period} steps."),
        (false, 1) => format!("The A_j are constant{since}."),
        (false, _) => format!("The A_j repeat every {}{since}.", count(period, "step")),
    }
}

fn place_of_multipliers(
    Monodromy { seasons, product, finding, is_limit, .. }: &Monodromy,
) -> String {
    let (whose, period) = (if *is_limit { " of that limit" } else { "" }, seasons.len());
    if let [factor] = product.entries() {
        let span = if period == 1 { "Each step" } else { "Each period" };
        return format!("{span}{whose} multiplies the state by {}", brief(factor));
    }
    let root = match period {
        1 => format!("root{whose}"),
        _ => format!("multiplier{whose} (an eigenvalue of the product over one period)"),
    };
    match finding.behaviour {
        Some(Behaviour::Decays) => format!("Every {root} lies inside the unit circle"),
        Some(Behaviour::Grows) => format!("A {root} lies outside the unit circle"),
        Some(Behaviour::GrowsPolynomially) => {
            format!("A repeated {root} lies on the unit circle, and none outside")
        }
        Some(_) => format!("A {root} lies on the unit circle, and none outside"),
        None => format!("Some {root} does not lie inside the unit circle"),
    }
}

fn outcome(behaviour: Option<Behaviour>) -> &'static str {
    match behaviour {
        Some(Behaviour::Decays) => "every motion dies out",
        Some(Behaviour::Bounded) => "motions stay bounded but not all die out",
        Some(Behaviour::GrowsPolynomially) => "some motion grows like a power of k",
        Some(Behaviour::Grows) => "some motion grows exponentially",
        Some(_) | None => "not every motion dies out",
    }
}

fn survivors(behaviour: Option<Behaviour>) -> &'static str {
    match behaviour {
        Some(Behaviour::Bounded) => "all stay bounded but not all die out",
        Some(Behaviour::GrowsPolynomially) => "one grows like a power of k",
        Some(Behaviour::Grows) => "one grows exponentially",
        Some(_) | None => "not all die out",
    }
}

fn product(behaviour: Option<Behaviour>) -> &'static str {
    match behaviour {
        Some(Behaviour::Decays) => "tends to zero",
        Some(Behaviour::Bounded) => "stays bounded but does not tend to zero",
        Some(Behaviour::GrowsPolynomially) => "grows like a power of k",
        Some(Behaviour::Grows) => "grows exponentially or faster",
        Some(_) | None => "does not tend to zero",
    }
}
