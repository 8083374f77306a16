//! Polynomials on −1 ≤ θ ≤ 1 in floats, as the coefficients c_k of Σ c_k P_k(θ) with Legendre's P_k.

/// By Clenshaw's recurrence.
pub(crate) fn value(series: &[f64], theta: f64) -> f64 {
    let (mut next, mut after) = (0.0, 0.0);
    for (k, coefficient) in series.iter().enumerate().rev() {
        let k = k as f64;
        let rise = (2.0 * k + 1.0) / (k + 1.0) * theta * next;
        (next, after) = (coefficient + rise - (k + 1.0) / (k + 2.0) * after, next);
    }
    next
}

/// Σ |c_k|, which bounds the modulus.
pub(crate) fn size(series: &[f64]) -> f64 {
    series.iter().map(|coefficient| coefficient.abs()).sum()
}

/// From P′_{k+1} − P′_{k−1} = (2k + 1) P_k.
pub(crate) fn derivative(series: &[f64]) -> Vec<f64> {
    let mut slope = vec![0.0; series.len().saturating_sub(1)];
    let mut sums = [0.0; 2];
    for k in (0..slope.len()).rev() {
        sums[k % 2] += series[k + 1];
        slope[k] = (2 * k + 1) as f64 * sums[k % 2];
    }
    slope
}

/// The points at which the sign changes, in ascending order. There is at most one between two of the derivative's.
pub(crate) fn sign_changes(series: &[f64]) -> Vec<f64> {
    let noise = f64::EPSILON / 8.0 * size(series);
    let series = &series[..series.iter().rposition(|c| c.abs() > noise).map_or(0, |k| k + 1)];
    if series.len() < 2 || series[0].abs() >= size(&series[1..]) {
        return Vec::new();
    }
    let slope = derivative(series);
    let ends = [vec![-1.0], sign_changes(&slope), vec![1.0]].concat();
    let is_negative: Vec<bool> = ends.iter().map(|&theta| value(series, theta) < 0.0).collect();
    let crossings = (1..ends.len()).filter(|&i| is_negative[i - 1] != is_negative[i]);
    crossings.map(|i| root(series, &slope, [ends[i - 1], ends[i]], is_negative[i - 1])).collect()
}

/// Newton's method, with bisection where that would leave the bracket.
fn root(series: &[f64], slope: &[f64], [mut low, mut high]: [f64; 2], rises: bool) -> f64 {
    const MOST_ITERATIONS: usize = 60;
    let noise = f64::EPSILON * size(series);
    let mut theta = (low + high) / 2.0;
    for _ in 0..MOST_ITERATIONS {
        let height = value(series, theta);
        *(if (height < 0.0) == rises { &mut low } else { &mut high }) = theta;
        let newton = theta - height / value(slope, theta);
        let is_inside = (low..=high).contains(&newton);
        if height.abs() <= noise || high - low <= f64::EPSILON {
            return if is_inside { newton } else { theta };
        }
        theta = if is_inside { newton } else { (low + high) / 2.0 };
    }
    theta
}

/// The largest value on `from` ≤ θ ≤ 1.
pub(crate) fn maximum(series: &[f64], from: f64) -> f64 {
    let turns = sign_changes(&derivative(series)).into_iter().filter(|&theta| theta > from);
    turns.chain([from, 1.0]).map(|theta| value(series, theta)).fold(f64::MIN, f64::max)
}

/// Interpolation at the zeros of P_n, which is Gauss's quadrature of each coefficient.
pub(crate) struct Interpolation {
    pub nodes: Vec<f64>,
    /// For each coefficient, the weight of the value at each node.
    weights: Vec<Vec<f64>>,
}

impl Interpolation {
    pub(crate) fn new(count: usize) -> Self {
        let unit = |k: usize| [vec![0.0; k], vec![1.0]].concat();
        let (last, slope) = (unit(count), derivative(&unit(count)));
        let node = |i: usize| {
            let guess = -libm::cos(std::f64::consts::PI * (i as f64 + 0.75) / (count as f64 + 0.5));
            (0..5).fold(guess, |theta, _| theta - value(&last, theta) / value(&slope, theta))
        };
        let nodes: Vec<f64> = (0..count).map(node).collect();
        let halves: Vec<f64> =
            nodes.iter().map(|&x| 1.0 / ((1.0 - x * x) * value(&slope, x).powi(2))).collect();
        let row = |k: usize| {
            let polynomial = unit(k);
            let weight =
                |(x, half): (&f64, &f64)| (2 * k + 1) as f64 * half * value(&polynomial, *x);
            nodes.iter().zip(&halves).map(weight).collect()
        };
        Self { weights: (0..count).map(row).collect(), nodes }
    }

    pub(crate) fn series(&self, values: &[f64]) -> Vec<f64> {
        self.weights.iter().map(|row| super::field::dot(row, values)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_close_roots_are_told_apart() {
        let roots = [-0.7, 0.3, 0.300_01];
        let interpolation = Interpolation::new(8);
        let product = |x: &f64| roots.iter().map(|root| x - root).product::<f64>();
        let values: Vec<f64> = interpolation.nodes.iter().map(product).collect();
        let found = sign_changes(&interpolation.series(&values));
        assert_eq!(found.len(), 3);
        assert!(found.iter().zip(roots).all(|(found, root)| (found - root).abs() < 1e-9));
    }
}
