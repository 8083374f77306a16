//! What is asked of a chart, and what it shows.

use delaylab::projection::{Point, Window};
use serde::{Deserialize, Serialize};

use crate::ranges::keys::Property;

/// The lattice stays this part of the window inside each edge, which keeps it off the special values, such as 0
/// or a = b, that would stand for no area around them.
const INSETS: Window = [[3.1e-4, 4.7e-4], [5.3e-4, 1.9e-4]];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// What runs across and up, named as in the report's `ranges`.
    pub axes: [String; 2],
    pub window: Window,
    /// The refinement ends once the lattice has so many cells along each side, or earlier if its points are costly.
    pub cells: usize,
    /// Whether the inputs are nonnegative wherever the system is positive, and free elsewhere.
    pub automatic_bounds: bool,
}

impl Request {
    /// The value on an axis at a position from 0 to 1 of the lattice.
    pub(super) fn value_at(&self, axis: usize, position: f64) -> f64 {
        let ([low, high], [before, after]) = (self.window[axis], INSETS[axis]);
        low + (high - low) * (before + position * (1.0 - before - after))
    }

    pub(super) fn position_of(&self, axis: usize, value: f64) -> f64 {
        let (first, last) = (self.value_at(axis, 0.0), self.value_at(axis, 1.0));
        (value - first) / (last - first)
    }

    /// The point that is drawn for a position. The edges of the lattice stand for those of the window.
    pub(super) fn drawn(&self, position: Point) -> Point {
        [0, 1].map(|axis| match position[axis] {
            0.0 => self.window[axis][0],
            1.0 => self.window[axis][1],
            inner => self.value_at(axis, inner),
        })
    }
}

/// An area is a list of closed loops, each ending on its first point, with the inside on their left.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Map {
    /// One for each property that the system can have.
    pub layers: Vec<Layer>,
    /// The area in which the problem is refused, as for the root of a negative number.
    pub refused: Vec<Vec<Point>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub property: Property,
    pub extent: Extent,
    /// Whether its points were so costly that the lattice stayed coarse.
    pub is_rough: bool,
    /// The area in which it holds.
    pub holds: Vec<Vec<Point>>,
    /// The area in which that is not known.
    pub undecided: Vec<Vec<Point>>,
    pub exceptions: Vec<Curve>,
}

/// How much of the window has a property, apart from exceptions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extent {
    /// No point has been tested yet.
    Awaited,
    /// Even the coarsest lattice would take too much work.
    LeftOut,
    Undecided,
    Nowhere,
    Partly,
    Everywhere,
}

/// A curve on which a property differs from both sides of it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    /// Whether the property holds on it.
    pub holds: bool,
    pub points: Vec<Point>,
}
