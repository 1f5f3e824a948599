//! Tables from formats that name each field: GeoJSON, GraphML and networkx's edge lists.

use indexmap::IndexSet;

use super::TableKind;
use super::grid::{Grid, Separator};
use super::words;
use crate::formats::message::at_line;
use crate::model::{InputError, limits};

/// A field's name and its text.
pub type Field = (String, String);

pub struct Records {
    kind: TableKind,
    /// What a message calls one of them.
    noun: &'static str,
    headings: IndexSet<String>,
    /// The number of each record, and its cells by column.
    rows: Vec<(usize, Vec<(usize, String)>)>,
}

impl Records {
    pub fn new(kind: TableKind, noun: &'static str) -> Self {
        Self { kind, noun, headings: IndexSet::new(), rows: Vec::new() }
    }

    /// Adds a record, with a number above the last one's. Of two fields with one name, the first counts.
    pub fn add(
        &mut self,
        number: usize,
        fields: impl IntoIterator<Item = Field>,
    ) -> Result<(), InputError> {
        let cell = |(name, text): Field| (self.headings.insert_full(name).0, text);
        let mut cells: Vec<_> = fields.into_iter().map(cell).collect();
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        self.rows.push((number, cells));
        limits::check("columns", self.headings.len(), limits::TABLE_COLUMNS)?;
        limits::check("rows", self.rows.len(), limits::TABLE_ROWS)
    }

    pub fn into_grid(self, name: String, earlier: &[Grid]) -> Result<Grid, InputError> {
        let mut grid = Grid::new(name, Separator::Records(self.noun), earlier);
        grid.kind = Some(self.kind);
        self.headings.iter().try_for_each(|heading| grid.push(heading, false))?;
        grid.end_row(0, false)?;
        for (number, cells) in self.rows {
            let mut next = 0;
            for (column, text) in cells {
                grid.skip(column - std::mem::replace(&mut next, column + 1));
                grid.push(&text, text.parse().is_ok_and(f64::is_finite))?;
            }
            grid.end_row(number, false)?;
        }
        Ok(grid)
    }
}

/// The fields of a JSON object, with nothing for a null.
pub fn fields(object: serde_json::Map<String, serde_json::Value>) -> Vec<Field> {
    let text = |value| match value {
        serde_json::Value::Null => String::new(),
        serde_json::Value::String(text) => text,
        other => other.to_string(),
    };
    object.into_iter().map(|(name, value)| (name, text(value))).collect()
}

/// Whether a field's name says that it holds a cost, a length or a time.
pub fn names_cost(name: &str) -> bool {
    words::meaning(name).is_some_and(|it| it.is_cost() || it == words::Meaning::Weight)
}

/// The arcs of lines like `0 1 {'weight': 3}`, or `None` for any other text.
pub fn networkx(name: &str, text: &str, earlier: &[Grid]) -> Result<Option<Grid>, InputError> {
    let lines = text.lines().enumerate().map(|(at, line)| (at + 1, line.trim()));
    let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')).peekable();
    if !lines.peek().is_some_and(|(_, line)| line.contains("{'") || line.ends_with("{}")) {
        return Ok(None);
    }
    let mut arcs = Records::new(TableKind::Arcs, "line");
    for (number, line) in lines {
        let fault =
            || at_line(number, "expected two nodes and their data, as in A B {'weight': 3}.");
        let (ends, data) =
            line.strip_suffix('}').and_then(|line| line.split_once('{')).ok_or_else(fault)?;
        let mark = ['\t', ',', ';'].into_iter().find(|&mark| ends.ends_with(mark)).unwrap_or(' ');
        let ends: Vec<&str> = ends.split(mark).filter(|end| !end.is_empty()).collect();
        let [from, to] = ends[..] else { return Err(fault()) };
        // Python's own spelling, in which numpy's numbers are calls: np.float64(2.5).
        let field = |item: &str| {
            let (key, value) = item.split_once("': ")?;
            let call =
                value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
            let value = call.map_or(value, |call| call.1).trim_matches('\'');
            Some((key.trim_start_matches('\'').into(), value.into()))
        };
        let ends = [("from".into(), from.into()), ("to".into(), to.into())];
        arcs.add(number, ends.into_iter().chain(data.split(", '").filter_map(field)))?;
    }
    arcs.into_grid(name.into(), earlier).map(Some)
}
