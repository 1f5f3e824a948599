//! The split of (3.2): integer variables to the master, and the rest to independent blocks.

use petgraph::unionfind::UnionFind;

use super::Model;
use crate::model::{Comparison, Constraint, Origin, Space, Variable};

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

impl Mip {
    /// Gives the integer variables to the master.
    pub fn new(model: Model) -> (Space, Self) {
        let minimised = |value: f64| if model.maximise { 0.0 - value } else { value };
        let mut space = Space { offset: minimised(model.offset), ..Space::default() };
        let (mut blocks, mut places) = (Vec::<Block>::new(), Vec::new());
        let groups = groups(&model);
        let mut block_of_group = vec![None; model.variables.len() + 1];
        for (variable, group) in model.variables.iter().zip(groups) {
            let variable = Variable { cost: minimised(variable.cost), ..variable.clone() };
            if variable.integer {
                places.push(Place::Master { choice: space.variables.len() });
                let lower = (variable.lower - WHOLE).ceil() + 0.0;
                let upper = (variable.upper + WHOLE).floor();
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

/// A label for each variable, shared by the continuous ones that rows connect. Those in no row at
/// all share one more.
fn groups(model: &Model) -> Vec<usize> {
    let count = model.variables.len();
    let mut sets = UnionFind::<usize>::new(count);
    let mut in_a_row = vec![false; count];
    for row in &model.rows {
        let mut first = None;
        for &(variable, _) in row.terms.iter().filter(|term| !model.variables[term.0].integer) {
            in_a_row[variable] = true;
            sets.union(*first.get_or_insert(variable), variable);
        }
    }
    (0..count)
        .map(|variable| if in_a_row[variable] { sets.find_mut(variable) } else { count })
        .collect()
}
