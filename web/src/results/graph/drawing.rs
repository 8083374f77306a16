//! The influence graph as SVG: inputs on the left, states in a ring, outputs on the right.

use std::f64::consts::{PI, TAU};
use std::fmt::Write;

use delaylab::projection::Point;

use super::network::{Link, Network};
use crate::math::escape;
use crate::plots::distance;
use crate::results::view::{Variable, shortened};

/// A node's radius.
const NODE: f64 = 19.0;

/// The room round the outermost nodes, across and up, for their loops and names.
const MARGIN: Point = [80.0, 105.0];

/// The height of a label, which is also the diameter of a delay's circle, and the width of a character in it.
const LABEL: f64 = 19.0;
const CHARACTER: f64 = 7.2;

/// The most entries that label one edge, one above the other, and the most characters of each.
const MOST_LABELS: usize = 3;
const LONGEST_ENTRY: usize = 7;

/// How far an edge may bend to its left, and where along it its labels may stand, in order of preference.
const BENDS: [f64; 6] = [0.14, 0.24, -0.14, 0.36, -0.26, 0.05];
const LABEL_PLACES: [f64; 7] = [0.42, 0.3, 0.56, 0.22, 0.68, 0.15, 0.78];

pub struct Drawing<'a> {
    network: &'a Network,
    /// Around the centre of the ring.
    places: Vec<Point>,
    /// The edges that are drawn: the index of the first link, the links, and the place of their labels.
    edges: Vec<(usize, &'a [Link], Point)>,
}

/// The four points of a cubic Bézier curve.
type Curve = [Point; 4];

