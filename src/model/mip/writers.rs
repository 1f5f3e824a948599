//! A model as LP and as MPS text. Numbers read back exactly.

use super::Model;
use super::names::{self, Names};
use crate::model::{Comparison, Variable};

const LINE_WIDTH: usize = 88;

struct WrittenNames {
    variables: Vec<String>,
    rows: Vec<String>,
    objective: String,
}

impl Model {
    pub fn to_lp(&self) -> String {
        let names = self.written_names(names::is_legal_in_lp);
        let mut lines: Vec<String> = self.heading(&names, '\\');
        let mut in_a_row = vec![false; self.variables.len()];
        self.rows.iter().flat_map(|row| &row.terms).for_each(|term| in_a_row[term.0] = true);
        let costs = self.variables.iter().map(|variable| variable.cost).enumerate();
        let costs: Vec<_> = costs.filter(|&(at, cost)| cost != 0.0 || !in_a_row[at]).collect();
        let mut objective = sum(&costs, &names.variables);
        if self.offset != 0.0 {
            objective.push(signed(self.offset, &number(self.offset.abs()), objective.is_empty()));
        }
        lines.push(if self.maximise { "Maximize" } else { "Minimize" }.into());
        wrap(&mut lines, format!(" {}:", names.objective), objective);

        lines.push("Subject To".into());
        for (row, name) in self.rows.iter().zip(&names.rows) {
            let mut words = sum(&row.terms, &names.variables);
            let op = match row.op {
                Comparison::AtMost => "<=",
                Comparison::AtLeast => ">=",
                Comparison::Equal => "=",
            };
            words.push(format!("{op} {}", number(row.rhs)));
            wrap(&mut lines, format!(" {name}:"), words);
        }

        let named = || self.variables.iter().zip(&names.variables);
        let bounds: Vec<_> =
            named().filter_map(|(variable, name)| lp_bound(variable, name)).collect();
        if !bounds.is_empty() {
            lines.push("Bounds".into());
            lines.extend(bounds);
        }
        for (heading, binary) in [("Binary", true), ("General", false)] {
            let listed =
                named().filter(|(variable, _)| variable.integer && is_binary(variable) == binary);
            let listed: Vec<String> = listed.map(|(_, name)| name.clone()).collect();
            if !listed.is_empty() {
                lines.push(heading.into());
                wrap(&mut lines, String::new(), listed);
            }
        }
        lines.push("End\n".into());
        lines.join("\n")
    }

    /// Free MPS, laid out so that it is fixed MPS too where names and numbers are short.
    pub fn to_mps(&self) -> String {
        let names = self.written_names(names::is_legal_in_mps);
        let mut lines = self.heading(&names, '*');
        lines.push("NAME          MODEL".into());
        if self.maximise {
            lines.push("OBJSENSE\n    MAX".into());
        }
        lines.push(format!("ROWS\n N  {}", names.objective));
        let mut columns = vec![Vec::new(); self.variables.len()];
        for (row, name) in self.rows.iter().zip(&names.rows) {
            let kind = match row.op {
                Comparison::AtMost => 'L',
                Comparison::AtLeast => 'G',
                Comparison::Equal => 'E',
            };
            lines.push(format!(" {kind}  {name}"));
            row.terms.iter().for_each(|&(at, value)| columns[at].push((name, value)));
        }

        lines.push("COLUMNS".into());
        let marker = |kind| format!("    MARKER    'MARKER'                 '{kind}'");
        let mut between_markers = false;
        for ((variable, name), column) in self.variables.iter().zip(&names.variables).zip(columns) {
            if std::mem::replace(&mut between_markers, variable.integer) != variable.integer {
                lines.push(marker(if variable.integer { "INTORG" } else { "INTEND" }));
            }
            if variable.cost != 0.0 || column.is_empty() {
                lines.push(card("", name, &names.objective, Some(variable.cost)));
            }
            lines.extend(column.iter().map(|(row, value)| card("", name, row, Some(*value))));
        }
        lines.extend(between_markers.then(|| marker("INTEND")));

        lines.push("RHS".into());
        let sides = self.rows.iter().map(|row| row.rhs).zip(&names.rows);
        let sides = sides.chain([(-self.offset, &names.objective)]).filter(|side| side.0 != 0.0);
        lines.extend(sides.map(|(value, row)| card("", "RHS", row, Some(value))));
        lines.push("BOUNDS".into());
        for (variable, name) in self.variables.iter().zip(&names.variables) {
            let bounds = mps_bounds(variable).into_iter();
            lines.extend(bounds.map(|(kind, value)| card(kind, "BND", name, value)));
        }
        lines.push("ENDATA\n".into());
        lines.join("\n")
    }

