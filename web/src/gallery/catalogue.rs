//! The gallery's files, in their groups and in the order of a lecture.

use delaylab_io::Problem;

use crate::session::Draft;

macro_rules! files {
    ($($name:literal)*) => {
        &[$(include_str!(concat!("../../../examples/", $name, ".json"))),*]
    };
}

/// Each group's heading, and the text of its problem files. The very first opens the page.
pub(super) const GROUPS: &[(&str, &[&str])] = &[
    (
        "Models with a story",
        files![
            "fish-lake"
            "seabird-colony"
            "turtle-stages"
            "drug-compartments"
            "daily-doses"
            "supply-chain"
            "tanks-in-series"
            "memory-foam"
        ],
    ),
    (
        "More kinds of system",
        files![
            "shower"
            "solar-store"
            "two-seasons"
            "uncertain-rates"
            "heated-rooms"
        ],
    ),
    (
        "Delays in continuous time",
        files![
            "delayed-loop"
            "stabilising-delay"
            "stability-regained"
            "pi-loop"
            "distillation-column"
            "late-crane"
        ],
    ),
    (
        "For which values?",
        files![
            "stability-triangle"
            "hayes-region"
        ],
    ),
    (
        "Observability and feedback",
        files![
            "averaging-gauge"
            "pest-control"
        ],
    ),
    (
        "Papers: state delays",
        files![
            "buslowicz-rest"
            "buslowicz-history"
        ],
    ),
    (
        "Papers: positive realization",
        files![
            "kaczorek-discrete-realization"
            "kaczorek-continuous-realization"
            "kaczorek-output-2-realization"
        ],
    ),
    (
        "Papers: output reachability",
        files![
            "kaczorek-output-1a-printed"
            "kaczorek-output-1a-corrected"
            "kaczorek-output-1b"
            "kaczorek-output-2-transfer"
            "kaczorek-output-2-states"
            "kaczorek-output-3"
        ],
    ),
    (
        "Papers: fractional order",
        files![
            "kociszewski-1-printed"
            "kociszewski-1-corrected"
            "kociszewski-2-printed"
            "kociszewski-2-corrected"
        ],
    ),
    (
        "Counterexamples",
        files![
            "few-monomial-columns"
            "controllability-lost"
            "input-cancelled"
            "late-index"
            "late-monomial-column"
            "closed-formula-fails"
        ],
    ),
    (
        "Worth a second look",
        files![
            "unstable-together"
            "late-correction"
            "beyond-the-recipe"
            "lucky-target"
            "no-positive-realization"
            "positive-in-disguise"
            "dead-time-realization"
        ],
    ),
];

pub(super) fn read(file: &str) -> Problem {
    Problem::from_json(file).expect("the gallery's files are tested")
}

fn first_example() -> Problem {
    let (_, files) = GROUPS[0];
    read(files[0])
}

/// What a first visit opens on.
pub(crate) fn opening() -> Draft {
    Draft::from_template(first_example())
}

/// A new piece of work on a problem. The opening example is there to be typed over, however it is reached.
pub(crate) fn draft(problem: Problem) -> Draft {
    if problem == first_example() { Draft::from_template(problem) } else { Draft::new(problem) }
}

/// Every example, in the menu's order.
pub(crate) fn examples() -> Vec<Problem> {
    GROUPS.iter().flat_map(|(_, files)| *files).map(|file| read(file)).collect()
}
