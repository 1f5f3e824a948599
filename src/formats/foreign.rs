//! Formats that are not read: each is named, with what to save it as.

use crate::model::InputError;

pub const SHAPEFILE: &str = "a shapefile";
const AS_GEOJSON: &str = "Export the layer from QGIS as GeoJSON or CSV.";
const AS_GRAPHML: &str = "Save it as GraphML, as networkx's write_graphml does.";
const AS_MODEL: &str = "Write the model out as LP or MPS, or save its tables as CSV.";

pub fn layer(format: &str) -> InputError {
    refusal(format, AS_GEOJSON)
}

fn refusal(format: &str, advice: &str) -> InputError {
    InputError(format!("This is {format}, which Corepoint doesn't read. {advice}"))
}

/// Refuses a binary format that its first bytes give away.
pub fn check_bytes(bytes: &[u8]) -> Result<(), InputError> {
    let say = |message: &str| InputError(message.into());
    Err(match bytes {
        [0x1f, 0x8b, ..] => say("This file is compressed with gzip. Unpack it first."),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => {
            say("This is a picture. On the page, choose it under Backdrop to trace it.")
        }
        [b'%', b'P', b'D', b'F', ..] => {
            say("This is a PDF. Copy the table from it, and paste that.")
        }
        [0, 0, 0x27, 0x0a, ..] => layer(SHAPEFILE),
        [3, _, 1..=12, 1..=31, ..] => layer("the dBASE table of a shapefile"),
        _ if bytes.starts_with(b"SQLite format 3") => layer("a GeoPackage or an SQLite database"),
        _ if bytes.starts_with(b"PAR1") => refusal("a Parquet file", "Save it as CSV."),
        _ if bytes.starts_with(b"MATLAB ") => refusal("a MATLAB file", "Save its tables as CSV."),
        _ if bytes.starts_with(b"\x93NUMPY") => refusal("a NumPy array", "Save it with savetxt."),
        _ => return Ok(()),
    })
}

/// Refuses a text format that its first lines give away.
pub fn check_text(text: &str) -> Result<(), InputError> {
    let start = text[..text.floor_char_boundary(4096)].trim_start().to_lowercase();
    let words: Vec<&str> = start.split_whitespace().collect();
    let has = |part: &str| start.contains(part);
    let opens_line = |word: &str| start.lines().any(|line| line.trim_start().starts_with(word));
    let is_json = start.starts_with('{');
    Err(match words[..] {
        _ if start.starts_with('<') && has("<kml") => layer("KML"),
        _ if start.starts_with('<') && has("opengis.net/gml") => layer("GML"),
        _ if start.starts_with('<') && has("<osm") => {
            refusal("OpenStreetMap XML", "Save the network from OSMnx as GraphML.")
        }
        _ if start.starts_with('<') && has("<gexf") => refusal("GEXF", AS_GRAPHML),
        _ if has("<html") && start.starts_with('<') => {
            refusal("a web page", "Copy the table from it, and paste that.")
        }
        _ if start.starts_with("<?xml") => {
            refusal("XML other than GraphML", "Save it as CSV or .xlsx.")
        }
        _ if is_json && has("\"topology\"") && !has("\"version\"") => layer("TopoJSON"),
        _ if is_json && has("\"multigraph\":") => refusal("networkx's node-link JSON", AS_GRAPHML),
        _ if is_json => return Ok(()),
        _ if start.starts_with("geogcs[") || start.starts_with("projcs[") => {
            layer("the projection of a shapefile")
        }
        _ if opens_line("graph") && words.concat().contains("graph[") && has("node") => {
            refusal("a GML graph", AS_GRAPHML)
        }
        ["digraph" | "graph" | "strict", ..] if has("{") => {
            refusal("a Graphviz DOT graph", AS_GRAPHML)
        }
        ["*vertices" | "*network", ..] => refusal("a Pajek network", AS_GRAPHML),
        _ if (opens_line("param ") || opens_line("param:") || opens_line("set "))
            && (has(":=") || opens_line("var ")) =>
        {
            refusal("AMPL or MathProg data", AS_MODEL)
        }
        _ if (opens_line("set") && has("/") || opens_line("$title"))
            && opens_line("parameter")
            && has(";") =>
        {
            refusal("a GAMS model", AS_MODEL)
        }
        _ => return Ok(()),
    })
}
