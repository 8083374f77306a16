//! A problem on the desk: the problem itself, and what the page remembers about it.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::{Grid, System};

/// One state of the user's work. Undo steps between drafts.
#[derive(Clone)]
pub(crate) struct Draft {
    pub problem: Arc<Problem>,
    /// Names this piece of work in the browser's storage.
    pub id: String,
    /// Whether it has been changed since it was opened.
    pub edited: bool,
    /// Whether its title, notes or source are the user's own words.
    pub described: bool,
    /// Whether nobody has chosen the bounds, so that the inputs are nonnegative exactly when the
    /// system is positive.
    pub automatic_bounds: bool,
    pub spare: Arc<Spare>,
}

/// What shrinking a matrix or changing the kind has put aside, for when it is wanted again.
#[derive(Clone, Default)]
pub(crate) struct Spare {
    /// By the key of their place in the problem.
    pub grids: Vec<(String, Grid)>,
    /// At most one of each kind, and whether its bounds were automatic.
    pub kinds: Vec<(Problem, bool)>,
}

impl Draft {
    /// A new piece of work. A goal that it comes with has had its bounds chosen, but for the
    /// opening example's, which is there to be typed over.
    pub fn new(problem: Problem) -> Self {
        Self {
            id: Self::new_id(),
            edited: false,
            described: false,
            automatic_bounds: problem.goal.is_none() || problem == crate::gallery::opening(),
            problem: Arc::new(problem),
            spare: Arc::default(),
        }
    }

    pub fn new_id() -> String {
        format!("{:x}", (js_sys::Math::random() * 2f64.powi(53)) as u64)
    }

    pub fn problem_mut(&mut self) -> &mut Problem {
        Arc::make_mut(&mut self.problem)
    }

    /// Roughly how many cells the problem has.
    pub fn weight(&self) -> usize {
        let lists: [&[Grid]; 2] = match &self.problem.system {
            System::Discrete(system) => [&system.matrices.a, &system.matrices.b],
            System::Continuous(system) => [&system.matrices.a, &system.matrices.b],
            System::Interval(family) => [&family.lower, &family.upper],
            System::Impulse(impulse) => [&impulse.first, &[]],
            System::Transfer(transfer) => [std::slice::from_ref(&transfer.t), &[]],
            _ => [&[], &[]],
        };
        lists.into_iter().flatten().flatten().map(Vec::len).sum()
    }
}
