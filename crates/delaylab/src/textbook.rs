//! The matrices that the papers write out on the way, and that the analyses themselves do without.
//!
//! They are for small systems, and are computed as the papers define them.

use crate::algebra::{
    Bivariate, Echelon, Matrix, Rational, Resolvent, Scaled, Time, Value, longest,
    spend_on_fractions,
};
use crate::system::{DiscreteSystem, End, History, StateSpace};
use crate::{Budget, Halted, OutOfBudget, Plant};

/// The block companion matrix Ā, which acts on x(k), x(k−1), … x(k−h) stacked.
pub fn companion(a: &[Matrix]) -> Matrix {
    let n = a[0].rows();
    Matrix::from_fn(n * a.len(), n * a.len(), |i, j| match i < n {
        true => a[j / n][(i, j % n)].clone(),
        false => u8::from(i == j + n).into(),
    })
}

/// The adjugate of z^{h+1} I − Σ A_j z^{h−j}, with z in the place of w; in continuous time, of sI − Σ A_j w^j.
pub fn adjugate(
    a: &[Matrix],
    is_continuous: bool,
    budget: &Budget,
) -> Result<Matrix<Bivariate>, OutOfBudget> {
    let time = if is_continuous { Time::Continuous } else { Time::Discrete };
    let identity = [Matrix::identity(a[0].rows())];
    Ok(Resolvent::new(time, a, &identity, &identity[0], budget)?.numerators)
}

fn product(left: &Matrix, right: &Matrix, budget: &Budget) -> Result<Matrix, OutOfBudget> {
    let bits = longest(left.entries()) + longest(right.entries());
    spend_on_fractions(budget, 2 * left.entries().len() * right.columns(), bits)?;
    Ok(left * right)
}

/// Q̄RᵀW⁻¹, which takes a target to its input of least energy. R must have full rank.
pub fn steering_gain(
    reachability: &Matrix,
    weight: &Matrix,
    budget: &Budget,
) -> Result<Option<Matrix>, OutOfBudget> {
    let inputs = weight.rows();
    let Some(inverse) = weight.solve(&Matrix::identity(inputs), budget)? else { return Ok(None) };
    let size = reachability.columns();
    let blocks = Matrix::from_fn(size, size, |i, j| match i / inputs == j / inputs {
        true => inverse[(i % inputs, j % inputs)].clone(),
        false => Rational::ZERO,
    });
    let weighted = product(reachability, &blocks, budget)?;
    let gramian = product(&weighted, &reachability.transposed(), budget)?;
    Ok(gramian.solve(&weighted, budget)?.map(|gain| gain.transposed()))
}

/// What one vector of the history adds to S.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct HistoryTerm {
    pub is_input: bool,
    /// How many steps before the start it lies.
    pub lag: usize,
    /// The matrix that it is multiplied by.
    pub matrix: Matrix<Value>,
    pub value: Vec<Value>,
}

/// A term for each vector of the history that is not zero.
pub fn history_terms(
    plant: &Plant,
    history: &History,
    (end, steps): (End, usize),
    budget: &Budget,
) -> Result<Vec<HistoryTerm>, Halted> {
    let states = history.states.iter().enumerate().map(|(index, vector)| (false, index, vector));
    let inputs = history.inputs.iter().enumerate().map(|(index, vector)| (true, index, vector));
    let mut terms = Vec::new();
    for (is_input, index, vector) in
        states.chain(inputs).filter(|it| !it.2.iter().all(Rational::is_zero))
    {
        let effect = |vector: &[Rational]| {
            let mut past = vec![vec![Rational::ZERO; vector.len()]; index];
            past.push(vector.to_vec());
            let alone = if is_input {
                History::new(Vec::new(), past)
            } else {
                History::new(past, Vec::new())
            };
            plant.free_end(&alone, end, steps, budget)
        };
        let units = Matrix::identity(vector.len());
        let columns =
            (0..vector.len()).map(|j| effect(units.row(j))).collect::<Result<Vec<_>, _>>()?;
        let value = effect(vector)?;
        let matrix = Matrix::from_fn(value.len(), vector.len(), |i, j| columns[j][i].clone());
        terms.push(HistoryTerm { is_input, lag: index + usize::from(is_input), matrix, value });
    }
    Ok(terms)
}

/// Klamka's F(k_N, j) = A(k_N − 1) … A(j), from j = k_N − 1 down to the start. No state may be delayed.
pub fn propagators(
    system: &DiscreteSystem,
    steps: usize,
    budget: &Budget,
) -> Result<Vec<Matrix>, Halted> {
    let mut all: Vec<Matrix> = Vec::new();
    for step in (0..steps as i64).rev() {
        let a = system.matrices().a()[0].at(system.start() + step).ok_or(Halted::Undefined)?;
        all.push(match all.last() {
            Some(later) => product(later, &a, budget)?,
            None => a.into_owned(),
        });
    }
    Ok(all)
}

/// [B_0, A B_0, … A^(n−1) B_0, B_1, A B_1, …] and its rank: matrix (29) of Klamka.
pub fn krylov_blocks(system: &StateSpace, budget: &Budget) -> Result<(Matrix, usize), OutOfBudget> {
    let mut blocks = Vec::new();
    for b in system.b().iter().filter(|b| !b.is_zero()) {
        let mut block = b.clone();
        for _ in 0..b.rows() {
            blocks.push(block.transposed());
            block = product(&system.a()[0], &block, budget)?;
        }
    }
    let matrix = Matrix::stacked(blocks).transposed();
    let rank =
        Echelon::new(Scaled::from(&matrix).numerators, matrix.columns(), budget)?.pivots().len();
    Ok((matrix, rank))
}
