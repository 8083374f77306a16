//! Patterns of nonzero entries, as directed graphs.

use super::Matrix;

impl Matrix<bool> {
    /// The transitive closure of a square pattern (Warshall).
    pub(crate) fn closure(mut self) -> Self {
        for via in 0..self.rows() {
            let onward = self.row(via).to_vec();
            for from in 0..self.rows() {
                if self[(from, via)] {
                    self.row_mut(from).iter_mut().zip(&onward).for_each(|(to, more)| *to |= more);
                }
            }
        }
        self
    }

    /// The strongly connected components: the classes of states that influence one another.
    pub(crate) fn classes(self) -> Vec<Vec<usize>> {
        let (n, leads) = (self.rows(), self.closure());
        let class_of =
            |i: usize| (0..n).filter(|&j| i == j || (leads[(i, j)] && leads[(j, i)])).collect();
        let classes = (0..n).map(|i| (i, class_of(i)));
        classes.filter_map(|(i, class): (_, Vec<_>)| (class[0] == i).then_some(class)).collect()
    }
}
