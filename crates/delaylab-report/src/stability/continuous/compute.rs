//! Asks the core about a continuous system or a T in s, and lists what it finds.

use delaylab::algebra::{Matrix, Polynomial, Rational};
use delaylab::stability::delayed::{self, Characteristic, Rightmost, Sweep};
use delaylab::system::DelayedTransfer;
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Checked, Model};

use super::reasons;
use crate::effort::{AT_ONCE_UNITS, Effort, share};
use crate::model::compute::is_small;
use crate::number::{Number, Table};
use crate::report::{Behaviour, Criterion, Crossing, Report, Root, Stability, Verdict};
use crate::stability::evidence::{described, significant, undecided};
use crate::stability::reasons::Subject;

/// The highest degree whose Routh array is listed, and the most terms of a listed characteristic function.
const LONGEST_ARRAY: usize = 16;
const MOST_TERMS: usize = 2000;

/// A system in continuous time, as far as its stability goes.
enum System<'a> {
    States { a: &'a [Matrix], delay: &'a Rational, has_delays: bool },
    Transfer(DelayedTransfer),
}

impl<'a> System<'a> {
    fn of(checked: &'a Checked) -> Option<Self> {
        let Model::Continuous(system) = &checked.model else {
            return checked.transfer_in_s().map(Self::Transfer);
        };
        let sizes = system.matrices().sizes();
        let has_delays = sizes.state_delays + sizes.input_delays > 0;
        Some(Self::States { a: system.matrices().a(), delay: system.delay(), has_delays })
    }

    fn delay(&self) -> &Rational {
        match self {
            Self::States { delay, .. } => delay,
            Self::Transfer(t) => t.delay(),
        }
    }

    fn has_delays(&self) -> bool {
        match self {
            Self::States { has_delays, .. } => *has_delays,
            Self::Transfer(t) => t.has_delays(),
        }
    }

    fn characteristic(&self, budget: &Budget) -> Result<Characteristic, OutOfBudget> {
        match self {
            Self::States { a, delay, .. } => Characteristic::of_states(a, delay, budget),
            Self::Transfer(t) => {
                Characteristic::of_transfer(t.entries().entries(), t.delay(), budget)
            }
        }
    }
}

/// The verdict alone, with the stable delays if its proof holds for all. `None` unless time is continuous.
pub(crate) fn decide(checked: &Checked, effort: &Effort, budget: &Budget) -> Option<Stability> {
    let system = System::of(checked)?;
    let (found, subject) = match &system {
        System::States { a, delay, .. } => (delayed::states(a, delay, budget), Subject::Continuous),
        System::Transfer(t) => (delayed::transfer(t, budget), Subject::ContinuousTransfer),
    };
    let mut stability = match found {
        Ok(finding) => described(finding, subject, effort),
        Err(cause) => undecided(reasons::of_undecided(cause)),
    };
    let is_independent =
        matches!(&system, System::States { a, .. } if a[1..].iter().all(Matrix::is_zero));
    if system.has_delays()
        && stability.verdict != Verdict::Undecided
        && (is_independent || holds_for_every_delay(&stability))
    {
        let every = (stability.verdict == Verdict::Yes).then(|| (Number::default(), None));
        stability.stable_delays = Some(every.into_iter().collect());
    }
    if stability.verdict == Verdict::Yes {
        stability.roots_right = Some(Number::default());
    }
    Some(stability)
}

fn holds_for_every_delay(stability: &Stability) -> bool {
    use Criterion::{Chain, Comparison, RealZero, Sum};
    matches!(stability.criterion, Some(Sum | Comparison | RealZero | Chain))
}

/// Adds what is quick to find. Its budgets are its own, so that running out does not hold back the verdicts.
pub(crate) fn at_once(checked: &Checked, report: &mut Report) {
    if is_small(&report.model)
        && let (Some(system), Some(stability)) = (System::of(checked), &mut report.stability)
    {
        let _ = list_delays(&system, stability, &Budget::new(AT_ONCE_UNITS));
        let _ = list_roots(&system, stability, &Budget::new(AT_ONCE_UNITS));
    }
}

/// Adds what is still missing, or names it as left out.
pub(crate) fn complete(checked: &Checked, report: &mut Report, effort: &Effort) {
    let (Some(system), Some(stability)) = (System::of(checked), &mut report.stability) else {
        return;
    };
    let share = if effort.full { share::CONTINUOUS_ROOTS_IN_FULL } else { share::CONTINUOUS_ROOTS };
    let mut missing = Vec::new();
    if effort.within(share, |budget| list_delays(&system, stability, budget)).is_err()
        && system.has_delays()
        && stability.stable_delays.is_none()
    {
        missing.push("stability.stable_delays".to_owned());
    }
    if stability.rightmost_roots.is_empty()
        && effort.within(share, |budget| list_roots(&system, stability, budget)).is_err()
    {
        missing.push("stability.rightmost_roots".to_owned());
    }
    report.leave_out(effort, missing);
}

