//! States that several entries share. With the A_j and C given, the equations for B are linear, and with the
//! A_j and B given so are those for C. An exact linear programme finds a nonnegative solution if there is one.

use std::collections::BTreeMap;

use super::blocks;
use super::feasibility::nonnegative_solution;
use super::fraction::CommonFraction;
use super::target::Target;
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational};
use crate::settings::realization::{MOST_SEARCHED_STATES, MOST_SEEDS};
use crate::system::StateSpace;
use crate::{Budget, OutOfBudget};

/// Systems with one input and one output whose states may serve a whole row, given the sum of its entries.
pub(super) type Seeds<'a> = &'a dyn Fn(&Target, &Budget) -> Vec<StateSpace>;

/// A realization of T − D in which the entries of each row share states where they can, and a row gets no states
/// at all if it can be read off those of the rows before. `parts` are the entries' own realizations.
pub(super) fn by_rows(
    entries: &Matrix<Target>,
    parts: &Matrix<Option<StateSpace>>,
    seeds: Seeds,
    budget: &Budget,
) -> Result<Option<StateSpace>, OutOfBudget> {
    let input_delays = parts.entries().iter().flatten().map(|part| part.sizes.input_delays).max();
    let sharing = Sharing { entries, parts, input_delays: input_delays.unwrap_or(0), budget };
    let mut whole = blocks::idle(entries.shape());
    for output in by_falling_degree(
        (0..entries.rows()).map(|i| entries.row(i).iter().map(Target::degree).sum()),
    ) {
        if let Some(c) = sharing.output_row(&whole, output)? {
            whole.c.row_mut(output).clone_from_slice(&c);
            continue;
        }
        let Some(row) = sharing.row(output, seeds)? else { return Ok(None) };
        whole = sharing.sum(whole, row)?;
    }
    Ok(Some(whole))
}

/// The indices of the degrees that are not 0.
fn by_falling_degree(degrees: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut order: Vec<_> = degrees.enumerate().filter(|(_, degree)| *degree > 0).collect();
    order.sort_by_key(|&(_, degree)| std::cmp::Reverse(degree));
    order.into_iter().map(|(index, _)| index).collect()
}

struct Sharing<'a> {
    entries: &'a Matrix<Target>,
    parts: &'a Matrix<Option<StateSpace>>,
    input_delays: usize,
    budget: &'a Budget,
}

