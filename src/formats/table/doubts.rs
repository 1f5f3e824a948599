//! Questions that only show when all the tables are seen together.

use std::collections::HashSet;

use super::layout::Table;
use super::relate::Sides;
use super::words::Meaning;
use super::{Role, TableKind, margins, pairs};
use crate::formats::{ReadOptions, Topic};

fn is_open(table: &Table) -> bool {
    table.answer(Topic::Table).is_none() && table.frame.grid.kind.is_none()
}

/// Beside other arcs or distances, a list that names no field of arcs, or a matrix, may well be the flows.
pub fn twins(tables: &mut [Table]) {
    let is_clear = |table: &Table| {
        let frame = &table.frame;
        let is_field =
            |it: Meaning| it.is_cost() || matches!(it, Meaning::FixedCost | Meaning::Capacity);
        frame.has_any(is_field) || frame.has_header && frame.width() == 2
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
        if is_twin && is_open(table) {
            table.ask_kind(&[flows, table.kind]);
        }
    }
}

/// Arcs that only lead from one set of nodes to another may be pairs of a site and a customer.
pub fn arcs_or_pairs(tables: &mut [Table], sides: &Sides) {
    let mut lists = tables.iter_mut().filter(|table| table.kind.has_links());
    let (Some(table), None) = (lists.next(), lists.next()) else { return };
    if table.kind != TableKind::Arcs || !is_open(table) || table.has(Role::Directed) {
        return;
    }
    let frame = &table.frame;
    let (Some(from), Some(to)) = (table.column(Role::From), table.column(Role::To)) else { return };
    let (starts, ends) = (frame.distinct(from), frame.distinct(to));
    if !frame.has_header || !table.has(Role::Cost) || !starts.is_disjoint(&ends) {
        return;
    }
    let is_dense =
        starts.len().min(ends.len()) > 1 && 3 * frame.rows.len() >= 2 * starts.len() * ends.len();
    if sides.are_customers(&table.names_in(from), &table.names_in(to)).is_some() {
        table.kind = TableKind::Pairs;
        table.settle(&HashSet::new());
    } else if is_dense {
        table.ask_kind(&[TableKind::Pairs, TableKind::Arcs]);
    }
}

/// The unused columns of numbers that might be any field of a node.
fn spare_columns(table: &Table) -> Vec<usize> {
    let frame = &table.frame;
    let is_spare = |&column: &usize| {
        let is_known = frame.meanings[column].is_some_and(|it| {
            it.is_measure() || it.is_coordinate() || matches!(it, Meaning::Id | Meaning::Other)
        });
        let key = table.column(Role::Customer);
        !is_known
            && !table.is_chosen(column)
            && frame.has_numbers(column)
            && 2 * frame.sample(column).count() >= frame.rows.len().min(super::frame::SAMPLE)
            && !frame.is_serial(column)
            && frame.values(column).all(|value| value >= 0.0)
            && key.is_none_or(|key| pairs::depends_on(frame, column, key))
    };
    table.columns(Role::Ignored).into_iter().take(200).filter(is_spare).take(8).collect()
}

/// Asks about numbers without a role, where nothing gives the demands or the sites' fixed costs.
pub fn unused_numbers(tables: &mut [Table], options: &ReadOptions) {
    let lacks = |role| !tables.iter().any(|table| table.has(role) || table.has_margin(role));
    let lacks_demand = lacks(Role::Demand) && options.answer(None, Topic::Demand).is_none();
    let lacks_fixed_cost = lacks(Role::FixedCost) && options.p.is_none();
    let is_list = |table: &Table| matches!(table.kind, TableKind::Nodes | TableKind::Pairs);
    for table in tables.iter_mut().filter(|table| is_list(table) && table.doubt.is_none()) {
        let columns = spare_columns(table);
        let Some(&first) = columns.first() else { continue };
        if table.lists_sites && lacks_fixed_cost {
            let roles = [Role::FixedCost, Role::Capacity, Role::Ignored];
            let text = format!("What does {} say of each site?", table.title(first));
            table.ask_column(&text, &roles.map(|role| (first, role)));
        } else if lacks_demand && !table.lists_sites {
            let choices: Vec<_> = columns.iter().map(|&column| (column, Role::Demand)).collect();
            table.ask_column("No heading says demand. Does one of the columns give it?", &choices);
            if let Some(question) = table.doubt.as_mut().and_then(|it| it.question.as_mut()) {
                let none = Topic::Demand.remedy(None, "one");
                question.choices.push((none, "No, every demand is 1".into()));
            }
        }
    }
}
