//! The subproblem under congestion: a traffic assignment, whose marginal costs give the potentials.

use std::cell::RefCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::check_settled;
use super::earnings::{self, Distances};
use crate::model::{Assignment, Link, Problem, Roads, RouteChoice, Routing, Space};
use crate::solver::cuts::{CorePoint, Cut, CutRule, Duals, Separation, Subproblem};
use crate::solver::family::design::cuts::{MinCostFlow, Pareto, of_blocked_flows};
use crate::solver::lp::Failure;
use crate::solver::tolerance;

/// At a fractional point the assignment only suggests prices, so this relative gap will do.
const ROUGH_GAP: f64 = 1e-5;

/// The evidence behind a cut.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CongestionDuals {
    /// By commodity and vertex, at marginal costs.
    pub potentials: Vec<Vec<f64>>,
    /// What the system's routing costs. The cut is tight at this, and not at the equilibrium's cost.
    pub system_cost: f64,
    /// Where the equilibrium costs more than that.
    pub exclusion: Option<Exclusion>,
}

/// The designs that have all of `kept` and none of `left_out` share this design's equilibrium: the
/// other choices make no difference to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exclusion {
    pub kept: Vec<usize>,
    pub left_out: Vec<usize>,
    /// It is the equilibrium's cost at those designs, and no more than the system's cut elsewhere.
    pub cut: Cut,
}

/// The flows delay each other, so they make one block. Each assignment starts from that of the last
/// design.
pub struct Assignments {
    problem: Rc<Problem>,
    /// It gives the feasibility cuts and the core point, on which delays have no bearing.
    free_flow: Box<dyn Subproblem>,
    system: RefCell<Assignment>,
    equilibrium: Option<RefCell<Assignment>>,
}

impl Assignments {
    pub fn new(
        problem: &Rc<Problem>,
        roads: &Rc<Roads>,
        route_choice: RouteChoice,
        free_flow: Box<dyn Subproblem>,
    ) -> Self {
        let assignment = |choice| RefCell::new(Assignment::new(Rc::clone(roads), choice));
        Self {
            problem: Rc::clone(problem),
            free_flow,
            system: assignment(RouteChoice::System),
            equilibrium: (route_choice == RouteChoice::Equilibrium)
                .then(|| assignment(route_choice)),
        }
    }

    fn routing(&self) -> &Routing {
        self.problem.routing().expect("this family routes flows")
    }

    /// The network with a fixed price on each road, so that the flows no longer interact. A built
    /// road has its marginal cost, and another has what the strong potentials would load it to.
    fn at_marginal_costs(&self, system: &Assignment, design: &[f64]) -> Routing {
        let (routing, roads, strong) = (self.routing(), system.roads(), Distances::strong(system));
        let links = roads.all.iter().zip(system.prices()).map(|(road, price)| {
            let load = || earnings::of_road(roads, road, |flow, at| strong.potential(flow, at)).1;
            let is_priced = road.is_built(design) || road.curve.is_flat();
            let cost = if is_priced { price } else { road.curve.marginal().unit_cost(load()) };
            let (tail, head) = (road.tail, road.head);
            Link { tail, head, cost, two_way: false, ..routing.links[road.link] }
        });
        routing.over(links.collect())
    }

    /// The potentials of (3.14), and whether they are only near its optimum.
    ///
    /// The tight cuts are those of the network at its marginal costs, so each flow's Pareto
    /// potentials there are the best. But the price of a congested road that is not built is a
    /// guess, and then the cut is only known to be as high at the core point as the strong one.
    fn pareto(&self, system: &Assignment, design: &[f64], core: &[f64]) -> (Vec<Vec<f64>>, bool) {
        let (priced, strong) = (self.at_marginal_costs(system, design), Distances::strong(system));
        let mut pareto = Pareto::new(&priced, design, core);
        let potentials = priced.commodities.iter().enumerate().map(|(index, flow)| {
            let length = system.distances_from(flow.origin)[flow.destination];
            pareto.potentials(index, length).unwrap_or_else(|| strong.of_flow(index))
        });
        let potentials = potentials.collect();
        let mut roads = system.roads().all.iter();
        let is_guessed = roads.any(|road| !road.is_built(design) && !road.curve.is_flat());
        (potentials, is_guessed || pareto.has_fallen_short)
    }
}