impl Sharing<'_> {
    /// The smallest realization of one row that grows from one of the seeds, or from the entries' own states.
    fn row(&self, output: usize, seeds: Seeds) -> Result<Option<StateSpace>, OutOfBudget> {
        let (row, shape) = (self.entries.row(output), self.entries.shape());
        let inputs = by_falling_degree(row.iter().map(Target::degree));
        let mut starts = Vec::new();
        if inputs.len() > 1 {
            let common =
                CommonFraction::of_entries(&Matrix::from_column(row.to_vec()), self.budget)?;
            let sum = common
                .numerators
                .entries()
                .iter()
                .fold(Bivariate::default(), |sum, next| &sum + next);
            starts = seeds(
                &Target::new(common.time, &sum, &common.denominator, row[0].delays),
                self.budget,
            );
            let own = inputs.iter().filter_map(|&input| self.parts[(output, input)].as_ref());
            starts.extend(
                own.flat_map(|part| [Some(part.clone()), part.dual()]).flatten().take(MOST_SEEDS),
            );
        }
        let undriven = |start: &StateSpace| {
            let b = vec![Matrix::zeros(start.sizes.states, 1)];
            let start = blocks::system(start.a.clone(), b, start.c.clone(), start.d.clone());
            blocks::placed(&start, (output, 0), shape)
        };
        let mut best: Option<StateSpace> = None;
        for start in [blocks::idle(shape)].into_iter().chain(starts.iter().map(undriven)) {
            let grown = self.grown(start, output, &inputs)?;
            best = best.into_iter().chain(grown).min_by_key(blocks::shape);
        }
        Ok(best)
    }

    /// Connects each input to the states at hand, or else adds the states of its entry.
    fn grown(
        &self,
        mut row: StateSpace,
        output: usize,
        inputs: &[usize],
    ) -> Result<Option<StateSpace>, OutOfBudget> {
        for &input in inputs {
            if let Some(b) = self.input_column(&row, output, input)? {
                let n = row.sizes.states;
                row.b.resize(self.input_delays + 1, Matrix::zeros(n, row.sizes.inputs));
                row.sizes.input_delays = self.input_delays;
                b.into_iter()
                    .enumerate()
                    .for_each(|(at, gain)| row.b[at / n][(at % n, input)] = gain);
                continue;
            }
            let Some(part) = &self.parts[(output, input)] else { return Ok(None) };
            let part = blocks::placed(part, (output, input), self.entries.shape());
            self.pay_for(row.sizes.states + part.sizes.states, row.a.len().max(part.a.len()))?;
            row = blocks::joined(&[row, part], self.entries.shape());
        }
        Ok(Some(blocks::trimmed(&row)))
    }

    fn sum(&self, first: StateSpace, second: StateSpace) -> Result<StateSpace, OutOfBudget> {
        self.pay_for(first.sizes.states + second.sizes.states, first.a.len().max(second.a.len()))?;
        Ok(blocks::trimmed(&blocks::joined(&[first, second], self.entries.shape())))
    }

    /// For building matrices with so many states.
    fn pay_for(&self, states: usize, lags: usize) -> Result<(), OutOfBudget> {
        let width =
            states * lags + self.entries.rows() + self.entries.columns() * (self.input_delays + 1);
        self.budget.spend(60.0 * states as f64 * width as f64)
    }

    /// The columns b_0 … b_g, one after another, with which these states give one entry.
    fn input_column(
        &self,
        system: &StateSpace,
        output: usize,
        input: usize,
    ) -> Result<Option<Vec<Rational>>, OutOfBudget> {
        let (entry, n) = (&self.entries[(output, input)], system.sizes.states);
        if n > MOST_SEARCHED_STATES {
            return Ok(None);
        }
        let c = Matrix::from_column(system.c.row(output).to_vec()).transposed();
        let paths = CommonFraction::of_system(
            entry.time,
            &system.a,
            &[Matrix::identity(n)],
            &c,
            self.budget,
        )?;
        let mut responses = Vec::new();
        for lag in 0..=self.input_delays {
            let delay = Bivariate::in_w(Polynomial::one().raised(lag));
            for numerator in paths.numerators.entries() {
                responses.push(numerator.times(&delay, self.budget)?);
            }
        }
        let numerators = Matrix::from_column(responses);
        self.weights(&CommonFraction { numerators, ..paths }, std::slice::from_ref(entry))
    }

    /// The row of C with which these states give one row of T.
    fn output_row(
        &self,
        system: &StateSpace,
        output: usize,
    ) -> Result<Option<Vec<Rational>>, OutOfBudget> {
        let (row, n) = (self.entries.row(output), system.sizes.states);
        if n > MOST_SEARCHED_STATES {
            return Ok(None);
        }
        let states = CommonFraction::of_system(
            row[0].time,
            &system.a,
            &system.b,
            &Matrix::identity(n),
            self.budget,
        )?;
        self.weights(&states, row)
    }

    /// Nonnegative weights with which the rows of `given` add up to `wanted`.
    fn weights(
        &self,
        given: &CommonFraction,
        wanted: &[Target],
    ) -> Result<Option<Vec<Rational>>, OutOfBudget> {
        let count = given.numerators.rows();
        // An equation for each entry and each power of s and w, with its right side last.
        let mut equations = BTreeMap::new();
        for (j, entry) in wanted.iter().enumerate() {
            let left = given
                .numerators
                .column(j)
                .map(|numerator| numerator.times(&entry.denominator, self.budget));
            for (at, product) in
                left.chain([entry.numerator.times(&given.denominator, self.budget)]).enumerate()
            {
                for (power, lag, value) in product?.terms() {
                    let equation = equations.entry((j, power, lag));
                    equation.or_insert_with(|| vec![Rational::ZERO; count + 1])[at] = value.clone();
                }
            }
        }
        let equations: Vec<Vec<Rational>> = equations.into_values().collect();
        let matrix = Matrix::from_fn(equations.len(), count, |i, j| equations[i][j].clone());
        let side: Vec<_> = equations.iter().map(|equation| equation[count].clone()).collect();
        nonnegative_solution(&matrix, &side, self.budget)
    }
}
