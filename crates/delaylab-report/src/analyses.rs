//! One problem under each of its roundings, with the questions that are put to it.

use delaylab::Plant;
use delaylab_problem::{Checked, Model, problem};

use crate::effort::{Effort, share};
use crate::model::compute::summary;
use crate::model::history::history;
use crate::question::{Analysis, Question, Stage};
use crate::report::Report;
use crate::rounding::{self, Identities, Reviewed};

/// The analysis of a problem, and if an entry is rounded those of its probes: see [`rounding`].
pub(crate) struct Analyses<'a> {
    main: Analysis<'a>,
    probes: Vec<Analysis<'a>>,
    digits: usize,
    identities: Identities,
    reviewed: Option<Reviewed>,
}

impl<'a> Analyses<'a> {
    pub fn new(
        checked: &'a Checked,
        probes: &'a [Checked],
        digits: usize,
        effort: impl Fn() -> Effort,
    ) -> Self {
        let probes = probes.iter().map(|probe| Analysis::new(probe, effort())).collect();
        let (identities, reviewed) = Default::default();
        Self { main: Analysis::new(checked, effort()), probes, digits, identities, reviewed }
    }

    pub fn run(&mut self, stage: Stage, questions: &[&Question]) {
        self.main.run(stage, questions);
        self.probes.iter_mut().for_each(|probe| probe.run(stage, questions));
        if !self.main.checked.rounded.is_empty() {
            self.reviewed =
                Some(rounding::review(&self.main, &self.probes, self.digits, &mut self.identities));
        }
    }

    pub fn needs_more_digits(&self) -> bool {
        self.reviewed.as_ref().is_some_and(|reviewed| reviewed.needs_more_digits)
    }

    pub fn sufficed(&self) -> bool {
        let mut all = self.probes.iter().chain([&self.main]);
        all.all(|analysis| analysis.effort.sufficed()) && !self.needs_more_digits()
    }

    /// The work of all roundings together.
    pub fn spent(&self) -> f64 {
        self.probes.iter().chain([&self.main]).map(|analysis| analysis.effort.spent()).sum()
    }

    pub fn report(&self) -> &Report {
        self.reviewed.as_ref().map_or(&self.main.report, |reviewed| &reviewed.report)
    }

    pub fn into_report(self) -> Report {
        self.reviewed.map_or(self.main.report, |reviewed| reviewed.report)
    }
}

impl<'a> Analysis<'a> {
    pub fn new(checked: &'a Checked, effort: Effort) -> Self {
        let plant = match &checked.model {
            Model::Discrete(system) => Some(Plant::from_system(system)),
            Model::Impulse(impulse) => Some(Plant::from_impulse(impulse)),
            Model::Transfer(transfer) => Some(
                effort.within(share::RECURRENCE, |budget| Plant::from_transfer(transfer, budget)),
            ),
            Model::Interval(_) | Model::Continuous(_) | Model::ContinuousTransfer(_) | _ => None,
        };
        let report = Report {
            version: problem::VERSION,
            model: summary(checked),
            history: history(checked),
            rounded: checked.rounded.clone(),
            warnings: checked.warnings.clone(),
            ..Report::default()
        };
        Self { checked, plant, continuous: Default::default(), effort, report }
    }

    pub fn run(&mut self, stage: Stage, questions: &[&Question]) {
        for question in questions {
            (question.compute)(stage, self);
        }
    }
}
