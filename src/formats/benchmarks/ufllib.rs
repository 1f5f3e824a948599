//! UflLib's simple format: `FILE: name`, `sites customers 0`, then a row for each *site*: its
//! number, its fixed cost, and a cost for each customer.

use super::{Draft, Family, Scanner, opens_with, plant_location, plant_sizes};
use crate::model::{InputError, Kind};

pub const FAMILY: Family = Family {
    name: "a UflLib file",
    is_bare: false,
    recognises: |mut file| {
        opens_with(&mut file, "FILE:") && file.peek().is_none_or(super::scanner::is_whole)
    },
    read,
};

fn read(mut file: Scanner) -> Result<Draft, InputError> {
    file.line();
    let mut header = file.header()?;
    let (sites, customers) = plant_sizes(&mut header)?;
    // In the library's k-median files, the third number is k.
    let p = if header.peek().is_some() { header.count("medians", sites)? } else { 0 };
    header.end_of_line()?;
    let (mut fixed_costs, mut costs) = (Vec::with_capacity(sites), vec![Vec::new(); customers]);
    for site in 1..=sites {
        let number = file.word();
        if number.and_then(|word| word.parse().ok()) != Some(site) {
            return Err(file.expected(format!("the row of site {site}"), number));
        }
        fixed_costs.push(file.quantity("a fixed cost")?);
        for row in &mut costs {
            row.push(Some(file.quantity("a cost")?));
        }
    }
    file.end_of_file(format!("the {sites} sites"))?;
    let mut draft = plant_location(fixed_costs, costs);
    if p > 0 {
        draft.document.problem = Kind::PMedian { p };
        draft.warn(format!("The header's third number is taken as p = {p}."));
    }
    Ok(draft)
}
