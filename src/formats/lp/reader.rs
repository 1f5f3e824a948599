//! The LP format, as CPLEX, HiGHS, Gurobi and GLPK write it and as people type it.

mod book;

use super::lexer::{Kind, Lexer, Section, Token};
use super::names;
use super::reading::{Builder, Piece, Reading, Remark, interval};
use crate::model::Comparison;

/// Whether the text opens as a model does, with its objective, and is no table headed `min`.
pub fn looks_like_lp(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let first = lexer.token();
    let spelt_out = first.piece.text.ends_with(['e', 'E']);
    matches!(first.kind, Kind::Section(Section::Objective { .. }))
        && (spelt_out || text.contains(['<', '>', '=', '≤', '≥', ':', '+']))
        && !matches!(lexer.token().kind, Kind::Comma | Kind::Other)
}

/// Reads on after an error, from the next line, so that all of them can be marked at once.
pub fn read_lp(text: &str) -> Reading {
    let mut lexer = Lexer::new(text);
    let token = lexer.token();
    let (builder, binary) = (Builder::default(), Vec::new());
    let mut reader = Reader { lexer, token, last: token.piece, builder, binary, depth: 0 };
    reader.sections();
    for position in reader.binary {
        let variable = reader.builder.variable(position);
        (variable.lower, variable.upper) = (variable.lower.max(0.0), variable.upper.min(1.0));
    }
    let mut reading = reader.builder.finish();
    reading.slips = super::slips::find(text, &reading.model);
    names::restore(&mut reading.model, text);
    reading
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    /// The next token to be used.
    token: Token<'a>,
    last: Piece<'a>,
    builder: Builder<'a>,
    binary: Vec<usize>,
    /// How many brackets are open.
    depth: usize,
}

#[derive(Default)]
struct Sum {
    terms: Vec<(usize, f64)>,
    constant: f64,
}

/// lower ≤ terms ≤ upper, as one comparison or two.
struct Relation {
    terms: Vec<(usize, f64)>,
    limits: Vec<(Comparison, f64)>,
}

