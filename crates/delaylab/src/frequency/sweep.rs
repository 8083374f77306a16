//! Follows the responses to one input from the lowest frequency to the highest.

use std::f64::consts::{FRAC_PI_2, LN_10, PI, TAU};

use super::evaluation::{Boundary, Evaluated, Factor};
use super::plant::FrequencyModel;
use crate::algebra::{Bivariate, Polar};
use crate::settings::frequency::{
    DRAWN_DELAY_ANGLE, LARGEST_CHANGE, MOST_SAMPLES, SAMPLES_PER_DECADE, SHORTEST_STEP,
};
use crate::{Budget, OutOfBudget};

/// Samples within this part of a jump's frequency are not listed, as the gain runs off there.
const CLEARANCE: f64 = 1e-3;

/// The responses of all outputs to one input.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// Rising, in radians per unit of time or per step.
    pub frequencies: Vec<f64>,
    /// `None` for an output that the input does not move.
    pub curves: Vec<Option<Curve>>,
    /// Whether it stops short of the highest frequency, where a ripple needs too many samples.
    pub ends_early: bool,
}

/// One entry of T at each frequency.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// 20 log₁₀ |T|
    pub gain: Vec<f64>,
    /// In degrees, without jumps of 360°. For T ≈ K (iω)^k at low frequencies it starts near 90k°, less 180° if K < 0.
    pub phase: Vec<f64>,
    /// The frequencies of zeros and poles on the boundary, or too near it to tell. The phase jumps there as if
    /// they lay just on its stable side.
    pub jumps: Vec<f64>,
}

/// Every factor at one frequency.
#[derive(Clone)]
struct Sample {
    frequency: f64,
    values: Vec<Evaluated>,
}

/// The distinct numerators and denominators of a column of T, and for each output which two are its own.
struct Column {
    boundary: Boundary,
    factors: Vec<Factor>,
    outputs: Vec<Option<[usize; 2]>>,
}

impl FrequencyModel {
    /// The responses to one input, counted from 0.
    pub fn sweep(&self, input: usize, budget: &Budget) -> Result<Sweep, OutOfBudget> {
        let column = Column::new(self, input);
        let band = self.band(&column.factors, budget)?;
        let trace = column.follow(band, budget)?;
        let is_clear = |sample: &&Sample| {
            let is_near = |jump: &Jump| (sample.frequency / jump.frequency - 1.0).abs() < CLEARANCE;
            !trace.jumps.iter().any(is_near)
        };
        let listed: Vec<&Sample> = trace.samples.iter().filter(is_clear).collect();
        let curve = |factors: &Option<[usize; 2]>| {
            Some(curve(&listed, &trace.jumps, (*factors)?, self.boundary))
        };
        Ok(Sweep {
            frequencies: listed.iter().map(|sample| sample.frequency).collect(),
            curves: column.outputs.iter().map(curve).collect(),
            ends_early: trace.samples.last().is_some_and(|last| last.frequency < band[1]),
        })
    }
}

/// A root of some factors on the boundary.
struct Jump {
    frequency: f64,
    /// Its multiplicity in each factor.
    orders: Vec<f64>,
}

/// Samples whose logarithms are continuous in ω.
#[derive(Default)]
struct Trace {
    samples: Vec<Sample>,
    jumps: Vec<Jump>,
}

impl Column {
    fn new(model: &FrequencyModel, input: usize) -> Self {
        let mut distinct: Vec<&Bivariate> = Vec::new();
        let mut index = |part| {
            distinct.iter().position(|known| *known == part).unwrap_or_else(|| {
                distinct.push(part);
                distinct.len() - 1
            })
        };
        let entries = model.entries.column(input);
        let outputs = entries
            .map(|parts| (!parts[0].is_zero()).then(|| parts.each_ref().map(&mut index)))
            .collect();
        Self {
            boundary: model.boundary,
            factors: distinct.into_iter().map(Factor::new).collect(),
            outputs,
        }
    }

    /// The sample at a frequency, or a hair above if that is a root.
    fn sample(&self, frequency: f64, budget: &Budget) -> Result<Sample, OutOfBudget> {
        for frequency in [frequency, frequency * (1.0 + SHORTEST_STEP / 1000.0)] {
            let point = self.boundary.at(frequency);
            let values = self.factors.iter().map(|factor| factor.at(&point, budget));
            if let Some(values) = values.collect::<Result<_, _>>()? {
                return Ok(Sample { frequency: point.frequency, values });
            }
        }
        Err(OutOfBudget)
    }

