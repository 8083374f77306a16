//! Realizations put side by side, and cut down to the states that matter.

use crate::algebra::linear::used;
use crate::algebra::{Matrix, Rational};
use crate::system::{Sizes, StateSpace};

/// The size of a realization.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    pub states: usize,
    pub delays: usize,
    pub input_delays: usize,
}

impl Shape {
    /// Whether a system of this size is within the limits of a problem, so that it can be analysed in turn.
    pub(super) fn is_within_limits(self) -> bool {
        self.states <= 128
            && self.delays.max(self.input_delays) <= 64
            && self.states * (self.delays + 1) <= 512
    }
}

pub(super) fn shape(system: &StateSpace) -> Shape {
    let Sizes { states, state_delays: delays, input_delays, .. } = system.sizes;
    Shape { states, delays, input_delays }
}

/// From matrices that are known to fit together.
pub(super) fn system(a: Vec<Matrix>, b: Vec<Matrix>, c: Matrix, d: Matrix) -> StateSpace {
    let sizes = Sizes {
        states: c.columns(),
        inputs: d.columns(),
        outputs: d.rows(),
        state_delays: a.len() - 1,
        input_delays: b.len() - 1,
    };
    StateSpace { a, b, c, d, sizes }
}

/// One idle state, and T = 0.
pub(super) fn idle((outputs, inputs): (usize, usize)) -> StateSpace {
    let (a, b) = (vec![Matrix::zeros(1, 1)], vec![Matrix::zeros(1, inputs)]);
    system(a, b, Matrix::zeros(outputs, 1), Matrix::zeros(outputs, inputs))
}

/// A system with one input and one output, as the entry `at` of a larger T whose other entries and D are zero.
pub(super) fn placed(
    part: &StateSpace,
    at: (usize, usize),
    (outputs, inputs): (usize, usize),
) -> StateSpace {
    let n = part.sizes.states;
    let only =
        |is_there: bool, value: &Rational| if is_there { value.clone() } else { Rational::ZERO };
    let b = part.b.iter().map(|b| Matrix::from_fn(n, inputs, |i, j| only(j == at.1, &b[(i, 0)])));
    let c = Matrix::from_fn(outputs, n, |i, j| only(i == at.0, &part.c[(0, j)]));
    system(part.a.clone(), b.collect(), c, Matrix::zeros(outputs, inputs))
}

/// The path from one input to one output, with the states that lie on it.
pub(super) fn entry(whole: &StateSpace, (output, input): (usize, usize)) -> StateSpace {
    let b = whole.b.iter().map(|b| Matrix::from_column(b.column(input).cloned().collect()));
    let c = Matrix::from_column(whole.c.row(output).to_vec()).transposed();
    let d = Matrix::filled(1, 1, whole.d[(output, input)].clone());
    restricted(&whole.a, &b.collect::<Vec<_>>(), &c, d)
}

/// The sum of systems with D = 0: block diagonal A_j, the B_j stacked, and the C side by side.
pub(super) fn joined(parts: &[StateSpace], (outputs, inputs): (usize, usize)) -> StateSpace {
    let n = parts.iter().map(|part| part.sizes.states).sum();
    let Some(lags) = parts.iter().map(|part| part.a.len()).max() else {
        return idle((outputs, inputs));
    };
    let input_lags = parts.iter().map(|part| part.b.len()).fold(1, usize::max);
    let (mut a, mut b) =
        (vec![Matrix::zeros(n, n); lags], vec![Matrix::zeros(n, inputs); input_lags]);
    let (mut c, mut first) = (Matrix::zeros(outputs, n), 0);
    let copy = |whole: &mut Matrix, block: &Matrix, top: usize, left: usize| {
        block.indexed().for_each(|(i, j, value)| whole[(top + i, left + j)] = value.clone());
    };
    for part in parts {
        a.iter_mut().zip(&part.a).for_each(|(whole, block)| copy(whole, block, first, first));
        b.iter_mut().zip(&part.b).for_each(|(whole, block)| copy(whole, block, first, 0));
        copy(&mut c, &part.c, 0, first);
        first += part.sizes.states;
    }
    system(a, b, c, Matrix::zeros(outputs, inputs))
}

/// The system whose inputs act `lag` delays later.
pub(super) fn delayed(part: &StateSpace, lag: usize) -> StateSpace {
    let waiting = vec![Matrix::zeros(part.sizes.states, part.sizes.inputs); lag];
    system(part.a.clone(), [waiting, part.b.clone()].concat(), part.c.clone(), part.d.clone())
}

