//! What a chart says about itself.

use delaylab_problem::Problem;

use super::map::{Extent, Layer, Map};
use crate::ranges::keys::Property;

/// A property in a few words, as in "reachable at N".
pub fn label(property: Property, problem: &Problem) -> &'static str {
    match property {
        Property::Positive => "positive",
        Property::Stable => "stable",
        Property::Reachable if problem.goal.as_ref().is_none_or(|goal| !goal.has_steps()) => {
            "reachable"
        }
        Property::Reachable => "reachable at N",
        Property::Controllable => "controllable to zero",
    }
}

impl Map {
    /// That it is approximate, and each property that has no border to draw.
    pub fn note(&self, problem: &Problem) -> String {
        let mut note =
            "Approximate: a tiny region or a curve can be missed. The verdicts at the point are exact."
                .to_owned();
        let groups = [
            (Extent::Everywhere, "Everywhere in view"),
            (Extent::Nowhere, "Nowhere in view"),
            (Extent::Undecided, "Undecided"),
            (Extent::LeftOut, "Too much work to chart"),
        ];
        for (extent, heading) in groups {
            let named = |layer: &Layer| {
                let but = if layer.exceptions.is_empty() { "" } else { " (except as drawn)" };
                format!("{}{but}", label(layer.property, problem))
            };
            let layers = self.layers.iter().filter(|layer| layer.extent == extent);
            let names: Vec<_> = layers.map(named).collect();
            if !names.is_empty() {
                note += &format!(" {heading}: {}.", names.join(", "));
            }
        }
        let rough = self.layers.iter().filter(|it| it.is_rough && it.extent != Extent::Undecided);
        let rough: Vec<_> = rough.map(|layer| label(layer.property, problem)).collect();
        if !rough.is_empty() {
            note += &format!(" From few points only: {}.", rough.join(", "));
        }
        note
    }
}
