//! Two computations of the same responses, compared sample by sample and each series on its own scale.

use super::integrator::Integrator;
use super::model::LARGEST;
use super::rounding::{Readout, Rounding, approximate, is_finite};
use super::signals::Stop;
use crate::Budget;
use crate::algebra::Rational;
use crate::algebra::field::Real;
use crate::settings::continuous::{ERROR_MARGIN, LARGEST_ERROR, SMALLEST_ERROR, SMALLEST_SCALE};

/// One computation. Its series are the states and then the outputs, of one response after another.
pub(super) struct Run<'a, T> {
    pub integrator: Box<dyn Integrator<T> + 'a>,
    pub readout: Readout<T>,
    pub rounding: Rounding<T>,
}

impl<T: Real> Run<'_, T> {
    /// All series at the next time. `peaks` takes their largest moduli on the way there.
    fn sample(
        &mut self,
        time: &Rational,
        peaks: &mut [f64],
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let series = |excitation: usize, state: &[T]| -> Result<_, Stop> {
            self.rounding.spend(self.readout.size() + 2 * state.len(), 2, budget)?;
            Ok(self.readout.series(excitation, state))
        };
        let mut all = Vec::with_capacity(peaks.len());
        let mut observe = |excitation: usize, state: &[T]| {
            let values = series(excitation, state)?;
            for (peak, value) in peaks[excitation * values.len()..].iter_mut().zip(&values) {
                *peak = peak.max(approximate(value).abs());
            }
            Ok(())
        };
        for (excitation, state) in
            self.integrator.advance(time, &mut observe, budget)?.iter().enumerate()
        {
            all.extend(series(excitation, state)?);
        }
        Ok(all)
    }
}

/// What is known of the series without integrating.
pub(super) struct Known {
    pub initial: Vec<f64>,
    /// Whether a series is, by all signs, zero for ever.
    pub is_zero: Vec<bool>,
    pub is_state: Vec<bool>,
}

/// The estimated error of the samples up to some time.
#[derive(Clone, Copy)]
pub(super) struct Error {
    /// Relative to the largest modulus of each series, also between the samples.
    pub of_peaks: f64,
    /// Relative to its largest sample, which is far smaller if a transient falls between two samples.
    pub of_samples: f64,
}

/// The samples that both computations agree on.
pub(super) struct Listing {
    /// All series, for each time from 0.
    pub rows: Vec<Vec<f64>>,
    pub error: Error,
    pub stop: Option<Stop>,
    /// Whether it reaches the horizon, or a value that both find too large.
    pub is_complete: bool,
}

impl Listing {
    /// The initial values alone.
    pub(super) fn initial(known: &Known, stop: Option<Stop>) -> Self {
        let error = Error { of_peaks: SMALLEST_ERROR, of_samples: SMALLEST_ERROR };
        Self { rows: vec![known.initial.clone()], error, stop, is_complete: stop.is_none() }
    }

    /// Longer, or as long and more accurate. Between equals, running out of budget tells least about the cause.
    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        let merit = |listing: &Self| {
            (listing.rows.len(), -listing.error.of_peaks, listing.stop != Some(Stop::OutOfBudget))
        };
        merit(self) >= merit(other)
    }

    /// Samples both runs at the times after 0, and keeps the longest beginning whose error is acceptable.
    pub(super) fn compare<T: Real>(
        mut runs: [Run<T>; 2],
        times: &[Rational],
        known: &Known,
        budget: &Budget,
    ) -> Self {
        let (mut listing, mut tally) = (Self::initial(known, None), Tally::new(known));
        let mut confirmed = 1;
        for time in times {
            let [listed, check] = &mut runs;
            let values = listed.sample(time, &mut tally.peaks[0], budget).and_then(|values| {
                budget.spend(20.0 * values.len() as f64)?;
                Ok((values, check.sample(time, &mut tally.peaks[1], budget)?))
            });
            let stop = match &values {
                Ok((listed, check)) => overflow(listed, check, known),
                // Noise can overflow too, so this proves nothing about the true values.
                Err(Stop::Overflow) if T::CAN_UNDERFLOW => Some(Stop::Unconfirmed),
                Err(stop) => Some(*stop),
            };
            let (Ok((listed, check)), None) = (&values, stop) else {
                listing.stop = stop;
                listing.is_complete = values.is_ok() && stop == Some(Stop::Overflow);
                break;
            };
            listing.rows.push(tally.add(listed, check));
            let error = tally.error();
            if error.of_peaks <= LARGEST_ERROR {
                (confirmed, listing.error) = (listing.rows.len(), error);
            }
        }
        if confirmed < listing.rows.len() {
            listing.rows.truncate(confirmed);
            (listing.stop, listing.is_complete) = (Some(Stop::Unconfirmed), false);
        }
        listing
    }
}

/// The stop at a sample with a state that is too large, which is an overflow only if both runs agree on it.
fn overflow<T: Real>(listed: &[T], check: &[T], known: &Known) -> Option<Stop> {
    let mut stop = None;
    for ((x, y), &is_state) in listed.iter().zip(check).zip(&known.is_state) {
        let limit = if is_state { LARGEST } else { f64::MAX };
        if approximate(x).abs() < limit && approximate(y).is_finite() {
            continue;
        }
        if is_finite(x) && is_finite(y) && x.minus(y).log2() < x.log2() + libm::log2(LARGEST_ERROR)
        {
            return Some(Stop::Overflow);
        }
        stop = Some(Stop::Unconfirmed);
    }
    stop
}

/// The sizes of the series and of their differences, so far.
struct Tally<'a> {
    known: &'a Known,
    largest_samples: Vec<f64>,
    largest_gaps: Vec<f64>,
    /// Between the samples, in each run.
    peaks: [Vec<f64>; 2],
}

impl<'a> Tally<'a> {
    fn new(known: &'a Known) -> Self {
        let zeros = vec![0.0; known.initial.len()];
        Self {
            known,
            largest_samples: known.initial.iter().map(|x| x.abs()).collect(),
            largest_gaps: zeros.clone(),
            peaks: [zeros.clone(), zeros],
        }
    }

    /// The row to list. A value that is smaller than its own uncertainty is listed as zero, not as noise.
    fn add<T: Real>(&mut self, listed: &[T], check: &[T]) -> Vec<f64> {
        let value = |(i, (x, y)): (usize, (&T, &T))| {
            let (value, gap) = (approximate(x), approximate(&x.minus(y)).abs());
            if self.known.is_zero[i] && gap >= LARGEST_ERROR * value.abs() {
                return 0.0;
            }
            let value = if value.abs() > gap { value } else { 0.0 };
            self.largest_samples[i] = self.largest_samples[i].max(value.abs());
            self.largest_gaps[i] = self.largest_gaps[i].max(gap);
            value
        };
        listed.iter().zip(check).enumerate().map(value).collect()
    }

    fn error(&self) -> Error {
        let mut error = Error { of_peaks: SMALLEST_ERROR, of_samples: SMALLEST_ERROR };
        for (i, gap) in self.largest_gaps.iter().enumerate() {
            let scale = self.largest_samples[i].max(SMALLEST_SCALE);
            // The runs see a peak at different times, but they do not agree within a factor of 2 on noise.
            let (listed, check) = (self.peaks[0][i], self.peaks[1][i]);
            let peak = if listed.max(check) < 2.0 * listed.min(check) { listed } else { 0.0 };
            error.of_samples = error.of_samples.max(ERROR_MARGIN * gap / scale);
            error.of_peaks = error.of_peaks.max(ERROR_MARGIN * gap / scale.max(peak));
        }
        error
    }
}
