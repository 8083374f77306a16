//! The tests in floating point: positivity and stability of constant state models, and the poles of a T.

use delaylab::algebra::{Bivariate, Matrix, to_f64};
use delaylab::projection::Point;
use delaylab::{Budget, float_stability};
use delaylab_problem::problem::{Entry, Grid, Matrices, System};
use delaylab_problem::{Checked, Model, Problem};

use super::axis::is_allowed;
use super::formula::{Compiler, Formula};
use crate::ranges::keys::Property;
use crate::ranges::{DELAY, ORDER};

/// Matrices, some of whose entries move with the coordinates.
struct Moving {
    matrices: Vec<Matrix<f64>>,
    /// Each with its matrix, and its row and column.
    formulas: Vec<(usize, (usize, usize), Formula)>,
}

impl Moving {
    fn new<'g>(grids: impl IntoIterator<Item = &'g Grid>, compiler: &mut Compiler) -> Option<Self> {
        let (mut matrices, mut formulas) = (Vec::new(), Vec::new());
        for (index, grid) in grids.into_iter().enumerate() {
            let mut matrix = Matrix::filled(grid.len(), grid.first().map_or(0, Vec::len), 0.0);
            for (i, row) in grid.iter().enumerate() {
                for (j, entry) in row.iter().enumerate() {
                    let formula = compiler.entry(entry)?;
                    if let Formula::Constant(value) = formula {
                        matrix[(i, j)] = value;
                    } else {
                        formulas.push((index, (i, j), formula));
                    }
                }
            }
            matrices.push(matrix);
        }
        Some(Self { matrices, formulas })
    }

    /// `None` where an entry has no finite value.
    fn at(&mut self, variables: &[f64]) -> Option<&[Matrix<f64>]> {
        for (index, place, formula) in &self.formulas {
            self.matrices[*index][*place] =
                Some(formula.at(variables)).filter(|x| x.is_finite())?;
        }
        Some(&self.matrices)
    }
}

enum Dynamics {
    Discrete,
    Fractional { order: Formula },
    Continuous { delay: Formula },
    Interval { lower: Moving },
}

/// A state model or an interval family whose A_j do not depend on time.
pub(super) struct FloatModel {
    dynamics: Dynamics,
    /// Of a family, the upper corner.
    a: Moving,
    /// B_j, C and D, unless they depend on time.
    others: Option<Moving>,
    followers: Vec<Formula>,
    variables: Vec<f64>,
}

impl FloatModel {
    /// For a problem that passes its check.
    pub fn new(problem: &Problem, axes: &[String; 2]) -> Option<Self> {
        let compiler = &mut Compiler::new(problem, axes);
        let others = |Matrices { b, c, d, .. }: &Matrices, compiler: &mut Compiler| {
            Moving::new(b.iter().chain(c).chain(d), compiler)
        };
        let (dynamics, a, others) = match &problem.system {
            System::Discrete(system) => {
                let dynamics = match &system.order {
                    Some(order) => Dynamics::Fractional { order: compiler.setting(ORDER, order)? },
                    None => Dynamics::Discrete,
                };
                (dynamics, &system.matrices.a, others(&system.matrices, compiler))
            }
            System::Continuous(system) => {
                let delay = system.delay.clone().unwrap_or_else(|| Entry::from("1"));
                let dynamics = Dynamics::Continuous { delay: compiler.setting(DELAY, &delay)? };
                (dynamics, &system.matrices.a, others(&system.matrices, compiler))
            }
            System::Interval(family) => {
                let lower = Moving::new(&family.lower, compiler)?;
                (Dynamics::Interval { lower }, &family.upper, None)
            }
            System::Transfer(_) | System::Impulse(_) | _ => return None,
        };
        let a = Moving::new(a, compiler)?;
        let followers = std::mem::take(&mut compiler.followers);
        Some(Self { dynamics, a, others, followers, variables: Vec::new() })
    }

    /// `None` where floats cannot tell.
    pub fn test(&mut self, property: Property, point: Point, budget: &Budget) -> Option<bool> {
        self.variables.clear();
        self.variables.extend(point);
        for follower in &self.followers {
            let value = follower.at(&self.variables);
            self.variables.push(value);
        }
        match property {
            Property::Positive => self.is_positive(),
            Property::Stable => self.is_stable(budget),
            Property::Reachable | Property::Controllable => None,
        }
    }

