//! Samples on a square lattice over the unit square, which is refined along the borders between them.

use delaylab::OutOfBudget;
use delaylab::projection::Point;

/// What is found at one point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sample {
    Holds,
    Fails,
    Undecided,
    /// The problem does not pass its check there.
    Refused,
}

pub(super) type Test<'a> = &'a mut dyn FnMut(Point) -> Result<Sample, OutOfBudget>;

pub(super) struct Grid {
    /// The number of cells along each side.
    pub cells: usize,
    /// Row by row, from the bottom.
    pub samples: Vec<Sample>,
    /// A node that is not tested has the sample of the cell that it was in.
    tested: Vec<bool>,
}

impl Grid {
    pub fn new(cells: usize, test: Test) -> Result<Self, OutOfBudget> {
        let nodes = (cells + 1) * (cells + 1);
        let mut grid =
            Self { cells, samples: vec![Sample::Undecided; nodes], tested: vec![false; nodes] };
        grid.test_all(test)?;
        Ok(grid)
    }

    /// The lattice of half the spacing. Its new nodes are tested `everywhere`, or else only along the borders.
    pub fn halved(&self, everywhere: bool, test: Test) -> Result<Self, OutOfBudget> {
        let (width, new_width) = (self.cells + 1, 2 * self.cells + 1);
        let mut samples = Vec::with_capacity(new_width * new_width);
        let mut tested = vec![false; new_width * new_width];
        for (row, old) in self.samples.chunks_exact(width).enumerate() {
            let start = samples.len();
            samples.extend(old.iter().flat_map(|&sample| [sample; 2]).take(new_width));
            for (column, &was_tested) in self.tested[row * width..][..width].iter().enumerate() {
                tested[start + 2 * column] = was_tested;
            }
            if row < self.cells {
                samples.extend_from_within(start..);
            }
        }
        let mut finer = Self { cells: 2 * self.cells, samples, tested };
        if everywhere {
            finer.test_all(test)?;
        } else {
            let quarters = |(i, j): (usize, usize)| {
                [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(di, dj)| (2 * i + di, 2 * j + dj))
            };
            finer.follow_borders(
                self.mixed_cells().into_iter().flat_map(quarters).collect(),
                test,
            )?;
        }
        Ok(finer)
    }

    fn test_all(&mut self, test: Test) -> Result<(), OutOfBudget> {
        for j in 0..=self.cells {
            for i in 0..=self.cells {
                self.test_node(i, j, test)?;
            }
        }
        Ok(())
    }

    /// Tests the corners of each mixed cell. A surprise leads on to the cells around it, and so up a narrow horn.
    fn follow_borders(
        &mut self,
        mut pending: Vec<(usize, usize)>,
        test: Test,
    ) -> Result<(), OutOfBudget> {
        while let Some((i, j)) = pending.pop() {
            let corners = [(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)];
            if corners.iter().all(|&corner| self.at(corner) == self.at((i, j))) {
                continue;
            }
            for (i, j) in corners {
                if self.test_node(i, j, test)? {
                    let around = |node: usize| node.saturating_sub(1)..=node.min(self.cells - 1);
                    pending.extend(around(i).flat_map(|i| around(j).map(move |j| (i, j))));
                }
            }
        }
        Ok(())
    }

    /// Returns whether the sample has changed.
    fn test_node(&mut self, i: usize, j: usize, test: Test) -> Result<bool, OutOfBudget> {
        let index = j * (self.cells + 1) + i;
        if std::mem::replace(&mut self.tested[index], true) {
            return Ok(false);
        }
        let sample = test(self.position((i, j)))?;
        Ok(std::mem::replace(&mut self.samples[index], sample) != sample)
    }

    /// The cells whose corners differ, each by its lower left node.
    pub fn mixed_cells(&self) -> Vec<(usize, usize)> {
        let width = self.cells + 1;
        let mut mixed = Vec::new();
        for j in 0..self.cells {
            let (below, above) = self.samples[j * width..][..2 * width].split_at(width);
            for i in 0..self.cells {
                if below[i] != below[i + 1] || below[i] != above[i] || below[i] != above[i + 1] {
                    mixed.push((i, j));
                }
            }
        }
        mixed
    }

    pub fn at(&self, (i, j): (usize, usize)) -> Sample {
        self.samples[j * (self.cells + 1) + i]
    }

    pub fn position(&self, (i, j): (usize, usize)) -> Point {
        [i, j].map(|node| node as f64 / self.cells as f64)
    }
}
