//! The influence graph as SVG: inputs on the left, states in a ring, outputs on the right.

use std::f64::consts::{PI, TAU};
use std::fmt::Write;

use delaylab::projection::Point;

use super::network::{Link, Network};
use crate::math::escape;
use crate::results::sight::{Variable, shortened};

/// A node's radius.
const NODE: f64 = 19.0;

/// The most delays that label one edge.
const MOST_LABELS: usize = 4;

pub struct Drawing<'a> {
    network: &'a Network,
    /// Around the centre of the ring.
    places: Vec<Point>,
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

impl<'a> Drawing<'a> {
    pub fn new(network: &'a Network) -> Self {
        let count =
            |variable| network.nodes.iter().filter(|node| node.variable == variable).count() as f64;
        let states = count(Variable::State);
        let ring =
            (states * 7.5).max(if states > 3.0 { 150.0 } else { 115.0 }) * f64::from(states > 1.0);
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
        Self { network, places: network.nodes.iter().map(place).collect() }
    }

    pub fn view_box(&self) -> String {
        let [[left, width], [top, height]] = [0, 1].map(|axis| {
            let (low, high) = self
                .places
                .iter()
                .fold((-60.0, 60.0), |(low, high), p| (p[axis].min(low), p[axis].max(high)));
            [low - 85.0, high - low + 170.0]
        });
        format!("{left:.0} {top:.0} {width:.0} {height:.0}")
    }

    /// Away from the ring's centre, where a node's loop goes.
    fn outward(&self, node: usize) -> Point {
        let [x, y] = self.places[node];
        if x.hypot(y) < 1.0 { [0.0, -1.0] } else { along([0.0; 2], [x, y], 1.0) }
    }

    /// The path of an edge, that of its arrowhead, and the place of its labels.
    fn route(&self, link: &Link) -> (String, String, Point) {
        let (from, to) = (self.places[link.from], self.places[link.to]);
        let (leaving, arriving, label) = if link.from == link.to {
            let [x, y] = self.outward(link.from);
            let side =
                |sign: f64| along(from, [x - sign * 0.6 * y, y + sign * 0.6 * x], 4.2 * NODE);
            (side(-1.0), side(1.0), along(from, [x, y], 3.05 * NODE))
        } else {
            // Each edge bends to its own left, so that the two between a pair of nodes stay apart.
            let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
            let at = |part: f64, bend: f64| {
                [from[0] + part * dx + bend * dy, from[1] + part * dy - bend * dx]
            };
            (at(0.3, 0.14), at(0.7, 0.14), at(0.4, 0.101))
        };
        let (start, tip) = (towards(from, leaving, NODE), towards(to, arriving, NODE + 2.0));
        let base = towards(tip, arriving, 10.0);
        let wing =
            |sign: f64| along(base, [sign * (tip[1] - base[1]), sign * (base[0] - tip[0])], 4.5);
        let path = format!("M{}C{} {} {}", pair(start), pair(leaving), pair(arriving), pair(base));
        (path, format!("M{}L{}L{}z", pair(tip), pair(wing(1.0)), pair(wing(-1.0))), label)
    }

    /// One edge, whose first link has the index `first`. The link with the index `lit` is marked.
    pub fn edge(&self, first: usize, links: &[Link], lit: Option<usize>) -> String {
        let (path, head, [x, y]) = self.route(&links[0]);
        let class = if links.iter().all(|link| link.negative) { "edge negative" } else { "edge" };
        let mut svg = format!(
            r#"<g class="{class}" data-link="{first}"><path class="reach" d="{path}"/><path d="{path}"/><path class="head" d="{head}"/>"#
        );
        // Of many delays, those from the marked one on.
        let skipped = lit.map_or(0, |lit| lit - first).min(links.len().saturating_sub(MOST_LABELS));
        let shown = links.len().min(MOST_LABELS);
        for (slot, link) in links[skipped..skipped + shown].iter().enumerate() {
            let Some(delay) = link.delay else { continue };
            let (index, x) =
                (first + skipped + slot, x + 19.0 * (slot as f64 - (shown - 1) as f64 / 2.0));
            let class =
                [("delay", true), (" negative", link.negative), (" lit", lit == Some(index))];
            let class: String = class.iter().filter(|it| it.1).map(|it| it.0).collect();
            let _ = write!(
                svg,
                r#"<g class="{class}" data-link="{index}" transform="translate({})"><circle r="9"/><text>{delay}</text></g>"#,
                pair([x, y])
            );
        }
        if links.len() > shown {
            let _ = write!(
                svg,
                r#"<text class="name" transform="translate({})">…</text>"#,
                pair([x + 48.0, y])
            );
        }
        svg + "</g>"
    }

    pub fn nodes(&self) -> String {
        let mut svg = String::new();
        for (number, node) in self.network.nodes.iter().enumerate() {
            let state = node.variable == Variable::State;
            let below = if state && self.outward(number)[1] > 0.5 { -1.0 } else { 1.0 };
            let _ = write!(
                svg,
                r#"<g class="node" data-node="{number}" style="color:{}" transform="translate({})"><rect x="-{NODE}" y="-{NODE}" width="{size}" height="{size}" rx="{}"/><text>{}</text><text class="name" y="{}">{}</text></g>"#,
                node.ink.css(),
                pair(self.places[number]),
                if state { NODE } else { 9.0 },
                node.variable.symbol(node.index),
                below * (NODE + 12.0),
                escape(&shortened(&node.name, 22)),
                size = 2.0 * NODE,
            );
        }
        svg
    }
}
