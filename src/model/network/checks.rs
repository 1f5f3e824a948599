//! The checks on single numbers and on the distance table.

use crate::model::{Congestion, CostTable, Curve, Document, Flows, InputError, limits};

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

/// The delays, if they count.
pub fn check_congestion(document: &Document) -> Result<(), InputError> {
    let class = document.class();
    if !class.congestion {
        return Ok(());
    } else if class.capacities {
        return Err(InputError(
            "This problem has both hard capacities and congestion, which can't be solved together. \
             Set one aside (--ignore capacities, or --ignore congestion)."
                .into(),
        ));
    }
    let all_flows = match &document.flows {
        Flows::AllPairs => (document.nodes.len() * document.nodes.len()) as f64,
        Flows::Listed(flows) => flows.iter().map(|flow| flow.amount).sum(),
    };
    for (index, arc) in document.arcs.iter().enumerate() {
        let Some(congestion @ Congestion { delay, at, power }) = arc.congestion else { continue };
        let place = || format!("Arc {} (\"{}\")", index + 1, arc.name());
        check_field(place, "delay", delay)?;
        check_signed(place, "\"at\" of congestion", at)?;
        check_signed(place, "power", power)?;
        let fault = if at < 1.0 / limits::MAGNITUDE {
            format!("needs a positive \"at\" for its congestion, not {at}")
        } else if power < 1.0 {
            format!("needs a power of at least 1 for its congestion, not {power}")
        } else if Curve::new(0.0, Some(congestion)).delay(all_flows) > limits::DELAY {
            format!(
                "would have a delay past the limit of {:e} if it carried all the flow",
                limits::DELAY
            )
        } else {
            continue;
        };
        return Err(InputError(format!("{} {fault}.", place())));
    }
    Ok(())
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
