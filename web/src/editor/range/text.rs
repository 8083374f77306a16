//! Ranges in words, in which each end is a button that goes there.

use delaylab_io::report::{Property, Ranges};
use delaylab_report::chart::label;
use delaylab_report::ranges::symbol;
use leptos::prelude::*;

use super::ranged::Ranged;

/// A property that holds for every value or for none is told to screen readers only, unless `in_full`.
#[component]
pub(crate) fn RangeText(ranged: Ranged, #[prop(optional)] in_full: bool) -> impl IntoView {
    let problem = ranged.session.problem;
    let labels = Memo::new(move |_| Property::ALL.map(|it| (it, label(it, &problem.get()))));
    let phrases = move || {
        let ranges = ranged.revealed()?;
        if ranges.unused {
            return Some("No entry of the system depends on it.".into_any());
        }
        let phrase = |(property, is_painted): (Property, bool)| {
            let label = labels.get().into_iter().find(|it| it.0 == property)?.1;
            Some(view! {
                <span class="range-phrase" class:visually-hidden={!is_painted && !in_full} data-property=property.as_str()>
                    {is_painted.then(|| view! { <span class="band"></span> })}
                    {format!("{label} for ")}
                    {inequalities(ranged, &ranges, property)}
                    {reservation(&ranges, property)}
                    <span class="visually-hidden">". "</span>
                </span>
            })
        };
        let left_out =
            (!ranges.left_out.is_empty()).then_some("Some ranges would take too much work.");
        Some(
            (ranged.properties(&ranges).into_iter().map(phrase).collect_view(), left_out)
                .into_any(),
        )
    };
    view! { <p class="range-text" class:stale=ranged.is_stale id=ranged.text_id()>{phrases}</p> }
}

fn inequalities(ranged: Ranged, ranges: &Ranges, property: Property) -> Vec<AnyView> {
    let (name, notation) = (ranged.name.get_value(), ranged.notation());
    let words = ranges.words(property, symbol(&name), &notation).unwrap_or_default();
    let mut ends = ranged.ends(ranges, property);
    let piece = |piece: &str| {
        let word = piece.trim_end_matches([' ', ',']);
        let (shown, rest) = (word.to_owned(), piece[word.len()..].to_owned());
        let digits = |text: &str| text.trim_start_matches('≈').to_owned();
        match ends.iter().position(|end| digits(&notation.text(&end.number)) == digits(word)) {
            Some(index) => {
                let (end, title) = (ends.remove(index), format!("Go to {word}"));
                let go = move |_| ranged.go_to(&end);
                view! { <button type="button" class="link" title=title on:click=go>{shown}</button>{rest} }
                    .into_any()
            }
            None if word == symbol(&name) => view! { <var>{shown}</var>{rest} }.into_any(),
            None => piece.to_owned().into_any(),
        }
    };
    words.split_inclusive(' ').map(piece).collect()
}

/// Says that the words may not be the whole truth.
fn reservation(ranges: &Ranges, property: Property) -> &'static str {
    if ranges.scanned.contains_key(&property) {
        " (by a scan)"
    } else if ranges.undecided.contains_key(&property) {
        " (undecided in part)"
    } else if ranges.approximate.contains(&property) {
        " (approximately)"
    } else {
        ""
    }
}
