//! Slips of the finger that leave a legal model, or one whose error doesn't name them.

use std::collections::BTreeMap;

use super::Remark;
use super::lexer::{Kind, Lexer, Token};
use crate::model::mip::Model;

/// Longer models are written by programs.
pub const TYPED_BYTES: usize = 50_000;
const MOST: usize = 20;
const HEADINGS: [&str; 8] =
    ["Binary", "Binaries", "General", "Generals", "Integer", "Integers", "Bounds", "Bound"];

#[derive(Clone, Debug, PartialEq)]
pub struct Slip {
    /// It asks whether something else was meant.
    pub remark: Remark,
    pub typed: String,
    pub meant: String,
}

impl Slip {
    pub fn mended(&self, text: &str) -> String {
        [&text[..self.remark.span.start], &self.meant, &text[self.remark.span.end..]].concat()
    }

    /// The text with a comment that settles the question.
    pub fn confirmed(&self, text: &str) -> String {
        format!("{}\n{}\n", text.trim_end(), confirmation(&self.typed))
    }
}

fn confirmation(typed: &str) -> String {
    format!("\\ {typed} is meant.")
}

pub fn find(text: &str, model: &Model) -> Vec<Slip> {
    let mut lexer = Lexer::new(if text.len() <= TYPED_BYTES { text } else { "" });
    let tokens: Vec<Token> =
        std::iter::from_fn(|| Some(lexer.token()).filter(|it| it.kind != Kind::EndOfText))
            .collect();
    let is_label =
        |at: usize| tokens.get(at + 1).is_some_and(|next| matches!(next.kind, Kind::Colon));
    let names = || (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Name && !is_label(at));
    let mut uses = BTreeMap::<&str, usize>::new();
    names().for_each(|at| *uses.entry(tokens[at].piece.text).or_default() += 1);
    // By lower case, the spelling that is used most.
    let mut usual = BTreeMap::<String, &str>::new();
    for name in
        model.variables.iter().filter_map(|it| uses.get_key_value(it.name.as_str())).map(|it| *it.0)
    {
        let known = usual.entry(name.to_lowercase()).or_insert(name);
        *known = if uses[name] > uses[known] { name } else { known };
    }
    let slip = |at: usize| {
        let (Token { mut piece, starts_line, .. }, before) =
            (tokens[at], tokens[at.saturating_sub(1)]);
        let is_alone = starts_line && tokens.get(at + 1).is_none_or(|next| next.starts_line);
        let is_glued = matches!(before.kind, Kind::Number(_)) && before.piece.end() == piece.start;
        let is_name_of_objective = matches!(before.kind, Kind::Section(_))
            && tokens.get(at + 1).is_some_and(|it| it.piece.text == "=");
        let digits = as_digits(piece.text, &uses).filter(|_| is_glued);
        let heading =
            HEADINGS.iter().find(|heading| is_alone && is_one_slip_from(piece.text, heading));
        let (meant, why) = match (digits, heading, usual.get(&piece.text.to_lowercase())) {
            _ if uses[piece.text] > 1 || is_name_of_objective => return None,
            (Some(digits), ..) => {
                (piece.text, piece.start) =
                    (&text[before.piece.start..piece.end()], before.piece.start);
                let why = "has a letter in it, so it is a number times a new variable";
                (format!("{}{digits}", before.piece.text), why)
            }
            (_, Some(heading), _) => (heading.to_string(), "is no heading"),
            (.., Some(&usual)) if usual != piece.text => {
                (usual.into(), "is a new variable, used only here")
            }
            _ => return None,
        };
        let remark = piece.remark(&format!("{{}} {why}. Did you mean {meant}?"));
        let typed = piece.text.to_string();
        (!text.contains(&confirmation(&typed))).then_some(Slip { remark, typed, meant })
    };
    names().filter_map(slip).take(MOST).collect()
}

/// `O5` as `05`, and `Ox1` as `0x1` if x1 is a variable.
fn as_digits(name: &str, uses: &BTreeMap<&str, usize>) -> Option<String> {
    let rest =
        name.trim_start_matches(|letter: char| letter.is_ascii_digit() || "OolI".contains(letter));
    let digits = name[..name.len() - rest.len()].replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    (!digits.is_empty() && (rest.is_empty() || uses.contains_key(rest))).then(|| digits + rest)
}

/// Whether one letter added, dropped or changed, or two swapped, make the word a heading.
fn is_one_slip_from(word: &str, heading: &str) -> bool {
    strsim::osa_distance(&word.to_lowercase(), &heading.to_lowercase()) == 1
}

#[cfg(test)]
mod tests {
    use crate::formats::lp::read_lp;

    const BOOK: &str = "max z = 3x1 + 2/3 x2 + 5 y3\ns.t. x1 + x2 + y3 ≤ 160\n x1 − 4 y3 ≤ 0\n x1, x2 ≥ 0, y3 binary";

    #[test]
    fn a_model_is_read_as_a_book_prints_it() {
        let plain = "Maximize\n 3 x1 + 0.6666666666666666 x2 + 5 y3\nSubject To\n x1 + x2 + y3 <= 160\n x1 - 4 y3 <= 0\nBinary\n y3";
        for last in ["x1, x2 ≥ 0, y3 binary", "x1,x2 >= 0\n y3 ∈ {0, 1}", "y3 ∈ {0,1}, x1, x2 ≥ 0"]
        {
            assert_eq!(
                read_lp(&BOOK.replace("x1, x2 ≥ 0, y3 binary", last)),
                read_lp(plain),
                "{last}"
            );
        }
        let model = read_lp("min a + b + c\ns.t. a + b + c >= 1\n a, b ≥ 0 and integer\n c free")
            .into_model()
            .unwrap();
        let domains: Vec<_> = model.variables.iter().map(|it| (it.integer, it.lower)).collect();
        assert_eq!(domains, [(true, 0.0), (true, 0.0), (false, f64::NEG_INFINITY)]);
    }

    #[test]
    fn a_likely_slip_is_asked_about_until_it_is_mended_or_confirmed() {
        let headed = BOOK.replace(", y3 binary", "\nBinary\n y3");
        for (right, wrong) in [("4 y3", "4 Y3"), ("160", "16O"), ("Binary", "Binarys")] {
            let text = headed.replace(right, wrong);
            let [slip] = &read_lp(&text).slips[..] else { panic!("{wrong}") };
            assert_eq!(slip.mended(&text), headed);
            assert_eq!(read_lp(&slip.confirmed(&text)).slips, []);
        }
    }
}
