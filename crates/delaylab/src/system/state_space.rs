//! The matrices of a state model, and the systems made of constant ones.

use crate::algebra::{Matrix, Rational};

/// Which matrix of a model is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A_j, with its delay j.
    A(usize),
    /// B_j, with its delay j.
    B(usize),
    C,
    D,
    /// The lower bound on A_j in an interval family.
    Lower(usize),
    /// The upper bound on A_j in an interval family.
    Upper(usize),
    /// The listed term g(k) of an impulse matrix.
    First(usize),
    /// The later terms of an impulse matrix.
    Then,
}

/// Why matrices do not make a system. Rows and columns count from 0.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    #[error("{0:?} is missing or empty")]
    Missing(Role),
    #[error("{role:?} has the shape {found:?}, not {expected:?}")]
    Shape { role: Role, expected: (usize, usize), found: (usize, usize) },
    #[error("the order is outside (0, 2)")]
    Order,
    #[error("the delay is not positive")]
    Delay,
    #[error("a lower bound of A_{delay} exceeds its upper bound at ({row}, {column})")]
    EmptyInterval { delay: usize, row: usize, column: usize },
}

/// The sizes of a state model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// n
    pub states: usize,
    /// m
    pub inputs: usize,
    /// p
    pub outputs: usize,
    /// h
    pub state_delays: usize,
    /// g
    pub input_delays: usize,
}

/// A_0 … A_h, B_0 … B_g, C and D, of sizes that fit together.
#[derive(Debug, Clone, PartialEq)]
pub struct StateSpace<M = Matrix> {
    pub(crate) a: Vec<M>,
    pub(crate) b: Vec<M>,
    pub(crate) c: M,
    pub(crate) d: M,
    pub(crate) sizes: Sizes,
}

impl StateSpace {
    pub fn new(a: Vec<Matrix>, b: Vec<Matrix>, c: Matrix, d: Matrix) -> Result<Self, ModelError> {
        Self::checked(a, b, c, d, Matrix::shape)
    }
}

impl<M> StateSpace<M> {
    pub(super) fn checked(
        a: Vec<M>,
        b: Vec<M>,
        c: M,
        d: M,
        shape: fn(&M) -> (usize, usize),
    ) -> Result<Self, ModelError> {
        let nonzero = |size: Option<usize>, role| {
            size.filter(|&size| size > 0).ok_or(ModelError::Missing(role))
        };
        let states = nonzero(a.first().map(|a| shape(a).0), Role::A(0))?;
        let inputs = nonzero(b.first().map(|b| shape(b).1), Role::B(0))?;
        let outputs = nonzero(Some(shape(&c).0), Role::C)?;
        let sizes =
            Sizes { states, inputs, outputs, state_delays: a.len() - 1, input_delays: b.len() - 1 };
        let model = Self { a, b, c, d, sizes };
        for (role, matrix) in model.matrices() {
            let expected = match role {
                Role::A(_) => (states, states),
                Role::B(_) => (states, inputs),
                Role::C => (outputs, states),
                Role::D | Role::Lower(_) | Role::Upper(_) | Role::First(_) | Role::Then => {
                    (outputs, inputs)
                }
            };
            require_shape(role, shape(matrix), expected)?;
        }
        Ok(model)
    }

    /// A_0 … A_h.
    pub fn a(&self) -> &[M] {
        &self.a
    }

    /// B_0 … B_g.
    pub fn b(&self) -> &[M] {
        &self.b
    }

    pub fn c(&self) -> &M {
        &self.c
    }

    pub fn d(&self) -> &M {
        &self.d
    }

    pub fn sizes(&self) -> Sizes {
        self.sizes
    }

    /// Every matrix with its role.
    pub fn matrices(&self) -> impl Iterator<Item = (Role, &M)> {
        let a = self.a.iter().enumerate().map(|(j, a)| (Role::A(j), a));
        let b = self.b.iter().enumerate().map(|(j, b)| (Role::B(j), b));
        a.chain(b).chain([(Role::C, &self.c), (Role::D, &self.d)])
    }

    pub(crate) fn try_map<N, E>(
        &self,
        mut convert: impl FnMut(&M) -> Result<N, E>,
    ) -> Result<StateSpace<N>, E> {
        Ok(StateSpace {
            a: self.a.iter().map(&mut convert).collect::<Result<_, _>>()?,
            b: self.b.iter().map(&mut convert).collect::<Result<_, _>>()?,
            c: convert(&self.c)?,
            d: convert(&self.d)?,
            sizes: self.sizes,
        })
    }

    pub(crate) fn map<N>(&self, mut convert: impl FnMut(&M) -> N) -> StateSpace<N> {
        let Ok(mapped) = self.try_map(|matrix| Ok::<_, std::convert::Infallible>(convert(matrix)));
        mapped
    }
}

pub(super) fn require_shape(
    role: Role,
    found: (usize, usize),
    expected: (usize, usize),
) -> Result<(), ModelError> {
    if found == expected { Ok(()) } else { Err(ModelError::Shape { role, expected, found }) }
}

/// x′(t) = Σ A_j x(t − jτ) + Σ B_j u(t − jτ), y(t) = C x(t) + D u(t).
#[derive(Debug, Clone, PartialEq)]
pub struct ContinuousSystem {
    matrices: StateSpace,
    delay: Rational,
}

impl ContinuousSystem {
    pub fn new(matrices: StateSpace, delay: Rational) -> Result<Self, ModelError> {
        if delay > Rational::ZERO { Ok(Self { matrices, delay }) } else { Err(ModelError::Delay) }
    }

    pub fn matrices(&self) -> &StateSpace {
        &self.matrices
    }

    /// The unit of delay τ.
    pub fn delay(&self) -> &Rational {
        &self.delay
    }
}

/// All systems x(k+1) = Σ A_j x(k−j) with each entry of each A_j between two bounds.
#[derive(Debug, Clone, PartialEq)]
pub struct IntervalFamily {
    lower: Vec<Matrix>,
    upper: Vec<Matrix>,
}

impl IntervalFamily {
    pub fn new(lower: Vec<Matrix>, upper: Vec<Matrix>) -> Result<Self, ModelError> {
        let states = lower
            .first()
            .map(Matrix::rows)
            .filter(|&n| n > 0)
            .ok_or(ModelError::Missing(Role::Lower(0)))?;
        for delay in 0..lower.len().max(upper.len()) {
            let low = lower.get(delay).ok_or(ModelError::Missing(Role::Lower(delay)))?;
            let high = upper.get(delay).ok_or(ModelError::Missing(Role::Upper(delay)))?;
            require_shape(Role::Lower(delay), low.shape(), (states, states))?;
            require_shape(Role::Upper(delay), high.shape(), (states, states))?;
            if let Some((row, column, _)) =
                low.indexed().find(|&(i, j, entry)| *entry > high[(i, j)])
            {
                return Err(ModelError::EmptyInterval { delay, row, column });
            }
        }
        Ok(Self { lower, upper })
    }

    pub fn lower(&self) -> &[Matrix] {
        &self.lower
    }

    pub fn upper(&self) -> &[Matrix] {
        &self.upper
    }
}
