//! The typed values in a table's cells.

use super::grid::{Row, Separator};
use super::layout::Table;
use super::workbook::UNCALCULATED;
use super::{Role, words};
use crate::formats::Topic;
use crate::formats::message::{at_line, excerpt};
use crate::model::number::short;
use crate::model::numeral::{Numeral, clock_minutes, degrees};
use crate::model::{InputError, limits};

impl<'a> Table<'a> {
    /// A number like `1,234` follows the clear numbers of its column, or else those of the table.
    pub fn settle_decimals(&mut self) {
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
            let settled = self.answer(Topic::Decimal).map(|answer| answer == "comma");
            let settled = settled.or(verdict(clear)).or(verdict(overall));
            if settled.is_none() && by_custom.is_some() && text.contains(',') {
                let warning =
                    format!("Line {line}: the comma in \"{text}\" is taken to part thousands.");
                self.frame.warnings.push(warning);
            }
            match settled.or(by_custom) {
                Some(comma) => {
                    self.decimal_commas[column] = comma;
                    self.take(Topic::Decimal, if comma { "comma" } else { "point" });
                }
                None => self.ask_decimal(line, text),
            }
        }
    }

    fn ask_decimal(&mut self, line: usize, text: &str) {
        let Some(numeral) = Numeral::parse(text) else { return };
        let (point, comma) = (numeral.value(false), numeral.value(true));
        let question = format!("Line {line}: is \"{text}\" {point} or {comma}?");
        let labels = [format!("{point} (decimal point)"), format!("{comma} (decimal comma)")];
        self.ask(Topic::Decimal, &question, &[("point", &labels[0]), ("comma", &labels[1])]);
    }

    /// Asks for the unit of times such as `1:30`, which a spreadsheet stores as parts of a day.
    pub fn settle_times(&mut self) {
        let answer = self.answer(Topic::Times);
        self.minutes_per_unit = answer.map(|unit| if unit == "hours" { 60.0 } else { 1.0 });
        let columns = (0..self.roles.len()).filter(|&column| self.roles[column].is_length());
        let time = columns
            .flat_map(|column| self.frame.sample(column))
            .find_map(|cell| Some((cell.text, clock_minutes(cell.text)?)));
        if let (Some((text, minutes)), None) = (time, answer) {
            let in_minutes = format!("In minutes: {}", short(minutes));
            let in_hours = format!("In hours: {}", short(minutes / 60.0));
            let question = format!("\"{text}\" is a time. In what unit does it count?");
            self.ask(Topic::Times, &question, &[("minutes", &in_minutes), ("hours", &in_hours)]);
        }
    }

    /// The value of the column with this role, if there is one.
    pub fn flag<T>(
        &self,
        row: Row<'a>,
        role: Role,
        read: fn(&str) -> Option<T>,
    ) -> Result<Option<T>, InputError> {
        let what = if role == Role::State { "open, closed or free" } else { "yes or no" };
        let value =
            |at| read(self.frame.cell(row, at).text).ok_or_else(|| self.expected(row, at, what));
        self.column(role).map(value).transpose()
    }

    /// As [`number`](Self::number), where `-` or `n/a` is as good as an empty cell.
    pub fn number_or_gap(&self, row: Row<'a>, column: usize) -> Result<Option<f64>, InputError> {
        if words::is_no_value(self.frame.cell(row, column).text) {
            Ok(None)
        } else {
            self.number(row, column)
        }
    }

    pub fn expected(&self, row: Row<'a>, column: usize, what: &str) -> InputError {
        let (title, text) = (self.title(column), excerpt(self.frame.cell(row, column).text));
        let found = if text.is_empty() { "nothing".into() } else { format!("\"{text}\"") };
        let advice = match text.as_str() {
            UNCALCULATED => " Open the workbook in a spreadsheet, and save it.",
            _ => "",
        };
        at_line(row.line(), format!("expected {what} in {title}, found {found}.{advice}"))
    }

    pub fn name(&self, row: Row<'a>, column: usize) -> Result<String, InputError> {
        let name = words::name(self.frame.cell(row, column).text);
        let what = match name.chars().count() {
            length if length == 0 || name == UNCALCULATED => "a name".into(),
            length if length <= limits::NAME_LETTERS => return Ok(name),
            _ => format!("a name within the limit of {} letters", limits::NAME_LETTERS),
        };
        Err(self.expected(row, column, &what))
    }

    /// The number in a cell, checked for its column's role; `None` if the cell is empty.
    pub fn number(&self, row: Row<'a>, column: usize) -> Result<Option<f64>, InputError> {
        let (cell, role) = (self.frame.cell(row, column), self.roles[column]);
        let value = match role.is_angle() {
            true => degrees(cell.text),
            false => cell.numeral().map(|numeral| numeral.value(self.decimal_commas[column])),
        };
        let value = value.or_else(|| {
            Some(clock_minutes(cell.text).filter(|_| role.is_length())? / self.minutes_per_unit?)
        });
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
}