impl<'a> Reader<'a> {
    fn advance(&mut self) -> Piece<'a> {
        self.last = self.token.piece;
        self.token = self.lexer.token();
        self.last
    }

    /// The token after the next one to be used.
    fn peek(&self) -> Token<'a> {
        { self.lexer }.token()
    }

    /// Uses the next token if it is of this kind, and says whether it was.
    fn accept(&mut self, kind: Kind) -> bool {
        let is_there = self.token.kind == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    fn at_section_end(&self) -> bool {
        matches!(self.token.kind, Kind::Section(_) | Kind::EndOfText) || self.builder.gave_up()
    }

    fn at_label(&self) -> bool {
        matches!(self.token.kind, Kind::Name | Kind::Number(_)) && self.peek().kind == Kind::Colon
    }

    fn label(&mut self) -> &'a str {
        if !self.at_label() {
            return "";
        }
        let name = self.advance();
        self.advance();
        name.text
    }

    fn sections(&mut self) {
        if !matches!(self.token.kind, Kind::Section(Section::Objective { .. })) {
            self.builder.error(self.token.piece.remark(match self.token.kind {
                Kind::EndOfText => "The model is empty. Start with Minimize or Maximize.",
                _ => "A model starts with Minimize or Maximize, not {}.",
            }));
            self.skip_section();
        }
        let mut has_objective = false;
        while let (Kind::Section(section), false) = (self.token.kind, self.builder.gave_up()) {
            let heading = self.advance();
            match section {
                Section::Objective { .. } if has_objective => {
                    self.builder.error(heading.unsupported("Several objectives"));
                    self.skip_section();
                }
                Section::Objective { maximise } => {
                    (has_objective, self.builder.reading.model.maximise) = (true, maximise);
                    self.label();
                    self.skip_objective_name();
                    if let Err(remark) = self.objective() {
                        self.builder.error(remark);
                        self.skip_section();
                    }
                }
                Section::Constraints => {
                    self.statements(|reader| reader.declaration_or(Self::constraint))
                }
                Section::Bounds => self.statements(|reader| reader.declaration_or(Self::bound)),
                Section::General => self.integers(false),
                Section::Binary => self.integers(true),
                Section::Unsupported(_) if self.at_section_end() => {}
                Section::Unsupported(what) => {
                    self.builder.error(self.token.piece.unsupported(what));
                    self.skip_section();
                }
                Section::End if self.token.kind == Kind::EndOfText => {}
                Section::End => {
                    let remark = self.token.piece.remark("What follows End is ignored: {}.");
                    return self.builder.warn(remark);
                }
            }
        }
    }

    fn skip_section(&mut self) {
        while !self.at_section_end() {
            self.advance();
        }
    }

    fn statements(&mut self, statement: impl Fn(&mut Self) -> Result<(), Remark>) {
        while !self.at_section_end() {
            let start = self.token.piece.start;
            if let Err(remark) = statement(self) {
                self.builder.error(remark);
                while !self.token.starts_line || self.token.piece.start == start {
                    self.advance();
                }
            }
        }
    }

    /// The error for a token that is not the `wanted` one. A line that ends early takes the blame.
    fn expected(&self, wanted: &str) -> Remark {
        let piece = self.token.piece;
        match self.token.kind {
            Kind::Quadratic if self.last.text == "E" => piece.remark(
                "Write out the expectation at {}: variables for each scenario, times its probability.",
            ),
            Kind::Quadratic | Kind::Times => piece.unsupported("Quadratic terms"),
            Kind::Arrow => piece.unsupported("Indicator constraints"),
            Kind::Colon if ["S1", "S2"].contains(&self.last.text) || self.last.text == ":" => {
                piece.unsupported("Special ordered sets (SOS)")
            }
            Kind::Other if piece.text == "(" => piece.remark("Only a number may stand before {}."),
            Kind::Other if piece.text == "/" => piece.remark("Write a decimal in place of {}."),
            Kind::Other if piece.text == ";" => piece.remark("Lines don't end with {} here."),
            Kind::Other => piece.remark("{} is not a name, a number or an operator."),
            _ if self.token.starts_line => {
                self.last.remark(&format!("Expected {wanted} after {{}}."))
            }
            _ => piece.remark(&format!("Expected {wanted}, not {{}}.")),
        }
    }

    /// The first token of a statement has no line before it to blame.
    fn expected_first(&mut self, wanted: &str) -> Remark {
        let starts_line = std::mem::take(&mut self.token.starts_line);
        let remark = self.expected(wanted);
        self.token.starts_line = starts_line;
        remark
    }

    fn at_term(&self) -> bool {
        let is_plain = matches!(self.token.kind, Kind::Name | Kind::Number(_) | Kind::Sign(_));
        (is_plain && !self.at_label()) || self.at_bracket()
    }

    /// Terms with signs between them. Unless it `wraps`, a sum ends with its line.
    fn sum(&mut self, wraps: bool) -> Result<Sum, Remark> {
        let mut sum = Sum::default();
        loop {
            let mut factor = 1.0;
            while let Kind::Sign(sign) = self.token.kind {
                factor *= sign;
                self.advance();
            }
            if !self.at_term() {
                return Err(self.expected("a number or a variable"));
            }
            self.term(factor, wraps, &mut sum)?;
            if !matches!(self.token.kind, Kind::Sign(_)) || (self.token.starts_line && !wraps) {
                return Ok(sum);
            }
        }
    }

    fn term(&mut self, mut factor: f64, wraps: bool, sum: &mut Sum) -> Result<(), Remark> {
        if let Kind::Number(value) = self.token.kind {
            let number = self.advance();
            let value = value / self.denominator()?;
            let times = self.accept(Kind::Times);
            let continues = (wraps || times || !self.token.starts_line) && !self.at_domain();
            let is_factor = self.token.kind == Kind::Name || self.at_bracket();
            if !is_factor || self.at_label() || !continues {
                sum.constant += number.limit(factor * value)?;
                return match (times, sum.constant.is_nan()) {
                    (true, _) => Err(self.expected("a variable")),
                    (_, true) => Err(number.remark("Infinities can't be subtracted: {}.")),
                    _ => Ok(()),
                };
            }
            factor *= number.finite(value)?;
        }
        if self.at_bracket() {
            return self.bracket(factor, sum);
        }
        let name = self.advance();
        sum.terms.push((self.builder.mention(name)?, factor));
        if self.token.kind == Kind::Times && self.peek().kind != Kind::Name {
            return Err(self.token.piece.remark("Put the number before its variable, without {}."));
        }
        Ok(())
    }

    fn objective(&mut self) -> Result<(), Remark> {
        const HINT: &str = "{} can't be part of the objective. Is Subject To missing?";
        if self.at_term() {
            let sum = self.sum(true)?;
            self.builder.reading.model.offset = self.last.finite(sum.constant)?;
            for (position, cost) in sum.terms {
                self.builder.variable(position).cost += cost;
            }
        }
        match self.token.kind {
            _ if self.at_section_end() => Ok(()),
            Kind::Compare(_) => Err(self.token.piece.remark(HINT)),
            _ if self.at_label() || (self.at_term() && self.token.starts_line) => {
                Err(self.token.piece.remark(HINT))
            }
            _ => Err(self.expected_first("+ or -")),
        }
    }

    fn comparison(&mut self) -> Result<Comparison, Remark> {
        let Kind::Compare(op) = self.token.kind else {
            return Err(self.expected("+, -, <=, >= or ="));
        };
        self.advance();
        Ok(op)
    }

    /// `sum op sum`, or `number op sum op number`.
    fn relation(&mut self, labelled: bool) -> Result<Relation, Remark> {
        let is_empty = labelled && matches!(self.token.kind, Kind::Compare(_));
        if !labelled && !self.at_term() {
            return Err(self.expected_first("a number or a variable"));
        }
        let left = if is_empty { Sum::default() } else { self.sum(true)? };
        let op = self.comparison()?;
        if self.token.starts_line && self.token.kind == Kind::Name {
            return Err(self.expected("a number"));
        }
        let number_first = left.terms.is_empty() && !is_empty;
        let right = self.sum(number_first && labelled)?;
        let mut relation = if number_first {
            let limits = vec![(mirrored(op), left.constant - right.constant)];
            Relation { terms: right.terms, limits }
        } else {
            let moved = right.terms.iter().map(|&(position, value)| (position, -value));
            let terms = left.terms.into_iter().chain(moved).collect();
            Relation { terms, limits: vec![(op, right.constant - left.constant)] }
        };
        if let (Kind::Compare(second), true) = (self.token.kind, number_first) {
            let sign = self.advance();
            let end = self.sum(false)?;
            if second != op || op == Comparison::Equal || !end.terms.is_empty() {
                return Err(sign.remark("A range has the form 1 <= x + y <= 5, unlike this at {}."));
            }
            relation.limits.push((op, end.constant - right.constant));
        }
        if relation.limits.iter().any(|limit| limit.1.is_nan()) {
            return Err(self.last.remark("Infinities can't be compared: {}."));
        }
        Ok(relation)
    }

    fn constraint(&mut self) -> Result<(), Remark> {
        let name = self.label();
        self.builder.make_room(self.token.piece, self.builder.reading.model.rows.len())?;
        let relation = self.relation(!name.is_empty())?;
        let only =
            if let [(position, _)] = relation.terms[..] { vec![position] } else { Vec::new() };
        if !self.end_of_statement(&only)? && !self.token.starts_line && !self.at_label() {
            return Err(self.expected("the end of the line"));
        }
        let mut range = (f64::NEG_INFINITY, f64::INFINITY);
        for (op, value) in relation.limits {
            let (lower, upper) = interval(op, value, self.last)?;
            range = (range.0.max(lower), range.1.min(upper));
        }
        self.builder.add_row(name, relation.terms, range);
        Ok(())
    }

    fn bound(&mut self) -> Result<(), Remark> {
        let first = self.token.piece;
        if self.peek().piece.text.eq_ignore_ascii_case("free") {
            let position = self.declared()?;
            self.advance();
            self.builder.set_free(position);
            return Ok(());
        }
        let known = self.builder.reading.model.variables.len();
        let relation = self.relation(false)?;
        let [(position, 1.0)] = relation.terms[..] else {
            return Err(first.remark("The bound at {} must have one variable, with no factor."));
        };
        for (op, value) in relation.limits {
            self.builder.bound(position, op, value, self.last)?;
        }
        self.end_of_statement(&[position])?;
        let variable = self.builder.variable(position);
        if variable.lower == 0.0 && variable.upper < 0.0 {
            let message = "The upper bound at {} is below the lower bound, which is 0 unless set.";
            self.builder.warn(first.remark(message));
        } else if position >= known {
            self.builder.warn(first.remark("The bound at {} is on a variable that is not used."));
        }
        Ok(())
    }

    /// A variable in a list. One that is new here is most often misspelt.
    fn declared(&mut self) -> Result<usize, Remark> {
        if self.token.kind != Kind::Name {
            return Err(self.expected_first("a variable"));
        }
        let name = self.advance();
        if self.builder.find(name.text).is_none() {
            if name.text.contains(',') && !name.text.contains(['(', '[']) {
                return Err(name.remark("Put blanks between the names in {}."));
            }
            self.builder.warn(name.remark("{} is in neither the objective nor a constraint."));
        }
        self.builder.mention(name)
    }

    /// In a list, a variable named like a section, such as `bin`, is that variable.
    fn integers(&mut self, binary: bool) {
        loop {
            self.statements(|reader| reader.integer(binary));
            let is_last = self.peek().kind == Kind::EndOfText;
            let is_end = self.token.kind == Kind::Section(Section::End) && is_last;
            let is_variable = self.builder.find(self.token.piece.text).is_some();
            if is_end || !is_variable || self.builder.gave_up() {
                return;
            }
            self.token.kind = Kind::Name;
        }
    }

    fn integer(&mut self, binary: bool) -> Result<(), Remark> {
        let position = self.declared()?;
        self.builder.variable(position).integer = true;
        self.binary.extend(binary.then_some(position));
        self.accept(Kind::Comma);
        Ok(())
    }
}

fn mirrored(op: Comparison) -> Comparison {
    match op {
        Comparison::AtMost => Comparison::AtLeast,
        Comparison::AtLeast => Comparison::AtMost,
        Comparison::Equal => Comparison::Equal,
    }
}
