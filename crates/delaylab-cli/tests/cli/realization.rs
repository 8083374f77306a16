//! A realization is not unique, so it is checked by its signs, its size and its transfer function.

use delaylab::algebra::Rational;
use serde_json::Value;

use crate::cases::number;

type Rows = Vec<Vec<Rational>>;

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn rows(matrix: &Value) -> Rows {
    items(matrix).map(|row| items(row).map(|entry| number(entry).unwrap()).collect()).collect()
}

pub fn verify(found: &Value, wanted: &Value) -> Result<(), String> {
    let require = |holds: bool, fault: &str| {
        if holds { Ok(()) } else { Err(format!("the realization {fault}")) }
    };
    require(
        found["verdict"] == wanted["verdict"],
        &format!("has the verdict {}", found["verdict"]),
    )?;
    if wanted["verdict"] != "yes" {
        return Ok(());
    }
    let system = &found["system"];
    let a: Vec<Rows> = items(&system["A"]).map(rows).collect();
    let (b, c, d) = (rows(&system["B"][0]), rows(&system["C"]), rows(&system["D"]));
    for (index, matrix) in a.iter().chain([&b, &c, &d]).enumerate() {
        for (i, row) in matrix.iter().enumerate() {
            let is_free = |j| system["kind"] == "continuous" && index == 0 && i == j;
            require(
                row.iter().enumerate().all(|(j, entry)| is_free(j) || *entry >= Rational::ZERO),
                "is not positive",
            )?;
        }
    }
    let allows = |key: &str, size: usize| Some(size as u64) <= wanted[key].as_u64();
    let is_small = allows("states", b.len())
        && allows("delays", a.len() - 1)
        && items(&system["B"]).count() == 1;
    require(is_small, "has more states or delays than needed")?;
    items(&wanted["samples"]).try_for_each(|sample| {
        let [point, delay] = [0, 1].map(|at| number(&sample[at]).unwrap());
        let values = number(&sample[2]).map_or_else(|| rows(&sample[2]), |value| vec![vec![value]]);
        let column_holds = |j: usize| {
            let column = b.iter().map(|row| vec![row[j].clone()]).collect();
            let states = resolvent_times(&a, &column, &point, &delay);
            let value = |i: usize| {
                c[i].iter().zip(&states).fold(d[i][j].clone(), |sum, (c, x)| sum + c * x)
            };
            (0..values.len()).all(|i| value(i) == values[i][j])
        };
        require(
            (0..values[0].len()).all(column_holds),
            &format!("has the wrong transfer function at {point}"),
        )
    })
}

/// (point·I − Σ A_j delay^j)⁻¹ b, by Gauss–Jordan elimination.
fn resolvent_times(a: &[Rows], b: &Rows, point: &Rational, delay: &Rational) -> Vec<Rational> {
    let n = b.len();
    let entry = |i: usize, j: usize| {
        let sum = a.iter().rfold(Rational::ZERO, |higher, a| higher * delay + &a[i][j]);
        if i == j { point - sum } else { -sum }
    };
    let mut rows: Rows =
        (0..n).map(|i| (0..n).map(|j| entry(i, j)).chain([b[i][0].clone()]).collect()).collect();
    for j in 0..n {
        let chosen = (j..n).find(|&i| !rows[i][j].is_zero()).unwrap();
        rows.swap(j, chosen);
        let pivot: Vec<Rational> = rows[j].iter().map(|entry| entry / &rows[j][j]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(entry, above)| entry - &row[j] * above).collect();
        }
        rows[j] = pivot;
    }
    rows.into_iter().map(|row| row[n].clone()).collect()
}
