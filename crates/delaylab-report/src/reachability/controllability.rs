//! The fewest steps to zero and from any start: their search, and their words.

use delaylab::Plant;
use delaylab::reachability::{Criterion, FewestControl, FromRest, Obstacle, fewest_control};
use delaylab::system::{End, Goal, Weight};
use delaylab_problem::Checked;

use super::keys::{Reach, Search};
use super::reasons::criterion_reason;
use crate::document::{Paper, Term, Writer};
use crate::effort::{Effort, share};
use crate::model::keys::Summary;
use crate::verdict::Verdict;
use crate::wording::{NO_ARGUMENT, count, noun};

/// The goal for this end; without one, free inputs.
pub(crate) fn goal_for(checked: &Checked, model: &Summary, end: End) -> Goal {
    let free = || Goal::new(end, 1, Weight::identity(model.inputs));
    let mut goal = checked.goal.clone().unwrap_or_else(free);
    goal.end = end;
    goal
}

/// Needs the verdicts at the goal's own N, if there is one.
pub(super) fn search(
    reach: &mut Reach,
    plant: &Plant,
    goal: &Goal,
    is_positive: bool,
    effort: &Effort,
) {
    let is_never_full = reach.free.verdict == Verdict::No;
    let rest = FromRest { ranks: &reach.ranks, is_never_full, is_positive };
    let [to_zero, from_any_start] =
        effort.within(share::FEWEST_CONTROL, |budget| fewest_control(plant, goal, rest, budget));
    // A full rank is enough for free inputs, however long the search for fewer steps takes.
    let full_rank = reach.free.steps.or(reach.free.at_most).filter(|_| goal.bounds.is_free());
    let enough = |at_horizon: Option<Verdict>| {
        let horizon = (at_horizon == Some(Verdict::Yes)).then_some(goal.steps);
        horizon.into_iter().chain(full_rank).min()
    };
    reach.fewest_to_zero = Some(worded(to_zero, goal, enough(reach.to_zero)));
    reach.fewest_from_any_start = Some(worded(from_any_start, goal, enough(reach.from_any_start)));
}

fn worded(fewest: FewestControl, goal: &Goal, enough: Option<usize>) -> Search {
    let (mut search, mut goal) = (Search::default(), goal.clone());
    search.reason = match (fewest, enough) {
        (FewestControl::Steps { steps, criterion, lost_at }, _) => {
            (search.verdict, search.steps, search.lost_at) = (Verdict::Yes, Some(steps), lost_at);
            goal.steps = steps;
            let fewer = if steps > 1 { " No fewer steps do." } else { "" };
            let lost = lost_at
                .map(|lost| format!(" More steps need not do: at N = {lost} it fails again."));
            format!("{}{fewer}{}", criterion_reason(Ok(criterion), &goal), lost.unwrap_or_default())
        }
        (FewestControl::Never(obstacle), _) => {
            search.verdict = Verdict::No;
            if let Obstacle::Settled { steps, .. } = obstacle {
                (search.searched, goal.steps) = (Some(steps), steps);
            }
            obstacle_reason(obstacle, &goal)
        }
        (FewestControl::Undecided { searched }, Some(steps)) => {
            search.verdict = Verdict::Yes;
            if searched + 1 == steps {
                search.steps = Some(steps);
                format!("It holds at N = {steps}, and at no smaller N.")
            } else {
                search.at_most = Some(steps);
                format!("It holds at N = {steps}. Ruling out every smaller N takes too long.")
            }
        }
        (FewestControl::Undecided { searched: 0 }, None) => {
            "The exact numbers are too long.".to_owned()
        }
        (FewestControl::Undecided { searched }, None) => {
            search.searched = Some(searched);
            format!("It fails at every N up to {searched}, and nothing proves that it always will.")
        }
        _ => NO_ARGUMENT.to_owned(),
    };
    search
}

fn obstacle_reason(obstacle: Obstacle, goal: &Goal) -> String {
    let noun = noun(goal.end);
    match obstacle {
        Obstacle::Settled { criterion, .. } => format!(
            "{} It fails at every smaller N too, and by the Cayley–Hamilton theorem further steps bring nothing new.",
            criterion_reason(Ok(criterion), goal)
        ),
        Obstacle::Loop => format!(
            "In a positive system nothing cancels, and some state keeps feeding itself, so a history's effect on the {noun} never vanishes."
        ),
        Obstacle::Direction => format!(
            "There is a direction in which the allowed inputs would have to push the {noun}, and no number of steps lets them."
        ),
        Obstacle::Bounded => criterion_reason(Ok(Criterion::Bounded), goal),
        Obstacle::Unreachable => {
            "At every N, some targets are out of reach even from rest.".to_owned()
        }
        Obstacle::NotToZero => "At every N, some start cannot even be brought to zero.".to_owned(),
        _ => NO_ARGUMENT.to_owned(),
    }
}

pub(super) fn write(w: &mut Writer, reach: &Reach) {
    if reach.to_zero.is_none() && reach.fewest_to_zero.is_none() {
        return;
    }
    w.heading("From any start");
    w.say(
        "To come to zero, the inputs must cancel every $S$ that a history can cause. Free inputs can when \
         each $S$ is a combination of the columns of $R_N$. Nonnegative inputs in a positive system cancel \
         nothing, so there $S$ must vanish by itself. Any target from any start takes that and \
         reachability, at the same $N$.",
    );
    w.cite(Paper::Kociszewski, "Theorems 8 and 9, for positive systems");
    let to_zero = (reach.to_zero, &reach.to_zero_reason, &reach.fewest_to_zero);
    let from_any_start =
        (reach.from_any_start, &reach.from_any_start_reason, &reach.fewest_from_any_start);
    for ((verdict, reason, fewest), way, term) in
        [(to_zero, "to zero", Term::ToZero), (from_any_start, "from any start", Term::FromAnyStart)]
    {
        let horizon = w.report.model.steps;
        // The search says as much when it ends at the goal's N, or in "never".
        let is_repeated = (fewest.as_ref())
            .is_some_and(|it| it.steps.or(it.at_most) == horizon || it.verdict == Verdict::No);
        if let (Some(verdict), Some(steps), false) = (verdict, horizon, is_repeated) {
            let claim = format!("{} in {}", claim(verdict, way), count(steps, "step"));
            w.finding(verdict, &claim, reason.as_deref().unwrap_or_default(), term);
        }
        if let Some(search) = fewest {
            w.finding(search.verdict, &fewest_claim(search, way), &search.reason, term);
        }
    }
}

fn claim(verdict: Verdict, way: &str) -> String {
    // "Not … from any start" would say that no start is.
    let way = way.replace("any", verdict.choose("any", "every", "every"));
    let start =
        verdict.choose("Controllable", "Not controllable", "Undecided whether controllable");
    format!("{start} {way}")
}

fn fewest_claim(search: &Search, way: &str) -> String {
    let claim = claim(search.verdict, way);
    match (search.verdict, search.steps, search.at_most) {
        (Verdict::Yes, Some(1), _) => format!("{claim} in 1 step"),
        (Verdict::Yes, Some(steps), _) => format!("{claim} in {steps} steps, the fewest"),
        (Verdict::Yes, None, Some(steps)) => format!("{claim} in {}", count(steps, "step")),
        (Verdict::No, ..) => format!("{claim} in any number of steps"),
        _ => format!("{claim} in some number of steps"),
    }
}
