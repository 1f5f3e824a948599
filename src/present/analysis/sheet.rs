//! A table of results, and its CSV.

use serde::{Deserialize, Serialize};

use super::figure;
use super::sweep::{Parameter, Point};
use crate::model::Space;
use crate::model::number;
use crate::present::playback::Moment;
use crate::solver::Status;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub name: String,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Text(String),
    /// One that is not finite is shown as a gap.
    Number(f64),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Value {
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) if number.is_finite() => figure(*number),
            Self::Number(_) => "–".into(),
        }
    }
}

/// Text that a spreadsheet will not take for a formula.
pub fn inert(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || text.starts_with(['\t', '\r']) { format!("'{text}") } else { text.into() }
}

impl Sheet {
    pub fn new(name: &str, headings: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { name: name.into(), headings, rows: rows.into_iter().collect() }
    }

    /// With the mark that makes Excel read UTF-8. Text is always quoted, so that no other
    /// separator can start a cell inside it.
    pub fn csv(&self) -> String {
        let quoted = |text: &String| format!("\"{}\"", inert(text).replace('"', "\"\""));
        let field = |value: &Value| match value {
            Value::Text(text) => quoted(text),
            Value::Number(number) if number.is_finite() => number::exact(*number),
            Value::Number(_) => String::new(),
        };
        let rows = self.rows.iter().map(|row| row.iter().map(field).collect::<Vec<_>>());
        let lines = std::iter::once(self.headings.iter().map(quoted).collect()).chain(rows);
        lines.fold("\u{feff}".into(), |text, cells| text + &cells.join(",") + "\r\n")
    }

    /// The classic run's iterations, or the fast method's bounds over time.
    pub fn iterations(moment: Moment) -> Self {
        let is_negated = moment.is_negated();
        let shown = |value: f64| Value::from(if is_negated { -value } else { value });
        let bounds = |lower, upper| match is_negated {
            true => [shown(upper), shown(lower)],
            false => [shown(lower), shown(upper)],
        };
        if moment.run.iterations.is_empty() {
            let rows = moment.run.samples.iter().map(|sample| {
                let [lower, upper] = bounds(sample.lower_bound, sample.upper_bound);
                let (nodes, cuts) = (sample.nodes as f64, sample.cuts as f64);
                vec![sample.seconds.into(), lower, upper, nodes.into(), cuts.into()]
            });
            let headings = ["Seconds", "Lower bound", "Upper bound", "Tree nodes", "Cuts"];
            return Self::new("Progress", &headings, rows);
        }
        let rows = moment.run.iterations.iter().zip(1u32..).map(|(iteration, number)| {
            let [lower, upper] = bounds(iteration.lower_bound, iteration.upper_bound);
            let (design, cuts) = (spell(moment.space(), &iteration.design), iteration.cuts.len());
            vec![
                f64::from(number).into(),
                design,
                shown(iteration.cost),
                lower,
                upper,
                (cuts as f64).into(),
            ]
        });
        let headings = ["Iteration", "Design", "Value", "Lower bound", "Upper bound", "Cuts"];
        Self::new("Iterations", &headings, rows)
    }

    pub fn sweep(parameter: Parameter, space: &Space, points: &[Point]) -> Self {
        let rows = points.iter().map(|Point { value, solved }| {
            let status = match solved.status {
                Status::Optimal => "optimal",
                Status::Infeasible(_) => "infeasible",
                _ => "not proved",
            };
            let design = solved.design.as_ref().map_or("".into(), |design| spell(space, design));
            vec![
                (*value).into(),
                solved.cost.into(),
                solved.lower_bound.into(),
                status.into(),
                design,
            ]
        });
        Self::new("Costs", &[parameter.name(), "Cost", "Lower bound", "Status", "Open"], rows)
    }
}

/// What is open in a design, with any value other than 1.
fn spell(space: &Space, design: &[f64]) -> Value {
    let used = space.variables.iter().zip(design).filter(|(_, value)| **value != 0.0);
    let words = used.map(|(variable, &value)| match value {
        1.0 => variable.name.clone(),
        _ => format!("{} = {}", variable.name, number::exact(value)),
    });
    Value::Text(words.collect::<Vec<_>>().join(", "))
}
