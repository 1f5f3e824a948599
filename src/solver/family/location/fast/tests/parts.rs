//! Each shortcut by itself. In a whole run the heuristics find the optimum so early that a wrong
//! bound would rarely show, so here the best design is a poor one.

use super::*;
use crate::solver::family::location::fast::ascent::Start;
use crate::solver::family::location::fast::climb::{Climb, End, Role};
use crate::solver::family::location::fast::crossover::{Served, cross};
use crate::solver::family::location::fast::global::Global;
use crate::solver::family::location::fast::linear::Linear;
use crate::solver::family::location::fast::neighbors::{Neighbor, Neighbors};
use crate::solver::family::location::fast::rounding::improve;
use crate::solver::family::location::interchange::Interchange;
use crate::solver::family::location::{has_rules, table};
use crate::solver::tree::states::State;

type Designs = Vec<(Vec<f64>, f64)>;

fn sites_of(design: &[f64]) -> Vec<bool> {
    design.iter().map(|&y| y > 0.5).collect()
}

/// The feasible designs, cheapest first, and a search that knows none.
fn prepare(seed: u64) -> (Designs, Global) {
    let problem = hard_table(seed, 10, 24 + 40 * usize::from(seed.is_multiple_of(3)));
    let mut designs = feasible_designs(&problem);
    designs.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut global = Global::new(&problem);
    while global.read_customer() {}
    (designs, global)
}

fn holds(states: &[State], design: &[f64]) -> bool {
    states.iter().zip(design).all(|(&state, &y)| state != State::fixed(y < 0.5))
}

#[test]
fn no_bound_or_fixing_loses_a_better_design() {
    let (mut fixings, mut linear_gains) = (0, 0);
    for seed in 0..seeds(900) {
        let (random, (designs, mut global)) = (&mut Random::new(seed), prepare(seed));
        designs.get(random.below(12)).inspect(|design| global.offer(&sites_of(&design.0)));
        let (role, table) = ([Role::Root, Role::Node][random.below(2)], table(&global.problem));
        let state = |_| match random.below(10) {
            draw @ (0 | 1) if role == Role::Node => State::fixed(draw == 0),
            _ => State::Free,
        };
        let states: Vec<State> = (0..table.site_count).map(state).collect();
        let start = Start {
            multipliers: (0..table.customers.len()).map(|i| table.costs(i)[0].min(1e3)).collect(),
            point: vec![0.5; states.len()],
            prices: vec![0.0; global.problem.space.constraints.len()],
        };
        let better = |design: &&(Vec<f64>, f64)| !at_most(global.cutoff(), design.1);
        let wanted: Vec<_> =
            designs.iter().filter(better).filter(|y| holds(&states, &y.0)).collect();
        let check = |climb: &Climb, global: &Global, end: Option<End>| {
            for (design, cost) in wanted.iter().filter(|y| !at_most(global.cutoff(), y.1)) {
                assert!(matches!(end, None | Some(End::Stalled)), "seed {seed}");
                assert!(at_most(global.round_bound(climb.bound), *cost), "seed {seed}");
                let mut states = climb.states.clone();
                assert!(global.restrict(&mut states) && holds(&states, design), "seed {seed}");
            }
        };
        let (mut climb, mut end) = (Climb::new(states.clone(), start, 0.0, role), None);
        while end.is_none() {
            end = climb.advance(&mut global);
            check(&climb, &global, end);
        }
        if let (Some(End::Stalled), Some(ascent)) = (end.take(), &climb.ascent) {
            let (mut linear, before) =
                (Linear::new(&global, &climb.states, &ascent.reduced), climb.bound);
            while end.is_none() {
                end = linear.advance(&mut global, &mut climb);
                check(&climb, &global, end);
            }
            linear_gains += usize::from(climb.bound > before);
            fixings += usize::from(climb.states != states && !wanted.is_empty());
        }
        // What the root learned must also hold once a better design is found.
        designs.get(1).inspect(|design| global.offer(&sites_of(&design.0)));
        check(&climb, &global, end);
    }
    assert!(fixings > 100 && linear_gains > 100, "{fixings} {linear_gains}");
}

#[test]
fn lists_hold_the_usable_sites_in_order() {
    for seed in 0..20 {
        let problem = hard_table(seed, 150, 150);
        let mut neighbors = Neighbors::new(&problem);
        neighbors.extend(0);
        neighbors.drop_sites(|site| site % 3 == 0);
        for customer in 0..10 {
            while neighbors.extend(customer) {}
            let mut sites: Vec<_> =
                table(&problem).costs(customer).iter().copied().zip(0..).collect();
            sites.retain(|site| site.0.is_finite() && site.1 % 3 != 0);
            sites.sort_by(|a, b| a.0.total_cmp(&b.0));
            let listed = neighbors.list(customer).iter().map(|each| (each.cost, each.site));
            assert_eq!(listed.collect::<Vec<_>>(), sites);
        }
    }
}

#[test]
fn interchange_ends_where_no_single_move_pays() {
    for seed in (0..seeds(200)).filter(|seed| seed % 5 < 3) {
        let (designs, mut global) = prepare(seed);
        let Some((worst, _)) = designs.last() else { continue };
        let Global { problem, neighbors, ceiling, .. } = &mut global;
        let mut interchange = Interchange::new(problem, neighbors, sites_of(worst), *ceiling);
        while improve(&mut interchange, &mut global) {}
        let found = designs.iter().find(|design| sites_of(&design.0) == interchange.open).unwrap();
        assert!(close(found.1, interchange.score.cost), "seed {seed}");
        for (design, cost) in designs.iter().filter(|_| !has_rules(&global.problem.space)) {
            let count = |sign| design.iter().zip(&found.0).filter(|(a, b)| *a - *b == sign).count();
            assert!(count(1.0) > 1 || count(-1.0) > 1 || at_most(found.1, *cost), "seed {seed}");
        }
    }
}

#[test]
fn crossing_takes_the_better_half_of_each_design() {
    let mut document = Document::new("", Kind::PMedian { p: 2 });
    let at = |x: f64| Node::at(x.to_string(), x, 0.0);
    document.nodes = [0.0, 1.0, 2.0, 100.0, 101.0, 102.0].map(at).to_vec();
    document.distance = Distance::Euclidean;
    let problem = problem(&document);
    let design = |sites: [usize; 2]| {
        let nearest = |customer: usize| {
            let site = sites[customer / 3];
            Neighbor { cost: table(&problem).costs(customer)[site], site: site as u32 }
        };
        let open: Vec<bool> = (0..6).map(|site| sites.contains(&site)).collect();
        (open, (0..6).map(nearest).collect::<Vec<_>>())
    };
    let (left, right) = (design([1, 3]), design([0, 4]));
    let [left, right] = [&left, &right].map(|(open, nearest)| Served { open, nearest });
    assert_eq!(cross(&problem.space.variables, true, &left, &right), Some(design([1, 4]).0));
}
