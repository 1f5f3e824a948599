//! Local search for a Steiner tree. The best tree on a given set of vertices is a minimum spanning
//! tree, so the search is over which vertices take part.

use petgraph::unionfind::UnionFind;

use super::instance::{Instance, State};
use super::meter::WorkMeter;

/// Passes that may go by with only equal trees found.
const PLATEAUS: usize = 20;

struct Edge {
    link: usize,
    ends: [usize; 2],
    cost: f64,
}

struct SpanningTree {
    /// Cheapest first.
    edges: Vec<Edge>,
    is_terminal: Vec<bool>,
    /// For each vertex, how many edges of the tree it has, and the XOR of their positions.
    incident: Vec<(usize, usize)>,
}

impl SpanningTree {
    fn attach(&mut self, position: usize, is_added: bool) {
        for end in self.edges[position].ends {
            let (degree, edges) = self.incident[end];
            self.incident[end] = (if is_added { degree + 1 } else { degree - 1 }, edges ^ position);
        }
    }

    /// Spans the vertices that are `inside`, and trims the branches without a terminal. Returns the
    /// edges and their cost, if they join all the terminals.
    fn span(&mut self, inside: &[bool]) -> Option<(Vec<usize>, f64)> {
        let mut parts = UnionFind::new(inside.len());
        self.incident.fill((0, 0));
        let mut tree = Vec::with_capacity(inside.len());
        for position in 0..self.edges.len() {
            let ends = self.edges[position].ends;
            if inside[ends[0]] && inside[ends[1]] && parts.union(ends[0], ends[1]) {
                self.attach(position, true);
                tree.push(position);
            }
        }
        let mut part = None;
        for mut vertex in 0..inside.len() {
            if self.is_terminal[vertex]
                && *part.get_or_insert(parts.find_mut(vertex)) != parts.find_mut(vertex)
            {
                return None;
            }
            while let ((1, position), false) = (self.incident[vertex], self.is_terminal[vertex]) {
                self.attach(position, false);
                vertex ^= self.edges[position].ends[0] ^ self.edges[position].ends[1];
            }
        }
        tree.retain(|&position| {
            self.edges[position].ends.iter().all(|&end| self.incident[end].0 > 0)
        });
        let cost = tree.iter().map(|&position| self.edges[position].cost).sum();
        Some((tree, cost))
    }
}

pub fn applies(instance: &Instance) -> bool {
    let routing = &instance.routing;
    instance.routes_are_free
        && routing.by_origin.len() == 1
        && instance.rows.all.is_empty()
        && routing.is_two_way()
}

/// Inserts and removes vertices, using the links that are `usable` or `built`.
pub async fn improve(
    instance: &Instance,
    states: &[State],
    usable: impl Fn(usize) -> bool,
    built: &mut [bool],
    effort: u64,
    meter: &WorkMeter,
) {
    let (routing, deadline) = (&instance.routing, meter.spent() + effort);
    let edge = |link: usize| Edge {
        link,
        ends: [routing.links[link].tail, routing.links[link].head],
        cost: if states[link] == State::Open { 0.0 } else { instance.fixed_costs[link] },
    };
    let mut edges: Vec<Edge> =
        (0..built.len()).filter(|&link| built[link] || usable(link)).map(edge).collect();
    edges.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let count = routing.vertex_count;
    let (mut inside, mut is_terminal, mut neighbours) =
        (vec![false; count], vec![false; count], vec![Vec::new(); count]);
    for &Edge { link, ends: [from, to], .. } in &edges {
        [from, to].into_iter().for_each(|end| inside[end] |= built[link]);
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    for flow in &routing.commodities {
        (is_terminal[flow.origin], is_terminal[flow.destination]) = (true, true);
    }
    let work = 10 * (edges.len() + count);
    let mut spanning = SpanningTree { edges, is_terminal, incident: vec![(0, 0); count] };
    let Some((mut tree, mut cost)) = spanning.span(&inside) else { return };
    let mut plateaus = 0;
    while plateaus < PLATEAUS && meter.spent() < deadline {
        plateaus += 1;
        for vertex in 0..count {
            let joins = neighbours[vertex].iter().filter(|&&next| inside[next]).count();
            if spanning.is_terminal[vertex] || joins < 2 || meter.spent() >= deadline {
                continue;
            }
            inside[vertex] ^= true;
            match spanning.span(&inside).filter(|found| found.1 <= cost) {
                Some(found) => {
                    plateaus = if found.1 < cost { 0 } else { plateaus };
                    (tree, cost) = found;
                    for (inside, &(degree, _)) in inside.iter_mut().zip(&spanning.incident) {
                        *inside = degree > 0;
                    }
                }
                None => inside[vertex] ^= true,
            }
            meter.spend(work).await;
        }
    }
    built.iter_mut().zip(states).for_each(|(built, &state)| *built = state == State::Open);
    tree.into_iter().for_each(|position| built[spanning.edges[position].link] = true);
}
