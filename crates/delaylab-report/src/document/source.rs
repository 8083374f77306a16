//! The papers that the criteria come from.

/// A paper, by its author and subject.
#[derive(Clone, Copy)]
pub(crate) enum Paper {
    AitRamiTadeo,
    Buslowicz,
    KaczorekPositive,
    KaczorekOutput,
    GabasovKirillova,
    Klamka,
    Kociszewski,
    WaltonMarshall,
}

impl Paper {
    pub(crate) fn citation(self) -> &'static str {
        match self {
            Self::AitRamiTadeo => {
                "M. Ait Rami and F. Tadeo, Controller synthesis for positive linear systems with bounded \
                 controls"
            }
            Self::Buslowicz => {
                "M. Busłowicz, Reachability and controllability of linear discrete-time systems with \
                 delays in state variables"
            }
            Self::KaczorekPositive => "T. Kaczorek, Układy dodatnie z opóźnieniami",
            Self::KaczorekOutput => {
                "T. Kaczorek, Output-reachability of positive linear discrete-time systems with delays"
            }
            Self::GabasovKirillova => {
                "R. Gabasov and F. M. Kirillova, The Qualitative Theory of Optimal Processes"
            }
            Self::WaltonMarshall => {
                "K. Walton and J. E. Marshall, Direct method for TDS stability analysis"
            }
            Self::Klamka => "J. Klamka, Controllability of linear discrete systems with delay",
            Self::Kociszewski => {
                "R. Kociszewski, Output reachability and output controllability of positive fractional \
                 discrete-time systems"
            }
        }
    }
}
