//! OR-Library's warehouse files: `sites customers`; `capacity fixed_cost` for each site; then each
//! customer's demand, and the cost of serving all of it from each site. Rows wrap freely.

use super::{Draft, Family, Scanner, opens_with_counts, plant_location, plant_sizes};
use crate::model::InputError;

pub const FAMILY: Family = Family {
    name: "an OR-Library plant-location file",
    is_bare: true,
    recognises: |file| opens_with_counts(file, 2),
    read,
};

/// Stands for a demand of 0, since a node without demand is no customer.
const NO_DEMAND: f64 = 1.0 / 1_048_576.0;

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    let (sites, customers) = plant_sizes(&mut file.header()?)?;
    let (mut fixed_costs, mut capacities) = (Vec::with_capacity(sites), Vec::with_capacity(sites));
    for _ in 0..sites {
        // The largest files have the word itself, which gives no capacity.
        if file.peek().is_some_and(|word| word.eq_ignore_ascii_case("capacity")) {
            file.word();
            capacities.push(None);
        } else {
            capacities.push(Some(file.quantity("a capacity")?));
        }
        fixed_costs.push(file.quantity("a fixed cost")?);
    }
    // Without capacities the demands play no part, and each customer counts as one unit.
    let has_capacities = capacities.iter().flatten().any(|&capacity| capacity > 0.0);
    let (mut costs, mut demands) = (Vec::with_capacity(customers), Vec::with_capacity(customers));
    for _ in 0..customers {
        let demand = match file.quantity("a demand")? {
            _ if !has_capacities => 1.0,
            0.0 => NO_DEMAND,
            demand => demand,
        };
        let mut row = Vec::with_capacity(sites);
        for _ in 0..sites {
            row.push(Some(per_unit(file.quantity("a cost")?, demand)));
        }
        costs.push(row);
        demands.push(demand);
    }
    file.end_of_file(format!("the {customers} customers"))?;
    let mut draft = plant_location(fixed_costs, costs);
    if has_capacities {
        let (sites, customers) = draft.document.nodes.split_at_mut(sites);
        sites.iter_mut().zip(capacities).for_each(|(site, capacity)| site.capacity = capacity);
        customers.iter_mut().zip(&demands).for_each(|(node, &demand)| node.demand = demand);
    }
    if demands.contains(&NO_DEMAND) {
        draft.warn("A customer with no demand still has costs, so it is given a demand of 2⁻²⁰.");
    }
    Ok(draft)
}

/// The cost for each unit that gives back the file's own number, where there is one.
fn per_unit(cost: f64, demand: f64) -> f64 {
    let quotient = cost / demand;
    let near = [quotient, quotient.next_down(), quotient.next_up()];
    near.into_iter().find(|unit| unit * demand == cost).unwrap_or(quotient)
}

/// Pairs that go on past the sites are arcs or points: a customer's row would break the pattern.
pub fn must_be_table(file: Scanner) -> bool {
    let sites = file.peek().and_then(|word| word.parse::<usize>().ok()).unwrap_or(usize::MAX);
    file.clone().lines().all(|line| line.words().count() == 2) && file.lines().count() - 1 > sites
}
