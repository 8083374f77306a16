//! The intervals of τ in which no root lies right of the axis.

use crate::algebra::{Integer, Rational, fraction_bits, spend_on_fractions};
use crate::settings::delayed::{MOST_CROSSINGS, MOST_WINDOWS, SAME_DELAY_BITS};
use crate::{Budget, OutOfBudget};

/// The stable delays between two ends. The second is `None` if there is no end.
pub type Window = (Rational, Option<Rational>);

/// A change of the count at a delay, and again after each period.
pub(super) struct Event {
    pub delay: Rational,
    pub period: Option<Rational>,
    pub change: isize,
}

/// The windows from the count just after τ = 0, and whether there may be more.
pub(super) fn windows(
    mut count: isize,
    mut events: Vec<Event>,
    budget: &Budget,
) -> Result<(Vec<Window>, bool), OutOfBudget> {
    let (mut windows, mut from) = (Vec::new(), Rational::ZERO);
    for _ in 0..MOST_CROSSINGS {
        if count > most_regained(&events) {
            return Ok((windows, false));
        }
        let Some(next) = events.iter().map(|event| &event.delay).min().cloned() else {
            windows.push((from, None));
            return Ok((windows, false));
        };
        if windows.len() == MOST_WINDOWS {
            break;
        }
        if count == 0 {
            windows.push((from, Some(next.clone())));
        }
        budget.spend_products(6 * events.len(), fraction_bits(&next), fraction_bits(&next))?;
        spend_on_fractions(budget, 3, fraction_bits(&next))?;
        let latest = &next + &next / (Integer::ONE << SAME_DELAY_BITS);
        events.retain_mut(|event| {
            if event.delay > latest {
                return true;
            }
            count += event.change;
            event.period.as_ref().map(|period| event.delay += period).is_some()
        });
        from = next;
    }
    Ok((windows, true))
}

/// A bound on how far the count can fall from now on.
///
/// On average it does not fall: Σ direction · ω is the integral over ω of the number of roots w inside the circle.
/// And each periodic event is less than once ahead of its average, or behind.
fn most_regained(events: &[Event]) -> isize {
    if events.iter().all(|event| event.change >= 0) {
        return 0;
    }
    events.iter().map(|event| event.change.abs()).sum()
}
