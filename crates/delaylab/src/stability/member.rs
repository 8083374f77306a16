//! The search for a member of an interval family that is not stable.
//!
//! Floating point looks for members with a large spectral radius, and an exact test decides each candidate. Vertices
//! come first, but all of them can be stable while a member between them is not, so the search goes on inside.

use super::finding::Finding;
use super::growth::{Entry, Recurrence};
use crate::algebra::{Matrix, Rational, to_f64};
use crate::settings::family as settings;
use crate::system::IntervalFamily;
use crate::{Budget, OutOfBudget};

/// Each interval is divided into so many equal parts.
const PARTS: u8 = 64;

/// A member: for each entry that may differ from its lower bound, by how many parts it does.
type Position = Vec<u8>;

/// The exact test of one system.
type Test<'a> = &'a dyn Fn(&[Matrix]) -> Option<Finding>;

/// Members, each with the logarithm of its estimated spectral radius.
type Candidates = Vec<(f64, Position)>;

struct Search<'a> {
    family: &'a IntervalFamily,
    /// The lower corner. Its first entries are those with two different bounds.
    lower: Recurrence,
    /// The upper bounds of those.
    upper: Vec<f64>,
}

/// The finding on a member that `test` finds not stable, with that member in it.
pub(super) fn unstable_member(
    family: &IntervalFamily,
    test: Test,
    budget: &Budget,
) -> Option<Finding> {
    let search = Search::new(family);
    [Search::all_vertices, Search::steepest_vertices, Search::interior].into_iter().find_map(
        |stage| {
            let mut candidates = Candidates::new();
            // A stage that runs out of work still leaves its candidates.
            let _ = budget.with_at_most(settings::SEARCH_WORK, |share| {
                stage(&search, &mut candidates, share)
            });
            candidates.retain(|(growth, _)| *growth > -settings::NEAR_GROWTH);
            candidates.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
            candidates.dedup();
            candidates.iter().take(settings::MOST_CANDIDATES).find_map(|(_, position)| {
                let member = search.member(position);
                let finding = test(&member).filter(|finding| !finding.stable)?;
                Some(Finding { member: Some(member), ..finding })
            })
        },
    )
}

impl<'a> Search<'a> {
    fn new(family: &'a IntervalFamily) -> Self {
        let float = |bound: &Rational| to_f64(bound).clamp(-1e100, 1e100);
        let (mut entries, mut fixed, mut upper) = (Vec::new(), Vec::new(), Vec::new());
        for (delay, (lows, highs)) in family.lower().iter().zip(family.upper()).enumerate() {
            for (row, column, low) in lows.indexed() {
                let entry = Entry { delay, row, column, value: float(low) };
                if *low != highs[(row, column)] {
                    entries.push(entry);
                    upper.push(float(&highs[(row, column)]));
                } else if !low.is_zero() {
                    fixed.push(entry);
                }
            }
        }
        entries.extend(fixed);
        let states = family.lower()[0].rows();
        Self {
            family,
            lower: Recurrence { entries, states, stacked: states * family.lower().len() },
            upper,
        }
    }

    fn member(&self, position: &Position) -> Vec<Matrix> {
        let mut member = self.family.lower().to_vec();
        for (&Entry { delay, row, column, .. }, &parts) in self.lower.entries.iter().zip(position) {
            let entry = &mut member[delay][(row, column)];
            let width = &self.family.upper()[delay][(row, column)] - &*entry;
            *entry += width * Rational::from(parts) / Rational::from(PARTS);
        }
        member
    }

    fn in_floats(&self, position: &Position) -> Recurrence {
        let mut member = self.lower.clone();
        for ((entry, high), &parts) in member.entries.iter_mut().zip(&self.upper).zip(position) {
            let share = f64::from(parts) / f64::from(PARTS);
            entry.value = entry.value * (1.0 - share) + high * share;
        }
        member
    }

    fn rated(&self, position: Position, budget: &Budget) -> Result<(f64, Position), OutOfBudget> {
        Ok((self.in_floats(&position).growth(budget)?, position))
    }

    /// Fixed, scattered positions to start from: multiples of the golden ratio, modulo 1.
    fn scattered(&self, start: usize) -> impl Iterator<Item = u8> {
        let part = move |i: u64| {
            let count = (i * i + (start as u64 + 1) * (i + start as u64 + 1)) as u32;
            (count.wrapping_mul(0x9e37_79b9) >> 24) as u8 % (PARTS + 1)
        };
        (0..self.upper.len() as u64).map(part)
    }

    fn all_vertices(&self, found: &mut Candidates, budget: &Budget) -> Result<(), OutOfBudget> {
        let count = self.upper.len();
        for vertex in 0..if count <= settings::FEW_ENTRIES { 1u32 << count } else { 0 } {
            let position = (0..count).map(|i| PARTS * u8::from(vertex >> i & 1 == 1)).collect();
            found.push(self.rated(position, budget)?);
            if is_clearly_unstable(found) {
                break;
            }
        }
        Ok(())
    }

    /// From several vertices, moves all entries at once to the bounds that the gradient points to.
    fn steepest_vertices(
        &self,
        found: &mut Candidates,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        for start in 0..if self.upper.len() > settings::FEW_ENTRIES { settings::STARTS } else { 0 }
        {
            let mut position: Position = self.scattered(start).collect();
            for _ in 0..settings::ROUNDS {
                let gradient = self.in_floats(&position).gradient(budget)?;
                let next: Position = gradient[..position.len()]
                    .iter()
                    .map(|slope| PARTS * u8::from(*slope > 0.0))
                    .collect();
                if next == position {
                    break;
                }
                position = next;
                found.push(self.rated(position.clone(), budget)?);
                if is_clearly_unstable(found) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// From several members, improves one entry at a time: on a coarse grid, and then near the best point.
    fn interior(&self, found: &mut Candidates, budget: &Budget) -> Result<(), OutOfBudget> {
        const STRIDE: u8 = PARTS / 8;
        for start in 0..settings::STARTS {
            let centre = vec![PARTS / 2; self.upper.len()];
            found.push(self.rated(
                if start == 0 { centre } else { self.scattered(start).collect() },
                budget,
            )?);
            for round in 0..settings::ROUNDS / 2 {
                for i in 0..self.upper.len() {
                    let last = found.len() - 1;
                    let now = found[last].1[i];
                    let near =
                        [1, 2, 4].map(|step| [now.saturating_sub(step), PARTS.min(now + step)]);
                    let coarse = (0..=PARTS).step_by(STRIDE.into());
                    let trials: Vec<u8> = if round < 2 { coarse.collect() } else { near.concat() };
                    for parts in trials {
                        let mut position = found[last].1.clone();
                        position[i] = parts;
                        let trial = self.rated(position, budget)?;
                        if trial.0 > found[last].0 {
                            found[last] = trial;
                        }
                    }
                    if is_clearly_unstable(found) {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }
}

fn is_clearly_unstable(found: &Candidates) -> bool {
    found.last().is_some_and(|(growth, _)| *growth > settings::NEAR_GROWTH)
}
