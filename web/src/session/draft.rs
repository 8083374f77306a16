//! The problem being edited, with what the page remembers about it.

use std::collections::BTreeMap;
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
    pub stash: Arc<Stash>,
}

/// What shrinking a matrix or changing the kind has taken out of the problem, so that growing the
/// matrix or changing back restores it.
#[derive(Clone, Default)]
pub(crate) struct Stash {
    /// By the kind of system and their key in the problem file, as in `discrete system.A[0]`.
    pub grids: BTreeMap<String, Grid>,
    /// At most one of each kind.
    pub problems: Vec<StashedProblem>,
}

#[derive(Clone)]
pub(crate) struct StashedProblem {
    pub problem: Problem,
    pub automatic_bounds: bool,
}

impl Draft {
    /// A new piece of work. If it comes with a goal, its bounds count as chosen.
    pub fn new(problem: Problem) -> Self {
        Self::with_id(problem, format!("{:x}", (js_sys::Math::random() * 2f64.powi(53)) as u64))
    }

    pub fn with_id(problem: Problem, id: String) -> Self {
        Self {
            id,
            edited: false,
            described: false,
            automatic_bounds: problem.goal.is_none(),
            problem: Arc::new(problem),
            stash: Arc::default(),
        }
    }

    /// A new piece of work from a problem that is there to be typed over, so its bounds are automatic.
    pub fn from_template(problem: Problem) -> Self {
        Self { automatic_bounds: true, ..Self::new(problem) }
    }

    pub fn problem_mut(&mut self) -> &mut Problem {
        Arc::make_mut(&mut self.problem)
    }

    pub fn stash_mut(&mut self) -> &mut Stash {
        Arc::make_mut(&mut self.stash)
    }

    /// How many cells the system's main matrices have.
    pub fn cell_count(&self) -> usize {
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
