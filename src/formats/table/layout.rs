//! A table whose kind and columns are settled, and the typed values in its cells.

use std::collections::HashSet;

use super::frame::Frame;
use super::grid::{Row, Separator};
use super::{Column, Role, TableKind, TableReport, kind, roles, sides, words};
use crate::formats::message::{at_line, excerpt};
use crate::formats::numeral::degrees;
use crate::formats::{ColumnName, Question, ReadOptions, Topic};
use crate::model::{InputError, limits};

const SAMPLE_ROWS: usize = 5;

pub struct Table<'a> {
    /// Its position among the reports.
    pub index: usize,
    pub frame: Frame<'a>,
    pub kind: TableKind,
    pub roles: Vec<Role>,
    /// The first thing that the user must settle before it can be read.
    pub doubt: Option<Box<Question>>,
    /// How each topic that matters here was settled.
    pub taken: Vec<(Topic, String)>,
    /// For each column, whether `1,234` has a decimal comma.
    decimal_commas: Vec<bool>,
}

impl<'a> Table<'a> {
    /// `is_optional` is for a sheet among several, which may hold only notes.
    pub fn new(index: usize, frame: Frame<'a>, options: &ReadOptions, is_optional: bool) -> Self {
        let (roles, taken, decimal_commas) = Default::default();
        let kind = TableKind::Ignored;
        let mut table = Self { index, frame, kind, roles, doubt: None, taken, decimal_commas };
        let chosen: Vec<Role> = table.choices(options).into_iter().map(|(_, role)| role).collect();
        let frame = &table.frame;
        let has_numbers = (0..frame.width()).any(|c| frame.sample(c).any(|cell| cell.is_number()));
        let known = frame.headings.iter().take(100).filter(|h| words::meaning(h).is_some()).count();
        let is_notes = frame.rows.len() < 2 && known < 2
            || frame.width() < 2
            || !has_numbers && known < 2
            || frame.width() == 2 && !frame.has_header;
        let answer = options.answer(Some(index), Topic::Table);
        let kinds = match TableKind::ALL.into_iter().find(|kind| Some(kind.name()) == answer) {
            Some(kind) => vec![kind],
            None if frame.grid.is_hidden || is_optional && is_notes => vec![TableKind::Ignored],
            None => kind::candidates(frame, &chosen),
        };
        table.kind = kinds[0];
        if kinds.len() > 1 && !table.frame.rows.is_empty() {
            table.ask_kind(&kinds);
        }
        table
    }

    pub fn ask(&mut self, topic: Topic, text: impl Into<String>, choices: &[(&str, &str)]) {
        self.doubt.get_or_insert_with(|| Question::new(Some(self.index), topic, text, choices));
    }

    pub fn ask_kind(&mut self, kinds: &[TableKind]) {
        let choices: Vec<_> = kinds.iter().map(|kind| (kind.name(), kind.label())).collect();
        let names: Vec<_> = kinds.iter().map(|kind| kind.label().to_lowercase()).collect();
        let text = format!("What does this table list: {}?", names.join(", or "));
        self.ask(Topic::Table, text, &choices);
    }

    /// The user's choices that name a column of this table.
    pub fn choices(&self, options: &ReadOptions) -> Vec<(usize, Role)> {
        let own = options.columns.iter().filter(|c| c.table.is_none_or(|at| at == self.index));
        own.filter_map(|choice| Some((self.column_named(&choice.column)?, choice.role))).collect()
    }

    pub fn column_named(&self, name: &ColumnName) -> Option<usize> {
        let headings = &self.frame.headings;
        match name {
            ColumnName::Position(column) => (*column < headings.len()).then_some(*column),
            ColumnName::Heading(name) => {
                let name = words::name(name).to_lowercase();
                headings.iter().position(|heading| heading.to_lowercase() == name)
            }
        }
    }

