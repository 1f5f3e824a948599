//! The public benchmark families, a file each.

mod canad;
mod orlib_pmedian;
mod orlib_uncap;
mod scanner;
mod steinlib;
#[cfg(test)]
mod tests;
pub mod tntp;
mod tsplib;
mod ufllib;

use std::rc::Rc;

use scanner::Scanner;

use super::draft::Draft;
use crate::model::{CostTable, Distance, InputError, Kind, Node, limits};

pub struct Family {
    pub name: &'static str,
    /// Whether it has no title, so that a table of numbers may look like it.
    pub is_bare: bool,
    recognises: fn(Scanner) -> bool,
    read: fn(Scanner) -> Result<Draft, InputError>,
}

const FAMILIES: [Family; 6] = [
    steinlib::FAMILY,
    canad::FAMILY,
    ufllib::FAMILY,
    tsplib::FAMILY,
    orlib_pmedian::FAMILY,
    orlib_uncap::FAMILY,
];

impl Family {
    pub fn of(text: &str) -> Option<Self> {
        FAMILIES.into_iter().find(|family| (family.recognises)(Scanner::new(text)))
    }

    pub fn read(&self, text: &str) -> Result<Draft, InputError> {
        (self.read)(Scanner::new(text))
    }
}

/// Whether bare numbers that failed as a benchmark file can only be a table.
pub fn must_be_table(text: &str) -> bool {
    orlib_pmedian::must_be_table(Scanner::new(text))
        || orlib_uncap::must_be_table(Scanner::new(text))
}

/// Whether the first line is exactly `count` whole numbers.
fn opens_with_counts(mut file: Scanner, count: usize) -> bool {
    let words: Vec<&str> = file.line().into_iter().flat_map(Scanner::words).take(4).collect();
    words.len() == count && words.into_iter().all(scanner::is_whole)
}

fn opens_with(file: &mut Scanner, title: &str) -> bool {
    file.line().is_some_and(|line| starts_with_word(line.rest(), title))
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

fn numbered_nodes(count: usize) -> Vec<Node> {
    (1..=count).map(|number| Node::new(number.to_string())).collect()
}

fn place(node: &mut Node, [x, y]: [f64; 2]) {
    (node.x, node.y) = (Some(x), Some(y));
}

/// The numbers of sites and of customers that head a plant-location file.
fn plant_sizes(header: &mut Scanner) -> Result<(usize, usize), InputError> {
    let sites = header.count("sites", limits::NODES)?;
    let customers = header.count("customers", limits::NODES)?;
    limits::check("nodes", sites + customers, limits::NODES)?;
    limits::check("costs", sites * customers, limits::LISTED_COSTS)?;
    Ok((sites, customers))
}

/// Sites `1`, `2`, … and customers `c1`, `c2`, … of demand 1, with a row of costs each.
fn plant_location(fixed_costs: Vec<f64>, costs: Vec<Vec<Option<f64>>>) -> Draft {
    let sites: Vec<String> = (1..=fixed_costs.len()).map(|number| number.to_string()).collect();
    let customers: Vec<String> = (1..=costs.len()).map(|number| format!("c{number}")).collect();
    let site = |(id, fixed_cost)| Node { demand: 0.0, fixed_cost, ..Node::new(id) };
    let customer = |id| Node { site: false, ..Node::new(id) };
    let mut draft = Draft::new(Kind::PLANT_LOCATION);
    draft.document.nodes =
        sites.iter().zip(fixed_costs).map(site).chain(customers.iter().map(customer)).collect();
    draft.document.distance = Distance::Table(Rc::new(CostTable { customers, sites, costs }));
    draft
}
