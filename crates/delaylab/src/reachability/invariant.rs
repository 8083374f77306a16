//! A subspace that holds every reachable point, whatever the order, the delays and the time variation.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Integer, Matrix, Rational, Scaled, Span, fraction_bits, longest_integer};
use crate::dynamics::{Coefficients, Plant};
use crate::settings::formula::EVALUATION_WORK;
use crate::system::End;
use crate::{Budget, OutOfBudget};

/// For the state, the least subspace V that holds the range of every B_j(k) and that every A_j(k) preserves.
/// For the output, C V plus the range of D. Each sequence in k counts as free to take any value.
pub(crate) fn enclosing_subspace(
    plant: &Plant,
    end: End,
    budget: &Budget,
) -> Result<Span, OutOfBudget> {
    let inputs = Matrix::identity(plant.inputs).map(|entry| entry.numerator().clone()).to_rows();
    let mut states = Span::new(plant.states);
    let mut basis = Vec::new();
    for b in plant.b.iter().chain(&plant.later_b) {
        let b = Parts::new(b, plant.states, budget)?;
        for input in &inputs {
            basis.extend(b.add_images(&mut states, input, budget)?);
        }
    }
    let a: Vec<_> =
        plant.a.iter().map(|a| Parts::new(a, plant.states, budget)).collect::<Result<_, _>>()?;
    let mut next = 0;
    while next < basis.len() && !states.is_full() {
        for a in &a {
            let found = a.add_images(&mut states, &basis[next], budget)?;
            basis.extend(found);
        }
        next += 1;
    }
    if end == End::State {
        return Ok(states);
    }
    let mut outputs = Span::new(plant.outputs);
    for (matrix, vectors) in [(&plant.c, basis), (&plant.d, inputs)] {
        let matrix = Parts::new(matrix, plant.outputs, budget)?;
        for vector in vectors {
            matrix.add_images(&mut outputs, &vector, budget)?;
        }
    }
    Ok(outputs)
}

/// A matrix as Σ M_i f_i(k), with constant M_i and unrelated sequences f_i.
struct Parts {
    rows: usize,
    /// The entries of the constant part, and of each other M_i that has several.
    shared: Vec<Vec<(usize, usize, Rational)>>,
    /// The row and column of each M_i that has only one entry.
    single: Vec<(usize, usize)>,
}

impl Parts {
    fn new(matrix: &Coefficients, rows: usize, budget: &Budget) -> Result<Self, OutOfBudget> {
        let mut named = BTreeMap::<String, BTreeMap<(usize, usize), Rational>>::new();
        let mut parts = Self { rows, shared: vec![matrix.fixed.clone()], single: Vec::new() };
        for &(i, j, ref sequence) in &matrix.varying {
            budget.spend(EVALUATION_WORK)?;
            let Some(terms) = sequence.named_terms() else {
                parts.single.push((i, j));
                continue;
            };
            for (factor, name) in terms {
                *named.entry(name).or_default().entry((i, j)).or_default() += factor;
            }
        }
        for (name, mut entries) in named {
            entries.retain(|_, entry| !entry.is_zero());
            let listed = || entries.iter().map(|(&(i, j), entry)| (i, j, entry.clone()));
            match entries.len() {
                _ if name.is_empty() => parts.shared[0].extend(listed()),
                0 | 1 => parts.single.extend(entries.keys()),
                _ => parts.shared.push(listed().collect()),
            }
        }
        Ok(parts)
    }

    /// Adds to `span` all that the matrix can make of `vector`, and returns what was new.
    fn add_images(
        &self,
        span: &mut Span,
        vector: &[Integer],
        budget: &Budget,
    ) -> Result<Vec<Vec<Integer>>, OutOfBudget> {
        if span.is_full() {
            return Ok(Vec::new());
        }
        let (size, mut images) = (longest_integer(vector), Vec::new());
        for part in &self.shared {
            budget.spend((part.len() + 20 * self.rows) as f64)?;
            let mut image = vec![Rational::ZERO; self.rows];
            for (i, j, entry) in part.iter().filter(|(_, j, _)| !vector[*j].is_zero()) {
                budget.spend_products(10, size, fraction_bits(entry))?;
                image[*i] += entry * &vector[*j];
            }
            images.push(Scaled::from(image.as_slice()).numerators.entries().to_vec());
        }
        let driven = self.single.iter().filter(|(_, j)| !vector[*j].is_zero()).map(|(i, _)| *i);
        let unit = |row: usize| (0..self.rows).map(|i| Integer::from(u8::from(i == row))).collect();
        images.extend(driven.collect::<BTreeSet<_>>().into_iter().map(unit));
        let mut new = Vec::new();
        for image in images {
            if span.add(&image, budget)? {
                new.push(image);
            }
        }
        Ok(new)
    }
}