    fn written_names(&self, is_legal: fn(&str) -> bool) -> WrittenNames {
        let variables: Vec<&str> = self.variables.iter().map(|variable| &*variable.name).collect();
        let rows: Vec<&str> = self.rows.iter().map(|row| &*row.name).collect();
        let mut row_names = Names::default();
        WrittenNames {
            variables: Names::default().legalise(&variables, is_legal),
            rows: row_names.legalise(&rows, is_legal),
            objective: row_names.distinct("obj"),
        }
    }

    /// The model's comments, then one for each name that had to change.
    fn heading(&self, names: &WrittenNames, mark: char) -> Vec<String> {
        let variables = self.variables.iter().zip(&names.variables);
        let variables = variables.map(|(variable, written)| ("Variable", written, &variable.name));
        let rows =
            self.rows.iter().zip(&names.rows).map(|(row, written)| ("Row", written, &row.name));
        let changed = variables.chain(rows).filter(|(_, written, original)| written != original);
        let aliases =
            changed.map(|(what, written, original)| names::alias(what, written, original));
        self.comments.iter().cloned().chain(aliases).map(|text| format!("{mark} {text}")).collect()
    }
}

fn number(value: f64) -> String {
    let is_moderate = value == 0.0 || (1e-4..1e12).contains(&value.abs());
    if is_moderate { format!("{}", value + 0.0) } else { format!("{value:e}") }
}

fn signed(value: f64, magnitude: &str, is_first: bool) -> String {
    let sign = match (value < 0.0, is_first) {
        (true, _) => "- ",
        (false, true) => "",
        (false, false) => "+ ",
    };
    format!("{sign}{magnitude}")
}

/// Some readers need a term, so an empty sum is 0 times the first variable.
fn sum(terms: &[(usize, f64)], names: &[String]) -> Vec<String> {
    let terms = if terms.is_empty() && !names.is_empty() { &[(0, 0.0)] } else { terms };
    let term = |(index, &(variable, value)): (usize, &(usize, f64))| {
        let factor = if value.abs() == 1.0 { String::new() } else { number(value.abs()) + " " };
        signed(value, &(factor + &names[variable]), index == 0)
    };
    terms.iter().enumerate().map(term).collect()
}

fn wrap(lines: &mut Vec<String>, mut line: String, words: Vec<String>) {
    for (index, word) in words.iter().enumerate() {
        if index > 0 && line.len() + word.len() >= LINE_WIDTH {
            lines.push(std::mem::replace(&mut line, "  ".into()));
        }
        line.extend([" ", word]);
    }
    lines.push(line);
}

fn is_binary(variable: &Variable) -> bool {
    variable.integer && variable.lower == 0.0 && variable.upper == 1.0
}

fn lp_bound(variable: &Variable, name: &str) -> Option<String> {
    Some(match (variable.lower, variable.upper) {
        _ if is_binary(variable) => return None,
        (0.0, f64::INFINITY) => return None,
        (f64::NEG_INFINITY, f64::INFINITY) => format!(" {name} free"),
        (lower, f64::INFINITY) => format!(" {name} >= {}", number(lower)),
        (lower, upper) if lower == upper => format!(" {name} = {}", number(lower)),
        (lower, upper) => format!(" {} <= {name} <= {}", number(lower), number(upper)),
    })
}

/// Readers differ on an integer column with no upper bound, so it is always given one.
fn mps_bounds(variable: &Variable) -> Vec<(&'static str, Option<f64>)> {
    let lower = match (variable.lower, variable.upper) {
        (f64::NEG_INFINITY, f64::INFINITY) => return vec![("FR", None)],
        (lower, upper) if lower == upper => return vec![("FX", Some(lower))],
        (f64::NEG_INFINITY, _) => Some(("MI", None)),
        (0.0, 0.0..) => None,
        (lower, _) => Some(("LO", Some(lower))),
    };
    let upper = match variable.upper {
        f64::INFINITY => variable.integer.then_some(("PL", None)),
        upper => Some(("UP", Some(upper))),
    };
    lower.into_iter().chain(upper).collect()
}

fn card(kind: &str, first: &str, second: &str, value: Option<f64>) -> String {
    let value = value.map(number).unwrap_or_default();
    format!(" {kind:2} {first:8}  {second:8}  {value}").trim_end().into()
}
