//! One line of a formula, built from left to right.

use serde::{Deserialize, Serialize};

use super::{Atom, Symbol};
use crate::model::{Comparison, Variable};
use crate::solver::cuts::{Cut, CutKind};

/// A coefficient this much smaller than the largest of its sum is rounding error.
const DUST: f64 = 1e-14;

/// What a term stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    Constant,
    /// The position of its variable.
    Choice(usize),
}

/// Atoms that stay together when a line wraps: usually one term with its sign.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub atoms: Vec<Atom>,
    pub part: Option<Part>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Words in the left margin, such as "minimise".
    pub lead: String,
    pub pieces: Vec<Piece>,
    /// Words in the right margin, such as a row's name.
    pub note: String,
}

impl Line {
    /// A line of simple TeX: see [`Atom::parse`].
    pub fn parse(source: &str) -> Self {
        let mut line = Self::default();
        for atom in Atom::parse(source) {
            let breaks = matches!(atom, Atom::Operator(operator) if "+−=≤≥<>".contains(operator));
            match line.pieces.last_mut() {
                Some(piece) if !breaks => piece.atoms.push(atom),
                _ => line = line.then(atom),
            }
        }
        line
    }

    /// `left ≥ constant + Σ coefficient · y`, turned into an upper bound if people see the negative
    /// of the minimisation. A feasibility cut is turned round, to `Σ … ≥ constant`.
    pub fn signed_cut(
        left: Symbol,
        cut: &Cut,
        is_negated: bool,
        symbol: impl Fn(usize) -> Symbol,
    ) -> Self {
        let negated: Vec<_> = cut.terms.iter().map(|&(choice, weight)| (choice, -weight)).collect();
        let start =
            |op: Comparison| Self::default().with(vec![Atom::Symbol(left), op.into()], None);
        match cut.kind {
            CutKind::Feasibility => Self::row(&negated, Comparison::AtLeast, cut.constant, symbol),
            _ if is_negated => start(Comparison::AtMost).sum(-cut.constant, &negated, symbol),
            _ => start(Comparison::AtLeast).sum(cut.constant, &cut.terms, symbol),
        }
    }

    pub fn row(
        terms: &[(usize, f64)],
        op: Comparison,
        rhs: f64,
        symbol: impl Fn(usize) -> Symbol,
    ) -> Self {
        let right = [vec![op.into()], Atom::number(rhs)].concat();
        Self::default().sum(0.0, terms, symbol).with(right, None)
    }

    /// `x, y ∈ {0, 1}` and the like, for variables that share the range of `variable`.
    pub fn range(variable: &Variable, symbols: Vec<(usize, Symbol)>) -> Self {
        let (mut line, count) = (Self::default(), symbols.len());
        for (position, (choice, symbol)) in symbols.into_iter().enumerate() {
            let comma = (position + 1 < count).then_some(Atom::Operator(','));
            let atoms = [Atom::Symbol(symbol)].into_iter().chain(comma).collect();
            line = line.with(atoms, Some(Part::Choice(choice)));
        }
        let Variable { lower, upper, integer, .. } = *variable;
        let is_binary = integer && (lower, upper) == (0.0, 1.0);
        let (low, high) = (Atom::number(lower), Atom::number(upper));
        let sign = |sign| vec![Atom::Operator(sign)];
        let mut atoms = match (lower.is_finite(), upper.is_finite()) {
            _ if is_binary => Atom::parse(r"∈ \{0, 1\}"),
            _ if lower == upper => [sign('='), low].concat(),
            (true, true) => [sign('∈'), sign('['), low, sign(','), high, sign(']')].concat(),
            (true, false) => [sign('≥'), low].concat(),
            (false, true) => [sign('≤'), high].concat(),
            (false, false) => vec![Atom::Text(" free".into())],
        };
        if integer && !is_binary && lower != upper {
            atoms.push(Atom::Text(" and integer".into()));
        }
        line.with(atoms, None)
    }

    pub fn with(mut self, atoms: Vec<Atom>, part: Option<Part>) -> Self {
        self.pieces.push(Piece { atoms, part });
        self
    }

    pub fn then(self, atom: Atom) -> Self {
        self.with(vec![atom], None)
    }

    /// Adds `constant + Σ coefficient · symbol`, without its zeros. An empty sum is `0`.
    pub fn sum(
        mut self,
        constant: f64,
        terms: &[(usize, f64)],
        symbol: impl Fn(usize) -> Symbol,
    ) -> Self {
        let largest = terms.iter().fold(0.0, |largest, term| term.1.abs().max(largest));
        let counts = |value: f64| value.abs() > DUST * largest;
        let start = self.pieces.len();
        if counts(constant) || largest == 0.0 {
            self = self.with(Atom::number(constant), Some(Part::Constant));
        }
        for &(choice, coefficient) in terms.iter().filter(|term| counts(term.1)) {
            let sign = match (self.pieces.len() == start, coefficient < 0.0) {
                (true, negative) => negative.then_some(Atom::Sign('−')),
                (false, negative) => Some(Atom::Operator(if negative { '−' } else { '+' })),
            };
            let size = Some(super::figure(coefficient.abs())).filter(|size| size != "1");
            let atoms = [sign, size.map(Atom::Number), Some(Atom::Symbol(symbol(choice)))];
            self = self.with(atoms.into_iter().flatten().collect(), Some(Part::Choice(choice)));
        }
        self
    }

    pub fn led_by(self, lead: &str) -> Self {
        Self { lead: lead.into(), ..self }
    }

    pub fn noted(self, note: &str) -> Self {
        Self { note: note.into(), ..self }
    }

    /// Its first pieces and its last two, with a count of the terms between them.
    pub fn shortened(&self, pieces: usize) -> Self {
        let (kept, count) = (pieces.max(4), self.pieces.len());
        if count <= kept + 1 {
            return self.clone();
        }
        let gap = Atom::Text(format!(" … {} more terms … ", count - kept));
        let gap = [Piece { atoms: vec![gap], part: None }];
        let pieces = [&self.pieces[..kept - 2], &gap, &self.pieces[count - 2..]].concat();
        Self { lead: self.lead.clone(), pieces, note: self.note.clone() }
    }

    #[cfg(test)]
    pub fn text(&self) -> String {
        let atoms = self.pieces.iter().flat_map(|piece| &piece.atoms);
        let body: String = atoms.map(Atom::to_string).collect();
        let note = if self.note.is_empty() { String::new() } else { format!(" ({})", self.note) };
        format!("{} {body}{note}", self.lead).trim().into()
    }
}

impl From<Comparison> for Atom {
    fn from(op: Comparison) -> Self {
        Self::Operator(match op {
            Comparison::AtMost => '≤',
            Comparison::AtLeast => '≥',
            Comparison::Equal => '=',
        })
    }
}
