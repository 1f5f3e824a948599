//! A branch-and-bound tree, grown node by node in the order of the search.

use crate::present::explain::names::{Names, count};
use crate::present::explain::{captions, figure};
use crate::present::playback::{Moment, Preview};
use crate::present::scene::chart::{Diagram, Drawn};
use crate::present::scene::{Anchor, Face, Point, Scene, Shape, Text, Tone};
use crate::solver::master::{Fate, Tree};

/// More nodes than this can't be told apart.
pub const MOST_NODES: usize = 255;

#[derive(Clone, Debug, PartialEq)]
pub struct TreeDiagram {
    title: String,
    nodes: Vec<Node>,
    /// How many are drawn, from the first.
    grown: usize,
    leaves: f64,
    depth: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct Node {
    parent: Option<usize>,
    /// In leaves from the left.
    across: f64,
    depth: usize,
    fate: Fate,
    bound: String,
    branch: String,
    caption: String,
}

impl TreeDiagram {
    /// Every node keeps its place however far the tree has grown.
    pub fn new(moment: Moment, tree: &Tree, title: &str, grown: usize) -> Self {
        let (names, recorded) = (Names(moment), &tree.nodes[..tree.nodes.len().min(MOST_NODES)]);
        let mut widths = vec![0.0_f64; recorded.len()];
        let mut left_widths = widths.clone();
        for (index, node) in recorded.iter().enumerate().rev() {
            widths[index] = widths[index].max(1.0);
            if let Some((parent, branch)) = node.parent.zip(node.branch) {
                widths[parent] += widths[index];
                left_widths[parent] += if branch.up { 0.0 } else { widths[index] };
            }
        }
        let (mut nodes, mut leaves) = (Vec::<Node>::new(), 0.0);
        for (index, node) in recorded.iter().enumerate() {
            let (start, depth) = match node.parent.zip(node.branch) {
                Some((parent, branch)) => {
                    let start = nodes[parent].across - widths[parent] / 2.0;
                    let passed = if branch.up { left_widths[parent] } else { 0.0 };
                    (start + passed, nodes[parent].depth + 1)
                }
                None => {
                    leaves += widths[index];
                    (leaves - widths[index], 0)
                }
            };
            let branch = node.branch.map(|branch| {
                let name = &moment.space().variables[branch.choice].name;
                let sign = match (names.has_values(), branch.up) {
                    (false, _) => "=",
                    (true, up) => ["≤", "≥"][usize::from(up)],
                };
                format!("{name} {sign} {}", figure(branch.value))
            });
            let has_bound = node.bound.is_finite() && node.fate != Fate::Infeasible;
            nodes.push(Node {
                parent: node.parent,
                across: start + widths[index] / 2.0,
                depth,
                fate: node.fate,
                bound: if has_bound { figure(names.sign() * node.bound) } else { String::new() },
                branch: branch.unwrap_or_default(),
                caption: captions::node(moment, tree, index),
            });
        }
        let depth = nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        let title = format!("{title}: {}", count(tree.total, "node"));
        Self { title, grown: grown.min(nodes.len()), nodes, leaves, depth }
    }

    /// The height in which its levels have room.
    pub fn height(&self) -> u32 {
        (74 + 46 * self.depth as u32).min(184)
    }
}

impl Diagram for TreeDiagram {
    fn draw(&self, [width, height]: [f64; 2]) -> Drawn {
        let mut scene = Scene::new(width, height, &self.title);
        let size = (width / 42.0).clamp(11.5, 18.0);
        let top = legend(&mut scene, size) + 1.2 * size;
        let column = ((width - 8.0) / self.leaves.max(1.0)).min(11.0 * size);
        let level = ((height - top - 2.2 * size) / self.depth.max(1) as f64).min(6.0 * size);
        let radius = (0.42 * column.min(level)).clamp(1.5, 0.5 * size);
        let at = |node: &Node| {
            let x = width / 2.0 + column * (node.across - self.leaves / 2.0);
            [x, top + level * node.depth as f64]
        };
        let shown = &self.nodes[..self.grown];
        let taken = shown.iter().map(|node| (at(node), radius)).collect();
        let mut labels = Labels { size, width, taken, texts: Vec::new() };
        // A crowded tree has words only on the way to its latest node.
        let is_crowded = column < 2.5 * size || (self.depth > 0 && level < 2.4 * size);
        let way = std::iter::successors(shown.last(), |node| Some(&shown[node.parent?]));
        let worded: Vec<&Node> = if is_crowded { way.collect() } else { shown.iter().collect() };
        for node in &worded {
            let ([x, y], is_leaf) = (at(node), !matches!(node.fate, Fate::Branched(_)));
            let half = Face::Plain.width(&node.bound, size) / 2.0;
            let beside = [x + radius + half + 3.0, y];
            labels.add(&node.bound, if is_leaf { [x, y + 1.25 * size] } else { beside }, Tone::Ink);
        }
        let edge = |node: &Node| Some([at(&shown[node.parent?]), at(node)]);
        scene.add(Shape::segments(shown.iter().filter_map(edge).collect()).stroke(Tone::Line, 1.0));
        for (node, [from, to]) in worded.iter().filter_map(|node| Some((node, edge(node)?))) {
            if is_crowded {
                scene.add(Shape::line(from, to).stroke(Tone::Ink, 1.8));
            }
            let middle = [0, 1].map(|axis| 0.45 * from[axis] + 0.55 * to[axis]);
            labels.add(&node.branch, middle, Tone::Muted);
        }
        scene.shapes.extend(shown.iter().map(|node| glyph(node.fate, at(node), radius)));
        scene.shapes.extend(labels.texts);
        Drawn { scene, places: shown.iter().map(at).collect(), in_columns: false }
    }

