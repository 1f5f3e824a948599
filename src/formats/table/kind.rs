//! What a table lists, from its headings or else from its shape.

use std::collections::HashSet;

use super::frame::Frame;
use super::words::{self, Meaning};
use super::{Role, TableKind, margins, pairs};

const FLOW_WORDS: &str = "flow flows trips od commodities shipments traffic demand demands";
const ARC_WORDS: &str = "arc arcs edge edges link links road roads network";
const NODE_WORDS: &str = "node nodes towns cities points coordinates places customers sites";
const DISTANCE_WORDS: &str = "distance distances cost costs km miles time times";

/// The kinds that the table may be, the likeliest first. Several make a question. `chosen` are the
/// roles that the user gave to columns, and `is_known` says whether another table has a name.
pub fn candidates(
    frame: &Frame,
    chosen: &[Role],
    is_known: &dyn Fn(&str) -> bool,
) -> Vec<TableKind> {
    let meanings: Vec<Meaning> = frame.meanings.iter().take(100).flatten().copied().collect();
    let has = |meaning| meanings.contains(&meaning);
    let is_placed =
        has(Meaning::X) && has(Meaning::Y) || has(Meaning::Latitude) || has(Meaning::Longitude);
    let has_ends = (has(Meaning::From) || chosen.contains(&Role::From))
        && (has(Meaning::To) || chosen.contains(&Role::To));
    let has_amount = has(Meaning::Amount) || has(Meaning::Demand) || chosen.contains(&Role::Amount);
    let has_cost = meanings.iter().any(|it| it.is_cost())
        || has(Meaning::FixedCost)
        || chosen.contains(&Role::Cost);
    let has_numbers = (1..frame.width().min(40)).any(|column| frame.has_numbers(column));
    let are_flows = has_amount && !has_cost;
    let links = || match are_flows {
        true => TableKind::Flows,
        false if has_cost => TableKind::Arcs,
        false => list(frame),
    };
    vec![if let Some(kind) = frame.grid.kind {
        kind
    } else if has_margin(frame) || margins::is_strip(frame) {
        TableKind::Distances
    } else if frame.is_square {
        matrix(frame)
    } else if chosen.contains(&Role::Customer) {
        TableKind::Pairs
    } else if [Role::X, Role::Latitude].iter().any(|role| chosen.contains(role)) && !has_ends {
        TableKind::Nodes
    } else if !has_ends && (heads_known_places(frame, is_known) || heads_sides(frame) && !is_placed)
    {
        matrix(frame)
    } else if has_ends && has_cost && !has(Meaning::FixedCost) && is_crossed(frame) {
        TableKind::Pairs
    } else if has_ends {
        links()
    } else if !frame.has_header {
        return by_shape(frame);
    } else if has_numbers && pairs::headed_ends(frame).is_some() {
        TableKind::Pairs
    } else if !is_placed
        && joins_known_places(frame, is_known)
        && !has(Meaning::Site)
        && !has(Meaning::To)
    {
        links()
    } else if let Some([a, b]) =
        pairs::repeating_ends(frame).filter(|_| has_cost || !is_placed && has_numbers)
    {
        match frame.distinct(a).is_disjoint(&frame.distinct(b)) {
            _ if are_flows => TableKind::Flows,
            true => TableKind::Pairs,
            false => list(frame),
        }
    } else if is_placed {
        // Markets may be called North and East.
        let is_compass = frame.headings.iter().any(|heading| words::is_one_of(heading, "north"));
        let is_named = matches!(frame.meanings[0], Some(Meaning::Name | Meaning::Id));
        if is_compass && !has(Meaning::Demand) && !is_named {
            return vec![TableKind::Distances, TableKind::Nodes];
        }
        TableKind::Nodes
    } else {
        return by_headings(frame, &meanings, are_flows);
    }]
}

/// Whether a row such as "Demand" stands at the edge of a block of numbers.
fn has_margin(frame: &Frame) -> bool {
    let is_field = |heading: &String| words::is_one_of(heading, "x y lat lon latitude longitude");
    frame.has_header
        && frame.width() > 2
        && !frame.is_numeric(0)
        && (1..frame.width().min(40)).all(|column| frame.is_numeric(column))
        && !frame.headings.iter().take(40).any(is_field)
        && !margins::rows(frame, 0).is_empty()
}

/// Whether several columns of numbers are headed like "Depot A", or by the points of the compass.
fn heads_sides(frame: &Frame) -> bool {
    let is_side = |&column: &usize| {
        let heading = &frame.headings[column];
        let is_place = words::is_marked(heading)
            && frame.meanings[column].is_some_and(Meaning::is_site_or_customer);
        frame.is_numeric(column) && (is_place || words::is_one_of(heading, "north south east west"))
    };
    !frame.has_any(Meaning::is_cost) && (0..frame.width().min(40)).filter(is_side).count() >= 2
}

