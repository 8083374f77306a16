//! What the search for a positive realization of a transfer matrix comes to.

use crate::algebra::Matrix;
use crate::realization::obstacle::Obstacle;
use crate::realization::scalar::Realization;
use crate::system::StateSpace;

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct MatrixRealization {
    pub outcome: MatrixOutcome,
    pub entries: Matrix<EntryRealization>,
    /// Each way that gave a realization, with its number of states.
    pub candidates: Vec<(Method, usize)>,
    /// The states and the delays at which the general search was started on the whole of T.
    pub searched: Vec<(usize, usize)>,
}

/// The search for a realization of one entry, divided by w^dead_time.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct EntryRealization {
    pub dead_time: usize,
    pub found: Realization,
    /// The states that the entry needs in that realization, which for a number are none.
    pub states: Option<usize>,
}

#[derive(Debug, Clone)]
pub enum MatrixOutcome {
    /// Its transfer matrix has been recomputed exactly. None with as many delays has fewer than `least_states`.
    Found {
        system: StateSpace,
        method: Method,
        least_states: usize,
    },
    /// Every entry has a realization, but joined they pass the limits of a problem.
    TooLarge {
        states: usize,
        delays: usize,
        input_delays: usize,
    },
    /// The entry in this row and column has none, even with a delayed input.
    Impossible {
        entry: (usize, usize),
        obstacle: Obstacle,
    },
    Undecided,
}

/// How a realization of the whole of T was made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// The entries' realizations side by side. For a T with one entry, that entry's.
    Joined,
    /// The entries of a column share states, and C solves a linear programme.
    Columns,
    /// The entries of a row share states, and B solves a linear programme.
    Rows,
    /// The system whose T it is, less the states that T does not show.
    Own,
    /// The general search.
    Search,
}
