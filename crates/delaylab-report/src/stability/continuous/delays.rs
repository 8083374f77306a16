//! The stable delays in words.

use crate::document::numerals::show_within;
use crate::report::{Number, Stability, Summary, Verdict};

type Window = (Number, Option<Number>);

/// For the card: the window that holds the present τ, or else the nearest.
pub(crate) fn detail(found: &Stability, model: &Summary) -> Option<String> {
    const DIGITS: usize = 4;
    let present = model.delay.as_ref()?.to_f64();
    let distance = |(from, to): &&Window| {
        (from.to_f64() - present).max(to.as_ref().map_or(f64::MIN, |to| present - to.to_f64()))
    };
    let windows = found.stable_delays.as_ref()?;
    let nearest = windows.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let is_beyond_list =
        found.more_stable_delays && windows.last() == Some(nearest) && distance(&nearest) > 0.0;
    match found.verdict {
        _ if is_beyond_list => None,
        Verdict::Yes => Some(words(nearest, DIGITS)),
        Verdict::No if windows.len() == 1 => {
            Some(format!("stable only {}", words(nearest, DIGITS)))
        }
        Verdict::No => Some(format!("but stable {}", words(nearest, DIGITS))),
        Verdict::Undecided => None,
    }
}

/// A sentence on all windows.
pub(super) fn sentence(found: &Stability, model: &Summary) -> Option<String> {
    const DIGITS: usize = 6;
    const MOST_NAMED: usize = 8;
    let windows = found.stable_delays.as_ref()?;
    let named: Vec<_> =
        windows.iter().take(MOST_NAMED).map(|window| words(window, DIGITS)).collect();
    // At a single irrational τ the numerator of a T may cancel a pole, as that of (1 − 2w)/(s − 1) does at ln 2.
    let delay = if model.states == 0 { "range of delays" } else { "delay" };
    Some(match &named[..] {
        [] => format!("No {delay} makes it stable."),
        all if found.more_stable_delays || windows.len() > MOST_NAMED => {
            let rest = if windows.len() > all.len() {
                "in more windows"
            } else {
                "perhaps in more windows"
            };
            format!("It is stable {}, and {rest} after those.", all.join(", "))
        }
        [only] if windows[0].1.is_none() => format!("It is stable {only}."),
        [only] => format!("It is stable {only}, and for no other {delay}."),
        [first @ .., last] => {
            format!("It is stable {} and {last}, and for no other {delay}.", first.join(", "))
        }
    })
}

fn words((from, to): &Window, digits: usize) -> String {
    let show = |end: &Number| show_within(end, 0, digits).replace('≈', "");
    match to {
        None if *from == Number::default() => "for every delay".to_owned(),
        None => format!("beyond τ ≈ {}", show(from)),
        Some(to) if *from == Number::default() => format!("up to τ ≈ {}", show(to)),
        Some(to) if to == from => format!("at τ ≈ {}", show(to)),
        Some(to) => format!("from τ ≈ {} to {}", show(from), show(to)),
    }
}