/// Lists the characteristic function and what follows from it for every τ, unless that is done.
fn list_delays(
    system: &System,
    stability: &mut Stability,
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let needs_sweep = system.has_delays() && stability.stable_delays.is_none();
    if stability.characteristic_function.is_some() && !needs_sweep {
        return Ok(());
    }
    let function = system.characteristic(budget)?;
    if let Some(p) = function.polynomial(budget)? {
        let (degree, lags) = p.degrees();
        if let Some(plain) = p.without_w().filter(|_| degree <= LONGEST_ARRAY) {
            stability.routh = routh_rows(&plain, function.order_at_zero(), budget)?;
        }
        if stability.roots_right.is_none() && holds_for_every_delay(stability) {
            stability.roots_right =
                function.roots_right(budget).map(|right| Number::from(&Rational::from(right)));
        }
        stability.characteristic_function =
            ((degree + 1) * (lags + 1) <= MOST_TERMS).then(|| (&p).into());
    }
    if needs_sweep && let Some(sweep) = function.sweep(budget)? {
        list_sweep(stability, &sweep, system.delay());
    }
    Ok(())
}

/// The array of a polynomial, of whose roots at 0 only `at_zero` are not cancelled.
fn routh_rows(plain: &Polynomial, at_zero: usize, budget: &Budget) -> Result<Table, OutOfBudget> {
    let cancelled = plain.coefficients().iter().take_while(|c| c.is_zero()).count() - at_zero;
    let rest = Polynomial::new(plain.coefficients()[cancelled..].to_vec());
    if rest.degree() == Some(0) {
        return Ok(Table::new());
    }
    Ok(delayed::routh_array(&rest, budget)?.iter().map(Number::list).collect())
}

fn list_sweep(stability: &mut Stability, sweep: &Sweep, present: &Rational) {
    let end =
        |delay: &Rational| if delay.is_zero() { Number::default() } else { Number::rounded(delay) };
    let windows = sweep.windows.iter().map(|(from, to)| (end(from), to.as_ref().map(end)));
    if !sweep.windows.is_empty() || !sweep.is_cut_short {
        stability.stable_delays = Some(windows.collect());
        stability.more_stable_delays = sweep.is_cut_short;
    }
    if sweep.polynomial.is_zero() && stability.verdict == Verdict::Yes {
        // A pole at 0 cancels for this τ, and not for those about it.
        stability.stable_delays = Some(vec![(end(present), Some(end(present)))]);
    }
    if sweep.polynomial.degree().unwrap_or(0) == 0 {
        return;
    }
    let periodic = sweep.crossings.iter().map(|crossing| Crossing {
        frequency: Number::from(&crossing.frequency),
        delay: Number::rounded(&crossing.first),
        period: Some(Number::rounded(&crossing.period)),
        direction: 2 * crossing.direction as i32,
        passed: Number::from(&Rational::from(crossing.passed.clone())),
        at_zero: crossing.starts_on_axis,
    });

    let real = sweep.through_zero.iter().map(|(delay, change)| Crossing {
        delay: Number::rounded(delay),
        direction: *change as i32,
        passed: Number::from(&Rational::from(u8::from(delay < present))),
        ..Crossing::default()
    });
    stability.crossings = periodic.chain(real).collect();
    stability.crossing_polynomial = Number::coefficients(&sweep.polynomial);
    stability.roots_right_at_start = Some(sweep.at_start);
    stability.roots_right = Some(Number::from(&Rational::from(sweep.right.clone())));
}

fn list_roots(
    system: &System,
    stability: &mut Stability,
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let found = match system {
        System::States { a, delay, .. } => delayed::rightmost_roots(a, delay, budget)?,
        System::Transfer(_) => system.characteristic(budget)?.rightmost(budget)?,
    };
    let Some(Rightmost { roots, abscissa, .. }) = found else { return Ok(()) };
    let side = abscissa.as_ref().map(|abscissa| abscissa.cmp(&Rational::ZERO));
    let is_on_boundary = matches!(
        stability.behaviour,
        Some(Behaviour::Bounded | Behaviour::Marginal | Behaviour::GrowsPolynomially)
    );
    let agrees = side.is_none_or(|side| match (stability.verdict, stability.behaviour) {
        (Verdict::Undecided, _) => true,
        (Verdict::Yes, _) => side.is_lt(),
        (Verdict::No, None) => side.is_ge(),
        (Verdict::No, Some(_)) => {
            if is_on_boundary {
                side.is_eq()
            } else {
                side.is_gt()
            }
        }
    });
    if agrees {
        stability.rightmost_roots = roots.iter().map(Root::from).collect();
        stability.abscissa = match abscissa.filter(|abscissa| !abscissa.is_zero()) {
            Some(abscissa) => Some(significant(&abscissa)),
            None => (is_on_boundary || side.is_some()).then_some(Number::Approximate(0.0)),
        };
    }
    Ok(())
}
