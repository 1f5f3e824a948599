//! The lines of an MPS file: section headings, and fields parted by blanks or by columns.

use std::ops::Range;

use crate::formats::lp::reading::Piece;

/// The columns of the six fields of the fixed format.
const FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Section {
    #[default]
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    Unsupported(&'static str),
    Refused,
    End,
}

pub fn section_named(word: &str) -> Option<Section> {
    Some(match word.to_ascii_uppercase().as_str() {
        "NAME" => Section::Name,
        "OBJSENSE" | "OBJSENS" => Section::Sense,
        "OBJNAME" => Section::ObjectiveName,
        "ROWS" | "LAZYCONS" => Section::Rows,
        "COLUMNS" => Section::Columns,
        "RHS" => Section::Rhs,
        "RANGES" => Section::Ranges,
        "BOUNDS" => Section::Bounds,
        "SOS" | "SETS" => Section::Unsupported("Special ordered sets (SOS)"),
        "QUADOBJ" | "QMATRIX" | "QSECTION" | "QCMATRIX" => Section::Unsupported("Quadratic terms"),
        "CSECTION" => Section::Unsupported("Cones"),
        "INDICATORS" => Section::Unsupported("Indicator constraints"),
        "GENCONS" | "PWLOBJ" => Section::Unsupported("General constraints"),
        "ENDATA" => Section::End,
        _ => return None,
    })
}

/// The lines that are neither blank nor comments.
pub fn lines(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut next = 0;
    let pieces = text.split('\n').enumerate().map(move |(index, line)| {
        let start = next;
        next += line.len() + 1;
        Piece { text: line.trim_end(), line: index + 1, start }
    });
    pieces.filter(|line| !line.text.is_empty() && !line.text.starts_with('*'))
}

pub fn part<'a>(line: Piece<'a>, text: &'a str) -> Piece<'a> {
    Piece { text, start: line.start + (text.as_ptr().addr() - line.text.as_ptr().addr()), ..line }
}

pub fn free_fields(line: Piece) -> Vec<Piece> {
    let words = line.text.split_whitespace().take_while(|word| *word != "$");
    words.take(FIELDS.len() + 1).map(|word| part(line, word)).collect()
}

pub fn fixed_fields(line: Piece) -> Vec<Piece> {
    let in_field = |at| FIELDS.iter().any(|field| field.contains(&at));
    let mut bytes = line.text.bytes().enumerate();
    if !line.text.is_ascii() || bytes.any(|(at, byte)| byte != b' ' && !in_field(at)) {
        return free_fields(line);
    }
    let field = |range: &Range<usize>| line.text.get(range.start..range.end.min(line.text.len()));
    let fields = FIELDS.iter().filter_map(field).map(str::trim).filter(|text| !text.is_empty());
    fields.map(|text| part(line, text)).collect()
}
