//! Bounds on the free responses of an interval family: the recurrence in interval arithmetic.

use crate::algebra::field::Real;
use crate::algebra::{Double, Rational, Value, Wide};
use crate::dynamics::{Checked, Floats, Ring, confirmed_rows, next_precision};
use crate::settings::precision::{BELOW_FLOATS_BITS, FLOAT_BITS};
use crate::system::IntervalFamily;
use crate::{Budget, Halted, OutOfBudget};

/// The envelope ends before a bound grows this large, which leaves room to draw it.
const LARGEST_BOUND: f64 = 1e300;

/// Bounds on x(0), x(1), … for every member of a family, in floating point.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Envelope {
    pub lower: Vec<Vec<f64>>,
    pub upper: Vec<Vec<f64>>,
    /// Whether it ends early because the next bounds are too large for a float. If it ends early otherwise, they
    /// could not be confirmed within the budget.
    pub overflows: bool,
}

/// The envelope up to x(`steps`) from the history x(0), x(−1), ….
///
/// For nonnegative bounds and history, the corners attain it. Every bound is confirmed by a second run on perturbed
/// data, at a precision that rises while the budget lasts.
pub fn envelope(
    family: &IntervalFamily,
    history: &[Vec<Rational>],
    steps: usize,
    budget: &Budget,
) -> Result<Envelope, OutOfBudget> {
    let recurrence = Recurrence { family, history, steps, budget };
    let mut longest: Option<Envelope> = None;
    for bits in std::iter::successors(Some(FLOAT_BITS), |&bits| next_precision(bits)) {
        let attempt = match bits {
            FLOAT_BITS => recurrence.confirmed::<f64>(bits),
            Double::BITS => recurrence.confirmed::<Double>(bits),
            _ => recurrence.confirmed::<Wide>(bits),
        };
        match attempt {
            Ok(found) if found.overflows || found.lower.len() > steps => return Ok(found),
            Ok(found) => {
                longest = longest.into_iter().chain([found]).max_by_key(|found| found.lower.len())
            }
            Err(Halted::Imprecise) => {}
            Err(Halted::OutOfBudget | Halted::Undefined) => break,
        }
    }
    longest.ok_or(OutOfBudget)
}

struct Recurrence<'a> {
    family: &'a IntervalFamily,
    history: &'a [Vec<Rational>],
    steps: usize,
    budget: &'a Budget,
}

impl Recurrence<'_> {
    fn confirmed<T: Real>(&self, bits: usize) -> Result<Envelope, Halted> {
        let (check, plain) =
            (self.run(&Floats::<T>::perturbed(bits))?, self.run(&Floats::<T>::new(bits))?);
        let mut table: Vec<_> = plain
            .iter()
            .zip(&check)
            .map(|(value, check)| Checked::pairs(value.as_flattened(), check.as_flattened()))
            .collect();
        let rounds_to_zero =
            |_, _, bound: &Checked<T>| bound.value.log2().max(bound.error()) < -BELOW_FLOATS_BITS;
        let confirmed = confirmed_rows(&mut table, rounds_to_zero);
        let floats = |row: &Vec<Checked<T>>| {
            row.iter().map(|bound| Value::of_real(&bound.value).to_f64()).collect()
        };
        let rows: Vec<Vec<f64>> = table[..confirmed]
            .iter()
            .map(floats)
            .take_while(|row: &Vec<f64>| row.iter().all(|bound| bound.abs() < LARGEST_BOUND))
            .collect();
        let side = |end: usize| {
            rows.iter().map(|row| row.iter().skip(end).step_by(2).copied().collect()).collect()
        };
        Ok(Envelope { lower: side(0), upper: side(1), overflows: rows.len() < confirmed })
    }

    /// [lower, upper] of each state at each step, up to an overflow.
    fn run<T: Real>(&self, floats: &Floats<T>) -> Result<Vec<Vec<[T; 2]>>, Halted> {
        let (lower, upper) = (self.family.lower(), self.family.upper());
        let (n, zero) = (lower[0].rows(), [T::zero(), T::zero()]);
        let mut terms = Vec::new();
        for (delay, (low, high)) in lower.iter().zip(upper).enumerate() {
            for (i, j, low) in
                low.indexed().filter(|&(i, j, low)| !(low.is_zero() && high[(i, j)].is_zero()))
            {
                let bounds =
                    floats.lift_coefficient(low).zip(floats.lift_coefficient(&high[(i, j)]));
                terms.push((delay, i, j, bounds.ok_or(Halted::Imprecise)?));
            }
        }
        floats.spend(self.steps.saturating_mul(4 * (terms.len() + 10 * n)), self.budget)?;
        let past = |delay: usize| match self.history.get(delay) {
            Some(state) => state.iter().map(|x| floats.lift(x).map(|x| [x.clone(), x])).collect(),
            None => Some(vec![zero.clone(); n]),
        };
        let mut states: Vec<Vec<[T; 2]>> =
            (0..lower.len()).rev().map(past).collect::<Option<_>>().ok_or(Halted::Imprecise)?;
        let start = states.len() - 1;
        'steps: for now in start..start + self.steps {
            if states[now]
                .as_flattened()
                .iter()
                .any(|bound| bound.log2() > libm::log2(LARGEST_BOUND))
            {
                break;
            }
            let mut next = vec![zero.clone(); n];
            for (delay, i, j, (a, b)) in &terms {
                let [x, y] = &states[now - delay][*j];
                let products = [a.times(x), a.times(y), b.times(x), b.times(y)];
                // A comparison would pass over a product that is not a number.
                if !products.iter().all(|product| product.split().0.is_finite()) {
                    break 'steps;
                }
                let [first, others @ ..] = &products;
                let least = others
                    .iter()
                    .fold(first, |least, other| if other < least { other } else { least });
                let most = others
                    .iter()
                    .fold(first, |most, other| if other > most { other } else { most });
                next[*i] = [next[*i][0].plus(least), next[*i][1].plus(most)];
            }
            floats.finish(next.as_flattened_mut());
            states.push(next);
        }
        Ok(states.split_off(start))
    }
}
