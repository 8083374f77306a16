//! The matrices and vectors of a problem, each addressed the same way.

use delaylab_io::Problem;
use delaylab_io::problem::{Entry, Grid, Matrices, System};

use super::access::{goal_mut, steers_output};
use super::history::has_implied_ones;
use super::kind::Kind;
use super::sizes::{Dimension, Sizes, output_dimension, target_dimension};

/// A list of matrices or vectors that are numbered by delay or by time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Series {
    A,
    B,
    Lower,
    Upper,
    Terms,
    PastStates,
    PastInputs,
    /// The listed values of the user's own input.
    OwnInputs,
}

/// A matrix of the problem, or a vector taken as a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    In(Series, usize),
    C,
    D,
    T,
    Then,
    /// The states of a continuous system up to t = 0, each a constant or a formula in t.
    StateHistory,
    /// Likewise the inputs.
    InputHistory,
    /// The user's own input after its listed values, as formulas.
    LaterInputs,
    Target,
    Weight,
    /// A lower bound for each input. While it is left out, each entry is the bound that all share.
    Min,
    Max,
}

impl Series {
    pub const ALL: [Self; 8] = [
        Self::A,
        Self::B,
        Self::Lower,
        Self::Upper,
        Self::Terms,
        Self::PastStates,
        Self::PastInputs,
        Self::OwnInputs,
    ];

    /// Its key in the problem file.
    pub fn key(self) -> &'static str {
        match self {
            Self::A => "system.A",
            Self::B => "system.B",
            Self::Lower => "system.lower",
            Self::Upper => "system.upper",
            Self::Terms => "system.first",
            Self::PastStates => "initial.x",
            Self::PastInputs => "initial.u",
            Self::OwnInputs => "input.first",
        }
    }

    /// What its members are called.
    pub fn plural(self) -> &'static str {
        match self {
            Self::A => "state matrices",
            Self::B => "input matrices",
            Self::Lower => "lower bounds",
            Self::Upper => "upper bounds",
            Self::Terms => "terms",
            Self::PastStates => "past states",
            Self::PastInputs => "past inputs",
            Self::OwnInputs => "listed inputs",
        }
    }

    /// How many members the editor shows. A file's history may be longer than its system needs.
    pub fn shown(self, problem: &Problem) -> usize {
        let given = match self {
            Self::PastStates => problem.initial.x.len(),
            Self::PastInputs => problem.initial.u.len(),
            _ => 0,
        };
        self.length(Kind::of(problem), Sizes::of(problem)).max(given)
    }

    /// How many members it has in a system of this kind and these sizes.
    pub fn length(self, kind: Kind, sizes: Sizes) -> usize {
        let is_state_model = matches!(kind, Kind::Discrete | Kind::Continuous);
        let (applies, length) = match self {
            Self::A => (is_state_model, sizes[Dimension::Delays] + 1),
            Self::B => {
                (is_state_model && sizes[Dimension::Inputs] > 0, sizes[Dimension::InputDelays] + 1)
            }
            Self::Lower | Self::Upper => (kind == Kind::Interval, sizes[Dimension::Delays] + 1),
            Self::Terms => (true, sizes[Dimension::Terms]),
            Self::PastStates => (sizes[Dimension::States] > 0, sizes[Dimension::Delays] + 1),
            Self::PastInputs => (true, sizes[Dimension::InputDelays]),
            Self::OwnInputs => (sizes[Dimension::Inputs] > 0, sizes[Dimension::Listed]),
        };
        if applies { length } else { 0 }
    }
}

impl Slot {
    /// Every matrix and vector that the problem has or may be given.
    pub fn all(problem: &Problem) -> Vec<Self> {
        let (kind, sizes) = (Kind::of(problem), Sizes::of(problem));
        let mut slots = Vec::new();
        for series in Series::ALL {
            slots.extend((0..series.length(kind, sizes)).map(|index| Self::In(series, index)));
        }
        slots.extend_from_slice(match kind {
            Kind::Discrete => &[Self::C, Self::D],
            Kind::Continuous => &[Self::C, Self::D, Self::StateHistory, Self::InputHistory],
            Kind::Interval => &[],
            Kind::Transfer => &[Self::T],
            Kind::Impulse => &[Self::Then],
        });
        if kind != Kind::Interval {
            slots.extend([Self::Target, Self::Weight, Self::Min, Self::Max, Self::LaterInputs]);
        }
        slots
    }

    /// Its name in words, as in a cell's accessible name.
    pub fn name(self) -> String {
        match self {
            Self::In(Series::A, j) => format!("A{j}"),
            Self::In(Series::B, j) => format!("B{j}"),
            Self::In(Series::Lower, j) => format!("lower A{j}"),
            Self::In(Series::Upper, j) => format!("upper A{j}"),
            Self::In(Series::Terms, k) => format!("g({k})"),
            Self::In(Series::PastStates, j) => format!("x({})", -(j as isize)),
            Self::In(Series::PastInputs, j) => format!("u(-{})", j + 1),
            Self::In(Series::OwnInputs, k) => format!("u({k})"),
            Self::LaterInputs => "later u".to_owned(),
            Self::C => "C".to_owned(),
            Self::D => "D".to_owned(),
            Self::T => "T".to_owned(),
            Self::Then => "g(k)".to_owned(),
            Self::StateHistory => "x(t)".to_owned(),
            Self::InputHistory => "u(t)".to_owned(),
            Self::Target => "target".to_owned(),
            Self::Weight => "Q".to_owned(),
            Self::Min => "lower bound".to_owned(),
            Self::Max => "upper bound".to_owned(),
        }
    }

