//! Reachability in continuous time: from rest, x(T) fills the span of the Q_k(j) with jτ < T.
//!
//! y(T) fills C times that span together with the range of D, because u(T) alone can be chosen freely. The rank
//! changes only where T passes a multiple of τ, so a horizon counts here as its number of *intervals*, ⌈T/τ⌉.

use std::ops::ControlFlow;

use super::determining::{Column, Determining, add_product, whole};
use super::ranks::Ranks;
use super::sparse::Sparse;
use crate::algebra::linear::used;
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, ModularSpan, Rational, Span, integer_dot, longest_integer};
use crate::settings::continuous::EXACT_RANK_SHARE;
use crate::system::{ContinuousSystem, End};
use crate::{Budget, OutOfBudget};

/// A matrix Q_k(j), or C Q_k(j), that is not zero.
#[derive(Debug, Clone, PartialEq)]
pub struct Term {
    pub k: usize,
    pub j: usize,
    pub matrix: Matrix,
    /// The columns that are independent of all before them.
    pub new_columns: Vec<usize>,
}

/// The system in whole numbers, which have the same spans.
struct Cleared {
    a: Vec<Sparse<Integer>>,
    b: Vec<Sparse<Integer>>,
    c: Sparse<Integer>,
    /// The columns of D that are not zero.
    direct: Vec<Vec<Integer>>,
    shape: (usize, usize),
    outputs: usize,
}

impl Cleared {
    fn new(system: &ContinuousSystem, budget: &Budget) -> Result<Self, OutOfBudget> {
        let matrices = system.matrices();
        let single = |matrix| Ok(whole(std::slice::from_ref(matrix), budget)?.0.remove(0));
        let (outputs, inputs) = matrices.d().shape();
        let mut direct = vec![vec![Integer::ZERO; outputs]; inputs];
        single(matrices.d())?.0.into_iter().for_each(|(i, j, entry)| direct[j][i] = entry);
        direct.retain(|column| column.iter().any(|entry| !entry.is_zero()));
        let (a, b) = (whole(matrices.a(), budget)?.0, whole(matrices.b(), budget)?.0);
        Ok(Self { a, b, c: single(matrices.c())?, direct, shape: matrices.b()[0].shape(), outputs })
    }

    /// The intervals after which the state and the output have the full rank modulo a prime, and so in truth.
    fn full_after(&self, levels: usize, budget: &Budget) -> [Option<usize>; 2] {
        let residue = |entry: &Integer| Prime::ARBITRARY.reduce(entry);
        let reduced = |list: &[Sparse<Integer>]| list.iter().map(|it| it.map(residue)).collect();
        let mut equation = Determining::new(reduced(&self.a), reduced(&self.b), self.shape);
        let [mut state, mut output] = [(); 2].map(|()| ModularSpan::new(Prime::ARBITRARY));
        let (c, mut found) = (self.c.map(residue), [None; 2]);
        let mut search = || -> Result<(), OutOfBudget> {
            for column in &self.direct {
                output.add(&column.iter().map(residue).collect::<Vec<_>>(), budget)?;
            }
            for intervals in 1..=levels.min(equation.levels()) {
                let mut visit = |column: Column<u32>| {
                    if state.add(column.entries, budget)? {
                        let mut image = vec![0; self.outputs];
                        add_product(&mut image, &c, column.entries, budget)?;
                        output.add(&image, budget)?;
                    }
                    Ok(break_if(state.rank() == self.shape.0))
                };
                let is_full = equation.next_level(&mut visit, budget)?.is_break();
                found[1] = found[1].or((output.rank() == self.outputs).then_some(intervals));
                if is_full {
                    found[0] = Some(intervals);
                    break;
                }
            }
            Ok(())
        };
        // What was found before the budget ended still holds.
        let _ = search();
        found
    }

    /// Fills in whichever of the two is not final yet.
    fn search(
        &self,
        [of_state, of_output]: &mut [Ranks; 2],
        end: End,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let (mut state, mut output) = (Span::new(self.shape.0), Span::new(self.outputs));
        for column in &self.direct {
            output.add(column, budget)?;
        }
        let add_image = |output: &mut Span, vector: &[Integer]| {
            let mut image = vec![Integer::ZERO; self.outputs];
            add_product(&mut image, &self.c, vector, budget)?;
            output.add(&image, budget)
        };
        if of_state.is_final {
            for i in 0..self.shape.0 {
                let unit: Vec<_> = (0..self.shape.0).map(|j| u8::from(i == j).into()).collect();
                add_image(&mut output, &unit)?;
            }
            of_output.record(&output);
        }
        let mut equation = Determining::new(self.a.clone(), self.b.clone(), self.shape);
        let (mut basis, mut tested) = (Vec::new(), None);
        while !of_state.is_final && (end == End::State || !of_output.is_final) {
            let mut visit = |column: Column<Integer>| {
                if state.add(column.entries, budget)? {
                    basis.push(column.entries.to_vec());
                    if !of_output.is_final {
                        add_image(&mut output, column.entries)?;
                    }
                }
                Ok(break_if(state.is_full() || (end == End::Output && output.is_full())))
            };
            let _ = equation.next_level(&mut visit, budget)?;
            of_state.record(&state);
            of_output.record(&output);
            let has_all_inputs = of_state.searched >= self.b.len();
            of_state.is_final |= of_state.searched == equation.levels();
            if !of_state.is_final && has_all_inputs && tested != Some(state.rank()) {
                tested = Some(state.rank());
                of_state.is_final = self.is_invariant(&state, &basis, budget)?;
            }
        }
        of_output.is_final = true;
        Ok(())
    }

