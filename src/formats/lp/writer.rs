//! A model as LP text.

use super::names;
use super::writing::{Written, number};
use crate::model::mip::Model;
use crate::model::{Comparison, Variable};

const LINE_WIDTH: usize = 88;

impl Model {
    pub fn to_lp(&self) -> String {
        let names = Written::new(self, names::is_legal_in_lp);
        let mut lines: Vec<String> = names.heading(self, '\\');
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
