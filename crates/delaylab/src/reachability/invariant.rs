//! A subspace that holds every reachable point, whatever the order, the delays and the time variation.

use crate::algebra::{Integer, Matrix, Rational, Scaled, Span};
use crate::dynamics::{Coefficients, Plant};
use crate::system::End;
use crate::{Budget, OutOfBudget};

/// For the state, the least subspace V that holds the range of every B_j(k) and that every A_j(k) preserves.
/// For the output, C V plus the range of D. A varying entry counts as free to take any value.
pub(super) fn enclosing_subspace(
    plant: &Plant,
    end: End,
    budget: &Budget,
) -> Result<Span, OutOfBudget> {
    let units =
        |size: usize| Matrix::identity(size).map(|entry| entry.numerator().clone()).to_rows();
    let mut states = Span::new(plant.states);
    let mut basis = Vec::new();
    for b in plant.b.iter().chain(&plant.later_b) {
        for input in units(plant.inputs) {
            basis.extend(add_images(&mut states, b, &input, plant.states, budget)?);
        }
    }
    let mut next = 0;
    while next < basis.len() && !states.is_full() {
        for a in &plant.a {
            let found = add_images(&mut states, a, &basis[next], plant.states, budget)?;
            basis.extend(found);
        }
        next += 1;
    }
    if end == End::State {
        return Ok(states);
    }
    let mut outputs = Span::new(plant.outputs);
    for (matrix, vectors) in [(&plant.c, basis), (&plant.d, units(plant.inputs))] {
        for vector in vectors {
            add_images(&mut outputs, matrix, &vector, plant.outputs, budget)?;
        }
    }
    Ok(outputs)
}

/// Adds to `span` all that the matrix can make of `vector`, and returns what was new.
fn add_images(
    span: &mut Span,
    matrix: &Coefficients,
    vector: &[Integer],
    rows: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>, OutOfBudget> {
    let size = crate::algebra::longest_integer(vector);
    let mut image = vec![Rational::ZERO; rows];
    for (i, j, entry) in matrix.fixed.iter().filter(|(_, j, _)| !vector[*j].is_zero()) {
        budget.spend_products(10, size, crate::algebra::fraction_bits(entry))?;
        image[*i] += entry * &vector[*j];
    }
    let mut images = vec![Scaled::from(image.as_slice()).numerators.entries().to_vec()];
    let mut driven: Vec<_> = matrix
        .varying
        .iter()
        .filter(|(_, j, _)| !vector[*j].is_zero())
        .map(|(i, _, _)| *i)
        .collect();
    driven.dedup();
    images.extend(
        driven
            .into_iter()
            .map(|row| (0..rows).map(|i| Integer::from(u8::from(i == row))).collect()),
    );
    let mut new = Vec::new();
    for image in images {
        if span.add(&image, budget)? {
            new.push(image);
        }
    }
    Ok(new)
}
