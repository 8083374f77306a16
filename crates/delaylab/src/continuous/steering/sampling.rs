//! A motion as rows of floats, dense where its steps are short.

use super::kernel::Run;
use super::outcome::Samples;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Rational, legendre, to_f64};
use crate::continuous::curve::{Curve, Piece};
use crate::continuous::rounding::approximate;
use crate::continuous::signals::Stop;
use crate::continuous::sparse::Sparse;
use crate::settings::continuous_steering::{
    EVEN_SAMPLES, MOST_SAMPLED_NUMBERS, MOST_SAMPLES, SAMPLES_PER_STEP,
};

/// Limits of an input that differ by less than this part of its size are no jump.
const JUMP: f64 = 1e-6;
/// A value below this part of its polynomial's size is rounding noise.
const NOISE: f64 = 16.0 * f64::EPSILON;

/// One piece in floats, between two times within it.
struct Stretch {
    /// For each entry, its series and the size of its noise.
    entries: Vec<(Vec<f64>, f64)>,
    thetas: [f64; 2],
}

impl Stretch {
    fn new<T: Real>(piece: &Piece<T>, series: &[T], width: usize, ends: [&Rational; 2]) -> Self {
        let entry = |i: usize| {
            let mut floats: Vec<f64> =
                series.iter().skip(i).step_by(width).map(approximate).collect();
            let noise = NOISE * legendre::size(&floats);
            let last = floats.iter().rposition(|it| !it.is_finite() || it.abs() > noise / 64.0);
            floats.truncate(last.map_or(0, |k| k + 1));
            (floats, noise)
        };
        Self {
            entries: (0..width).map(entry).collect(),
            thetas: ends.map(|time| to_f64(&piece.position(time))),
        }
    }

    fn at(&self, part: f64) -> Vec<f64> {
        let theta = self.thetas[0] + part * (self.thetas[1] - self.thetas[0]);
        let value = |(series, noise): &(Vec<f64>, f64)| match legendre::value(series, theta) {
            value if value.abs() < *noise => 0.0,
            value => value,
        };
        self.entries.iter().map(value).collect()
    }
}

/// The rows so far. `outputs` holds C x until they are finished.
struct Sampler {
    samples: Samples,
    /// The largest modulus of each input so far.
    peaks: Vec<f64>,
}

impl Sampler {
    fn push(&mut self, time: f64, [input, state, output]: [Vec<f64>; 3]) {
        self.peaks.iter_mut().zip(&input).for_each(|(peak, value)| *peak = peak.max(value.abs()));
        self.samples.times.push(time);
        self.samples.inputs.push(input);
        self.samples.states.push(state);
        self.samples.outputs.push(output);
    }

    /// Repeats the last row with another input, unless that is the same.
    fn jump_to(&mut self, input: Vec<f64>) {
        let Samples { times, inputs, states, outputs } = &self.samples;
        let Some(last) = times.len().checked_sub(1) else { return };
        let mut limits = inputs[last].iter().zip(&input).zip(&self.peaks);
        if limits.any(|((left, right), peak)| (left - right).abs() > JUMP * peak) {
            self.push(times[last], [input, states[last].clone(), outputs[last].clone()]);
        }
    }
}

pub(super) fn samples<T: Real>(
    run: &Run<T>,
    states: &Curve<T>,
    inputs: &Curve<T>,
    last_input: Option<&[T]>,
    budget: &Budget,
) -> Result<Samples, Stop> {
    let (model, rounding, horizon) = (run.task.model()?, &run.basis.rounding, &run.task.horizon);
    let (n, m, p) = (model.states, model.inputs, model.outputs);
    let mut cuts: Vec<&Rational> =
        states.pieces.iter().chain(&inputs.pieces).map(|piece| &piece.to).collect();
    cuts.sort();
    cuts.dedup();
    let most = (MOST_SAMPLED_NUMBERS / (n + m + p)).min(MOST_SAMPLES);
    let (even, per_step) =
        (EVEN_SAMPLES.min(most) as f64, (most / cuts.len().max(1)).min(SAMPLES_PER_STEP));
    let c = model.c.map(|entry| rounding.fraction(entry));
    let mut sampler = Sampler { samples: Samples::default(), peaks: vec![0.0; m] };
    let (zero, end) = (Rational::ZERO, to_f64(horizon));
    let mut previous_input = None;
    for (at, (from, &to)) in [&zero].into_iter().chain(cuts.iter().copied()).zip(&cuts).enumerate()
    {
        let [start, stop] = [from, to].map(to_f64);
        // Of too many steps, only evenly spread ones are sampled.
        let is_listed = per_step > 0
            || at == 0
            || to == horizon
            || (stop / end * most as f64).floor() > (start / end * most as f64).floor();
        let Some((state, input)) =
            states.after(from).0.zip(inputs.after(from).0).filter(|_| is_listed)
        else {
            continue;
        };
        let count = (((stop - start) / end * even * (1.0 - JUMP)).ceil() as usize)
            .clamp(per_step.max(1), most);
        rounding.spend(state.series.len() / n * c.0.len(), 30, budget)?;
        budget.spend((count * (n + m + p) * (4 * run.basis.degree + 20)) as f64)?;
        let mut outputs = vec![T::zero(); state.series.len() / n * p];
        outputs
            .chunks_mut(p)
            .zip(state.series.chunks(n))
            .for_each(|(sum, term)| c.add_product(sum, term));
        let stretches =
            [(input, &input.series, m), (state, &state.series, n), (state, &outputs, p)]
                .map(|(piece, series, width)| Stretch::new(piece, series, width, [from, to]));
        let row = |part: f64| stretches.each_ref().map(|stretch| stretch.at(part));
        let is_new_piece = previous_input.replace(&input.from) != Some(&input.from);
        if at == 0 {
            sampler.push(0.0, row(0.0));
        } else if is_new_piece && sampler.samples.times.last() == Some(&start) {
            sampler.jump_to(stretches[0].at(0.0));
        }
        for i in 1..=count {
            let part = i as f64 / count as f64;
            sampler.push(if i == count { stop } else { start + part * (stop - start) }, row(part));
        }
    }
    if let Some(input) = last_input {
        sampler.jump_to(input.iter().map(approximate).collect());
    }
    Ok(finished(sampler.samples, run, &model.d.map(to_f64)))
}

/// Takes the rounding beyond the bounds off the inputs, and adds D u to the outputs.
fn finished<T>(mut samples: Samples, run: &Run<T>, d: &Sparse<f64>) -> Samples {
    let bounds = |i: usize| {
        let own = run.task.bounds.of_input(i);
        [own.min().map_or(f64::NEG_INFINITY, to_f64), own.max().map_or(f64::INFINITY, to_f64)]
    };
    let bounds: Vec<_> = (0..run.task.weight.rows()).map(bounds).collect();
    for (input, output) in samples.inputs.iter_mut().zip(&mut samples.outputs) {
        for (value, [min, max]) in
            input.iter_mut().zip(&bounds).filter(|(value, _)| !value.is_nan())
        {
            *value = value.max(*min).min(*max);
        }
        d.add_product(output, input);
    }
    let Samples { times, inputs, states, outputs } = &samples;
    let is_finite =
        inputs.iter().chain(states).chain(outputs).flatten().chain(times).all(|it| it.is_finite());
    if is_finite { samples } else { Samples::default() }
}
