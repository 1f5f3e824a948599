//! Problems with flows in words: paths, potentials and cut sets (§3.4.4).

use super::Turn;
use crate::model::{Commodity, Flows, Routing, Sort};
use crate::present::explain::names::{Name, Names, apart, count, list};
use crate::present::explain::{Prose, say};
use crate::present::playback::Step;
use crate::present::tolerance::UNSEEN;
use crate::solver::cuts::{Cut, CutRule};
use crate::solver::family::design::cuts::Potentials;

fn flows(names: Names) -> String {
    match &names.0.drawing.document.flows {
        Flows::AllPairs => "One unit flows from each node to every other".into(),
        Flows::Listed(flows) => format!("The network must carry {}", count(flows.len(), "flow")),
    }
}

/// Network design, with fixed costs or under a budget.
pub fn design(names: Names, budget: Option<f64>) -> (String, Prose) {
    let (question, limit, aim) = match budget {
        None => (
            "Which arcs are worth building?",
            say!("each at a fixed cost"),
            "building and routing together",
        ),
        Some(budget) => {
            ("Which arcs should the budget buy?", say!("within a budget of {}", budget), "routing")
        }
    };
    let class = names.0.drawing.document.class();
    let way = match (class.capacities, class.congestion) {
        (true, _) => say!("within the built arcs' [capacities]"),
        (_, true) => say!("over the arcs that are built"),
        _ => say!("by the shortest path that is built"),
    };
    let design = say!(
        "A [design] builds any of {}, {}. {}, {}. The aim is the least cost of {}.",
        count(names.0.space().variables.iter().filter(|arc| arc.lower < arc.upper).count(), "arc"),
        limit,
        flows(names),
        way,
        aim
    );
    (question.into(), design)
}

pub fn break_bulk(names: Names) -> (String, Prose) {
    let design = say!(
        "A [design] opens any of {}, each at a fixed cost. {}, and freight may pass through a node only if it is an open site. The aim is the least cost of opening and routing together.",
        count(names.0.drawing.network.choices.len(), "site"),
        flows(names)
    );
    ("Where should freight change trucks?".into(), design)
}

pub fn priced(turn: Turn) -> Prose {
    let way =
        if turn.names.kind().chooses_arcs() { "over the built arcs" } else { "through open sites" };
    match turn.iteration.cost.is_finite() {
        true => say!(
            "With the design fixed, the [subproblem] is easy: each flow takes its shortest path {}.",
            way
        ),
        false => say!("The [subproblem] can't route every flow."),
    }
}

pub fn rule(turn: Turn) -> Prose {
    let definition = match turn.is_first_priced() {
        true => say!(
            "A flow's [duals] give each node a [potential] $π$. Where it rises along an arc by more than the arc's cost, the excess $γ$ goes into the cut."
        ),
        false => Prose::default(),
    };
    definition.and(match turn.iteration.rule {
        CutRule::Strong => say!(
            "The strong rule starts from the distances from the origin, and lowers them by a [look-ahead] to the destination."
        ),
        CutRule::Pareto => say!("The Pareto rule picks the potentials whose cut is highest at the [core point]."),
        _ => say!("The standard rule takes the distance from the origin, in this design, as each node's potential."),
    })
}

/// The flow that is followed.
#[derive(Clone, Copy)]
struct Flow<'a> {
    turn: Turn<'a>,
    routing: &'a Routing,
    commodity: &'a Commodity,
    duals: &'a Potentials,
    block: usize,
}

pub fn followed<'a>(
    turn: Turn<'a>,
    block: usize,
    duals: &'a Potentials,
    step: Step,
) -> Option<Prose> {
    let routing = turn.moment.drawing.routing()?;
    let flow = Flow { turn, routing, commodity: routing.commodities.get(block)?, duals, block };
    let Some(path) = &duals.flows[block].path else { return flow.stranded(step) };
    let cut = turn.moment.separation()?.cuts.get(block)?;
    Some(match step {
        Step::Propose | Step::Price => flow.journey(path),
        Step::Duals => flow.potentials(cut).and(flow.short_cut(cut)),
        Step::Cut => flow.promise(cut),
    })
}