    /// Its key in the problem file.
    pub fn key(self) -> String {
        match self {
            Self::In(series, index) => format!("{}[{index}]", series.key()),
            Self::C | Self::D | Self::T => format!("system.{}", self.name()),
            Self::Then => "system.then".to_owned(),
            Self::StateHistory => "initial.x_of_t".to_owned(),
            Self::InputHistory => "initial.u_of_t".to_owned(),
            Self::LaterInputs => "input.then".to_owned(),
            Self::Target => "goal.target".to_owned(),
            Self::Weight => "goal.weight".to_owned(),
            Self::Min => "goal.min".to_owned(),
            Self::Max => "goal.max".to_owned(),
        }
    }

    /// What its rows and, unless it is a vector, its columns stand for.
    pub fn dimensions(self, problem: &Problem) -> (Dimension, Option<Dimension>) {
        use Dimension::{Inputs, Outputs, States};
        match self {
            Self::In(Series::A | Series::Lower | Series::Upper, _) => (States, Some(States)),
            Self::In(Series::B, _) => (States, Some(Inputs)),
            Self::In(Series::Terms, _) | Self::T | Self::Then => (Outputs, Some(Inputs)),
            Self::In(Series::PastStates, _) | Self::StateHistory => (States, None),
            Self::In(Series::PastInputs | Series::OwnInputs, _)
            | Self::InputHistory
            | Self::LaterInputs
            | Self::Min
            | Self::Max => (Inputs, None),
            Self::C => (Outputs, Some(States)),
            Self::D => (output_dimension(problem), Some(Inputs)),
            Self::Target => (target_dimension(problem), None),
            Self::Weight => (Inputs, Some(Inputs)),
        }
    }

    /// Its rows and columns, in a problem like this one but of these sizes.
    pub fn shape(self, problem: &Problem, sizes: Sizes) -> (usize, usize) {
        let (rows, columns) = self.dimensions(problem);
        (sizes[rows], columns.map_or(1, |columns| sizes[columns]))
    }

    /// The key under which it is stashed. A target of the state is not one of the output.
    pub(super) fn stash_key(self, problem: &Problem) -> String {
        let suffix =
            if self == Self::Target && steers_output(problem) { " of the output" } else { "" };
        format!("{} {}{suffix}", Kind::of(problem).name(), self.key())
    }

    /// The matrix, unless it is left out or is a vector.
    pub fn grid(self, problem: &Problem) -> Option<&Grid> {
        match (self, &problem.system) {
            (Self::In(Series::A, j), _) => problem.system.matrices()?.a.get(j),
            (Self::In(Series::B, j), _) => problem.system.matrices()?.b.get(j),
            (Self::In(Series::Lower, j), System::Interval(family)) => family.lower.get(j),
            (Self::In(Series::Upper, j), System::Interval(family)) => family.upper.get(j),
            (Self::In(Series::Terms, k), System::Impulse(impulse)) => impulse.first.get(k),
            (Self::C, _) => problem.system.matrices()?.c.as_ref(),
            (Self::D, _) => problem.system.matrices()?.d.as_ref(),
            (Self::T, System::Transfer(transfer)) => Some(&transfer.t),
            (Self::Then, System::Impulse(impulse)) => impulse.then.as_ref(),
            (Self::Weight, _) => problem.goal.as_ref()?.weight.as_ref(),
            _ => None,
        }
    }

    fn vector(self, problem: &Problem) -> Option<&Vec<Entry>> {
        match self {
            Self::In(Series::PastStates, j) => problem.initial.x.get(j),
            Self::In(Series::PastInputs, j) => problem.initial.u.get(j),
            Self::In(Series::OwnInputs, k) => problem.input.as_ref()?.first.get(k),
            Self::LaterInputs => problem.input.as_ref()?.then.as_ref(),
            Self::StateHistory => problem.initial.x_of_t.as_ref(),
            Self::InputHistory => problem.initial.u_of_t.as_ref(),
            Self::Target => problem.goal.as_ref()?.target.as_ref(),
            Self::Min => problem.goal.as_ref()?.min_each.as_ref(),
            Self::Max => problem.goal.as_ref()?.max_each.as_ref(),
            _ => None,
        }
    }

    pub fn is_history(self) -> bool {
        matches!(self, Self::In(Series::PastStates | Series::PastInputs, _))
            || self.is_function_of_time()
    }

    /// Whether it has no meaning in a system without inputs, apart from the B_j themselves.
    pub fn needs_inputs(self) -> bool {
        matches!(
            self,
            Self::D | Self::Target | Self::Weight | Self::Min | Self::Max | Self::LaterInputs
        )
    }

