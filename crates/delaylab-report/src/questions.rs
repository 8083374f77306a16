//! The list of questions.

use crate::question::{Question, Topic};
use crate::{
    feedback, frequency, long_run, observability, positivity, ranges, reachability, realization,
    response, simulation, stability, steering,
};

/// In the order in which they are computed and printed. Each may use the keys of those before it.
pub static QUESTIONS: &[&Question] = &[
    &positivity::QUESTION,
    &stability::QUESTION,
    &response::QUESTION,
    &frequency::QUESTION,
    &long_run::QUESTION,
    &reachability::QUESTION,
    &steering::QUESTION,
    &observability::QUESTION,
    &feedback::QUESTION,
    &simulation::QUESTION,
    &realization::QUESTION,
    &ranges::QUESTION,
];

impl Topic {
    pub fn title(self) -> &'static str {
        self.question().title
    }

    #[doc(hidden)]
    pub fn question(self) -> &'static Question {
        QUESTIONS.iter().find(|question| question.topic == self).expect("every topic is listed")
    }
}
