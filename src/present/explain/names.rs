//! What things are called in a sentence. A name like `Glen` stands alone, and one like `3` or `B`
//! needs its noun.

use super::{Prose, Stress, Symbol, figure, say};
use crate::model::{Kind, Sort, number};
use crate::present::playback::Moment;
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::Formulation;
use crate::solver::family::{Designs, Facts};

/// The most names in a list, before the rest are counted.
const LISTED: usize = 5;
/// A design of more variables than this lists only those that are not 0.
const WITH_ZEROS: usize = 3;

#[derive(Clone, Copy)]
pub struct Name<'a> {
    noun: &'static str,
    id: &'a str,
}

impl<'a> Name<'a> {
    pub fn new(noun: &'static str, id: &'a str) -> Self {
        Self { noun, id }
    }

    fn stands_alone(self) -> bool {
        self.noun != "arc"
            && self.id.chars().take(3).filter(|letter| letter.is_alphabetic()).count() == 3
    }

    /// In bold, to begin a sentence.
    pub fn subject(self) -> Prose {
        let text = match self.stands_alone() {
            true => self.id.into(),
            false => format!("{} {}", capitalised(self.noun), self.id),
        };
        Prose::from(text).stressed(Stress::Strong)
    }
}

impl From<Name<'_>> for Prose {
    fn from(name: Name) -> Self {
        if name.stands_alone() { name.id.into() } else { say!("{} {}", name.noun, name.id) }
    }
}

/// For our own words, never for a user's.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// "1 arc", "3 arcs".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// With its sign, even if that is a plus.
pub fn signed(value: f64) -> String {
    format!("{}{}", if value > 0.0 { "+" } else { "" }, figure(value))
}

/// Two values, with as many digits as it takes to tell them apart.
pub fn apart(a: f64, b: f64) -> (String, String) {
    let to = |digits, value| number::significant(value, digits).replace('-', "−");
    let mut longer = (5..=12).map(|digits| (to(digits, a), to(digits, b)));
    let usual = (figure(a), figure(b));
    if usual.0 != usual.1 { usual } else { longer.find(|pair| pair.0 != pair.1).unwrap_or(usual) }
}

/// The number that a value's figure says.
pub fn as_shown(value: f64) -> f64 {
    figure(value).replace('−', "-").parse().unwrap_or(value)
}

/// The figure for `total − part` that makes the three add up as they are shown. A difference that
/// is too small for the other two's digits keeps its own.
pub fn rest_as_shown(total: f64, part: f64) -> String {
    let (rest, shown) = (total - part, as_shown(total) - as_shown(part));
    let adds_up = (as_shown(rest) - shown).abs() <= UNSEEN * total.abs();
    let is_decimal = [total, part].iter().all(|&value| !figure(value).contains('/'));
    match is_decimal && !adds_up && (shown - rest).abs() <= 0.01 * rest.abs() {
        true => number::significant(shown, 8).replace('-', "−"),
        false => figure(rest),
    }
}

/// Figures that add up to their sum's own figure, since a student will check. Each is rounded to
/// the sum's last digit, up or down by the largest remainders.
pub fn addends_as_shown(values: &[f64]) -> Vec<String> {
    let total = as_shown(values.iter().sum());
    let error = values.iter().map(|&value| as_shown(value)).sum::<f64>() - total;
    let size: f64 = values.iter().map(|value| value.abs()).sum();
    if error.abs() <= UNSEEN * size || !total.is_normal() || figure(total).contains('/') {
        return values.iter().map(|&value| figure(value)).collect();
    }
    let exact = number::exact(total);
    let decimals = exact.split_once('.').map_or(0, |parts| parts.1.len()) as f64;
    let scale = libm::exp10(decimals.max(3.0 - libm::log10(total.abs()).floor()));
    let mut units: Vec<f64> = values.iter().map(|value| (value * scale).floor()).collect();
    let missing = ((total * scale).round() - units.iter().sum::<f64>()) as usize;
    let remainder = |&index: &usize| values[index] * scale - (values[index] * scale).floor();
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_falling(|it| remainder(it));
    order.into_iter().take(missing).for_each(|index| units[index] += 1.0);
    units.into_iter().map(|units| number::exact(units / scale).replace('-', "−")).collect()
}

/// "sites 1 and 5", "site 1 or 5", "Glen and Holt".
pub fn list(names: &[Name], last: &str) -> Prose {
    let ids = Prose::list(names.iter().map(|name| name.id), last, LISTED);
    match names {
        _ if names.iter().all(|name| name.stands_alone()) => ids,
        [first, _, ..] if last == "and" => say!("{}s {}", first.noun, ids),
        _ => say!("{} {}", names[0].noun, ids),
    }
}

