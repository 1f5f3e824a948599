//! The sheet for a network design problem (§3.4.4).

use super::Passage::{self, Words};
use super::{Homework, Question};
use crate::model::Commodity;
use crate::present::explain::names::count;
use crate::present::explain::{Prose, figure, say};
use crate::present::table::Table;
use crate::solver::cuts::{CutRule, Duals};
use crate::solver::family::design::cuts::Potentials;
use crate::teach::describe;

impl Homework {
    fn flows(&self) -> &[Commodity] {
        self.problem.routing().map_or(&[], |routing| &routing.commodities)
    }

    fn flow_name(&self, flow: &Commodity) -> String {
        let [from, to] = [flow.origin, flow.destination].map(|node| &self.document.nodes[node].id);
        format!("from {from} to {to}")
    }

    fn duals(&self, rule: CutRule) -> &Potentials {
        let Duals::Routing(duals) = &self.separation(rule).duals else {
            unreachable!("it has flows")
        };
        duals
    }

    pub(super) fn potentials(&self, rule: CutRule, flow: usize) -> &[f64] {
        &self.duals(rule).flows[flow].potentials
    }

    /// The length of a flow's shortest path over the built arcs.
    pub(super) fn length(&self, flow: usize) -> f64 {
        self.potentials(CutRule::Standard, flow)[self.flows()[flow].destination]
    }

    pub(super) fn design_statement(&self) -> Vec<Passage> {
        let arcs = &self.document.arcs;
        let mut table =
            Table::crossed("The arcs, all two-way", "Arc", arcs.iter().map(|arc| arc.name()));
        table.add("Length", arcs.iter().filter_map(|arc| arc.cost).map(figure));
        table.add("Fixed cost", arcs.iter().filter_map(|arc| arc.fixed_cost).map(figure));
        let flows = self
            .flows()
            .iter()
            .map(|flow| say!("{} {}", count(flow.amount as usize, "unit"), self.flow_name(flow)));
        let task = say!(
            "Build arcs to carry {}. Each arc has a fixed cost, and a flow pays its \
             amount × its shortest path over the built arcs. $y_{ij}$ is 1 if arc $i$-$j$ is built, \
             and $v$ is the total cost. The first design has *{}*.",
            Prose::list(flows, "and", 2),
            describe(&self.problem, &self.start)
        );
        vec![Words(task), Passage::Table(table)]
    }

    pub(super) fn design_questions(&self) -> [Question; 3] {
        [self.routing_question(), self.potential_question(), self.strong_question()]
    }

    fn routing_question(&self) -> Question {
        let flows = || self.flows().iter().enumerate();
        let paths = flows().map(|(index, flow)| {
            say!("the path {} is {} long", self.flow_name(flow), self.length(index))
        });
        let costs =
            flows().map(|(index, flow)| format!("{} × {}", flow.amount, self.length(index)));
        let solution = say!(
            "Over the built arcs, {}. So the value is {} = *{}*.",
            Prose::list(paths, "and", 2),
            costs.collect::<Vec<_>>().join(" + "),
            self.value()
        );
        Question {
            title: "The subproblem".into(),
            prompt: say!(
                "What is the [subproblem]'s value at this design: what the flows pay, without the \
                 fixed costs?"
            ),
            solution: vec![Words(solution)],
        }
    }

    fn potential_question(&self) -> Question {
        let caption = "Distances from the origin over the built arcs";
        let mut table = Table::crossed(caption, "Node", self.node_ids());
        table.add("π", self.potentials(CutRule::Standard, 0).iter().copied().map(figure));
        Question {
            title: "The duals".into(),
            prompt: say!(
                "[Potentials] $π$ prove that a unit from $s$ to $t$ pays at least $π_t − π_s$ less \
                 $Σ γ_{ij} y_{ij}$, where $γ_{ij}$ is what $|π_j − π_i|$ exceeds the arc's length by, or \
                 0. Give any optimal potentials for one unit of the flow {}.",
                self.flow_name(&self.flows()[0])
            ),
            solution: vec![
                Passage::Table(table),
                Words(say!(
                    "No built arc has a $γ$, so the bound is the path's length. Any potentials \
                     that reach that bound are right."
                )),
            ],
        }
    }

    fn strong_question(&self) -> Question {
        let mut solution = vec![
            Words(say!(
                "The distances give the standard cut: each flow's bound × its amount, plus the \
                 fixed costs."
            )),
            Passage::Cut(self.cut(CutRule::Standard).clone()),
            Words(say!(
                "Reaching a node sooner helps only if the rest of the way is short enough. So lower \
                 each potential to the path's present length less the [look-ahead]: the node's \
                 distance to the destination over all arcs."
            )),
        ];
        for (index, flow) in self.flows().iter().enumerate() {
            let caption = format!("The flow {}", self.flow_name(flow));
            let mut table = Table::crossed(&caption, "Node", self.node_ids());
            for (heading, values) in [
                ("Standard π", self.potentials(CutRule::Standard, index)),
                ("Look-ahead", &self.duals(CutRule::Strong).to_destination[flow.destination]),
                ("Strong π", self.potentials(CutRule::Strong, index)),
            ] {
                table.add(heading, values.iter().copied().map(figure));
            }
            solution.push(Passage::Table(table));
        }
        solution.extend([
            Passage::Cut(self.cut(CutRule::Strong).clone()),
            Words(say!("A [Pareto-optimal] cut is right too. A minimum-cost flow finds this one:")),
            Passage::Cut(self.cut(CutRule::Pareto).clone()),
        ]);
        Question {
            title: "The cut".into(),
            prompt: say!(
                "Write the [strong cut] on $v$ at this design, for both flows and with the fixed \
                 costs, or any other [tight] cut that it doesn't [dominate]."
            ),
            solution,
        }
    }
}
