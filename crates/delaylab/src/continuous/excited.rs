//! Histories and inputs as drives of the Galerkin method, and the responses to them.

use super::curve::{Curve, Drive, Piece};
use super::galerkin::{Galerkin, Motion};
use super::integrator::{Integrator, Observer};
use super::model::Excitation;
use super::signals::Stop;
use super::sparse::Sparse;
use crate::Budget;
use crate::algebra::Rational;
use crate::algebra::field::Real;
use std::rc::Rc;

impl<T: Real> Galerkin<'_, T> {
    /// The start of the motion that an excitation causes.
    pub(super) fn excited(
        &self,
        excitation: &Excitation,
        budget: &Budget,
    ) -> Result<Motion<T>, Stop> {
        let (rounding, n) = (&self.basis.rounding, self.model.states);
        rounding.spend_on_conversions(n * (excitation.forcing.len() + 1), budget)?;
        let multiple = |j: usize| &self.model.delay * Rational::from(j);
        let level = |(j, forcing): (usize, &Vec<Rational>)| {
            let is_last = j + 1 == excitation.forcing.len();
            let to = if is_last { multiple(j) + &self.horizon } else { multiple(j + 1) };
            Piece { from: multiple(j), to, series: rounding.vector(forcing) }
        };
        let levels =
            Curve { width: n, pieces: excitation.forcing.iter().enumerate().map(level).collect() };
        let identity = Sparse((0..n).map(|i| (i, i, rounding.float(1.0))).collect());
        let mut drives =
            vec![Drive { gain: identity, lag: Rational::ZERO, curve: Rc::new(levels) }];
        for varying in &excitation.varying {
            let piece = |([from, to], series): &([Rational; 2], Vec<f64>)| {
                let series = series.iter().map(|&it| rounding.float(it)).collect();
                Piece { from: from.clone(), to: to.clone(), series }
            };
            let pieces = &varying.profile.pieces;
            rounding.spend_on_conversions(pieces.iter().map(|it| it.1.len() + 1).sum(), budget)?;
            let curve = Rc::new(Curve { width: 1, pieces: pieces.iter().map(piece).collect() });
            drives.extend(self.drives(&varying.gains, &curve));
        }
        let mut motion = self.at_rest(1);
        (motion.state, motion.drives) = (rounding.vector(&excitation.start), drives);
        Ok(motion)
    }

    /// Σ_j `gains[j]` × `curve`(t − jτ)
    pub(super) fn drives(&self, gains: &[Sparse<Rational>], curve: &Rc<Curve<T>>) -> Vec<Drive<T>> {
        let drive = |(j, gain): (usize, &Sparse<Rational>)| Drive {
            gain: self.basis.rounding.matrix(gain),
            lag: &self.model.delay * Rational::from(j),
            curve: Rc::clone(curve),
        };
        gains.iter().enumerate().filter(|(_, gain)| !gain.0.is_empty()).map(drive).collect()
    }
}

/// The responses to several excitations, each on steps of its own.
pub(super) struct Excited<'a, T> {
    galerkin: Galerkin<'a, T>,
    motions: Vec<Motion<T>>,
}

impl<'a, T: Real> Excited<'a, T> {
    pub(super) fn new(
        galerkin: Galerkin<'a, T>,
        excitations: &[Excitation],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let motions =
            excitations.iter().map(|it| galerkin.excited(it, budget)).collect::<Result<_, _>>()?;
        Ok(Self { galerkin, motions })
    }
}

impl<T: Real> Integrator<T> for Excited<'_, T> {
    fn advance(
        &mut self,
        time: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop> {
        let mut states = Vec::new();
        for (excitation, motion) in self.motions.iter_mut().enumerate() {
            while motion.time < *time {
                observe(excitation, &motion.state)?;
                self.galerkin.try_step(motion, budget)?;
            }
            let (basis, piece) =
                (&self.galerkin.basis, motion.curve.pieces.last().ok_or(Stop::Unconfirmed)?);
            basis.rounding.spend(piece.series.len() + 3 * basis.degree, 15, budget)?;
            let theta = basis.rounding.fraction(&piece.position(time));
            states.push(basis.value(&piece.series, motion.curve.width, &theta));
        }
        Ok(states)
    }
}
