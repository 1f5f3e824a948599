//! The master problem as it stands, written out.

use std::collections::BTreeMap;
use std::ops::Range;

use super::names::Names;
use super::{Atom, Formula, Line};
use crate::model::Origin;
use crate::present::playback::Moment;
use crate::solver::cuts::{Cut, CutKind, Formulation};

/// The iteration before which the cuts were dropped, if that has happened by now.
pub fn restart(moment: Moment) -> Option<usize> {
    let after = moment.settings.restart_after?;
    let had_a_design = moment.run.iterations.get(after.checked_sub(1)?)?.upper_bound.is_finite();
    let now = moment.position.iteration().or(moment.run.iterations.len().checked_sub(1))?;
    (had_a_design && now >= after).then_some(after)
}

/// The iterations whose cuts the master holds.
pub fn held(moment: Moment) -> Range<usize> {
    restart(moment).unwrap_or(0)..moment.cuts_added()
}

/// The cuts that it holds, each with its iteration unless it was there from the start.
pub fn cuts<'a>(moment: Moment<'a>) -> impl Iterator<Item = (Option<usize>, &'a Cut)> {
    let setup = moment.run.setup.iter().filter(move |_| restart(moment).is_none());
    let initial = setup.flat_map(|setup| &setup.initial_cuts).map(|cut| (None, cut));
    let of = move |index: usize| {
        moment.run.iterations[index].cuts.iter().map(move |cut| (Some(index), cut))
    };
    initial.chain(held(moment).flat_map(of))
}

/// What the master takes a network's design to cost. No customer or flow costs less than nothing.
pub fn estimate(moment: Moment, design: &[f64]) -> f64 {
    let mut floors = BTreeMap::new();
    for (_, cut) in cuts(moment).filter(|held| held.1.kind == CutKind::Optimality) {
        let floor = floors.entry(cut.block).or_insert(0.0);
        *floor = cut.value_at(design).max(*floor);
    }
    moment.space().fixed_cost(design) + floors.values().sum::<f64>()
}

/// The least that the master takes a `mip`'s point to cost: ∞ if it is cut off, or breaks a row.
pub fn floor(moment: Moment, point: &[f64]) -> f64 {
    let Some(setup) = &moment.run.setup else { return f64::NEG_INFINITY };
    let mut thetas = setup.floors.clone();
    for (_, cut) in cuts(moment) {
        match thetas.get_mut(cut.block.unwrap_or(0)) {
            _ if cut.kind == CutKind::Feasibility && cut.excludes(point) => return f64::INFINITY,
            Some(theta) if cut.kind == CutKind::Optimality => {
                *theta = cut.value_at(point).max(*theta)
            }
            _ => {}
        }
    }
    let total = setup.space.fixed_cost(point) + thetas.iter().sum::<f64>();
    if setup.space.allows(point) { total } else { f64::INFINITY }
}

/// The cut on the total that gives the master's estimate at a point, once every θ has a bound.
pub fn estimating_cut(moment: Moment, point: &[f64]) -> Option<Cut> {
    let setup = moment.run.setup.as_ref()?;
    let level =
        |&constant| Cut { kind: CutKind::Optimality, block: None, constant, terms: Vec::new() };
    let floors: Vec<Cut> = setup.floors.iter().map(level).collect();
    let mut highest: Vec<&Cut> = floors.iter().collect();
    for (_, cut) in cuts(moment).filter(|it| it.1.kind == CutKind::Optimality) {
        let own = highest.get_mut(cut.block.unwrap_or(0))?;
        if cut.value_at(point) > own.value_at(point) {
            *own = cut;
        }
    }
    Some(Cut::sum(highest).with_fixed_costs(&setup.space)).filter(|sum| sum.constant.is_finite())
}

/// Whether each customer, flow or block has a variable and cuts of its own in the master.
pub fn is_split(moment: Moment) -> bool {
    let has_several = moment.run.setup.as_ref().is_none_or(|setup| setup.floors.len() > 1);
    has_several
        && moment.settings.multi_cut
        && moment.settings.formulation == Formulation::Disaggregated
}

/// A cut on the total, or on one block, with the signs that people expect.
pub fn cut_line(moment: Moment, cut: &Cut) -> Line {
    let names = Names(moment);
    let symbol = |choice| names.symbol(choice);
    let block = cut.block.filter(|_| moment.settings.formulation == Formulation::Disaggregated);
    Line::signed_cut(names.cost(block), &moment.as_written(cut), moment.is_negated(), symbol)
}

