//! Proofs that follow the sums and products in which a function was typed.

use super::proof::{Found, Prover};
use super::verdict::{Proof, Rule};
use crate::system::{Composition, Parts};

impl Prover<'_> {
    /// A proof from the parts alone.
    pub(super) fn prove_by_parts(&self, typed: &Composition) -> Found<Proof> {
        let (rule, parts) = match &typed.parts {
            Parts::None => return Ok(None),
            Parts::Terms(terms) => {
                let proofs = terms.iter().map(|term| self.prove_typed(term).transpose());
                (Rule::Sum, proofs.collect::<Option<Result<Vec<_>, _>>>().transpose()?)
            }
            Parts::Factors(factors) => (Rule::Product, self.prove_factors(factors)?),
        };
        let (numerator, denominator) =
            (typed.value.numerator().clone(), typed.value.denominator().clone());
        Ok(parts.map(|parts| Proof { numerator, denominator, rule, parts }))
    }

    fn prove_typed(&self, typed: &Composition) -> Found<Proof> {
        match self.prove(typed.value.numerator(), typed.value.denominator())? {
            None => self.prove_by_parts(typed),
            found => Ok(found),
        }
    }

    /// Proofs for two or more runs of neighbours that cover the factors: 1 − w has none, but with the next 1/s it has.
    fn prove_factors(&self, factors: &[Composition]) -> Found<Vec<Proof>> {
        // For each number of leading factors, the fewest proofs that cover them.
        let mut covers: Vec<Option<Vec<Proof>>> = vec![None; factors.len() + 1];
        covers[0] = Some(Vec::new());
        for (from, first) in factors.iter().enumerate() {
            let Some(before) = covers[from].clone() else { continue };
            let mut run = first.clone();
            for to in from + 1..=factors.len() - usize::from(from == 0) {
                if to > from + 1 {
                    run = run.value.times(&factors[to - 1].value, self.budget)?.into();
                }
                if covers[to].as_ref().is_none_or(|known| known.len() > before.len() + 1)
                    && let Some(proof) = self.prove_typed(&run)?
                {
                    covers[to] = Some([&before[..], &[proof]].concat());
                }
            }
        }
        Ok(covers.pop().flatten())
    }
}
