//! The input that a multiplier λ calls for.
//!
//! At each time u minimises ½ uᵀQu − pᵀu within the bounds, where p = Kᵀλ. While the same inputs stay at their bounds
//! that is affine in p, so the switching times are roots of polynomials.

use super::task::Task;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Matrix, legendre};
use crate::continuous::lu::Lu;
use crate::continuous::series::{Basis, difference, entry_series, in_proportion};
use crate::continuous::signals::Stop;
use crate::continuous::sparse::Sparse;
use crate::steering::limits::{Limits, Side};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Switching times are multiples of this in θ, and a shorter segment than `SLIVER` joins its neighbour.
const GRID: f64 = f64::EPSILON / 2.0;
const SLIVER: f64 = 4.0 * f64::EPSILON;
/// Where a segment is probed. Not the middle, which in a symmetric problem is a switching time.
const PROBE: f64 = std::f64::consts::SQRT_2 - 1.0;
/// The work of finding a polynomial's sign changes, for each square of its number of terms.
const ROOT_WORK: usize = 20;

/// u = `gain` p + `offset`, for one choice of the inputs at their bounds.
pub(super) struct Rule<T> {
    pub sides: Vec<Side>,
    pub gain: Sparse<T>,
    offset: Vec<T>,
}

impl<T: Real> Rule<T> {
    pub(super) fn input(&self, switching: &[T]) -> Vec<T> {
        let mut input = self.offset.clone();
        input.resize(if self.gain.0.is_empty() { input.len() } else { switching.len() }, T::zero());
        let terms = input.chunks_mut(self.sides.len()).zip(switching.chunks(self.sides.len()));
        terms.for_each(|(sum, p)| self.gain.add_product(sum, p));
        input
    }
}

/// A range of θ, and the rule that holds on it.
type Ruled<T> = ([f64; 2], Rc<Rule<T>>);

pub(super) struct Law<T> {
    pub basis: Rc<Basis<T>>,
    pub limits: Limits<T>,
    weight: Matrix<T>,
    pub sparse_weight: Sparse<T>,
    rules: RefCell<BTreeMap<Vec<Side>, Rc<Rule<T>>>>,
}

impl<T: Real> Law<T> {
    pub(super) fn new(task: &Task, basis: &Rc<Basis<T>>, budget: &Budget) -> Result<Self, Stop> {
        let (rounding, sparse) = (&basis.rounding, Sparse::new(task.weight));
        rounding.spend_on_conversions(2 * sparse.0.len() + 2 * task.weight.rows(), budget)?;
        Ok(Self {
            limits: Limits::new(task.bounds, |bound| rounding.fraction(bound)),
            weight: task.weight.map(|entry| rounding.fraction(entry)),
            sparse_weight: sparse.map(|entry| rounding.fraction(entry)),
            basis: Rc::clone(basis),
            rules: RefCell::default(),
        })
    }

    /// Q times each term.
    pub(super) fn weighted(&self, input: &[T]) -> Vec<T> {
        let (inputs, mut product) = (self.weight.rows(), vec![T::zero(); input.len()]);
        let terms = product.chunks_mut(inputs).zip(input.chunks(inputs));
        terms.for_each(|(sum, term)| self.sparse_weight.add_product(sum, term));
        product
    }

