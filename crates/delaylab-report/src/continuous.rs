//! What reachability and steering in continuous time share: the state model with its ranks, and words for a horizon.

use delaylab::algebra::Rational;
use delaylab::continuous::Ranks;
use delaylab::continuous::steering::Task;
use delaylab::system::{ContinuousSystem, End};
use delaylab_problem::{Checked, Model, limits};

use crate::document::numerals::show_within;
use crate::effort::{Effort, share};
use crate::number::Number;
use crate::wording::brief;

/// Why a T in s has no verdict on what it reaches.
pub(crate) const NO_STATE_MODEL: &str = "This needs a state model of T(s) with retarded delays only. There is none when a delay multiplies the highest power of s, or when it would be too large.";

/// A continuous system, or a state model of a T in s.
pub(crate) struct Continuous {
    pub system: ContinuousSystem,
    /// Of the state, unless that means nothing to the user.
    pub state: Option<Ranks>,
    pub output: Ranks,
}

impl Continuous {
    pub fn new(checked: &Checked, effort: &Effort) -> Option<Self> {
        if let Model::Continuous(system) = &checked.model {
            let [state, output] = effort.within(share::RANK_SEARCH, |budget| system.ranks(budget));
            return Some(Self { system: system.clone(), state: Some(state), output });
        }
        let system = checked.transfer_in_s()?.state_model();
        let system = system.filter(|it| it.matrices().sizes().states <= limits::STACKED_STATES)?;
        let output = effort.within(share::RANK_SEARCH, |budget| system.output_ranks(budget));
        Some(Self { system, state: None, output })
    }

    pub fn ranks(&self, end: End) -> &Ranks {
        self.state.as_ref().filter(|_| end == End::State).unwrap_or(&self.output)
    }

    pub fn task<'a>(&'a self, checked: &'a Checked) -> Option<Task<'a>> {
        let goal = checked.goal.as_ref()?;
        Task::new(&self.system, self.ranks(goal.end), &checked.history, goal)
    }
}

/// "0", "τ", "2τ".
pub(crate) fn delays(count: usize) -> String {
    match count {
        0 => "0".to_owned(),
        1 => "τ".to_owned(),
        _ => format!("{count}τ"),
    }
}

/// "T > 0" or "T > 2τ", for the horizons that take so many whole τ's.
pub(crate) fn beyond(intervals: usize) -> String {
    format!("T\u{a0}>\u{a0}{}", delays(intervals - 1))
}

/// The same with the value, as in "T > 2τ = 0.5".
pub(crate) fn beyond_in_full(intervals: usize, delay: &Rational) -> String {
    let time = Number::from(&(delay * Rational::from(intervals - 1)));
    if intervals > 1 { equal(&beyond(intervals), &time) } else { beyond(intervals) }
}

/// "T = 2.5", or "T ≈ 3.14159".
pub(crate) fn at_time(time: &Number) -> String {
    equal("T", time)
}

/// A time in a sentence.
pub(crate) fn time_text(time: &Number) -> String {
    time.to_exact().map_or_else(|| show_within(time, 0, 6), |exact| brief(&exact))
}

fn equal(name: &str, time: &Number) -> String {
    let text = time_text(time);
    match text.strip_prefix('≈') {
        Some(rounded) => format!("{name}\u{a0}≈\u{a0}{rounded}"),
        None => format!("{name}\u{a0}=\u{a0}{text}"),
    }
}
