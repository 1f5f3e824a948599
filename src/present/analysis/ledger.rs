//! What is on screen as one table, for a spreadsheet.

use super::summary::Summary;
use crate::present::explain::names::{Names, capitalised};
use crate::present::playback::Moment;
use crate::present::table::{Table, Value, cells};
use crate::present::tolerance::UNSEEN;

/// Whatever a design opens and serves, a row each. The column of costs adds up to its cost.
pub fn of_design(moment: Moment, design: &[f64], summary: &Summary) -> Option<Table> {
    let main = summary.tables.first()?;
    let mut table = Table { title: "Design".into(), ..main.clone() };
    let is_cost = |heading: &String| heading.split(" (").next() == Some("Cost");
    let Some(cost) = main.headings.iter().position(is_cost) else { return Some(table) };
    let (names, space) = (Names(moment), moment.drawing.space());
    let row = |item: &str, name: &str, amount: f64| {
        let mut row = vec![Value::from(""); main.headings.len()];
        (row[0], row[cost]) = (name.into(), amount.into());
        row.push(Value::Text(capitalised(item)));
        row
    };
    let served = Value::Text(capitalised(names.block_noun()));
    table.headings.push("Item".into());
    table.rows.iter_mut().for_each(|row| row.push(served.clone()));
    let item = format!("{} {}", names.chosen(), names.choice_noun());
    for (choice, value) in space.variables.iter().zip(design).filter(|open| *open.1 != 0.0) {
        table.rows.push(row(&item, &choice.name, choice.cost * value));
    }
    let amount = |row: &Vec<Value>| if let Value::Number(cost) = row[cost] { cost } else { 0.0 };
    let rest = summary.cost - table.rows.iter().map(amount).sum::<f64>();
    if rest.abs() > UNSEEN * summary.cost.abs() {
        table.rows.push(row("other costs", "", rest));
    }
    Some(table)
}

/// Dantzig-Wolfe's result is no design, but a price for each customer.
pub fn of_prices(moment: Moment) -> Option<Table> {
    let shown = moment.shown().filter(|_| moment.facts().is_dual())?;
    let customers = 0..moment.drawing.block_count();
    let row = |(customer, &price)| cells(&[&Names(moment).block_id(customer)], &[price]);
    Some(Table::new("Prices", &["Customer", "Price λ"], customers.zip(shown.values).map(row)))
}
