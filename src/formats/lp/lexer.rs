//! The tokens of the LP format.

use super::reading::Piece;
use crate::model::Comparison;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Number(f64),
    Sign(f64),
    Compare(Comparison),
    Colon,
    Comma,
    Times,
    /// `[`, `]` or `^`.
    Quadratic,
    /// The `->` of an indicator constraint.
    Arrow,
    Section(Section),
    Other,
    EndOfText,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    Objective {
        maximise: bool,
    },
    Constraints,
    Bounds,
    General,
    Binary,
    /// One that must be empty, with what it would hold.
    Unsupported(&'static str),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub piece: Piece<'a>,
    pub starts_line: bool,
}

/// A position in the text. A copy looks ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    line: usize,
    at_line_start: bool,
    seen_objective: bool,
}

/// The section that a heading opens, in lower case with single blanks.
pub fn section_named(heading: &str) -> Option<Section> {
    Some(match heading {
        "min" | "minimize" | "minimise" | "minimum" => Section::Objective { maximise: false },
        "max" | "maximize" | "maximise" | "maximum" => Section::Objective { maximise: true },
        "subject to" | "such that" | "st" | "s.t." | "st." | "s.t" | "lazy constraints" => {
            Section::Constraints
        }
        "bounds" | "bound" => Section::Bounds,
        "general" | "generals" | "gen" | "integer" | "integers" | "int" => Section::General,
        "binary" | "binaries" | "bin" => Section::Binary,
        "semi" | "semis" | "semi-continuous" | "semicontinuous" => {
            Section::Unsupported("Semi-continuous variables")
        }
        "semi-integer" | "semiinteger" => Section::Unsupported("Semi-integer variables"),
        "sos" | "sos1" | "sos2" => Section::Unsupported("Special ordered sets (SOS)"),
        "general constraints" => Section::Unsupported("General constraints"),
        "user cuts" => Section::Unsupported("User cuts"),
        "pwl" | "pwlobj" => Section::Unsupported("Piecewise-linear functions"),
        "end" => Section::End,
        _ => return None,
    })
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, line: 1, at_line_start: true, seen_objective: false }
    }

    pub fn token(&mut self) -> Token<'a> {
        let token = self.plain_token();
        if token.starts_line && token.kind == Kind::Name {
            return self.heading(token).unwrap_or(token);
        }
        token
    }

    /// A keyword opens a section only at the start of a line, and where it can't be a name.
    fn heading(&mut self, first: Token<'a>) -> Option<Token<'a>> {
        let (mut ahead, mut found) = (*self, None);
        let mut piece = first.piece;
        for words in 1..=3 {
            let heading = piece.text.split_whitespace().collect::<Vec<_>>().join(" ");
            if let Some(section) = section_named(&heading.to_ascii_lowercase()) {
                found = Some((section, piece, ahead, words));
            }
            let next = ahead.plain_token();
            if next.starts_line || !matches!(next.kind, Kind::Name | Kind::Sign(_)) {
                break;
            }
            piece.text = &self.text[piece.start..next.piece.end()];
        }
        let (section, piece, mut after, words) = found?;
        let mut ahead = after;
        let next = ahead.plain_token();
        let is_objective = matches!(section, Section::Objective { .. });
        let is_heading = match next.kind {
            _ if is_objective && self.seen_objective && next.kind == Kind::Colon => false,
            _ if next.starts_line => true,
            // Gurobi writes how lazy they are.
            Kind::Number(_) if piece.text.eq_ignore_ascii_case("lazy constraints") => {
                after = ahead;
                true
            }
            Kind::Colon => {
                after = ahead;
                let is_abbreviation = piece.text.contains('.');
                is_objective || words > 1 || is_abbreviation || ahead.plain_token().starts_line
            }
            Kind::Compare(_) => false,
            Kind::Sign(_) if is_objective => !self.seen_objective,
            Kind::Sign(_) => matches!(section, Section::Constraints | Section::Bounds),
            _ => !next.piece.text.eq_ignore_ascii_case("free"),
        };
        is_heading.then(|| {
            *self = Self { seen_objective: self.seen_objective || is_objective, ..after };
            Token { kind: Kind::Section(section), piece, starts_line: true }
        })
    }

    fn plain_token(&mut self) -> Token<'a> {
        self.skip_blanks();
        let (start, rest) = (self.position, &self.text[self.position..]);
        let (kind, length) = classify(rest);
        self.position += length;
        let starts_line = std::mem::take(&mut self.at_line_start) || kind == Kind::EndOfText;
        Token { kind, piece: Piece { text: &rest[..length], line: self.line, start }, starts_line }
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = &self.text[self.position..];
            self.position += match rest.chars().next() {
                Some('\\') => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                Some('\n' | '\r') => {
                    (self.line, self.at_line_start) = (self.line + 1, true);
                    1 + usize::from(rest.starts_with("\r\n"))
                }
                Some(blank) if blank.is_whitespace() || blank == '\u{feff}' => blank.len_utf8(),
                _ => return,
            };
        }
    }
}

