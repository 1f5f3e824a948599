//! TSPLIB, read as a p-median: every point is a site, and a customer of demand 1.

use std::rc::Rc;

use super::{Draft, Family, Scanner, numbered_nodes, place};
use crate::formats::message::excerpt;
use crate::model::{CostTable, Distance, InputError, Node, limits};

pub const FAMILY: Family = Family { name: "a TSPLIB file", is_bare: false, recognises, read };

type Costs = Vec<Vec<Option<f64>>>;

fn recognises(file: Scanner) -> bool {
    let keyed = |line: &Scanner| line.rest().contains(':');
    let mut keys = file.splitting_at(b":").lines().take_while(keyed).filter_map(|line| line.peek());
    keys.any(|key| ["DIMENSION", "EDGE_WEIGHT_TYPE"].iter().any(|k| key.eq_ignore_ascii_case(k)))
}

fn read(file: Scanner) -> Result<Draft, InputError> {
    let mut file = file.splitting_at(b":");
    let mut draft = Draft::p_median_without_p();
    let (mut nodes, mut points, mut matrix) = (Vec::new(), None, None);
    let (mut weight_type, mut layout) = (None, String::from("FULL_MATRIX"));
    while let Some(mut line) = file.line() {
        let word = line.word().unwrap_or_default();
        let key = word.to_ascii_uppercase();
        match key.as_str() {
            "EOF" => break,
            "NAME" => draft.document.name = line.rest().trim_start_matches(':').trim().into(),
            "DIMENSION" if nodes.is_empty() => {
                nodes = numbered_nodes(line.count("nodes", limits::NODES)?);
            }
            "EDGE_WEIGHT_TYPE" => weight_type = Some(line),
            "EDGE_WEIGHT_FORMAT" => layout = line.word().unwrap_or_default().to_ascii_uppercase(),
            "CAPACITY" => draft.warn("The vehicles' capacity is ignored."),
            _ if key.ends_with("_SECTION") && nodes.is_empty() => {
                return Err(line.expected("DIMENSION", Some(word)));
            }
            "NODE_COORD_SECTION" => points = Some(coordinates(&mut file, &mut nodes)?),
            "DISPLAY_DATA_SECTION" if points.is_none() => drop(coordinates(&mut file, &mut nodes)?),
            "EDGE_WEIGHT_SECTION" => matrix = Some(weights(&mut file, nodes.len(), &layout)?),
            _ if key.ends_with("_SECTION") => {
                draft.warn(format!("{} is ignored.", excerpt(&key)));
                while file.peek().is_some_and(|word| word.parse::<f64>().is_ok()) {
                    file.word();
                }
            }
            _ if line.rest().starts_with(':') && word.starts_with(char::is_alphabetic) => {}
            _ => return Err(line.expected("a keyword or EOF", Some(word))),
        }
    }
    let mut line = weight_type.ok_or_else(|| file.error("the file has no EDGE_WEIGHT_TYPE."))?;
    let name = line.word().unwrap_or_default().to_ascii_uppercase();
    let missing = |section| file.error(format!("the file has no {section}."));
    let table = |costs| {
        let ids: Vec<String> = nodes.iter().map(|node| node.id.clone()).collect();
        Distance::Table(Rc::new(CostTable { customers: ids.clone(), sites: ids, costs }))
    };
    draft.document.distance = match (name.as_str(), points) {
        ("EXPLICIT", _) => table(matrix.ok_or_else(|| missing("EDGE_WEIGHT_SECTION"))?),
        (_, None) => return Err(missing("NODE_COORD_SECTION")),
        ("EUC_2D", _) => Distance::EuclideanFloor,
        ("ATT", _) => Distance::PseudoEuclidean,
        (_, Some(points)) => {
            let known = "EXPLICIT, EUC, MAN or MAX in 2D or 3D, CEIL_2D, ATT or GEO";
            let metric = metric(&name).ok_or_else(|| line.expected(known, Some(&name)))?;
            limits::check("costs", points.len() * points.len(), limits::LISTED_COSTS)?;
            let cost = |i, j| Some(if i == j { 0.0 } else { metric(points[i], points[j]) });
            let row = |i| (0..points.len()).map(|j| cost(i, j)).collect();
            table((0..points.len()).map(row).collect())
        }
    };
    if name == "GEO" {
        // Latitude comes first, and north should be up.
        nodes.iter_mut().for_each(|node| std::mem::swap(&mut node.x, &mut node.y));
    }
    draft.document.nodes = nodes;
    Ok(draft)
}

