//! The master, a block of the subproblem, its dual and the cut, as they stand at one step.
//! The solver minimises, so everything is mirrored for a model that asks for a maximum.

use super::answers;
use crate::model::mip::{Block, Mip, Model};
use crate::model::{Comparison, Origin};
use crate::present::explain::names::{Names, count};
use crate::present::explain::{Atom, Formula, Line, Prose, Symbol, master, say};
use crate::present::playback::{Moment, Position, Step};
use crate::solver::family::mip::{BlockDuals, Finding, Statement};

/// The most blocks of the split, cuts of the master, and values of a solution that are written.
const BLOCKS: usize = 4;
const CUTS: usize = 12;
const VALUES: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub title: Prose,
    pub formula: Formula,
    /// Its solution, or a remark.
    pub note: Prose,
}

pub fn working(moment: Moment) -> Vec<Card> {
    let Some(mip) = moment.drawing.mip() else { return Vec::new() };
    let writer = Writer { moment, names: Names(moment), mip };
    let followed = moment.block().and_then(|at| Some((at, answers(moment).get(at)?)));
    match (moment.step(), followed.zip(moment.design())) {
        (Some(Step::Price), Some((block, design))) => vec![writer.primal(block, design)],
        (Some(Step::Duals), Some((block, design))) => vec![writer.dual(block, design)],
        (Some(Step::Cut), Some((block, _))) => {
            writer.derivation(block).into_iter().chain([writer.master()]).collect()
        }
        (Some(_), _) => vec![writer.master()],
        _ if moment.position == Position::End && moment.cuts_added() > 0 => vec![writer.master()],
        _ => writer.split(),
    }
}

struct Writer<'a> {
    moment: Moment<'a>,
    names: Names<'a>,
    mip: &'a Mip,
}

fn multiplier(row: &str) -> Symbol {
    Symbol::indexed("u", row)
}

