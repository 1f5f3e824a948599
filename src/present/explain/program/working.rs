//! The master, a block of the subproblem, its dual and the cut, as they stand at one step.
//! The solver minimises, so everything is mirrored for a model that asks for a maximum.

use serde::{Deserialize, Serialize};

use super::Part;
use crate::model::Comparison;
use crate::model::mip::{Block, Mip, Model};
use crate::present::explain::names::{Names, count};
use crate::present::explain::{Atom, Formula, Line, Prose, Symbol, master, say};
use crate::present::playback::{Moment, Position, Step};
use crate::solver::Source;
use crate::solver::family::mip::{Finding, Statement};

/// The most blocks of the split, cuts of the master, and values of a solution that are written.
const BLOCKS: usize = 4;
const CUTS: usize = 12;
const VALUES: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub title: Prose,
    pub formula: Formula,
    /// Its solution, or a remark.
    pub note: Prose,
}

/// What stands beside a `mip`'s text.
pub fn working(moment: Moment) -> Vec<Card> {
    let Some(mip) = moment.drawing.mip() else { return Vec::new() };
    let (writer, followed) = (Writer { moment, names: Names(moment) }, moment.block().unwrap_or(0));
    let blocks =
        if mip.blocks.len() <= BLOCKS { 0..mip.blocks.len() } else { followed..followed + 1 };
    let steps = |step: Step| {
        // A block that was chosen comes first.
        let chosen = moment.focus.block.map(|_| followed);
        let order = chosen.into_iter().chain(blocks.clone().filter(move |&it| Some(it) != chosen));
        order.filter_map(move |block| algebra(moment, block, step))
    };
    match moment.step() {
        Some(Step::Cut) => steps(Step::Cut).chain([writer.master()]).collect(),
        Some(step @ (Step::Price | Step::Duals)) if steps(step).next().is_some() => {
            steps(step).collect()
        }
        Some(_) => vec![writer.master()],
        _ if moment.position == Position::End && moment.cuts_added() > 0 => vec![writer.master()],
        _ => writer.split(mip),
    }
}

/// What one step of this iteration does with a block, customer or flow: its subproblem, its dual,
/// or its cut.
pub fn algebra(moment: Moment, block: usize, step: Step) -> Option<Card> {
    let (writer, part, design) =
        (Writer { moment, names: Names(moment) }, Part::of(moment, block)?, moment.design()?);
    match step {
        Step::Propose => None,
        Step::Price => Some(writer.primal(&part, design)),
        Step::Duals => Some(writer.dual(&part, design)),
        Step::Cut => writer.derivation(&part),
    }
}

struct Writer<'a> {
    moment: Moment<'a>,
    names: Names<'a>,
}

