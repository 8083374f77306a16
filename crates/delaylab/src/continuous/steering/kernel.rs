//! The map from the input to the end point, end = S + ∫ K(s) u(T − s) ds, at one precision.

use std::rc::Rc;

use super::task::Task;
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational};
use crate::continuous::curve::{Curve, Piece};
use crate::continuous::galerkin::Galerkin;
use crate::continuous::rounding::Rounding;
use crate::continuous::series::{Basis, difference, largest};
use crate::continuous::signals::Stop;
use crate::continuous::sparse::Sparse;
use crate::system::Profile;

/// K on one step. Each term of its series holds one column after another.
#[derive(Clone)]
pub(super) struct Part<T> {
    pub piece: Piece<T>,
    pub length: T,
    /// For each input, the size of the state's impulse response so far, to which the errors are proportional.
    pub peaks: Vec<T>,
    /// Whether it stands for u(T), which acts through D: a very short step on which K is D over its length.
    pub is_instant: bool,
}

#[derive(Clone)]
pub(super) struct Kernel<T> {
    pub rows: usize,
    pub inputs: usize,
    pub parts: Vec<Part<T>>,
}

impl<T: Real> Kernel<T> {
    /// Only these rows.
    pub(super) fn reduced(&self, rows: &[usize]) -> Self {
        let part = |part: &Part<T>| {
            let columns = part.piece.series.chunks(self.rows);
            let series =
                columns.flat_map(|column| rows.iter().map(|&i| column[i].clone())).collect();
            let piece = Piece { from: part.piece.from.clone(), to: part.piece.to.clone(), series };
            Part {
                piece,
                length: part.length.clone(),
                peaks: part.peaks.clone(),
                is_instant: part.is_instant,
            }
        };
        Self { rows: rows.len(), inputs: self.inputs, parts: self.parts.iter().map(part).collect() }
    }

    /// The series of p = Kᵀλ on a part, with one term at least.
    pub(super) fn switching_function(&self, part: &Part<T>, multiplier: &[T]) -> Vec<T> {
        match part.piece.series.is_empty() {
            true => vec![T::zero(); self.inputs],
            false => {
                part.piece.series.chunks(self.rows).map(|column| dot(column, multiplier)).collect()
            }
        }
    }

    /// By how many bits the impulse response grows after it begins.
    pub(super) fn growth_bits(&self) -> f64 {
        let mut sizes =
            self.parts.iter().map(|part| largest(&part.peaks).log2()).filter(|it| it.is_finite());
        sizes.next().map_or(0.0, |first| sizes.fold(first, f64::max) - first)
    }
}

/// S, with what is known of its errors.
pub(super) struct FreeEnd<T> {
    pub value: Vec<T>,
    /// For each coordinate, the size to which its rounding errors are proportional.
    pub scales: Vec<T>,
    /// What the errors of a history's polynomials could add.
    pub doubt: Vec<T>,
    /// Whether the whole last step is far below the peak.
    pub has_faded: bool,
}

/// A task's system, rounded.
pub(super) struct Run<'a, T> {
    pub task: &'a Task<'a>,
    pub galerkin: Galerkin<'a, T>,
    pub basis: Rc<Basis<T>>,
    readout: Sparse<T>,
    /// The sum of the moduli in each row of the readout.
    pub gains: Vec<T>,
}

impl<'a, T: Real> Run<'a, T> {
    pub(super) fn new(
        task: &'a Task<'a>,
        rounding: Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let exact = Sparse::new(&task.readout);
        rounding.spend_on_conversions(exact.0.len(), budget)?;
        let readout = rounding.matrix(&exact);
        let mut gains = vec![T::zero(); task.readout.rows()];
        readout.0.iter().for_each(|(i, _, entry)| gains[*i] = gains[*i].plus(&entry.magnitude()));
        let galerkin = Galerkin::new(task.model()?, &task.horizon, rounding, budget)?;
        Ok(Self { task, basis: Rc::clone(&galerkin.basis), galerkin, readout, gains })
    }

    pub(super) fn read(&self, state: &[T]) -> Vec<T> {
        let mut end = vec![T::zero(); self.gains.len()];
        self.readout.add_product(&mut end, state);
        end
    }

    /// The target, never perturbed.
    pub(super) fn target(&self) -> Vec<T> {
        self.task.target.iter().map(|entry| self.basis.rounding.fraction(entry)).collect()
    }

