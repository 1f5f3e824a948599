//! The rows and columns at the edge of a matrix that give a demand, a fixed cost or a capacity, as
//! in the transportation tableau of the textbooks.

use super::Role;
use super::frame::Frame;
use super::grid::{Cell, Row};
use super::layout::Table;
use super::words::{self, Meaning};
use crate::formats::Topic;
use crate::formats::message::quoted;

/// How many rows or columns at each edge may be margins.
const EDGE: usize = 3;

/// The margins among the labels of one side. "Demand 2" beside "Demand 1" is a place.
pub fn among(labels: &[&str]) -> Vec<(usize, Role)> {
    let field = |label: &str| match words::meaning(label).filter(|_| label.len() > 2)? {
        Meaning::Demand | Meaning::Amount | Meaning::Weight => Some(Role::Demand),
        Meaning::FixedCost => Some(Role::FixedCost),
        Meaning::Capacity => Some(Role::Capacity),
        _ => None,
    };
    let edges = (0..labels.len()).filter(|&at| at < EDGE || at + EDGE >= labels.len());
    let fields: Vec<(usize, Role)> =
        edges.filter_map(|at| Some((at, field(labels[at])?))).collect();
    let is_field = |at: usize| fields.iter().any(|field| field.0 == at);
    let is_margin = |&(at, role): &(usize, Role)| {
        fields.iter().filter(|other| other.1 == role).count() == 1
            && !words::is_marked(labels[at])
            && ((0..at).all(is_field)
                || (at..labels.len()).all(is_field)
                || words::exact_meaning(labels[at]).is_some())
    };
    fields.iter().copied().filter(is_margin).collect()
}

/// The margins among the rows, by their labels in `column`. A label that heads a column too is a place.
pub fn rows(frame: &Frame, column: usize) -> Vec<(usize, Role)> {
    // A row of names above a row of numbers is a margin by itself.
    if let (Some(caption), [row], true) = (frame.caption, &frame.rows[..], frame.has_header)
        && row.filled().all(|cell| cell.is_number())
    {
        return among(&[caption]);
    }
    let labels: Vec<&str> = frame.texts(column).collect();
    let mut margins = among(&labels);
    margins.retain(|&(at, _)| frame.headings.iter().skip(1).all(|heading| heading != labels[at]));
    margins
}

/// Whether a table is nothing but margins: the fields of the places that head its columns.
pub fn is_strip(frame: &Frame) -> bool {
    frame.has_header
        && (1..=EDGE).contains(&frame.rows.len())
        && rows(frame, 0).len() == frame.rows.len()
}

/// A margin says "per", stands beside a square, or is on another scale than all the costs: its
/// `least` number is far above the `most` that they are.
fn is_odd(label: &str, is_extra: bool, least: f64, most: f64) -> bool {
    let is_place = words::meaning(label).is_some_and(Meaning::is_site_or_customer);
    let is_code = label.len() < 3 || label.ends_with(char::is_numeric);
    let is_larger = least.is_finite() && least > 3.0 * most && most > 0.0;
    words::mentions(label, "per") || !is_place && !is_code && (is_extra || is_larger)
}

impl<'a> Table<'a> {
    pub fn has_margin(&self, role: Role) -> bool {
        self.margins.iter().any(|margin| margin.1 == role)
    }

    /// Finds the margins, and asks about a last row or column that is unlike the others.
    pub fn settle_margins(&mut self) {
        let frame = &self.frame;
        self.margins = rows(frame, self.column(Role::Name).unwrap_or(0));
        let (Some(label), Some(&last_row)) = (self.column(Role::Name), frame.rows.last()) else {
            return;
        };
        let (last, columns) = (frame.rows.len() - 1, self.columns(Role::Cost));
        let answer = self.answer(Topic::LastRow);
        if let Some(answer) = answer {
            self.margins.retain(|margin| margin.0 != last);
            let role = Role::MARGINS.into_iter().find(|it| it.name() == answer.replace('-', " "));
            self.margins.extend(role.map(|role| (last, role)));
        }
        let Some((&last_column, inner)) = columns.split_last().filter(|_| frame.has_header) else {
            return;
        };
        let body = self.body();
        let range = |rows: &[Row<'a>], columns: &[usize]| {
            let cells = rows.iter().take(50).flat_map(|&row| {
                columns.iter().take(50).map(move |&column| frame.cell(row, column))
            });
            let widen = |(least, most): (f64, f64), value| (least.min(value), most.max(value));
            cells.filter_map(Cell::value).fold((f64::INFINITY, 0.0), widen)
        };
        let (heading, name) = (&frame.headings[last_column], frame.cell(last_row, label).text);
        let is_extra = |own: usize, other: usize| frame.is_square && own == other + 1;
        let is_odd_column = inner.len() > 1 && body.len() > 1 && !self.is_chosen(last_column) && {
            let (least, most) = (range(&body, &[last_column]).0, range(&body, inner).1);
            is_odd(heading, is_extra(columns.len(), body.len()), least, most)
        };
        let is_margin = self.margins.iter().any(|margin| margin.0 == last);
        let is_odd_row = answer.is_none() && body.len() > 2 && !is_margin && columns.len() > 1 && {
            let (above, own) = body.split_at(body.len() - 1);
            let (least, most) = (range(own, &columns).0, range(above, &columns).1);
            is_odd(name, is_extra(body.len(), columns.len()), least, most)
        };
        if is_odd_column {
            let title = self.title(last_column);
            let text = format!("What does {title} hold? It is unlike the other columns.");
            let roles = [Role::Demand, Role::FixedCost, Role::Capacity, Role::Cost];
            self.ask_column(&text, &roles.map(|role| (last_column, role)));
        } else if is_odd_row {
            let name = quoted(name);
            let text = format!("What does the last row, {name}, hold? It is unlike the others.");
            let choices = [
                ("demand", "Demands"),
                ("fixed-cost", "Fixed costs"),
                ("capacity", "Capacities"),
                ("place", "Costs, as the others"),
            ];
            self.ask(Topic::LastRow, &text, &choices);
        }
    }
}
