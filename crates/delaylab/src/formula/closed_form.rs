//! A sequence that is a quotient of exponential polynomials on each phase of a period, and what follows from that.

use std::collections::BTreeMap;

use dashu_base::Gcd;

use super::power_sum::PowerSum;
use super::ratio::{Instants, LeadingTerm, Ratio, SignRun};
use crate::algebra::{Integer, Rational, fraction_bits, spend_on_fractions};
use crate::behaviour::Behaviour;
use crate::settings::formula::MOST_TERMS;
use crate::{Budget, OutOfBudget};

/// The values of a sequence from some instant on.
#[derive(Debug, Clone)]
pub struct ClosedForm {
    pub(crate) from: i64,
    pub(super) phases: Vec<Ratio>,
}

impl ClosedForm {
    /// The most phases of a period.
    pub const LONGEST_PERIOD: usize = 420;

    /// At each k ≥ `from` the sequence is defined and equals `phases[k mod phases.len()]`, whose denominator
    /// is not zero there. `None` without a phase.
    pub fn new(from: i64, phases: Vec<Ratio>) -> Option<Self> {
        (!phases.is_empty()).then_some(Self { from, phases })
    }

    pub(crate) fn plus(&self, constant: &Rational, budget: &Budget) -> Result<Self, OutOfBudget> {
        let phases = self.phases.iter().map(|ratio| ratio.plus(&constant.clone().into(), budget));
        Ok(Self { from: self.from, phases: phases.collect::<Result<_, _>>()? })
    }

    /// The quotient at the instants that leave this remainder modulo a multiple of the period.
    pub(crate) fn phase(&self, remainder: usize) -> &Ratio {
        &self.phases[remainder % self.phases.len()]
    }

    /// If it is periodic: a period, and the instant from which that holds.
    #[doc(hidden)]
    pub fn period(&self) -> Option<(usize, i64)> {
        let is_periodic = self.phases.iter().all(|ratio| ratio.as_constant().is_some());
        is_periodic.then_some((self.phases.len(), self.from))
    }

    /// The limit of each phase, as an interval of one point, if all are finite.
    #[doc(hidden)]
    pub fn late_bounds(&self) -> Option<Vec<[Rational; 2]>> {
        self.phases.iter().map(|ratio| ratio.limit().map(|it| [it.clone(), it])).collect()
    }

    /// How the product of all values so far behaves, seen once in each period. No value may be zero.
    ///
    /// Factors that tend to 1 in modulus, as 1 + c/j + … in the period j, make a product like j^c (Gauss).
    pub(crate) fn product_behaviour(&self, budget: &Budget) -> Result<Behaviour, OutOfBudget> {
        let mut factor = Ratio::from(Rational::ONE);
        for (phase, ratio) in self.phases.iter().enumerate() {
            factor =
                factor.times(&ratio.along(phase as i64, self.phases.len(), budget)?, budget)?;
        }
        let is_negative = factor.leading_term().is_some_and(|it| it.coefficient < Rational::ZERO);
        let modulus = if is_negative { factor.negated() } else { factor };
        let excess = modulus.plus(&Rational::NEG_ONE.into(), budget)?.leading_term();
        let Some(LeadingTerm { coefficient, degree, base }) = excess else {
            return Ok(Behaviour::Bounded);
        };
        Ok(if base < Rational::ONE || (base.is_one() && degree < -1) {
            Behaviour::Bounded
        } else if coefficient < Rational::ZERO {
            Behaviour::Decays
        } else if base.is_one() && degree == -1 {
            Behaviour::GrowsPolynomially
        } else {
            Behaviour::Grows
        })
    }

    /// The first instant with the value zero.
    pub(crate) fn first_zero(&self, budget: &Budget) -> Result<Option<Integer>, OutOfBudget> {
        Ok(self.runs(budget)?.into_iter().filter(|run| run.sign.is_eq()).map(|run| run.from).min())
    }

