//! Nonnegative solutions of linear equations, exactly.

use crate::algebra::{
    Bivariate, Integer, Matrix, Polynomial, Rational, Time, cleared, longest_integer,
};
use crate::{Budget, OutOfBudget};

/// An x ≥ 0 with `matrix` x = `side`: the first phase of the simplex method, fraction-free, with Bland's rule.
pub(super) fn nonnegative_solution(
    matrix: &Matrix,
    side: &[Rational],
    budget: &Budget,
) -> Result<Option<Vec<Rational>>, OutOfBudget> {
    let (height, width) = matrix.shape();
    let mut rows = Vec::new();
    for (i, side) in side.iter().enumerate() {
        let row = cleared(&[matrix.row(i), std::slice::from_ref(side)].concat(), budget)?.0.0;
        rows.push(if *side < Rational::ZERO { row.iter().map(|x| -x).collect() } else { row });
    }
    // The last row is the sum of the artificial unknowns, which start as the basis and are numbered last.
    rows.push((0..=width).map(|j| rows.iter().map(|row: &Vec<Integer>| &row[j]).sum()).collect());
    let mut basis: Vec<usize> = (width..width + height).collect();
    let mut scale = Integer::ONE;
    while !rows[height][width].is_zero() {
        let Some(entering) = (0..width).find(|&j| rows[height][j] > Integer::ZERO) else {
            return Ok(None);
        };
        let by_ratio = |&i: &usize, &k: &usize| {
            let ratios =
                (&rows[i][width] * &rows[k][entering]).cmp(&(&rows[k][width] * &rows[i][entering]));
            ratios.then(basis[i].cmp(&basis[k]))
        };
        let candidates = (0..height).filter(|&i| rows[i][entering] > Integer::ZERO);
        let Some(leaving) = candidates.min_by(by_ratio) else { return Ok(None) };
        let pivots = rows[leaving].clone();
        let size = longest_integer(&pivots);
        budget.spend_products(2 * height * (width + 1), size, size)?;
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != leaving) {
            let factor = row[entering].clone();
            for (entry, other) in row.iter_mut().zip(&pivots) {
                *entry = (&*entry * &pivots[entering] - &factor * other) / &scale;
            }
        }
        (basis[leaving], scale) = (entering, pivots[entering].clone());
    }
    let mut solution = vec![Rational::ZERO; width];
    for (row, &unknown) in rows.iter().zip(&basis).filter(|(_, unknown)| **unknown < width) {
        solution[unknown] = Rational::from_parts_signed(row[width].clone(), scale.clone());
    }
    Ok(Some(solution))
}

/// A monic factor of the given degree whose product with the denominator has the signs that the canonical
/// forms need: no positive coefficient but the first, and in continuous time that of s^{n−1}w^0.
pub(super) fn common_factor(
    denominator: &Bivariate,
    degree: usize,
    time: Time,
    budget: &Budget,
) -> Result<Option<Polynomial>, OutOfBudget> {
    let (top, in_w) = (denominator.degrees().0 + degree, denominator.degrees().1);
    let is_bound =
        |&(power, lag): &(usize, usize)| time == Time::Discrete || power + 1 < top || lag > 0;
    let places: Vec<_> = (0..top)
        .flat_map(|power| (0..=in_w).map(move |lag| (power, lag)))
        .filter(is_bound)
        .collect();
    let entry = |(power, lag): (usize, usize), shift: usize| {
        let row = power.checked_sub(shift).and_then(|power| denominator.coefficients().get(power));
        row.map(|c| c.coefficient(lag)).unwrap_or_default()
    };
    let side: Vec<Rational> = places.iter().map(|&place| -entry(place, degree)).collect();
    if side.iter().all(|slack| *slack >= Rational::ZERO) {
        return Ok(Some(Polynomial::one().raised(degree)));
    }
    if degree == 0 {
        return Ok(None);
    }
    // A slack for each place, then each coefficient of the factor as a difference of two unknowns.
    let slacks = places.len();
    budget.spend(40.0 * slacks as f64 * (slacks + 2 * degree) as f64)?;
    let matrix = Matrix::from_fn(slacks, slacks + 2 * degree, |i, j| match j.checked_sub(slacks) {
        None => Rational::from(u8::from(i == j)),
        Some(k) if k % 2 == 0 => entry(places[i], k / 2),
        Some(k) => -entry(places[i], k / 2),
    });
    Ok(nonnegative_solution(&matrix, &side, budget)?.map(|x| {
        let lower = x[slacks..].chunks(2).map(|pair| &pair[0] - &pair[1]);
        Polynomial::new(lower.chain([Rational::ONE]).collect())
    }))
}