/// Whether most headings are the names of places in other tables.
fn heads_known_places(frame: &Frame, is_known: &dyn Fn(&str) -> bool) -> bool {
    let headings = frame.headings.iter().skip(1).take(40).filter(|heading| !heading.is_empty());
    let known = headings.clone().filter(|heading| is_known(heading)).count();
    known >= 2 && 2 * known > headings.count()
}

/// Whether the first two columns both name places of other tables, and neither lists them once each.
fn joins_known_places(frame: &Frame, is_known: &dyn Fn(&str) -> bool) -> bool {
    let is_end = |column: usize| {
        !frame.meanings[column].is_some_and(Meaning::is_measure)
            && frame.sample(column).all(|cell| is_known(cell.text))
    };
    frame.width() == 3
        && !frame.rows.is_empty()
        && is_end(0)
        && is_end(1)
        && !frame.is_serial(0)
        && frame.texts(0).ne(frame.texts(1))
}

/// Whether a list of origins and destinations is a matrix written lengthwise. Unlike roads, it
/// leads from each origin to itself, or its rows repeat the demand of each customer.
fn is_crossed(frame: &Frame) -> bool {
    let column = |meaning| frame.headed(meaning).next();
    let (Some(from), Some(to)) = (column(Meaning::From), column(Meaning::To)) else { return false };
    let (starts, ends) = (frame.distinct(from), frame.distinct(to));
    let loops = frame.texts(from).zip(frame.texts(to)).filter(|(from, to)| from == to).count();
    let is_of_one_end =
        |demand| pairs::depends_on(frame, demand, from) != pairs::depends_on(frame, demand, to);
    loops >= starts.len().min(ends.len()).max(2)
        || starts.is_disjoint(&ends)
            && starts.len().min(ends.len()) > 1
            && column(Meaning::Demand).is_some_and(is_of_one_end)
}

fn matrix(frame: &Frame) -> TableKind {
    let corner = frame.headings.first().map_or("", String::as_str);
    let says = |list| words::mentions(&frame.title, list) || words::mentions(corner, list);
    let has_margins = frame.has(Meaning::FixedCost) || frame.has(Meaning::Capacity);
    let are_flows = says(FLOW_WORDS) && !says(DISTANCE_WORDS) && !has_margins;
    if are_flows { TableKind::FlowMatrix } else { TableKind::Distances }
}

fn list(frame: &Frame) -> TableKind {
    if words::mentions(&frame.title, FLOW_WORDS) { TableKind::Flows } else { TableKind::Arcs }
}

fn by_headings(frame: &Frame, meanings: &[Meaning], are_flows: bool) -> Vec<TableKind> {
    if frame.width() >= 2 && !frame.is_numeric(0) && !frame.is_numeric(1) && ends_meet(frame) {
        return vec![if are_flows { TableKind::Flows } else { list(frame) }];
    }
    if has_zero_diagonal(frame, 0) {
        return vec![matrix(frame)];
    }
    // "Depot A" labels a column of a matrix, where "demand" names a field.
    let is_label = |(heading, meaning): &(&String, &Option<Meaning>)| {
        matches!(meaning, None | Some(Meaning::Site | Meaning::Customer))
            || **meaning == Some(Meaning::Name) && heading.contains(char::is_numeric)
    };
    let labels = frame.headings.iter().zip(&frame.meanings).skip(1).filter(is_label).count();
    if labels < 2 || !(1..frame.width()).all(|column| frame.is_numeric(column)) {
        let says_nothing = meanings.iter().all(|&it| it == Meaning::Other);
        return if says_nothing { by_shape(frame) } else { vec![TableKind::Nodes] };
    }
    let corner = &frame.headings[0];
    let names_side =
        |heading: &&String| words::meaning(heading).is_some_and(Meaning::is_site_or_customer);
    let is_index = |heading: &String| heading.parse().is_ok_and(|label: u32| label < 1900);
    let is_matrix = corner.is_empty()
        || corner.contains(['/', '\\'])
        || matches!(
            words::meaning(corner),
            Some(Meaning::From | Meaning::To | Meaning::Cost | Meaning::Distance)
        )
        || frame.headings[1..].iter().all(is_index)
        || frame.headings[1..].iter().filter(names_side).count() >= 2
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
        words::is_no_value(cell.text) || cell.value() == Some(0.0)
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
        return if is_sure || frame.rows.len() < 3 { vec![list(frame)] } else { vec![Arcs, Nodes] };
    }
    let says_matrix =
        says(DISTANCE_WORDS) && (is_named || width != 3) && width > 2 || says("matrix");
    if has_zero_diagonal(frame, usize::from(is_named)) || width > 5 || says_matrix {
        return vec![matrix(frame)];
    }
    if is_named && (width < 3 || !repeats(frame, 0) || !is_whole(1))
        || says(NODE_WORDS)
        || width < 2
    {
        return vec![Nodes];
    }
    if is_named || says(ARC_WORDS) || says(FLOW_WORDS) {
        return vec![list(frame)];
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