const SYMBOLS: [(&str, Kind); 24] = [
    ("<->", Kind::Arrow),
    ("->", Kind::Arrow),
    ("<=", Kind::Compare(Comparison::AtMost)),
    ("=<", Kind::Compare(Comparison::AtMost)),
    (">=", Kind::Compare(Comparison::AtLeast)),
    ("=>", Kind::Compare(Comparison::AtLeast)),
    ("==", Kind::Compare(Comparison::Equal)),
    ("<", Kind::Compare(Comparison::AtMost)),
    ("≤", Kind::Compare(Comparison::AtMost)),
    (">", Kind::Compare(Comparison::AtLeast)),
    ("≥", Kind::Compare(Comparison::AtLeast)),
    ("=", Kind::Compare(Comparison::Equal)),
    ("+", Kind::Sign(1.0)),
    ("-", Kind::Sign(-1.0)),
    ("−", Kind::Sign(-1.0)),
    ("–", Kind::Sign(-1.0)),
    ("∞", Kind::Number(f64::INFINITY)),
    (":", Kind::Colon),
    (",", Kind::Comma),
    ("*", Kind::Times),
    ("[", Kind::Quadratic),
    ("]", Kind::Quadratic),
    ("^", Kind::Quadratic),
    ("²", Kind::Quadratic),
];

/// The kind and the length of the token that `rest` starts with.
pub fn classify(rest: &str) -> (Kind, usize) {
    let Some(first) = rest.chars().next() else { return (Kind::EndOfText, 0) };
    if first.is_ascii_digit() || first == '.' {
        let length = number_length(rest.as_bytes());
        return (rest[..length].parse().map_or(Kind::Other, Kind::Number), length);
    }
    if !is_name_letter(first) {
        let symbol = SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol));
        return symbol.map_or((Kind::Other, first.len_utf8()), |(text, kind)| (*kind, text.len()));
    }
    let length = name_length(rest);
    let is_infinity =
        ["inf", "infinity"].iter().any(|word| rest[..length].eq_ignore_ascii_case(word));
    (if is_infinity { Kind::Number(f64::INFINITY) } else { Kind::Name }, length)
}

fn number_length(bytes: &[u8]) -> usize {
    let mantissa = bytes.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
    let marker = match bytes[mantissa..] {
        [b'e' | b'E', b'+' | b'-', ..] => 2,
        [b'e' | b'E', ..] => 1,
        _ => return mantissa,
    };
    let digits = bytes[mantissa + marker..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits == 0 { mantissa } else { mantissa + marker + digits }
}

fn is_name_letter(letter: char) -> bool {
    (letter.is_alphanumeric() && letter != '²') || "_!\"#$%&.?@'`{}|~".contains(letter)
}

/// A name may hold subscripts, as in `x(1,2)` and `x[a]`. Stray brackets and punctuation end it,
/// so that `2(x + y)` and `x/2` make no new variables.
fn name_length(rest: &str) -> usize {
    let (mut depth, mut length) = (0usize, 0);
    for (at, letter) in rest.char_indices() {
        let end = at + letter.len_utf8();
        match letter {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            ',' | ';' | '/' if depth > 0 || rest[end..].starts_with(char::is_alphabetic) => {}
            // JuMP writes `x[1,(2, 3)]` as `x_1,(2,_3)_`.
            ',' if rest[end..].starts_with(|next| next == '(' || is_name_letter(next)) => {}
            '-' if depth > 0 => {}
            _ if is_name_letter(letter) => {}
            _ => break,
        }
        if depth == 0 {
            length = end;
        }
    }
    length
}
