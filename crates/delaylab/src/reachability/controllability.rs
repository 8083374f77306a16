//! Controllability at N: to zero from any start, and from any start to any target.
//!
//! In a positive system whose inputs all have a lower bound, starts and targets are nonnegative. Otherwise they
//! may have any sign.

use super::{Range, monomial_columns};
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, Rational, Span};
use crate::dynamics::{Adjoint, Exact, Lifted, Plant, Signs};
use crate::steering::Task;
use crate::system::{Bounds, Goal, History};
use crate::{Budget, Halted};

/// What decides a question of controllability.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// Yes: R_N has full rank, and the inputs are free.
    FullRank,
    /// Yes: the history has no effect left at N.
    HistoryFades,
    /// Yes: the allowed inputs can cancel whatever the history does.
    HistoryCancelled,
    /// Yes: the history fades, and every row has a monomial column.
    Monomials,
    /// Yes: the cone of the allowed inputs' effects is the whole space.
    ConeIsSpace,
    /// No: some history has an effect that no allowed input cancels.
    HistoryRemains,
    /// No: the bounds exclude every input whose effect is zero.
    ZeroExcluded,
    /// No: the rank of R_N is not full.
    RankShort,
    /// No: some row has no monomial column.
    MonomialMissing,
    /// No: bounds on both sides leave a bounded set of end points.
    Bounded,
    /// No: in some direction the allowed inputs cannot push the end without limit.
    ConeIsPartial,
}

impl Criterion {
    pub fn holds(self) -> bool {
        use Criterion::*;
        matches!(self, FullRank | HistoryFades | HistoryCancelled | Monomials | ConeIsSpace)
    }
}

/// The two questions of controllability, each decided or halted.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Controllability {
    pub to_zero: Result<Criterion, Halted>,
    pub from_any_start: Result<Criterion, Halted>,
}

/// Controllability of the goal's end at its N, with its bounds. `range` is that of this R_N.
pub fn controllability(
    plant: &Plant,
    goal: &Goal,
    range: &Range,
    is_positive: bool,
    budget: &Budget,
) -> Controllability {
    let question = Question {
        plant,
        goal,
        normals: &range.normals,
        is_positive: is_positive && goal.bounds.min().is_some(),
        budget,
    };
    let to_zero = question.zero();
    Controllability { to_zero, from_any_start: question.any_target(to_zero) }
}

/// The first of those two questions alone.
#[doc(hidden)]
pub fn to_zero(
    plant: &Plant,
    goal: &Goal,
    range: &Range,
    is_positive: bool,
    budget: &Budget,
) -> Result<Criterion, Halted> {
    let is_positive = is_positive && goal.bounds.min().is_some();
    Question { plant, goal, normals: &range.normals, is_positive, budget }.zero()
}

pub(super) struct Question<'a> {
    pub plant: &'a Plant,
    pub goal: &'a Goal,
    /// A basis of the directions y with yᵀR_N = 0. Bounded inputs do not need it to come to zero.
    pub normals: &'a [Vec<Integer>],
    pub is_positive: bool,
    pub budget: &'a Budget,
}

