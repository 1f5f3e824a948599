//! The largest input that is accepted. Readers check these before they allocate.

use super::InputError;

pub const FILE_BYTES: usize = 64 << 20;
pub const NODES: usize = 20_000;
pub const ARCS: usize = 500_000;
pub const FLOWS: usize = 250_000;
/// Customers × sites, at eight bytes each.
pub const CUSTOMER_SITE_PAIRS: usize = 36_000_000;
/// Costs that are listed one by one, at sixteen bytes each.
pub const LISTED_COSTS: usize = 16_000_000;
pub const SCENARIOS: usize = 24;
pub const RULES: usize = 100_000;
/// Brackets inside brackets, in JSON. A problem file needs five.
pub const NESTING: usize = 32;
/// Cells of all the tables that are read together, and what a workbook may unpack to.
pub const TABLE_CELLS: usize = 10_000_000;
pub const WORKBOOK_BYTES: usize = 128 << 20;
pub const TABLE_ROWS: usize = 1_000_000;
pub const TABLE_COLUMNS: usize = NODES + 10;
/// Tables or sheets that are read together.
pub const TABLES: usize = 100;
/// A name in a table, which each arc and flow repeats.
pub const NAME_LETTERS: usize = 200;
/// Any one number, so that no sum of products can overflow.
pub const MAGNITUDE: f64 = 1e15;
/// The delay of an arc that carries all the flow, so that no cost or slope can overflow.
pub const DELAY: f64 = 1e100;

/// Refuses `count` things past `limit`, by name.
pub fn check(what: &str, count: usize, limit: usize) -> Result<(), InputError> {
    if count > limit {
        return Err(InputError(format!("Too many {what}: {count}. The limit is {limit}.")));
    }
    Ok(())
}
