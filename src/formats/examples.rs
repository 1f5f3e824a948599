//! The bundled problems. Addresses name them by id, so an id is never removed or reused.

use crate::formats::json;
use crate::model::generate;
use crate::model::number::Expected;
use crate::model::{Distance, Document, Kind};

pub const GREETING: &str = "ten-towns";

pub struct Example {
    pub id: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    source: Source,
}

enum Source {
    Json(&'static str),
    Lp(&'static str),
    /// With the continuous variables of its master.
    Split(&'static str, &'static str),
    /// Its kind, nodes, arcs and seed.
    Seeded(fn() -> Kind, usize, usize, u64),
}

const FIXED_COST_FACTOR: f64 = 10.0;

macro_rules! file {
    ($format:ident $extension:literal, $id:literal, $title:literal, $about:literal $(, $master:literal)?) => {{
        let text = include_str!(concat!("../../www/examples/", $id, $extension));
        Example { id: $id, title: $title, about: $about, source: Source::$format(text $(, $master)?) }
    }};
}

#[rustfmt::skip]
pub const GROUPS: [(&str, &[Example]); 4] = [
    ("Locate facilities", &[
        file!(Json ".json", "ten-towns", "Ten towns", "Three medians, with straight-line distances."),
        file!(Json ".json", "example-3-2", "Example 3.2", "The thesis's five nodes, and four rules' cuts."),
        file!(Json ".json", "valley-roads", "Valley roads", "Neighborhoods that spread along roads."),
        file!(Json ".json", "depots", "Depots", "Plant location: each site has its price."),
        file!(Json ".json", "full-depots", "Depots that fill up", "Capacities, split customers and tolls."),
        file!(Json ".json", "cost-table", "Four plants, six shops", "Plant location from a table of costs."),
        file!(Json ".json", "capitals", "European capitals", "Four medians on the globe."),
        file!(Json ".json", "depot-study", "Depots for Britain", "A study with scenarios and a report. Its demands and costs are made up."),
        file!(Json ".json", "section-4-2", "Section 4.2", "One good cut against 6, 20 or 70."),
        Example { id: "median-33", title: "33 nodes, 4 medians", about: "As large as the thesis's largest.", source: Source::Seeded(|| Kind::PMedian { p: 4 }, 33, 60, 1) },
    ]),
    ("Design networks", &[
        file!(Json ".json", "six-ports", "Six ports", "Four flows, and nine arcs to choose from."),
        file!(Json ".json", "narrow-channels", "Narrow channels", "Six ports again, with arcs that fill up."),
        file!(Json ".json", "example-3-3", "Example 3.3", "Where looking ahead makes a cut strong."),
        file!(Json ".json", "section-5-2", "Section 5.2", "Where two sensible heuristics go badly wrong."),
        file!(Json ".json", "break-bulk", "Break-bulk centres", "Freight passes only through open centres."),
        file!(Json ".json", "steiner-tree", "Steiner tree", "Join four terminals, with no routing cost."),
        file!(Json ".json", "communication-tree", "Communication tree", "The best spanning tree, as a budget."),
        file!(Json ".json", "plants-as-arcs", "Plant location as arcs", "To build an arc is to open a plant (§2.3)."),
        Example { id: "design-10-45", title: "10 nodes, 45 arcs", about: "A complete network, with all pairs.", source: Source::Seeded(|| Kind::NetworkDesign, 10, 45, 1) },
        Example { id: "design-33-132", title: "33 nodes, 132 arcs", about: "The size at which the thesis stalled.", source: Source::Seeded(|| Kind::NetworkDesign, 33, 132, 1) },
    ]),
    ("Congested roads", &[
        file!(Json ".json", "braess", "Braess's paradox", "A free bridge that makes every driver slower."),
        file!(Json ".json", "river-town", "River town", "Six roads on offer, and a budget for a few."),
    ]),
    ("Any mixed-integer program", &[
        file!(Split ".lp", "one-variable", "One complicating variable", "A linear program, and the picture on every blackboard.", "x"),
        file!(Split ".lp", "three-scenarios", "Three scenarios", "The L-shaped method: one cut, or one for each scenario.", "x"),
        file!(Split ".lp", "two-capacities", "Two capacities", "Contours, and feasibility cuts in the plane.", "x1, x2"),
        file!(Lp ".lp", "example-3-1", "Example 3.1", "Two tight cuts, and a core point to choose."),
        file!(Lp ".lp", "two-integers", "Two integers", "Cuts on a lattice."),
        file!(Lp ".lp", "capacitated-plants", "Capacitated plants", "Plants that can run full."),
        file!(Lp ".lp", "fixed-charge-transport", "Fixed-charge transport", "Each route has a price for opening."),
        file!(Lp ".lp", "feasibility-cuts", "Feasibility cuts", "Designs that can't meet the demand."),
    ]),
];

pub fn all() -> impl Iterator<Item = &'static Example> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub fn find(id: &str) -> Option<Document> {
    all().find(|example| example.id == id).map(Example::document)
}

/// Its id, if it is an example as it came, and so nobody's work.
pub fn id_of(document: &Document) -> Option<&'static str> {
    let has_name = |example: &&Example| {
        example.title == document.name || matches!(example.source, Source::Json(_))
    };
    Some(all().filter(has_name).find(|example| example.document() == *document)?.id)
}