    fn is_positive(&mut self) -> Option<bool> {
        let a = self.a.at(&self.variables)?;
        let shift = match &self.dynamics {
            Dynamics::Discrete => 0.0,
            Dynamics::Fractional { order } => allowed(ORDER, order.at(&self.variables))?,
            Dynamics::Continuous { .. } => f64::INFINITY,
            Dynamics::Interval { .. } => return None,
        };
        if !float_stability::is_positive(a, shift) {
            return Some(false);
        }
        if !self.others.as_mut()?.at(&self.variables)?.iter().all(float_stability::is_nonnegative) {
            return Some(false);
        }
        // Above the order 1 that is only necessary.
        let has_negative_memory = shift.is_finite() && shift > 1.0;
        (!has_negative_memory || float_stability::is_positive(a, 0.0)).then_some(true)
    }

    fn is_stable(&mut self, budget: &Budget) -> Option<bool> {
        let (variables, a) = (&self.variables, self.a.at(&self.variables)?);
        match &mut self.dynamics {
            Dynamics::Discrete => float_stability::discrete(a, budget),
            Dynamics::Fractional { order } => {
                float_stability::fractional(a, allowed(ORDER, order.at(variables))?, budget)
            }
            Dynamics::Continuous { delay } => {
                float_stability::continuous(a, allowed(DELAY, delay.at(variables))?, budget)
            }
            Dynamics::Interval { lower } => family_is_stable(lower.at(variables)?, a, budget),
        }
    }
}

fn allowed(name: &str, value: f64) -> Option<f64> {
    is_allowed(name, value).then_some(value)
}

/// Yes if the largest moduli make a stable system, and no if a corner is not stable.
fn family_is_stable(lower: &[Matrix<f64>], upper: &[Matrix<f64>], budget: &Budget) -> Option<bool> {
    let pairs = || lower.iter().zip(upper);
    let is_ordered = |(lower, upper): (&Matrix<f64>, &Matrix<f64>)| {
        lower.entries().iter().zip(upper.entries()).all(|(lower, upper)| lower <= upper)
    };
    if !pairs().all(is_ordered) {
        return None;
    }
    let largest = |(lower, upper): (&Matrix<f64>, &Matrix<f64>)| {
        Matrix::from_fn(lower.rows(), lower.rows(), |i, j| upper[(i, j)].max(-lower[(i, j)]))
    };
    if float_stability::discrete(&pairs().map(largest).collect::<Vec<_>>(), budget)? {
        return Some(true);
    }
    let is_unstable = |corner| float_stability::discrete(corner, budget) == Some(false);
    (is_unstable(upper) || is_unstable(lower)).then_some(false)
}

/// The stability of a transfer matrix. Its check has cancelled common factors, which floats could not.
pub(super) fn poles_are_stable(checked: &Checked, budget: &Budget) -> Option<bool> {
    let all = |tests: Vec<Option<bool>>| match tests.contains(&Some(false)) {
        true => Some(false),
        false => tests.into_iter().all(|test| test.is_some()).then_some(true),
    };
    if let Model::Transfer(transfer) = &checked.model {
        let test = |denominator: Vec<f64>| float_stability::poles_in_z(&denominator, budget);
        let denominators = transfer.entries().iter().map(|entry| entry.denominator());
        return all(denominators
            .map(|d| test(d.coefficients().iter().map(to_f64).collect()))
            .collect());
    }
    let transfer = checked.transfer_in_s()?;
    let delay = to_f64(transfer.delay());
    let test = |denominator| float_stability::poles_in_s(&table(denominator), delay, budget);
    all(transfer.entries().entries().iter().map(|entry| test(entry.denominator())).collect())
}

/// A row for each power of s, and a column for each power of w.
fn table(polynomial: &Bivariate) -> Matrix<f64> {
    let (in_s, in_w) = polynomial.degrees();
    let coefficient =
        |k: usize, j: usize| polynomial.coefficients()[k].coefficients().get(j).map_or(0.0, to_f64);
    Matrix::from_fn(in_s + 1, in_w + 1, coefficient)
}
