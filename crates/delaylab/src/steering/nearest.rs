//! Least squares within bounds: the reachable point nearest to the target (Lawson and Hanson; Stark and Parker).
//!
//! It minimises |gap − R_N u| by an active-set method. All entries of u stand at a bound or at zero but a few, whose
//! columns are independent. In exact arithmetic the distance falls at every round, so the search ends.

use super::limits::{Limits, Side};
use crate::OutOfBudget;
use crate::algebra::field::Field;

/// Least squares without bounds, on some columns of R_N.
pub(super) trait LeastSquares {
    type Number: Field;

    /// The best values for the `free` entries, the others standing at their `sides`.
    /// `None` when the free columns are dependent.
    fn fit(
        &mut self,
        free: &[usize],
        sides: &[Side],
    ) -> Result<Option<Vec<Self::Number>>, OutOfBudget>;

    /// For each column, a number with the sign of its product with the last fit's residual. The larger its modulus,
    /// the smaller the angle between the two.
    fn correlations(&self) -> Result<Vec<f64>, OutOfBudget>;
}

/// An input within the bounds, and which of its entries stand at one.
#[derive(Debug, Clone)]
pub(super) struct ActiveSet<T> {
    pub sides: Vec<Side>,
    /// The entries whose side is `Side::Free`, and their values.
    pub free: Vec<usize>,
    pub values: Vec<T>,
}

impl<T: Field> ActiveSet<T> {
    /// Every one of `entries` at the allowed value nearest to zero.
    pub(super) fn resting(entries: usize, limits: &Limits<T>) -> Self {
        let sides = (0..entries).map(|entry| limits[entry].starting_side()).collect();
        Self { sides, free: Vec::new(), values: Vec::new() }
    }

    /// Moves to the nearest point, in at most `rounds` rounds, and returns the correlations there. The last fit is at
    /// that point.
    pub(super) fn descend(
        &mut self,
        least_squares: &mut impl LeastSquares<Number = T>,
        limits: &Limits<T>,
        rounds: usize,
    ) -> Result<Vec<f64>, OutOfBudget> {
        let mut fitted = loop {
            match least_squares.fit(&self.free, &self.sides)? {
                Some(fitted) => break fitted,
                None => {
                    let last = self.free.len() - 1;
                    self.bind(last, limits[self.free[last]].starting_side());
                }
            }
        };
        for _ in 0..rounds {
            self.approach(fitted, least_squares, limits)?;
            let correlations = least_squares.correlations()?;
            match self.release_best(&correlations, least_squares, limits)? {
                Some(next) => fitted = next,
                None => return Ok(correlations),
            }
        }
        Err(OutOfBudget)
    }

    /// Frees the entry along which the distance falls most steeply, and returns the new fit; `None` at the nearest point.
    fn release_best(
        &mut self,
        correlations: &[f64],
        least_squares: &mut impl LeastSquares<Number = T>,
        limits: &Limits<T>,
    ) -> Result<Option<Vec<T>>, OutOfBudget> {
        let mut descents: Vec<f64> = (self.sides.iter().zip(correlations))
            .map(|(side, correlation)| match side {
                Side::Free => 0.0,
                Side::Min => *correlation,
                Side::Max => -correlation,
                Side::Zero => correlation.abs(),
            })
            .collect();
        while let Some(entry) = (0..descents.len())
            .filter(|&at| descents[at] > 0.0)
            .max_by(|&a, &b| descents[a].total_cmp(&descents[b]))
        {
            let side = std::mem::replace(&mut self.sides[entry], Side::Free);
            self.free.push(entry);
            self.values.push(limits[entry].at(side));
            let last = self.free.len() - 1;
            // Only rounding can make the column dependent, or send the entry the wrong way.
            match least_squares.fit(&self.free, &self.sides)? {
                Some(fitted)
                    if limits[entry].broken_by(&fitted[last]) != side
                        && fitted[last] != self.values[last] =>
                {
                    return Ok(Some(fitted));
                }
                _ => self.bind(last, side),
            }
            least_squares.fit(&self.free, &self.sides)?;
            descents[entry] = 0.0;
        }
        Ok(None)
    }

    /// Moves towards `fitted`, binding each entry that meets a bound on the way and fitting the rest anew.
    fn approach(
        &mut self,
        mut fitted: Vec<T>,
        least_squares: &mut impl LeastSquares<Number = T>,
        limits: &Limits<T>,
    ) -> Result<(), OutOfBudget> {
        loop {
            let blocked =
                fitted.iter().zip(&self.values).enumerate().filter_map(|(at, (to, from))| {
                    let interval = &limits[self.free[at]];
                    let side = Some(interval.broken_by(to)).filter(|&side| side != Side::Free)?;
                    let stays = interval.broken_by(from) == side;
                    Some((
                        at,
                        side,
                        if stays {
                            T::zero()
                        } else {
                            interval.at(side).minus(from).over(&to.minus(from))
                        },
                    ))
                });
            let Some((at, side, fraction)) =
                blocked.reduce(|first, other| if other.2 < first.2 { other } else { first })
            else {
                self.values = fitted;
                return Ok(());
            };
            for (value, to) in self.values.iter_mut().zip(&fitted) {
                *value = value.plus(&fraction.times(&to.minus(value)));
            }
            self.bind(at, side);
            fitted = least_squares.fit(&self.free, &self.sides)?.ok_or(OutOfBudget)?;
        }
    }

    fn bind(&mut self, position: usize, side: Side) {
        self.sides[self.free.remove(position)] = side;
        self.values.remove(position);
    }

    /// The value of every entry.
    pub(super) fn inputs(&self, limits: &Limits<T>) -> Vec<T> {
        let mut inputs = limits.values_at(&self.sides);
        for (&entry, value) in self.free.iter().zip(&self.values) {
            inputs[entry] = value.clone();
        }
        inputs
    }
}
