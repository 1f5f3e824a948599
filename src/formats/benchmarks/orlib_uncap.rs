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

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    let (sites, customers) = plant_sizes(&mut file.header()?)?;
    let (mut fixed_costs, mut capacitated) = (Vec::with_capacity(sites), false);
    for _ in 0..sites {
        // The largest files have the word itself, for the reader to replace.
        if file.peek().is_some_and(|word| word.eq_ignore_ascii_case("capacity")) {
            file.word();
            capacitated = true;
        } else {
            capacitated |= file.quantity("a capacity")? > 0.0;
        }
        fixed_costs.push(file.quantity("a fixed cost")?);
    }
    let mut costs = Vec::with_capacity(customers);
    for _ in 0..customers {
        file.quantity("a demand")?;
        let mut row = Vec::with_capacity(sites);
        for _ in 0..sites {
            row.push(Some(file.quantity("a cost")?));
        }
        costs.push(row);
    }
    file.end_of_file(format!("the {customers} customers"))?;
    let mut draft = plant_location(fixed_costs, costs);
    if capacitated {
        draft.warn("The sites' capacities are ignored: this is the uncapacitated problem.");
    }
    Ok(draft)
}

/// Pairs that go on past the sites are arcs or points: a customer's row would break the pattern.
pub fn must_be_table(file: Scanner) -> bool {
    let sites = file.peek().and_then(|word| word.parse::<usize>().ok()).unwrap_or(usize::MAX);
    file.clone().lines().all(|line| line.words().count() == 2) && file.lines().count() - 1 > sites
}