    /// target − S
    pub(super) fn gap(&self, free_end: &FreeEnd<T>) -> Vec<T> {
        difference(&self.target(), &free_end.value)
    }

    /// K without D: the motion that starts at rest and jumps by B_j at jτ.
    pub(super) fn kernel(&mut self, budget: &Budget) -> Result<Kernel<T>, Stop> {
        let (model, basis) = (self.task.model()?, Rc::clone(&self.basis));
        let (n, inputs) = (model.states, model.inputs);
        let mut motion = self.galerkin.at_rest(inputs);
        for (j, b) in model.b.iter().enumerate().filter(|(_, b)| !b.0.is_empty()) {
            let mut jump = vec![T::zero(); n * inputs];
            basis
                .rounding
                .matrix(b)
                .0
                .into_iter()
                .for_each(|(i, input, it)| jump[input * n + i] = it);
            motion.impulses.push_back((&model.delay * Rational::from(j), jump));
        }
        let (mut parts, mut peaks) = (Vec::new(), vec![T::zero(); inputs]);
        for Piece { from, to, series: states } in self.galerkin.finish(motion, budget)?.curve.pieces
        {
            let columns = states.len() / n;
            basis.rounding.spend(columns * (self.readout.0.len() + n), columns + 10, budget)?;
            for (at, column) in states.chunks(n).enumerate() {
                peaks[at % inputs] = largest(column.iter().chain([&peaks[at % inputs]]));
            }
            let series = states.chunks(n).flat_map(|column| self.read(column)).collect();
            let length = basis.rounding.fraction(&(&to - &from));
            parts.push(Part {
                piece: Piece { from, to, series },
                length,
                peaks: peaks.clone(),
                is_instant: false,
            });
        }
        Ok(Kernel { rows: self.gains.len(), inputs, parts })
    }

    /// The part for u(T) that moves the end point by D u and costs `length` × uᵀQu.
    pub(super) fn instant(&self, d: &Matrix, rows: &[usize], length: T) -> Part<T> {
        let entry =
            |i: usize, input: usize| self.basis.rounding.fraction(&d[(i, input)]).over(&length);
        let columns = (0..d.columns()).flat_map(|input| rows.iter().map(move |&i| entry(i, input)));
        let piece = Piece { from: Rational::ZERO, to: Rational::ZERO, series: columns.collect() };
        Part { piece, length, peaks: vec![T::zero(); d.columns()], is_instant: true }
    }

    pub(super) fn free_end(&mut self, budget: &Budget) -> Result<FreeEnd<T>, Stop> {
        let zeros = vec![T::zero(); self.gains.len()];
        if self.task.history.is_rest() {
            return Ok(FreeEnd {
                value: zeros.clone(),
                scales: zeros.clone(),
                doubt: zeros,
                has_faded: false,
            });
        }
        let excitation = self.task.excitation(budget)?;
        let motion = self.galerkin.excited(&excitation, budget)?;
        let motion = self.galerkin.finish(motion, budget)?;
        let mut errors = self.galerkin.at_rest(1);
        for (seed, varying) in excitation.varying.iter().enumerate() {
            let curve = Rc::new(error_of(&varying.profile, seed, &self.basis.rounding));
            errors.drives.extend(self.galerkin.drives(&varying.gains, &curve));
        }
        if !errors.drives.is_empty() {
            errors = self.galerkin.finish(errors, budget)?;
        }
        let last_bits = largest(motion.curve.pieces.last().iter().flat_map(|it| &it.series)).log2();
        Ok(FreeEnd {
            has_faded: last_bits < motion.peaks[0].log2() - self.basis.rounding.bits as f64 / 2.0,
            value: self.read(&motion.state),
            scales: self.gains.iter().map(|gain| gain.times(&motion.peaks[0])).collect(),
            doubt: self.read(&errors.state),
        })
    }
}

/// A signal of the size of a profile's error, and of no special shape.
fn error_of<T: Real>(profile: &Profile, seed: usize, rounding: &Rounding<T>) -> Curve<T> {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let size = Profile::ERROR * profile.size();
    let term =
        |k: usize| rounding.float(size * (((3 * seed + k + 1) as f64 * GOLDEN).fract() + 0.5));
    let ends = profile.pieces.first().zip(profile.pieces.last());
    let piece = ends.map(|(([from, _], _), ([_, to], _))| Piece {
        from: from.clone(),
        to: to.clone(),
        series: (0..3).map(term).collect(),
    });
    Curve { width: 1, pieces: piece.into_iter().collect() }
}
