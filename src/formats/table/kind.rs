//! What a table lists, from its headings or else from its shape.

use std::collections::HashSet;

use super::frame::Frame;
use super::words::{self, Meaning};
use super::{Role, TableKind};

const FLOW_WORDS: &str = "flow flows trips od commodities shipments traffic demand demands";
const ARC_WORDS: &str = "arc arcs edge edges link links road roads network";
const NODE_WORDS: &str = "node nodes towns cities points coordinates places customers sites";
const DISTANCE_WORDS: &str = "distance distances cost costs km miles time times";

/// The kinds that the table may be, the likeliest first. Several make a question.
/// `chosen` are the roles that the user gave to columns.
pub fn candidates(frame: &Frame, chosen: &[Role]) -> Vec<TableKind> {
    let meanings: Vec<Meaning> =
        frame.headings.iter().take(100).filter_map(|heading| words::meaning(heading)).collect();
    let has = |meaning| meanings.contains(&meaning);
    let has_ends = (has(Meaning::From) || chosen.contains(&Role::From))
        && (has(Meaning::To) || chosen.contains(&Role::To));
    let has_amount = has(Meaning::Amount) || has(Meaning::Demand) || chosen.contains(&Role::Amount);
    let has_cost = has(Meaning::Cost) || has(Meaning::FixedCost) || chosen.contains(&Role::Cost);
    if frame.is_square {
        vec![matrix(frame)]
    } else if has_ends && has_amount && !has_cost {
        vec![TableKind::Flows]
    } else if has_ends && has_cost || pairs_sites_with_customers(frame) {
        vec![TableKind::Arcs]
    } else if has_ends {
        vec![pairs(frame)]
    } else if [Role::X, Role::Latitude].iter().any(|role| chosen.contains(role)) {
        vec![TableKind::Nodes]
    } else if frame.has_header {
        by_headings(frame, &meanings, has_amount && !has_cost)
    } else {
        by_shape(frame)
    }
}

/// A list of distances with a row for each pair: customer, site, cost.
pub fn pairs_sites_with_customers(frame: &Frame) -> bool {
    let column = |meaning| frame.headings.iter().position(|h| words::meaning(h) == Some(meaning));
    let holds_names = |column| !frame.sample(column).all(|c| words::yes_or_no(c.text).is_some());
    column(Meaning::Customer).is_some()
        && column(Meaning::Site).is_some_and(holds_names)
        && column(Meaning::Cost).is_some()
}

fn matrix(frame: &Frame) -> TableKind {
    let corner = frame.headings.first().map_or("", String::as_str);
    let says = |list| words::mentions(&frame.title, list) || words::mentions(corner, list);
    if says(FLOW_WORDS) && !says(DISTANCE_WORDS) {
        return TableKind::FlowMatrix;
    }
    TableKind::Distances
}

fn pairs(frame: &Frame) -> TableKind {
    if words::mentions(&frame.title, FLOW_WORDS) { TableKind::Flows } else { TableKind::Arcs }
}

fn by_headings(frame: &Frame, meanings: &[Meaning], has_amount: bool) -> Vec<TableKind> {
    let has = |meaning| meanings.contains(&meaning);
    if has(Meaning::X) && has(Meaning::Y) || has(Meaning::Latitude) || has(Meaning::Longitude) {
        return vec![TableKind::Nodes];
    }
    if frame.width() >= 2 && !frame.is_numeric(0) && !frame.is_numeric(1) && ends_meet(frame) {
        return vec![if has_amount { TableKind::Flows } else { pairs(frame) }];
    }
    if has_zero_diagonal(frame, 0) {
        return vec![matrix(frame)];
    }
    // "Depot A" labels a column of a matrix, where "demand" names a field.
    let is_label = |heading: &&String| {
        matches!(words::meaning(heading), None | Some(Meaning::Site | Meaning::Customer))
            || words::meaning(heading) == Some(Meaning::Name) && heading.contains(char::is_numeric)
    };
    let labels = frame.headings.iter().skip(1).filter(is_label).count();
    if labels < 2 || !(1..frame.width()).all(|column| frame.is_numeric(column)) {
        return if meanings.is_empty() { by_shape(frame) } else { vec![TableKind::Nodes] };
    }
    let corner = &frame.headings[0];
    let names_sites = |heading: &String| words::meaning(heading) == Some(Meaning::Site);
    let is_matrix = corner.is_empty()
        || corner.contains(['/', '\\'])
        || matches!(words::meaning(corner), Some(Meaning::From | Meaning::To | Meaning::Cost))
        || frame.headings.iter().skip(1).filter(|heading| names_sites(heading)).count() >= 2
        || words::mentions(&frame.title, DISTANCE_WORDS)
        || words::mentions(&frame.title, "matrix");
    match is_matrix {
        true => vec![matrix(frame)],
        false if words::mentions(&frame.title, NODE_WORDS) => vec![TableKind::Nodes],
        false if frame.is_numeric(0) && by_shape(frame) == [TableKind::Arcs] => {
            vec![TableKind::Arcs]
        }
        false => vec![TableKind::Distances, TableKind::Nodes],
    }
}

