//! Kaczorek's canonical forms: matrices E with det(vI − E) = vⁿ − Σ d_j v^j.

use super::feasibility::common_factor;
use super::products::Equations;
use super::target::{Size, Target};
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, Time};
use crate::system::{RationalFunction, StateSpace};
use crate::{Budget, OutOfBudget};

/// How the A_j are laid out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormKind {
    /// The d_j in the last row.
    Companion,
    /// The d_j in the first column, and d_{n−1} in the last corner.
    Cyclic,
    /// As the cyclic form, with d_{n−2} moved to the last column.
    Split,
    /// First-order stages in a row, with feedback from the last.
    Chain,
    /// The companion form of T(v + λ), with λ added to its diagonal.
    Shifted,
}

/// How the search for b and c on one form ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormOutcome {
    /// The least-norm solution of Hx = g is nonnegative and of rank one.
    Recipe,
    /// A search found b and c.
    Searched,
    /// Without delays, c = (1, 0, …) and b = (T_1 … T_n) serve.
    ImpulseTerms,
    /// The form comes with its b and c.
    Constructed,
    /// A d_j has a coefficient of the wrong sign.
    NegativeEntry,
    /// Hx = g has no solution.
    Inconsistent,
    /// Hx = g has no nonnegative solution.
    NoNonnegativeSolution,
    /// Hx = g has one solution, and it is not of rank one.
    NotRankOne,
    /// The search found nothing.
    NotFound,
    /// There are too many unknowns to search.
    TooLarge,
    OutOfBudget,
}

/// One form, and what was found on it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Form {
    pub kind: FormKind,
    pub outcome: FormOutcome,
    /// A_0 … A_q.
    pub matrices: Vec<Matrix>,
    pub equations: Option<Equations>,
    /// The solution of Hx = g of least norm.
    pub least_norm: Option<Vec<Rational>>,
    /// b and c.
    pub vectors: Option<[Vec<Rational>; 2]>,
}

impl Form {
    /// With the given feedthrough, when b and c were found.
    pub fn system(&self, feedthrough: &Rational) -> Option<StateSpace> {
        let [b, c] = self.vectors.clone()?.map(Matrix::from_column);
        let d = Matrix::filled(1, 1, feedthrough.clone());
        StateSpace::new(self.matrices.clone(), vec![b], c.transposed(), d).ok()
    }

    /// The form whose A_j are the coefficients of w^j in E, or in discrete time those of z^{q−j}.
    pub(super) fn new(kind: FormKind, e: &Matrix<Polynomial>, time: Time, delays: usize) -> Self {
        let power = |j| if time == Time::Discrete { delays - j } else { j };
        let matrices = (0..=delays).map(|j| e.map(|entry| entry.coefficient(power(j)))).collect();
        let outcome = FormOutcome::Constructed;
        Self { kind, outcome, matrices, equations: None, least_norm: None, vectors: None }
    }

    /// Sets c = (1, 0, …) and b = (T_1 … T_n), if those are nonnegative. For the companion form without delays.
    pub(super) fn use_impulse_terms(
        &mut self,
        t: &RationalFunction,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let n = self.matrices[0].rows();
        let b = t.first_terms(n + 1, budget)?.split_off(1);
        if b.iter().all(|term| *term >= Rational::ZERO) {
            self.vectors = Some([b, (0..n).map(|i| Rational::from(u8::from(i == 0))).collect()]);
        }
        Ok(())
    }
}

/// E, from d_0 … d_{n−1}.
pub(super) fn layout(kind: FormKind, d: &[Polynomial]) -> Matrix<Polynomial> {
    let last = d.len() - 1;
    let mut e = Matrix::filled(d.len(), d.len(), Polynomial::default());
    for (j, entry) in d.iter().enumerate().take(last) {
        let (place, one) = match kind {
            FormKind::Cyclic | FormKind::Split if j == 0 => ((1, 0), (0, last)),
            FormKind::Split if j + 1 == last => ((j, last), (last, j)),
            FormKind::Cyclic | FormKind::Split => ((j + 1, 0), (j + 1, j)),
            _ => ((last, j), (j, j + 1)),
        };
        (e[place], e[one]) = (entry.clone(), Polynomial::one());
    }
    e[(last, last)] = d[last].clone();
    e
}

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

    /// Unless a factor is given, it is a power of z or s, or else one that mends the signs of the d_j.
    pub(super) fn new(
        target: &Target,
        size: Size,
        factor: Option<Polynomial>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let Size { states, delays } = size;
        let (stride, zeros) = (target.stride(delays), target.missing_zeros(delays));
        let spare = states * stride - target.degree() - zeros;
        let factor = match factor {
            Some(given) => given,
            None => budget
                .with_share(0.3, |share| {
                    common_factor(&target.denominator, spare, target.time, share)
                })?
                .unwrap_or_else(|| Polynomial::one().raised(spare))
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
        for (kind, share) in kinds.into_iter().zip([0.4, 0.6, 1.0]).take(states) {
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