fn coordinates(file: &mut Scanner, nodes: &mut [Node]) -> Result<Vec<[f64; 3]>, InputError> {
    let mut points = vec![None; nodes.len()];
    for index in 0..nodes.len() {
        let mut line = file.record("points", index, nodes.len())?;
        let (node, [x, y]) = (line.node(nodes.len())?, line.position()?);
        let z = if line.peek().is_some() { line.signed("a z coordinate")? } else { 0.0 };
        if points[node].replace([x, y, z]).is_some() {
            return Err(line.error(format!("node {} is listed twice.", node + 1)));
        }
        place(&mut nodes[node], [x, y]);
    }
    Ok(points.into_iter().flatten().collect())
}

fn weights(file: &mut Scanner, size: usize, layout: &str) -> Result<Costs, InputError> {
    limits::check("costs", size * size, limits::LISTED_COSTS)?;
    // In a symmetric matrix, one triangle by columns is the other by rows.
    let columns: fn(usize, usize) -> std::ops::Range<usize> = match layout {
        "FULL_MATRIX" => |_, size| 0..size,
        "UPPER_ROW" | "LOWER_COL" => |row, size| row + 1..size,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, size| row..size,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        _ => return Err(file.expected("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX", Some(layout))),
    };
    let cells = || (0..size).flat_map(|row| columns(row, size).map(move |column| (row, column)));
    let weights = cells().map(|_| file.quantity("a weight")).collect::<Result<Vec<_>, _>>()?;
    let mut costs = vec![vec![Some(0.0); size]; size];
    // Asymmetric files bar the diagonal with a large number, but a site serves itself for nothing.
    for ((from, to), weight) in cells().zip(weights).filter(|((from, to), _)| from != to) {
        costs[to][from] = Some(weight);
        if layout != "FULL_MATRIX" {
            costs[from][to] = Some(weight);
        }
    }
    Ok(costs)
}

type Metric = fn([f64; 3], [f64; 3]) -> f64;

fn metric(name: &str) -> Option<Metric> {
    fn gaps(a: [f64; 3], b: [f64; 3]) -> impl Iterator<Item = f64> {
        a.into_iter().zip(b).map(|(a, b)| (a - b).abs())
    }
    Some(match name {
        "EUC_3D" => |a, b| gaps(a, b).map(|gap| gap * gap).sum::<f64>().sqrt().floor(),
        "CEIL_2D" => |a, b| gaps(a, b).map(|gap| gap * gap).sum::<f64>().sqrt().ceil(),
        "MAN_2D" | "MAN_3D" => |a, b| gaps(a, b).sum::<f64>().round(),
        "MAX_2D" | "MAX_3D" => |a, b| gaps(a, b).fold(0.0, f64::max).round(),
        "GEO" => geographical,
        _ => return None,
    })
}

/// TSPLIB's own formula, on latitude and longitude written as degrees.minutes.
fn geographical(a: [f64; 3], b: [f64; 3]) -> f64 {
    #[expect(clippy::approx_constant, reason = "the published distances use this value")]
    let radians = |angle: f64| 3.141592 * (angle.trunc() + angle.fract() * 5.0 / 3.0) / 180.0;
    let (a, b) = (a.map(radians), b.map(radians));
    let [q1, q2, q3] = [a[1] - b[1], a[0] - b[0], a[0] + b[0]].map(libm::cos);
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    (6378.388 * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).floor()
}