    /// The ranges of θ between the switching times, in ascending order, each with its rule.
    pub(super) fn ranges(&self, switching: &[T], budget: &Budget) -> Result<Vec<Ruled<T>>, Stop> {
        let inputs = self.weight.rows();
        if self.limits.bounds().next().is_none() {
            return Ok(vec![([-1.0, 1.0], self.rule(vec![Side::Free; inputs], budget)?)]);
        }
        let (mut waiting, mut ranges) = (vec![[-1.0, 1.0]], Vec::new());
        while let Some([low, high]) = waiting.pop() {
            let theta = low + PROBE * (high - low);
            self.basis.rounding.spend(3 * switching.len(), 10, budget)?;
            let rule = self.rule_at(
                &self.basis.value(switching, inputs, &self.basis.rounding.float(theta)),
                budget,
            )?;
            let mut range = [low, high];
            for (_, _, margin) in self.margins(&rule, switching, budget)? {
                budget.spend((ROOT_WORK * margin.len() * margin.len() / 4) as f64)?;
                let roots = legendre::sign_changes(&in_proportion(&margin)).into_iter();
                let roots = roots.map(|root| (root / GRID).round() * GRID);
                for root in roots.filter(|root| (low + SLIVER..high - SLIVER).contains(root)) {
                    range = if root <= theta {
                        [range[0].max(root), range[1]]
                    } else {
                        [range[0], range[1].min(root)]
                    };
                }
            }
            waiting.extend(
                [[low, range[0]], [range[1], high]].into_iter().filter(|[from, to]| from < to),
            );
            ranges.push((range, rule));
        }
        ranges.sort_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]));
        Ok(ranges)
    }

    /// The series that must not be negative while a rule holds, each with the input and the side that then comes next.
    fn margins(
        &self,
        rule: &Rule<T>,
        switching: &[T],
        budget: &Budget,
    ) -> Result<Vec<(usize, Side, Vec<T>)>, Stop> {
        let inputs = rule.sides.len();
        let products = rule.gain.0.len() + self.sparse_weight.0.len() + 4 * inputs;
        self.basis.rounding.spend(switching.len() / inputs * products, 3 * inputs + 3, budget)?;
        let mut input = rule.input(switching);
        input.resize(switching.len(), T::zero());
        let gradient = difference(&self.weighted(&input), switching);
        let negated = |series: Vec<T>| series.iter().map(|entry| T::zero().minus(entry)).collect();
        let mut margins = Vec::new();
        for (i, (side, interval)) in rule.sides.iter().zip(self.limits.iter()).enumerate() {
            let above = |bound: &T| {
                let mut series = entry_series(&input, inputs, i);
                series[0] = series[0].minus(bound);
                series
            };
            match side {
                Side::Free | Side::Zero => {
                    margins.extend(interval.min.as_ref().map(|min| (i, Side::Min, above(min))));
                    margins.extend(
                        interval.max.as_ref().map(|max| (i, Side::Max, negated(above(max)))),
                    );
                }
                Side::Min | Side::Max if interval.min == interval.max => {}
                Side::Min => margins.push((i, Side::Free, entry_series(&gradient, inputs, i))),
                Side::Max => {
                    margins.push((i, Side::Free, negated(entry_series(&gradient, inputs, i))))
                }
            }
        }
        Ok(margins)
    }

    /// The rule for one value of p, by Murty's pivoting from the guess that is right for a diagonal Q.
    fn rule_at(&self, switching: &[T], budget: &Budget) -> Result<Rc<Rule<T>>, Stop> {
        let guess = |(i, p): (usize, &T)| match &self.limits[i] {
            fixed if fixed.min.is_some() && fixed.min == fixed.max => Side::Min,
            interval => interval.broken_by(&p.over(&self.weight[(i, i)])),
        };
        let mut rule = self.rule(switching.iter().enumerate().map(guess).collect(), budget)?;
        let is_diagonal = self.sparse_weight.0.len() == switching.len();
        // Only rounding can make the pivoting cycle, and then either rule will do.
        for _ in 0..if is_diagonal { 0 } else { 10 * switching.len() } {
            let margins = self.margins(&rule, switching, budget)?;
            let Some((i, side, _)) = margins.iter().find(|(.., margin)| margin[0] < T::zero())
            else {
                break;
            };
            let mut sides = rule.sides.clone();
            sides[*i] = *side;
            rule = self.rule(sides, budget)?;
        }
        Ok(rule)
    }

    pub(super) fn rule(&self, sides: Vec<Side>, budget: &Budget) -> Result<Rc<Rule<T>>, Stop> {
        if let Some(known) = self.rules.borrow().get(&sides) {
            return Ok(Rc::clone(known));
        }
        let free: Vec<usize> = (0..sides.len()).filter(|&i| sides[i] == Side::Free).collect();
        let (rounding, one) = (&self.basis.rounding, &self.basis.means[0]);
        rounding.spend(free.len().pow(3) + sides.len().pow(2), sides.len() + 5, budget)?;
        let block =
            Matrix::from_fn(free.len(), free.len(), |i, j| self.weight[(free[i], free[j])].clone());
        let lu = Lu::new(block, std::slice::from_ref(one), rounding, budget)?
            .ok_or(Stop::Unconfirmed)?;
        let mut gain = Sparse(Vec::new());
        for &j in &free {
            let unit: Vec<T> =
                free.iter().map(|&i| if i == j { one.clone() } else { T::zero() }).collect();
            let column = free.iter().zip(lu.solve(&unit)).filter(|(_, entry)| *entry != T::zero());
            gain.0.extend(column.map(|(&i, entry)| (i, j, entry)));
        }
        let at_bounds = self.limits.values_at(&sides);
        let mut correction = vec![T::zero(); sides.len()];
        gain.add_product(&mut correction, &self.weighted(&at_bounds));
        let rule = Rc::new(Rule {
            sides: sides.clone(),
            gain,
            offset: difference(&at_bounds, &correction),
        });
        self.rules.borrow_mut().insert(sides, Rc::clone(&rule));
        Ok(rule)
    }
}