    fn caption(&self, place: usize) -> &str {
        self.nodes.get(place).map_or("", |node| &node.caption)
    }
}

/// Words that are left out where they would run into a node or into other words.
struct Labels {
    size: f64,
    width: f64,
    /// Centres, with half their widths.
    taken: Vec<(Point, f64)>,
    texts: Vec<Shape>,
}

impl Labels {
    fn add(&mut self, words: &str, at: Point, tone: Tone) {
        let half = Face::Plain.width(words, self.size) / 2.0;
        let is_clear = |(other, reach): &(Point, f64)| {
            (other[0] - at[0]).abs() > reach + half || (other[1] - at[1]).abs() >= self.size
        };
        if !words.is_empty()
            && half <= at[0].min(self.width - at[0])
            && self.taken.iter().all(is_clear)
        {
            self.texts
                .push(Text::new(words, at, self.size).anchor(Anchor::Middle).halo().fill(tone));
            self.taken.push((at, half));
        }
    }
}

fn glyph(fate: Fate, [x, y]: Point, radius: f64) -> Shape {
    match fate {
        Fate::Branched(_) | Fate::Rounded => {
            Shape::circle([x, y], radius).fill(Tone::Paper).stroke(Tone::Ink, 1.5)
        }
        Fate::Whole => {
            Shape::rect([x - radius, y - radius], [2.0 * radius; 2], 0.3 * radius).fill(Tone::Blue)
        }
        Fate::Pruned(_) => {
            let corners = [[-1.0, -0.8], [1.0, -0.8], [0.0, 1.0]];
            Shape::polygon(corners.map(|at| [x + radius * at[0], y + radius * at[1]]).into())
                .fill(Tone::Orange)
        }
        Fate::Infeasible => {
            let arm = |dx: f64| {
                [[x - dx * radius, y - 0.8 * radius], [x + dx * radius, y + 0.8 * radius]]
            };
            Shape::segments(vec![arm(0.8), arm(-0.8)]).stroke(Tone::Purple, 2.0)
        }
    }
}

/// Draws it across the top, and gives the height that it takes.
fn legend(scene: &mut Scene, size: f64) -> f64 {
    let fates = [
        (Fate::Branched(0), "fractional"),
        (Fate::Whole, "a design"),
        (Fate::Pruned(0.0), "no better"),
        (Fate::Infeasible, "infeasible"),
    ];
    let mut x = 0.7 * size;
    for (fate, words) in fates {
        scene.add(glyph(fate, [x, 0.8 * size], 0.4 * size));
        scene.add(Text::new(words, [x + 0.8 * size, 0.8 * size], size));
        x += Face::Plain.width(words, size) + 1.9 * size;
    }
    1.6 * size
}

/// A node's solution, for the picture. `None` if it was closed without one.
pub fn preview(moment: Moment, tree: &Tree, index: usize) -> Option<Preview> {
    let node =
        tree.nodes.get(index).filter(|node| !node.point.is_empty() || node.fate == Fate::Whole)?;
    let mut design = vec![0.0; moment.space().variables.len()];
    node.point.iter().for_each(|&(choice, value)| design[choice] = value);
    let marked = if let Fate::Branched(choice) = node.fate { vec![choice] } else { Vec::new() };
    let caption = format!("The relaxation's solution at node {}", index + 1);
    (!Names(moment).is_dual()).then_some(Preview { design, caption, marked })
}