/// An empty drawing, which has something to solve from its first node on.
pub fn blank() -> Document {
    Document { distance: Distance::Euclidean, ..Document::new("", Kind::PMedian { p: 2 }) }
}

/// A small model to type over.
pub fn blank_model() -> Document {
    let model = "min 3 x + 5 y\ns.t. x + 4 y >= 6\n     x >= 0, y integer\n";
    Document::new("", Kind::mip(model))
}

impl Example {
    pub fn document(&self) -> Document {
        let document = match self.source {
            Source::Json(text) => json::parse_own(text),
            Source::Lp(text) => Ok(Document::new(self.title, Kind::mip(text))),
            Source::Split(text, master) => Ok(Document::new(
                self.title,
                Kind::Mip { model: text.into(), master: super::lp::listed_names(master) },
            )),
            Source::Seeded(kind, nodes, arcs, seed) => {
                generate::network(kind(), nodes, arcs, FIXED_COST_FACTOR, seed)
                    .map(|document| Document { name: self.title.into(), ..document })
            }
        };
        document.expect("a test opens every example")
    }
}

/// An example of the thesis that comes in every size.
pub struct Family {
    pub label: &'static str,
    pub sizes: Expected,
    pub make: fn(usize) -> Document,
    size_for_nodes: fn(usize) -> usize,
}

const FAMILIES: [Family; 2] = [
    Family {
        label: "N =",
        sizes: Expected::Count(2, 40),
        make: generate::section_4_2,
        size_for_nodes: |nodes| nodes,
    },
    Family {
        label: "Z =",
        sizes: Expected::Count(1, 40),
        make: generate::section_5_2,
        size_for_nodes: |nodes| (nodes / 2).saturating_sub(1),
    },
];

impl Family {
    /// The family and size of a document that differs from a member only in its name and layout.
    pub fn of(document: &Document) -> Option<(&'static Self, usize)> {
        let arcs = |document: &Document| {
            let describe = |arc: &crate::model::Arc| {
                let costs = [arc.cost, arc.fixed_cost].map(|cost| cost.map(f64::to_bits));
                (arc.from.clone().min(arc.to.clone()), arc.from.clone().max(arc.to.clone()), costs)
            };
            document.arcs.iter().map(describe).collect::<std::collections::BTreeSet<_>>()
        };
        let may_be = |_: &&Self| {
            document.nodes.len() <= 82
                && document.arcs.first().is_some_and(|arc| arc.cost.is_some())
        };
        FAMILIES.iter().filter(may_be).find_map(|family| {
            let size = (family.size_for_nodes)(document.nodes.len());
            let member = (family.make)(size);
            (member.problem == document.problem && arcs(&member) == arcs(document))
                .then_some((family, size))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::{self, Method, Settings, Status};
    use crate::testing::{close, optimum, problem};

    #[test]
    fn every_small_example_is_solved_step_by_step() {
        for example in all() {
            let problem = problem(&example.document());
            assert_eq!(id_of(&example.document()), Some(example.id));
            if problem.space.variables.len() <= 16 {
                let settings = Settings { method: Method::Classic, ..Settings::default() };
                let (_, outcome) = solver::solve(&problem, &settings);
                println!("{}: {} iterations", example.id, outcome.iterations);
                assert_eq!(outcome.status, Status::Optimal, "{}", example.id);
                let is_mip = example.document().problem.is_mip();
                assert!(is_mip || close(outcome.upper_bound, optimum(&problem)), "{}", example.id);
            }
        }
    }

    #[test]
    fn the_thesis_s_families_are_recognised() {
        let size = |id| Family::of(&find(id).unwrap()).map(|(family, size)| (family.label, size));
        assert_eq!(size("section-4-2"), Some(("N =", 4)));
        assert_eq!(size("section-5-2"), Some(("Z =", 4)));
        assert_eq!(size("example-3-2"), None);
    }
}
