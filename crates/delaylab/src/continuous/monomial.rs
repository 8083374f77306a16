//! Nonnegative reachability of a positive system in continuous time.
//!
//! Nothing cancels there, so an entry of the impulse response is zero until the shortest path of delays has passed,
//! and positive ever after. To raise one coordinate alone takes a column that is monomial for a while. That can
//! only be so when the column first leaves zero, or for an output at the last instant, through D.

use crate::algebra::Matrix;
use crate::system::{ContinuousSystem, End};

#[doc(hidden)]
impl ContinuousSystem {
    /// For each coordinate, the fewest intervals of τ in which a nonnegative input raises it alone, if any can.
    /// `None` for a system that is not positive.
    pub fn raised_alone(&self, end: End) -> Option<Vec<Option<usize>>> {
        if self.negative_entries().next().is_some() {
            return None;
        }
        let (matrices, readout) = (self.matrices(), self.readout(end));
        let states = matrices.sizes().states;
        let arcs = Matrix::from_fn(states, states, |i, j| first_delay(matrices.a(), i, j));
        let mut fewest = vec![None; readout.rows()];
        let mut note = |arrivals: Vec<Option<usize>>| {
            let Some(&first) = arrivals.iter().flatten().min() else { return };
            let mut earliest = (0..arrivals.len()).filter(|&i| arrivals[i] == Some(first));
            if let (Some(row), None) = (earliest.next(), earliest.next()) {
                fewest[row] = earlier(fewest[row], Some(first + 1));
            }
        };
        for input in 0..matrices.sizes().inputs {
            let starts = (0..states).map(|i| first_delay(matrices.b(), i, input)).collect();
            let arrivals = shortest_paths(&arcs, starts);
            let of_row = |i| {
                let seen = readout.row(i).iter().zip(&arrivals).filter(|(it, _)| !it.is_zero());
                seen.filter_map(|(_, arrival)| *arrival).min()
            };
            note((0..readout.rows()).map(of_row).collect());
            if end == End::Output {
                note(matrices.d().column(input).map(|it| (!it.is_zero()).then_some(0)).collect());
            }
        }
        Some(fewest)
    }
}

fn first_delay(matrices: &[Matrix], row: usize, column: usize) -> Option<usize> {
    matrices.iter().position(|matrix| !matrix[(row, column)].is_zero())
}

fn earlier(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a.into_iter().chain(b).min()
}

/// Dijkstra's algorithm, where `arcs[(i, j)]` is the delay from state j to state i.
fn shortest_paths(
    arcs: &Matrix<Option<usize>>,
    mut arrivals: Vec<Option<usize>>,
) -> Vec<Option<usize>> {
    let mut is_open = vec![true; arrivals.len()];
    loop {
        let open = (0..arrivals.len()).filter(|&i| is_open[i]);
        let Some((time, from)) = open.filter_map(|i| Some((arrivals[i]?, i))).min() else {
            return arrivals;
        };
        is_open[from] = false;
        for (arrival, arc) in arrivals.iter_mut().zip(arcs.column(from)) {
            *arrival = earlier(*arrival, arc.map(|delay| time + delay));
        }
    }
}
