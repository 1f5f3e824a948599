//! A table whose kind and columns are settled, or that has a question about them.

use std::collections::HashSet;

use super::frame::Frame;
use super::grid::{Cell, Row};
use super::roles::Guess;
use super::{Column, Role, TableKind, TableReport, header, kind, words};
use crate::formats::message::{excerpt, quoted};
use crate::formats::{ColumnChoice, ColumnName, ReadError, ReadOptions, Remedy, Topic};
use crate::model::InputError;

const SAMPLE_ROWS: usize = 5;

pub struct Table<'a> {
    /// Its position among the reports.
    pub index: usize,
    pub frame: Frame<'a>,
    options: &'a ReadOptions,
    pub kind: TableKind,
    pub roles: Vec<Role>,
    /// The first thing that the user must settle before it can be read.
    pub doubt: Option<ReadError>,
    /// How each topic that matters here was settled.
    taken: Vec<(Topic, String)>,
    /// For each column, whether `1,234` has a decimal comma.
    pub decimal_commas: Vec<bool>,
    pub minutes_per_unit: Option<f64>,
    /// The rows of a matrix that give a field of each column's node.
    pub margins: Vec<(usize, Role)>,
    /// Whether it lists the candidate sites, to go with customers listed elsewhere.
    pub lists_sites: bool,
}

impl<'a> Table<'a> {
    /// `is_optional` is for a sheet among several, which may hold only notes. `is_known` says
    /// whether another table has a name.
    pub fn new(
        index: usize,
        frame: Frame<'a>,
        options: &'a ReadOptions,
        is_optional: bool,
        is_known: &dyn Fn(&str) -> bool,
    ) -> Self {
        let (roles, taken, decimal_commas, margins) = Default::default();
        let mut table = Self {
            index,
            frame,
            options,
            kind: TableKind::Ignored,
            roles,
            doubt: None,
            taken,
            decimal_commas,
            minutes_per_unit: None,
            margins,
            lists_sites: false,
        };
        let chosen: Vec<Role> = table.choices().into_iter().map(|(_, role)| role).collect();
        let frame = &table.frame;
        let has_numbers = (0..frame.width()).any(|c| frame.sample(c).any(|cell| cell.is_number()));
        let known = frame.meanings.iter().flatten().count();
        let is_notes = frame.rows.len() < 2 && known < 2
            || frame.width() < 2
            || !has_numbers && known < 2
            || frame.width() == 2
                && !frame.has_header
                && !frame.sample(0).all(|cell| is_known(cell.text));
        let kinds = match table.answer(Topic::Table).and_then(TableKind::named) {
            Some(kind) => vec![kind],
            None if frame.grid.is_hidden || is_optional && is_notes => vec![TableKind::Ignored],
            None => kind::candidates(frame, &chosen, is_known),
        };
        let is_open = !frame.has_header && table.answer(Topic::Header).is_none();
        if let [first, next, ..] = frame.rows[..]
            && is_open
            && header::has_numbered_columns(first, next).is_some()
        {
            let text = format!("Line {}: do these numbers name the columns?", first.line());
            let choices = [("yes", "They are headings"), ("no", "They are data")];
            table.ask(Topic::Header, &text, &choices);
        }
        table.kind = kinds[0];
        if kinds.len() > 1 && !table.frame.rows.is_empty() {
            table.ask_kind(&kinds);
        }
        table
    }

