//! The values of the subject at which the problem is not refused.

use std::cmp::Ordering;

use delaylab::algebra::{Quotient, Rational, RealRoot};
use delaylab::ranges::{Extension, Parametric};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::dependence::{Notes, Rule};

use super::formulas::Formulas;
use crate::model::keys::Kind;

pub(super) struct Domain {
    notes: Notes,
    /// The entries of T, which must stay proper.
    transfers: Vec<Quotient>,
}

impl Domain {
    /// From every entry that moves, at every instant that the check looks at.
    pub fn new(formulas: &mut Formulas, budget: &Budget) -> Result<Self, OutOfBudget> {
        let (typed, mut transfers) = (formulas.typed, Vec::new());
        let first = formulas.first_instant();
        let listed = if formulas.model.kind() == Kind::Impulse { first } else { 0 };
        let instants = (formulas.model.steps.unwrap_or(1) as i64 - listed).max(1);
        for cell in typed.cells("") {
            if !formulas.dependence.occurs_in(cell.entry) {
                continue;
            }
            if cell.key == "system.T" {
                let found = formulas.dependence.without_dead_time(cell.entry, budget)?;
                formulas.dependence.notes.has_unknown_restrictions |= found.is_none();
                transfers.extend(found.map(|(rest, _)| rest));
                continue;
            }
            let varies =
                formulas.dependence.varies_in_time(cell.entry) && cell.listed_time().is_none();
            for k in first..first + if varies { instants } else { 1 } {
                formulas.cell(&cell, k, budget)?;
            }
        }
        for entry in [&typed.order, &typed.delay, &typed.time] {
            if formulas.moves_entry(entry) {
                let value = formulas.scalar(entry, 1, budget)?;
                formulas.dependence.restrict(value, Rule::Positive);
            }
        }
        if formulas.moves_entry(&typed.order) {
            let two = Parametric::from(Rational::from(2));
            let room =
                formulas.scalar(&typed.order, 1, budget)?.map(|order| two.minus(&order, budget));
            formulas.dependence.restrict(room.transpose()?, Rule::Positive);
        }
        for (lower, upper) in typed.cells("lower").zip(typed.cells("upper")) {
            if [&lower, &upper].iter().any(|cell| formulas.dependence.occurs_in(cell.entry)) {
                let bounds =
                    formulas.cell(&lower, 0, budget)?.zip(formulas.cell(&upper, 0, budget)?);
                let width = bounds.map(|(lower, upper)| upper.minus(&lower, budget)).transpose()?;
                formulas.dependence.restrict(width, Rule::NonNegative);
            }
        }
        let mut notes = std::mem::take(&mut formulas.dependence.notes);
        notes.has_unknown_restrictions |= formulas.moves_entry(&typed.start);
        let leading = transfers.iter().flat_map(|t| t.denominator().coefficients().last());
        notes.landmarks.extend(leading.cloned().map(Parametric::from));
        Ok(Self { notes, transfers })
    }

    /// Whether the problem is refused nowhere but where [`Domain::allows`] says so.
    pub fn is_known(&self) -> bool {
        !self.notes.has_unknown_restrictions
    }

    /// Whether its borders rest on rounded numbers.
    pub fn is_rounded(&self) -> bool {
        self.notes.is_rounded && self.borders().any(|border| border.constant().is_none())
    }

    /// The functions between whose zeros and poles nothing about it changes.
    pub fn borders(&self) -> impl Iterator<Item = &Parametric> {
        self.notes.restrictions.iter().map(|(value, _)| value).chain(&self.notes.landmarks)
    }

    pub fn allows(&self, root: &mut RealRoot, budget: &Budget) -> Result<bool, OutOfBudget> {
        for (value, rule) in &self.notes.restrictions {
            let keeps = match rule {
                Rule::NonZero => Ordering::is_ne,
                Rule::NonNegative => Ordering::is_ge,
                Rule::Positive => Ordering::is_gt,
            };
            if !value.sign_at(root, budget)?.is_some_and(keeps) {
                return Ok(false);
            }
        }
        let mut field = Extension { root, budget };
        self.transfers.iter().try_fold(true, |all, t| Ok(all && field.is_proper(t)?))
    }
}
