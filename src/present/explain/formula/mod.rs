//! Formulas as lines of terms, which can be pointed at, and written as MathML or LaTeX.

mod atom;
pub mod latex;
mod line;
mod mathml;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use atom::{Atom, Symbol, figure};
pub use line::{Line, Part, Piece};

use crate::model::mip::Model;
use crate::model::{Space, Variable};
use crate::solver::cuts::Cut;
use crate::solver::family::Designs;

/// A cut, a constraint or a whole model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Formula {
    pub lines: Vec<Line>,
}

impl From<Line> for Formula {
    fn from(line: Line) -> Self {
        Self { lines: vec![line] }
    }
}

impl Formula {
    /// `v ≥ 7 − y₂ − 5y₃`, or `y₂ + y₃ ≥ 1`. Add the fixed costs first, if `v` is the total.
    pub fn cut(cut: &Cut, space: &Space, designs: Designs) -> Self {
        let symbol = |choice| Symbol::of(designs, space, choice);
        Line::signed_cut(Symbol::letter("v"), cut, false, symbol).into()
    }

    /// A whole model: its objective, its rows with their names, and its variables' ranges.
    pub fn model(model: &Model, symbol: impl Fn(&str) -> Symbol) -> Self {
        let symbol = |index: usize| symbol(&model.variables[index].name);
        let costs: Vec<_> = model.variables.iter().map(|each| each.cost).enumerate().collect();
        let sense = if model.maximise { "maximise" } else { "minimise" };
        let mut lines = vec![Line::default().sum(model.offset, &costs, symbol).led_by(sense)];
        for row in &model.rows {
            lines.push(Line::row(&row.terms, row.op, row.rhs, symbol).noted(&row.name));
        }
        lines.extend(Self::ranges(&model.variables, symbol));
        Self::program(lines)
    }

    /// An objective, and then what it is subject to.
    pub fn program(mut lines: Vec<Line>) -> Self {
        lines.iter_mut().skip(1).take(1).for_each(|line| line.lead = "subject to".into());
        Self { lines }
    }

    /// A line for each range that variables have, such as `x, y ≥ 0`.
    pub fn ranges(variables: &[Variable], symbol: impl Fn(usize) -> Symbol) -> Vec<Line> {
        let mut groups: Vec<(&Variable, Vec<(usize, Symbol)>)> = Vec::new();
        let range = |each: &Variable| (each.lower, each.upper, each.integer);
        for (index, variable) in variables.iter().enumerate() {
            // Models may have a range for each variable, so only the latest groups are searched.
            let mut latest = groups.iter_mut().rev().take(16);
            match latest.find(|group| range(group.0) == range(variable)) {
                Some(group) => group.1.push((index, symbol(index))),
                None => groups.push((variable, vec![(index, symbol(index))])),
            }
        }
        groups.into_iter().map(|(variable, symbols)| Line::range(variable, symbols)).collect()
    }

    /// The same with at most about `terms` terms in a line and `lines` lines. It says what is left
    /// out, and keeps the last line.
    pub fn shortened(&self, terms: usize, lines: usize) -> Self {
        let hidden = self.lines.len().saturating_sub(lines.max(2));
        let shown = if hidden > 1 { self.lines.len() - hidden - 1 } else { self.lines.len() };
        let mut short: Vec<Line> =
            self.lines[..shown].iter().map(|line| line.shortened(terms)).collect();
        if hidden > 1 {
            short.push(Line::default().then(Atom::Text(format!("… {hidden} more lines …"))));
            short.extend(self.lines.last().map(|line| line.shortened(terms)));
        }
        Self { lines: short }
    }

    #[cfg(test)]
    pub fn text(&self) -> String {
        self.lines.iter().map(Line::text).collect::<Vec<_>>().join("\n")
    }
}