    fn follow(&self, [low, high]: [f64; 2], budget: &Budget) -> Result<Trace, OutOfBudget> {
        let steps = (SAMPLES_PER_DECADE * libm::log10(high / low)).round() as u32;
        let mut trace = Trace::default();
        let mut last = self.sample(low, budget)?;
        trace.samples.push(last.clone());
        for step in 1..=steps {
            let part = f64::from(step) / f64::from(steps);
            let frequency = if step == steps { high } else { low * libm::pow(high / low, part) };
            let mut pending = vec![self.sample(frequency, budget)?];
            while let Some(mut next) = pending.pop() {
                let is_short = next.frequency - last.frequency < SHORTEST_STEP * last.frequency;
                if !is_short && !self.is_resolved(&last, &next) {
                    let middle = self.sample(last.frequency.midpoint(next.frequency), budget)?;
                    pending.extend([next, middle]);
                    continue;
                }
                let orders = if is_short { root_orders(&last, &next) } else { Vec::new() };
                self.unwrap(&last, &mut next, &orders);
                if is_short {
                    trace.add_jump(last.frequency, orders);
                }
                trace.samples.push(next.clone());
                if trace.samples.len() >= MOST_SAMPLES {
                    return Ok(trace);
                }
                last = next;
            }
        }
        Ok(trace)
    }

    /// Whether no factor can do anything unseen between two samples, and a line between them looks smooth.
    fn is_resolved(&self, from: &Sample, to: &Sample) -> bool {
        let step = to.frequency - from.frequency;
        let delay = self.boundary.delay();
        self.factors.iter().zip(from.values.iter().zip(&to.values)).all(|(factor, (a, b))| {
            let ripples = a.ripples || b.ripples || a.lag != b.lag;
            let ripple_angle = if ripples { step * delay * factor.lag_span() as f64 } else { 0.0 };
            // A pure delay is unwrapped at any step, but its first turns should be round.
            let dead_time = delay * a.lag as f64;
            let drawn =
                if dead_time * from.frequency < DRAWN_DELAY_ANGLE { dead_time } else { 0.0 };
            let fastest = a.rate.modulus().max(b.rate.modulus()).max(drawn);
            ripple_angle <= 1.0 && fastest * step <= LARGEST_CHANGE
        })
    }

    /// Moves each argument of `to` by whole turns to where its delay and its roots in between lead.
    fn unwrap(&self, from: &Sample, to: &mut Sample, orders: &[f64]) {
        let delay_angle = (to.frequency - from.frequency) * self.boundary.delay();
        for (index, (before, after)) in from.values.iter().zip(&mut to.values).enumerate() {
            let by_roots = PI * orders.get(index).unwrap_or(&0.0);
            let by_delay = if before.lag == 0 { 0.0 } else { delay_angle * before.lag as f64 };
            let expected = before.log.im - by_delay + by_roots;
            after.log.im += TAU * ((expected - after.log.im) / TAU).round();
        }
    }
}

impl Trace {
    /// The short steps around one root make one jump.
    fn add_jump(&mut self, frequency: f64, orders: Vec<f64>) {
        match self.jumps.last_mut() {
            Some(last) if frequency < last.frequency * (1.0 + 1000.0 * SHORTEST_STEP) => {
                if orders.iter().any(|order| *order > 0.0) {
                    last.frequency = frequency;
                }
                last.orders.iter_mut().zip(orders).for_each(|(sum, order)| *sum += order);
            }
            Some(_) | None => self.jumps.push(Jump { frequency, orders }),
        }
    }
}

/// How many roots each factor has between two close samples: near a root of order k at ω₀ the rate is k/(ω − ω₀).
fn root_orders(from: &Sample, to: &Sample) -> Vec<f64> {
    let order = |(before, after): (&Evaluated, &Evaluated)| {
        let (falling, rising) = (-before.rate.re, after.rate.re);
        let order = (to.frequency - from.frequency) / (falling.recip() + rising.recip());
        if falling > 0.0 && rising > 0.0 { order.round() } else { 0.0 }
    };
    from.values.iter().zip(&to.values).map(order).collect()
}

fn curve(
    samples: &[&Sample],
    jumps: &[Jump],
    [top, bottom]: [usize; 2],
    boundary: Boundary,
) -> Curve {
    let log = |sample: &Sample| sample.values[top].log - sample.values[bottom].log;
    let turns = samples.first().map_or(0.0, |first| {
        let [above, below] = [top, bottom].map(|factor| first.values[factor]);
        let slope = (above.rate - below.rate).re * first.frequency;
        let by_delay = (above.lag as f64 - below.lag as f64) * first.frequency * boundary.delay();
        // Midway between the starts for K > 0 and for K < 0.
        let expected = FRAC_PI_2 * (slope - 1.0) - by_delay;
        ((expected - log(first).im) / TAU).round()
    });
    let own = jumps.iter().filter(|jump| jump.orders[top] != jump.orders[bottom]);
    Curve {
        gain: samples.iter().map(|sample| 20.0 / LN_10 * log(sample).re).collect(),
        phase: samples.iter().map(|sample| log(sample).im.to_degrees() + 360.0 * turns).collect(),
        jumps: own.map(|jump| jump.frequency).collect(),
    }
}
