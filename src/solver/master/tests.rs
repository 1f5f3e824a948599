use super::*;
use crate::model::{Comparison, Constraint, Origin, Space, Variable};
use crate::solver::cuts::Cut;
use crate::testing::{Random, assert_parents_come_first, cheapest, close, priced_designs, seeds};

const INF: f64 = f64::INFINITY;

fn variable(cost: f64, lower: f64, upper: f64) -> Variable {
    Variable { name: String::new(), lower, upper, integer: true, cost }
}

fn cut(block: usize, constant: f64, weights: impl IntoIterator<Item = f64>) -> Cut {
    let terms = weights.into_iter().enumerate().collect();
    Cut::optimality(block, constant, terms)
}

fn propose(master: &mut dyn Master, pool: &CutPool) -> Proposal {
    master.begin(pool, INF);
    std::iter::repeat_with(|| master.advance(pool).unwrap()).flatten().next().unwrap()
}

/// Binary and general integers, rows of both signs, and on odd seeds every scale at once.
fn random_master(seed: u64) -> (Space, Vec<f64>, Vec<Cut>) {
    let random = &mut Random::new(seed);
    let number = |random: &mut Random| match seed % 2 {
        0 => random.below(20) as f64,
        _ => 10f64.powf(random.unit() * 11.0 - 3.0),
    };
    let signed = |random: &mut Random| number(random) * [-1.0, -1.0, 0.0, 1.0][random.below(4)];
    let (count, blocks) = (1 + random.below(7), 1 + random.below(3));
    let mut space = Space::default();
    for _ in 0..count {
        let upper = if random.chance(0.2) { 3.0 } else { 1.0 };
        space.variables.push(variable(number(random), 0.0, upper));
    }
    while random.chance(0.4) {
        let terms: Vec<(usize, f64)> = (0..count).map(|j| (j, signed(random))).collect();
        let rhs = terms.iter().filter(|_| random.chance(0.5)).map(|term| term.1).sum();
        let op = [Comparison::AtMost, Comparison::AtLeast, Comparison::Equal][random.below(3)];
        space.constraints.push(Constraint { terms, op, rhs, origin: Origin::Budget });
    }
    let cuts = (0..random.below(12))
        .map(|_| cut(random.below(blocks), number(random), (0..count).map(|_| signed(random))))
        .collect();
    (space, vec![0.0; blocks], cuts)
}

#[test]
fn masters_agree_with_a_search_of_the_grid() {
    for seed in 0..seeds(1500) {
        let (space, floors, cuts) = random_master(seed);
        let cost = |design: &[f64]| {
            let theta = |block| {
                let own = cuts.iter().filter(|cut| cut.block == Some(block));
                own.map(|cut| cut.value_at(design)).fold(0.0, f64::max)
            };
            space.fixed_cost(design) + (0..floors.len()).map(theta).sum::<f64>()
        };
        let expected = cheapest(&priced_designs(&space, cost));
        let mut pool = CutPool::new(space.clone(), floors.clone());
        cuts.iter().for_each(|cut| _ = pool.add(cut.clone(), 0));

        let searched = propose(&mut Exact::default(), &pool);
        assert_parents_come_first(&searched.tree);
        for proposal in [searched, propose(&mut Enumeration::new(&space).unwrap(), &pool)] {
            let found = proposal.design.as_deref().map_or(INF, cost);
            assert!(close(found, expected), "seed {seed}: {found} for {expected}");
        }
        let rounded = propose(&mut Rounding::new(0.05), &pool);
        assert!(
            rounded.lower_bound <= expected || close(rounded.lower_bound, expected),
            "seed {seed}"
        );
        assert_eq!(rounded.design.is_some_and(|y| space.allows(&y)), expected < INF, "seed {seed}");
    }
}

#[test]
fn an_unbounded_master_proposes_a_design_but_no_bound() {
    let space = Space { variables: vec![variable(0.0, -INF, INF)], ..Space::default() };
    let mut pool = CutPool::new(space, vec![-INF]);
    let mut master = Exact::default();
    for next in [cut(0, 0.0, [-1.0]), cut(0, -2001.0, [1.0])] {
        let proposal = propose(&mut master, &pool);
        assert!(proposal.design.is_some() && proposal.lower_bound == -INF);
        pool.add(next, 0);
    }
    assert_eq!(propose(&mut master, &pool).lower_bound, -1000.0);
}

#[test]
fn enumeration_is_refused_past_its_limit() {
    let space = Space { variables: vec![variable(1.0, 0.0, 1.0); 21], ..Space::default() };
    let error = Enumeration::new(&space).err().unwrap();
    assert!(error.0.contains("2097152 designs"), "{error}");
}
