//! A layout whose distances are near the graph's: stress, minimised by stochastic gradient descent
//! (Zheng, Pawar and Goodman 2019). A large graph keeps only its distances to a few pivots.

use oorandom::Rand32;

use super::{Graph, Point, centre, distance};

/// Up to this many nodes, every one is a pivot.
const ALL_PIVOTS: usize = 120;
const PIVOTS: usize = 24;
/// In a large graph, how many of a node's shortest edges pull on it.
const EDGES: usize = 4;
const ROUNDS: usize = 24;

/// `node` should stand `length` away from `anchor`.
struct Term {
    node: usize,
    anchor: usize,
    length: f64,
}

pub fn embed(graph: &Graph) -> Vec<Point> {
    let count = graph.neighbours.len();
    if graph.neighbours.iter().all(Vec::is_empty) {
        return sunflower(count, graph.typical_length);
    }
    let random = &mut Rand32::new(1978);
    let mut terms = terms(graph);
    for index in 1..terms.len() {
        terms.swap(index, random.rand_range(0..index as u32 + 1) as usize);
    }
    // Small graphs can afford to escape a folded layout by starting again.
    let tries = if count <= 40 { 6 } else { 1 };
    let layouts = (0..tries).map(|_| descend(&terms, count, graph.typical_length, random));
    let best = layouts.min_by(|a, b| stress(&terms, a).total_cmp(&stress(&terms, b)));
    level(best.unwrap_or_default())
}

fn terms(graph: &Graph) -> Vec<Term> {
    let count = graph.neighbours.len();
    let mut terms = Vec::new();
    let mut to_pivots = vec![f64::INFINITY; count];
    for _ in 0..if count <= ALL_PIVOTS { count } else { PIVOTS } {
        let farthest = (0..count).min_by(|&a, &b| to_pivots[b].total_cmp(&to_pivots[a]));
        let anchor = farthest.unwrap_or(0);
        for (node, length) in graph.distances_from(anchor).into_iter().enumerate() {
            to_pivots[node] = to_pivots[node].min(length);
            terms.extend((node != anchor).then_some(Term { node, anchor, length }));
        }
    }
    let lengths = terms.iter().map(|term| term.length).filter(|length| length.is_finite());
    let between_islands = 0.8 * lengths.fold(0.0, f64::max) + graph.typical_length;
    for term in terms.iter_mut().filter(|term| term.length.is_infinite()) {
        term.length = between_islands;
    }
    if count > ALL_PIVOTS {
        for (node, neighbours) in graph.neighbours.iter().enumerate() {
            let mut nearest = neighbours.clone();
            nearest.sort_by(|a, b| a.1.total_cmp(&b.1));
            nearest.truncate(EDGES);
            terms.extend(nearest.into_iter().map(|(anchor, length)| Term { node, anchor, length }));
        }
    }
    terms
}

fn descend(terms: &[Term], count: usize, typical: f64, random: &mut Rand32) -> Vec<Point> {
    let mut points: Vec<Point> =
        (0..count).map(|_| [(); 2].map(|()| typical * f64::from(random.rand_float()))).collect();
    let longest = terms.iter().map(|term| term.length).fold(typical, f64::max);
    let (mut step, last_step) = (longest * longest, 0.02 * typical * typical);
    let decay = libm::pow(last_step / step, 1.0 / (ROUNDS - 1) as f64);
    for _ in 0..ROUNDS {
        for term in terms {
            let (here, there) = (points[term.node], points[term.anchor]);
            let apart = distance(here, there).max(1e-9 * typical);
            let share = (step / (term.length * term.length)).min(0.7);
            let pull = share * (apart - term.length) / apart;
            points[term.node] = [0, 1].map(|axis| here[axis] + pull * (there[axis] - here[axis]));
        }
        step *= decay;
    }
    points
}

fn stress(terms: &[Term], points: &[Point]) -> f64 {
    let error = |term: &Term| distance(points[term.node], points[term.anchor]) / term.length - 1.0;
    terms.iter().map(|term| error(term) * error(term)).sum()
}

/// Centres the layout and lays its longest axis flat, as screens are.
fn level(mut points: Vec<Point>) -> Vec<Point> {
    let middle = centre(&points);
    let (mut difference, mut product) = (0.0, 0.0);
    for point in &mut points {
        *point = [point[0] - middle[0], point[1] - middle[1]];
        difference += point[0] * point[0] - point[1] * point[1];
        product += 2.0 * point[0] * point[1];
    }
    let (sine, cosine) = libm::sincos(libm::atan2(product, difference) / 2.0);
    points.into_iter().map(|[x, y]| [cosine * x + sine * y, cosine * y - sine * x]).collect()
}

/// Evenly spaced points, about `spacing` apart, from the middle outward.
pub fn sunflower(count: usize, spacing: f64) -> Vec<Point> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let seed = |index: usize| {
        let (sine, cosine) = libm::sincos(GOLDEN_ANGLE * index as f64);
        let radius = 0.6 * spacing * (index as f64 + 0.5).sqrt();
        [radius * cosine, radius * sine]
    };
    (0..count).map(seed).collect()
}
