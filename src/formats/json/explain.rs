//! Turns serde's and the model's errors into messages with a line, a path and the offending value.

use serde_path_to_error::Segment;

use super::locate;
use crate::formats::message::{at_line, excerpt, line_of, suggestion};
use crate::model::{Distance, Document, FILE_VERSION, Flows, InputError, limits};

pub fn version_error(text: &str, version: f64) -> InputError {
    let message = if version > FILE_VERSION.into() {
        format!(
            "this file is version {version}, from a newer Corepoint. This one reads version \
             {FILE_VERSION}."
        )
    } else {
        format!("there is no version {version}. Write {FILE_VERSION}.")
    };
    field_error(text, &["version"], &message)
}

pub fn field_error(text: &str, path: &[&str], message: &str) -> InputError {
    let mut shown = String::new();
    for step in path {
        match step.parse::<usize>() {
            Ok(index) if !shown.ends_with("terms") => shown += &format!("[{index}]"),
            _ => shown += &format!("{}{}", if shown.is_empty() { "" } else { "." }, excerpt(step)),
        }
    }
    let line = line_of(text, locate::find(text, path).0.start);
    let place = if path.is_empty() { String::new() } else { format!(", at {shown}") };
    InputError(format!("Line {line}{place}: {message}"))
}

/// Says why `text` is no document. Tracking the path is slow, so it is read a second time for this.
pub fn form_error(text: &str) -> InputError {
    // A newer file may well have fields that this version doesn't know.
    if let (version, true) = locate::find(text, &["version"])
        && let Ok(version) = text[version].trim_matches('"').parse::<f64>()
        && version > FILE_VERSION.into()
    {
        return version_error(text, version);
    }
    if let Some(at) = locate::too_deep(text, limits::NESTING) {
        let message = format!("the nesting is too deep. The limit is {} levels.", limits::NESTING);
        return at_line(line_of(text, at), message);
    }
    let mut input = serde_json::Deserializer::from_str(text);
    match serde_path_to_error::deserialize::<_, Document>(&mut input) {
        Err(error) if error.inner().is_data() => {
            let step = |segment: &Segment| match segment {
                Segment::Seq { index } => Some(index.to_string()),
                Segment::Map { key } => Some(key.clone()),
                _ => None,
            };
            let path: Vec<String> = error.path().iter().filter_map(step).collect();
            let path: Vec<&str> = path.iter().map(String::as_str).collect();
            let value = excerpt(&text[locate::find(text, &path).0]);
            field_error(text, &path, &reword(&bare(error.inner()), &value))
        }
        Err(error) => syntax_error(text, error.inner()),
        Ok(_) => match input.end() {
            Err(error) => syntax_error(text, &error),
            Ok(()) => InputError("This is not a problem file.".into()),
        },
    }
}

/// serde_json's message without its position.
fn bare(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0).into()
}

fn syntax_error(text: &str, error: &serde_json::Error) -> InputError {
    if error.is_eof() {
        let line = line_of(text, text.trim_end().len());
        return at_line(line, "the JSON ends too soon. Is a bracket or a quote missing?");
    }
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let near = &line[line.floor_char_boundary(error.column().saturating_sub(24))..];
    let (column, near) = (error.column(), excerpt(near.trim()));
    at_line(error.line(), format!("not valid JSON at column {column} ({}): {near}", bare(error)))
}

