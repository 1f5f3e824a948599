//! A problem, or any features on its nodes, as GeoJSON.

use std::collections::HashMap;

use geojson::{Feature, Geometry};
use serde_json::{Value, json};

use super::{LAYER, may_be_degrees};
use crate::model::{Distance, Document, Flows, InputError, Network};

/// Gathers features, a line of text each.
pub struct Writer<'a> {
    document: &'a Document,
    positions: HashMap<&'a str, [f64; 2]>,
    lines: Vec<String>,
}

impl<'a> Writer<'a> {
    pub fn new(document: &'a Document) -> Self {
        let placed = document.nodes.iter().filter_map(|node| Some((&*node.id, node.position()?)));
        Self { document, positions: placed.collect(), lines: Vec::new() }
    }

    /// Adds a point at one node or a line between two. It has no geometry if a node has no position.
    pub fn add(&mut self, layer: &str, nodes: &[&str], properties: Value) {
        let points: Option<Vec<[f64; 2]>> =
            nodes.iter().map(|id| self.positions.get(id).copied()).collect();
        let geometry = points.and_then(|points| match points[..] {
            [] => None,
            [point] => Some(Geometry::new_point(point)),
            _ => Some(Geometry::new_line_string(points)),
        });
        let mut feature = Feature { geometry, ..Feature::default() };
        feature.set_property(LAYER, layer);
        for (name, value) in
            properties.as_object().into_iter().flatten().filter(|it| !it.1.is_null())
        {
            feature.set_property(name, value.clone());
        }
        self.lines.push(feature.to_string());
    }

    pub fn finish(self) -> String {
        let may_be_globe = matches!(
            self.document.distance,
            Distance::GreatCircle | Distance::Network | Distance::Table(_)
        );
        let is_on_globe = may_be_globe && self.positions.values().all(may_be_degrees);
        // Without it, QGIS would take a drawing's x and y for degrees.
        let plane = json!({"type": "name", "properties": {"name": "LOCAL_CS[\"plane\"]"}});
        let crs = if is_on_globe { String::new() } else { format!(" \"crs\": {plane},") };
        let features = self.lines.join(",\n");
        format!("{{\"type\": \"FeatureCollection\",{crs} \"features\": [\n{features}\n]}}\n")
    }
}

/// The nodes, arcs, flows and listed costs, which are read back as they were.
pub fn write(document: &Document) -> Result<String, InputError> {
    if document.problem.is_mip() {
        return Err(InputError("A mip has no places, so it can't be written as GeoJSON.".into()));
    }
    let (network, mut writer) = (Network::new(document)?, Writer::new(document));
    let has_fixed_costs = document.nodes.iter().any(|node| node.fixed_cost > 0.0);
    for node in &document.nodes {
        let properties = json!({
            "id": node.id, "demand": node.demand, "site": node.site, "state": node.state,
            "fixed_cost": has_fixed_costs.then_some(node.fixed_cost), "capacity": node.capacity,
            "max_distance": node.max_distance, "group": Some(&node.group).filter(|it| !it.is_empty()),
        });
        writer.add("nodes", &[&node.id], properties);
    }
    let has_fixed_costs = network.arcs.iter().any(|arc| arc.fixed_cost > 0.0);
    for (arc, filled) in document.arcs.iter().zip(&network.arcs) {
        let congestion = arc.congestion.filter(|_| filled.cost > 0.0);
        let properties = json!({
            "id": filled.id, "from": arc.from, "to": arc.to, "cost": filled.cost,
            "fixed_cost": has_fixed_costs.then_some(filled.fixed_cost), "directed": arc.directed,
            "state": arc.state, "capacity": congestion.map(|it| it.at).or(arc.capacity),
            "b": congestion.map(|it| it.delay / filled.cost), "power": congestion.map(|it| it.power),
        });
        writer.add("arcs", &[&arc.from, &arc.to], properties);
    }
    if let Flows::Listed(flows) = &document.flows {
        for flow in flows {
            let properties = json!({"from": flow.from, "to": flow.to, "amount": flow.amount});
            writer.add("flows", &[&flow.from, &flow.to], properties);
        }
    }
    if let Distance::Table(table) = &document.distance {
        for (customer, costs) in table.customers.iter().zip(&table.costs) {
            for (site, cost) in table.sites.iter().zip(costs).filter(|(_, cost)| cost.is_some()) {
                writer.add("pairs", &[], json!({"site": site, "customer": customer, "cost": cost}));
            }
        }
    }
    Ok(writer.finish())
}
