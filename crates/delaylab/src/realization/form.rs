//! One layout of the A_j, and what the search for b and c found on it.

use super::equations::Equations;
use crate::algebra::{Matrix, Polynomial, Rational, Time};
use crate::system::{RationalFunction, StateSpace};
use crate::{Budget, OutOfBudget};

/// How the A_j are laid out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormKind {
    /// The d_j in the last row.
    Companion,
    /// The d_j in the first column, and d_{n−1} in the last corner.
    Cyclic,
    /// As the cyclic form, with d_{n−2} moved to the last column.
    Split,
    /// First-order stages in a row, with feedback from the last.
    Chain,
    /// The companion form of T(v + λ), with λ added to its diagonal.
    Shifted,
    /// Any pattern, from a search over all entries.
    General,
}

/// How the search for b and c on one form ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormOutcome {
    /// The least-norm solution of Hx = g is nonnegative and of rank one.
    Recipe,
    /// A search found b and c.
    Searched,
    /// Without delays, c = (1, 0, …) and b = (T_1 … T_n) serve.
    ImpulseTerms,
    /// The form comes with its b and c.
    Constructed,
    /// A d_j has a coefficient of the wrong sign.
    NegativeEntry,
    /// Hx = g has no solution.
    Inconsistent,
    /// Hx = g has no nonnegative solution.
    NoNonnegativeSolution,
    /// Hx = g has one solution, and it is not of rank one.
    NotRankOne,
    /// The search found nothing.
    NotFound,
    /// There are too many unknowns to search.
    TooLarge,
    OutOfBudget,
}

/// A realization that is sure to exist. It is used unless a canonical form needs no more states.
pub(super) enum Fallback {
    /// The companion form without delays, after multiplying numerator and denominator by this factor.
    Factor(Polynomial),
    Form(Box<Form>),
}

/// One form, and what was found on it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Form {
    pub kind: FormKind,
    pub outcome: FormOutcome,
    /// A_0 … A_q.
    pub matrices: Vec<Matrix>,
    pub equations: Option<Equations>,
    /// The solution of Hx = g of least norm.
    pub least_norm: Option<Vec<Rational>>,
    /// b and c.
    pub vectors: Option<[Vec<Rational>; 2]>,
}

impl Form {
    /// With the given feedthrough, when b and c were found.
    pub fn system(&self, feedthrough: &Rational) -> Option<StateSpace> {
        let [b, c] = self.vectors.clone()?.map(Matrix::from_column);
        let d = Matrix::filled(1, 1, feedthrough.clone());
        StateSpace::new(self.matrices.clone(), vec![b], c.transposed(), d).ok()
    }

    /// The form whose A_j are the coefficients of w^j in E, or in discrete time those of z^{q−j}.
    pub(super) fn new(kind: FormKind, e: &Matrix<Polynomial>, time: Time, delays: usize) -> Self {
        let power = |j| if time == Time::Discrete { delays - j } else { j };
        let matrices = (0..=delays).map(|j| e.map(|entry| entry.coefficient(power(j)))).collect();
        let outcome = FormOutcome::Constructed;
        Self { kind, outcome, matrices, equations: None, least_norm: None, vectors: None }
    }

    /// A system with one input and one output that the general search found.
    pub(super) fn of_search(system: StateSpace) -> Self {
        Self {
            kind: FormKind::General,
            outcome: FormOutcome::Constructed,
            vectors: Some([&system.b[0], &system.c].map(|vector| vector.entries().to_vec())),
            matrices: system.a,
            equations: None,
            least_norm: None,
        }
    }

    /// Sets c = (1, 0, …) and b = (T_1 … T_n), if those are nonnegative. For the companion form without delays.
    pub(super) fn use_impulse_terms(
        &mut self,
        t: &RationalFunction,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let n = self.matrices[0].rows();
        let b = t.first_terms(n + 1, budget)?.split_off(1);
        if b.iter().all(|term| *term >= Rational::ZERO) {
            self.vectors = Some([b, (0..n).map(|i| Rational::from(u8::from(i == 0))).collect()]);
        }
        Ok(())
    }
}

/// The matrix E with det(vI − E) = vⁿ − Σ d_j v^j, from d_0 … d_{n−1}.
pub(super) fn layout(kind: FormKind, d: &[Polynomial]) -> Matrix<Polynomial> {
    let last = d.len() - 1;
    let mut e = Matrix::filled(d.len(), d.len(), Polynomial::default());
    for (j, entry) in d.iter().enumerate().take(last) {
        let (place, one) = match kind {
            FormKind::Cyclic | FormKind::Split if j == 0 => ((1, 0), (0, last)),
            FormKind::Split if j + 1 == last => ((j, last), (last, j)),
            FormKind::Cyclic | FormKind::Split => ((j + 1, 0), (j + 1, j)),
            FormKind::Companion | FormKind::Chain | FormKind::Shifted | FormKind::General => {
                ((last, j), (j, j + 1))
            }
        };
        (e[place], e[one]) = (entry.clone(), Polynomial::one());
    }
    e[(last, last)] = d[last].clone();
    e
}
