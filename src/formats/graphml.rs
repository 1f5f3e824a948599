//! GraphML, as networkx and OSMnx write it: a table of nodes and a table of arcs.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::message::{at_line, line_of};
use super::table::records::{Field, Records};
use super::table::{Grid, TableKind};
use crate::model::InputError;

pub fn is_recognised(text: &str) -> bool {
    text.trim_start().starts_with('<')
        && text[..text.floor_char_boundary(4096)].contains("<graphml")
}

/// An attribute of a tag, whatever its namespace.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    // The check for repeated attributes takes quadratic time.
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|found| found.key.local_name().as_ref() == name)?;
    Some(escape::unescape(&found.value).ok()?.into())
}

/// What the keys declare, and the node or edge that is being read.
#[derive(Default)]
struct Graph {
    /// The name of each key.
    names: HashMap<String, String>,
    /// The defaults of keys, each with the element that it is for.
    defaults: Vec<(String, Field)>,
    /// The element and the name of the last key.
    key: (String, String),
    is_directed: bool,
    is_on_globe: bool,
    fields: Option<Vec<Field>>,
    /// The field whose text is being gathered.
    open: Option<Field>,
}

pub fn read(name: &str, text: &str, grids: &mut Vec<Grid>) -> Result<(), InputError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut graph, mut nodes, mut edges) = (Graph::default(), Vec::new(), Vec::new());
    loop {
        let event = reader.read_event();
        let fault =
            |message: &str| at_line(line_of(text, reader.buffer_position() as usize), message);
        match event.map_err(|error| fault(&format!("not valid XML ({error}).")))? {
            Event::Start(tag) => graph.begin(&tag).map_err(fault)?,
            Event::Text(text) => graph.gather(&text),
            Event::CData(text) => graph.gather(&text),
            Event::GeneralRef(entity) => {
                let entity = format!("&{};", &*entity);
                graph.gather(&escape::unescape(&entity).map_err(|_| fault("an unknown entity."))?);
            }
            Event::End(tag) => match tag.local_name().as_ref() {
                "node" => nodes.push(graph.finish("node")),
                "edge" => edges.push(graph.finish("edge")),
                "graphml" => break,
                other => graph.close(other),
            },
            Event::Eof => return Err(fault("the file ends before </graphml>.")),
            _ => {}
        }
    }
    if nodes.is_empty() {
        return Err(InputError("The graph has no nodes.".into()));
    }
    let tables = [(TableKind::Nodes, "node", nodes), (TableKind::Arcs, "edge", edges)];
    for (kind, noun, rows) in tables.into_iter().filter(|table| !table.2.is_empty()) {
        let mut records = Records::new(kind, noun);
        for (index, mut fields) in rows.into_iter().enumerate() {
            for (name, _) in fields.iter_mut().filter(|_| graph.is_on_globe) {
                match name.as_str() {
                    "x" => *name = "longitude".into(),
                    "y" => *name = "latitude".into(),
                    _ => {}
                }
            }
            records.add(index + 1, fields)?;
        }
        grids.push(records.into_grid(format!("{name} ({noun}s)"), grids)?);
    }
    Ok(())
}

impl Graph {
    fn begin(&mut self, tag: &BytesStart) -> Result<(), &'static str> {
        let get = |name| attribute(tag, name).unwrap_or_default();
        match tag.local_name().as_ref() {
            "key" => {
                self.key = (get("for"), attribute(tag, "attr.name").unwrap_or_else(|| get("id")));
                self.names.insert(get("id"), self.key.1.clone());
            }
            "graph" if self.fields.is_some() => {
                return Err("a graph inside a node is not supported.");
            }
            "hyperedge" => return Err("hyperedges are not supported."),
            "graph" => self.is_directed = get("edgedefault") == "directed",
            "node" => self.fields = Some(vec![("id".into(), get("id"))]),
            "edge" => {
                let directed =
                    attribute(tag, "directed").unwrap_or_else(|| self.is_directed.to_string());
                let fields =
                    [("from", get("source")), ("to", get("target")), ("directed", directed)];
                self.fields = Some(fields.map(|(name, text)| (name.into(), text)).into());
            }
            "data" => {
                let name = self.names.get(&get("key")).ok_or("this data has an unknown key.")?;
                self.open = Some((name.clone(), String::new()));
            }
            "default" => self.open = Some((self.key.1.clone(), String::new())),
            _ => {}
        }
        Ok(())
    }

    fn gather(&mut self, text: &str) {
        self.open.iter_mut().for_each(|field| field.1 += text);
    }

    fn close(&mut self, tag: &str) {
        let Some(field) = self.open.take_if(|_| ["data", "default"].contains(&tag)) else { return };
        match &mut self.fields {
            _ if tag == "default" => self.defaults.push((self.key.0.clone(), field)),
            Some(fields) => fields.push(field),
            None => self.is_on_globe |= field.0 == "crs" && field.1.contains("4326"),
        }
    }

    fn finish(&mut self, element: &str) -> Vec<Field> {
        let is_own = |(owner, _): &&(String, Field)| [element, "all", ""].contains(&&**owner);
        let mut fields = self.fields.take().unwrap_or_default();
        fields.extend(self.defaults.iter().filter(is_own).take(100).map(|it| it.1.clone()));
        fields
    }
}
