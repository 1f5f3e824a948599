//! A design as GeoJSON, for QGIS: its sites, its customers, and what travels between them.

use serde_json::{Map, Value as Json, json};

use super::summary::Summary;
use crate::formats::geojson::Writer;
use crate::model::{Data, Document};
use crate::present::table::{Table, Value};

/// Each row of the summary's tables is a feature, and its cells are the properties.
pub fn geojson(document: &Document, summary: &Summary) -> String {
    let mut writer = Writer::new(document);
    let arcs = document.arcs.iter().map(|arc| (arc.name(), [&*arc.from, &*arc.to]));
    let ends: std::collections::HashMap<String, [&str; 2]> = arcs.collect();
    for table in &summary.tables {
        for row in &table.rows {
            let (layer, nodes) = match (table.headings[0].as_str(), &row[..]) {
                ("Site", [Value::Text(site), ..]) => ("sites", vec![&**site]),
                ("Customer", [Value::Text(customer), Value::Text(site), ..]) => {
                    ("assignments", vec![&**site, customer])
                }
                ("From", [Value::Text(from), Value::Text(to), ..]) => ("flows", vec![&**from, to]),
                ("Arc", [Value::Text(arc), ..]) => {
                    ("arcs", ends.get(arc).map_or(Vec::new(), Vec::from))
                }
                _ => continue,
            };
            writer.add(layer, &nodes, properties(table, row));
        }
    }
    let has_customers = document.reads(Data::Customers);
    for node in document.nodes.iter().filter(|node| has_customers && node.demand > 0.0) {
        writer.add("customers", &[&node.id], json!({"Customer": node.id, "Demand": node.demand}));
    }
    writer.finish()
}

fn properties(table: &Table, row: &[Value]) -> Json {
    let json = |value: &Value| match value {
        Value::Text(text) => json!(text),
        Value::Number(number) => json!(number),
    };
    table.headings.iter().cloned().zip(row.iter().map(json)).collect::<Map<_, _>>().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Distance, Kind, Node};

    #[test]
    fn a_design_has_its_sites_with_loads_and_a_line_to_each_customer() {
        let mut document = Document::new("", Kind::PMedian { p: 1 });
        document.nodes =
            vec![Node::at("A", 0.0, 0.0), Node { demand: 2.0, ..Node::at("B", 3.0, 4.0) }];
        document.distance = Distance::Euclidean;
        let summary = Summary::new(&document, &crate::testing::problem(&document), &[1.0, 0.0]);
        let file: Json = serde_json::from_str(&geojson(&document, &summary.unwrap())).unwrap();
        let (line, site) = (&file["features"][1], &file["features"][2]);
        assert_eq!(line["geometry"]["coordinates"], json!([[0.0, 0.0], [3.0, 4.0]]));
        assert_eq!(line["properties"]["Cost"], 10.0);
        assert_eq!(
            (&site["properties"]["layer"], &site["properties"]["Load"]),
            (&json!("sites"), &json!(3.0))
        );
    }
}