fn point_on(curve: Curve, t: f64) -> Point {
    let weights =
        [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
    [0, 1].map(|axis| curve.iter().zip(weights).map(|(point, weight)| weight * point[axis]).sum())
}

fn along(from: Point, direction: Point, length: f64) -> Point {
    let norm = direction[0].hypot(direction[1]).max(1e-9);
    [0, 1].map(|axis| from[axis] + direction[axis] / norm * length)
}

fn towards(from: Point, to: Point, length: f64) -> Point {
    along(from, [to[0] - from[0], to[1] - from[1]], length)
}

fn pair([x, y]: Point) -> String {
    format!("{x:.1} {y:.1}")
}

/// A link's entry as its label has it, and the width of that.
fn entry(link: &Link) -> (String, f64) {
    let text = match link.elasticity {
        Some(elasticity) => format!("{elasticity:.2}"),
        None => shortened(&link.entry, LONGEST_ENTRY).replace('-', "−"),
    };
    let width = CHARACTER * text.chars().count() as f64 + 8.0;
    (text, width)
}

fn shown_delay(link: &Link) -> Option<usize> {
    link.delay.filter(|&delay| delay > 0)
}

fn label_width(link: &Link) -> f64 {
    entry(link).1 + shown_delay(link).map_or(0.0, |_| LABEL)
}

/// Half the width and half the height of an edge's labels.
fn half_extent(links: &[Link]) -> Point {
    let width = links.iter().take(MOST_LABELS).map(label_width).fold(0.0, f64::max);
    [width / 2.0, LABEL / 2.0 * links.len().min(MOST_LABELS) as f64]
}

/// The entry, and after it the delay in a circle.
fn label(link: &Link, index: usize, centre: Point, is_lit: bool) -> String {
    let ((text, width), left) = (entry(link), -label_width(link) / 2.0);
    let delay = shown_delay(link).map(|delay| {
        let x = left + width + LABEL / 2.0 - 1.0;
        format!(r#"<g class="delay" transform="translate({x:.1} 0)"><circle r="8.5"/><text>{delay}</text></g>"#)
    });
    format!(
        r#"<g class="entry{}" data-link="{index}" transform="translate({})"><rect x="{left:.1}" y="-9" width="{width:.1}" height="18" rx="5"/><text x="{:.1}">{}</text>{}</g>"#,
        if is_lit { " lit" } else { "" },
        pair(centre),
        left + width / 2.0,
        escape(&text),
        delay.unwrap_or_default(),
    )
}

impl<'a> Drawing<'a> {
    /// With only the edges at the node `alone`, if there is one.
    pub fn new(network: &'a Network, alone: Option<usize>) -> Self {
        let count =
            |variable| network.nodes.iter().filter(|node| node.variable == variable).count() as f64;
        let states = count(Variable::State);
        let ring =
            (states * 13.0).max(if states > 3.0 { 140.0 } else { 100.0 }) * f64::from(states > 1.0);
        let place = |node: &super::network::Node| {
            let (count, index) = (count(node.variable), node.index as f64);
            let height =
                (index - (count - 1.0) / 2.0) * ((2.0 * ring + 60.0) / count).clamp(44.0, 120.0);
            // The ring is turned so that no state stands level with its centre, in the way of inputs and outputs.
            let turn = if states == 2.0 { PI / 2.0 } else { PI / states.max(4.0) };
            let (sin, cos) = (TAU * index / count + turn).sin_cos();
            match node.variable {
                Variable::Input => [-ring - 150.0, height],
                Variable::State => [-ring * cos, -ring * sin],
                Variable::Output => [ring + 150.0, height],
            }
        };
        let mut drawing =
            Self { network, places: network.nodes.iter().map(place).collect(), edges: Vec::new() };
        for (first, links) in network.edges().filter(|(_, links)| links[0].touches(alone)) {
            drawing.edges.push((first, links, drawing.label_place(links)));
        }
        drawing
    }

    pub fn view_box(&self) -> String {
        let [[left, width], [top, height]] = [0, 1].map(|axis| {
            let (low, high) = self
                .places
                .iter()
                .fold((-60.0, 60.0), |(low, high), p| (p[axis].min(low), p[axis].max(high)));
            [low - MARGIN[axis], high - low + 2.0 * MARGIN[axis]]
        });
        format!("{left:.0} {top:.0} {width:.0} {height:.0}")
    }

    /// Away from the ring's centre, where a node's loop goes.
    fn outward(&self, node: usize) -> Point {
        let [x, y] = self.places[node];
        if x.hypot(y) < 1.0 { [0.0, -1.0] } else { along([0.0; 2], [x, y], 1.0) }
    }

    /// An edge bends to its own left, which parts the two between a pair of nodes, unless a node is in the way.
    fn curve(&self, link: &Link) -> Curve {
        let (from, to) = (self.places[link.from], self.places[link.to]);
        let through = |leaving, arriving| {
            [towards(from, leaving, NODE), leaving, arriving, towards(to, arriving, NODE + 12.0)]
        };
        if link.from == link.to {
            let [x, y] = self.outward(link.from);
            let side =
                |sign: f64| along(from, [x - sign * 0.6 * y, y + sign * 0.6 * x], 4.0 * NODE);
            return through(side(-1.0), side(1.0));
        }
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let at = |part: f64, bend: f64| {
            [from[0] + part * dx + bend * dy, from[1] + part * dy - bend * dx]
        };
        let curves = BENDS.map(|bend| through(at(0.3, bend), at(0.7, bend)));
        let others = || self.places.iter().filter(|&&place| place != from && place != to);
        let is_clear = |curve: &Curve| {
            let samples = (1..24).map(|i| point_on(*curve, f64::from(i) / 24.0));
            samples
                .into_iter()
                .all(|point| others().all(|&place| distance(place, point) > NODE + 8.0))
        };
        curves.into_iter().find(is_clear).unwrap_or(curves[0])
    }

    /// The first place on an edge where its labels cover no node and no other label.
    fn label_place(&self, links: &[Link]) -> Point {
        let curve = self.curve(&links[0]);
        if links[0].from == links[0].to {
            return point_on(curve, 0.5);
        }
        let [width, height] = half_extent(links);
        let is_free = |at: &Point| {
            let apart = |other: Point, [across, up]: Point| {
                (at[0] - other[0]).abs() > across + width + 4.0
                    || (at[1] - other[1]).abs() > up + height + 2.0
            };
            self.places.iter().all(|&place| apart(place, [NODE; 2]))
                && self.edges.iter().all(|edge| apart(edge.2, half_extent(edge.1)))
        };
        let places = LABEL_PLACES.map(|t| point_on(curve, t));
        places.into_iter().find(is_free).unwrap_or(places[0])
    }

    /// Every node, and the chosen edges.
    pub fn everything(&self) -> String {
        let edges =
            self.edges.iter().map(|&(first, links, label)| self.edge(first, links, label, None));
        edges.collect::<String>() + &self.nodes()
    }

    /// The edge of the link with this index, whether it is among the chosen or not.
    pub fn lit_edge(&self, lit: usize) -> Option<String> {
        let (first, links) =
            self.network.edges().find(|(first, links)| lit < first + links.len())?;
        let drawn = self.edges.iter().find(|edge| edge.0 == first);
        Some(self.edge(
            first,
            links,
            drawn.map_or_else(|| self.label_place(links), |edge| edge.2),
            Some(lit),
        ))
    }

    fn edge(&self, first: usize, links: &[Link], [x, y]: Point, lit: Option<usize>) -> String {
        let [start, leaving, arriving, base] = self.curve(&links[0]);
        let tip = towards(base, self.places[links[0].to], 10.0);
        let wing =
            |sign: f64| along(base, [sign * (tip[1] - base[1]), sign * (base[0] - tip[0])], 4.5);
        let path = format!("M{}C{} {} {}", pair(start), pair(leaving), pair(arriving), pair(base));
        let head = format!("M{}L{}L{}z", pair(tip), pair(wing(1.0)), pair(wing(-1.0)));
        let class = if links.iter().all(|link| link.negative) { "edge negative" } else { "edge" };
        let largest = |links: &[Link]| links.iter().filter_map(|it| it.elasticity).reduce(f64::max);
        let shade = largest(links).zip(largest(&self.network.links));
        let shade = shade.map(|(own, most)| {
            format!(r#" data-shaded style="--shade:{:.0}""#, 100.0 * own / most)
        });
        let shade = shade.unwrap_or_default();
        let mut svg = format!(
            r#"<g class="{class}" data-link="{first}"{shade}><path class="reach" d="{path}"/><path d="{path}"/><path class="head" d="{head}"/>"#
        );
        // Of many delays, those from the marked one on.
        let skipped = lit.map_or(0, |lit| lit - first).min(links.len().saturating_sub(MOST_LABELS));
        let shown = links.len().min(MOST_LABELS);
        for (slot, link) in links[skipped..skipped + shown].iter().enumerate() {
            let index = first + skipped + slot;
            let centre = [x, y + LABEL * (slot as f64 - (shown - 1) as f64 / 2.0)];
            svg += &label(link, index, centre, lit == Some(index));
        }
        if links.len() > shown {
            let _ = write!(
                svg,
                r#"<text class="name" transform="translate({})">…</text>"#,
                pair([x, y + LABEL * (shown as f64 / 2.0 + 0.1)])
            );
        }
        svg + "</g>"
    }

    fn nodes(&self) -> String {
        let mut svg = String::new();
        for (number, node) in self.network.nodes.iter().enumerate() {
            let state = node.variable == Variable::State;
            // A state's name is outside the ring, and beyond its loop if that is in the way.
            let outward = if state { self.outward(number)[1] } else { 1.0 };
            let looped =
                self.edges.iter().find(|edge| (edge.1[0].from, edge.1[0].to) == (number, number));
            let beyond = looped
                .filter(|_| outward.abs() > 0.3)
                .map_or(NODE, |edge| 3.0 * NODE * outward.abs() + half_extent(edge.1)[1]);
            let _ = write!(
                svg,
                r#"<g class="node" data-node="{number}" style="color:{}" transform="translate({})"><rect x="-{NODE}" y="-{NODE}" width="{size}" height="{size}" rx="{}"/><text>{}</text><text class="name" y="{}">{}</text></g>"#,
                node.colour.css(),
                pair(self.places[number]),
                if state { NODE } else { 9.0 },
                node.variable.symbol(node.index),
                (beyond + 13.0).copysign(outward),
                escape(&shortened(&node.name, 22)),
                size = 2.0 * NODE,
            );
        }
        svg
    }
}
