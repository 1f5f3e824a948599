//! The Canad files: `MULTIGEN.DAT:`, `nodes arcs commodities`, then `from to cost capacity
//! fixed_cost` for each one-way arc, and `origin destination demand` for each commodity.

use super::{Draft, Family, Scanner, numbered_nodes, opens_with};
use crate::formats::draft::name_parallel_arcs;
use crate::model::{Arc, Flow, Flows, InputError, Kind, limits};

pub const FAMILY: Family = Family {
    name: "a Canad file",
    is_bare: false,
    recognises: |mut file| opens_with(&mut file, "MULTIGEN"),
    read,
};

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    file.line();
    let mut header = file.header()?;
    let nodes = numbered_nodes(header.count("nodes", limits::NODES)?);
    let arc_count = header.count("arcs", limits::ARCS)?;
    let flow_count = header.count("commodities", limits::FLOWS)?;
    let node = |line: &mut Scanner| line.node(nodes.len()).map(|node| nodes[node].id.clone());
    let (mut arcs, mut flows) = (Vec::new(), Vec::new());
    for index in 0..arc_count {
        let mut line = file.record("arcs", index, arc_count)?;
        let ends = Arc::new(node(&mut line)?, node(&mut line)?);
        let cost = Some(line.quantity("a unit cost")?);
        let capacity = Some(line.quantity("a capacity")?);
        let fixed_cost = Some(line.quantity("a fixed cost")?);
        arcs.push(Arc { cost, fixed_cost, capacity, directed: true, ..ends });
    }
    for index in 0..flow_count {
        let mut line = file.record("commodities", index, flow_count)?;
        let (from, to) = (node(&mut line)?, node(&mut line)?);
        flows.push(Flow { from, to, amount: line.quantity("a demand")? });
        line.end_of_line()?;
    }
    file.end_of_file(format!("the {flow_count} commodities"))?;
    name_parallel_arcs(&mut arcs);
    let mut draft = Draft::new(Kind::NetworkDesign);
    (draft.document.nodes, draft.document.arcs) = (nodes, arcs);
    draft.document.flows = Flows::Listed(flows);
    Ok(draft)
}
