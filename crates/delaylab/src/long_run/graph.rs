//! The influence graph, in which an entry of A_j is an arc of length j + 1 from its column to its row.

use dashu_base::Gcd;

use crate::algebra::Matrix;

/// The classes of states that influence one another. The system is irreducible ⇔ there is only one.
pub fn classes(a: &[Matrix]) -> Vec<Vec<usize>> {
    let n = a[0].rows();
    Matrix::from_fn(n, n, |i, j| a.iter().any(|a| !a[(i, j)].is_zero())).classes()
}

/// The gcd of the lengths of the cycles within these classes. `None` if they have no cycle.
///
/// With d the length of any one path from a class's first state, it is the gcd of d(from) + length − d(to) over the arcs.
pub fn period(a: &[Matrix], classes: &[Vec<usize>]) -> Option<usize> {
    let mut period = 0_usize;
    for class in classes {
        let mut distances = vec![None; a[0].rows()];
        distances[class[0]] = Some(0_usize);
        let mut pending = vec![(class[0], 0)];
        while let Some((from, distance)) = pending.pop() {
            for (delay, matrix) in a.iter().enumerate() {
                for &to in class.iter().filter(|&&to| !matrix[(to, from)].is_zero()) {
                    let arrival = distance + delay + 1;
                    match distances[to] {
                        Some(known) if known != arrival => {
                            period = period.gcd(arrival.abs_diff(known))
                        }
                        Some(_) => {}
                        None => {
                            distances[to] = Some(arrival);
                            pending.push((to, arrival));
                        }
                    }
                }
            }
        }
    }
    (period > 0).then_some(period)
}
