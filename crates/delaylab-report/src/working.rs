//! The worked solution: the criterion behind each verdict, its source, and this system's own numbers.
//!
//! Each question writes its answer and its working once, as blocks. The page, its printed form, the
//! terminal and LaTeX each set those in their own way.

use delaylab_problem::{Place, Problem};

use crate::document::{Answer, Block, Medium, Style, Writer};
use crate::model::statement;
use crate::report::{Report, Verdict};
use crate::steering;

pub use crate::document::entry_tex;
pub use crate::question::Topic;
#[doc(hidden)]
pub use crate::question::{Asked, Question};
#[doc(hidden)]
pub use crate::questions::QUESTIONS;
#[doc(hidden)]
pub use crate::realization::realization_stage;

/// The answer to one question, if it has one and that has been computed.
#[doc(hidden)]
pub fn answer(problem: &Problem, report: &Report, topic: Topic, style: Style) -> Option<Answer> {
    answered(topic.question(), &Writer::new(problem, report, Medium::Screen, style))
}

/// Any answer that follows from rounded entries says so.
fn answered(question: &Question, writer: &Writer) -> Option<Answer> {
    const MARK: &str = " (approximately)";
    let mut answer = (question.verdict.as_ref()?.answer)(writer)?;
    let bears_on_it = |place: &Place| {
        place.key.starts_with("system")
            || (question.topic == Topic::Steering && !place.key.starts_with("input"))
    };
    if writer.report.rounded.iter().any(bears_on_it) && answer.verdict != Verdict::Undecided {
        answer.question = format!("{}{MARK}", answer.question.trim_end_matches(MARK));
        answer.detail = "approximate".to_owned();
    }
    Some(answer)
}

/// The working of one question, for a screen. It is empty when the question does not arise.
#[doc(hidden)]
pub fn explain(
    problem: &Problem,
    report: &Report,
    topic: Topic,
    style: impl Into<Style>,
) -> Vec<Block> {
    Writer::new(problem, report, Medium::Screen, style.into()).collect(topic.question().working)
}

/// What can be done about a target that is out of reach, in one line for a screen.
#[doc(hidden)]
pub fn remedies(problem: &Problem, report: &Report, style: Style) -> Vec<Block> {
    Writer::new(problem, report, Medium::Screen, style).collect(steering::remedies)
}

/// The problem and every question's answer and working, for paper: nothing folds, and wide tables are split.
#[doc(hidden)]
pub fn solution(problem: &Problem, report: &Report, style: impl Into<Style>) -> Vec<Block> {
    whole(Writer::new(problem, report, Medium::Paper, style.into()))
}

/// The answers with their findings and main values, as plain text without the working.
#[doc(hidden)]
pub fn digest(problem: &Problem, report: &Report) -> Vec<Block> {
    whole(Writer::new(problem, report, Medium::Terminal, Style::Fractions))
}

fn whole(mut writer: Writer) -> Vec<Block> {
    let mut blocks = writer.collect(statement::write);
    for question in QUESTIONS {
        let answer = answered(question, &writer);
        let working = writer.collect(question.working);
        if answer.is_some() || !working.is_empty() {
            blocks.push(Block::Section(question.title));
            // A terminal shows no section's title, since an answer names its own question.
            if writer.medium == Medium::Terminal && question.verdict.is_none() {
                blocks.push(Block::Title(format!("{}:", question.title)));
            }
            blocks.extend(answer.map(Block::Answer));
            blocks.extend(working);
        }
    }
    blocks
}
