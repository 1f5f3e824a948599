//! The thesis's examples that come in every size.

use std::f64::consts::{FRAC_PI_4, TAU};

use crate::model::{Arc, Document, Kind, Node};

/// The p-median of §4.2: `count` nodes, each 100 from all the others, and p = `count` ÷ 2.
/// `count` is brought within 2 to 200.
pub fn section_4_2(count: usize) -> Document {
    let count = count.clamp(2, 200);
    let mut document =
        Document::new(format!("Section 4.2, N = {count}"), Kind::PMedian { p: count / 2 });
    let radius = (count as f64).max(50.0);
    for index in 1..=count {
        let (sine, cosine) = libm::sincos(FRAC_PI_4 + TAU * (index - 1) as f64 / count as f64);
        let [x, y] = [cosine, sine].map(|offset| (radius * (1.0 + offset)).round());
        document.nodes.push(Node::at(index.to_string(), x, y));
        let arc =
            |to: usize| Arc { cost: Some(100.0), ..Arc::new(index.to_string(), to.to_string()) };
        document.arcs.extend((index + 1..=count).map(arc));
    }
    document
}

/// The network of §5.2, on which H1 and H2 cost about `z` times the optimum. Each of its two stars
/// has `z` nodes. `z` is brought within 1 to 200.
pub fn section_5_2(z: usize) -> Document {
    let z = z.clamp(1, 200);
    let name = format!("Worst case for H1 and H2, Z = {z}");
    let mut document = Document::new(name, Kind::OptimalNetwork { budget: 13.0 });
    let arc = |from: &str, to: &str, cost, fixed_cost| Arc {
        cost: Some(cost),
        fixed_cost: Some(fixed_cost),
        ..Arc::new(from, to)
    };
    let hubs = [("s1", 20.0, 50.0), ("s2", 80.0, 50.0), ("a", 50.0, 85.0), ("b", 50.0, 15.0)];
    document.nodes = hubs.map(|(id, x, y)| Node::at(id, x, y)).into();
    let detour = (2 * z * z) as f64;
    document.arcs = vec![
        arc("s1", "a", detour, 3.0),
        arc("s2", "a", detour, 3.0),
        arc("s1", "b", 1.0, 6.0),
        arc("s2", "b", 1.0, 6.0),
        arc("s1", "s2", 2.0, 4.0),
    ];
    // The leaves stand in a column, which closes up and moves out as it grows.
    let step = (100.0 / z as f64).clamp(4.0, 15.0);
    let offset = 15.0 + z.saturating_sub(6) as f64;
    for (centre, x) in [("s1", 20.0 - offset), ("s2", 80.0 + offset)] {
        for leaf in 1..z {
            let id = format!("{centre}.{leaf}");
            document.arcs.push(arc(centre, &id, 0.0, 0.0));
            let y = 50.0 + step * (leaf as f64 - z as f64 / 2.0);
            document.nodes.push(Node::at(id, x, y.round()));
        }
    }
    document
}