/// The words for the problem on screen.
#[derive(Clone, Copy)]
pub struct Names<'a>(pub Moment<'a>);

impl<'a> Names<'a> {
    pub fn kind(self) -> &'a Kind {
        &self.0.drawing.document.problem
    }

    pub fn is_dual(self) -> bool {
        self.0.settings.formulation == Formulation::Lagrangian
    }

    /// What a value of the minimisation is multiplied by before it is shown.
    pub fn sign(self) -> f64 {
        if self.0.is_negated() { -1.0 } else { 1.0 }
    }

    pub fn sense(self) -> &'static str {
        if self.0.is_negated() { "maximise" } else { "minimise" }
    }

    /// Whether a design is the values of a model's own variables, and not what is open.
    pub fn has_values(self) -> bool {
        self.0.facts().designs == Designs::Values
    }

    pub fn symbol(self, choice: usize) -> Symbol {
        Symbol::of(self.0.facts().designs, self.0.space(), choice)
    }

    /// What a cut bounds: one block's cost, or without a block the convention's whole.
    pub fn cost(self, block: Option<usize>) -> Symbol {
        let letter = if self.0.bounds_theta() { "θ" } else { "v" };
        match block {
            _ if self.is_dual() => Symbol::letter("L"),
            Some(_) if self.0.bounds_theta() && self.0.drawing.block_count() == 1 => {
                Symbol::letter(letter)
            }
            Some(block) if self.has_values() => Symbol::indexed(letter, &(block + 1).to_string()),
            Some(block) => Symbol::indexed(letter, &self.block_id(block)),
            None => Symbol::letter(letter),
        }
    }

    pub fn choice_noun(self) -> &'static str {
        let as_written = Facts::of(self.0.drawing.document.class(), Formulation::Disaggregated);
        if self.has_values() { "variable" } else { as_written.choice }
    }

    pub fn block_noun(self) -> &'static str {
        self.0.facts().block
    }

    /// What a chosen site or arc is.
    pub fn chosen(self) -> &'static str {
        if self.kind().chooses_arcs() { "built" } else { "open" }
    }

    /// A site, an arc or an integer variable, and never a multiplier.
    pub fn choice(self, choice: usize) -> Name<'a> {
        let space = if self.is_dual() { &self.0.drawing.network.space } else { self.0.space() };
        Name::new(self.choice_noun(), &space.variables[choice].name)
    }

    pub fn choices(self, choices: impl IntoIterator<Item = usize>, last: &str) -> Prose {
        list(&choices.into_iter().map(|choice| self.choice(choice)).collect::<Vec<_>>(), last)
    }

    /// "sites 1 and 5", "no arcs", "y = 2".
    pub fn design(self, design: &[f64]) -> Prose {
        if self.has_values() || self.is_dual() {
            let value = |choice| say!("{} = {}", self.symbol(choice), design[choice]);
            let used: Vec<usize> =
                (0..design.len()).filter(|&choice| design[choice] != 0.0).collect();
            return match used.len() {
                _ if design.len() <= WITH_ZEROS || self.is_dual() => {
                    Prose::list((0..design.len()).map(value), "and", LISTED)
                }
                0 => say!("every variable at 0"),
                _ => Prose::list(used.into_iter().map(value), "and", LISTED),
            };
        }
        let open: Vec<usize> = (0..design.len()).filter(|&choice| design[choice] > 0.5).collect();
        if self.0.drawing.document.extends_roads() {
            let variables = &self.0.drawing.network.space.variables;
            let new: Vec<usize> =
                open.into_iter().filter(|&arc| variables[arc].lower == 0.0).collect();
            return match new.is_empty() {
                true => say!("no new arcs"),
                false => say!("new {}", self.choices(new, "and")),
            };
        }
        if open.is_empty() { say!("no {}s", self.choice_noun()) } else { self.choices(open, "and") }
    }

    pub fn customer(self, customer: usize) -> Name<'a> {
        let node = self.0.drawing.network.customers[customer];
        Name::new("customer", &self.0.drawing.document.nodes[node.0].id)
    }

    /// "Glen", "customer 3", "A → B", "block 2".
    pub fn block(self, block: usize) -> Prose {
        if self.kind().is_location() {
            self.customer(block).into()
        } else {
            self.block_id(block).into()
        }
    }

    /// For a subscript or a menu.
    pub fn block_id(self, block: usize) -> String {
        if self.kind().is_location() {
            return self.customer(block).id.into();
        }
        let Some(routing) = self.0.drawing.routing() else { return format!("block {}", block + 1) };
        let flow = &routing.commodities[block];
        format!("{}→{}", routing.name_of(flow.origin), routing.name_of(flow.destination))
    }
}