    /// The runs of signs of all phases together.
    fn runs(&self, budget: &Budget) -> Result<Vec<SignRun>, OutOfBudget> {
        let mut runs = Vec::new();
        for (phase, ratio) in self.phases.iter().enumerate() {
            runs.extend(ratio.signs(Instants::new(self.from, phase, self.phases.len()), budget)?);
        }
        Ok(runs)
    }

    /// The first instant with a negative value.
    pub(crate) fn first_negative(&self, budget: &Budget) -> Result<Option<Integer>, OutOfBudget> {
        Ok(self.runs(budget)?.into_iter().filter(|run| run.sign.is_lt()).map(|run| run.from).min())
    }

    /// An instant from which the signs repeat with the period.
    pub(crate) fn last_sign_change(&self, budget: &Budget) -> Result<Integer, OutOfBudget> {
        Ok(self.runs(budget)?.into_iter().map(|run| run.from).max().unwrap_or_default())
    }

    /// For each phase; `None` where it is zero.
    pub(crate) fn leading_terms(&self) -> Vec<Option<LeadingTerm>> {
        self.phases.iter().map(Ratio::leading_term).collect()
    }

    pub(crate) fn behaviour(&self) -> Behaviour {
        let behaviours = self.leading_terms().into_iter().flatten().map(|term| term.behaviour());
        behaviours.max().unwrap_or(Behaviour::Decays)
    }
}

/// The least period of all the forms, unless it is too long.
pub(crate) fn common_period(forms: &[ClosedForm]) -> Result<usize, OutOfBudget> {
    forms.iter().map(|form| form.phases.len()).try_fold(1, |period: usize, other| {
        let multiple = period / period.gcd(other) * other;
        if multiple <= ClosedForm::LONGEST_PERIOD { Ok(multiple) } else { Err(OutOfBudget) }
    })
}

/// The highest degree for each base: a space of exponential polynomials.
type Degrees = BTreeMap<Rational, usize>;

fn degrees(sum: &PowerSum) -> Degrees {
    sum.terms().map(|(base, polynomial)| (base.clone(), polynomial.order())).collect()
}

fn widen(space: &mut Degrees, base: Rational, degree: usize) {
    let highest = space.entry(base).or_default();
    *highest = degree.max(*highest);
}

/// The space that holds all products from two spaces.
fn product(left: &Degrees, right: &Degrees, budget: &Budget) -> Result<Degrees, OutOfBudget> {
    let mut space = Degrees::new();
    for (base, degree) in left {
        for (other_base, other_degree) in right {
            spend_on_fractions(budget, 3, fraction_bits(base) + fraction_bits(other_base))?;
            widen(&mut space, base * other_base, degree + other_degree);
        }
    }
    if space.len() <= MOST_TERMS { Ok(space) } else { Err(OutOfBudget) }
}

/// How many instants in a row tell whether a linear combination of the forms is zero for ever.
///
/// On one phase, the combination times the product of all denominators lies in a space of exponential polynomials
/// of some dimension d. Those obey a linear recurrence of order d, so d zeros in a row make all of them zero.
pub(crate) fn recurrence_order(
    forms: &[ClosedForm],
    budget: &Budget,
) -> Result<usize, OutOfBudget> {
    let (period, mut order) = (common_period(forms)?, 0);
    for phase in 0..period {
        // The numerators so far over the product of the distinct denominators so far.
        let (mut numerators, mut common) = (Degrees::new(), degrees(&PowerSum::one()));
        let mut ratios: Vec<_> =
            forms.iter().map(|form| &form.phases[phase % form.phases.len()]).collect();
        while let Some(denominator) = ratios.first().map(|ratio| &ratio.denominator) {
            budget.spend(50.0 * ratios.len() as f64)?;
            numerators = product(&numerators, &degrees(denominator), budget)?;
            for ratio in ratios.extract_if(.., |ratio| ratio.denominator == *denominator) {
                for (base, degree) in product(&degrees(&ratio.numerator), &common, budget)? {
                    widen(&mut numerators, base, degree);
                }
            }
            common = product(&common, &degrees(denominator), budget)?;
        }
        order = numerators.values().map(|degree| degree + 1).sum::<usize>().max(order);
    }
    Ok(period * order)
}
