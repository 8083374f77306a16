//! The method of steps with a Galerkin polynomial on each step, for any forcing that is a sum of [`Drive`]s.
//!
//! A step ends wherever a drive or a delayed state has a cut, so every kink falls on the end of a step. It is halved
//! until its polynomial starts where the last one ended. The degree rises with the precision, and stiffness costs
//! only its logarithm. But no step is longer than the shortest delay of the state.

use std::collections::VecDeque;
use std::rc::Rc;

use super::curve::{Curve, Drive, Piece};
use super::element::{Element, iterations};
use super::model::Model;
use super::rounding::{Rounding, is_finite};
use super::series::{Basis, difference, end_value, largest};
use super::signals::Stop;
use super::sparse::Sparse;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Rational, fraction_bits, spend_on_fractions, to_f64};
use crate::settings::continuous::MOST_PAST_BYTES;

/// The *size* of a step is half its length times the model's norm. One below this is never halved.
const RESOLVED_SIZE: f64 = 0.125;
/// Picard's iteration takes no larger one.
const ITERATED_SIZE: f64 = 2.0;
/// A step may err by so many units of the last place, and so many more for each unit of its size.
const ROUNDING_ERRORS: [f64; 2] = [256.0, 8.0];
/// It never errs by more than 2^−this, whatever the precision.
const LEAST_ACCURACY_BITS: f64 = 30.0;
/// The most step lengths whose equations are kept, and the memory of a piece beside its series.
const MOST_ELEMENTS: usize = 128;
const PIECE_BYTES: usize = 200;

/// One or more motions on common steps, as far as they have been integrated. Their states stand one after another.
pub(super) struct Motion<T> {
    pub curve: Curve<T>,
    pub state: Vec<T>,
    /// The largest coefficient of each motion so far, against which its errors are measured.
    pub peaks: Vec<T>,
    /// What impulses add to the state, in the order of time.
    pub impulses: VecDeque<(Rational, Vec<T>)>,
    pub drives: Vec<Drive<T>>,
    pub time: Rational,
    /// The ends of the steps that halving has planned, the nearest last.
    planned: Vec<Rational>,
    bytes: usize,
}

pub(super) struct Galerkin<'a, T> {
    pub basis: Rc<Basis<T>>,
    pub model: &'a Model,
    pub horizon: Rational,
    undelayed: Sparse<T>,
    /// The other A_j that are not zero, each with jτ.
    delayed: Vec<(Sparse<T>, Rational)>,
    weights: Vec<T>,
    /// By their length; `None` where they are singular.
    elements: VecDeque<(Rational, Option<Rc<Element<T>>>)>,
}

impl<'a, T: Real> Galerkin<'a, T> {
    pub(super) fn new(
        model: &'a Model,
        horizon: &Rational,
        rounding: Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        rounding.spend_on_conversions(model.entries().count() + model.states, budget)?;
        let lagged = model.a.iter().enumerate().skip(1).filter(|(_, a)| !a.0.is_empty());
        Ok(Self {
            undelayed: rounding.matrix(&model.a[0]),
            delayed: lagged
                .map(|(j, a)| (rounding.matrix(a), &model.delay * Rational::from(j)))
                .collect(),
            weights: model.speed.units.iter().map(|unit| rounding.float(1.0 / unit)).collect(),
            basis: Rc::new(Basis::new(rounding, budget)?),
            model,
            horizon: horizon.clone(),
            elements: VecDeque::new(),
        })
    }

    /// So many motions at rest.
    pub(super) fn at_rest(&self, count: usize) -> Motion<T> {
        let width = count * self.model.states;
        Motion {
            curve: Curve { width, pieces: Vec::new() },
            state: vec![T::zero(); width],
            peaks: vec![T::zero(); count],
            impulses: VecDeque::new(),
            drives: Vec::new(),
            time: Rational::ZERO,
            planned: Vec::new(),
            bytes: 0,
        }
    }

