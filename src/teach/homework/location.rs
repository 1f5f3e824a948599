//! The sheet for a location problem (§3.4.1–3.4.3).

use super::Passage::{self, Words};
use super::{Homework, Question};
use crate::model::{Kind, Location};
use crate::present::explain::{Prose, figure, say};
use crate::present::table::Table;
use crate::solver::cuts::{CutRule, Duals};
use crate::solver::family::location::cuts::Neighborhood;
use crate::teach::describe;

impl Homework {
    pub(super) fn neighborhoods(&self, rule: CutRule) -> &[Neighborhood] {
        match &self.separation(rule).duals {
            Duals::Location(neighborhoods) => neighborhoods,
            _ => &[],
        }
    }

    fn pays_for_sites(&self) -> bool {
        matches!(self.document.problem, Kind::PlantLocation(_))
    }

    pub(super) fn location_statement(&self) -> Vec<Passage> {
        let (nodes, arcs) = (&self.document.nodes, &self.document.arcs);
        let mut towns = Table::crossed("The towns", "Town", self.node_ids());
        towns.add("Demand", nodes.iter().map(|node| figure(node.demand)));
        let mut roads =
            Table::crossed("The roads, all two-way", "Road", arcs.iter().map(|arc| arc.name()));
        roads.add("Length", arcs.iter().filter_map(|arc| arc.cost).map(figure));
        let task = if self.pays_for_sites() {
            towns.add("Fixed cost", nodes.iter().map(|node| figure(node.fixed_cost)));
            say!("Open plants in any of six towns. Each plant has a fixed cost.")
        } else {
            say!("Open depots in exactly two of six towns.")
        };
        let task = task.and(say!(
            "A town pays its demand × the shortest distance to an open site. $y_j$ is 1 if site $j$ \
             is open, and $v$ is the total cost. The first design has *{}*.",
            describe(&self.problem, &self.start)
        ));
        vec![Words(task), Passage::Table(towns), Passage::Table(roads)]
    }

    pub(super) fn location_questions(&self, location: &Location) -> [Question; 3] {
        [self.service_question(location), self.reach_question(), self.pareto_question()]
    }

    fn service_question(&self, location: &Location) -> Question {
        let mut costs = Table::crossed("Demand × distance", "Town at site", self.node_ids());
        for (customer, town) in self.node_ids().enumerate() {
            costs.add(&town, location.costs(customer).iter().copied().map(figure));
        }
        let paid =
            self.neighborhoods(CutRule::Standard).iter().map(|town| figure(town.service_cost));
        let sum = paid.collect::<Vec<_>>().join(" + ");
        let aside = if self.pays_for_sites() { ", without the fixed costs" } else { "" };
        Question {
            title: "The subproblem".into(),
            prompt: say!(
                "What is the [subproblem]'s value at this design: what the towns pay{}?",
                aside
            ),
            solution: vec![
                Passage::Table(costs),
                Words(say!("Each town takes the cheaper open site: {} = *{}*.", sum, self.value())),
            ],
        }
    }

    fn reach_question(&self) -> Question {
        let towns = self.neighborhoods(CutRule::Standard);
        let mut ranges = Table::crossed("The optimal values of λ", "Town", self.node_ids());
        ranges.add("From", towns.iter().map(|town| figure(town.service_cost)));
        ranges.add("To", towns.iter().map(|town| figure(town.second_cost)));
        Question {
            title: "The duals".into(),
            prompt: say!(
                "With $c_{ij}$ the cost of town $i$ at site $j$, prices $λ_i$ prove that the town \
                 pays at least $λ_i$ less $Σ_j \\text{max}(0, λ_i − c_{ij}) y_j$. Give any \
                 optimal [dual solution]: a $λ_i$ for each town."
            ),
            solution: vec![
                Words(say!(
                    "Below the cost at the nearest open site, the bound is $λ_i$, which is too \
                     little. From there on, that site takes back just what $λ_i$ gains. Past the \
                     second open site, two take it back. So anything between the two is optimal."
                )),
                Passage::Table(ranges),
            ],
        }
    }

    fn pareto_question(&self) -> Question {
        let towns = self.neighborhoods(CutRule::Pareto);
        let columns = ["λ".into()].into_iter().chain(self.node_ids());
        let mut savings =
            Table::crossed("Each town's λ, and what it saves at each site", "Town", columns);
        let cuts = &self.separation(CutRule::Pareto).cuts;
        for ((name, town), cut) in self.node_ids().zip(towns).zip(cuts) {
            let saved = (0..self.start.len()).map(|site| figure(-cut.coefficient(site)));
            savings.add(&name, [figure(town.reach)].into_iter().chain(saved));
        }
        let (share, fixed) = match self.pays_for_sites() {
            true => (figure(self.answers.core_point.values[0]), say!("Add the fixed costs too.")),
            false => ("⅓".into(), Prose::default()),
        };
        let method = say!(
            "Take the [core point] with {} at every site. Raising $λ_i$ lifts the cut there at the \
             rate 1 − {} × the number of sites that cost the town at most $λ_i$. Raise it while \
             that is positive, and no further than the second open site. Then sum the columns.",
            &share,
            &share
        );
        let aside = if self.pays_for_sites() { ", fixed costs included" } else { "" };
        Question {
            title: "The cut".into(),
            prompt: say!(
                "Write a [Pareto-optimal] cut on $v$ that is [tight] at this design{}.",
                aside
            ),
            solution: vec![
                Words(say!(
                    "The least prices give the standard cut, which is tight but [dominated]:"
                )),
                Passage::Cut(self.cut(CutRule::Standard).clone()),
                Words(method.and(fixed)),
                Passage::Table(savings),
                Passage::Cut(self.cut(CutRule::Pareto).clone()),
                Words(say!("Another core point may give another cut, and that is right too.")),
            ],
        }
    }
}
