//! Growth of a system without a negative entry, whose steps may be singular.
//!
//! Nothing cancels, so the signs alone tell which states the motion from a positive history keeps positive. Late
//! entries are nearly those of the limit at least. So if the limit grows exponentially from those states, so does that motion.

use std::collections::BTreeSet;

use super::coefficients::Coefficients;
use super::finding::{Argument, Monodromy, VaryingFinding};
use super::subspace::Subspace;
use crate::Budget;
use crate::algebra::Matrix;
use crate::behaviour::Behaviour;
use crate::formula::common_period;
use crate::settings::varying::MOST_EARLY_STEPS;

/// The verdict no, if that argument gives it.
pub(super) fn growth(
    coefficients: &Coefficients,
    limit: &Monodromy,
    budget: &Budget,
) -> Option<VaryingFinding> {
    let forms: Vec<_> =
        coefficients.varying.iter().map(|entry| entry.form.clone()).collect::<Option<_>>()?;
    let mut settled = limit.from;
    for form in &forms {
        form.first_negative(budget).ok()?.is_none().then_some(())?;
        settled = settled.max(form.last_sign_change(budget).ok()?.try_into().ok()?);
    }
    // The limit's period divides this one, with which the signs repeat from `settled` on.
    let period = common_period(&forms).ok()? as i64;
    let (mut positive, mut seen) = (vec![true; coefficients.stacked_size()], BTreeSet::new());
    for k in coefficients.start..coefficients.start + MOST_EARLY_STEPS {
        if k >= settled && (k - limit.from) % period == 0 && !seen.insert(positive.clone()) {
            let coordinates = (0..positive.len()).filter(|&i| positive[i]);
            let recurring = Subspace::of_coordinates(positive.len(), coordinates, budget).ok()?;
            let (_, behaviour) = recurring.stability_under(&limit.product, budget).ok()?;
            return (behaviour == Some(Behaviour::Grows))
                .then(|| VaryingFinding::decided(false, behaviour, Argument::PositiveSteps));
        }
        let a = coefficients.at(k, budget).ok().filter(|a| a.iter().all(Matrix::is_nonnegative))?;
        positive = next_signs(&a, &positive);
    }
    None
}

/// Which entries of the stacked state are positive after one step.
fn next_signs(a: &[Matrix], positive: &[bool]) -> Vec<bool> {
    let n = a[0].rows();
    let is_fed = |row| {
        let entries = a.iter().flat_map(|matrix| matrix.row(row));
        entries.zip(positive).any(|(entry, &is_positive)| is_positive && !entry.is_zero())
    };
    (0..n).map(is_fed).chain(positive[..positive.len() - n].iter().copied()).collect()
}
