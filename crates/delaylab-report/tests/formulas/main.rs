//! What the report concludes from the formulas in a problem, held against plain numbers.

mod conditions;
mod controllability;
mod letters;
mod variation;

use delaylab_problem::{Problem, check};
use delaylab_report::{Options, Report, analyze, analyze_instantly};
use serde_json::Value;

fn report(problem: &Value) -> Report {
    let problem = Problem::from_json(&problem.to_string()).unwrap();
    analyze(&problem, Options::default()).unwrap()
}

/// The verdicts alone, where they come at once.
fn instant_report(problem: &Value) -> Report {
    let checked = check(&Problem::from_json(&problem.to_string()).unwrap()).unwrap();
    analyze_instantly(&checked, false).unwrap_or_else(|| report(problem))
}

/// A seeded source of small choices.
struct Draws(u64);

impl Draws {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn grid<T: Copy>(&mut self, rows: usize, columns: usize, choices: &[T]) -> Vec<Vec<T>> {
        (0..rows).map(|_| (0..columns).map(|_| self.one_of(choices)).collect()).collect()
    }
}
