//! Each verdict in a few words.

use delaylab_io::report::{Behaviour, ObstacleKind, Search, Verdict};
use delaylab_io::working::Topic;

use super::sight::Sight;
use crate::plots::numerals::{self, counted};

#[derive(Clone, Default, PartialEq)]
pub struct Summary {
    pub verdict: Verdict,
    pub headline: String,
    pub detail: String,
    pub reason: String,
    /// Whether the verdict is still to come, or hidden.
    pub pending: bool,
}

impl Summary {
    fn new(verdict: Verdict, headline: &str, detail: &str, reason: &str) -> Self {
        let [headline, detail, reason] = [headline, detail, reason].map(str::to_owned);
        Self { verdict, headline, detail, reason, pending: false }
    }

    /// A question that stands in for its answer.
    pub fn pending(question: &str, detail: &str) -> Self {
        Self { pending: true, ..Self::new(Verdict::Undecided, question, detail, "") }
    }

    /// `None` when the question does not arise for this problem.
    pub fn of(topic: Topic, sight: Sight) -> Option<Self> {
        match topic {
            Topic::Positivity => positivity(sight),
            Topic::Stability => stability(sight),
            Topic::Reachability => reachability(sight),
            Topic::Steering => steering(sight),
            Topic::Realization => realization(sight),
            _ => None,
        }
    }
}

/// The words for yes, no and undecided.
pub fn worded<T>(verdict: Verdict, [yes, no, undecided]: [T; 3]) -> T {
    match verdict {
        Verdict::Yes => yes,
        Verdict::No => no,
        Verdict::Undecided => undecided,
    }
}

fn positivity(sight: Sight) -> Option<Summary> {
    let found = sight.report.positivity.as_ref()?;
    let headline = worded(found.verdict, ["Positive", "Not positive", "Undecided"]);
    let detail = match (found.verdict, found.negative.len()) {
        (Verdict::Undecided, _) => "whether it is positive",
        (Verdict::Yes, _) if found.external => "from input to output",
        (Verdict::Yes, _) if sight.report.model.time_varying => "within the horizon",
        (Verdict::Yes, _) => "nothing turns negative",
        (Verdict::No, 0) => "a negative response",
        (Verdict::No, 1) => "a negative entry",
        (Verdict::No, _) => "negative entries",
    };
    Some(Summary::new(found.verdict, headline, detail, &found.reason))
}

pub fn stability(sight: Sight) -> Option<Summary> {
    let found = sight.report.stability.as_ref()?;
    let family = sight.report.model.kind == "interval";
    let headline = worded(
        found.verdict,
        if family {
            ["Robustly stable", "Not robustly stable", "Undecided"]
        } else {
            ["Stable", "Not stable", "Undecided"]
        },
    );
    let factor = found.margin.as_ref().and_then(|margin| margin.factor.as_ref());
    let margin =
        factor.map(|factor| format!(", with the margin {}", numerals::show_within(factor, 7, 4)));
    let decays = format!("every member decays{}", margin.unwrap_or_default());
    let detail = match found.behaviour {
        _ if found.verdict == Verdict::Undecided => "whether it is stable",
        _ if found.approximate => "approximate, no proof",
        _ if family => worded(found.verdict, [&decays, "some member does not decay", ""]),
        Some(Behaviour::Bounded) => "bounded, no decay",
        Some(Behaviour::Marginal) => "on the boundary",
        Some(Behaviour::GrowsPolynomially) => "grows like a power of k",
        Some(Behaviour::Grows) => "grows exponentially",
        _ => worded(found.verdict, ["free motion dies out", "does not die out", ""]),
    };
    Some(Summary::new(found.verdict, headline, detail, &found.reason))
}

/// "Reachable in 3 steps", and the like.
pub fn search_headline(search: &Search) -> String {
    match (search.verdict, search.steps, search.at_most, search.searched) {
        (Verdict::Yes, Some(steps), ..) => format!("Reachable in {}", counted(steps, "step")),
        (Verdict::Yes, _, Some(steps), _) => format!("Reachable within {}", counted(steps, "step")),
        (Verdict::Undecided, .., Some(steps)) => {
            format!("Undecided within {}", counted(steps, "step"))
        }
        (verdict, ..) => {
            worded(verdict, ["Reachable", "Not fully reachable", "Undecided"]).to_owned()
        }
    }
}

fn reachability(sight: Sight) -> Option<Summary> {
    let (search, nonnegative) = sight.search()?;
    let inputs = if nonnegative { "inputs\u{a0}≥\u{a0}0" } else { "free inputs" };
    let noun = sight.steered().noun();
    let detail = match sight.reach(sight.steered())?.lost_at {
        Some(steps) => format!("{noun}, {inputs}; lost at N = {steps}"),
        None if search.verdict == Verdict::No => format!("not every {noun}, by {inputs}"),
        None if search.verdict == Verdict::Undecided => {
            format!("to reach every {noun} by {inputs}")
        }
        None if !nonnegative => format!("every {noun}, by {inputs}"),
        None if sight.bounds()[1].is_some() => format!("every {noun}\u{a0}≥\u{a0}0, if uncapped"),
        None => format!("every {noun}\u{a0}≥\u{a0}0, by {inputs}"),
    };
    Some(Summary::new(search.verdict, &search_headline(search), &detail, &search.reason))
}

pub fn steering(sight: Sight) -> Option<Summary> {
    let found = sight.steering()?;
    let steps = counted(sight.report.model.steps.unwrap_or(0), "step");
    let (headline, detail) = match (found.verdict, &found.energy) {
        (Verdict::Yes, Some(energy)) => {
            let decimal = numerals::show_within(energy, 0, 5);
            let energy = numerals::show_within(energy, if sight.decimals { 0 } else { 11 }, 5);
            let approximate = found.accuracy.as_ref().is_some_and(|it| !it.rounded_from_exact);
            let detail = match energy.contains('/') {
                _ if approximate => "approximate input,",
                true => &format!("that is {decimal},"),
                false => "to the target",
            };
            (format!("Energy {energy}"), format!("{detail} in {steps}"))
        }
        (Verdict::Yes, None) => ("Target reachable".to_owned(), format!("in {steps}")),
        (Verdict::No, _) => ("Target out of reach".to_owned(), format!("in {steps}")),
        (Verdict::Undecided, _) => ("Undecided".to_owned(), format!("this target in {steps}")),
    };
    Some(Summary::new(found.verdict, &headline, &detail, &found.reason))
}

pub fn realization(sight: Sight) -> Option<Summary> {
    let found = sight.report.realization.as_ref()?;
    let size = format!("{}, {}", counted(found.states, "state"), counted(found.delays, "delay"));
    let headline =
        worded(found.verdict, ["Positive realization", "No positive realization", "Undecided"]);
    let detail = worded(found.verdict, [&size, "whatever the size", "no realization found"]);
    // Only the structure depends on the number of delays: any other obstacle rules them all out.
    let fixed = found.witness.as_ref().is_some_and(|it| it.kind == ObstacleKind::Structure);
    Some(Summary::new(
        found.verdict,
        headline,
        if fixed { "not with such delays" } else { detail },
        &found.reason,
    ))
}
