//! Sentences with names, figures, symbols and terms in them. Only our own templates are read as
//! markup: what is put into them stays text.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Atom, Line, Symbol, figure, glossary};

/// Fills a template's `{}` in order. `*strong*`, `$TeX$` and `[a term of the glossary]` are markup.
macro_rules! say {
    ($template:expr $(, $value:expr)* $(,)?) => {
        $crate::present::explain::Prose::fill($template, vec![$($crate::present::explain::Prose::from($value)),*])
    };
}
pub(crate) use say;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stress {
    Plain,
    Strong,
    Emphasis,
    /// In the colour of the duals and the new cut.
    Accent,
    Code,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Span {
    Text(String, Stress),
    Math(Vec<Atom>),
    /// Words that stand for this position in the glossary.
    Term(String, usize),
    /// Words, and the web address that they lead to.
    Link(String, String),
}

/// A paragraph.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Prose(pub Vec<Span>);

impl Prose {
    /// What [`say!`] calls.
    pub fn fill(template: &str, values: Vec<Self>) -> Self {
        let (mut prose, mut values) = (Self::default(), values.into_iter());
        let (mut rest, mut stress) = (template, Stress::Plain);
        while let Some(at) = rest.find(['{', '*', '$', '[']) {
            prose.push(&rest[..at], stress);
            let (mark, after) = rest[at..].split_at(1);
            let close = match mark {
                "{" => "}",
                "[" => "]",
                "$" => "$",
                _ => "",
            };
            let (inside, after) = after.split_once(close).unwrap_or((after, ""));
            match mark {
                "{" => prose.0.extend(values.next().unwrap_or_default().stressed(stress).0),
                "$" => prose.0.push(Span::Math(Atom::parse(inside))),
                "[" => {
                    let entry = glossary::position(inside);
                    debug_assert!(entry.is_some(), "\"{inside}\" is not in the glossary");
                    match entry {
                        Some(entry) => prose.0.push(Span::Term(inside.into(), entry)),
                        None => prose.push(inside, stress),
                    }
                }
                _ if stress == Stress::Plain => stress = Stress::Strong,
                _ => stress = Stress::Plain,
            }
            rest = after;
        }
        prose.push(rest, stress);
        debug_assert!(values.next().is_none(), "too many values for \"{template}\"");
        prose
    }

    pub fn push(&mut self, text: &str, stress: Stress) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            // A symbol stays on one line with its value.
            Some(Span::Math(_)) if text == " = " => {
                self.0.push(Span::Text("\u{a0}=\u{a0}".into(), stress))
            }
            Some(Span::Text(last, same)) if *same == stress => last.push_str(text),
            _ => self.0.push(Span::Text(text.into(), stress)),
        }
    }

    /// Its plain text, given this stress.
    pub fn stressed(mut self, stress: Stress) -> Self {
        for span in &mut self.0 {
            if let Span::Text(_, own @ Stress::Plain) = span {
                *own = stress;
            }
        }
        self
    }

    pub fn accent(value: impl Into<Self>) -> Self {
        value.into().stressed(Stress::Accent)
    }

    /// The sentence if the condition holds, and else nothing.
    pub fn when(condition: bool, sentence: Self) -> Self {
        if condition { sentence } else { Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Up to the first full stop of our own: one in a name is stressed, or follows a short word.
    pub fn first_sentence(&self) -> Self {
        let mut sentence = Self::default();
        for span in &self.0 {
            if let Span::Text(text, Stress::Plain) = span {
                let is_end = |&(at, _): &(usize, &str)| {
                    let word = text[..at].rsplit(' ').next().unwrap_or_default();
                    !(word.starts_with(char::is_uppercase) && word.len() <= 3)
                };
                if let Some((at, _)) = text.match_indices(". ").find(is_end) {
                    sentence.push(&text[..=at], Stress::Plain);
                    break;
                }
            }
            sentence.0.push(span.clone());
        }
        sentence
    }

    /// With one more sentence, which may be empty.
    pub fn and(mut self, sentence: Self) -> Self {
        if !self.is_empty() && !sentence.is_empty() {
            self.push(" ", Stress::Plain);
        }
        self.0.extend(sentence.0);
        self
    }

    /// "A, B and C", or "A, B, C and 4 more" past `most`.
    pub fn list<T: Into<Self>>(
        items: impl IntoIterator<Item = T>,
        last: &str,
        most: usize,
    ) -> Self {
        let mut items = items.into_iter();
        let mut shown: Vec<Self> = items.by_ref().take(most + 1).map(Into::into).collect();
        let beyond = items.count();
        if beyond > 0 {
            shown[most] = format!("{} more", beyond + 1).into();
        }
        let (mut list, count) = (Self::default(), shown.len());
        for (position, item) in shown.into_iter().enumerate() {
            match position {
                0 => {}
                _ if position + 1 == count => list.push(&format!(" {last} "), Stress::Plain),
                _ => list.push(", ", Stress::Plain),
            }
            list.0.extend(item.0);
        }
        list
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        let mut prose = Self::default();
        prose.push(text, Stress::Plain);
        prose
    }
}

macro_rules! from_text {
    ($($type:ty),*) => {$(
        impl From<$type> for Prose {
            fn from(text: $type) -> Self {
                text.to_string().as_str().into()
            }
        }
    )*};
}
from_text!(&String, String, usize);

impl From<f64> for Prose {
    fn from(value: f64) -> Self {
        figure(value).into()
    }
}

impl From<Symbol> for Prose {
    fn from(symbol: Symbol) -> Self {
        Self(vec![Span::Math(vec![Atom::Symbol(symbol)])])
    }
}

impl From<Line> for Prose {
    fn from(line: Line) -> Self {
        Self(line.pieces.into_iter().map(|piece| Span::Math(piece.atoms)).collect())
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|span| match span {
            Span::Text(text, _) | Span::Term(text, _) | Span::Link(text, _) => f.write_str(text),
            Span::Math(atoms) => atoms.iter().try_for_each(|atom| write!(f, "{atom}")),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_never_read_as_markup() {
        let prose = say!("*{}* pays {}, so $δ_i$ makes a [cut].", "*a* [b] $c$ {}", -1.5);
        assert_eq!(prose.to_string(), "*a* [b] $c$ {} pays −1.5, so δ[i] makes a cut.");
        assert_eq!(prose.0[0], Span::Text("*a* [b] $c$ {}".into(), Stress::Strong));
    }

    #[test]
    fn long_lists_are_counted() {
        let list = |count: usize| Prose::list(1..=count, "or", 3).to_string();
        assert_eq!([1, 2, 4, 5].map(list), ["1", "1 or 2", "1, 2, 3 or 4", "1, 2, 3 or 2 more"]);
    }
}
