//! The places of the right half, and which of them a problem has.

use delaylab_io::Problem;
use delaylab_io::report::Kind;
use delaylab_io::working::Topic;
use delaylab_report::working::QUESTIONS;

use super::view::ReportView;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The states, inputs and outputs over time.
    Trajectories,
    /// The free motions of an interval family.
    Envelope,
    /// A question's answer, picture and working.
    Question(Topic),
    /// The graph of an interval family. That of a single system is the picture of its positivity.
    Graph,
}

impl Place {
    /// First the place that the page opens on, then the questions in the order of their cards, then the others.
    pub fn all(view: ReportView) -> Vec<Self> {
        let model = &view.report.model;
        let mut questions: Vec<_> =
            QUESTIONS.iter().filter(|question| (question.arises)(view.problem, model)).collect();
        // One's own input shows among the trajectories.
        questions.retain(|question| question.topic != Topic::Simulation);
        questions.sort_by_key(|question| question.verdict.is_none());
        let mut places: Vec<_> = questions.iter().map(|it| Self::Question(it.topic)).collect();
        if model.kind() == Kind::Interval {
            return [vec![Self::Envelope], places, vec![Self::Graph]].concat();
        }
        // In continuous time the free motion is among the responses.
        let has_motion = match model.continuous {
            true => {
                view.problem.input.is_some()
                    || view.problem.goal.as_ref().is_some_and(|goal| goal.target.is_some())
            }
            false => model.states > 0 || view.has_horizon(),
        };
        if has_motion {
            places.insert(0, Self::Trajectories);
        }
        // Few transfer functions in s are those of a positive system, unless that is what is asked.
        let is_single_in_z = !model.continuous && (model.outputs, model.inputs) == (1, 1);
        let is_about_realization = is_single_in_z || view.problem.realize.is_some();
        let realization = is_about_realization.then_some(Self::Question(Topic::Realization));
        let openings = [Self::Trajectories, Self::Question(Topic::Transfer)];
        let chart = is_about_its_chart(view.problem).then_some(Self::Question(Topic::Ranges));
        let mut openings = chart.iter().chain(&realization).chain(&openings);
        let first = openings.find_map(|first| places.iter().position(|it| it == first));
        places[..=first.unwrap_or(0)].rotate_right(1);
        places
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Trajectories => "Trajectories",
            Self::Envelope => "Envelope",
            Self::Question(topic) => topic.question().name,
            Self::Graph => "Graph",
        }
    }

    /// The tab that it shares with kindred places, so that all fit one row, and its name among them.
    fn group(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Question(Topic::Transfer) => Some(("Response", "In time")),
            Self::Question(Topic::Frequency | Topic::LongRun) => Some(("Response", self.name())),
            Self::Question(Topic::Observability | Topic::Feedback) => {
                Some(("Control", self.name()))
            }
            _ => None,
        }
    }

    /// Its name beside the other places of its tab.
    pub fn name_in_tab(self) -> &'static str {
        self.group().map_or(self.name(), |(_, name)| name)
    }
}

/// One place, or several kindred ones.
#[derive(Clone, PartialEq)]
pub struct Tab(pub Vec<Place>);

impl Tab {
    /// Each in the position of its first place.
    pub fn all(places: &[Place]) -> Vec<Self> {
        let group = |place: Place| place.group().map(|(group, _)| group);
        let mut tabs: Vec<Self> = Vec::new();
        for &place in places {
            match tabs
                .iter_mut()
                .find(|tab| group(place).is_some() && group(tab.0[0]) == group(place))
            {
                Some(tab) => tab.0.push(place),
                None => tabs.push(Self(vec![place])),
            }
        }
        tabs
    }

    pub fn name(&self) -> &'static str {
        let group = self.0[0].group().filter(|_| self.0.len() > 1);
        group.map_or(self.0[0].name(), |(group, _)| group)
    }

    pub fn id(&self) -> String {
        format!("tab-{}", self.name().to_ascii_lowercase().replace(' ', "-"))
    }
}

/// Whether a problem has no goal, but two parameters whose sliders have been given their ends.
fn is_about_its_chart(problem: &Problem) -> bool {
    let spanned = problem.parameters.values().filter(|it| it.min.is_some() && it.max.is_some());
    problem.goal.is_none() && spanned.count() >= 2
}
