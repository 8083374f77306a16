//! Stepping a number as typed, in whole units of its last digit so that it stays exact.

/// The number moved by some steps, or `None` for an entry that is not a plain number.
///
/// A step is the last decimal place, a tenth for a single digit, and one part for a fraction.
pub(crate) fn nudged(text: &str, steps: i64) -> Option<String> {
    let plain = text.trim().replace('−', "-");
    let moved = match plain.split_once('/') {
        Some((top, bottom)) => {
            let (top, bottom) = (top.parse::<i64>().ok()?, bottom.parse::<u64>().ok()?);
            format!("{}/{bottom}", top.checked_add(steps)?)
        }
        None => nudged_decimal(&plain, steps)?,
    };
    Some(if steps == 0 { text.to_owned() } else { moved })
}

fn nudged_decimal(text: &str, steps: i64) -> Option<String> {
    let (whole, decimals) = match text.split_once(['.', ',']) {
        Some(parts) => parts,
        None if text.trim_start_matches('-').len() == 1 => (text, "0"),
        None => (text, ""),
    };
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let units = format!("{whole}{decimals}").parse::<i64>().ok()?.checked_add(steps)?;
    let places = decimals.len();
    let mut digits = format!("{:01$}", units.unsigned_abs(), places + 1);
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    Some(if units < 0 { format!("-{digits}") } else { digits })
}
