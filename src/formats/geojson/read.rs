//! Features to tables. All the files are gathered first, since lines in one meet points in another.

use std::collections::{HashMap, HashSet};

use geojson::{Feature, GeoJson, GeometryValue, Position, feature};

use super::{LAYER, may_be_degrees};
use crate::formats::message::excerpt;
use crate::formats::table::records::{self, Field, Records};
use crate::formats::table::words::{self, Meaning};
use crate::formats::table::{Grid, TableKind};
use crate::model::{Distance, InputError};

type Point = [f64; 2];

/// Whether JSON text is GeoJSON. A problem file has no field "type".
pub fn is_recognised(text: &str) -> bool {
    let is_feature = |(at, key): (usize, &str)| {
        text[at + key.len()..].trim_start_matches([' ', ':', '\n', '\t']).starts_with("\"Feature")
    };
    text.match_indices("\"type\"").any(is_feature)
}

/// The features of one file that list one kind of thing.
struct Layer {
    name: String,
    kind: TableKind,
    is_on_globe: bool,
    items: Vec<Item>,
}

struct Item {
    /// Its place in the file, from 1.
    number: usize,
    /// The kind of table that it is a row of.
    kind: TableKind,
    /// One for a node, those along a line for an arc, and none without a geometry.
    points: Vec<Point>,
    fields: Vec<Field>,
}

#[derive(Default)]
pub struct Layers(Vec<Layer>);

impl Layers {
    pub fn add(&mut self, name: &str, text: &str) -> Result<(), InputError> {
        let parsed = serde_json::from_str(text).map_err(|error| {
            InputError(format!("This is not valid GeoJSON: {}.", excerpt(&error.to_string())))
        });
        let (features, members) = match parsed? {
            GeoJson::FeatureCollection(all) => (all.features, all.foreign_members),
            GeoJson::Feature(only) => (vec![only], None),
            GeoJson::Geometry(_) => (Vec::new(), None),
        };
        // Before RFC 7946, a file could name a projection. QGIS still writes one.
        let crs =
            members.and_then(|members| Some(members.get("crs")?.get("properties")?.to_string()));
        let in_degrees = ["CRS84", "4326", "4258", "4269", "4283", "4674"];
        let is_on_globe = crs.is_none_or(|crs| in_degrees.iter().any(|code| crs.contains(code)));
        let mut items = Vec::new();
        for (index, feature) in features.into_iter().enumerate() {
            let place = |fault| InputError(format!("Feature {}: {fault}", index + 1));
            items.push(item(index + 1, feature).map_err(place)?);
        }
        if items.is_empty() {
            return Err(InputError("The GeoJSON has no features.".into()));
        }
        let is_on_globe = is_on_globe && items.iter().flat_map(|it| &it.points).all(may_be_degrees);
        let is_mixed = items.iter().any(|item| item.kind != items[0].kind);
        for kind in TableKind::ALL {
            let items: Vec<Item> = items.extract_if(.., |item| item.kind == kind).collect();
            let name = if is_mixed { format!("{name} ({})", kind.name()) } else { name.into() };
            self.0.extend((!items.is_empty()).then_some(Layer { name, kind, is_on_globe, items }));
        }
        Ok(())
    }

    pub fn into_grids(mut self, grids: &mut Vec<Grid>) -> Result<(), InputError> {
        self.0.sort_by_key(|layer| layer.kind);
        let has_lines = self.0.iter().any(|layer| layer.kind == TableKind::Arcs);
        let mut ends = Ends::default();
        for layer in &mut self.0 {
            match layer.kind {
                TableKind::Nodes => layer.place_nodes(has_lines.then_some(&mut ends)),
                TableKind::Arcs => layer.join_lines(&mut ends),
                _ => {}
            }
        }
        let has_points = self.0.iter().any(|layer| layer.kind == TableKind::Nodes);
        let lines = self.0.iter().find(|layer| layer.kind == TableKind::Arcs);
        let junctions = lines.filter(|_| !ends.junctions.is_empty()).map(|lines| Layer {
            name: format!("{} (ends of lines)", lines.name),
            kind: TableKind::Nodes,
            is_on_globe: lines.is_on_globe,
            items: ends.junctions,
        });
        let count = self.0.len();
        for (index, layer) in self.0.into_iter().chain(junctions).enumerate() {
            let mut records = Records::new(layer.kind, "feature");
            let axes = if layer.is_on_globe { ["longitude", "latitude"] } else { ["x", "y"] };
            for Item { number, points, mut fields, .. } in layer.items {
                if let ([point], TableKind::Nodes) = (&points[..], layer.kind) {
                    fields.extend([0, 1].map(|axis| (axes[axis].into(), point[axis].to_string())));
                }
                records.add(number, fields)?;
            }
            let mut grid = records.into_grid(layer.name, grids)?;
            grid.are_junctions = has_points && index == count;
            grids.push(grid);
        }
        Ok(())
    }
}

