//! From a growing multiplier to a short direction that separates.

use super::dual::factored;
use super::separation::Separator;
use crate::Budget;
use crate::algebra::field::{Real, dot, subtract_multiple};
use crate::algebra::{Integer, Rational, legendre};
use crate::continuous::series::{entry_series, in_proportion, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::{DIRECTION_DIGITS, TILT_SAMPLES, TILT_STEPS, TILTS};

impl<T: Real> Separator<'_, T> {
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
