//! MPS text to a model, with remarks on what is wrong in it.

use std::collections::{HashMap, HashSet};

use super::lines::{Section, fixed_fields, free_fields, lines, part, section_named};
use crate::formats::lp::reading::{Builder, Piece, Reading, Remark, interval};
use crate::model::Comparison::{self, AtLeast, AtMost, Equal};

/// Whether the text opens with a heading of the format, and has rows and columns to follow.
pub fn is_recognised(text: &str) -> bool {
    let first_word = lines(text).next().and_then(|line| line.text.split_whitespace().next());
    let has = |heading| lines(text).any(|line| line.text.trim().eq_ignore_ascii_case(heading));
    first_word.and_then(section_named).is_some() && (has("ROWS") || has("COLUMNS"))
}

/// Fields are parted by blanks, or else, where names hold blanks, by their columns.
pub fn read(text: &str) -> Reading {
    let free = Reader::default().read(text, free_fields);
    if free.errors.is_empty() {
        return free;
    }
    let fixed = Reader::default().read(text, fixed_fields);
    if fixed.errors.len() < free.errors.len() { fixed } else { free }
}

fn number(field: Piece) -> Result<f64, Remark> {
    let value = field.text.parse().or_else(|_| field.text.replace(['D', 'd'], "e").parse());
    value
        .ok()
        .filter(|value: &f64| !value.is_nan())
        .ok_or_else(|| field.remark("{} is not a number."))
}

struct PendingRow<'a> {
    name: Piece<'a>,
    /// `None` for an `N` row.
    op: Option<Comparison>,
    terms: Vec<(usize, f64)>,
    rhs: f64,
    range: Option<f64>,
}