impl<'a> Flow<'a> {
    fn node(self, vertex: usize) -> Name<'a> {
        Name::new("node", self.routing.name_of(vertex))
    }

    /// "The flow from A to B".
    fn subject(self) -> Prose {
        let [from, to] = [self.commodity.origin, self.commodity.destination]
            .map(|end| self.routing.name_of(end));
        say!("The flow *from {} to {}*", from, to)
    }

    fn distances(self) -> &'a [f64] {
        &self.duals.from_origin[self.commodity.origin]
    }

    fn length(self) -> f64 {
        self.distances()[self.commodity.destination]
    }

    /// Potentials are per unit, and the cut is for the whole amount.
    fn travels(self) -> Prose {
        match self.commodity.amount {
            1.0 => say!("{} travels {}", self.subject(), self.length()),
            amount => {
                say!("{} takes {} units a distance of {}", self.subject(), amount, self.length())
            }
        }
    }

    fn journey(self, path: &[usize]) -> Prose {
        let legs = self.routing.legs(self.commodity.origin, path.iter().copied());
        let mut stops: Vec<_> = legs.map(|leg| leg.1[1]).collect();
        stops.dedup();
        stops.pop();
        let names = &self.routing.node_names;
        let stops: Vec<Name> = stops.iter().map(|stop| Name::new("node", &names[stop.0])).collect();
        let way = match stops.is_empty() {
            true => say!("direct"),
            false => say!("by way of {}", list(&stops, "and")),
        };
        let pays = match (self.commodity.amount, self.length()) {
            (1.0, length) => length.into(),
            (amount, length) => say!("{} × {} = {}", amount, length, amount * length),
        };
        say!("{} goes {}, and pays {}.", self.subject(), way, pays)
    }

    fn stranded(self, step: Step) -> Option<Prose> {
        let (names, cut) = (self.turn.names, self.turn.iteration.cuts.first()?);
        let ways_out = |last| names.choices(cut.terms.iter().map(|term| term.0), last);
        let mut reached: Vec<usize> = (0..self.routing.vertex_count).collect();
        reached.retain(|&vertex| self.distances()[vertex].is_finite());
        reached.sort_by_cached_key(|vertex| self.routing.node_of(*vertex).0);
        reached.dedup_by_key(|vertex| self.routing.node_of(*vertex));
        let reached: Vec<Name> = reached.into_iter().map(|vertex| self.node(vertex)).collect();
        Some(match step {
            Step::Propose | Step::Price => say!("{} is stranded: it has no path.", self.subject()),
            _ if cut.terms.is_empty() => say!("{} has no path in any design.", self.subject()),
            Step::Duals => say!(
                "{} can reach only {}. Every way on from there needs {}: that is a [cut set].",
                self.subject(),
                list(&reached, "and"),
                ways_out("or")
            ),
            Step::Cut => say!(
                "{} has no path unless {} is {}.",
                self.subject(),
                ways_out("or"),
                names.chosen()
            ),
        })
    }

    fn potentials(self, cut: &Cut) -> Prose {
        let core = self.turn.iteration.core_point.as_ref();
        match (self.turn.iteration.rule, core) {
            (CutRule::Pareto, Some(core)) => say!(
                "{} pays {} now, and its cut is worth {} at the core point.",
                self.subject(),
                self.commodity.amount * self.length(),
                cut.value_at(&core.values)
            ),
            (CutRule::Strong, _) => say!("{}.", self.travels()).and(self.look_ahead()),
            _ if self.distances().iter().any(|distance| distance.is_infinite()) => {
                say!("{}, and what it can't reach takes the highest potential.", self.travels())
            }
            _ => say!("{}.", self.travels()),
        }
    }

    /// The node in reach whose potential the look-ahead lowers most.
    fn look_ahead(self) -> Prose {
        let potentials = &self.duals.flows[self.block].potentials;
        let ahead = &self.duals.to_destination[self.commodity.destination];
        let fall = |&vertex: &usize| self.distances()[vertex] - potentials[vertex];
        let is_lowered =
            |vertex: &usize| fall(vertex).is_finite() && fall(vertex) > UNSEEN * self.length();
        let rank =
            |vertex: &usize| (ahead[*vertex].is_finite(), potentials[*vertex] >= 0.0, fall(vertex));
        let lowered = (0..potentials.len()).filter(is_lowered);
        let Some(vertex) = lowered.max_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(a.cmp(b)))
        else {
            return say!("The look-ahead lowers no node that it can reach.");
        };
        let (from, to) = apart(self.distances()[vertex], potentials[vertex]);
        match ahead[vertex].is_finite() {
            true => say!(
                "From {} at least {} remains in any design, so that potential falls from {} to {}\u{a0}−\u{a0}{}\u{a0}=\u{a0}{}.",
                self.node(vertex),
                ahead[vertex],
                from,
                self.length(),
                ahead[vertex],
                Prose::accent(to)
            ),
            false => say!(
                "It could never go on from {} to its destination, so that potential falls from {} to {}.",
                self.node(vertex),
                from,
                Prose::accent(to)
            ),
        }
    }

    /// The choice with the largest coefficient, and where that comes from.
    fn short_cut(self, cut: &Cut) -> Prose {
        let (names, potentials) = (self.turn.names, &self.duals.flows[self.block].potentials);
        let largest = cut.terms.iter().min_by(|a, b| a.1.total_cmp(&b.1));
        let link = largest
            .and_then(|term| self.routing.links.iter().find(|link| link.choice == Some(term.0)));
        let (Some(&(choice, _)), Some(link)) = (largest, link) else {
            return say!(
                "Nowhere does the potential rise by more than an arc's cost, so its cut has no terms."
            );
        };
        let rise = (potentials[link.head] - potentials[link.tail]).abs();
        let saving = Prose::accent(rise - link.cost);
        match self.routing.split {
            true => say!(
                "Through {} the potential rises by {}, which is the saving per unit that the cut credits it with.",
                names.choice(choice),
                saving
            ),
            false => say!(
                "Along {} the potential rises by {} but the cost is only {}, so the cut credits it with saving {} a unit.",
                names.choice(choice),
                rise,
                link.cost,
                saving
            ),
        }
    }

    /// What its own cut says.
    fn promise(self, cut: &Cut) -> Prose {
        let (names, least) = (self.turn.names, Prose::accent(cut.constant));
        let mut terms = cut.terms.clone();
        terms.sort_rising(|it| it.1);
        let saving = |term: &(usize, f64)| {
            say!("{} if {} is {}", -term.1, names.choice(term.0), names.chosen())
        };
        let floor = say!("{} costs at least {} in any design", self.subject(), least);
        match &terms[..] {
            [] => say!("{}.", floor),
            [only] => say!("{}, less {}.", floor, saving(only)),
            [first, second] => say!("{}, less {} and {}.", floor, saving(first), saving(second)),
            [first, rest @ ..] => {
                let others = count(rest.len(), &format!("other {}", names.choice_noun()));
                say!("{}, less {}, and likewise for {}.", floor, saving(first), others)
            }
        }
    }
}
