//! Kaczorek's canonical forms: matrices E with det(vI − E) = vⁿ − Σ d_j v^j.

use super::feasibility::common_factor;
use super::form::{Form, FormKind, FormOutcome, layout};
use super::target::{Size, Target};
use crate::algebra::{Bivariate, Polynomial, Rational, Time};
use crate::settings::realization::{COMMON_FACTOR_SHARE, FORM_SHARES};
use crate::system::RationalFunction;
use crate::{Budget, OutOfBudget};

/// The paper's procedure at one size.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Working {
    pub states: usize,
    pub delays: usize,
    /// What the numerator and the denominator of T − d are multiplied by.
    pub factor: Polynomial,
    /// The two products.
    pub extended: [Bivariate; 2],
    /// d_0 … d_{n−1}, polynomials in z or in w.
    pub coefficients: Vec<Polynomial>,
    pub forms: Vec<Form>,
}

impl Working {
    /// For a function that no canonical form fits.
    pub(super) fn without_forms(target: &Target) -> Self {
        Self {
            states: target.degree(),
            delays: target.delays.unwrap_or(0),
            factor: Polynomial::one(),
            extended: [target.numerator.clone(), target.denominator.clone()],
            coefficients: Vec::new(),
            forms: Vec::new(),
        }
    }

    /// Unless a factor is given, it is a power of z or s, or else one that gives the d_j the right signs.
    pub(super) fn new(
        target: &Target,
        size: Size,
        factor: Option<Polynomial>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let Size { states, delays } = size;
        let (stride, zeros) = (target.stride(delays), target.missing_zeros(delays));
        let factor_degree = states * stride - target.degree() - zeros;
        let factor = match factor {
            Some(given) => given,
            None => budget
                .with_share(COMMON_FACTOR_SHARE, |share| {
                    common_factor(&target.denominator, factor_degree, target.time, share)
                })?
                .unwrap_or_else(|| Polynomial::one().raised(factor_degree))
                .raised(zeros),
        };
        let times_factor = |part: &Bivariate| part.times(&Bivariate::in_s(&factor), budget);
        let extended = [times_factor(&target.numerator)?, times_factor(&target.denominator)?];
        let negated = extended[1].scaled(&Rational::NEG_ONE);
        let coefficient = |block: &[Polynomial]| match target.time {
            Time::Discrete => Polynomial::new(block.iter().map(|c| c.coefficient(0)).collect()),
            Time::Continuous => block[0].clone(),
        };
        let coefficients =
            negated.coefficients().chunks(stride).take(states).map(coefficient).collect();
        let mut working =
            Self { states, delays, factor, extended, coefficients, forms: Vec::new() };
        // With one state the forms coincide, and the split one needs three.
        let kinds = [FormKind::Companion, FormKind::Cyclic, FormKind::Split];
        for (kind, share) in kinds.into_iter().zip(FORM_SHARES).take(states) {
            let form = working.form(kind, target, share, budget)?;
            working.forms.push(form);
        }
        Ok(working)
    }

    fn form(
        &self,
        kind: FormKind,
        target: &Target,
        share: f64,
        budget: &Budget,
    ) -> Result<Form, OutOfBudget> {
        budget.spend((20 * self.states.pow(2) * (self.delays + 1)) as f64)?;
        let e = layout(kind, &self.coefficients);
        let mut form = Form::new(kind, &e, target.time, self.delays);
        if !e.indexed().all(|(i, j, entry)| target.permits(i == j, entry)) {
            return Ok(Form { outcome: FormOutcome::NegativeEntry, ..form });
        }
        // Without delays the companion form has b and c in closed form, which makes a search needless.
        let mut plain = form.clone();
        if let (FormKind::Companion, 0, [Some(numerator), Some(denominator)]) =
            (kind, self.delays, self.extended.each_ref().map(Bivariate::without_w))
        {
            plain.use_impulse_terms(&RationalFunction { numerator, denominator }, budget)?;
        }
        let searches = plain.vectors.is_none();
        let solve = |share: &Budget| form.solve(target.time, &self.extended[0], searches, share);
        form.outcome = budget.with_share(share, solve).unwrap_or(FormOutcome::OutOfBudget);
        if form.vectors.is_none() && !searches {
            (form.outcome, form.vectors) = (FormOutcome::ImpulseTerms, plain.vectors);
        }
        Ok(form)
    }
}