/// Whether some name in the second column is also in the first.
fn ends_meet(frame: &Frame) -> bool {
    let starts: HashSet<&str> = frame.sample(0).map(|cell| cell.text).collect();
    frame.sample(1).any(|cell| !cell.is_number() && starts.contains(cell.text))
}

fn repeats(frame: &Frame, column: usize) -> bool {
    let mut seen = HashSet::new();
    !frame.sample(column).all(|cell| seen.insert(cell.text))
}

/// Whether the columns from `first` make a square, or a triangle, with zeros on its diagonal.
fn has_zero_diagonal(frame: &Frame, first: usize) -> bool {
    let is_zero = |row, column| {
        let cell = frame.cell(row, column);
        words::is_no_value(cell.text) || cell.numeral().is_some_and(|n| n.value(false) == 0.0)
    };
    let mut rows = frame.rows.iter().enumerate();
    frame.rows.len() >= 2
        && frame.width() == first + frame.rows.len()
        && rows.all(|(at, &row)| {
            is_zero(row, first + at) || is_staircase(frame) && is_zero(row, first)
        })
}

/// Whether each row is one cell shorter than the last, as when an upper triangle is typed.
pub fn is_staircase(frame: &Frame) -> bool {
    frame.rows.len() > 1 && frame.rows.windows(2).all(|pair| pair[0].width() == pair[1].width() + 1)
}

fn by_shape(frame: &Frame) -> Vec<TableKind> {
    use TableKind::{Arcs, Distances, Nodes};
    let width = frame.width();
    let is_named = !frame.is_numeric(0);
    let is_whole =
        |column| frame.sample(column).all(|c| c.text.bytes().all(|b| b.is_ascii_digit()));
    let says = |list| words::mentions(&frame.title, list);
    // Most ends may be numbers, with a few like s and t among them.
    let has_name = frame.sample(1).any(|cell| !cell.is_number() && !words::is_no_value(cell.text));
    let has_odd_ends = has_name && width == 3 && repeats(frame, 0);
    if width >= 2 && (!frame.is_numeric(1) || ends_meet(frame) || has_odd_ends) {
        // A code and a name may come before x and y.
        let is_sure = width < 4 || ends_meet(frame) || repeats(frame, 0) || repeats(frame, 1);
        return if is_sure || frame.rows.len() < 3 {
            vec![pairs(frame)]
        } else {
            vec![Arcs, Nodes]
        };
    }
    if has_zero_diagonal(frame, usize::from(is_named)) || width > 5 {
        return vec![matrix(frame)];
    }
    if says(DISTANCE_WORDS) && (is_named || width != 3) && width > 2 || says("matrix") {
        return vec![matrix(frame)];
    }
    if is_named && (width < 3 || !repeats(frame, 0) || !is_whole(1))
        || says(NODE_WORDS)
        || width < 2
    {
        return vec![Nodes];
    }
    if is_named || says(ARC_WORDS) || says(FLOW_WORDS) {
        return vec![pairs(frame)];
    }
    if !is_whole(0) || !is_whole(1) {
        return if width > 3 { vec![Nodes, Distances] } else { vec![Nodes] };
    }
    // The ends of arcs are numbers of nodes, and so are no larger than twice the count of arcs.
    let largest =
        |column| frame.sample(column).filter_map(|cell| cell.text.parse().ok()).fold(0.0, f64::max);
    let are_ends = largest(0).max(largest(1)) <= 2.0 * frame.rows.len() as f64;
    match (width, are_ends || repeats(frame, 0)) {
        (2, _) => vec![Nodes, Arcs],
        (3, true) => vec![Arcs],
        (4, true) if repeats(frame, 0) && are_ends => vec![Arcs],
        _ => vec![Arcs, Nodes, Distances],
    }
}
