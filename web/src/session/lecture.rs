//! What lecture mode shows and hides.

/// A part of the page that a lecturer may choose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Panel {
    Notes,
    Sizes,
    Matrices,
    Goal,
    Verdicts,
    States,
    Inputs,
    Outputs,
    Rank,
    /// The tabs below the plots.
    Details,
}

impl Panel {
    pub const NAMED: [(Self, &str); 10] = [
        (Self::Notes, "Notes"),
        (Self::Sizes, "Kind and sizes"),
        (Self::Matrices, "Matrices"),
        (Self::Goal, "Start and target"),
        (Self::Verdicts, "Verdicts"),
        (Self::States, "States"),
        (Self::Inputs, "Inputs"),
        (Self::Outputs, "Outputs"),
        (Self::Rank, "Rank by step"),
        (Self::Details, "Details and working"),
    ];

    pub(super) const DEFAULT: [Self; 5] =
        [Self::Matrices, Self::Goal, Self::Verdicts, Self::States, Self::Inputs];
}
