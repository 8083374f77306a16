//! Gains of any kind. They exist ⇔ the part that the inputs do not reach is stable, if the system is a pair (A, B).
//!
//! A discrete system is one, as its stack. Any other is one if K_1 … K_h can cancel its delayed terms.

use super::open_loop::{Evolution, Gains, OpenLoop};
use super::outcome::{Assignment, Design, Method, Stabilization};
use super::placement::{Chains, Pole, polynomial};
use super::trials;
use crate::algebra::{Matrix, Rational};
use crate::reachability::{Fewest, search_free};
use crate::settings::feedback::PLACEMENT_SHARE;
use crate::system::{DiscreteSystem, End, StateSpace};
use crate::{Budget, OutOfBudget, Plant};

/// A system as one pair (A, B).
struct Pair<'a> {
    open: &'a OpenLoop,
    chains: Chains,
    /// K_1 … K_h, unless the pair is the stack.
    cancelling: Option<Vec<Matrix>>,
}

impl<'a> Pair<'a> {
    fn of(open: &'a OpenLoop, budget: &Budget) -> Result<Option<Self>, OutOfBudget> {
        if open.evolution == Evolution::Discrete {
            let (a, b) = open.stacked(budget)?;
            let chains = Chains::new(&a, &b, budget)?;
            return Ok(Some(Self { open, chains, cancelling: None }));
        }
        let [b] = &open.b[..] else { return Ok(None) };
        let mut cancelling = Vec::new();
        for a in &open.a[1..] {
            let Some(gain) = b.solve(&a.map(|entry| -entry), budget)? else { return Ok(None) };
            cancelling.push(gain);
        }
        let chains = Chains::new(&open.a[0], b, budget)?;
        Ok(Some(Self { open, chains, cancelling: Some(cancelling) }))
    }

    /// Gains for these poles, and the usual one for the rest: z = 0, s = −1, or −α, which makes A_0 + αI nilpotent.
    fn design(&self, mut poles: Vec<Pole>, budget: &Budget) -> Result<Design, OutOfBudget> {
        let usual = match &self.open.evolution {
            Evolution::Discrete => Rational::ZERO,
            Evolution::Fractional(order) => -order,
            Evolution::Continuous(_) => Rational::NEG_ONE,
        };
        poles.extend(vec![Pole::real(usual); self.chains.movable() - count(&poles)]);
        let gain = self.chains.gain(&poles, budget)?;
        let gains = match &self.cancelling {
            Some(delayed) => Gains::on_states([&[gain], &delayed[..]].concat()),
            None => self.open.unstacked(&gain),
        };
        let method = Method::Placed {
            indices: self.chains.indices.clone(),
            placed: polynomial(&poles, budget)?,
            fixed: self.chains.fixed.clone(),
        };
        Ok(Design { gains, method, is_approximate: false })
    }

    fn stabilize(&self, budget: &Budget) -> Result<Stabilization, OutOfBudget> {
        let mut is_approximate = false;
        if let Some(part) = &self.chains.unreached {
            let Some(tested) = self.open.evolution.test(&part.matrices, budget) else {
                return Ok(Stabilization::UndecidedPart);
            };
            if !tested.is_stable {
                return Ok(Stabilization::UnstablePart(part.clone(), tested.is_approximate));
            }
            is_approximate = tested.is_approximate;
        }
        Ok(Stabilization::By(Design { is_approximate, ..self.design(Vec::new(), budget)? }))
    }
}

fn count(poles: &[Pole]) -> usize {
    poles.iter().map(Pole::count).sum()
}

/// Gains that make the system stable; in discrete time deadbeat ones. `known` are such gains, to fall back on.
pub fn stabilize(
    open: &OpenLoop,
    known: Option<&Gains>,
    budget: &Budget,
) -> Result<Stabilization, OutOfBudget> {
    let found = budget.with_share(PLACEMENT_SHARE, |share| match Pair::of(open, share)? {
        Some(pair) => pair.stabilize(share),
        None => trials::stabilize(open, share),
    });
    let is_open = match &found {
        Ok(Stabilization::By(Design { is_approximate, .. })) => *is_approximate && known.is_some(),
        Ok(Stabilization::NoneFound | Stabilization::UndecidedPart) | Err(OutOfBudget) => true,
        Ok(
            Stabilization::Reachable
            | Stabilization::UnstablePart(..)
            | Stabilization::ConstantMotion(_),
        ) => false,
    };
    if is_open { fallback(open, known, budget).map_or(found, Ok) } else { found }
}

fn fallback(open: &OpenLoop, known: Option<&Gains>, budget: &Budget) -> Option<Stabilization> {
    let by = |gains, method, is_approximate| {
        Some(Stabilization::By(Design { gains, method, is_approximate }))
    };
    if let Some(gains) = known {
        return by(gains.clone(), Method::Positive, false);
    }
    let tested = budget.with_share(PLACEMENT_SHARE, |share| open.evolution.test(&open.a, share));
    if let Some(tested) = tested.filter(|tested| tested.is_stable) {
        let zero = open.undelayed_gains(Matrix::zeros(open.inputs(), open.states()));
        return by(zero, Method::Zero, tested.is_approximate);
    }
    if open.evolution != Evolution::Discrete {
        return trials::searched(open, budget);
    }
    let (a, b) = open.stacked(budget).ok()?;
    let (c, d) = (Matrix::zeros(1, a.rows()), Matrix::zeros(1, b.columns()));
    let stack = DiscreteSystem::from(StateSpace::new(vec![a], vec![b], c, d).ok()?);
    let search = search_free(&Plant::from_system(&stack), End::State, 0, budget);
    matches!(search.fewest, Fewest::Steps(_) | Fewest::AtMost(_))
        .then_some(Stabilization::Reachable)
}

/// Gains that put poles of the closed loop where they are chosen. The list may hold those that cannot move.
pub fn assign(open: &OpenLoop, poles: &[Pole], budget: &Budget) -> Result<Assignment, OutOfBudget> {
    let has_memory = matches!(open.evolution, Evolution::Fractional(_));
    let Some(pair) = (if has_memory { None } else { Pair::of(open, budget)? }) else {
        return Ok(Assignment::NoPolynomial);
    };
    let (movable, mut fixed) = (pair.chains.movable(), pair.chains.fixed.clone());
    let mut moved = Vec::new();
    for pole in poles {
        let split = fixed.cancel(&pole.factor(), budget)?;
        if split.right.order() == 0 {
            fixed = split.left;
        } else {
            moved.push(pole.clone());
        }
    }
    let Some(filled) = movable.checked_sub(count(&moved)) else {
        return Ok(Assignment::TooMany { movable, fixed: pair.chains.fixed });
    };
    let is_inside = |Pole { re, im }: &Pole| match open.evolution {
        Evolution::Continuous(_) => *re < Rational::ZERO,
        Evolution::Discrete | Evolution::Fractional(_) => re * re + im * im < Rational::ONE,
    };
    let is_stable = match &pair.chains.unreached {
        _ if !moved.iter().all(is_inside) => Some(false),
        Some(part) => open.evolution.test(&part.matrices, budget).map(|tested| tested.is_stable),
        None => Some(true),
    };
    Ok(Assignment::By { design: pair.design(moved, budget)?, filled, is_stable })
}
