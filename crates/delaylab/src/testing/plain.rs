//! The definitions, followed to the letter in fractions.

use crate::algebra::{Matrix, Rational, Value};
use crate::system::{DiscreteSystem, End, History};

pub(crate) fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).fold(Rational::ZERO, |sum, (a, b)| sum + a * b)
}

/// The numbers that the values spell.
pub(crate) fn spelled(values: &[Value]) -> Vec<Rational> {
    values.iter().map(|value| value.to_rational().unwrap()).collect()
}

/// x(0) … x(N) and y(0) … y(N−1), each stacked, under the stacked inputs.
pub(crate) fn simulate(
    system: &DiscreteSystem,
    history: &History,
    inputs: &[Rational],
) -> (Vec<Rational>, Vec<Rational>) {
    let (sizes, matrices) = (system.sizes(), system.matrices());
    let given = |past: Option<&Vec<Rational>>, size| {
        past.map_or(Matrix::zeros(size, 1), |past| Matrix::from_column(past.clone()))
    };
    let inputs: Vec<_> =
        inputs.chunks(sizes.inputs).map(|input| Matrix::from_column(input.to_vec())).collect();
    let (mut states, mut outputs) = (vec![given(history.states.first(), sizes.states)], Vec::new());
    for k in 0..inputs.len() {
        let now = system.start() + k as i64;
        let state = |j: usize| {
            k.checked_sub(j).map_or_else(
                || given(history.states.get(j - k), sizes.states),
                |at| states[at].clone(),
            )
        };
        let input = |j: usize| {
            k.checked_sub(j).map_or_else(
                || given(history.inputs.get(j - k - 1), sizes.inputs),
                |at| inputs[at].clone(),
            )
        };
        outputs.push(
            &(&*matrices.c().at(now).unwrap() * &state(0))
                + &(&*matrices.d().at(now).unwrap() * &input(0)),
        );
        let mut next = Matrix::zeros(sizes.states, 1);
        for (j, a) in matrices.a().iter().enumerate() {
            next = &next + &(&*a.at(now).unwrap() * &state(j));
        }
        for (j, b) in matrices.b().iter().enumerate() {
            next = &next + &(&*b.at(now).unwrap() * &input(j));
        }
        if let Some(order) = system.order() {
            let mut weight = order.clone();
            for j in 1..=k + 1 {
                next = &next + &states[k + 1 - j].map(|entry| entry * &weight);
                weight = weight * (Rational::from(j) - order) / Rational::from(j + 1);
            }
        }
        states.push(next);
    }
    let stacked = |signal: Vec<Matrix>| Matrix::stacked(signal).entries().to_vec();
    (stacked(states), stacked(outputs))
}

pub(crate) fn end(
    system: &DiscreteSystem,
    history: &History,
    inputs: &[Rational],
    end: End,
) -> Vec<Rational> {
    let ((states, outputs), sizes) = (simulate(system, history, inputs), system.sizes());
    match end {
        End::State => states[states.len() - sizes.states..].to_vec(),
        End::Output => outputs[outputs.len() - sizes.outputs..].to_vec(),
    }
}

/// The columns of R_N: where each unit input leads from rest.
pub(crate) fn columns(system: &DiscreteSystem, of: End, steps: usize) -> Vec<Vec<Rational>> {
    let units = Matrix::identity(steps * system.sizes().inputs).to_rows();
    units.iter().map(|unit| end(system, &History::default(), unit, of)).collect()
}

/// Where each unit history leads without any input.
pub(crate) fn history_columns(
    system: &DiscreteSystem,
    of: End,
    steps: usize,
) -> Vec<Vec<Rational>> {
    let sizes = system.sizes();
    let (states, none) =
        (sizes.states * (sizes.state_delays + 1), vec![Rational::ZERO; steps * sizes.inputs]);
    let split = |entries: &[Rational], size| entries.chunks(size).map(<[_]>::to_vec).collect();
    let units = Matrix::identity(states + sizes.inputs * sizes.input_delays).to_rows();
    let history = |unit: &Vec<Rational>| {
        History::new(split(&unit[..states], sizes.states), split(&unit[states..], sizes.inputs))
    };
    units.iter().map(|unit| end(system, &history(unit), &none, of)).collect()
}

/// A basis of the combinations of the vectors that are zero, by Gaussian elimination.
pub(crate) fn null_space(vectors: &[Vec<Rational>]) -> Vec<Vec<Rational>> {
    let (mut independent, mut null) = (Vec::<(usize, Vec<Rational>)>::new(), Vec::new());
    for (vector, unit) in vectors.iter().zip(Matrix::identity(vectors.len()).to_rows()) {
        let mut row = [vector.clone(), unit].concat();
        for (at, known) in &independent {
            let factor = &row[*at] / &known[*at];
            row.iter_mut().zip(known).for_each(|(entry, other)| *entry -= &factor * other);
        }
        match row[..vector.len()].iter().position(|entry| !entry.is_zero()) {
            Some(at) => independent.push((at, row)),
            None => null.push(row[vector.len()..].to_vec()),
        }
    }
    null
}

pub(crate) fn rank(vectors: &[Vec<Rational>]) -> usize {
    vectors.len() - null_space(vectors).len()
}

/// Q u(0), Q u(1), …, stacked.
pub(crate) fn weighted(weight: &Matrix, inputs: &[Rational]) -> Vec<Rational> {
    inputs
        .chunks(weight.rows())
        .flat_map(|input| (0..weight.rows()).map(|i| dot(weight.row(i), input)))
        .collect()
}

pub(crate) fn energy(weight: &Matrix, inputs: &[Rational]) -> Rational {
    dot(inputs, &weighted(weight, inputs))
}