/// The nodes that lines can end at.
#[derive(Default)]
struct Ends {
    by_place: HashMap<[i64; 2], String>,
    /// Every value of a property that could name a point.
    names: HashSet<String>,
    junctions: Vec<Item>,
}

impl Ends {
    /// Ends meet if they agree to six decimals, which in degrees is a tenth of a metre.
    fn key(point: Point) -> [i64; 2] {
        point.map(|value| (value * 1e6).round() as i64)
    }

    /// The node at a line's end: the one that the line names, the one that is there, or a new one.
    fn node(&mut self, point: Point, named: Option<&str>) -> String {
        let there = self.by_place.get(&Self::key(point));
        match (named, there) {
            (Some(name), _) if self.names.contains(name) => return name.into(),
            (_, Some(name)) => return name.clone(),
            _ => {}
        }
        let number = self.junctions.len() + 1;
        let name = named.map_or_else(|| format!("junction {number}"), String::from);
        self.by_place.insert(Self::key(point), name.clone());
        self.names.insert(name.clone());
        let fields = vec![("id".into(), name.clone())];
        self.junctions.push(Item { number, kind: TableKind::Nodes, points: vec![point], fields });
        name
    }
}

impl Item {
    fn get(&self, name: &str) -> Option<&str> {
        let field = self.fields.iter().find(|field| field.0 == name && !field.1.is_empty())?;
        Some(&field.1)
    }
}

impl Layer {
    /// The properties of its first feature that have one of these meanings, in their order.
    fn properties(&self, meanings: &[Meaning]) -> Vec<String> {
        let names = || self.items[0].fields.iter().map(|field| &field.0);
        let with = |&meaning| names().filter(move |name| words::meaning(name) == Some(meaning));
        meanings.iter().flat_map(with).cloned().collect()
    }

    /// Drops the properties that repeat the geometry, and tells `ends` where each node is.
    fn place_nodes(&mut self, ends: Option<&mut Ends>) {
        for item in self.items.iter_mut().filter(|item| !item.points.is_empty()) {
            item.fields.retain(|field| {
                !words::exact_meaning(&field.0).is_some_and(Meaning::is_coordinate)
            });
        }
        let Some(ends) = ends else { return };
        let mut keys =
            self.properties(&[Meaning::Name, Meaning::Site, Meaning::Customer, Meaning::Id]);
        keys.retain(|key| {
            let mut seen = HashSet::new();
            self.items.iter().all(|item| item.get(key).is_some_and(|name| seen.insert(name)))
        });
        for item in &mut self.items {
            ends.names.extend(keys.iter().filter_map(|key| item.get(key)).map(String::from));
            let name =
                keys.first().and_then(|key| item.get(key)).map(String::from).unwrap_or_else(|| {
                    let name = format!("point {}", ends.by_place.len() + 1);
                    item.fields.insert(0, ("node".into(), name.clone()));
                    name
                });
            for &point in &item.points {
                ends.by_place.entry(Ends::key(point)).or_insert(name.clone());
            }
        }
    }

    /// Gives each line its two nodes, and its length unless a property gives a cost.
    fn join_lines(&mut self, ends: &mut Ends) {
        let keys =
            [Meaning::From, Meaning::To].map(|end| self.properties(&[end]).into_iter().next());
        let has_cost = self.items[0].fields.iter().any(|field| records::names_cost(&field.0));
        let metric = if self.is_on_globe { Distance::GreatCircle } else { Distance::Euclidean };
        for item in &mut self.items {
            let (Some(&first), Some(&last)) = (item.points.first(), item.points.last()) else {
                continue;
            };
            let named = |end: usize| keys[end].as_deref().and_then(|key| item.get(key));
            let (from, to) = (ends.node(first, named(0)), ends.node(last, named(1)));
            item.fields.retain(|field| !keys.contains(&Some(field.0.clone())));
            item.fields.splice(..0, [("from".into(), from), ("to".into(), to)]);
            if !has_cost {
                let length: f64 =
                    item.points.windows(2).map(|leg| metric.arc_length(leg[0], leg[1])).sum();
                let heading = if self.is_on_globe { "length (km)" } else { "length" };
                item.fields.push((heading.into(), length.to_string()));
            }
        }
    }
}

