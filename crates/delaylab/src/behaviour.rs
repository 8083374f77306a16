//! How a motion or a sequence behaves in the long run.

/// What the motions without input do, from the mildest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Behaviour {
    /// All die out.
    Decays,
    /// All stay bounded, and some do not die out.
    Bounded,
    /// A root lies on the boundary and none beyond; no more is known.
    Marginal,
    /// No root lies beyond the boundary, but some motion grows like a power of the time.
    GrowsPolynomially,
    /// Some motion grows exponentially.
    Grows,
}
