//! Collocation with steps that adapt, for stiff systems and very short delays.
//!
//! Time is counted in τ. A step is a power of two and starts at a multiple of itself, so steps up to τ end on the
//! kinks at the multiples of τ. A step is accepted when two half steps agree with it.
//!
//! Both could miss the same thing: a fast oscillation that they damp, or a short pulse between their nodes. So
//! steps start short wherever the forcing jumps, and are never much longer than those that they look back on.

use std::collections::VecDeque;

use super::integrator::{Integrator, Observer};
use super::model::{Excitation, LARGEST, Model};
use super::radau::{Piece, Radau, Stages};
use super::rounding::{Equation, Readout, Rounding, approximate};
use super::signals::Stop;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Rational, from_f64, to_f64};
use crate::settings::continuous::{SMALLEST_SCALE, TRIAL_SHARE, TRIAL_TOLERANCE};

/// The shortest step as a part of the time so far, below which floats could not tell the nodes apart.
const FINEST: f64 = 1.0 / (1u64 << 42) as f64;
/// The first step after a jump, times the model's norm.
const FIRST_STEP: f64 = 0.05;
/// How much longer a step may be than a half step that it looks back on.
const COARSENING: f64 = 4.0;
/// How many units of the last place a step's rounding errors may come to.
const ROUNDING_ERRORS: f64 = 1e3;

/// One response, as far as it has been integrated.
struct Motion<T> {
    /// The steps that a delay can still reach.
    pieces: VecDeque<Piece<T>>,
    next_length: f64,
    steps: usize,
    /// What the errors of each state and output are measured against.
    scales: Vec<f64>,
    /// The largest modulus of each so far.
    peaks: Vec<f64>,
}

impl<T: Real> Motion<T> {
    fn end(&self) -> f64 {
        self.pieces.back().map_or(0.0, Piece::end)
    }

    /// The largest of the values, each relative to its scale; infinite if one is not a number.
    fn norm(&self, values: &[f64]) -> f64 {
        let sizes = values.iter().zip(&self.scales).map(|(x, scale)| x.abs() / scale);
        sizes.map(|size| if size.is_nan() { f64::INFINITY } else { size }).fold(0.0, f64::max)
    }
}

pub(super) struct Collocation<'a, T> {
    model: &'a Model,
    unit: Rational,
    /// The first step after a jump.
    first_length: f64,
    tolerance: f64,
    radau: Radau<T>,
    readout: Readout<T>,
    /// The basis at 1/4, 1/2, 3/4 and 1.
    quarters: [Vec<T>; 4],
    motions: Vec<Motion<T>>,
}

impl<'a, T: Real> Collocation<'a, T> {
    /// Keeps each step's error below `tolerance` times the largest state so far.
    pub(super) fn new(
        model: &'a Model,
        excitations: &[Excitation],
        stages: Stages,
        tolerance: f64,
        rounding: Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        // A shorter delay is lengthened, and by another amount in the check, which shows whether that matters.
        let shortest = if rounding.is_check() { 2.0 / LARGEST } else { 1.0 / LARGEST };
        let unit = model.delay.clone().max(from_f64(shortest).unwrap_or_default());
        let norm = (model.speed.balanced_norm * to_f64(&unit)).max(1.0 / LARGEST);
        let first_length = power_of_two_below(FIRST_STEP / norm);
        let readout = Readout::new(model, excitations, &rounding, budget)?;
        let equation = Equation::new(model, excitations, &unit, &rounding, budget)?;
        rounding.spend_on_conversions(100, budget)?;
        let radau = Radau::new(stages, equation, &model.speed.units, rounding);
        let motion = |(excitation, start): (usize, &Vec<T>)| Motion {
            pieces: VecDeque::new(),
            next_length: first_length,
            steps: 0,
            scales: [vec![1.0; model.states], vec![f64::MAX; model.outputs]].concat(),
            peaks: readout.series(excitation, start).iter().map(|x| approximate(x).abs()).collect(),
        };
        Ok(Self {
            motions: radau.equation.starts.iter().enumerate().map(motion).collect(),
            quarters: [0.25, 0.5, 0.75, 1.0].map(|theta| radau.basis(&radau.rounding.float(theta))),
            model,
            unit,
            first_length,
            tolerance,
            radau,
            readout,
        })
    }

