//! Least squares within lower bounds, by Levenberg–Marquardt steps.

use super::fit::Fit;
use super::row::{Row, misfit};
use super::unknowns::Point;
use super::vectors::{add_multiple, dot, solve_definite};
use crate::{Budget, OutOfBudget};

/// Sums of squared residuals: one that counts as a solution, and one that floats cannot improve.
const SOLVED: f64 = 1e-20;
const CONVERGED: f64 = 1e-27;
/// How often a step is solved again after unknowns have run into their bounds.
const BOUND_ROUNDS: usize = 3;

/// How long a descent goes on.
pub(super) struct Patience {
    first_damping: f64,
    most_steps: usize,
    /// It has stalled if so many steps have not shrunk the misfit to this share.
    window: usize,
    progress: f64,
}

/// From a random start, and from a solution that was moved a little.
pub(super) const FROM_AFAR: Patience =
    Patience { first_damping: 1.0, most_steps: 160, window: 15, progress: 0.8 };
pub(super) const FROM_NEARBY: Patience =
    Patience { first_damping: 1e-7, most_steps: 30, window: 5, progress: 0.4 };

/// The solution that the steps lead to, if they lead to one.
pub(super) fn descend(
    fit: &Fit,
    mut point: Point,
    patience: &Patience,
    budget: &Budget,
) -> Result<Option<Point>, OutOfBudget> {
    let moving = point.free();
    let size = moving.len() as f64;
    let mut current = misfit(&fit.rows(&point, &[], budget)?);
    let (mut history, mut damping, mut linearized) = (Vec::new(), patience.first_damping, None);
    while current > CONVERGED && history.len() < patience.most_steps && !moving.is_empty() {
        let normal = match linearized.take() {
            Some(normal) => normal,
            None => {
                let rows = fit.rows(&point, &moving, budget)?;
                budget.spend(rows.len() as f64 * size * (size / 2.0 + 10.0))?;
                NormalEquations::new(&rows, moving.len())
            }
        };
        budget.spend(size * size * (size / 3.0 + 10.0))?;
        let room =
            |&index: &usize| (point.floors[index] - point.values[index]) / point.units[index];
        let mut next = point.clone();
        let step = normal.bounded_step(&moving.iter().map(room).collect::<Vec<_>>(), damping);
        for (&index, step) in moving.iter().zip(step.iter().flatten()) {
            next.values[index] =
                (next.values[index] + step * next.units[index]).max(next.floors[index]);
        }
        let found = misfit(&fit.rows(&next, &[], budget)?);
        history.push(current);
        if found < current {
            (point, current, damping) = (next, found, (damping / 5.0).max(1e-15));
        } else if current < SOLVED {
            break;
        } else {
            (linearized, damping) = (Some(normal), damping * 8.0);
        }
        let earlier = history.len().checked_sub(patience.window).map(|at| history[at]);
        if earlier.is_some_and(|earlier| current > patience.progress * earlier) {
            break;
        }
    }
    Ok((current < SOLVED).then_some(point))
}

/// JᵀJ and the gradient Jᵀr.
struct NormalEquations {
    matrix: Vec<Vec<f64>>,
    gradient: Vec<f64>,
}

impl NormalEquations {
    fn new(rows: &[Row], size: usize) -> Self {
        let (mut matrix, mut gradient) = (vec![vec![0.0; size]; size], vec![0.0; size]);
        for Row { value, slopes } in rows {
            add_multiple(&mut gradient, *value, slopes);
            for (i, (line, &slope)) in matrix.iter_mut().zip(slopes).enumerate() {
                if slope != 0.0 {
                    add_multiple(line, slope, &slopes[..=i]);
                }
            }
        }
        for i in 1..size {
            let (above, rest) = matrix.split_at_mut(i);
            above.iter_mut().zip(&rest[0]).for_each(|(line, &entry)| line[i] = entry);
        }
        Self { matrix, gradient }
    }

    /// The damped step, in which an unknown that would go further down than its `room` stops there.
    fn bounded_step(&self, room: &[f64], damping: f64) -> Option<Vec<f64>> {
        let mut inside: Vec<usize> =
            (0..room.len()).filter(|&i| room[i] < 0.0 || self.gradient[i] < 0.0).collect();
        let mut step = Vec::new();
        for _ in 0..BOUND_ROUNDS {
            step = room.to_vec();
            inside.iter().for_each(|&i| step[i] = 0.0);
            let side = inside.iter().map(|&i| -self.gradient[i] - dot(&self.matrix[i], &step));
            let line = |(at, &i): (usize, &usize)| {
                let mut line: Vec<f64> = inside[..=at].iter().map(|&j| self.matrix[i][j]).collect();
                line[at] += damping;
                line
            };
            let solved =
                solve_definite(inside.iter().enumerate().map(line).collect(), side.collect())?;
            inside.iter().zip(solved).for_each(|(&i, value)| step[i] = value);
            let before = inside.len();
            inside.retain(|&i| step[i] >= room[i]);
            if inside.len() == before {
                break;
            }
        }
        Some(step)
    }
}
