//! The characteristic polynomial, and the tests on its coefficients. The lowest power comes first.

use super::sign_beyond;
use crate::Budget;
use crate::algebra::Matrix;
use crate::settings::float_stability::NEGLIGIBLE;

/// det(z^{h+1} I − Σ A_j z^{h−j}).
pub(super) fn characteristic(a: &[Matrix<f64>], budget: &Budget) -> Option<Vec<f64>> {
    let n = a[0].rows();
    if n == 1 {
        return Some(a.iter().rev().map(|a| -a[(0, 0)]).chain([1.0]).collect());
    }
    let size = n * a.len();
    budget.spend((size * size * (size + 6)) as f64).ok()?;
    let mut companion = Matrix::filled(size, size, 0.0);
    for i in 0..n {
        let blocks = companion.row_mut(i).chunks_exact_mut(n);
        blocks.zip(a).for_each(|(block, a)| block.copy_from_slice(a.row(i)));
    }
    (n..size).for_each(|i| companion[(i, i - n)] = 1.0);
    reduce_to_hessenberg(companion.entries_mut(), size);
    Some(of_hessenberg(companion.entries(), size))
}

/// By similarity, with Gaussian elimination and pivoting.
fn reduce_to_hessenberg(h: &mut [f64], size: usize) {
    for k in 1..size - 1 {
        let modulus = |i: &usize| h[i * size + k - 1].abs();
        let largest = (k..size).max_by(|i, j| modulus(i).total_cmp(&modulus(j))).unwrap_or(k);
        if largest != k {
            (0..size).for_each(|j| h.swap(k * size + j, largest * size + j));
            h.chunks_exact_mut(size).for_each(|row| row.swap(k, largest));
        }
        for i in k + 1..size {
            if h[i * size + k - 1] == 0.0 {
                continue;
            }
            let (above, below) = h.split_at_mut(i * size);
            let (pivots, row) = (&above[k * size + k - 1..(k + 1) * size], &mut below[k - 1..size]);
            let factor = row[0] / pivots[0];
            row.iter_mut().zip(pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
            h.chunks_exact_mut(size).for_each(|row| row[k] += factor * row[i]);
        }
    }
}

/// Each leading block's polynomial follows from those before it, by expansion along its last column.
fn of_hessenberg(h: &[f64], size: usize) -> Vec<f64> {
    let width = size + 1;
    let mut blocks = vec![0.0; width * width];
    blocks[0] = 1.0;
    for k in 0..size {
        let (earlier, next) = blocks.split_at_mut((k + 1) * width);
        next[1..k + 2].copy_from_slice(&earlier[k * width..=k * width + k]);
        let mut subdiagonal = 1.0;
        for i in (0..=k).rev() {
            let factor = subdiagonal * h[i * size + k];
            let block = &earlier[i * width..=i * width + i];
            next.iter_mut().zip(block).for_each(|(sum, term)| *sum -= factor * term);
            subdiagonal *= if i > 0 { h[i * size + i - 1] } else { 0.0 };
        }
    }
    blocks.split_off(size * width)
}

/// All roots lie inside the unit circle ⇔ every reflection coefficient has a modulus below 1.
pub(super) fn schur_cohn(mut c: Vec<f64>, budget: &Budget) -> Option<bool> {
    budget.spend((c.len() * (c.len() + 10) + 100) as f64).ok()?;
    let leading = *c.last()?;
    c.iter_mut().for_each(|coefficient| *coefficient /= leading);
    let mut error = NEGLIGIBLE * c.iter().map(|coefficient| coefficient.abs()).sum::<f64>();
    let mut rest = c.as_mut_slice();
    while rest.len() > 1 {
        let (reflection, degree) = (rest[0], rest.len() - 1);
        let margin = 1.0 - reflection.abs();
        if !sign_beyond(margin, error)? {
            return Some(false);
        }
        error /= margin;
        let scale = (1.0 - reflection * reflection).recip();
        for i in 0..=degree / 2 {
            let (low, high) = (rest[i], rest[degree - i]);
            rest[i] = (low - reflection * high) * scale;
            rest[degree - i] = (high - reflection * low) * scale;
        }
        rest = &mut rest[1..];
    }
    Some(true)
}

/// All roots lie to the left ⇔ the first column of Routh's table has one sign.
pub(super) fn routh(mut c: Vec<f64>, budget: &Budget) -> Option<bool> {
    budget.spend((c.len() * (c.len() + 40) + 100) as f64).ok()?;
    let (leading, degree) = (*c.last()?, c.len() - 1);
    c.iter_mut().for_each(|coefficient| *coefficient /= leading);
    // A coefficient's error goes by the size of the roots, since it may be small only through cancellation.
    let radii = (0..degree).map(|k| libm::pow(c[k].abs(), ((degree - k) as f64).recip()));
    let radius = radii.fold(0.0, f64::max);
    let mut errors: Vec<f64> =
        (0..=degree).map(|k| NEGLIGIBLE * radius.powi((degree - k) as i32)).collect();
    for k in (0..degree).rev() {
        if !sign_beyond(c[k], errors[k])? {
            return Some(false);
        }
        let ratio = c[k + 1] / c[k];
        let relative_error = errors[k + 1] / c[k + 1] + errors[k] / c[k];
        for i in (1..k).rev().step_by(2) {
            c[i] -= ratio * c[i - 1];
            errors[i] += ratio * (errors[i - 1] + relative_error * c[i - 1].abs());
        }
    }
    Some(true)
}
