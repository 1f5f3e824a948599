//! The faces that text is set in, and how much room it takes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Plain,
    Bold,
    /// The serif of the formulas, for numbers that appear in them.
    Math,
}

impl Face {
    pub fn family(self) -> &'static str {
        match self {
            Self::Plain | Self::Bold => "Inter, system-ui, sans-serif",
            Self::Math => {
                "'STIX Two Math', 'STIX Two Text', Cambria, 'Times New Roman', 'Latin Modern Math', serif"
            }
        }
    }

    pub fn weight(self) -> u32 {
        if self == Self::Bold { 600 } else { 400 }
    }

    /// An estimate that errs on the wide side, since the reader's fonts are unknown.
    pub fn width(self, text: &str, size: f64) -> f64 {
        let stretch = match self {
            Self::Plain => 1.0,
            Self::Bold => 1.1,
            Self::Math => 0.88,
        };
        text.chars().map(advance).sum::<f64>() * size * stretch
    }
}

fn advance(letter: char) -> f64 {
    match letter {
        '\u{300}'..='\u{36f}' => 0.0,
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' => 0.31,
        'f' | 'r' | 't' | '-' | '(' | ')' | '/' => 0.41,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '→' | '∞' | '\u{2e80}'.. => 1.0,
        '−' | '+' | '=' | '≤' | '≥' | '×' => 0.8,
        _ if letter.is_uppercase() => 0.73,
        _ => 0.62,
    }
}
