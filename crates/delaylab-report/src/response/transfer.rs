//! The transfer matrix, in lowest terms.

use delaylab::algebra::Matrix;
use delaylab_problem::{Checked, Model};

use crate::effort::{Effort, share};
use crate::report::{Fraction, Report, Summary};

/// The most coefficients that are listed, without and with the full report.
const USUAL_COEFFICIENTS: usize = 8000;
const FULL_COEFFICIENTS: usize = 300_000;

pub(super) fn matrix(checked: &Checked, report: &mut Report, effort: &Effort) {
    fn listed<T>(matrix: &Matrix<T>, convert: fn(&T) -> Fraction) -> Vec<Vec<Fraction>> {
        (0..matrix.rows()).map(|i| matrix.row(i).iter().map(convert).collect()).collect()
    }
    let (most, share) = if effort.full {
        (FULL_COEFFICIENTS, share::LISTING_IN_FULL)
    } else {
        (USUAL_COEFFICIENTS, share::TRANSFER_MATRIX)
    };
    let Summary { states, inputs, outputs, state_delays, input_delays, .. } = report.model;
    let fits = |terms: usize| (2 * inputs * outputs).saturating_mul(terms) <= most;
    let found = match &checked.model {
        Model::Transfer(t) => Some(listed(t, |entry| entry.into())),
        Model::ContinuousTransfer(t) => Some(vec![vec![t.into()]]),
        Model::ContinuousTransferMatrix(t) => Some(listed(t.entries(), |entry| entry.into())),
        Model::Discrete(system) if system.order().is_none() && !system.is_time_varying() => {
            let matrices =
                fits(states * (state_delays + 1) + input_delays + 1).then(|| system.constant());
            let found = matrices
                .flatten()
                .and_then(|m| effort.within(share, |budget| m.transfer_matrix(budget)).ok());
            found.map(|t| listed(&t, |entry| entry.into()))
        }
        Model::Continuous(system) => {
            let terms = (states + 1) * (states * state_delays / 2 + input_delays + 1);
            let found = fits(terms)
                .then(|| effort.within(share, |budget| system.transfer_matrix(budget)).ok());
            found.flatten().map(|t| listed(&t, |entry| entry.into()))
        }
        Model::Discrete(_) | Model::Interval(_) | Model::Impulse(_) | _ => return,
    };
    match found {
        Some(found) => report.transfer = found,
        None => report.leave_out(effort, ["transfer".to_owned()]),
    }
}
