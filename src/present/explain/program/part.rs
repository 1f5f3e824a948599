//! One independent part of a subproblem as a linear program, with the run's answer to it.

use super::answers;
use crate::model::Comparison::{AtLeast, Equal};
use crate::model::mip::{Block, BlockRow};
use crate::model::{Comparison, Location, Routing, Variable};
use crate::present::explain::Symbol;
use crate::present::playback::Moment;
use crate::solver::cuts::Duals;
use crate::solver::family::design::cuts::Potentials;
use crate::solver::family::location::cuts::Neighborhood;
use crate::solver::family::mip::{BlockDuals, Finding};

pub struct Part {
    pub index: usize,
    pub block: Block,
    pub answer: BlockDuals,
    /// A network's rows are named after their duals, and its names have their subscripts after `_`.
    is_network: bool,
}

impl Part {
    /// `None` before the subproblem is solved, and in a formulation whose parts share their rows.
    pub fn of(moment: Moment, index: usize) -> Option<Self> {
        let (drawing, space) = (moment.drawing, moment.space());
        let answer = BlockDuals {
            finding: Finding::Standard,
            value: 0.0,
            solution: Vec::new(),
            multipliers: Vec::new(),
        };
        let mut part = Self { index, block: Block::default(), answer, is_network: true };
        match moment.duals()? {
            Duals::Location(all) => {
                let by_hand = moment.cut_by_hand().filter(|cut| cut.block == Some(index));
                let reach = by_hand.map(|cut| cut.constant);
                let site = |site: usize| space.variables[site].name.as_str();
                part.serve(drawing.location()?, all.get(index)?, reach, site);
            }
            Duals::Routing(duals) => part.route(drawing.routing()?, duals)?,
            _ => {
                let block = drawing.mip()?.blocks.get(index)?.clone();
                let answer = answers(moment).get(index)?.clone();
                part = Self { index, block, answer, is_network: false };
            }
        }
        Some(part)
    }

    pub fn variable(&self, name: &str) -> Symbol {
        match name.split_once('_').filter(|_| self.is_network) {
            Some((letter, subscript)) => Symbol::indexed(letter, subscript),
            None => Symbol::named(name),
        }
    }

    /// The dual variable of a row.
    pub fn multiplier(&self, row: &str) -> Symbol {
        if self.is_network { self.variable(row) } else { Symbol::indexed("u", row) }
    }

    fn add_variable(&mut self, subscript: &str, cost: f64, value: f64) -> usize {
        let name = format!("x_{subscript}");
        let variable = Variable { name, lower: 0.0, upper: f64::INFINITY, integer: false, cost };
        self.block.variables.push(variable);
        self.answer.solution.push(value);
        self.answer.value += cost * value;
        self.block.variables.len() - 1
    }

    fn add_row(
        &mut self,
        name: String,
        op: Comparison,
        rhs: f64,
        multiplier: f64,
    ) -> &mut BlockRow {
        self.answer.multipliers.push(multiplier);
        self.block.rows.push(BlockRow { name, terms: Vec::new(), linking: Vec::new(), op, rhs });
        self.block.rows.last_mut().expect("it was just added")
    }

    /// (3.17): Σ x = 1 with the dual λ, and −x ≥ −y at each site with the dual π = max(0, λ − c).
    fn serve<'a>(
        &mut self,
        location: &Location,
        own: &Neighborhood,
        by_hand: Option<f64>,
        name: impl Fn(usize) -> &'a str,
    ) {
        let (is_served, costs) = (own.served_by.is_some(), location.costs(self.index));
        let reach = if is_served { by_hand.unwrap_or(own.reach) } else { 1.0 };
        self.add_row("λ".into(), Equal, 1.0, reach);
        for (site, &cost) in costs.iter().enumerate().filter(|it| it.1.is_finite()) {
            let share = self.add_variable(name(site), cost, f64::from(own.served_by == Some(site)));
            self.block.rows[0].terms.push((share, 1.0));
            let saving = if is_served { (reach - cost).max(0.0) } else { 1.0 };
            let row = self.add_row(format!("π_{}", name(site)), AtLeast, 0.0, saving);
            (row.terms, row.linking) = (vec![(share, -1.0)], vec![(site, 1.0)]);
        }
        self.answer.finding = if is_served { Finding::Standard } else { Finding::Ray };
    }

    /// (3.29): a balance at each node with the dual π, and a limit on each link with the dual γ.
    fn route(&mut self, routing: &Routing, duals: &Potentials) -> Option<()> {
        let (flow, own) = (routing.commodities.get(self.index)?, duals.flows.get(self.index)?);
        let is_beyond = |distance: &f64| f64::from(distance.is_infinite()) / flow.amount;
        let (potentials, cost_factor) = match own.path {
            Some(_) => (own.potentials.clone(), 1.0),
            None => (duals.from_origin[flow.origin].iter().map(is_beyond).collect(), 0.0),
        };
        // In break-bulk a node has two vertices, and the second is primed.
        let is_second = |vertex: usize| {
            (0..vertex).any(|earlier| routing.node_of(earlier) == routing.node_of(vertex))
        };
        let name = |vertex| {
            format!("{}{}", routing.name_of(vertex), if is_second(vertex) { "'" } else { "" })
        };
        for vertex in 0..routing.vertex_count {
            let balance = f64::from(vertex == flow.destination) - f64::from(vertex == flow.origin);
            let label = format!("π_{}", name(vertex));
            self.add_row(label, Equal, flow.amount * balance, *potentials.get(vertex)?);
        }
        let (mut at, mut steps) = (flow.origin, Vec::new());
        for &link in own.path.iter().flatten() {
            steps.push((link, at));
            at = routing.links[link].tail + routing.links[link].head - at;
        }
        for (index, link) in routing.links.iter().enumerate().filter(|it| it.1.tail != it.1.head) {
            let (mut terms, mut saving) = (Vec::new(), 0f64);
            for (from, to) in link.directions() {
                let load = flow.amount * f64::from(steps.contains(&(index, from)));
                let x = self.add_variable(&format!("{}→{}", name(from), name(to)), link.cost, load);
                self.block.rows[from].terms.push((x, -1.0));
                self.block.rows[to].terms.push((x, 1.0));
                terms.push((x, -1.0));
                saving = saving.max(potentials[to] - potentials[from] - cost_factor * link.cost);
            }
            let label = format!("γ_{}-{}", name(link.tail), name(link.head));
            let rhs = -flow.amount * f64::from(link.choice.is_none());
            let row = self.add_row(label, AtLeast, rhs, saving);
            (row.terms, row.linking) =
                (terms, link.choice.iter().map(|&choice| (choice, flow.amount)).collect());
        }
        self.answer.finding = if own.path.is_some() { Finding::Standard } else { Finding::Ray };
        Some(())
    }
}
