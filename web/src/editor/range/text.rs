//! Ranges in words, in which each end is a button that goes there.

use delaylab_io::report::{Property, Ranges};
use delaylab_report::chart::label;
use delaylab_report::ranges::symbol;
use leptos::prelude::*;

use super::ranged::{Prominence, Ranged, has_twins};
use crate::editor::field::Scale;

#[component]
pub(crate) fn RangeText(
    ranged: Ranged,
    /// That of its slider.
    #[prop(into)]
    scale: Signal<Scale>,
    /// Whether even a property that holds for every value or for none is shown.
    #[prop(optional)]
    in_full: bool,
) -> impl IntoView {
    let problem = ranged.session.problem;
    let labels = Memo::new(move |_| Property::ALL.map(|it| (it, label(it, &problem.get()))));
    let properties = Memo::new(move |_| {
        ranged.revealed().map(|ranges| ranged.properties(&ranges, scale.get())).unwrap_or_default()
    });
    let phrases = move || {
        let ranges = ranged.revealed()?;
        let label =
            |property| labels.get().into_iter().find(|it| it.0 == property).map_or("", |it| it.1);
        let phrase = |(property, prominence): (Property, Prominence)| {
            let subject = match property == Property::Reachable && has_twins(&ranges) {
                true => format!("{} and {}", label(property), label(Property::Controllable)),
                false => label(property).to_owned(),
            };
            let is_hidden = prominence == Prominence::Spoken && !in_full;
            view! {
                <span class="range-phrase" class:visually-hidden=is_hidden data-property=property.as_str()>
                    {(prominence == Prominence::Painted).then(|| view! { <span class="band"></span> })}
                    {subject}
                    {predicate(ranged, &ranges, property)}
                    {reservation(&ranges, property)}
                    <span class="visually-hidden">". "</span>
                </span>
            }
        };
        let remark = if ranges.unused {
            "No entry of the system depends on it.".to_owned()
        } else if ranges.left_out.is_empty() {
            String::new()
        } else {
            let labels: Vec<_> = ranges.left_out.iter().map(|&property| label(property)).collect();
            format!("too much work: {}", labels.join(", "))
        };
        Some((properties.get().into_iter().map(phrase).collect_view(), remark))
    };
    view! { <p class="range-text" class:stale=ranged.is_stale id=ranged.text_id()>{phrases}</p> }
}

/// Such as " for −1/2 < K < 1/4".
fn predicate(ranged: Ranged, ranges: &Ranges, property: Property) -> Vec<AnyView> {
    let (name, notation) = (ranged.name.get_value(), ranged.notation());
    let values = ranges.words(property, symbol(&name), &notation).unwrap_or_default();
    let words = format!(" for {values}").replacen(" for only ", " only for ", 1);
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
    if ranges.of(property).is_some_and(<[_]>::is_empty) && ranges.undecided.contains_key(&property)
    {
        // The words say so already.
        ""
    } else if ranges.scanned.contains_key(&property) {
        " (by a scan)"
    } else if ranges.undecided.contains_key(&property) {
        " (undecided in part)"
    } else if ranges.approximate.contains(&property) {
        " (approximately)"
    } else {
        ""
    }
}
