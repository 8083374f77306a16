//! A Boolean function as a short disjunction of conjunctions (Quine and McCluskey, with a greedy cover).

use std::cmp::Reverse;

use crate::{Budget, OutOfBudget};

/// The points whose bits in `fixed` are those of `values`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Cube {
    pub fixed: usize,
    pub values: usize,
}

impl Cube {
    fn holds(self, point: usize) -> bool {
        point & self.fixed == self.values
    }
}

/// Cubes that hold every point where `table` is true and none where it is false. Its length is a power of two, and
/// `None` marks a point that does not matter.
pub(super) fn cover(table: &[Option<bool>], budget: &Budget) -> Result<Vec<Cube>, OutOfBudget> {
    let wanted: Vec<usize> = (0..table.len()).filter(|&point| table[point] == Some(true)).collect();
    let primes = prime_cubes(table, budget)?;
    let (mut open, mut chosen) = (wanted.clone(), Vec::new());
    while !open.is_empty() {
        budget.spend(2.0 * primes.len() as f64 * open.len() as f64)?;
        let merit = |cube: &&Cube| {
            (
                open.iter().filter(|&&point| cube.holds(point)).count(),
                Reverse(cube.fixed.count_ones()),
            )
        };
        let Some(&best) = primes.iter().max_by_key(merit) else { break };
        open.retain(|&point| !best.holds(point));
        chosen.push(best);
    }
    budget.spend((chosen.len() as f64).powi(2) * wanted.len() as f64)?;
    for index in (0..chosen.len()).rev() {
        let has_another =
            |&point: &usize| (0..chosen.len()).any(|i| i != index && chosen[i].holds(point));
        if wanted.iter().all(has_another) {
            chosen.remove(index);
        }
    }
    chosen.sort_by_key(|cube| (cube.fixed.count_ones(), cube.fixed, cube.values));
    Ok(chosen)
}

/// The cubes without a false point that no larger such cube holds.
///
/// A cube is numbered in base 3, with the digit 2 for a bit that is free. It is sound if both its halves are.
fn prime_cubes(table: &[Option<bool>], budget: &Budget) -> Result<Vec<Cube>, OutOfBudget> {
    let bits = table.len().ilog2();
    let places: Vec<usize> = (0..bits).map(|bit| 3_usize.pow(bit)).collect();
    let count = 3_usize.pow(bits);
    budget.spend(20.0 * count as f64)?;
    let cube = |number: usize| {
        let with_digit = |digit| {
            (0..places.len())
                .filter(|&bit| number / places[bit] % 3 == digit)
                .map(|bit| 1 << bit)
                .sum::<usize>()
        };
        Cube { fixed: with_digit(0) | with_digit(1), values: with_digit(1) }
    };
    let mut is_sound: Vec<bool> = Vec::with_capacity(count);
    for number in 0..count {
        is_sound.push(match places.iter().find(|&&place| number / place % 3 == 2) {
            Some(place) => is_sound[number - place] && is_sound[number - 2 * place],
            None => table[cube(number).values] != Some(false),
        });
    }
    let is_prime = |&number: &usize| {
        let widens = |place: &usize| {
            let digit = number / place % 3;
            digit < 2 && is_sound[number + (2 - digit) * place]
        };
        is_sound[number] && !places.iter().any(widens)
    };
    Ok((0..count).filter(is_prime).map(cube).collect())
}