impl Subproblem for Assignments {
    fn space(&self) -> &Space {
        &self.problem.space
    }

    fn separate(&self, design: &[f64], rule: CutRule, core: &[f64]) -> Result<Separation, Failure> {
        let system = &mut *self.system.borrow_mut();
        if !system.solve(design) {
            return self.free_flow.separate(design, CutRule::Standard, core);
        }
        check_settled(system)?;
        let (cut, potentials, falls_short) = if rule == CutRule::Pareto {
            let (potentials, falls_short) = self.pareto(system, design, core);
            (earnings::cut_of(system, design.len(), &potentials), potentials, falls_short)
        } else {
            let distances = match rule {
                CutRule::Strong => Distances::strong(system),
                _ => Distances::standard(system),
            };
            let flows = 0..system.roads().commodities.len();
            (distances.cut(design), flows.map(|flow| distances.of_flow(flow)).collect(), false)
        };
        let (mut value, mut exclusion) = (system.cost(), None);
        if let Some(equilibrium) = &self.equilibrium {
            let equilibrium = &mut *equilibrium.borrow_mut();
            equilibrium.solve(design);
            check_settled(equilibrium)?;
            value = equilibrium.cost();
            exclusion = exclude(self.space(), equilibrium, design, &cut);
        }
        let duals = CongestionDuals { potentials, system_cost: system.cost(), exclusion };
        Ok(Separation { value, cuts: vec![cut], duals: Duals::Congestion(duals), falls_short })
    }

    /// The prices are those of a design near the point, and the potentials are the best for them.
    fn separate_fractional(&self, point: &[f64]) -> Vec<Cut> {
        let system = &mut *self.system.borrow_mut();
        let above = |level: f64| point.iter().map(|&y| f64::from(y > level)).collect::<Vec<_>>();
        let Some(design) = [0.5, 0.0].map(above).into_iter().find(|near| system.set_design(near))
        else {
            return self.free_flow.separate_fractional(point);
        };
        while system.relative_gap() > ROUGH_GAP && !system.is_over() {
            system.improve();
        }
        let priced = self.at_marginal_costs(system, &design);
        let (network, mut potentials) =
            (MinCostFlow::new(&priced, |choice| point[choice]), Vec::new());
        let cut_sets =
            of_blocked_flows(self.routing(), network, |_, own| potentials.push(own.to_vec()));
        match cut_sets.is_empty() {
            true => vec![earnings::cut_of(system, point.len(), &potentials)],
            false => cut_sets,
        }
    }

    fn core_point(&self) -> Option<CorePoint> {
        self.free_flow.core_point()
    }
}

/// Adds the equilibrium's excess to the system's cut, and takes it off again for each choice that
/// matters and is changed (Laporte and Louveaux 1993).
fn exclude(
    space: &Space,
    equilibrium: &Assignment,
    design: &[f64],
    cut: &Cut,
) -> Option<Exclusion> {
    let excess = equilibrium.cost() - cut.value_at(design);
    if excess <= tolerance::CONGESTED_GAP * equilibrium.cost() {
        return None;
    }
    let is_open = |choice: usize| design[choice] > 0.5;
    let strong = Distances::strong(equilibrium);
    let attractions = strong.attractions(design.len(), |choice| !is_open(choice));
    let loads = equilibrium.loads_by_choice(design.len());
    let matters = |&choice: &usize| {
        let is_free = space.variables[choice].lower < space.variables[choice].upper;
        is_free && (loads[choice] + attractions[choice] > 0.0 || cut.coefficient(choice) != 0.0)
    };
    let matter = || (0..design.len()).filter(matters);
    let (kept, left_out): (Vec<usize>, Vec<usize>) = matter().partition(|&choice| is_open(choice));
    let terms = matter().map(|choice| (choice, if is_open(choice) { excess } else { -excess }));
    let constant = excess * (1.0 - kept.len() as f64);
    let lift = Cut { constant, terms: terms.collect(), ..*cut };
    Some(Exclusion { cut: Cut { block: Some(0), ..Cut::sum([cut, &lift]) }, kept, left_out })
}
