//! Which states and outputs stay zero for ever.
//!
//! Where that comes from cancellation, floating point gives noise at every precision, which no second computation
//! could confirm on its own scale. With w = e^(−τs), A(w) = Σ A_j w^j and g(w) the jumps of the forcing,
//!
//! ```text
//! X(s) = x(0)/s + (sI − A(w))⁻¹ v/s,   v = A(w) x(0) + g(w)
//! ```
//!
//! so cᵀx stays at its initial value ⇔ cᵀA(w)^k v = 0 for all k < n. That is tested modulo a prime at an arbitrary w.
//! A "no" is certain. A "yes" errs once in some million times, so it counts only where floating point finds noise.

use super::model::{Excitation, Model};
use super::sparse::Sparse;
use crate::Budget;
use crate::algebra::Rational;
use crate::algebra::modular::Prime;

const PRIME: Prime = Prime::ARBITRARY;
const W: u32 = 1_234_567_891;
/// The cost of a product modulo the prime, and of reducing a fraction.
const PRODUCT_WORK: usize = 4;
const REDUCTION_WORK: usize = 300;

/// For each excitation, and each state and then each output: whether it never changes. `None` if that is not known.
pub(super) fn constant_series(
    model: &Model,
    excitations: &[Excitation],
    budget: &Budget,
) -> Option<Vec<Vec<bool>>> {
    let residue = |value: &Rational, power: usize| {
        budget.spend(if value.is_zero() { 1.0 } else { REDUCTION_WORK as f64 }).ok()?;
        Some(PRIME.mul(PRIME.reduce_fraction(value)?, PRIME.power(W, power as u32)))
    };
    let at_w = |matrices: &[Sparse<Rational>]| {
        let terms = matrices.iter().enumerate().flat_map(|(power, matrix)| {
            matrix.0.iter().map(move |(i, j, entry)| Some((*i, *j, residue(entry, power)?)))
        });
        terms.collect::<Option<_>>().map(Sparse)
    };
    let (a, c) = (at_w(&model.a)?, at_w(std::slice::from_ref(&model.c))?);
    let of_excitation = |excitation: &Excitation| {
        let mut varying = vec![0; model.states];
        // Each column through which a varying history acts must have no effect either.
        let gains = excitation.varying.iter().flat_map(|it| &it.gains);
        for (power, gain) in (model.longest_delay() + 1..).zip(gains) {
            for (i, _, entry) in &gain.0 {
                varying[*i] = PRIME.add(varying[*i], residue(entry, power)?);
            }
        }
        let start: Option<Vec<_>> = excitation.start.iter().map(|x| residue(x, 0)).collect();
        let mut vector = product(&a, &start?, model.states);
        vector.iter_mut().zip(varying).for_each(|(sum, term)| *sum = PRIME.add(*sum, term));
        let rest = vec![Rational::ZERO; model.states];
        let earlier = [&rest].into_iter().chain(&excitation.forcing);
        for (power, (level, earlier)) in excitation.forcing.iter().zip(earlier).enumerate() {
            for (i, sum) in vector.iter_mut().enumerate() {
                *sum = PRIME.add(*sum, residue(&(&level[i] - &earlier[i]), power)?);
            }
        }
        let mut is_constant = vec![true; model.states + model.outputs];
        for _ in 0..model.states {
            budget
                .spend((PRODUCT_WORK * (a.0.len() + c.0.len() + is_constant.len())) as f64)
                .ok()?;
            let outputs = product(&c, &vector, model.outputs);
            for (is_constant, value) in is_constant.iter_mut().zip(vector.iter().chain(&outputs)) {
                *is_constant &= *value == 0;
            }
            if !is_constant.contains(&true) {
                break;
            }
            vector = product(&a, &vector, model.states);
        }
        Some(is_constant)
    };
    excitations.iter().map(of_excitation).collect()
}

fn product(matrix: &Sparse<u32>, vector: &[u32], rows: usize) -> Vec<u32> {
    let mut sum = vec![0; rows];
    for &(i, j, entry) in &matrix.0 {
        sum[i] = PRIME.add(sum[i], PRIME.mul(entry, vector[j]));
    }
    sum
}
