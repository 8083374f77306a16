//! The range of the inputs for every horizon, which is counted in intervals of τ.

use crate::algebra::{Integer, Span, primitive};
use crate::reachability::{Fewest, Never};

/// The subspace that is reached in some number of intervals.
#[derive(Debug, Clone)]
pub(super) struct Range {
    /// A basis of the directions orthogonal to it.
    pub normals: Vec<Vec<Integer>>,
    /// Coordinates that determine a point of it; as many as its rank.
    pub coordinates: Vec<usize>,
}

/// The rank for every horizon, as far as it is known exactly.
#[derive(Debug, Clone)]
pub struct Ranks {
    pub dimension: usize,
    /// Each new range, with the number of intervals that it first takes.
    pub(super) ranges: Vec<(usize, Range)>,
    /// The intervals that were searched, and whether more of them add nothing.
    pub(super) searched: usize,
    pub(super) is_final: bool,
    /// A number of intervals that gives the full rank, when the search ended before it.
    enough: Option<usize>,
}

impl Ranks {
    pub(super) fn new(dimension: usize) -> Self {
        Self { dimension, ranges: Vec::new(), searched: 0, is_final: false, enough: None }
    }

    pub(super) fn record(&mut self, span: &Span) {
        if self.is_final {
            return;
        }
        self.searched += 1;
        if self.ranges.last().is_none_or(|(_, last)| last.coordinates.len() < span.rank()) {
            let normals = span.normals().map(primitive).collect();
            let range = Range { normals, coordinates: span.coordinates().to_vec() };
            self.ranges.push((self.searched, range));
        }
        self.is_final = span.is_full();
    }

    pub(super) fn record_full(&mut self, intervals: usize) {
        let range = Range { normals: Vec::new(), coordinates: (0..self.dimension).collect() };
        self.ranges.push((intervals, range));
        if intervals == self.searched + 1 {
            (self.searched, self.is_final) = (intervals, true);
        } else {
            self.enough = Some(intervals);
        }
    }

    pub(super) fn range(&self, intervals: usize) -> Option<&Range> {
        let (_, range) = self.ranges.iter().rfind(|(first, _)| *first <= intervals)?;
        (self.is_final || intervals <= self.searched || range.normals.is_empty()).then_some(range)
    }

    pub fn rank(&self, intervals: usize) -> Option<usize> {
        self.range(intervals).map(|range| range.coordinates.len())
    }

    /// A direction in which no input moves the end point.
    pub fn normal(&self, intervals: usize) -> Option<&[Integer]> {
        self.range(intervals)?.normals.first().map(Vec::as_slice)
    }

    /// The number of intervals at which the rank last rises.
    pub fn last_rise(&self) -> usize {
        self.ranges.last().map_or(0, |(first, _)| *first)
    }

    /// The fewest intervals that give the full rank.
    pub fn fewest(&self) -> Fewest {
        match (self.enough, self.is_final, self.normal(self.searched)) {
            (Some(intervals), ..) => Fewest::AtMost(intervals),
            (None, false, _) => Fewest::Undecided { searched: self.searched },
            (None, true, None) => Fewest::Steps(self.searched),
            (None, true, Some(normal)) => {
                Fewest::Never(Never::Settled { steps: self.searched, direction: normal.to_vec() })
            }
        }
    }
}