fn item(number: usize, feature: Feature) -> Result<Item, &'static str> {
    let mut fields = records::fields(feature.properties.unwrap_or_default());
    let id = feature.id.map(|id| match id {
        feature::Id::String(text) => text,
        feature::Id::Number(number) => number.to_string(),
    });
    fields.extend(id.map(|id| ("id".into(), id)));
    let line = |positions: &[Position]| -> Result<Vec<Point>, &'static str> {
        let point = |position: &Position| position.as_slice().first_chunk().copied();
        positions.iter().map(point).collect::<Option<_>>().ok_or("a position needs two numbers.")
    };
    let area = |polygons: &[Vec<Vec<Position>>]| -> Result<Vec<Point>, &'static str> {
        let rings = polygons.iter().flat_map(|rings| rings.iter().enumerate());
        let rings =
            rings.map(|(at, ring)| Ok((line(ring)?, at > 0))).collect::<Result<Vec<_>, &str>>()?;
        Ok(centre(&rings).into_iter().collect())
    };
    let (kind, points) = match feature.geometry.map(|geometry| geometry.value) {
        None => (TableKind::Nodes, Vec::new()),
        Some(GeometryValue::Point { coordinates }) => (TableKind::Nodes, line(&[coordinates])?),
        Some(GeometryValue::MultiPoint { coordinates }) => {
            (TableKind::Nodes, mean(&line(&coordinates)?).into_iter().collect())
        }
        Some(GeometryValue::Polygon { coordinates }) => (TableKind::Nodes, area(&[coordinates])?),
        Some(GeometryValue::MultiPolygon { coordinates }) => {
            (TableKind::Nodes, area(&coordinates)?)
        }
        Some(GeometryValue::LineString { coordinates }) => (TableKind::Arcs, line(&coordinates)?),
        Some(GeometryValue::MultiLineString { coordinates }) => {
            if coordinates.windows(2).any(|parts| parts[0].last() != parts[1].first()) {
                return Err(
                    "the parts of this line don't meet. In QGIS, run Multipart to singleparts.",
                );
            }
            (TableKind::Arcs, line(&coordinates.concat())?)
        }
        Some(GeometryValue::GeometryCollection { .. }) => {
            return Err("a GeometryCollection is neither a node nor an arc.");
        }
    };
    let layer = fields.iter().position(|field| field.0 == LAYER);
    let stated = layer.and_then(|at| TableKind::named(&fields[at].1));
    fields.retain(|field| stated.is_none() || field.0 != LAYER);
    let kind = stated.filter(|kind| !kind.is_matrix()).unwrap_or(kind);
    Ok(Item { number, kind, points, fields })
}

fn mean(points: &[Point]) -> Option<Point> {
    let mean =
        |axis: usize| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64;
    (!points.is_empty()).then(|| [mean(0), mean(1)])
}

/// The centre of area of some rings, each with whether it is a hole, by the shoelace formula.
fn centre(rings: &[(Vec<Point>, bool)]) -> Option<Point> {
    let origin = *rings.first()?.0.first()?;
    // The parts of an area that is cut at the 180th meridian lie a whole turn apart.
    let is_cut = [180.0, -180.0]
        .iter()
        .all(|edge| rings.iter().flat_map(|ring| &ring.0).any(|point| point[0] == *edge));
    let turn = |x: f64| if is_cut { x - 360.0 * (x / 360.0).round() } else { x };
    let (mut area, mut moment) = (0.0, [0.0; 2]);
    for (ring, is_hole) in rings {
        let (mut own, mut own_moment) = (0.0, [0.0; 2]);
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [a, b] = [a, b].map(|point| [turn(point[0] - origin[0]), point[1] - origin[1]]);
            let cross = a[0] * b[1] - b[0] * a[1];
            own += cross;
            own_moment = [0, 1].map(|axis| own_moment[axis] + cross * (a[axis] + b[axis]) / 3.0);
        }
        let sign = if (own < 0.0) == *is_hole { 1.0 } else { -1.0 };
        area += sign * own;
        moment = [0, 1].map(|axis| moment[axis] + sign * own_moment[axis]);
    }
    if area > 0.0 {
        Some([turn(origin[0] + moment[0] / area), origin[1] + moment[1] / area])
    } else {
        mean(&rings[0].0)
    }
}