impl Writer<'_> {
    fn signed(&self, value: f64) -> f64 {
        self.names.sign() * value + 0.0
    }

    /// "The subproblem", or "Block 2 of the subproblem".
    fn part(&self, block: usize, of: &str) -> Prose {
        match self.moment.drawing.block_count() {
            _ if !self.names.has_values() => say!("The {} of {}", of, self.names.block(block)),
            1 => say!("The {}", of),
            _ => say!("Block {} of the {}", block + 1, of),
        }
    }

    fn at(&self, design: &[f64]) -> Prose {
        if design.is_empty() || !self.names.has_values() {
            Prose::default()
        } else {
            say!("at {}", self.names.design(design))
        }
    }

    /// The values that are not zero.
    fn values(&self, values: impl Iterator<Item = (Symbol, f64)>) -> Prose {
        let (used, zeros): (Vec<_>, Vec<_>) = values.partition(|value| value.1 != 0.0);
        let listed = used.into_iter().map(|(symbol, value)| say!("{} = *{}*", symbol, value));
        match (Prose::list(listed, "and", VALUES), zeros.is_empty()) {
            (listed, _) if listed.is_empty() => say!("every variable at 0"),
            (listed, true) => listed,
            (listed, false) => say!("{}, with the rest at 0", listed),
        }
    }

    fn split(&self, mip: &Mip) -> Vec<Card> {
        let (space, blocks) = (self.moment.space(), &mip.blocks);
        let Symbol { base, subscript, .. } = self.names.cost(Some(0));
        let rest = match blocks.len() {
            0 => String::new(),
            1 => format!("{base}_{{{subscript}}}"),
            _ => format!("Σ_i {base}_i"),
        };
        let mut lines = vec![master::own_costs_and(self.moment, &rest)];
        lines.extend(master::constraints(self.moment));
        let title = say!(
            "The master has the {} variables",
            if space.is_discrete() { "integer" } else { "complicating" }
        );
        let mut cards =
            vec![Card { title, formula: Formula::program(lines), note: Prose::default() }];
        cards.extend(blocks.iter().take(BLOCKS).enumerate().map(|(index, block)| {
            let value = self.names.cost(Some(index));
            let title = say!("{} gives {}", self.part(index, "subproblem"), value);
            Card { title, formula: self.linked(block), note: Prose::default() }
        }));
        if blocks.len() > BLOCKS {
            cards[BLOCKS].note = say!("And {}.", count(blocks.len() - BLOCKS, "more block"));
        }
        cards
    }

    /// b − D·y, after what the line already holds.
    fn right_side(&self, line: Line, row: &crate::model::mip::BlockRow) -> Line {
        let moved: Vec<_> = row.linking.iter().map(|&(choice, weight)| (choice, -weight)).collect();
        line.sum(row.rhs, &moved, |choice| self.names.symbol(choice))
    }

    /// A block with the master's variables on the right of its rows.
    fn linked(&self, block: &Block) -> Formula {
        let own = |position: usize| Symbol::named(&block.variables[position].name);
        let costs: Vec<_> =
            block.variables.iter().map(|x| self.signed(x.cost)).enumerate().collect();
        let mut lines = vec![Line::default().sum(0.0, &costs, own).led_by(self.names.sense())];
        lines.extend(block.rows.iter().map(|row| {
            let left = Line::default().sum(0.0, &row.terms, own).then(Atom::from(row.op));
            self.right_side(left, row).noted(&row.name)
        }));
        lines.extend(Formula::ranges(&block.variables, own));
        Formula::program(lines)
    }

    fn master(&self) -> Card {
        let moment = self.moment;
        let solution = match moment.step() {
            Some(Step::Cut) => moment.iteration().and_then(|now| now.next_design.as_deref()),
            _ => moment.design(),
        };
        let is_its_own = moment.step() == Some(Step::Cut)
            || moment
                .iteration()
                .is_none_or(|now| matches!(now.source, Source::Master | Source::Boxed));
        let note = match solution.filter(|design| is_its_own && !design.is_empty()) {
            Some(design) => say!("It gives *{}*.", self.names.design(design)),
            None => Prose::default(),
        };
        Card { title: say!("The master"), formula: master::formula(moment, CUTS), note }
    }

    fn primal(&self, part: &Part, design: &[f64]) -> Card {
        let Part { index, block, answer, .. } = part;
        let mut model = Statement::new(block).primal_at(design);
        model.maximise = self.moment.is_negated();
        model.variables.iter_mut().for_each(|x| x.cost = self.signed(x.cost));
        let symbols = model.variables.iter().map(|x| part.variable(&x.name));
        let note = match answer.finding {
            Finding::Ray => say!("It has no solution."),
            Finding::Unbounded => say!("It is unbounded."),
            _ => {
                let values = self.values(symbols.zip(answer.solution.iter().copied()));
                say!("Its optimum is *{}*, at {}.", self.signed(answer.value), values)
            }
        };
        let title = self.part(*index, "subproblem").and(self.at(design));
        Card { title, formula: Formula::model(&model, |name| part.variable(name)), note }
    }

    fn dual(&self, part: &Part, design: &[f64]) -> Card {
        let Part { index, block, answer, .. } = part;
        let mut model = Statement::new(block).dual_at(design);
        if self.moment.is_negated() {
            mirror(&mut model);
        }
        let symbols = model.variables.iter().map(|u| part.multiplier(&u.name));
        let values = self.values(symbols.zip(answer.multipliers.iter().map(|&u| self.signed(u))));
        let note = match answer.finding {
            Finding::Ray => say!("It is unbounded, along the ray {}.", values),
            Finding::Unbounded => say!("It has no solution."),
            _ if model.variables.is_empty() => {
                say!("With no row, it has no variable, and its value is 0.")
            }
            _ => say!("Its optimum is also *{}*, at {}.", self.signed(answer.value), values),
        };
        let title = self.part(*index, "dual").and(self.at(design));
        Card { title, formula: Formula::model(&model, |row| part.multiplier(row)), note }
    }

    /// Σ u·(b − D·y) term by term, and then collected.
    fn derivation(&self, part: &Part) -> Option<Card> {
        let Part { index, block, answer, .. } = part;
        let cuts = self.moment.block_cuts();
        let cut = cuts.iter().find(|cut| cut.block == Some(*index))?;
        let (op, statement) =
            (if self.moment.is_negated() { '≤' } else { '≥' }, Statement::new(block));
        let left = match answer.finding {
            Finding::Ray => Atom::Number("0".into()),
            _ => Atom::Symbol(self.names.cost(Some(*index))),
        };
        let mut line = Line::default().with(vec![left, Atom::Operator(op)], None);
        let rows = statement.block().rows.iter().zip(&answer.multipliers);
        let used =
            rows.filter(|(row, u)| **u != 0.0 && (row.rhs != 0.0 || !row.linking.is_empty()));
        for (place, (row, &u)) in used.enumerate() {
            let sign = Atom::Operator(if self.signed(u) < 0.0 { '−' } else { '+' });
            let weight = match place {
                0 => Atom::number(self.signed(u)),
                _ => [vec![sign], Atom::number(u.abs())].concat(),
            };
            let mut side = self.right_side(Line::default(), row).pieces;
            side.first_mut()?.atoms.splice(..0, weight.into_iter().chain([Atom::Operator('(')]));
            side.last_mut()?.atoms.push(Atom::Operator(')'));
            line.pieces.extend(side);
        }
        if line.pieces.len() > 1 {
            line = line.then(Atom::Operator('='));
        }
        let terms: Vec<_> = cut.terms.iter().map(|&(j, weight)| (j, self.signed(weight))).collect();
        let formula = line.sum(self.signed(cut.constant), &terms, |j| self.names.symbol(j)).into();
        let (noun, has_others) = (self.names.block_noun(), self.moment.drawing.block_count() > 1);
        let rest = match (has_others, self.moment.bounds_theta()) {
            (true, true) => say!("Add the other {}s' cuts, and it is the cut on $θ$.", noun),
            (true, false) => say!(
                "Add the other {}s' cuts and the master's own costs, and it is the cut on the total, $v$.",
                noun
            ),
            (false, true) => Prose::default(),
            (false, false) => {
                say!("Add the master's own costs, and it is the cut on the total, $v$.")
            }
        };
        let note = match answer.finding {
            Finding::Ray => say!("Each row's right-hand side, times its entry in the ray."),
            _ if self.moment.block() != Some(*index) => Prose::default(),
            _ => say!("Each row's right-hand side, times its dual.").and(rest),
        };
        Some(Card { title: self.part(*index, "cut"), formula, note })
    }
}

/// The dual of a maximum, from that of its negative: every u changes sign.
fn mirror(dual: &mut Model) {
    dual.maximise = false;
    dual.variables.iter_mut().for_each(|u| (u.lower, u.upper) = (0.0 - u.upper, 0.0 - u.lower));
    for row in &mut dual.rows {
        row.rhs = 0.0 - row.rhs;
        row.op = match row.op {
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::AtLeast => Comparison::AtMost,
            Comparison::Equal => Comparison::Equal,
        };
    }
}
