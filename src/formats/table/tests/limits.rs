use super::*;
use crate::model::limits;

#[test]
fn tables_past_a_limit_are_refused_by_name() {
    let points: String = (0..=limits::NODES).map(|at| format!("n{at},{at},0\n")).collect();
    assert_refused(&[&format!("name,x,y\n{points}")], "Too many nodes: 20001");
    assert_refused(&[&"1,".repeat(limits::TABLE_COLUMNS + 1)], "Too many columns");
    assert_refused(&[&format!("{} B 4", "A".repeat(201))], "the limit of 200 letters");
    assert_refused(&["A B 1e16"], "within the limit of 1e15");
    let ragged = format!("{}\n{}", "1,".repeat(10_000), "1,2\n".repeat(10_000));
    assert_refused(&[&ragged], "Too many cells");
}