    pub fn settle(&mut self, options: &ReadOptions, mentioned: &HashSet<String>) {
        self.roles = roles::guess(&self.frame, self.kind, mentioned);
        for (column, role) in self.choices(options) {
            if self.kind.roles().contains(&role) {
                roles::choose(&mut self.roles, self.kind, column, role);
            }
        }
        self.settle_decimals(options.answer(Some(self.index), Topic::Decimal));
        if self.kind == TableKind::Distances {
            sides::settle_rows(self, options.answer(Some(self.index), Topic::Rows));
        }
        if self.kind == TableKind::Arcs && !self.has(Role::Directed) {
            let usual =
                if kind::pairs_sites_with_customers(&self.frame) { "one-way" } else { "two-way" };
            let answer = options.answer(Some(self.index), Topic::Direction).unwrap_or(usual);
            self.taken.push((Topic::Direction, answer.into()));
        }
    }

    pub fn took(&self, topic: Topic, value: &str) -> bool {
        self.taken.iter().any(|taken| taken.0 == topic && taken.1 == value)
    }

    /// A number like `1,234` follows the clear numbers of its column, or else those of the table.
    fn settle_decimals(&mut self, answer: Option<&str>) {
        let width = self.frame.width();
        // For each column: whether it has a clear point, a clear comma, and its first doubtful cell.
        let mut signs = vec![([false; 2], None); width];
        for &row in &self.frame.rows {
            for column in (0..width).filter(|&column| self.roles[column].is_numeric()) {
                let cell = self.frame.cell(row, column);
                let (clear, doubtful) = &mut signs[column];
                match cell.text.contains(['.', ',']).then(|| cell.numeral()).flatten() {
                    Some(_) if cell.is_stored_number => {}
                    Some(_) if self.roles[column].is_angle() => {
                        clear[usize::from(cell.text.contains(','))] = true;
                    }
                    Some(numeral) if numeral.is_ambiguous() => {
                        doubtful.get_or_insert((row.line(), cell.text));
                    }
                    Some(numeral) => clear[usize::from(numeral.with_point.is_none())] = true,
                    None => {}
                }
            }
        }
        let verdict = |[point, comma]: [bool; 2]| (point != comma).then_some(comma);
        let overall = [0, 1].map(|mark| signs.iter().any(|(clear, _)| clear[mark]));
        self.decimal_commas = vec![false; width];
        for (column, (clear, doubtful)) in signs.into_iter().enumerate() {
            let Some((line, text)) = doubtful else { continue };
            let is_count =
                matches!(self.roles[column], Role::Demand | Role::Amount | Role::FixedCost);
            let by_custom = match self.frame.grid.separator {
                _ if overall == [true; 2] => None,
                Separator::Mark(',') => Some(false),
                Separator::Mark(';') => None,
                Separator::Mark('\t') if is_count => None,
                _ => text.contains('.').then_some(false),
            };
            let settled = answer.map(|answer| answer == "comma");
            let settled = settled.or(verdict(clear)).or(verdict(overall));
            if settled.is_none() && by_custom.is_some() && text.contains(',') {
                let warning =
                    format!("Line {line}: the comma in \"{text}\" is taken to part thousands.");
                self.frame.warnings.push(warning);
            }
            match settled.or(by_custom) {
                Some(comma) => self.decimal_commas[column] = comma,
                None => self.ask_decimal(line, text),
            }
            if self.doubt.is_none() && !self.taken.iter().any(|taken| taken.0 == Topic::Decimal) {
                let mark = if self.decimal_commas[column] { "comma" } else { "point" };
                self.taken.push((Topic::Decimal, mark.into()));
            }
        }
    }

