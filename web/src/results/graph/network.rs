//! Which variable acts on which, after how many delays.

use delaylab::algebra::Matrix;
use delaylab_io::problem::{Grid, System};
use delaylab_io::{Model, Place};
use delaylab_report::document::numerals::short;

use crate::plots::Colour;
use crate::results::view::{ReportView, Variable, shortened};

#[derive(Clone, PartialEq)]
pub struct Node {
    pub variable: Variable,
    pub index: usize,
    pub name: String,
    pub colour: Colour,
}

/// An entry that is not zero.
#[derive(Clone, PartialEq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    /// None for C and D.
    pub delay: Option<usize>,
    pub negative: bool,
    pub place: Place,
    /// The matrix as the editor names it, such as `A1`.
    matrix: String,
    /// As typed.
    pub entry: String,
    /// Where the graph shows them, the elasticity of the growth to this entry.
    pub elasticity: Option<f64>,
}

impl Link {
    /// Whether it begins or ends at `node`. Without one, every link counts.
    pub fn touches(&self, node: Option<usize>) -> bool {
        node.is_none_or(|node| self.from == node || self.to == node)
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Network {
    /// The inputs, the states and the outputs.
    pub nodes: Vec<Node>,
    /// Those between the same two nodes are together, by delay.
    pub links: Vec<Link>,
}

/// A matrix of the problem, and what its columns and rows stand for.
struct Source<'a> {
    key: String,
    name: String,
    grid: &'a Grid,
    delay: Option<usize>,
    ends: [Variable; 2],
}

fn sources(system: &System) -> Vec<Source<'_>> {
    use Variable::{Input, Output, State};
    fn delayed<'a>(
        key: &str,
        name: &str,
        grids: &'a [Grid],
        ends: [Variable; 2],
    ) -> Vec<Source<'a>> {
        let source = |(j, grid)| Source {
            key: format!("system.{key}[{j}]"),
            name: format!("{name}{j}"),
            grid,
            delay: Some(j),
            ends,
        };
        grids.iter().enumerate().map(source).collect()
    }
    let matrices = match system {
        System::Discrete(system) => &system.matrices,
        System::Continuous(system) => &system.matrices,
        System::Interval(family) => {
            return delayed("upper", "upper A", &family.upper, [State, State]);
        }
        _ => return Vec::new(),
    };
    let mut all = delayed("A", "A", &matrices.a, [State, State]);
    all.extend(delayed("B", "B", &matrices.b, [Input, State]));
    for (name, grid, ends) in
        [("C", &matrices.c, [State, Output]), ("D", &matrices.d, [Input, Output])]
    {
        all.extend(grid.as_ref().map(|grid| Source {
            key: format!("system.{name}"),
            name: name.to_owned(),
            grid,
            delay: None,
            ends,
        }));
    }
    all
}

/// The values of a source, unless they vary with time.
fn values<'a>(model: &'a Model, source: &Source) -> Option<&'a Matrix> {
    fn pick<'a, M>(
        matrices: &'a delaylab::system::StateSpace<M>,
        source: &Source,
    ) -> Option<&'a M> {
        match (source.ends[0], source.delay) {
            (Variable::State, Some(j)) => matrices.a().get(j),
            (_, Some(j)) => matrices.b().get(j),
            (Variable::State, None) => Some(matrices.c()),
            (_, None) => Some(matrices.d()),
        }
    }
    match model {
        Model::Discrete(system) => pick(system.matrices(), source)?.constant(),
        Model::Continuous(system) => pick(system.matrices(), source),
        Model::Interval(family) => family.upper().get(source.delay?),
        _ => None,
    }
}

impl Network {
    pub fn of(view: ReportView) -> Self {
        let Ok(checked) = delaylab_io::check(view.problem) else { return Self::default() };
        let mut nodes = Vec::new();
        for variable in [Variable::Input, Variable::State, Variable::Output] {
            let count = if variable == Variable::Output && view.outputs_are_states() {
                0
            } else {
                view.count(variable)
            };
            let node = |index| Node {
                variable,
                index,
                name: view.name(variable, index),
                colour: view.colour(variable, index),
            };
            nodes.extend((0..count).map(node));
        }
        let first = |variable| nodes.partition_point(|node| node.variable < variable);
        let mut links = Vec::new();
        for source in sources(&view.problem.system) {
            let values = values(&checked.model, &source);
            for (row, entries) in source.grid.iter().enumerate() {
                for (column, entry) in entries.iter().enumerate() {
                    let (zero, negative) = match values {
                        Some(values) => (
                            values[(row, column)].is_zero(),
                            values[(row, column)] < Default::default(),
                        ),
                        None => {
                            let number = entry.0.trim().parse::<f64>().ok();
                            (
                                entry.0.trim().is_empty() || number == Some(0.0),
                                number.is_some_and(|it| it < 0.0),
                            )
                        }
                    };
                    links.extend((!zero).then(|| Link {
                        from: first(source.ends[0]) + column,
                        to: first(source.ends[1]) + row,
                        delay: source.delay,
                        negative,
                        place: Place::cell(&*source.key, row, column),
                        matrix: source.name.clone(),
                        entry: entry.0.trim().to_owned(),
                        elasticity: None,
                    }));
                }
            }
        }
        links.sort_unstable_by_key(|link| (link.from, link.to, link.delay));
        Self { nodes, links }
    }

    /// The states alone, with the elasticity of each link between them.
    pub fn of_elasticities(view: ReportView) -> Self {
        let Self { mut nodes, mut links } = Self::of(view);
        let inputs = view.count(Variable::Input);
        links.retain(|link| link.place.key.starts_with("system.A"));
        nodes.retain(|node| node.variable == Variable::State);
        let matrices = view.report.long_run.as_ref().map_or(&[][..], |found| &found.elasticities);
        for link in &mut links {
            (link.from, link.to) = (link.from - inputs, link.to - inputs);
            let matrix = link.delay.and_then(|delay| matrices.get(delay));
            link.elasticity = matrix.map(|matrix| matrix[link.to][link.from].to_f64());
        }
        Self { nodes, links }
    }

    /// Each run of links between the same two nodes, with the index of its first.
    pub fn edges(&self) -> impl Iterator<Item = (usize, &[Link])> {
        let runs = self.links.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
        runs.scan(0, |next, run| Some((std::mem::replace(next, *next + run.len()), run)))
    }

    pub fn label(&self, node: usize) -> String {
        let Node { variable, index, name, .. } = &self.nodes[node];
        format!("{} {name}", variable.symbol(*index)).trim_end().to_owned()
    }

    pub fn describe(&self, link: &Link) -> String {
        let delay =
            link.delay.filter(|&delay| delay > 0).map(|delay| format!(" with delay {delay}"));
        let delay = delay.unwrap_or_default();
        let (row, column) = (link.place.row.unwrap_or(0), link.place.column.unwrap_or(0));
        let (from, to) = (self.label(link.from), self.label(link.to));
        format!(
            "{from} acts on {to}{delay}: {} row {row} column {column} is {}{}.",
            link.matrix,
            shortened(&link.entry, 30),
            link.elasticity
                .map(|it| format!(", with the elasticity ≈{}", short(it, 3)))
                .unwrap_or_default(),
        )
    }
}