    pub fn is_function_of_time(self) -> bool {
        matches!(self, Self::StateHistory | Self::InputHistory)
    }

    pub fn is_given(self, problem: &Problem) -> bool {
        self.grid(problem).is_some() || self.vector(problem).is_some()
    }

    /// What an entry holds when the matrix is left out or has just grown.
    pub(super) fn default_entry(self, problem: &Problem, row: usize, column: usize) -> &str {
        let is_one = match self {
            Self::Min | Self::Max => {
                let shared = problem.goal.as_ref().and_then(|goal| {
                    if self == Self::Min { goal.min.as_ref() } else { goal.max.as_ref() }
                });
                return shared.map_or("", |bound| &bound.0);
            }
            Self::C | Self::Weight => row == column,
            Self::In(Series::PastStates, _) | Self::StateHistory => has_implied_ones(problem),
            Self::Target => true,
            Self::In(..)
            | Self::D
            | Self::T
            | Self::Then
            | Self::InputHistory
            | Self::LaterInputs => false,
        };
        if is_one { "1" } else { "0" }
    }

    /// An entry as it was typed, or else its default.
    pub fn entry(self, problem: &Problem, row: usize, column: usize) -> &str {
        let given = match self.grid(problem) {
            Some(grid) => grid.get(row).and_then(|row| row.get(column)),
            None => self.vector(problem).and_then(|vector| vector.get(row)),
        };
        given.map_or_else(|| self.default_entry(problem, row, column), |entry| &entry.0)
    }

    /// A copy of its entries, with the defaults if it is left out.
    pub fn read(self, problem: &Problem) -> Grid {
        let shape = self.shape(problem, Sizes::of(problem));
        grid_from(shape, |row, column| self.entry(problem, row, column).into())
    }

    /// Replaces its entries. `None` leaves it out, and in a series the later members too.
    pub fn write(self, problem: &mut Problem, grid: Option<Grid>) {
        let vector = || grid.as_ref().map(|grid| grid.concat());
        match (self, &mut problem.system) {
            (Self::In(Series::PastStates, j), _) => write_row(&mut problem.initial.x, j, vector()),
            (Self::In(Series::PastInputs, j), _) => write_row(&mut problem.initial.u, j, vector()),
            (Self::In(Series::OwnInputs, _) | Self::LaterInputs, _)
                if grid.is_none() && problem.input.is_none() => {}
            (Self::In(Series::OwnInputs, k), _) => {
                write_row(&mut problem.input.get_or_insert_default().first, k, vector())
            }
            (Self::LaterInputs, _) => problem.input.get_or_insert_default().then = vector(),
            (Self::StateHistory, _) => problem.initial.x_of_t = vector(),
            (Self::InputHistory, _) => problem.initial.u_of_t = vector(),
            (Self::Target, _) => goal_mut(problem).target = vector(),
            (Self::Weight, _) => goal_mut(problem).weight = grid,
            (Self::Min, _) => {
                let goal = goal_mut(problem);
                (goal.min, goal.min_each) = (None, vector());
            }
            (Self::Max, _) => {
                let goal = goal_mut(problem);
                (goal.max, goal.max_each) = (None, vector());
            }
            (_, System::Discrete(system)) => self.write_matrix(&mut system.matrices, grid),
            (_, System::Continuous(system)) => self.write_matrix(&mut system.matrices, grid),
            (Self::In(Series::Lower, j), System::Interval(it)) => {
                write_member(&mut it.lower, j, grid)
            }
            (Self::In(Series::Upper, j), System::Interval(it)) => {
                write_member(&mut it.upper, j, grid)
            }
            (Self::In(Series::Terms, k), System::Impulse(it)) => {
                write_member(&mut it.first, k, grid)
            }
            (Self::Then, System::Impulse(impulse)) => impulse.then = grid,
            (Self::T, System::Transfer(transfer)) => transfer.t = grid.unwrap_or_default(),
            _ => {}
        }
    }

    fn write_matrix(self, matrices: &mut Matrices, grid: Option<Grid>) {
        match self {
            Self::In(Series::A, j) => write_member(&mut matrices.a, j, grid),
            Self::In(Series::B, j) => write_member(&mut matrices.b, j, grid),
            Self::C => matrices.c = grid,
            Self::D => matrices.d = grid,
            _ => {}
        }
    }
}

pub(super) fn grid_from(
    (rows, columns): (usize, usize),
    entry: impl Fn(usize, usize) -> Entry,
) -> Grid {
    (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

fn write_member(series: &mut Vec<Grid>, index: usize, grid: Option<Grid>) {
    match grid {
        Some(grid) if index < series.len() => series[index] = grid,
        Some(grid) => series.push(grid),
        None => series.truncate(index),
    }
}

/// A list may stop short, so the vectors before this one are filled in as zero.
fn write_row(rows: &mut Grid, index: usize, vector: Option<Vec<Entry>>) {
    let Some(vector) = vector else { return rows.truncate(index) };
    rows.resize(rows.len().max(index + 1), vec!["0".into(); vector.len()]);
    rows[index] = vector;
}