    fn ask_decimal(&mut self, line: usize, text: &str) {
        let Some(numeral) = crate::formats::numeral::Numeral::parse(text) else { return };
        let (point, comma) = (numeral.value(false), numeral.value(true));
        let question = format!("Line {line}: is \"{text}\" {point} or {comma}?");
        let labels = [format!("{point} (decimal point)"), format!("{comma} (decimal comma)")];
        self.ask(Topic::Decimal, question, &[("point", &labels[0]), ("comma", &labels[1])]);
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn columns(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    /// A column as a message names it.
    pub fn title(&self, column: usize) -> String {
        match self.frame.headings[column].as_str() {
            "" => format!("column {}", column + 1),
            heading => format!("column \"{}\"", excerpt(heading)),
        }
    }

    pub fn expected(&self, row: Row<'a>, column: usize, what: &str) -> InputError {
        let (title, text) = (self.title(column), excerpt(self.frame.cell(row, column).text));
        let found = if text.is_empty() { "nothing".into() } else { format!("\"{text}\"") };
        at_line(row.line(), format!("expected {what} in {title}, found {found}."))
    }

    pub fn name(&self, row: Row<'a>, column: usize) -> Result<String, InputError> {
        let name = words::name(self.frame.cell(row, column).text);
        match name.chars().count() {
            0 => Err(self.expected(row, column, "a name")),
            length if length <= limits::NAME_LETTERS => Ok(name),
            _ => {
                let what = format!("a name within the limit of {} letters", limits::NAME_LETTERS);
                Err(self.expected(row, column, &what))
            }
        }
    }

    /// The number in a cell, checked for its column's role; `None` if the cell is empty.
    pub fn number(&self, row: Row<'a>, column: usize) -> Result<Option<f64>, InputError> {
        let (cell, role) = (self.frame.cell(row, column), self.roles[column]);
        let value = match role.is_angle() {
            true => degrees(cell.text),
            false => cell.numeral().map(|numeral| numeral.value(self.decimal_commas[column])),
        };
        let what = match (value, role) {
            _ if cell.text.is_empty() => return Ok(None),
            (None, _) => "a number".into(),
            (Some(value), Role::Latitude) if value.abs() > 90.0 => {
                "a latitude from -90 to 90".into()
            }
            (Some(value), Role::Longitude) if value.abs() > 360.0 => {
                "a longitude in degrees".into()
            }
            (Some(value), _) if value.abs() > limits::MAGNITUDE => {
                format!("a number within the limit of {:e}", limits::MAGNITUDE)
            }
            (Some(..0.0), _) if !role.is_coordinate() => "a number that is not negative".into(),
            _ => return Ok(value),
        };
        Err(self.expected(row, column, &what))
    }

    /// Refuses a column that has kilometres in one row and miles in another.
    pub fn check_units(&self) -> Result<(), InputError> {
        let mut units = vec![""; self.roles.len()];
        for &row in &self.frame.rows {
            for column in (0..self.roles.len()).filter(|&column| self.roles[column].is_numeric()) {
                let cell = self.frame.cell(row, column);
                let is_plain = cell.text.bytes().all(|byte| (b'+'..=b'9').contains(&byte));
                let unit = (!is_plain).then(|| cell.numeral()).flatten().map_or("", |n| n.unit);
                let usual = &mut units[if self.kind.is_matrix() { 0 } else { column }];
                match (*usual, unit) {
                    ("", _) => *usual = unit,
                    (usual, unit) if unit.is_empty() || unit == usual => {}
                    (usual, _) => {
                        return Err(self.expected(row, column, &format!("a number in {usual}")));
                    }
                }
            }
        }
        Ok(())
    }

    pub fn report(&self) -> TableReport {
        let frame = &self.frame;
        let column = |(heading, &role): (&String, _)| Column { heading: excerpt(heading), role };
        let cells = |&row| (0..frame.width()).map(|at| excerpt(frame.cell(row, at).text)).collect();
        TableReport {
            name: frame.grid.name.clone(),
            kind: self.kind,
            has_header: frame.has_header,
            columns: frame.headings.iter().zip(&self.roles).map(column).collect(),
            sample: frame.rows.iter().take(SAMPLE_ROWS).map(cells).collect(),
            row_count: frame.rows.len(),
            taken: self.taken.clone(),
        }
    }
}
