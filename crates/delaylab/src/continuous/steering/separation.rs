//! A plane between the target and all that bounded inputs reach.
//!
//! Along a direction v the inputs gain at most h(v) = ∫ max vᵀK u ds, so vᵀr > h(v) shows that the target is out of
//! reach. An input without an upper bound makes that finite only if its entry of vᵀK is never positive, and any
//! excess, however small, would reach the target. So that sign must hold by a margin, or by an exact argument.

use super::dual::{Dual, factored};
use super::kernel::{FreeEnd, Kernel, Part, Run};
use super::law::Law;
use crate::Budget;
use crate::algebra::field::{Real, dot, subtract_multiple};
use crate::algebra::{Integer, Matrix, Rational, legendre};
use crate::continuous::determining::onset;
use crate::continuous::rounding::approximate;
use crate::continuous::series::{entry_series, in_proportion, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::{
    DIRECTION_DIGITS, NOISE_FRACTION, TILT_SAMPLES, TILT_STEPS, TILTS,
};

/// The most that the inputs gain along a direction.
pub(super) struct Support<T> {
    /// h(v), without what an input gains on a side where it has no bound.
    pub value: T,
    /// The sum of the moduli of its terms.
    size: T,
    /// log₂ of the largest mean of vᵀK on such a side, as a part of |v| |K| there.
    pub excess_bits: f64,
}

pub(super) fn support<T: Real>(
    law: &Law<T>,
    kernel: &Kernel<T>,
    direction: &[T],
    budget: &Budget,
) -> Result<Support<T>, Stop> {
    let basis = &law.basis;
    let mut found = Support { value: T::zero(), size: T::zero(), excess_bits: f64::NEG_INFINITY };
    for part in &kernel.parts {
        basis.rounding.spend(4 * part.piece.series.len(), 8 * kernel.inputs, budget)?;
        let switching = kernel.switching_function(part, direction);
        let local_bits = largest(&part.piece.series).log2() + largest(direction).log2();
        for input in 0..kernel.inputs {
            let series = entry_series(&switching, kernel.inputs, input);
            budget.spend((5 * series.len() * series.len()) as f64)?;
            let ends =
                [vec![-1.0], legendre::sign_changes(&in_proportion(&series)), vec![1.0]].concat();
            for range in
                ends.windows(2).map(|ends| [ends[0], ends[1]]).filter(|[from, to]| from < to)
            {
                let mean = basis.mean_within(&series, 1, range, budget)?.remove(0);
                let interval = &law.limits[input];
                let Some(bound) = (if mean.is_positive() { &interval.max } else { &interval.min })
                else {
                    found.excess_bits = found.excess_bits.max(mean.log2() - local_bits);
                    continue;
                };
                let gain =
                    mean.times(bound).times(&part.length).times(&basis.centre_and_radius(range).1);
                (found.value, found.size) =
                    (found.value.plus(&gain), found.size.plus(&gain.magnitude()));
            }
        }
    }
    Ok(found)
}

/// Tests directions in some rows of the end point, at one precision.
pub(super) struct Separator<'a, T> {
    pub run: &'a Run<'a, T>,
    pub dual: &'a Dual<T>,
    pub free_end: &'a FreeEnd<T>,
    pub rows: &'a [usize],
}

