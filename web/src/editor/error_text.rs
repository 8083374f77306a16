//! How the editor words an error, in the list and on the field that it is about.

/// The id of the list of errors, which describes each wrong field to a screen reader.
pub(super) const ERROR_LIST_ID: &str = "faults";

/// A cause as a sentence. It may begin with a symbol, so only a word gets a capital.
pub(super) fn sentence(cause: &str) -> String {
    let mut sentence = format!("{}.", cause.trim_end_matches('.'));
    if cause.split(' ').next().is_some_and(|word| word.len() > 1 || word == "a")
        && let Some(first) = sentence.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    sentence
}

/// A key of the problem file, as the page calls it.
pub(super) fn place_name(key: &str) -> String {
    match key {
        "goal.steps" => "Steps N",
        "goal.time" => "Time",
        "goal.min" => "Lower bound",
        "goal.max" => "Upper bound",
        "goal.weight" => "Weight Q",
        "system.order" => "Order α",
        "system.start" => "Start time",
        "system.delay" => "Delay τ",
        "feedback.poles" => "Poles",
        "realize.delays" => "Delays of the realization",
        _ => {
            return key
                .replace("parameters.", "Parameter ")
                .replace("system.", "")
                .replace('.', ", ");
        }
    }
    .to_owned()
}
