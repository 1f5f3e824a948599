//! The checks on single numbers and on the distance table.

use crate::model::{CostTable, Document, InputError, limits};

pub fn check_table(table: &CostTable) -> Result<(), InputError> {
    let (rows, customers, sites) = (table.costs.len(), table.customers.len(), table.sites.len());
    if rows != customers {
        return Err(InputError(format!(
            "The distance table has {rows} rows for {customers} customers."
        )));
    }
    for (customer, row) in table.customers.iter().zip(&table.costs) {
        let place = || format!("The distance table's row for \"{customer}\"");
        if row.len() != sites {
            let count = row.len();
            return Err(InputError(format!("{} has {count} costs for {sites} sites.", place())));
        }
        row.iter().flatten().try_for_each(|&cost| check_field(place, "cost", cost))?;
    }
    Ok(())
}

pub fn check_assumptions(document: &Document) -> Result<(), InputError> {
    check_number("The rate", document.rate)?;
    check_number("The detour", document.detour)?;
    check_number("The service distance", document.max_distance.unwrap_or(0.0))?;
    if document.detour == 0.0 {
        return Err(InputError("The detour must be more than 0. A straight line is 1.".into()));
    }
    limits::check("scenarios", document.scenarios.len(), limits::SCENARIOS)
}

pub fn check_number(name: &str, value: f64) -> Result<(), InputError> {
    check_field(|| name.into(), "value", value)
}

pub fn check_field(place: impl Fn() -> String, field: &str, value: f64) -> Result<(), InputError> {
    if value < 0.0 {
        return Err(InputError(format!("{} has a negative {field}: {value}.", place())));
    }
    check_signed(place, field, value)
}

pub fn check_signed(place: impl Fn() -> String, field: &str, value: f64) -> Result<(), InputError> {
    if value.abs() <= limits::MAGNITUDE {
        return Ok(());
    }
    let limit = limits::MAGNITUDE;
    Err(InputError(format!("{}: the {field} {value:e} is past the limit of {limit:e}.", place())))
}