fn reword(message: &str, value: &str) -> String {
    if let Some(field) = message.strip_prefix("missing field ") {
        return format!("the field {} is missing.", field.replace('`', "\""));
    }
    if let Some(field) = message.strip_prefix("duplicate field ") {
        return format!("the field {} is given twice.", field.replace('`', "\""));
    }
    let Some((fault, expected)) = message.rsplit_once(", expected ") else {
        return format!("{}.", message.trim_end_matches('.'));
    };
    if let Some((fault, name)) = fault.split_once(" `").filter(|_| fault.starts_with("unknown")) {
        let name = name.trim_end_matches('`');
        let known: Vec<&str> = expected.split('`').skip(1).step_by(2).collect();
        let hint = match suggestion(name, known.iter().copied()) {
            hint if hint.is_empty() => format!(" Expected one of: {}.", known.join(", ")),
            hint => hint,
        };
        return format!("{} \"{}\".{hint}", fault.replace("variant", "value"), excerpt(name));
    }
    let expected = match expected {
        "f64" => "a number",
        "a string" => "text in quotes",
        "a boolean" => "true or false",
        _ if expected.starts_with("struct") => "an object in { }",
        _ => expected,
    };
    format!("expected {expected}, found {value}.")
}

/// The model names the place of a fault in words, such as `Arc 3 ("A-B") has a negative cost`.
pub fn model_error(text: &str, document: &Document, error: InputError) -> InputError {
    let path = path_of(document, &error.0);
    let mut path: Vec<&str> = path.iter().map(String::as_str).collect();
    while !locate::find(text, &path).1 {
        path.pop();
    }
    if path.is_empty() { error } else { field_error(text, &path, &error.0) }
}

fn path_of(document: &Document, message: &str) -> Vec<String> {
    let path = |steps: &[&str]| steps.iter().map(|&step| step.into()).collect();
    let (subject, rest) = message.split_once(' ').unwrap_or_default();
    let list = match subject {
        "Node" => "nodes",
        "Arc" => "arcs",
        "Flow" => "flows",
        "Rule" => "rules",
        _ if rest.starts_with("budget") => return path(&["problem", "budget"]),
        _ if rest.starts_with("fixed-cost factor") => return path(&["fixed_cost_factor"]),
        _ if rest.starts_with("distance table") => return table_path(document, message),
        _ => return Vec::new(),
    };
    let number = rest.split([' ', ':']).next().and_then(|word| word.parse::<usize>().ok());
    let named = || document.nodes.iter().position(|node| quotes(rest, "", &node.id));
    let Some(index) = number.and_then(|number| number.checked_sub(1)).or_else(named) else {
        return Vec::new();
    };
    let ends = match (list, &document.flows) {
        ("arcs", _) => document.arcs.get(index).map(|arc| &arc.from),
        ("flows", Flows::Listed(flows)) => flows.get(index).map(|flow| &flow.from),
        _ => None,
    };
    let fault = message.rsplit('"').next().unwrap_or_default();
    let field = match ends {
        Some(from) if quotes(message, "names ", from) => "from",
        Some(_) if fault.contains("not a node") => "to",
        _ if list == "rules" => ["terms", "rhs"][usize::from(fault.contains("right-hand"))],
        _ if fault.contains("fixed cost") => "fixed_cost",
        _ => {
            let fields = ["cost", "demand", "amount", "id", "x", "y"];
            fault.split([' ', ':', '.']).find(|word| fields.contains(word)).unwrap_or("?")
        }
    };
    path(&[list, &index.to_string(), field])
}

fn table_path(document: &Document, message: &str) -> Vec<String> {
    let mut path = vec!["distance".to_string()];
    let Distance::Table(table) = &document.distance else { return path };
    if let Some(row) = table.customers.iter().position(|id| quotes(message, "row for ", id)) {
        path.extend(["costs".into(), row.to_string()]);
        let wrong =
            |cost: &Option<f64>| cost.is_some_and(|c| !(0.0..=limits::MAGNITUDE).contains(&c));
        let column = table.costs.get(row).and_then(|costs| costs.iter().position(wrong));
        path.extend(column.map(|column| column.to_string()));
    } else if message.contains("rows for") {
        path.push("costs".into());
    } else {
        let sites = message.contains("of sites") || message.contains("its sites");
        path.push(if sites { "sites" } else { "customers" }.into());
    }
    path
}

fn quotes(message: &str, before: &str, id: &str) -> bool {
    message.contains(&format!("{before}\"{id}\""))
}
