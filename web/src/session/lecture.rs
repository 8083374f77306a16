//! What lecture mode shows and hides.

use leptos::prelude::*;

use super::Session;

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

    pub(super) const AT_FIRST: [Self; 5] =
        [Self::Matrices, Self::Goal, Self::Verdicts, Self::States, Self::Inputs];
}

impl Session {
    /// Whether a panel is on show: always, outside lecture mode.
    pub fn shows(self, panel: Panel) -> bool {
        !self.presenting.get() || self.panels.read().contains(&panel)
    }

    /// Whether the verdicts, and whatever gives them away, are hidden from the class.
    pub fn concealed(self) -> bool {
        self.presenting.get() && !self.revealed.get()
    }
}
