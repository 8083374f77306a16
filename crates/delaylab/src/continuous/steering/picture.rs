//! What the reachable set is drawn from: the Gramian, S, and the effects of inputs that are held for a while.

use super::kernel::{Kernel, Run};
use super::ladder::{Attempt, require};
use super::landing::converted;
use super::law::Law;
use super::task::Task;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Matrix, Value, to_f64};
use crate::continuous::rounding::{Rounding, approximate, is_finite};
use crate::continuous::series::{Basis, add_multiple, difference, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::{NOISE_FRACTION, PICTURE_WORK};
use crate::settings::precision::{CONFIRMED_BITS, FLOAT_BITS};

/// The map from the input to the end point, in floating point.
#[derive(Debug, Clone, PartialEq)]
pub struct Picture {
    /// W = ∫ K Q⁻¹ Kᵀ dt, without D.
    pub gramian: Matrix<Value>,
    /// S
    pub free_end: Vec<Value>,
    /// The effect of each input when held at 1 on each of equal parts of the horizon, in the order of time, and
    /// then that of u(T) through D. These are only drawn, and are not confirmed.
    pub held: Vec<Vec<f64>>,
}

impl Task<'_> {
    /// With the horizon in so many parts.
    pub fn picture(&self, parts: usize, budget: &Budget) -> Option<Picture> {
        budget.with_at_most(PICTURE_WORK, |budget| {
            self.with_rising_precision(&mut Drawing { task: self, parts }, budget)
        })
    }
}

struct Drawing<'a> {
    task: &'a Task<'a>,
    parts: usize,
}

impl Attempt for Drawing<'_> {
    type Found = Picture;

    fn attempt<T: Real, U: Real>(
        &mut self,
        solving: Rounding<T>,
        checking: Rounding<U>,
        budget: &Budget,
    ) -> Result<Picture, Stop> {
        let (task, bits) = (self.task, solving.bits);
        let mut run = Run::new(task, solving, budget)?;
        let kernel = run.kernel(budget)?;
        let first = Law::new(task, &run.basis, budget)?.gramian(&kernel, budget)?;
        let first = [first.entries(), &run.free_end(budget)?.value].concat();
        let mut check = Run::new(task, checking, budget)?;
        let gramian =
            Law::new(task, &check.basis, budget)?.gramian(&check.kernel(budget)?, budget)?;
        let free_end = check.free_end(budget)?;
        let second = [gramian.entries(), &free_end.value].concat();
        require(second.iter().all(is_finite))?;
        let errors = difference(&converted(&first, &check.basis.rounding, budget)?, &second);
        // Each entry on the scale of its own coordinates, unless those are only the noise of a cancellation.
        let noise_bits =
            if bits == FLOAT_BITS { f64::INFINITY } else { NOISE_FRACTION * bits as f64 };
        let floor = largest(gramian.entries()).log2() - noise_bits;
        let of_row = |i: usize| gramian[(i, i)].log2().max(floor) / 2.0;
        let of_gramian = gramian.indexed().map(|(i, j, _)| of_row(i) + of_row(j));
        let floor = largest(&free_end.scales).log2() - noise_bits / 2.0;
        let of_free_end = free_end.value.iter().map(|entry| entry.log2().max(floor));
        let mut scales = of_gramian.chain(of_free_end).zip(&errors);
        require(scales.all(|(scale, error)| error.log2() <= scale - CONFIRMED_BITS))?;
        let listed = |(value, error): (&U, &U)| match value.magnitude() > error.magnitude() {
            true => Value::of_real(value),
            false => Value::Float(0.0),
        };
        let mut values: Vec<Value> = second.iter().zip(&errors).map(listed).collect();
        let free_end = values.split_off(gramian.entries().len());
        let held = self.held(&kernel, &run.basis, budget)?;
        Ok(Picture { gramian: Matrix::from_entries(kernel.rows, values), free_end, held })
    }
}

impl Drawing<'_> {
    fn held<T: Real>(
        &self,
        kernel: &Kernel<T>,
        basis: &Basis<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<f64>>, Stop> {
        let width = kernel.rows * kernel.inputs;
        let mut sums = vec![vec![T::zero(); width]; self.parts];
        for part in kernel.parts.iter().filter(|part| !part.piece.series.is_empty()) {
            let [from, to] = [&part.piece.from, &part.piece.to]
                .map(|it| to_f64(&(it / &self.task.horizon)) * self.parts as f64);
            let theta =
                |position: f64| (2.0 * (position - from) / (to - from) - 1.0).clamp(-1.0, 1.0);
            for (at, sum) in
                sums.iter_mut().enumerate().take(to.ceil() as usize).skip(from as usize)
            {
                let range = [theta(at as f64), theta(at as f64 + 1.0)];
                if range[0] < range[1] {
                    let length = part.length.times(&basis.centre_and_radius(range).1);
                    add_multiple(
                        sum,
                        &length,
                        &basis.mean_within(&part.piece.series, width, range, budget)?,
                    );
                }
            }
        }
        let columns = sums.iter().rev().flat_map(|sum| sum.chunks(kernel.rows));
        let mut held: Vec<Vec<f64>> =
            columns.map(|column| column.iter().map(approximate).collect()).collect();
        held.extend(
            self.task.feedthrough().into_iter().flat_map(|d| d.map(to_f64).transposed().to_rows()),
        );
        Ok(if self.parts > 0 && held.iter().flatten().all(|it| it.is_finite()) {
            held
        } else {
            Vec::new()
        })
    }
}