impl Writer<'_> {
    fn choice(&self, choice: usize) -> Symbol {
        Symbol::named(&self.moment.space().variables[choice].name)
    }

    fn signed(&self, value: f64) -> f64 {
        self.names.sign() * value + 0.0
    }

    /// "The subproblem", or "Block 2 of the subproblem".
    fn part(&self, block: usize, of: &str) -> Prose {
        match self.mip.blocks.len() {
            1 => say!("The {}", of),
            _ => say!("Block {} of the {}", block + 1, of),
        }
    }

    fn at(&self, design: &[f64]) -> Prose {
        if design.is_empty() { Prose::default() } else { say!("at {}", self.names.design(design)) }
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

    fn split(&self) -> Vec<Card> {
        let (space, blocks) = (self.moment.space(), &self.mip.blocks);
        let costs = space.variables.iter().map(|y| self.signed(y.cost)).enumerate();
        let costs: Vec<_> = costs.filter(|term| term.1 != 0.0).collect();
        let own = Line::default().sum(self.signed(space.offset), &costs, |j| self.choice(j));
        let rest = if blocks.len() > 1 { "Σ_i v_i" } else { "v_1" };
        let objective = match costs.is_empty() && space.offset == 0.0 {
            _ if blocks.is_empty() => own,
            true => Line::parse(rest),
            false => own.with(Atom::parse(&format!("+ {rest}")), None),
        };
        let mut lines = vec![objective.led_by(self.sense())];
        lines.extend(space.constraints.iter().map(|row| {
            let name = if let Origin::Row(name) = &row.origin { name.as_str() } else { "" };
            Line::row(&row.terms, row.op, row.rhs, |j| self.choice(j)).noted(name)
        }));
        lines.extend(Formula::ranges(&space.variables, |j| self.choice(j)));
        let title = say!("The master has the integer variables");
        let mut cards =
            vec![Card { title, formula: Formula::program(lines), note: Prose::default() }];
        cards.extend(blocks.iter().take(BLOCKS).enumerate().map(|(index, block)| {
            let value = Symbol::indexed("v", &(index + 1).to_string());
            let title = say!("{} gives {}", self.part(index, "subproblem"), value);
            Card { title, formula: self.linked(block), note: Prose::default() }
        }));
        if blocks.len() > BLOCKS {
            cards[BLOCKS].note = say!("And {}.", count(blocks.len() - BLOCKS, "more block"));
        }
        cards
    }

    fn sense(&self) -> &'static str {
        if self.mip.maximise { "maximise" } else { "minimise" }
    }

    /// b − D·y, after what the line already holds.
    fn right_side(&self, line: Line, row: &crate::model::mip::BlockRow) -> Line {
        let moved: Vec<_> = row.linking.iter().map(|&(choice, weight)| (choice, -weight)).collect();
        line.sum(row.rhs, &moved, |choice| self.choice(choice))
    }

    /// A block with the integer variables on the right of its rows.
    fn linked(&self, block: &Block) -> Formula {
        let own = |position: usize| Symbol::named(&block.variables[position].name);
        let costs: Vec<_> =
            block.variables.iter().map(|x| self.signed(x.cost)).enumerate().collect();
        let mut lines = vec![Line::default().sum(0.0, &costs, own).led_by(self.sense())];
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
            || moment.iteration().is_none_or(|now| now.source == crate::solver::Source::Master);
        let note = match solution.filter(|design| is_its_own && !design.is_empty()) {
            Some(design) => say!("It gives *{}*.", self.names.design(design)),
            None => Prose::default(),
        };
        Card { title: say!("The master"), formula: master::formula(moment, CUTS), note }
    }

    fn primal(&self, (index, answer): (usize, &BlockDuals), design: &[f64]) -> Card {
        let mut model = Statement::new(&self.mip.blocks[index]).primal_at(design);
        model.maximise = self.mip.maximise;
        model.variables.iter_mut().for_each(|x| x.cost = self.signed(x.cost));
        let symbols = model.variables.iter().map(|x| Symbol::named(&x.name));
        let note = match answer.finding {
            Finding::Ray => say!("It has no solution."),
            Finding::Unbounded => say!("It is unbounded."),
            _ => {
                let values = self.values(symbols.zip(answer.solution.iter().copied()));
                say!("Its optimum is *{}*, at {}.", self.signed(answer.value), values)
            }
        };
        let title = self.part(index, "subproblem").and(self.at(design));
        Card { title, formula: Formula::model(&model, Symbol::named), note }
    }

    fn dual(&self, (index, answer): (usize, &BlockDuals), design: &[f64]) -> Card {
        let mut model = Statement::new(&self.mip.blocks[index]).dual_at(design);
        if self.mip.maximise {
            mirror(&mut model);
        }
        let symbols = model.variables.iter().map(|u| multiplier(&u.name));
        let values = self.values(symbols.zip(answer.multipliers.iter().map(|&u| self.signed(u))));
        let note = match answer.finding {
            Finding::Ray => say!("It is unbounded, along the ray {}.", values),
            Finding::Unbounded => say!("It has no solution."),
            _ if model.variables.is_empty() => {
                say!("With no row, it has no variable, and its value is 0.")
            }
            _ => say!("Its optimum is also *{}*, at {}.", self.signed(answer.value), values),
        };
        let title = self.part(index, "dual").and(self.at(design));
        Card { title, formula: Formula::model(&model, multiplier), note }
    }

    /// Σ u·(b − D·y) term by term, and then collected.
    fn derivation(&self, (index, answer): (usize, &BlockDuals)) -> Option<Card> {
        let cuts = &self.moment.separation()?.cuts;
        let cut = cuts.iter().find(|cut| cut.block == Some(index))?;
        let (op, statement) =
            (if self.mip.maximise { '≤' } else { '≥' }, Statement::new(&self.mip.blocks[index]));
        let left = match answer.finding {
            Finding::Ray => Atom::Number("0".into()),
            _ => Atom::Symbol(Symbol::indexed("v", &(index + 1).to_string())),
        };
        let mut line = Line::default().with(vec![left, Atom::Operator(op)], None);
        let used =
            statement.block().rows.iter().zip(&answer.multipliers).filter(|row| *row.1 != 0.0);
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
        let formula = line.sum(self.signed(cut.constant), &terms, |j| self.choice(j)).into();
        let note = match answer.finding {
            Finding::Ray => say!("Each row's right-hand side, times its $u$ in the ray."),
            _ if self.mip.blocks.len() > 1 => say!(
                "Each row's right-hand side, times its $u$. Add the other blocks' cuts and the integers' own costs, and it is the cut on the total, $v$."
            ),
            _ => say!(
                "Each row's right-hand side, times its $u$. Add the integers' own costs, and it is the cut on the total, $v$."
            ),
        };
        Some(Card { title: self.part(index, "cut"), formula, note })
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
