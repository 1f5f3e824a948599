//! The units that headings state, and whether a rate is needed to bring them together.

use super::Role;
use super::layout::Table;
use super::words::{self, Meaning};
use crate::formats::draft::{Draft, Rate};
use crate::formats::message::excerpt;
use crate::model::Distance;

const MONEY: [&str; 9] = ["£", "$", "€", "¥", "₹", "GBP", "USD", "EUR", "CHF"];
const DISTANCES: &str = "km kilometres kilometers mi miles m metres meters min minutes h hours";

fn money(heading: &str) -> Option<String> {
    let has_word = |code: &str| {
        heading.split(|it: char| !it.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(code))
    };
    let is_code = |unit: &str| unit.starts_with(char::is_alphabetic);
    let has = |unit: &&str| if is_code(unit) { has_word(unit) } else { heading.contains(unit) };
    MONEY.into_iter().find(has).map(String::from)
}

fn distance(heading: &str) -> Option<String> {
    let words = words::words(&heading.replace(['(', '[', '/', '\\'], " "));
    words.into_iter().rfind(|word| words::is_one_of(word, DISTANCES))
}

/// What is in brackets, or a heading that is nothing but a unit: "Pallets per year".
fn demand(heading: &str) -> Option<String> {
    let inner = heading.split(['(', '[', ')', ']']).nth(1);
    let inner = inner.filter(|unit| unit.contains(char::is_alphabetic));
    let is_unit = words::meaning(heading).is_none() && heading.len() > 2
        || words::is_one_of(heading, "tons tonnes");
    inner.map(excerpt).or(is_unit.then(|| excerpt(heading).to_lowercase()))
}

/// The headings above a role's numbers. A matrix says what its costs are in its corner or its title.
fn headings<'t>(tables: &'t [Table], role: Role) -> impl Iterator<Item = &'t str> {
    tables.iter().flat_map(move |table| {
        let frame = &table.frame;
        let margins = table.margins.iter().filter(move |margin| margin.1 == role);
        let labels = margins.map(|margin| frame.cell(frame.rows[margin.0], 0).text);
        let own = match table.column(role) {
            Some(_) if table.kind.is_matrix() && matches!(role, Role::Cost | Role::Amount) => {
                let corner = table.column(Role::Name).map(|at| &*frame.headings[at]);
                corner.into_iter().chain([&*frame.title]).filter(|_| role == Role::Cost).collect()
            }
            column => Vec::from_iter(column.map(|at| &*frame.headings[at])),
        };
        own.into_iter().chain(labels)
    })
}

pub fn label(draft: &mut Draft, tables: &[Table]) {
    let first = |role, unit: fn(&str) -> Option<String>| headings(tables, role).find_map(unit);
    let is_money =
        |heading: &str| money(heading).is_some() || words::meaning(heading) == Some(Meaning::Cost);
    let costs_are_money = headings(tables, Role::Cost).any(is_money);
    let document = &mut draft.document;
    let are_measured = headings(tables, Role::Cost).next().is_none();
    let fixed = first(Role::FixedCost, money);
    let on_globe = are_measured && document.distance == Distance::GreatCircle && fixed.is_some();
    let length =
        first(Role::Cost, distance).filter(|_| !costs_are_money).or(on_globe.then(|| "km".into()));
    let are_lengths = are_measured
        || length.is_some()
        || headings(tables, Role::Cost).any(|it| words::meaning(it) == Some(Meaning::Distance));
    let has_fixed_costs = headings(tables, Role::FixedCost).next().is_some();
    if has_fixed_costs && are_lengths && !costs_are_money && document.rate == 1.0 {
        draft.rate = if fixed.is_some() && length.is_some() { Rate::Needed } else { Rate::Wanted };
    }
    let units = &mut document.units;
    let amount = first(Role::Demand, demand).or(first(Role::Amount, demand));
    for (own, found) in [
        (&mut units.distance, length),
        (&mut units.demand, amount),
        (&mut units.money, fixed.or(first(Role::Cost, money))),
    ] {
        *own = found.unwrap_or(std::mem::take(own));
    }
}
