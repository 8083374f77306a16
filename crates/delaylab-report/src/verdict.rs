//! Yes, no or undecided.

use serde::{Deserialize, Serialize};

/// The answer to a question of yes or no.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Yes,
    No,
    #[default]
    Undecided,
}

impl Verdict {
    /// The verdict as the report spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Undecided => "undecided",
        }
    }

    /// The one of three choices that goes with this verdict.
    pub(crate) fn choose<T>(self, yes: T, no: T, undecided: T) -> T {
        match self {
            Self::Yes => yes,
            Self::No => no,
            Self::Undecided => undecided,
        }
    }
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

impl From<Option<bool>> for Verdict {
    fn from(holds: Option<bool>) -> Self {
        holds.map_or(Self::Undecided, Self::from)
    }
}