    /// Whether every A_j maps the span into itself, so that no later Q_k(j) leaves it.
    fn is_invariant(
        &self,
        span: &Span,
        basis: &[Vec<Integer>],
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        for (vector, a) in basis.iter().rev().flat_map(|it| self.a.iter().map(move |a| (it, a))) {
            let mut image = vec![Integer::ZERO; vector.len()];
            add_product(&mut image, a, vector, budget)?;
            for normal in span.normals() {
                let terms = image.iter().filter(|entry| !entry.is_zero()).count() + 1;
                budget.spend_products(terms, longest_integer(normal), longest_integer(&image))?;
                if !integer_dot(normal, &image).is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

fn break_if(is_done: bool) -> ControlFlow<()> {
    if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

#[doc(hidden)]
impl ContinuousSystem {
    /// ⌈T/τ⌉, or a number beyond every search.
    pub fn intervals(&self, horizon: &Rational) -> usize {
        const BEYOND: u32 = 1 << 30;
        u32::try_from((horizon / self.delay()).ceil()).map_or(BEYOND, |it| it.min(BEYOND)) as usize
    }

    /// The ranks of the state and of the output.
    pub fn ranks(&self, budget: &Budget) -> [Ranks; 2] {
        self.ranks_until(End::State, budget)
    }

    /// Those of the output alone, which may take less.
    pub fn output_ranks(&self, budget: &Budget) -> Ranks {
        let [_, output] = self.ranks_until(End::Output, budget);
        output
    }

    /// Searches until those of `end` are known. The state's give the output's too.
    fn ranks_until(&self, end: End, budget: &Budget) -> [Ranks; 2] {
        let sizes = self.matrices().sizes();
        let mut both = [sizes.states, sizes.outputs].map(Ranks::new);
        let Ok(cleared) = Cleared::new(self, budget) else { return both };
        let record_full = |both: &mut [Ranks; 2], levels| {
            for (ranks, found) in both.iter_mut().zip(cleared.full_after(levels, budget)) {
                found.filter(|_| !ranks.is_final).into_iter().for_each(|it| ranks.record_full(it));
            }
        };
        record_full(&mut both, 1);
        if both.iter().skip(usize::from(end == End::Output)).any(|ranks| !ranks.is_final)
            && budget
                .with_share(EXACT_RANK_SHARE, |share| cleared.search(&mut both, end, share))
                .is_err()
        {
            record_full(&mut both, usize::MAX);
        }
        both
    }

    /// The Q_k(j) of the first `intervals` values of j; for the output, times C.
    pub fn determining_terms(
        &self,
        end: End,
        intervals: usize,
        budget: &Budget,
    ) -> Result<Vec<Term>, OutOfBudget> {
        let (matrices, cleared) = (self.matrices(), Cleared::new(self, budget)?);
        let ((a, of_a), (b, of_b)) = (whole(matrices.a(), budget)?, whole(matrices.b(), budget)?);
        let mut equation = Determining::new(a, b, cleared.shape);
        let readout = self.readout(end);
        let mut span = Span::new(readout.rows());
        for column in cleared.direct.iter().filter(|_| end == End::Output) {
            span.add(column, budget)?;
        }
        let (sparse, mut terms) = (Sparse::new(&readout), Vec::<Term>::new());
        for j in 0..intervals.min(equation.levels()) {
            let mut visit = |Column { k, input, entries }: Column<Integer>| {
                let denominator = of_a.pow(k) * &of_b;
                let exact =
                    |entry: &Integer| Rational::from_parts(entry.clone(), denominator.clone());
                let mut image = vec![Rational::ZERO; readout.rows()];
                sparse.add_exactly(
                    &mut image,
                    &entries.iter().map(exact).collect::<Vec<_>>(),
                    budget,
                )?;
                if terms.last().is_none_or(|last| (last.k, last.j) != (k, j)) {
                    let matrix = Matrix::zeros(readout.rows(), cleared.shape.1);
                    terms.push(Term { k, j, matrix, new_columns: Vec::new() });
                }
                let last = terms.len() - 1;
                let scaled = crate::algebra::Scaled::from(image.as_slice());
                terms[last]
                    .new_columns
                    .extend(span.add(scaled.numerators.entries(), budget)?.then_some(input));
                image
                    .into_iter()
                    .enumerate()
                    .for_each(|(i, it)| terms[last].matrix[(i, input)] = it);
                Ok(ControlFlow::Continue(()))
            };
            let _ = equation.next_level(&mut visit, budget)?;
        }
        terms.retain(|term| !term.matrix.is_zero());
        Ok(terms)
    }

    /// The matrix that gives the end point from the state.
    pub(crate) fn readout(&self, end: End) -> Matrix {
        match end {
            End::State => Matrix::identity(self.matrices().sizes().states),
            End::Output => self.matrices().c().clone(),
        }
    }

    /// Whether any matrix of a delay is not zero.
    pub fn has_delays(&self) -> bool {
        used(self.matrices().a()).len().max(used(self.matrices().b()).len()) > 1
    }
}
