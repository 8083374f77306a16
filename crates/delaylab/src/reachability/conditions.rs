//! Quick necessary conditions for reachability, on the matrices themselves.

use crate::algebra::{Matrix, Scaled, Span};
use crate::system::{DiscreteSystem, End};
use crate::{Budget, OutOfBudget};

/// A necessary condition for reachability with free inputs.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The rank of [A_0 … A_h B_0 … B_g], which must be n (Busłowicz, Lemma 1). Not for a fractional system.
    JointRank(usize),
    /// The rank of a single B; at least ⌈n / rank⌉ steps are needed (Busłowicz, Lemma 2).
    InputRank(usize),
    /// The rank of [C D], which must be p (Kaczorek, Theorem 3; Kociszewski, Theorem 6).
    OutputRank(usize),
}

/// The conditions that apply to a system; none does when it varies in time.
pub fn necessary_conditions(
    system: &DiscreteSystem,
    end: End,
    budget: &Budget,
) -> Result<Vec<Condition>, OutOfBudget> {
    let Some(matrices) = system.constant() else { return Ok(Vec::new()) };
    if end == End::Output {
        return Ok(vec![Condition::OutputRank(joint_rank(&[matrices.c(), matrices.d()], budget)?)]);
    }
    let mut conditions = Vec::new();
    if system.order().is_none() {
        let all: Vec<_> = matrices.b().iter().chain(matrices.a()).collect();
        conditions.push(Condition::JointRank(joint_rank(&all, budget)?));
    }
    if let [b] = matrices.b() {
        conditions.push(Condition::InputRank(joint_rank(&[b], budget)?));
    }
    Ok(conditions)
}

/// The rank of the matrices side by side.
fn joint_rank(matrices: &[&Matrix], budget: &Budget) -> Result<usize, OutOfBudget> {
    let mut span = Span::new(matrices[0].rows());
    for matrix in matrices {
        let columns = Scaled::from(*matrix).numerators.transposed();
        for column in 0..columns.rows() {
            if span.is_full() {
                break;
            }
            span.add(columns.row(column), budget)?;
        }
    }
    Ok(span.rank())
}
