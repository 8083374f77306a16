//! Least squares within bounds: the reachable point nearest to the target (Lawson and Hanson; Stark and Parker).
//!
//! All entries of the input stand at a bound but a few, whose columns are independent. In exact arithmetic the
//! distance falls at every round, so the search ends.

use super::{Limits, Side};
use crate::OutOfBudget;
use crate::algebra::field::Field;

/// Least squares without bounds, on some columns of R_N.
pub(super) trait Fitting {
    type Number: Field;

    /// The best values for the `free` entries, the others standing at their `sides`.
    /// `None` when the free columns are dependent.
    fn fit(
        &mut self,
        free: &[usize],
        sides: &[Side],
    ) -> Result<Option<Vec<Self::Number>>, OutOfBudget>;

    /// For each column, how well it points along the last fit's residual: 0 for not at all, negative for against.
    fn pulls(&self) -> Result<Vec<f64>, OutOfBudget>;
}

/// An input within the bounds.
#[derive(Debug, Clone)]
pub(super) struct Vertex<T> {
    pub sides: Vec<Side>,
    /// The entries whose side is `Side::Free`, and their values.
    pub free: Vec<usize>,
    pub values: Vec<T>,
}

impl<T: Field> Vertex<T> {
    /// Every one of `entries` at the bound nearest to zero.
    pub fn resting(entries: usize, limits: &Limits<T>) -> Self {
        Self { sides: vec![limits.resting_side(); entries], free: Vec::new(), values: Vec::new() }
    }

    /// Moves to the nearest point, in at most `rounds` rounds, and returns the pulls there. The last fit is at that point.
    pub fn descend(
        &mut self,
        fitting: &mut impl Fitting<Number = T>,
        limits: &Limits<T>,
        rounds: usize,
    ) -> Result<Vec<f64>, OutOfBudget> {
        let mut goal = loop {
            match fitting.fit(&self.free, &self.sides)? {
                Some(goal) => break goal,
                None => self.bind(self.free.len() - 1, limits.resting_side()),
            }
        };
        for _ in 0..rounds {
            self.approach(goal, fitting, limits)?;
            let pulls = fitting.pulls()?;
            match self.release_best(&pulls, fitting, limits)? {
                Some(next) => goal = next,
                None => return Ok(pulls),
            }
        }
        Err(OutOfBudget)
    }

    /// Frees the entry that is pulled hardest off its bound, and returns the new fit; `None` at the nearest point.
    fn release_best(
        &mut self,
        pulls: &[f64],
        fitting: &mut impl Fitting<Number = T>,
        limits: &Limits<T>,
    ) -> Result<Option<Vec<T>>, OutOfBudget> {
        let mut urges: Vec<f64> = (self.sides.iter().zip(pulls))
            .map(|(side, pull)| match side {
                Side::Free => 0.0,
                Side::Min => *pull,
                Side::Max => -pull,
            })
            .collect();
        while let Some(entry) = (0..urges.len())
            .filter(|&at| urges[at] > 0.0)
            .max_by(|&a, &b| urges[a].total_cmp(&urges[b]))
        {
            let side = std::mem::replace(&mut self.sides[entry], Side::Free);
            self.free.push(entry);
            self.values.push(limits.at(side));
            let last = self.free.len() - 1;
            // Only rounding can make the column dependent, or send the entry the wrong way.
            match fitting.fit(&self.free, &self.sides)? {
                Some(goal)
                    if limits.broken_by(&goal[last]) != side && goal[last] != self.values[last] =>
                {
                    return Ok(Some(goal));
                }
                _ => self.bind(last, side),
            }
            fitting.fit(&self.free, &self.sides)?;
            urges[entry] = 0.0;
        }
        Ok(None)
    }

    /// Moves towards `goal`, binding each entry that meets a bound on the way and fitting the rest anew.
    fn approach(
        &mut self,
        mut goal: Vec<T>,
        fitting: &mut impl Fitting<Number = T>,
        limits: &Limits<T>,
    ) -> Result<(), OutOfBudget> {
        loop {
            let blocked =
                goal.iter().zip(&self.values).enumerate().filter_map(|(at, (to, from))| {
                    let side = Some(limits.broken_by(to)).filter(|&side| side != Side::Free)?;
                    let stays = limits.broken_by(from) == side;
                    Some((
                        at,
                        side,
                        if stays {
                            T::zero()
                        } else {
                            limits.at(side).minus(from).over(&to.minus(from))
                        },
                    ))
                });
            let Some((at, side, fraction)) =
                blocked.reduce(|first, other| if other.2 < first.2 { other } else { first })
            else {
                self.values = goal;
                return Ok(());
            };
            for (value, to) in self.values.iter_mut().zip(&goal) {
                *value = value.plus(&fraction.times(&to.minus(value)));
            }
            self.bind(at, side);
            goal = fitting.fit(&self.free, &self.sides)?.ok_or(OutOfBudget)?;
        }
    }

    fn bind(&mut self, position: usize, side: Side) {
        self.sides[self.free.remove(position)] = side;
        self.values.remove(position);
    }

    /// The value of every entry.
    pub fn inputs(&self, limits: &Limits<T>) -> Vec<T> {
        let mut inputs: Vec<T> = self.sides.iter().map(|&side| limits.at(side)).collect();
        for (&entry, value) in self.free.iter().zip(&self.values) {
            inputs[entry] = value.clone();
        }
        inputs
    }
}
