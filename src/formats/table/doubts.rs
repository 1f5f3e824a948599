//! Questions that only show when all the tables are seen together.

use std::collections::HashSet;

use super::layout::Table;
use super::relate::{self, Sides};
use super::words::Meaning;
use super::{Role, TableKind, margins, pairs};
use crate::formats::{Answer, ReadOptions, Remedy, Topic};

fn is_open(table: &Table, options: &ReadOptions) -> bool {
    options.answer(Some(table.index), Topic::Table).is_none() && table.frame.grid.kind.is_none()
}

/// Beside other arcs or distances, a list that names no field of arcs, or a matrix, may well be the flows.
pub fn twins(tables: &mut [Table], options: &ReadOptions) {
    let is_clear = |table: &Table| {
        let frame = &table.frame;
        let is_field =
            |it: &Meaning| it.is_cost() || matches!(it, Meaning::FixedCost | Meaning::Capacity);
        frame.meanings.iter().flatten().any(is_field) || frame.has_header && frame.width() == 2
    };
    let mut has_arcs = tables.iter().any(|table| table.kind == TableKind::Arcs && is_clear(table));
    let mut has_matrix = false;
    let any_arcs = tables.iter().any(|table| table.kind == TableKind::Arcs);
    for table in tables {
        let (is_twin, flows) = match table.kind {
            TableKind::Arcs if !is_clear(table) => {
                (std::mem::replace(&mut has_arcs, true), TableKind::Flows)
            }
            TableKind::Distances if !margins::is_strip(&table.frame) => {
                (std::mem::replace(&mut has_matrix, true) || any_arcs, TableKind::FlowMatrix)
            }
            _ => continue,
        };
        if is_twin && is_open(table, options) {
            table.ask_kind(&[flows, table.kind]);
        }
    }
}

/// Arcs that only lead from one set of nodes to another may be pairs of a site and a customer.
pub fn arcs_or_pairs(tables: &mut [Table], sides: &Sides, options: &ReadOptions) {
    let mut lists = tables
        .iter_mut()
        .filter(|table| ![TableKind::Nodes, TableKind::Ignored].contains(&table.kind));
    let (Some(table), None) = (lists.next(), lists.next()) else { return };
    if table.kind != TableKind::Arcs || !is_open(table, options) || table.has(Role::Directed) {
        return;
    }
    match relate::lists_pairs(table, sides) {
        Some(false) => {}
        Some(true) => {
            table.kind = TableKind::Pairs;
            table.settle(options, &HashSet::new());
        }
        None => table.ask_kind(&[TableKind::Pairs, TableKind::Arcs]),
    }
}

/// The unused columns of numbers that might be any field of a node.
fn spare_columns(table: &Table, options: &ReadOptions) -> Vec<usize> {
    let (frame, chosen) = (&table.frame, table.choices(options));
    let is_spare = |&column: &usize| {
        let is_known = frame.meanings[column].is_some_and(|it| {
            it.is_measure() || it.is_coordinate() || matches!(it, Meaning::Id | Meaning::Other)
        });
        let key = table.column(Role::Customer);
        !is_known
            && chosen.iter().all(|choice| choice.0 != column)
            && frame.has_numbers(column)
            && 2 * frame.sample(column).count() >= frame.rows.len().min(super::frame::SAMPLE)
            && !frame.is_serial(column)
            && frame.values(column).all(|value| value >= 0.0)
            && key.is_none_or(|key| pairs::depends_on(frame, column, key))
    };
    let is_list = matches!(table.kind, TableKind::Nodes | TableKind::Pairs);
    table
        .columns(Role::Ignored)
        .into_iter()
        .take(200)
        .filter(|_| is_list)
        .filter(is_spare)
        .take(8)
        .collect()
}

/// Asks about numbers without a role, where nothing gives the demands or the sites' fixed costs.
pub fn unused_numbers(tables: &mut [Table], options: &ReadOptions) {
    let lacks = |role| !tables.iter().any(|table| table.has(role) || table.has_margin(role));
    let lacks_demand = lacks(Role::Demand) && options.answer(None, Topic::Demand).is_none();
    let lacks_fixed_cost = lacks(Role::FixedCost) && options.p.is_none();
    for table in tables.iter_mut().filter(|table| table.doubt.is_none()) {
        let columns = spare_columns(table, options);
        let Some(&first) = columns.first() else { continue };
        if table.lists_sites && lacks_fixed_cost {
            let roles = [Role::FixedCost, Role::Capacity, Role::Ignored];
            table.ask_column(
                format!("What does {} say of each site?", table.title(first)),
                &roles.map(|role| (first, role)),
            );
        } else if lacks_demand && !table.lists_sites {
            let choices: Vec<_> = columns.iter().map(|&column| (column, Role::Demand)).collect();
            table.ask_column("No heading says demand. Does one of the columns give it?", &choices);
            let none = Answer { table: None, topic: Topic::Demand, value: "one".into() };
            table.doubt.iter_mut().for_each(|it| {
                it.choices.push((Remedy::Answer(none.clone()), "No, every demand is 1".into()))
            });
        }
    }
}