#[derive(Default)]
struct Reader<'a> {
    builder: Builder<'a>,
    section: Section,
    rows: Vec<PendingRow<'a>>,
    row_positions: HashMap<&'a str, usize>,
    objective: Option<Piece<'a>>,
    between_markers: bool,
    /// A file may hold several sets of right-hand sides, ranges or bounds. The first one counts.
    first_sets: HashMap<Section, &'a str>,
    bounded: HashSet<usize>,
    bounded_below: HashSet<usize>,
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, fields: fn(Piece<'a>) -> Vec<Piece<'a>>) -> Reading {
        // PuLP states the sense only in a comment.
        let mut comments = text.lines().take_while(|line| !line.starts_with("ROWS"));
        self.builder.reading.model.maximise = comments
            .any(|line| line.replace(' ', "").to_ascii_uppercase().starts_with("*SENSE:MAX"));
        let mut last = Piece::default();
        for line in lines(text) {
            last = line;
            if let Err(remark) = self.line(line, fields) {
                self.builder.error(remark);
            }
            if self.section == Section::End || self.builder.gave_up() {
                break;
            }
        }
        if self.section != Section::End && !self.builder.gave_up() {
            self.builder.error(last.remark("The file ends at {}, without ENDATA."));
        }
        if let Err(remark) = self.assemble() {
            self.builder.error(remark);
        }
        self.builder.finish()
    }

    fn line(
        &mut self,
        line: Piece<'a>,
        split: fn(Piece<'a>) -> Vec<Piece<'a>>,
    ) -> Result<(), Remark> {
        let mut fields = free_fields(line);
        let Some(&first) = fields.first() else { return Ok(()) };
        let at_margin = first.start == line.start;
        match section_named(first.text) {
            Some(Section::Name) if self.rows.is_empty() && self.section != Section::Rows => {
                self.section = Section::Name;
                return Ok(());
            }
            Some(section) if fields.len() == 1 || (at_margin && fields.len() == 2) => {
                self.section = section;
                fields.remove(0);
                if fields.is_empty() {
                    return Ok(());
                }
            }
            _ => fields = split(line),
        }
        let line = part(line, line.text.trim());
        match (self.section, &fields[..]) {
            (Section::Sense, [sense]) => {
                self.builder.reading.model.maximise = match &*sense.text.to_ascii_uppercase() {
                    "MAX" | "MAXIMIZE" | "MAXIMISE" => true,
                    "MIN" | "MINIMIZE" | "MINIMISE" => false,
                    _ => return Err(sense.remark("The sense is MIN or MAX, not {}.")),
                };
            }
            (Section::ObjectiveName, [name]) => self.objective = Some(*name),
            (Section::Refused, _) => {}
            (Section::Unsupported(what), _) => {
                self.section = Section::Refused;
                return Err(line.unsupported(what));
            }
            (Section::Name, _) | (_, [_]) if at_margin => {
                self.section = Section::Refused;
                return Err(first.remark("{} is not a section of an MPS file."));
            }
            (Section::Rows, [kind, name]) => self.row(*kind, *name)?,
            (Section::Columns, [.., marker, kind]) if marker.text == "'MARKER'" => {
                self.between_markers = match kind.text {
                    "'INTORG'" => true,
                    "'INTEND'" => false,
                    "'SOSORG'" | "'SOSEND'" => {
                        return Err(kind.unsupported("Special ordered sets (SOS)"));
                    }
                    _ => return Err(kind.remark("A marker is 'INTORG' or 'INTEND', not {}.")),
                };
            }
            (Section::Columns, [name, entries @ ..]) if matches!(entries.len(), 2 | 4) => {
                self.column(*name, entries)?
            }
            (Section::Rhs | Section::Ranges, _) if (2..=5).contains(&fields.len()) => {
                self.row_values(&fields)?
            }
            (Section::Bounds, [kind, rest @ ..]) if (1..=3).contains(&rest.len()) => {
                self.bound(*kind, rest)?
            }
            _ => return Err(line.remark("{} has the wrong number of fields for its section.")),
        }
        Ok(())
    }

    fn row(&mut self, kind: Piece, name: Piece<'a>) -> Result<(), Remark> {
        self.builder.make_room(name, self.rows.len())?;
        let op = match &*kind.text.to_ascii_uppercase() {
            "N" => None,
            "L" => Some(AtMost),
            "G" => Some(AtLeast),
            "E" => Some(Equal),
            _ => return Err(kind.remark("A row's type is N, L, G or E, not {}.")),
        };
        if self.row_positions.insert(name.text, self.rows.len()).is_some() {
            self.builder.error(name.remark("There is already a row named {}."));
        }
        self.objective = self.objective.or(op.is_none().then_some(name));
        self.rows.push(PendingRow { name, op, terms: Vec::new(), rhs: 0.0, range: None });
        Ok(())
    }

    fn row_named(&mut self, name: Piece) -> Result<&mut PendingRow<'a>, Remark> {
        let position = self.row_positions.get(name.text);
        Ok(&mut self.rows[*position.ok_or_else(|| name.remark("{} is not listed in ROWS."))?])
    }

    fn column(&mut self, name: Piece<'a>, entries: &[Piece]) -> Result<(), Remark> {
        for entry in entries.chunks(2) {
            let position = self.builder.mention(name)?;
            self.builder.variable(position).integer |= self.between_markers;
            let value = entry[1].finite(number(entry[1])?)?;
            self.row_named(entry[0])?.terms.push((position, value));
        }
        Ok(())
    }

    fn is_in_first_set(&mut self, set: Option<&Piece<'a>>) -> bool {
        let Some(set) = set else { return true };
        let counts = *self.first_sets.entry(self.section).or_insert(set.text) == set.text;
        if !counts {
            self.builder.warn(set.remark("Only the section's first set is used, and not {}."));
        }
        counts
    }

    fn row_values(&mut self, fields: &[Piece<'a>]) -> Result<(), Remark> {
        let (set, entries) = fields.split_at(fields.len() % 2);
        if !self.is_in_first_set(set.first()) {
            return Ok(());
        }
        let is_range = self.section == Section::Ranges;
        for entry in entries.chunks(2) {
            let row = self.row_named(entry[0])?;
            let value = entry[1].limit(number(entry[1])?)?;
            match row.op {
                _ if is_range => row.range = Some(value),
                Some(op) => row.rhs = interval(op, value, entry[1]).map(|_| value)?,
                None => row.rhs = entry[1].finite(value)?,
            }
        }
        Ok(())
    }

    fn bound(&mut self, kind: Piece, rest: &[Piece<'a>]) -> Result<(), Remark> {
        let code = kind.text.to_ascii_uppercase();
        let needs_value = match &*code {
            "UP" | "LO" | "FX" | "UI" | "LI" => true,
            "FR" | "MI" | "PL" | "BV" => false,
            "SC" | "SI" => return Err(kind.unsupported("Semi-continuous variables")),
            _ => return Err(kind.remark("{} is not a type of bound.")),
        };
        let (set, name, field) = match rest {
            [set, name, value] => (Some(set), name, Some(value)),
            [set, name] if !needs_value && self.builder.find(name.text).is_some() => {
                (Some(set), name, None)
            }
            [name, value] if needs_value || number(*value).is_ok() => (None, name, Some(value)),
            [.., name] if !needs_value => (None, name, None),
            _ => return Err(kind.remark("The bound {} needs a column and a value.")),
        };
        if !self.is_in_first_set(set) {
            return Ok(());
        }
        let position = self.builder.find(name.text);
        let position = position.ok_or_else(|| name.remark("{} is not listed in COLUMNS."))?;
        let value = field.map_or(Ok(0.0), |field| field.limit(number(*field)?))?;
        let limits: &[(Comparison, f64)] = match &*code {
            "UP" | "UI" if value < 0.0 && !self.bounded_below.contains(&position) => {
                let message = "{} has a negative upper bound, so its lower bound is taken as -∞.";
                self.builder.warn(name.remark(message));
                &[(AtLeast, f64::NEG_INFINITY), (AtMost, value)]
            }
            "UP" | "UI" => &[(AtMost, value)],
            "LO" | "LI" => &[(AtLeast, value)],
            "FX" => &[(Equal, value)],
            "FR" => &[(AtLeast, f64::NEG_INFINITY), (AtMost, f64::INFINITY)],
            "MI" => &[(AtLeast, f64::NEG_INFINITY)],
            "PL" => &[(AtMost, f64::INFINITY)],
            _ => &[(AtLeast, 0.0), (AtMost, 1.0)],
        };
        for &(op, value) in limits {
            self.builder.bound(position, op, value, *field.unwrap_or(name))?;
            self.bounded_below.extend((op != AtMost).then_some(position));
        }
        self.bounded.insert(position);
        self.builder.variable(position).integer |= matches!(&*code, "UI" | "LI" | "BV");
        Ok(())
    }

    fn assemble(&mut self) -> Result<(), Remark> {
        for (position, variable) in self.builder.reading.model.variables.iter_mut().enumerate() {
            // As in CPLEX and HiGHS, a marked column with no bound at all is binary.
            if variable.integer && !self.bounded.contains(&position) {
                variable.upper = 1.0;
            }
        }
        if let Some(name) = self.objective {
            let objective = self.row_named(name)?;
            let (terms, rhs) = (objective.terms.clone(), name.finite(objective.rhs)?);
            self.builder.reading.model.offset = 0.0 - rhs;
            for (position, cost) in terms {
                self.builder.variable(position).cost += cost;
            }
        }
        for row in std::mem::take(&mut self.rows) {
            let Some(op) = row.op else { continue };
            let limits = match (op, row.range.filter(|_| row.rhs.is_finite())) {
                (_, None) => interval(op, row.rhs, row.name)?,
                (AtMost, Some(range)) | (Equal, Some(range @ ..0.0)) => {
                    (row.rhs - range.abs(), row.rhs)
                }
                (_, Some(range)) => (row.rhs, row.rhs + range.abs()),
            };
            self.builder.add_row(row.name.text, row.terms, limits);
        }
        Ok(())
    }
}