/// The whole master, with only the latest `most` cuts written and the others counted.
pub fn formula(moment: Moment, most: usize) -> Formula {
    let (names, space) = (Names(moment), moment.space());
    let written = |cut: &Cut| match is_split(moment) {
        true => cut_line(moment, cut),
        false => cut_line(moment, &cut.with_fixed_costs(space)),
    };
    let mut lines = vec![objective(moment)];
    let skipped = cuts(moment).count().saturating_sub(most);
    if skipped > 0 {
        let words = format!("… {} …", super::names::count(skipped, "earlier cut"));
        lines.push(Line::default().then(Atom::Text(words)));
    }
    for (iteration, cut) in cuts(moment).skip(skipped) {
        let note = iteration.map_or("initial".into(), |index| format!("cut {}", index + 1));
        lines.push(written(cut).noted(&note));
    }
    if !names.has_values() && !names.is_dual() {
        let floor = if is_split(moment) {
            Line::parse(&format!("{}_i ≥ 0", names.cost(None).base))
        } else {
            written(&Cut::sum([]))
        };
        lines.push(floor.noted("no cost is negative"));
    }
    if let (true, Some(setup)) = (names.has_values(), &moment.run.setup) {
        for (block, &floor) in setup.floors.iter().enumerate().filter(|floor| floor.1.is_finite()) {
            let block = is_split(moment).then_some(block);
            let level = Cut { block, constant: floor, ..Cut::sum([]) };
            lines.push(written(&level).noted("known at the start"));
        }
    }
    lines.extend(constraints(moment));
    Formula::program(lines)
}

/// The master's own rows, and its variables' ranges.
pub fn constraints(moment: Moment) -> Vec<Line> {
    let (space, mut lines) = (moment.space(), Vec::new());
    let symbol = |choice| Names(moment).symbol(choice);
    for row in &space.constraints {
        let note = match &row.origin {
            Origin::SiteCount => "p sites".into(),
            Origin::SiteLimit => row.as_site_limit(),
            Origin::Budget => "budget".into(),
            Origin::Rule(index) => format!("rule {}", index + 1),
            Origin::Row(name) => name.clone(),
        };
        lines.push(Line::row(&row.terms, row.op, row.rhs, symbol).noted(&note));
    }
    lines.extend(Formula::ranges(&space.variables, symbol));
    lines
}

fn objective(moment: Moment) -> Line {
    let (names, cost) = (Names(moment), Names(moment).cost(None).base);
    match is_split(moment) {
        true => own_costs_and(moment, &format!("Σ_i {cost}_i")),
        false if moment.bounds_theta() => own_costs_and(moment, &cost),
        false => Line::parse(&cost).led_by(names.sense()),
    }
}

/// The master's objective: its own costs, and then `rest`, which is simple TeX.
pub fn own_costs_and(moment: Moment, rest: &str) -> Line {
    let (names, space) = (Names(moment), moment.space());
    let costs = space.variables.iter().map(|variable| names.sign() * variable.cost);
    let costs: Vec<_> = costs.enumerate().filter(|cost| cost.1 != 0.0).collect();
    let own =
        Line::default().sum(names.sign() * space.offset, &costs, |choice| names.symbol(choice));
    let line = match costs.is_empty() && space.offset == 0.0 {
        _ if rest.is_empty() => own,
        true => Line::parse(rest),
        false => own.with([vec![Atom::Operator('+')], Atom::parse(rest)].concat(), None),
    };
    line.led_by(names.sense())
}

/// An iteration's cut, for the list of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub iteration: usize,
    pub formula: Formula,
    /// Whether it binds at the master's latest solution.
    pub binds: bool,
    pub is_dropped: bool,
}

/// The latest `most` iterations that have added their cuts, newest first.
pub fn listed(moment: Moment, most: usize) -> Vec<Listed> {
    let (added, held) = (&moment.run.iterations[..moment.cuts_added()], held(moment));
    let binding = added.last().filter(|_| !held.is_empty()).map_or(&[][..], |last| &last.binding);
    let latest = added.iter().enumerate().rev().take(most);
    let list = |(iteration, each): (usize, &std::rc::Rc<_>)| {
        let formula = cut_line(moment, &moment.cut_of(each)?).into();
        let (binds, is_dropped) = (binding.contains(&iteration), !held.contains(&iteration));
        Some(Listed { iteration, formula, binds, is_dropped })
    };
    latest.filter_map(list).collect()
}
