//! The split of (3.2): the complicating variables to the master, and the rest to independent blocks.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::Model;
use crate::model::{Comparison, Constraint, InputError, Origin, Space, Variable};

/// A bound this near a whole number is that number.
const WHOLE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Mip {
    /// If so, the costs in the blocks and in the master are the model's, negated.
    pub maximise: bool,
    pub model: Model,
    /// Where each of the model's variables went.
    pub places: Vec<Place>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Master { choice: usize },
    Block { block: usize, position: usize },
}

/// Continuous variables that share no row with any others: minimise c·x subject to the rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub variables: Vec<Variable>,
    pub rows: Vec<BlockRow>,
}

/// A·x + D·y `op` b.
#[derive(Clone, Debug, PartialEq)]
pub struct BlockRow {
    pub name: String,
    /// A, by position in the block.
    pub terms: Vec<(usize, f64)>,
    /// D, by choice.
    pub linking: Vec<(usize, f64)>,
    pub op: Comparison,
    pub rhs: f64,
}

impl BlockRow {
    /// b − D·y.
    pub fn rhs_at(&self, point: &[f64]) -> f64 {
        self.linking.iter().fold(self.rhs, |rest, &(choice, weight)| rest - weight * point[choice])
    }
}

impl Model {
    /// By variable, whether it is an integer or one of `patterns` names it.
    pub fn in_master(&self, patterns: &[String]) -> Result<Vec<bool>, InputError> {
        let mut chosen: Vec<bool> =
            self.variables.iter().map(|variable| variable.integer).collect();
        let positions: BTreeMap<&str, usize> =
            self.variables.iter().map(|it| it.name.as_str()).zip(0..).collect();
        for pattern in patterns {
            let named: Vec<usize> = match pattern.contains('*') {
                true => positions.iter().filter(|it| fits(pattern, it.0)).map(|it| *it.1).collect(),
                false => positions.get(pattern.as_str()).copied().into_iter().collect(),
            };
            if named.is_empty() {
                return Err(InputError(format!(
                    "The master's variables include \"{pattern}\", but the model has no such variable."
                )));
            }
            named.into_iter().for_each(|variable| chosen[variable] = true);
        }
        Ok(chosen)
    }
}

/// Whether a name fits a pattern in which `*` stands for any run of letters.
fn fits(pattern: &str, name: &str) -> bool {
    let Some((head, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = name.strip_prefix(head).and_then(|name| name.strip_suffix(tail));
    let Some(inner) = inner else { return false };
    middle.split('*').try_fold(inner, |left, part| Some(left.split_once(part)?.1)).is_some()
}

impl Mip {
    /// Gives the integer variables to the master.
    pub fn new(model: Model) -> (Space, Self) {
        let in_master: Vec<bool> =
            model.variables.iter().map(|variable| variable.integer).collect();
        Self::split(model, &in_master)
    }

    /// `in_master` is by variable, and must hold every integer one.
    pub fn split(model: Model, in_master: &[bool]) -> (Space, Self) {
        let minimised = |value: f64| if model.maximise { 0.0 - value } else { value };
        let mut space = Space { offset: minimised(model.offset), ..Space::default() };
        let (mut blocks, mut places) = (Vec::<Block>::new(), Vec::new());
        let groups = groups(&model, in_master);
        let mut block_of_group = vec![None; model.variables.len() + 1];
        for ((variable, group), &is_master) in model.variables.iter().zip(groups).zip(in_master) {
            let variable = Variable { cost: minimised(variable.cost), ..variable.clone() };
            if is_master {
                places.push(Place::Master { choice: space.variables.len() });
                let (lower, upper) = match variable.integer {
                    true => {
                        ((variable.lower - WHOLE).ceil() + 0.0, (variable.upper + WHOLE).floor())
                    }
                    false => (variable.lower, variable.upper),
                };
                space.variables.push(Variable { lower, upper, ..variable });
            } else {
                let block = *block_of_group[group].get_or_insert_with(|| {
                    blocks.push(Block::default());
                    blocks.len() - 1
                });
                places.push(Place::Block { block, position: blocks[block].variables.len() });
                blocks[block].variables.push(variable);
            }
        }
        for row in &model.rows {
            let (mut home, mut terms, mut linking) = (None, Vec::new(), Vec::new());
            for &(variable, weight) in &row.terms {
                match places[variable] {
                    Place::Master { choice } => linking.push((choice, weight)),
                    Place::Block { block, position } => {
                        home = Some(block);
                        terms.push((position, weight));
                    }
                }
            }
            let (name, op, rhs) = (row.name.clone(), row.op, row.rhs);
            match home {
                Some(block) => blocks[block].rows.push(BlockRow { name, terms, linking, op, rhs }),
                None => {
                    let origin = Origin::Row(name);
                    space.constraints.push(Constraint { terms: linking, op, rhs, origin });
                }
            }
        }
        (space, Self { maximise: model.maximise, model, places, blocks })
    }
}

/// A label for each variable, shared by the subproblem's ones that rows connect. Those in no row at
/// all share one more.
fn groups(model: &Model, in_master: &[bool]) -> Vec<usize> {
    let count = model.variables.len();
    let mut sets = UnionFind::<usize>::new(count);
    let mut in_a_row = vec![false; count];
    for row in &model.rows {
        let mut first = None;
        for &(variable, _) in row.terms.iter().filter(|term| !in_master[term.0]) {
            in_a_row[variable] = true;
            sets.union(*first.get_or_insert(variable), variable);
        }
    }
    (0..count)
        .map(|variable| if in_a_row[variable] { sets.find_mut(variable) } else { count })
        .collect()
}
