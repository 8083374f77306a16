//! How far ahead to look: a number of steps, or in continuous time a time.

use delaylab_io::{Report, Stage, limits};
use delaylab_report::document::numerals::round;
use leptos::either::Either;
use leptos::prelude::*;

use super::field::{Binding, Scale, Slider, TextField, text_of};
use super::model::{self, Kind, Slot, goal_mut};
use super::numeral::rounded;
use super::parts::{Caption, Setting};
use crate::help::Term;
use crate::session::Session;

/// The slider for N ends at the first of these that leaves room for N.
const SLIDER_ENDS: [usize; 6] = [20, 60, 200, 500, 1000, limits::STEPS];
/// The slider for a time has so many steps.
const TIME_STEPS: f64 = 100.0;

#[component]
pub(super) fn Horizon(kind: Kind) -> impl IntoView {
    let problem = Session::get().problem;
    let is_continuous = Memo::new(move |_| model::is_continuous(&problem.get()));
    move || match is_continuous.get() {
        true => Either::Left(view! { <FinalTime /> }),
        false => Either::Right(view! { <Steps is_optional={kind == Kind::Interval} /> }),
    }
}

/// N. For a system that is not steered it only says how far to draw, and may be left empty.
#[component]
fn Steps(is_optional: bool) -> impl IntoView {
    let steps = Binding::new(
        "goal.steps",
        "Steps N",
        |problem| text_of(Some(&problem.goal.as_ref()?.steps)),
        move |draft, text| {
            if is_optional && text.is_empty() {
                draft.problem_mut().goal = None;
            } else {
                let goal = goal_mut(draft.problem_mut());
                (goal.steps, goal.time) = (text.into(), None);
            }
        },
    );
    let implied = implied(|report| {
        let envelope = report.stability.as_ref()?.envelope.as_ref()?;
        report.model.steps.is_none().then(|| envelope.upper.len().saturating_sub(1) as f64)
    });
    let end = slider_end(steps.clone(), implied, |steps| {
        SLIDER_ENDS.into_iter().find(|&end| end as f64 >= steps).unwrap_or(SLIDER_ENDS[0]) as f64
    });
    let scale = Signal::derive(move || Scale { min: 1.0, max: end.get(), step: 1.0 });
    let placeholder = move || match implied.get() {
        Some(steps) => rounded(steps),
        None if is_optional => "auto".to_owned(),
        None => "none".to_owned(),
    };
    let slider = view! { <Slider binding=steps.clone() scale implied /> };
    view! {
        <div class="steps">
            <Setting title="Steps" term=Term::Steps>
                {slider} <Caption words="$N =$" /> <TextField binding=steps placeholder />
            </Setting>
        </div>
    }
}

/// Without a target it only says how far to draw, and may be left empty.
#[component]
fn FinalTime() -> impl IntoView {
    let time = Binding::new(
        "goal.time",
        "Final time",
        |problem| text_of(problem.goal.as_ref()?.time.as_ref()),
        |draft, text| {
            if text.is_empty() && !Slot::Target.is_given(&draft.problem) {
                draft.problem_mut().goal = None;
            } else {
                let goal = goal_mut(draft.problem_mut());
                (goal.steps, goal.time) = ("".into(), Some(text.into()));
            }
        },
    );
    let implied = implied(|report| match &report.model.time {
        Some(time) => Some(time.to_f64()),
        None => report.responses.as_ref()?.times.last().copied(),
    });
    let end = slider_end(time.clone(), implied, |time| {
        let power = 10_f64.powf(time.log10().floor());
        [1.0, 2.0, 5.0, 10.0]
            .map(|digit| digit * power)
            .into_iter()
            .find(|&end| end >= time)
            .unwrap_or(1.0)
    });
    let scale = Signal::derive(move || {
        let step = round(end.get() / TIME_STEPS, 3);
        Scale { min: step, max: end.get(), step }
    });
    let placeholder = move || implied.get().map_or_else(|| "auto".to_owned(), rounded);
    let slider = view! { <Slider binding=time.clone() scale implied /> };
    view! {
        <div class="steps">
            <Setting title="Time" term=Term::Continuous>
                {slider} <Caption words="$T =$" /> <TextField binding=time placeholder />
            </Setting>
        </div>
    }
}

/// The horizon that the analysis took, which stands in while the field is empty.
fn implied(horizon: fn(&Report) -> Option<f64>) -> Memo<Option<f64>> {
    let solved = Session::get().hold(Stage::Complete);
    Memo::new(move |_| horizon(&solved.get()?.report).filter(|it| it.is_finite()))
}

/// Within one piece of work the slider only lengthens, or it would shrink under the pointer.
fn slider_end(
    horizon: Binding,
    implied: Memo<Option<f64>>,
    fitting: fn(f64) -> f64,
) -> Signal<f64> {
    let draft = Session::get().draft;
    let work_and_end = Memo::new(move |before: Option<&(String, f64)>| {
        let draft = draft.get();
        let value = horizon.number(&draft.problem).or(implied.get()).filter(|value| *value > 0.0);
        let kept = before.filter(|(id, _)| *id == draft.id).map_or(0.0, |(_, end)| *end);
        (draft.id.clone(), value.map_or(0.0, fitting).max(kept))
    });
    Signal::derive(move || {
        Some(work_and_end.read().1).filter(|end| *end > 0.0).unwrap_or(fitting(10.0))
    })
}