impl Question<'_> {
    pub(super) fn zero(&self) -> Result<Criterion, Halted> {
        let bounds = &self.goal.bounds;
        if bounds.is_free() {
            return Ok(if self.normals.is_empty() {
                Criterion::FullRank
            } else if self.history_leaves_the_range()? {
                Criterion::HistoryRemains
            } else {
                Criterion::HistoryCancelled
            });
        }
        // Starts are unbounded, so only inputs that are unbounded against their effect can cancel it.
        let criterion = if self.history_fades()? {
            Criterion::HistoryFades
        } else if !self.is_positive
            && !self.is_two_sided()
            && self.cone_holds_span_of(self.history_effects()?)?
        {
            Criterion::HistoryCancelled
        } else {
            return Ok(Criterion::HistoryRemains);
        };
        let zero = vec![Rational::ZERO; self.dimension()];
        Ok(if bounds.contains(&Rational::ZERO) || self.reaches(zero, bounds.clone())? {
            criterion
        } else {
            Criterion::ZeroExcluded
        })
    }

    pub(super) fn any_target(
        &self,
        to_zero: Result<Criterion, Halted>,
    ) -> Result<Criterion, Halted> {
        if !self.normals.is_empty() {
            return Ok(Criterion::RankShort);
        }
        if self.is_two_sided() {
            return Ok(Criterion::Bounded);
        }
        let to_zero = to_zero?;
        let units = self.units();
        let is_capped = self.goal.bounds.pairs().iter().any(|pair| pair.max().is_some());
        Ok(if !to_zero.holds() || self.goal.bounds.is_free() {
            to_zero
        } else if self.is_positive && is_capped {
            // Only the columns of the inputs without a cap count, and they must give every unit vector.
            if self.cone_holds(units)? { Criterion::Monomials } else { Criterion::ConeIsPartial }
        } else if self.is_positive {
            let columns =
                monomial_columns(self.plant, self.goal.end, self.goal.steps, self.budget)?;
            if columns.iter().all(Option::is_some) {
                Criterion::Monomials
            } else {
                Criterion::MonomialMissing
            }
        } else if self.cone_holds_span_of(units)? {
            Criterion::ConeIsSpace
        } else {
            Criterion::ConeIsPartial
        })
    }

    /// Whether some history has an effect that not even free inputs cancel.
    pub(super) fn history_leaves_the_range(&self) -> Result<bool, Halted> {
        let normal = |i: usize, j: usize| self.normals[j][i].clone().into();
        let normals = Matrix::from_fn(self.dimension(), self.normals.len(), normal);
        Ok(!self.normals.is_empty() && self.history_shows_in(&normals)?)
    }

    pub(super) fn units(&self) -> Vec<Vec<Integer>> {
        Matrix::identity(self.dimension()).map(|entry| entry.numerator().clone()).to_rows()
    }

    fn dimension(&self) -> usize {
        self.plant.dimension(self.goal.end)
    }

    pub(super) fn is_two_sided(&self) -> bool {
        self.goal.bounds.min().is_some() && self.goal.bounds.max().is_some()
    }

    fn history_fades(&self) -> Result<bool, Halted> {
        // With a negative memory, the pattern of zeros does not follow from the entries' signs.
        let has_negative_memory =
            self.plant.order.as_ref().is_some_and(|order| *order > Rational::ONE);
        if !self.is_positive || has_negative_memory {
            return Ok(!self.history_shows_in(&Matrix::identity(self.dimension()))?);
        }
        let signs = Lifted::new(self.plant, Signs, self.budget);
        let all = Matrix::filled(self.dimension(), 1, Rational::ONE);
        let effects = Adjoint::new(&signs, self.goal.end, self.goal.steps, &all)?.into_history()?;
        Ok(!effects.iter().any(|effect| effect.entries().contains(&true)))
    }

    /// Whether some history changes yᵀ·end, for a column y of `directions`. Nonzero modulo a prime is a proof.
    fn history_shows_in(&self, directions: &Matrix) -> Result<bool, Halted> {
        let Goal { end, steps, .. } = *self.goal;
        let modular = Lifted::new(self.plant, Prime::ARBITRARY, self.budget);
        let first = Matrix::from_column(directions.column(0).cloned().collect());
        let residues = Adjoint::new(&modular, end, steps, &first)
            .and_then(Adjoint::into_history)
            .unwrap_or_default();
        if residues.iter().flat_map(Matrix::entries).any(|&residue| residue != 0) {
            return Ok(true);
        }
        let exact = Lifted::new(self.plant, Exact, self.budget);
        Ok(Adjoint::new(&exact, end, steps, directions)?
            .into_history()?
            .iter()
            .any(|effect| !effect.is_zero()))
    }

    /// A basis of the end points that histories lead to.
    pub(super) fn history_effects(&self) -> Result<Vec<Vec<Integer>>, Halted> {
        let exact = Lifted::new(self.plant, Exact, self.budget);
        let effects = Adjoint::new(
            &exact,
            self.goal.end,
            self.goal.steps,
            &Matrix::identity(self.dimension()),
        )?;
        let (mut span, mut basis) = (Span::new(self.dimension()), Vec::new());
        for effect in effects.into_history()?.iter().flat_map(|block| block.numerators.to_rows()) {
            if span.add(&effect, self.budget)? {
                basis.push(effect);
            }
        }
        Ok(basis)
    }

    /// A cone holds the span of v_1 … v_r ⇔ it holds each of them and −Σ v_i.
    pub(super) fn positive_basis(&self, mut basis: Vec<Vec<Integer>>) -> Vec<Vec<Integer>> {
        basis.push(
            (0..self.dimension())
                .map(|i| -basis.iter().map(|vector| &vector[i]).sum::<Integer>())
                .collect(),
        );
        basis
    }

    fn cone_holds_span_of(&self, basis: Vec<Vec<Integer>>) -> Result<bool, Halted> {
        self.cone_holds(self.positive_basis(basis))
    }

    /// Whether the inputs can push the end along each of these vectors without limit.
    fn cone_holds(&self, vectors: Vec<Vec<Integer>>) -> Result<bool, Halted> {
        let cone = self.goal.bounds.recession_cone();
        for vector in vectors.into_iter().rev() {
            if !self.reaches(vector.into_iter().map(Rational::from).collect(), cone.clone())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// From rest.
    fn reaches(&self, target: Vec<Rational>, bounds: Bounds) -> Result<bool, Halted> {
        let (goal, rest) =
            (Goal { target: Some(target), bounds, ..self.goal.clone() }, History::default());
        Task::new(self.plant, &rest, &goal).ok_or(Halted::Undefined)?.is_possible(self.budget)
    }
}
