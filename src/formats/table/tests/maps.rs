//! GeoJSON and GraphML, and the formats that are refused by name.

use super::*;
use crate::formats::geojson;
use crate::model::Distance;
use crate::testing::{self, example};

/// Features, each as its properties, its type and its coordinates.
fn collection(crs: &str, features: &[(&str, &str, &str)]) -> String {
    let feature = |(properties, kind, coordinates): &(&str, &str, &str)| {
        let geometry = format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#);
        format!(r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}"#)
    };
    let features: Vec<String> = features.iter().map(feature).collect();
    let crs = format!(r#"{{"type": "name", "properties": {{"name": "{crs}"}}}}"#);
    format!(
        r#"{{"crs": {crs}, "features": [{}], "type": "FeatureCollection"}}"#,
        features.join(",")
    )
}

#[test]
fn lines_in_one_file_join_the_points_of_another() {
    let towns = [
        (r#""name": "A", "pop": 5"#, "Point", "[0, 0]"),
        (r#""name": "B", "pop": 2"#, "Point", "[6, 4, 99]"),
    ];
    let roads = [
        ("", "LineString", "[[0, 0], [0, 4], [3, 4]]"),
        ("", "MultiLineString", "[[[3, 4], [6, 4]]]"),
    ];
    let reading = opened(&[&collection("EPSG:27700", &roads), &collection("EPSG:27700", &towns)]);
    assert_eq!(arcs(&reading.document), ["A-junction 1 7", "junction 1-B 3"]);
    assert_eq!((sides(&reading.document), optimum(&reading)), ("A B; A=5 B=2".into(), 20.0));
}

#[test]
fn a_polygon_stands_at_its_centre_of_area() {
    let ring = "[[[0, 0], [4, 0], [4, 1], [4, 2], [0, 2], [0, 0]], [[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]]";
    let cut = "[[[[178, 0], [180, 0], [180, 2], [178, 2]]], [[[-180, 0], [-179, 0], [-179, 2], [-180, 2]]]]";
    let areas = [(r#""name": "A""#, "Polygon", ring), (r#""name": "B""#, "MultiPolygon", cut)];
    let document = document(&[&collection("CRS84", &areas)]);
    assert_eq!(
        (nodes(&document), document.distance),
        (vec!["A 3 1 1 0".into(), "B 179.5 1 1 0".into()], Distance::GreatCircle)
    );
}

#[test]
fn a_fault_names_its_feature() {
    let towns = [(r#""demand": 5"#, "Point", "[0, 0]"), (r#""demand": -2"#, "Point", "[1, 1]")];
    assert_refused(
        &[&collection("CRS84", &towns)],
        "feature 2: expected a number that is not negative",
    );
}

#[test]
fn a_problem_survives_the_trip_through_geojson() {
    for id in ["capitals", "depots", "valley-roads", "cost-table", "six-ports", "break-bulk"] {
        let original = example(id);
        let options = ReadOptions { p: original.problem.p(), ..Default::default() };
        let reading = with(&[&geojson::write(&original).unwrap()], &options);
        let expected = testing::optimum(&testing::problem(&original));
        assert!(testing::close(optimum(&reading.unwrap()), expected), "{id}");
    }
}

#[test]
fn graphml_is_read_as_osmnx_writes_it() {
    let graph = r#"<?xml version='1.0'?><graphml>
        <key id="c" for="graph" attr.name="crs"/><key id="x" for="node" attr.name="x"/>
        <key id="y" for="node" attr.name="y"/><key id="n" for="edge" attr.name="name"/>
        <key id="l" for="edge" attr.name="length"><default>7</default></key>
        <key id="o" for="edge" attr.name="oneway"/>
        <graph edgedefault="directed"><data key="c">epsg:4326</data>
        <node id="1"><data key="y">47</data><data key="x">8</data></node>
        <node id="A &amp; B"><data key="y">48</data><data key="x">9</data></node>
        <edge source="1" target="A &amp; B" id="0"><data key="l">155.714</data>
          <data key="o">False</data><data key="n">Mill &amp; Lane</data></edge>
        <edge source="A &amp; B" target="1" id="0"><data key="n">Mill &amp; Lane</data></edge>
        </graph></graphml>"#;
    let reading = opened(&[graph]);
    assert_eq!(nodes(&reading.document), ["1 8 47 1 0", "A & B 9 48 1 0"]);
    assert_eq!(arcs(&reading.document), ["1>A & B 155.714", "A & B>1 7"]);
    assert!(warns(&reading, "\"oneway\""));
    assert_refused(&[&graph.replace("</graphml>", "")], "the file ends before");
}

#[test]
fn a_format_that_is_not_read_is_named() {
    for (bytes, name) in [
        (&b"\0\0\x27\x0a\0\0"[..], "a shapefile"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b"Creator \"igraph\"\ngraph\n[\n node\n [\n id 0\n ]\n]", "GML"),
        (b"data;\nparam: I: cost :=\n a 1\n b 2;", "AMPL"),
        (b"<?xml version=\"1.0\"?><kml></kml>", "KML"),
        (b"{\"type\": \"Topology\", \"arcs\": []}", "TopoJSON"),
        (b"*Vertices 2\n1 \"a\"\n2 \"b\"", "Pajek"),
        (&archive(&[("towns.shp", "")]), "a shapefile"),
    ] {
        assert!(read_bytes(bytes).unwrap_err().message.contains(name), "{name}");
    }
}
