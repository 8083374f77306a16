//! Neutral functions, in which the highest power of s comes with a polynomial in w.
//!
//! Each root w₀ of that polynomial draws infinitely many zeros towards the line Re s = −ln |w₀| / τ.

use crate::algebra::{Bivariate, Polynomial};
use crate::behaviour::Behaviour;
use crate::stability::circle;
use crate::{Budget, OutOfBudget};

/// Where the rightmost of those chains of zeros lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Chain {
    /// Left of the imaginary axis, or there is none.
    Left,
    /// It tends to the axis.
    Approaching,
    /// Its zeros lie on the axis.
    OnAxis,
    Right,
}

pub(super) fn chain(p: &Bivariate, budget: &Budget) -> Result<Chain, OutOfBudget> {
    let leading = p.leading();
    if leading.order() == 0 {
        return Ok(Chain::Left);
    }
    if leading.roots_at_zero() > 0 {
        return Ok(Chain::Right);
    }
    let finding = circle::locate(multipliers(p), &|_| Ok(false), budget)?;
    Ok(match finding.behaviour.ok_or(OutOfBudget)? {
        Behaviour::Decays => Chain::Left,
        Behaviour::Grows => Chain::Right,
        Behaviour::Bounded | Behaviour::Marginal | Behaviour::GrowsPolynomially => {
            if p.degrees().0 == 0 { Chain::OnAxis } else { Chain::Approaching }
        }
    })
}

/// The polynomial with the roots 1/w₀, by which a chain's motions grow in each τ.
pub(super) fn multipliers(p: &Bivariate) -> Polynomial {
    p.leading().reversed(p.leading().order())
}