    /// Integrates up to the horizon.
    pub(super) fn finish(
        &mut self,
        mut motion: Motion<T>,
        budget: &Budget,
    ) -> Result<Motion<T>, Stop> {
        let fewest_steps =
            self.delayed.first().map_or(1.0, |(_, lag)| to_f64(&(&self.horizon / lag)));
        let per_step =
            (self.basis.degree * motion.curve.width) as f64 * T::cost(self.basis.rounding.bits);
        if !budget.affords(fewest_steps * per_step) {
            return Err(Stop::OutOfBudget);
        }
        while motion.time < self.horizon {
            self.try_step(&mut motion, budget)?;
        }
        Ok(motion)
    }

    /// Each term of the forcing: its gain, its lag and its signal.
    fn sources<'m>(
        &'m self,
        motion: &'m Motion<T>,
    ) -> impl Iterator<Item = (&'m Sparse<T>, &'m Rational, &'m Curve<T>)> {
        let own = self.delayed.iter().map(|(gain, lag)| (gain, lag, &motion.curve));
        own.chain(motion.drives.iter().map(|drive| (&drive.gain, &drive.lag, &*drive.curve)))
    }

    /// The next time at which the forcing has a cut.
    fn next_cut(&self, motion: &Motion<T>) -> Rational {
        let cuts = self.sources(motion).filter_map(|(_, lag, curve)| {
            curve.after(&(&motion.time - lag)).1.map(|cut| cut + lag)
        });
        let first_lag = self.delayed.first().map(|(_, lag)| &motion.time + lag);
        let impulse = motion.impulses.front().map(|(time, _)| time.clone());
        cuts.chain(first_lag).chain(impulse).fold(self.horizon.clone(), Rational::min)
    }

    /// The d + 1 terms of the forcing of each motion, up to `end`.
    fn forcing(
        &self,
        motion: &Motion<T>,
        end: &Rational,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop> {
        let (n, count) = (self.model.states, motion.peaks.len());
        let mut sums = vec![vec![T::zero(); n * (self.basis.degree + 1)]; count];
        for (gain, lag, curve) in self.sources(motion) {
            let from = &motion.time - lag;
            let Some(piece) = curve.after(&from).0 else { continue };
            let series = piece.between([&from, &(end - lag)], curve.width, &self.basis, budget)?;
            self.basis.rounding.spend(
                series.len() / curve.width * count * gain.0.len(),
                1,
                budget,
            )?;
            for (k, term) in series.chunks(curve.width).enumerate() {
                for (sum, part) in sums.iter_mut().zip(term.chunks(curve.width / count)) {
                    gain.add_product(&mut sum[k * n..], part);
                }
            }
        }
        Ok(sums)
    }

    fn size(&self, length: &Rational) -> f64 {
        let norm = self.model.speed.balanced_norm;
        if norm > 0.0 { norm * to_f64(length) / 2.0 } else { 0.0 }
    }

    /// Whether short steps by iteration are less work than factorising for a few lengths.
    fn prefers_iteration(&self, count: usize) -> bool {
        let (n, bits) = (self.model.states as f64, self.basis.rounding.bits);
        let steps = (self.size(&self.horizon) / ITERATED_SIZE).max(1.0);
        let products = (iterations(ITERATED_SIZE, bits) * count) as f64
            * (self.undelayed.0.len() as f64 + 3.0 * n);
        steps * products < 12.0 * n * n * n
    }

    fn element(
        &mut self,
        length: &Rational,
        half: &T,
        count: usize,
        budget: &Budget,
    ) -> Result<Option<Rc<Element<T>>>, Stop> {
        if let Some((_, known)) = self.elements.iter().find(|(known, _)| known == length) {
            return Ok(known.clone());
        }
        let (n, bits, size) = (self.model.states, self.basis.rounding.bits, self.size(length));
        let z = self.undelayed.map(|entry| entry.times(half));
        if z.0.is_empty() {
            return Ok(Some(Rc::new(Element::iterated(z, n, 0))));
        }
        if self.prefers_iteration(count) {
            let element = || Rc::new(Element::iterated(z, n, iterations(size, bits)));
            return Ok((size <= ITERATED_SIZE).then(element));
        }
        let bytes = (2 * n * n * (self.basis.degree + 1)).saturating_mul(T::bytes(bits));
        if bytes > MOST_PAST_BYTES {
            return Err(Stop::OutOfBudget);
        }
        let element = Element::factored(z, &self.weights, &self.basis, budget)?.map(Rc::new);
        self.elements.truncate((MOST_PAST_BYTES / bytes).min(MOST_ELEMENTS) - 1);
        self.elements.push_front((length.clone(), element.clone()));
        Ok(element)
    }

    /// The series of each motion up to `end`, unless the step is too long.
    fn attempt(
        &mut self,
        motion: &Motion<T>,
        end: &Rational,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<T>>>, Stop> {
        let (basis, n) = (Rc::clone(&self.basis), self.model.states);
        let length = end - &motion.time;
        let (size, half) =
            (self.size(&length), basis.rounding.fraction(&(&length / Rational::from(2u8))));
        let Some(element) = self.element(&length, &half, motion.peaks.len(), budget)? else {
            return Ok(None);
        };
        let errors = libm::log2(ROUNDING_ERRORS[0] + ROUNDING_ERRORS[1] * size);
        let tolerance = (errors - basis.rounding.bits as f64).min(-LEAST_ACCURACY_BITS);
        let mut solved = Vec::new();
        for ((mut forcing, start), peak) in self
            .forcing(motion, end, budget)?
            .into_iter()
            .zip(motion.state.chunks(n))
            .zip(&motion.peaks)
        {
            basis.rounding.spend(4 * forcing.len(), 6, budget)?;
            forcing.iter_mut().for_each(|entry| *entry = entry.times(&half));
            let series = element.solve(start, &forcing, &basis, budget)?;
            if !series.iter().all(is_finite) {
                return Err(Stop::Overflow);
            }
            let jump = largest(&difference(&end_value(&series, n, false), start));
            let scale = largest(series.iter().chain(start).chain([peak]));
            if size > RESOLVED_SIZE && jump.log2() > scale.log2() + tolerance {
                return Ok(None);
            }
            solved.push(series);
        }
        Ok(Some(solved))
    }

    /// Takes the next step, or plans its first half.
    pub(super) fn try_step(&mut self, motion: &mut Motion<T>, budget: &Budget) -> Result<(), Stop> {
        let operations = 6 * (self.delayed.len() + motion.drives.len() + 1);
        spend_on_fractions(
            budget,
            operations,
            fraction_bits(&motion.time).max(fraction_bits(&self.horizon)),
        )?;
        if motion.impulses.front().is_some_and(|(time, _)| *time <= motion.time)
            && let Some((_, impulse)) = motion.impulses.pop_front()
        {
            motion.state.iter_mut().zip(&impulse).for_each(|(x, jump)| *x = x.plus(jump));
        }
        let end = motion.planned.pop().unwrap_or_else(|| self.next_cut(motion));
        let Some(solved) = self.attempt(motion, &end, budget)? else {
            let middle = (&motion.time + &end) / Rational::from(2u8);
            motion.planned.extend([end, middle]);
            return Ok(());
        };
        let n = self.model.states;
        for (peak, series) in motion.peaks.iter_mut().zip(&solved) {
            *peak = largest(series.iter().chain([&*peak]));
        }
        let last = |series: &Vec<T>| series.iter().rposition(|entry| *entry != T::zero());
        let terms = solved.iter().filter_map(last).max().map_or(0, |at| at / n + 1);
        let term = |k: usize| solved.iter().flat_map(move |series| &series[k * n..][..n]);
        let series: Vec<T> = (0..terms).flat_map(term).cloned().collect();
        motion.state = end_value(&series, motion.curve.width, true);
        motion.bytes += PIECE_BYTES + series.len() * T::bytes(self.basis.rounding.bits);
        let from = std::mem::replace(&mut motion.time, end.clone());
        motion.curve.pieces.push(Piece { from, to: end, series });
        if motion.bytes > MOST_PAST_BYTES { Err(Stop::OutOfBudget) } else { Ok(()) }
    }
}
