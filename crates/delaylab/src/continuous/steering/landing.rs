//! The confirming simulation: the input, fed into the system at a higher precision.

use std::rc::Rc;

use super::effect::Segment;
use super::kernel::{Kernel, Run};
use super::outcome::{Motion, Samples};
use super::sampling::samples;
use super::task::Wanted;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Rational, Value, from_f64};
use crate::continuous::curve::{Curve, Piece};
use crate::continuous::rounding::{Rounding, approximate, is_finite};
use crate::continuous::series::{difference, largest};
use crate::continuous::signals::Stop;
use crate::continuous::sparse::Sparse;
use crate::settings::precision::{FLOAT_BITS, LANDING_BITS};

/// u(t) on 0 ≤ t < T, and u(T) where that acts through D.
pub(super) struct Input<T> {
    pub curve: Rc<Curve<T>>,
    pub last: Option<Vec<T>>,
}

/// The same numbers at another precision.
pub(super) fn converted<T: Real, U: Real>(
    values: &[T],
    rounding: &Rounding<U>,
    budget: &Budget,
) -> Result<Vec<U>, Stop> {
    rounding.spend_on_conversions(values.len(), budget)?;
    let convert = |value: &T| match value.split() {
        (digits, 0) if digits.is_finite() && T::of_f64(digits, rounding.bits) == *value => {
            Ok(rounding.float(digits))
        }
        _ => value.to_rational().map(|exact| rounding.fraction(&exact)).ok_or(Stop::Overflow),
    };
    values.iter().map(convert).collect()
}

impl<U: Real> Input<U> {
    /// The kernel's time runs backwards from T, which turns the sign of the odd terms.
    pub(super) fn new<T: Real>(
        kernel: &Kernel<T>,
        segments: &[Segment<T>],
        run: &Run<U>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (mut pieces, mut last) = (Vec::new(), None);
        for Segment { part, range, input } in segments.iter().rev() {
            let (part, mut series) =
                (&kernel.parts[*part], converted(input, &run.basis.rounding, budget)?);
            if part.is_instant {
                last = Some(series);
                continue;
            }
            let odd = series.chunks_mut(kernel.inputs).skip(1).step_by(2).flatten();
            odd.for_each(|entry| *entry = U::zero().minus(entry));
            let Piece { from, to, .. } = &part.piece;
            let [to, from] = range.map(|theta| {
                let offset = (to - from) * from_f64(theta).unwrap_or_default();
                &run.task.horizon - (from + to + offset) / Rational::from(2u8)
            });
            pieces.push(Piece { from, to, series });
        }
        Ok(Self { curve: Rc::new(Curve { width: kernel.inputs, pieces }), last })
    }

    /// No input before T.
    pub(super) fn idle(self, horizon: &Rational) -> Self {
        let piece = Piece { from: Rational::ZERO, to: horizon.clone(), series: Vec::new() };
        Self { curve: Rc::new(Curve { width: self.curve.width, pieces: vec![piece] }), ..self }
    }
}

/// Where an input leads.
pub(super) struct Landing<T> {
    input: Input<T>,
    states: Curve<T>,
    /// end − aim
    pub miss: Vec<T>,
    /// What the miss is measured against: the target, or if that is zero the motion.
    scale: T,
}

impl<T: Real> Run<'_, T> {
    pub(super) fn simulate(
        &mut self,
        input: Input<T>,
        aim: &[T],
        budget: &Budget,
    ) -> Result<Landing<T>, Stop> {
        let mut motion = self.galerkin.excited(&self.task.excitation(budget)?, budget)?;
        motion.drives.extend(self.galerkin.drives(&self.task.model()?.b, &input.curve));
        let motion = self.galerkin.finish(motion, budget)?;
        let mut end = self.read(&motion.state);
        if let Some((d, last)) = self.task.feedthrough().zip(input.last.as_ref()) {
            self.basis.rounding.matrix(&Sparse::new(d)).add_product(&mut end, last);
        }
        let scale = Some(largest(self.target().iter().chain(aim))).filter(T::is_positive);
        let scale = scale.unwrap_or_else(|| motion.peaks[0].times(&largest(&self.gains)));
        let miss = difference(&end, aim);
        if miss.iter().all(is_finite) {
            Ok(Landing { input, states: motion.curve, miss, scale })
        } else {
            Err(Stop::Overflow)
        }
    }
}

impl<T: Real> Landing<T> {
    /// The bits of the scale that these coordinates meet.
    fn kept_bits(&self, rows: &[usize]) -> f64 {
        let miss = largest(rows.iter().map(|&i| &self.miss[i]));
        if miss.is_positive() { self.scale.log2() - miss.log2() } else { f64::INFINITY }
    }

    /// The motion of an input that was computed with `bits`, if it lands in these coordinates.
    pub(super) fn motion(
        &self,
        run: &Run<T>,
        rows: &[usize],
        (energy, bits): (Value, usize),
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Motion, Stop> {
        let spare_bits = self.kept_bits(rows) - LANDING_BITS;
        super::ladder::require(spare_bits >= 0.0)?;
        let needed_bits = if bits == FLOAT_BITS { 0.0 } else { bits as f64 - spare_bits };
        let digits =
            ((needed_bits * std::f64::consts::LOG10_2).ceil() as usize).max(Value::FLOAT_DIGITS);
        let samples = match wanted {
            Wanted::Verdict => Samples::default(),
            Wanted::Everything => {
                samples(run, &self.states, &self.input.curve, self.input.last.as_deref(), budget)?
            }
        };
        // The simulation has errors of its own, which are smaller.
        let floor = self.scale.times(&run.basis.power_of_two(-(bits as f64)));
        let residual = 2.0 * approximate(&largest(self.miss.iter().chain([&floor])));
        Ok(Motion { samples, energy, residual: residual.min(f64::MAX), digits })
    }
}