    /// The largest modulus of each state and output of each response, from a rough run up to the horizon.
    pub(super) fn trial_peaks(
        model: &'a Model,
        excitations: &[Excitation],
        horizon: &Rational,
        bits: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<f64>>, Stop> {
        const PARTS: u8 = 16;
        let rounding = Rounding::new(bits, false);
        let mut trial =
            Self::new(model, excitations, Stages::Three, TRIAL_TOLERANCE, rounding, budget)?;
        // A trial that ends early still gives the peaks so far.
        let _ = budget.with_share(TRIAL_SHARE, |share| {
            (1..=PARTS).try_for_each(|part| {
                trial
                    .advance(
                        &(horizon * Rational::from(part) / Rational::from(PARTS)),
                        &mut |_, _| Ok(()),
                        share,
                    )
                    .map(drop)
            })
        });
        Ok(trial.motions.into_iter().map(|motion| motion.peaks).collect())
    }

    /// Measures each series' errors against its own peak instead, as far as this precision can.
    pub(super) fn scaled_by(mut self, peaks: &[Vec<f64>]) -> Self {
        let n = self.model.states;
        let resolution =
            ROUNDING_ERRORS * approximate(&self.radau.rounding.epsilon) / self.tolerance;
        let mut gains = [vec![1.0; n], vec![0.0; self.model.outputs]].concat();
        self.model.c.0.iter().for_each(|(i, _, entry)| gains[n + i] += to_f64(entry).abs());
        for (motion, peaks) in self.motions.iter_mut().zip(peaks) {
            let floor = resolution * peaks[..n].iter().copied().fold(0.0, f64::max);
            let scale = |(peak, gain): (&f64, &f64)| peak.max(floor * gain).max(SMALLEST_SCALE);
            motion.scales = peaks.iter().zip(&gains).map(scale).collect();
        }
        self
    }

    /// The number of steps of the first response, and its largest state so far.
    pub(super) fn progress(&self) -> (usize, f64) {
        let Motion { steps, peaks, .. } = &self.motions[0];
        (*steps, peaks[..self.model.states].iter().copied().fold(f64::MIN_POSITIVE, f64::max))
    }

    /// The length to try next, within the limits that the jumps and the earlier steps set.
    fn next_length(&self, motion: &Motion<T>) -> f64 {
        let (start, mut length) = (motion.end(), motion.next_length);
        let last_jump = self.model.longest_delay() as f64;
        if start < last_jump {
            length = length.min(1.0);
        }
        if start <= last_jump && start.fract() == 0.0 {
            length = length.min(self.first_length.max(power_of_two_below(start * FINEST)));
        }
        for (delay, _) in self.model.a.iter().enumerate().skip(1).filter(|(_, a)| !a.0.is_empty()) {
            let from = start - delay as f64;
            let first = motion.pieces.partition_point(|piece| piece.end() <= from);
            for piece in motion.pieces.range(first..) {
                if piece.start >= from + length {
                    break;
                }
                while piece.start < from + length && length > COARSENING * piece.length {
                    length /= 2.0;
                }
            }
        }
        length
    }

    /// Appends two half steps. Returns their differences from one whole step, and the largest moduli on them.
    fn halves(
        &mut self,
        excitation: usize,
        length: f64,
        budget: &Budget,
    ) -> Result<Option<[Vec<f64>; 2]>, Stop> {
        let (radau, motion) = (&mut self.radau, &mut self.motions[excitation]);
        let Some(whole) = radau.step(excitation, &motion.pieces, length, budget)? else {
            return Ok(None);
        };
        let (mut gaps, mut peaks) = (vec![0.0; motion.peaks.len()], motion.peaks.clone());
        let per_point = self.readout.size() + self.model.states * (radau.stages() + 5);
        radau.rounding.spend(8 * per_point, 24, budget)?;
        for on_whole in self.quarters.chunks(2) {
            let Some(half) = radau.step(excitation, &motion.pieces, length / 2.0, budget)? else {
                return Ok(None);
            };
            for (on_half, on_whole) in
                [&self.quarters[1], &self.quarters[3]].into_iter().zip(on_whole)
            {
                let [fine, coarse] = [half.combined(on_half), whole.combined(on_whole)]
                    .map(|state| self.readout.series(excitation, &state));
                for (i, (x, y)) in fine.iter().zip(&coarse).enumerate() {
                    // A sum keeps a value that is not a number, which `max` would drop.
                    gaps[i] += approximate(&x.minus(y)).abs() / 2.0;
                    peaks[i] = peaks[i].max(approximate(x).abs());
                }
            }
            motion.pieces.push_back(half);
        }
        Ok(Some([gaps, peaks]))
    }

    /// Takes a step if its error is small enough, and chooses the next length. True if it was taken.
    fn try_step(&mut self, excitation: usize, budget: &Budget) -> Result<bool, Stop> {
        let motion = &self.motions[excitation];
        let (start, length, kept) = (motion.end(), self.next_length(motion), motion.pieces.len());
        let halves = self.halves(excitation, length, budget)?;
        let motion = &mut self.motions[excitation];
        // The polynomials err by the power s + 1 of the step, so halving it gains this factor.
        let gain = f64::from(2u32 << self.radau.stages());
        let error = |[gaps, peaks]: &[Vec<f64>; 2]| {
            motion.norm(gaps) / (gain - 1.0) / motion.norm(peaks).max(f64::MIN_POSITIVE)
        };
        let judged = halves.map(|halves| (error(&halves), halves));
        let Some((error, [_, peaks])) = judged.filter(|(error, _)| *error <= self.tolerance) else {
            motion.pieces.truncate(kept);
            motion.next_length = length / 2.0;
            let can_shorten = length > FINEST * start.max(self.first_length.min(1.0));
            return if can_shorten { Ok(false) } else { Err(Stop::Unconfirmed) };
        };
        if peaks[..self.model.states].iter().any(|&peak| peak > LARGEST * LARGEST) {
            return Err(Stop::Overflow);
        }
        let can_double =
            1.25 * gain * error < self.tolerance && motion.end() % (2.0 * length) == 0.0;
        motion.next_length = if can_double { 2.0 * length } else { length };
        (motion.peaks, motion.steps) = (peaks, motion.steps + 1);
        let oldest = start - self.model.state_delay() as f64;
        while motion.pieces[0].end() < oldest {
            motion.pieces.pop_front();
        }
        Ok(true)
    }
}

impl<T: Real> Integrator<T> for Collocation<'_, T> {
    fn advance(
        &mut self,
        time: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop> {
        let time = to_f64(&(time / &self.unit)).max(f64::MIN_POSITIVE);
        if time > LARGEST.powi(3) {
            return Err(Stop::Overflow);
        }
        let mut states = Vec::new();
        for excitation in 0..self.motions.len() {
            while self.motions[excitation].end() < time {
                let is_taken = self.try_step(excitation, budget)?;
                let last = self.motions[excitation].pieces.back();
                if let Some(piece) = last.filter(|piece| is_taken && piece.end() < time) {
                    observe(excitation, &piece.combined(&self.quarters[3]))?;
                }
            }
            let nodes = self.radau.stages() + 1;
            self.radau.rounding.spend(nodes * (nodes + self.model.states) + 20, 6, budget)?;
            let state = self.radau.state_before(&self.motions[excitation].pieces, time, 0.0);
            states.push(state.ok_or(Stop::Unconfirmed)?);
        }
        Ok(states)
    }
}

/// The largest power of two that does not exceed a positive float, and zero for zero.
fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.to_bits() >> 52 << 52)
}
