//! Lists with a row for each pair of a site and a customer. They are matrices written lengthwise,
//! so a pair that is left out is forbidden, and no trip is made of two rows.

use indexmap::IndexSet;

use super::Role;
use super::frame::Frame;
use super::layout::Table;
use super::matrix::Matrix;
use super::merge::Merge;
use super::words::{self, Meaning};
use crate::formats::ReadError;
use crate::model::limits;

/// How many columns are tried as the two ends.
const KEY_COLUMNS: usize = 6;

/// The columns that are headed as the site and the customer, unless each row places a customer.
pub fn headed_ends(frame: &Frame) -> Option<[usize; 2]> {
    let site = frame.headed(Meaning::Site).next()?;
    let customer = frame.headed(Meaning::Customer).next()?;
    let is_flag = frame.is_unique(customer)
        && frame.sample(site).all(|cell| words::yes_or_no(cell.text).is_some());
    let has_cost = frame.has_any(Meaning::is_cost);
    let is_placed = frame.has_any(Meaning::is_coordinate);
    let is_list = has_cost && !is_placed || !frame.is_unique(customer) && !frame.is_unique(site);
    let sides = frame.headed(Meaning::Site).count() + frame.headed(Meaning::Customer).count();
    let is_matrix = sides > 2 && frame.is_unique(0) && !has_cost;
    (is_list && !is_flag && !is_matrix).then_some([site, customer])
}

/// Two columns of names that each repeat, and that together tell the rows apart.
pub fn repeating_ends(frame: &Frame) -> Option<[usize; 2]> {
    let may_name = |&column: &usize| {
        let is_whole = frame.values(column).all(|value| value.fract() == 0.0);
        match frame.meanings[column] {
            None => is_whole || !frame.is_numeric(column),
            Some(Meaning::Group | Meaning::State | Meaning::Candidate | Meaning::Other) => false,
            Some(meaning) => !meaning.is_measure() && !meaning.is_coordinate(),
        }
    };
    let named: Vec<usize> = (0..frame.width().min(40)).filter(may_name).take(KEY_COLUMNS).collect();
    if named.iter().any(|&column| !frame.is_numeric(column) && frame.is_unique(column)) {
        return None;
    }
    let repeats =
        |&column: &usize| (2..=2 * frame.rows.len() / 3).contains(&frame.distinct(column).len());
    let named: Vec<usize> = named.into_iter().filter(repeats).collect();
    let mut pairs =
        named.iter().flat_map(|&b| named.iter().filter(move |&&a| a < b).map(move |&a| [a, b]));
    pairs.find(|&[a, b]| frame.distinct_pairs(a, b) == frame.rows.len())
}

/// Whether a column has one value for each name in `key`, as a customer has one demand.
pub fn depends_on(frame: &Frame, column: usize, key: usize) -> bool {
    frame.distinct_pairs(key, column) == frame.distinct(key).len()
}

impl Merge<'_> {
    pub fn add_pairs(&mut self, table: &Table) -> Result<(), ReadError> {
        let (mut customers, mut sites, mut entries) =
            (IndexSet::new(), IndexSet::new(), Vec::new());
        self.match_names(table)?;
        for &row in &table.frame.rows {
            let [site, customer] = self.ends(table, row, [Role::Site, Role::Customer], true)?;
            let cost = table.number_or_gap(row, table.require(Role::Cost)?)?;
            let place = (customers.insert_full(customer).0, sites.insert_full(site).0);
            entries.push((row.line(), place, cost));
            for (role, node) in Role::MARGINS.into_iter().zip([customer, site, site]) {
                self.take_field(table, row, table.column(role), node, role)?;
            }
        }
        limits::check("costs", customers.len().saturating_mul(sites.len()), limits::LISTED_COSTS)?;
        let (down, mut across): (Vec<usize>, Vec<usize>) =
            (customers.iter().copied().collect(), sites.iter().copied().collect());
        let is_square = customers == sites;
        let mut values = vec![vec![None; sites.len()]; customers.len()];
        for (line, (customer, site), cost) in entries {
            let column = if is_square { customers.get_index_of(&across[site]) } else { Some(site) };
            let entry: &mut Option<f64> = &mut values[customer][column.unwrap_or(site)];
            if let Some((old, new)) = entry.zip(cost).filter(|(old, new)| old != new) {
                let [site, customer] = [across[site], down[customer]].map(|node| self.quoted(node));
                let text =
                    format!("Line {line}: {site} to {customer} costs {new} here, but {old} above.");
                if !self.later_counts(&text)? {
                    continue;
                }
            }
            *entry = cost.or(*entry);
        }
        if is_square {
            across.clone_from(&down);
        }
        let matrix = Matrix { down, across, values };
        self.add_costs(table, if self.is_location { matrix } else { matrix.transposed() })
    }
}