/// The same discrete T without delayed inputs: one more state for each input holds its last value.
pub(super) fn with_held_inputs(whole: &StateSpace) -> StateSpace {
    let Sizes { states: n, inputs, outputs, input_delays, state_delays } = whole.sizes;
    let entry = |matrix: Option<&Matrix>, i: usize, j: usize| {
        matrix
            .filter(|matrix| i < matrix.rows() && j < matrix.columns())
            .map(|matrix| matrix[(i, j)].clone())
            .unwrap_or_default()
    };
    let of_lag = |lag: usize| {
        Matrix::from_fn(n + inputs, n + inputs, |i, j| match j.checked_sub(n) {
            None => entry(whole.a.get(lag), i, j),
            Some(input) => entry(whole.b.get(lag + 1), i, input),
        })
    };
    let a = (0..input_delays.max(state_delays + 1)).map(of_lag).collect();
    let b = Matrix::stacked([whole.b[0].clone(), Matrix::identity(inputs)]);
    let c = Matrix::from_fn(outputs, n + inputs, |i, j| entry(Some(&whole.c), i, j));
    system(a, vec![b], c, whole.d.clone())
}

/// Without the states that lie on no path from an input to an output, and without last matrices that are zero.
pub(super) fn trimmed(whole: &StateSpace) -> StateSpace {
    restricted(&whole.a, &whole.b, &whole.c, whole.d.clone())
}

fn restricted(a: &[Matrix], b: &[Matrix], c: &Matrix, d: Matrix) -> StateSpace {
    let n = c.columns();
    let links = |to: usize, from: usize| a.iter().any(|a| !a[(to, from)].is_zero());
    let spread = |mut found: Vec<usize>, leads: &dyn Fn(usize, usize) -> bool| {
        let mut next = 0;
        while let Some(&from) = found.get(next) {
            let more: Vec<_> =
                (0..n).filter(|&to| leads(from, to) && !found.contains(&to)).collect();
            found.extend(more);
            next += 1;
        }
        found
    };
    let driven = (0..n).filter(|&i| b.iter().flat_map(|b| b.row(i)).any(|x| !x.is_zero()));
    let reached = spread(driven.collect(), &|from, to| links(to, from));
    let read = reached.iter().copied().filter(|&j| c.column(j).any(|x| !x.is_zero()));
    let mut kept = spread(read.collect(), &|from, to| links(from, to) && reached.contains(&to));
    kept.sort_unstable();
    if kept.is_empty() {
        return StateSpace { d: d.clone(), ..idle(d.shape()) };
    }
    let without_last_zeros = |mut matrices: Vec<Matrix>| {
        matrices.truncate(used(&matrices).len());
        matrices
    };
    let size = kept.len();
    let a = a.iter().map(|a| Matrix::from_fn(size, size, |i, j| a[(kept[i], kept[j])].clone()));
    let b = b.iter().map(|b| Matrix::from_fn(size, b.columns(), |i, j| b[(kept[i], j)].clone()));
    let c = Matrix::from_fn(c.rows(), size, |i, j| c[(i, kept[j])].clone());
    system(without_last_zeros(a.collect()), without_last_zeros(b.collect()), c, d)
}

impl StateSpace {
    /// Each A_j transposed, and B and C exchanged. Its T is the transposed one.
    pub fn dual(&self) -> Option<Self> {
        let [b] = &self.b[..] else { return None };
        let a = self.a.iter().map(Matrix::transposed).collect();
        Self::new(a, vec![self.c.transposed()], b.transposed(), self.d.transposed()).ok()
    }

    /// The same system with its states numbered backwards.
    pub fn reversed(&self) -> Self {
        let flipped = |matrix: &Matrix, rows: bool, columns: bool| {
            let at = |index, flip, size: usize| if flip { size - 1 - index } else { index };
            let (height, width) = matrix.shape();
            Matrix::from_fn(height, width, |i, j| {
                matrix[(at(i, rows, height), at(j, columns, width))].clone()
            })
        };
        Self {
            a: self.a.iter().map(|a| flipped(a, true, true)).collect(),
            b: self.b.iter().map(|b| flipped(b, true, false)).collect(),
            c: flipped(&self.c, false, true),
            ..self.clone()
        }
    }
}
