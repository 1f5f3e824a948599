//! Rules as sentences: `A only if B`, `at most 2 of A, B, C`, or a linear `2 A + B <= 2`.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use indexmap::IndexMap;

use super::{Block, Cell, Input, Table};
use crate::app::editor::Edit;
use crate::model::{ALL_SITES, Comparison, Data, Element, InputError, Rule, group_term};
pub use crate::present::explain::rules::describe;
use crate::present::explain::rules::{COUNTS, quote};
use crate::present::playback::Drawing;

const SITES: [&str; 4] = ["sites", "site", "depots", "depot"];
const LINKS: [(&str, Comparison); 4] = [
    ("only if", Comparison::AtMost),
    ("if and only if", Comparison::Equal),
    ("needs", Comparison::AtMost),
    ("requires", Comparison::AtMost),
];
const SIGNS: [(&str, Comparison); 6] = [
    ("≤", Comparison::AtMost),
    ("≥", Comparison::AtLeast),
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("==", Comparison::Equal),
    ("=", Comparison::Equal),
];

/// The usual forms, each with a sentence on the selected choices, or else on the first ones.
pub fn forms(drawing: &Drawing, selection: &[Element]) -> Vec<(&'static str, String)> {
    let is_choice = |element: &&Element| drawing.network.choice_of(**element).is_some();
    let mut chosen: Vec<&Element> = selection.iter().filter(is_choice).collect();
    let others = drawing.network.choices.iter().filter(|other| !selection.contains(other));
    chosen.extend(others.take(2usize.saturating_sub(chosen.len())));
    let names: Vec<String> = chosen.iter().map(|&&element| quote(drawing.name(element))).collect();
    let ([a, b, ..], all) = (&names[..], names.join(", ")) else { return Vec::new() };
    let mut forms = vec![
        ("A only if B", format!("{a} only if {b}")),
        ("at most k of these", format!("at most 1 of {all}")),
        ("at least k of these", format!("at least 1 of {all}")),
        ("exactly k of these", format!("exactly 1 of {all}")),
        ("a linear rule", format!("2 × {a} + 3 × {b} <= 4")),
    ];
    if let (Some(group), true) =
        (drawing.document.groups().first(), drawing.document.reads(Data::Sites))
    {
        forms.push(("at least k in a group", format!("at least 1 {}", group_term(group))));
    }
    forms
}

/// Reads a rule on the drawing's arcs, or on its nodes if the problem chooses sites.
pub fn parse(drawing: &Drawing, text: &str) -> Result<Rule, InputError> {
    let site_terms: Vec<String> = drawing.document.site_terms().collect();
    let (ids, noun): (HashSet<&str>, _) = match drawing.document.reads(Data::ArcCosts) {
        true => (drawing.network.arcs.iter().map(|arc| arc.id.as_str()).collect(), "an arc"),
        false => (site_terms.iter().map(String::as_str).collect(), "a node"),
    };
    let two_way = drawing.document.arcs.iter().zip(&drawing.network.arcs).rev();
    let two_way =
        two_way.filter(|(arc, _)| !arc.directed && drawing.document.reads(Data::ArcCosts));
    let reversed =
        two_way.map(|(arc, full)| (format!("{}-{}", arc.to, arc.from), &*full.id)).collect();
    let mut reader = Reader { rest: text.trim(), ids: &ids, reversed: &reversed, noun };
    let rule = reader.rule()?;
    if rule.terms.is_empty() {
        return Err(InputError(format!("The rule needs the id of {noun}.")));
    }
    if reader.rest.is_empty() { Ok(rule) } else { Err(reader.expected("the end of the rule")) }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    rest: &'a str,
    ids: &'a HashSet<&'a str>,
    /// The two-way arcs, named from their other ends.
    reversed: &'a HashMap<String, &'a str>,
    noun: &'static str,
}