impl<T: Real> Separator<'_, T> {
    fn noise(&self) -> T {
        self.run.basis.power_of_two(-NOISE_FRACTION * self.run.basis.rounding.bits as f64)
    }

    /// Σ |v_i| |values_i|, for values of every row.
    fn weighted(&self, direction: &[T], values: &[T]) -> T {
        let terms = direction.iter().zip(self.rows).map(|(v, &i)| v.times(&values[i]).magnitude());
        terms.fold(T::zero(), |sum, term| sum.plus(&term))
    }

    /// vᵀr − h(v), if that is clearly positive.
    fn lead(&self, direction: &[T], budget: &Budget) -> Result<Option<T>, Stop> {
        const DOUBT_MARGIN: f64 = 100.0;
        let support = support(&self.dual.law, &self.dual.kernel, direction, budget)?;
        let lead = dot(direction, &self.dual.gap).minus(&support.value);
        let target = self.weighted(direction, &self.run.target());
        let size =
            support.size.plus(&target).plus(&self.weighted(direction, &self.free_end.scales));
        let doubt = self
            .weighted(direction, &self.free_end.doubt)
            .times(&self.run.basis.rounding.float(DOUBT_MARGIN));
        Ok((lead > size.times(&self.noise()).plus(&doubt)).then_some(lead))
    }

    /// By how much the target lies beyond the plane with this normal, if it does.
    pub(super) fn test(&self, exact: &[Rational], budget: &Budget) -> Result<Option<T>, Stop> {
        let direction: Vec<T> =
            exact.iter().map(|it| self.run.basis.rounding.fraction(it)).collect();
        let Some(lead) = self.lead(&direction, budget)? else { return Ok(None) };
        for (input, is_upper) in self.open_sides() {
            let signed = |entry: &Rational| if is_upper { entry.clone() } else { -entry };
            if !self.is_never_positive(
                &exact.iter().map(signed).collect::<Vec<_>>(),
                input,
                budget,
            )? {
                return Ok(None);
            }
        }
        Ok(Some(lead))
    }

    /// Each input that lacks a bound, and whether that is the upper one.
    fn open_sides(&self) -> impl Iterator<Item = (usize, bool)> {
        (0..self.dual.kernel.inputs).flat_map(|input| {
            let own = self.run.task.bounds.of_input(input);
            let sides = [(own.max(), true), (own.min(), false)].into_iter();
            sides.filter(|(bound, _)| bound.is_none()).map(move |(_, is_upper)| (input, is_upper))
        })
    }

    /// Whether one entry of vᵀK is nowhere positive.
    fn is_never_positive(
        &self,
        exact: &[Rational],
        input: usize,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (task, kernel, basis) = (self.run.task, &self.dual.kernel, &self.run.basis);
        let through = |matrix: &Matrix, column: usize| {
            exact
                .iter()
                .zip(self.rows)
                .fold(Rational::ZERO, |sum, (v, &i)| sum + v * &matrix[(i, column)])
        };
        basis.rounding.spend_on_conversions(exact.len() * (task.readout.columns() + 2), budget)?;
        if task.feedthrough().is_some_and(|d| through(d, input) > Rational::ZERO) {
            return Ok(false);
        }
        let of_state = Matrix::from_fn(1, task.readout.columns(), |_, j| through(&task.readout, j));
        if of_state.entries().iter().all(|it| *it <= Rational::ZERO)
            && task.system.negative_entries().next().is_none()
        {
            return Ok(true);
        }
        let direction: Vec<T> = exact.iter().map(|it| basis.rounding.fraction(it)).collect();
        let gain = self.weighted(&direction, &self.run.gains).times(&self.noise());
        let mut unclear = Vec::new();
        for part in kernel.parts.iter().filter(|part| !part.is_instant) {
            budget.spend((5 * basis.degree * basis.degree) as f64)?;
            basis.rounding.spend(part.piece.series.len() + 3 * basis.degree, 4, budget)?;
            let series =
                entry_series(&kernel.switching_function(part, &direction), kernel.inputs, input);
            let signs = Signs::new(series, gain.times(&part.peaks[input]));
            match legendre::maximum(&signs.series, -1.0) {
                highest if highest > signs.noise => return Ok(false),
                highest if highest < -signs.noise => {}
                _ => unclear.push((part, signs)),
            }
        }
        if unclear.is_empty() {
            Ok(true)
        } else {
            self.begins_negative(&of_state, input, &unclear, budget)
        }
    }

    /// Whether the parts with no clear sign are exactly zero, but for one on which the response begins, downwards.
    fn begins_negative(
        &self,
        of_state: &Matrix,
        input: usize,
        unclear: &[(&Part<T>, Signs<T>)],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        /// The first term must rule from the start until the sign is clear, which is at most this far into the step.
        const REACH: f64 = 1e-2;
        let (task, rounding) = (self.run.task, &self.run.basis.rounding);
        let matrices = task.system.matrices();
        let column = |b: &Matrix| Matrix::from_column(b.column(input).cloned().collect());
        let b: Vec<_> = matrices.b().iter().map(column).collect();
        let Some(onset) = onset((matrices.a(), &b), of_state, task.intervals(), budget)? else {
            return Ok(true);
        };
        let start = task.system.delay() * Rational::from(onset.j);
        let begins = |(part, signs): &(&Part<T>, Signs<T>)| {
            let length = &part.piece.to - &part.piece.from;
            let first = (1..=onset.k)
                .fold(-&onset.coefficient, |term, k| term * &length / Rational::from(k));
            let first = signs.in_proportion(&rounding.fraction(&first));
            let clear_from = (4.0 * signs.noise / first).powf(1.0 / onset.k as f64);
            part.piece.from == start
                && first > 0.0
                && clear_from <= REACH * (first / legendre::size(&signs.series)).min(1.0)
                && legendre::maximum(&signs.series, 2.0 * clear_from - 1.0) < -signs.noise
        };
        Ok(unclear.iter().all(|it| it.0.piece.to <= start || begins(it)))
    }

    /// A short direction near this multiplier that separates, and the lead along it.
    pub(super) fn search(
        &self,
        multiplier: &[T],
        budget: &Budget,
    ) -> Result<Option<(Vec<Rational>, T)>, Stop> {
        let Some(lead) = self.lead(multiplier, budget)? else { return Ok(None) };
        let is_cone = self.open_sides().next().is_some();
        // A direction that must be exactly orthogonal to some responses is found only by rounding.
        let digits = if is_cone { &DIRECTION_DIGITS[..3] } else { &DIRECTION_DIGITS[..] };
        let mut found = self.shortest(multiplier, digits, budget)?;
        for tilt in TILTS.into_iter().filter(|_| is_cone) {
            if found.is_none()
                && let Some(tilted) = self.tilted(multiplier, &lead, tilt, budget)?
            {
                found = self.shortest(&tilted, &DIRECTION_DIGITS, budget)?;
            }
        }
        Ok(found)
    }

    fn shortest(
        &self,
        direction: &[T],
        digits: &[usize],
        budget: &Budget,
    ) -> Result<Option<(Vec<Rational>, T)>, Stop> {
        let size = Some(largest(direction)).filter(T::is_positive).ok_or(Stop::Unconfirmed)?;
        let exact = direction
            .iter()
            .map(|entry| entry.over(&size).to_rational())
            .collect::<Option<Vec<_>>>();
        let exact = exact.ok_or(Stop::Overflow)?;
        for &digits in digits.iter().filter(|&&digits| 3 * digits < self.run.basis.rounding.bits) {
            let unit = Rational::from(Integer::from(10).pow(digits));
            let rounded: Vec<_> =
                exact.iter().map(|it| Rational::from((it * &unit).round()) / &unit).collect();
            if let Some(lead) = self.test(&rounded, budget)? {
                return Ok(Some((rounded, lead)));
            }
        }
        Ok(None)
    }

    /// The direction, turned until it points away from samples of every unbounded response (Motzkin's relaxation).
    /// Angles are those in which the Gramian is a sphere, and the turn is the part `tilt` of the target's own.
    fn tilted(
        &self,
        multiplier: &[T],
        lead: &T,
        tilt: f64,
        budget: &Budget,
    ) -> Result<Option<Vec<T>>, Stop> {
        let (basis, kernel) = (&self.run.basis, &self.dual.kernel);
        let metric = factored(self.dual.metric.clone(), basis, budget)?;
        let reciprocal_root = |square: T| basis.power_of_two(-square.log2() / 2.0);
        let distance = reciprocal_root(dot(&self.dual.gap, &metric.solve(&self.dual.gap)));
        let margin = lead.times(&distance).times(&basis.rounding.float(tilt));
        // Each sample k, with R⁻¹k / kᵀR⁻¹k and the reciprocal of its length.
        let mut samples = Vec::new();
        for (part, (input, is_upper)) in
            kernel.parts.iter().flat_map(|it| self.open_sides().map(move |side| (it, side)))
        {
            let series =
                entry_series(&kernel.switching_function(part, multiplier), kernel.inputs, input);
            let turns = legendre::sign_changes(&legendre::derivative(&in_proportion(&series)));
            let even = (0..=TILT_SAMPLES).map(|i| 2.0 * i as f64 / TILT_SAMPLES as f64 - 1.0);
            for theta in even.chain(turns) {
                basis.rounding.spend(
                    part.piece.series.len() + 3 * basis.degree + kernel.rows.pow(2),
                    12,
                    budget,
                )?;
                let value = basis.value(
                    &part.piece.series,
                    kernel.rows * kernel.inputs,
                    &basis.rounding.float(theta),
                );
                let signed =
                    |entry: &T| if is_upper { entry.clone() } else { T::zero().minus(entry) };
                let sample: Vec<T> =
                    value[input * kernel.rows..][..kernel.rows].iter().map(signed).collect();
                let solved = metric.solve(&sample);
                let square = dot(&sample, &solved);
                let noise = part.peaks[input].times(&largest(&self.run.gains)).times(&self.noise());
                if largest(&sample) > noise && square.is_positive() {
                    let correction: Vec<T> =
                        solved.iter().map(|entry| entry.over(&square)).collect();
                    samples.push((sample, correction, reciprocal_root(square)));
                }
            }
        }
        let (mut direction, half) = (multiplier.to_vec(), margin.times(&basis.rounding.float(0.5)));
        for _ in 0..TILT_STEPS {
            basis.rounding.spend(samples.len() * (kernel.rows + 2), 1, budget)?;
            let excesses =
                samples.iter().map(|it| (dot(&it.0, &direction).times(&it.2).plus(&half), it));
            let worst = excesses.reduce(|a, b| if b.0 > a.0 { b } else { a });
            let Some((excess, (_, correction, scale))) =
                worst.filter(|(excess, _)| excess.is_positive())
            else {
                return Ok(Some(direction));
            };
            subtract_multiple(&mut direction, &excess.plus(&half).over(scale), correction);
        }
        Ok(None)
    }
}

/// A series and its noise as floats, in a unit that keeps both in range.
struct Signs<T> {
    series: Vec<f64>,
    noise: f64,
    unit: T,
}

impl<T: Real> Signs<T> {
    fn new(series: Vec<T>, noise: T) -> Self {
        let mut signs =
            Self { series: Vec::new(), noise: 0.0, unit: largest(series.iter().chain([&noise])) };
        signs.series = series.iter().map(|entry| signs.in_proportion(entry)).collect();
        signs.noise =
            signs.in_proportion(&noise) + 8.0 * f64::EPSILON * legendre::size(&signs.series);
        signs
    }

    fn in_proportion(&self, value: &T) -> f64 {
        if self.unit.is_positive() { approximate(&value.over(&self.unit)) } else { 0.0 }
    }
}