    pub fn answer(&self, topic: Topic) -> Option<&'a str> {
        self.options.answer(Some(self.index), topic)
    }

    /// The user's answer if it is one of the choices, or else the question.
    pub fn require_answer(
        &self,
        topic: Topic,
        text: &str,
        choices: &[(&str, &str)],
    ) -> Result<&'a str, ReadError> {
        self.options.require(Some(self.index), topic, text, choices)
    }

    pub fn ask(&mut self, topic: Topic, text: &str, choices: &[(&str, &str)]) {
        self.doubt.get_or_insert_with(|| topic.ask(Some(self.index), text, choices));
    }

    /// Asks which of some columns has a role, or which role one column has.
    pub fn ask_column(&mut self, text: &str, choices: &[(usize, Role)]) {
        let choice = |&(at, role): &(usize, Role)| {
            let name = ColumnName::Heading(self.frame.headings[at].clone());
            let is_clear = self.frame.headings[at].contains(char::is_alphabetic)
                && self.column_named(&name) == Some(at);
            let column = if is_clear { name } else { ColumnName::Position(at) };
            let label = match role {
                Role::Ignored => format!("Don't use {}", self.title(at)),
                _ => format!("Take {} as the {}", self.title(at), role.name()),
            };
            (Remedy::Column(ColumnChoice { table: Some(self.index), column, role }), label)
        };
        let question = ReadError::asking(text, choices.iter().map(choice).collect());
        self.doubt.get_or_insert(question);
    }

    pub fn ask_kind(&mut self, kinds: &[TableKind]) {
        let choices: Vec<_> = kinds.iter().map(|kind| (kind.name(), kind.label())).collect();
        let names: Vec<_> = kinds.iter().map(|kind| kind.label().to_lowercase()).collect();
        let text = format!("What does this table list: {}?", names.join(", or "));
        self.ask(Topic::Table, &text, &choices);
    }

    /// The user's choices that name a column of this table.
    pub fn choices(&self) -> Vec<(usize, Role)> {
        let own = self.options.columns.iter().filter(|c| c.table.is_none_or(|at| at == self.index));
        // A pair leads from its site to its customer.
        let role = |role| match (self.kind, role) {
            (TableKind::Pairs, Role::From) => Role::Site,
            (TableKind::Pairs, Role::To) => Role::Customer,
            _ => role,
        };
        own.filter_map(|choice| Some((self.column_named(&choice.column)?, role(choice.role))))
            .collect()
    }

    pub fn is_chosen(&self, column: usize) -> bool {
        self.choices().iter().any(|choice| choice.0 == column)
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

    pub fn settle(&mut self, mentioned: &HashSet<String>) {
        let chosen = self.choices();
        let Guess { roles, doubt, .. } = Guess::new(&self.frame, self.kind, &chosen, mentioned);
        (self.roles, self.taken) = (roles, Vec::new());
        if let Some((text, choices)) = doubt {
            self.ask_column(&text, &choices);
        }
        if self.kind == TableKind::Distances {
            self.settle_margins();
        }
        self.settle_decimals();
        self.settle_times();
        if self.kind == TableKind::Arcs && !self.has(Role::Directed) {
            self.take(Topic::Direction, self.answer(Topic::Direction).unwrap_or("two-way"));
        }
        if [Role::Capacity, Role::B, Role::Power].into_iter().all(|role| self.has(role)) {
            self.take(Topic::Capacity, self.answer(Topic::Capacity).unwrap_or("congestion"));
        }
        if self.answer(Topic::Capacity).is_some() && !self.took(Topic::Capacity, "congestion") {
            let unused = self.roles.iter_mut().filter(|role| matches!(role, Role::B | Role::Power));
            unused.for_each(|role| *role = Role::Ignored);
        }
    }

    /// Records how a topic is settled, unless it is already.
    pub fn take(&mut self, topic: Topic, value: &str) {
        if self.taken.iter().all(|taken| taken.0 != topic) {
            self.taken.push((topic, value.into()));
        }
    }

    pub fn took(&self, topic: Topic, value: &str) -> bool {
        self.taken.iter().any(|taken| taken.0 == topic && taken.1 == value)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    /// A row's cell in the column with this role. It is empty if there is none.
    pub fn cell(&self, row: Row<'a>, role: Role) -> Cell<'a> {
        self.column(role).map(|column| self.frame.cell(row, column)).unwrap_or_default()
    }

    pub fn require(&self, role: Role) -> Result<usize, InputError> {
        self.column(role)
            .ok_or_else(|| InputError(format!("No column is taken as \"{}\".", role.name())))
    }

    pub fn is_placed(&self) -> bool {
        self.has(Role::X) || self.has(Role::Latitude)
    }

    /// Whether its ends are zones, which a table of nodes may give to nodes with other ids.
    pub fn names_zones(&self) -> bool {
        let says_zone = |at: usize| words::mentions(&self.frame.headings[at], "zone");
        self.kind == TableKind::Flows && self.column(Role::From).is_some_and(says_zone)
    }

    /// The rows, without a matrix's margins.
    pub fn body(&self) -> Vec<Row<'a>> {
        let rows = self.frame.rows.iter().enumerate();
        rows.filter(|(at, _)| self.margins.iter().all(|margin| margin.0 != *at))
            .map(|(_, &row)| row)
            .collect()
    }

    /// The different names in a column, each in its [loose](words::loose) spelling.
    pub fn names_in(&self, column: usize) -> Vec<String> {
        let texts: indexmap::IndexSet<&str> =
            self.body().into_iter().map(|row| self.frame.cell(row, column).text).collect();
        texts.into_iter().map(words::loose).collect()
    }

    pub fn names(&self) -> Vec<String> {
        self.column(Role::Name).map_or(Vec::new(), |column| self.names_in(column))
    }

    /// The names above the costs of a matrix, each in its loose spelling.
    pub fn column_names(&self) -> Vec<String> {
        self.columns(Role::Cost).iter().map(|&at| words::loose(&self.frame.headings[at])).collect()
    }

    /// Each name of a node that it holds, with its line.
    pub fn mentions(&self) -> impl Iterator<Item = (String, usize)> {
        let roles: &[Role] = match self.kind {
            TableKind::Arcs | TableKind::Flows => &[Role::From, Role::To],
            TableKind::Pairs => &[Role::Site, Role::Customer],
            _ => &[Role::Name],
        };
        let columns: Vec<usize> = roles.iter().filter_map(|&role| self.column(role)).collect();
        let top = self.frame.rows.first().map_or(1, |row| row.line().saturating_sub(1).max(1));
        let is_label = |(_, role): &(&String, &Role)| {
            self.kind.is_matrix() && matches!(role, Role::Cost | Role::Amount)
        };
        let headings = self.frame.headings.iter().zip(&self.roles).filter(is_label);
        let cells = self.body().into_iter().flat_map(move |row| {
            let name = move |at| (words::name(self.frame.cell(row, at).text), row.line());
            columns.clone().into_iter().map(name)
        });
        let labels = headings.map(move |(heading, _)| (heading.clone(), top));
        labels.chain(cells).filter(|(name, _)| !name.is_empty())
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
            heading => format!("column {}", quoted(heading)),
        }
    }

    pub fn report(&self) -> TableReport {
        let mut taken = self.taken.clone();
        taken.extend(self.frame.grid.encoding.map(|name| (Topic::Encoding, name.to_lowercase())));
        // An answer stays in view, so that it can be changed.
        for topic in [Topic::Times, Topic::LastRow, Topic::Zeros, Topic::Sites] {
            let answer = self.answer(topic).filter(|_| taken.iter().all(|it| it.0 != topic));
            taken.extend(answer.map(|value| (topic, value.into())));
        }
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
            taken,
        }
    }
}