impl Reader<'_> {
    fn expected(&self, what: &str) -> InputError {
        InputError(match self.rest.chars().take(30).collect::<String>().as_str() {
            "" => format!("The rule ends where {what} was expected."),
            rest => format!("The rule needs {what} at \"{rest}\"."),
        })
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    fn take(&mut self, word: &str) -> bool {
        let starts = self.rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        let is_whole = starts
            && !(word.ends_with(char::is_alphabetic)
                && self.rest[word.len()..].starts_with(char::is_alphanumeric));
        if is_whole {
            self.advance(word.len());
        }
        is_whole
    }

    fn take_one(&mut self, words: &[(&str, Comparison)]) -> Option<Comparison> {
        words.iter().find(|word| self.take(word.0)).map(|word| word.1)
    }

    fn sign(&mut self) -> Option<f64> {
        [("+", 1.0), ("-", -1.0), ("−", -1.0)].into_iter().find(|it| self.take(it.0)).map(|it| it.1)
    }

    fn number(&mut self) -> Option<f64> {
        let starts = self.rest.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.');
        let value = |end| Some((end, self.rest.get(..end)?.parse::<f64>().ok()?));
        let (end, value) = (1..=30).rev().filter(|_| starts).find_map(value)?;
        self.advance(end);
        Some(value)
    }

    /// The longest id that the text starts with, since an id may hold blanks and hyphens.
    fn id(&mut self) -> Result<String, InputError> {
        let rest = self.rest;
        let is_end = |&end: &usize| {
            rest.get(end..).is_some_and(|after| !after.starts_with(char::is_alphanumeric))
        };
        let id = |end: usize| {
            let quoted = rest[..end].strip_prefix('"').and_then(|inner| inner.strip_suffix('"'));
            let id = quoted.map_or(rest[..end].into(), |inner| inner.replace("\"\"", "\""));
            Some((end, self.ids.get(id.as_str()).or(self.reversed.get(&id))?.to_string()))
        };
        let found = (1..=rest.len().min(1000)).rev().filter(is_end).find_map(id);
        let (end, id) = found.ok_or_else(|| self.expected(&format!("the id of {}", self.noun)))?;
        self.advance(end);
        Ok(id)
    }

    fn rule(&mut self) -> Result<Rule, InputError> {
        if let Some(op) = self.take_one(&COUNTS) {
            let count = self.number().or_else(|| self.take("one").then_some(1.0));
            let rhs = count.ok_or_else(|| self.expected("a number"))?;
            let says_sites = !self.ids.contains(self.rest) && SITES.iter().any(|it| self.take(it));
            if says_sites && self.rest.is_empty() && self.ids.contains(ALL_SITES) {
                return Ok(Rule { terms: IndexMap::from([(ALL_SITES.into(), 1.0)]), op, rhs });
            }
            self.take("of");
            return Ok(Rule { terms: self.list()?, op, rhs });
        }
        if self.take("not both") {
            return Ok(Rule { terms: self.list()?, op: Comparison::AtMost, rhs: 1.0 });
        }
        let mut ahead = *self;
        if let (Ok(first), Some(op)) = (ahead.id(), ahead.take_one(&LINKS)) {
            *self = ahead;
            let mut terms = IndexMap::from([(first, 1.0)]);
            *terms.entry(self.id()?).or_default() -= 1.0;
            return Ok(Rule { terms, op, rhs: 0.0 });
        }
        let mut terms = IndexMap::new();
        let left = self.sum(&mut terms, 1.0)?;
        let op = self.take_one(&SIGNS).ok_or_else(|| self.expected("<=, >=, = or \"only if\""))?;
        let mut ahead = *self;
        // A right side that is only a number is one, even where nodes are numbered.
        let sign = ahead.sign().unwrap_or(1.0);
        let right = match ahead.number().filter(|_| ahead.rest.is_empty()) {
            Some(number) => {
                *self = ahead;
                sign * number
            }
            None => self.sum(&mut terms, -1.0)?,
        };
        Ok(Rule { terms, op, rhs: right - left + 0.0 })
    }

    fn list(&mut self) -> Result<IndexMap<String, f64>, InputError> {
        let mut terms = IndexMap::from([(self.id()?, 1.0)]);
        while !self.rest.is_empty() {
            let _ = self.take(",") || self.take("and") || self.take("or");
            let id = self.id().or_else(|error| match self.take("and") {
                true => self.id(),
                false => Err(error),
            });
            terms.insert(id?, 1.0);
        }
        Ok(terms)
    }

    /// Adds one side's terms, times `side`, and gives its constant.
    fn sum(&mut self, terms: &mut IndexMap<String, f64>, side: f64) -> Result<f64, InputError> {
        let (mut constant, mut next) = (0.0, self.sign().or(Some(1.0)));
        // A figure that is also an id, where it could well be the constant.
        let (mut doubtful, mut has_constant) = (None, false);
        while let Some(sign) = next {
            let mut ahead = *self;
            let ends = |rest: &str| {
                rest.is_empty() || rest.starts_with(['+', '-', '−', '<', '>', '=', '≤', '≥'])
            };
            let bare = ahead.id().ok().filter(|_| ends(ahead.rest));
            let is_figure = self.rest.starts_with(|letter: char| letter.is_ascii_digit());
            let weight = if bare.is_some() { None } else { self.number() };
            let figure = bare.filter(|id| is_figure && id.parse::<u64>().is_ok());
            doubtful = figure.filter(|id| side < 0.0 || terms.contains_key(id)).or(doubtful);
            match weight {
                Some(number) if ends(self.rest) => {
                    (constant, has_constant) = (constant + sign * number, true);
                }
                _ => {
                    let _ = self.take("*") || self.take("×");
                    *terms.entry(self.id()?).or_default() += side * sign * weight.unwrap_or(1.0);
                }
            }
            next = self.sign();
        }
        match doubtful.filter(|_| !has_constant) {
            None => Ok(constant),
            Some(id) => Err(InputError(format!(
                "Is {id} {} or a number here? Write the number as {id}.0, or the id in quotation marks: \"{id}\".",
                self.noun
            ))),
        }
    }
}

pub struct Rules<'a>(pub &'a Drawing);

impl Table for Rules<'_> {
    fn width(&self) -> usize {
        1
    }

    fn height(&self) -> usize {
        self.0.document.rules.len()
    }

    fn column(&self, _: usize) -> (String, Input) {
        ("Rule".into(), Input::Text)
    }

    fn cell(&self, row: usize, _: usize) -> Cell {
        Cell::Given(describe(&self.0.document.rules[row]))
    }

    fn remark(&self) -> Option<&'static str> {
        Some(
            "Select sites or arcs in the picture to start a rule on them. A rule can be retyped in its row.",
        )
    }

    /// A rule whose cell is emptied goes.
    fn fill(&self, block: &Block) -> Result<Edit, InputError> {
        let mut rules: Vec<Option<Rule>> =
            self.0.document.rules.iter().cloned().map(Some).collect();
        for entry in block.changes(self)?.iter().flat_map(|(_, entries)| entries) {
            let rule = (!entry.text.is_empty()).then(|| parse(self.0, entry.text)).transpose();
            rules.resize(rules.len().max(entry.row + 1), None);
            rules[entry.row] = rule.map_err(|error| entry.fault(error))?;
        }
        Ok(Edit::SetRules(rules.into_iter().flatten().collect()))
    }

    fn delete(&self, rows: Range<usize>) -> Edit {
        let rules = self.0.document.rules.iter().enumerate().filter(|(row, _)| !rows.contains(row));
        Edit::SetRules(rules.map(|(_, rule)| rule.clone()).collect())
    }
}
