//! From the products b_i c_j to nonnegative b and c: a solution of Hx = g must be a matrix of rank one.

use super::equations::Equations;
use super::feasibility::nonnegative_solution;
use super::form::{Form, FormOutcome};
use super::search;
use crate::algebra::{Bivariate, Rational, Time};
use crate::settings::realization::MOST_SEARCHED_STATES;
use crate::{Budget, OutOfBudget};

impl Form {
    /// Finds b and c: from the x of least norm, as the paper does, and else, if `searches`, from any other x ≥ 0.
    pub(super) fn solve(
        &mut self,
        time: Time,
        numerator: &Bivariate,
        searches: bool,
        budget: &Budget,
    ) -> Result<FormOutcome, OutOfBudget> {
        let n = self.matrices[0].rows();
        if n > MOST_SEARCHED_STATES {
            return Ok(FormOutcome::TooLarge);
        }
        let equations =
            self.equations.insert(Equations::new(&self.matrices, time, numerator, budget)?);
        let Some((x, is_unique)) = equations.least_norm(budget)? else {
            return Ok(FormOutcome::Inconsistent);
        };
        self.vectors = nonnegative_factors(self.least_norm.insert(x), n);
        if self.vectors.is_some() {
            return Ok(FormOutcome::Recipe);
        }
        if !searches {
            return Ok(FormOutcome::NotFound);
        }
        let Some(vertex) = nonnegative_solution(&equations.matrix, &equations.right_side, budget)?
        else {
            return Ok(FormOutcome::NoNonnegativeSolution);
        };
        if is_unique {
            return Ok(FormOutcome::NotRankOne);
        }
        self.vectors = match nonnegative_factors(&vertex, n) {
            None => search::vectors(equations, n, budget)?,
            found => found,
        };
        Ok(if self.vectors.is_some() { FormOutcome::Searched } else { FormOutcome::NotFound })
    }
}

/// b, c ≥ 0 with these products, the first nonzero entry of c being 1.
fn nonnegative_factors(x: &[Rational], n: usize) -> Option<[Vec<Rational>; 2]> {
    let Some(at) = x.iter().position(|product| !product.is_zero()) else {
        return Some([vec![Rational::ZERO; n], vec![Rational::ZERO; n]]);
    };
    let b: Vec<Rational> = x.iter().skip(at % n).step_by(n).cloned().collect();
    let c: Vec<Rational> = x[at - at % n..][..n].iter().map(|product| product / &x[at]).collect();
    let holds = |(k, product): (usize, &Rational)| {
        *product >= Rational::ZERO && *product == &b[k / n] * &c[k % n]
    };
    x.iter().enumerate().all(holds).then_some([b, c])
}
