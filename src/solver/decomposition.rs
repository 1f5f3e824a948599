//! A problem with its subproblem: what both loops, and a single cut, need to price designs.

use std::rc::Rc;

use super::{Floor, Method, NamedValues, Settings, design_from};
use crate::model::{InputError, Problem, Space, number};
use crate::solver::cuts::{CorePoint, Cut, CutKind, CutRule, Formulation, Separation, Subproblem};
use crate::solver::family::design::heuristics::FixedArc;
use crate::solver::family::{self, Designs, Facts};
use crate::solver::master::{CutPool, NO_ITERATION};

/// Roughly the most coefficients that a pool of cuts keeps.
const POOL_ENTRIES: usize = 8_000_000;

pub struct Decomposition {
    pub problem: Rc<Problem>,
    pub subproblem: Box<dyn Subproblem>,
    formulation: Formulation,
    /// Where each θ starts, if the master is to begin as a book's does, with no cut to bound it.
    plain_floor: Option<f64>,
}

/// The settings' start, which must be a design, or else the document's, if it still is one: a
/// change of p or of the locks may have left it behind.
pub fn given_start(
    problem: &Problem,
    space: &Space,
    settings: &Settings,
) -> Result<Option<Vec<f64>>, InputError> {
    if let Some(start) = &settings.start {
        return design_from(problem, space, start, "The start").map(Some);
    }
    let values = document_start(problem, settings);
    Ok(values.and_then(|values| design_from(problem, space, &values, "").ok()))
}

/// The settings' start alone, for a method that is better off with its own than with a file's.
pub fn chosen_start(problem: &Problem, settings: &Settings) -> Option<Vec<f64>> {
    design_from(problem, &problem.space, settings.start.as_ref()?, "").ok()
}

fn document_start(problem: &Problem, settings: &Settings) -> Option<NamedValues> {
    let is_read =
        settings.start.is_none() && !Facts::of(problem.class, settings.formulation).is_dual();
    let open = problem.start.as_ref().filter(|_| is_read)?;
    Some(open.iter().map(|id| (id.clone(), 1.0)).collect())
}

/// Why a classic run passes over the document's start, if it does. An unknown id is an error.
pub fn unused_start(problem: &Problem, settings: &Settings) -> Result<Option<String>, InputError> {
    let Some(values) = document_start(problem, settings) else { return Ok(None) };
    let (space, what) = (&problem.space, "The file's start");
    let ids = values.iter().map(|value| (value.0.clone(), 0.0)).collect();
    super::named::by_choice(problem, space, &ids, what)?;
    let fault = design_from(problem, space, &values, what).err();
    Ok(fault.map(|fault| format!("{fault} The run starts from a heuristic's design instead.")))
}

impl Decomposition {
    pub fn new(
        problem: &Rc<Problem>,
        subproblem: Box<dyn Subproblem>,
        settings: &Settings,
    ) -> Self {
        let is_typed = Facts::of(problem.class, settings.formulation).designs == Designs::Values;
        let plain_floor = match settings.floor {
            _ if settings.method != Method::Classic || !is_typed => None,
            Floor::Usual if problem.space.is_discrete() => None,
            Floor::Usual | Floor::None => Some(f64::NEG_INFINITY),
            Floor::At(floor) => Some(floor),
        };
        Self {
            problem: Rc::clone(problem),
            subproblem,
            formulation: settings.formulation,
            plain_floor,
        }
    }

    /// Refuses a given floor that might cut the optimum off.
    pub fn check_floor(&self, multi_cut: bool) -> Result<(), InputError> {
        let Some(given) = self.plain_floor.filter(|floor| floor.is_finite()) else { return Ok(()) };
        let floors = (0..self.subproblem.block_count()).map(|block| self.subproblem.floor(block));
        let proved = if multi_cut { floors.reduce(f64::min).unwrap_or(0.0) } else { floors.sum() };
        let sign = if self.problem.is_maximum() { -1.0 } else { 1.0 };
        let [shown, limit] = [given, proved].map(|value| number::exact(sign * value));
        match given <= proved {
            true => Ok(()),
            false => {
                Err(InputError(format!("θ can't start from {shown}: it may go as far as {limit}.")))
            }
        }
    }

    pub fn facts(&self) -> Facts {
        Facts::of(self.problem.class, self.formulation)
    }

    /// Locks the arcs that Billheimer and Gray's tests settle, if the settings ask for that.
    pub fn fix_arcs(&mut self, settings: &Settings) -> Result<Vec<FixedArc>, InputError> {
        if !settings.fix_arcs || !self.facts().fixes_arcs {
            return Ok(Vec::new());
        }
        let fixed = family::of(&self.problem, self.formulation)?.fixed_arcs();
        for arc in &fixed {
            let variable = &mut Rc::make_mut(&mut self.problem).space.variables[arc.choice];
            (variable.lower, variable.upper) = (f64::from(arc.open), f64::from(arc.open));
        }
        self.subproblem = family::of(&self.problem, self.formulation)?.subproblem()?;
        Ok(fixed)
    }

    pub fn space(&self) -> &Space {
        self.subproblem.space()
    }

    pub fn heuristic_design(&self) -> Option<Vec<f64>> {
        family::of(&self.problem, self.formulation).ok()?.first_design()
    }

    pub fn is_feasible(&self, design: &[f64]) -> bool {
        let by_subproblem = || {
            let found = self.subproblem.separate(design, CutRule::Standard, &[]);
            found.is_ok_and(|found| found.value < f64::INFINITY)
        };
        self.facts().is_dual() || self.problem.serves_everyone(design).unwrap_or_else(by_subproblem)
    }

    pub fn cost(&self, design: &[f64], separation: &Separation) -> f64 {
        self.space().fixed_cost(design) + separation.value
    }

    /// A master with no cuts but those that bound it, and a θ for each block or one for all.
    pub fn master(&self, multi_cut: bool) -> MasterProblem {
        let unbounded_if_feasible = self.subproblem.is_unbounded_if_feasible();
        let blocks = self.subproblem.block_count();
        let multi_cut = multi_cut && blocks > 1;
        let mut space = self.space().clone();
        let mut floors: Vec<f64> = (0..blocks).map(|block| self.subproblem.floor(block)).collect();
        if unbounded_if_feasible {
            space.variables.iter_mut().for_each(|variable| variable.cost = 0.0);
            floors = vec![0.0];
        } else if !multi_cut {
            floors = vec![floors.iter().fold(0.0, |sum, floor| sum + floor)];
        }
        if let Some(floor) = self.plain_floor.filter(|_| !unbounded_if_feasible && blocks > 0) {
            floors.fill(floor);
        }
        let mut seeds = if unbounded_if_feasible || self.plain_floor.is_some() {
            Vec::new()
        } else {
            self.subproblem.seed_cuts()
        };
        if !multi_cut && seeds.first().is_some_and(|cut| cut.kind == CutKind::Optimality) {
            seeds = vec![Cut::sum(&seeds)];
        }
        let limit = (POOL_ENTRIES / (space.variables.len() + 8)).max(4 * floors.len());
        let mut pool = CutPool::new(space, floors.clone());
        if unbounded_if_feasible {
            floors = vec![f64::NEG_INFINITY];
        }
        seeds.retain(|cut| pool.add(cut.clone(), NO_ITERATION));
        MasterProblem { pool, floors, seeds, unbounded_if_feasible, multi_cut, limit }
    }
}

/// A pool of cuts, with the way in which a subproblem's answers enter it.
pub struct MasterProblem {
    pub pool: CutPool,
    /// The floors of the θs, and the cuts that it was made with.
    pub floors: Vec<f64>,
    pub seeds: Vec<Cut>,
    /// The cost has no least value, so the only question is whether any design is feasible.
    pub unbounded_if_feasible: bool,
    multi_cut: bool,
    limit: usize,
}

impl MasterProblem {
    /// Adds a separation's cuts, and returns them.
    pub fn add(&mut self, separation: &Separation, tag: usize) -> Vec<Cut> {
        let mut cuts: Vec<Cut> = match self.multi_cut {
            true => separation.cuts.clone(),
            false => separation.single_cut().into_iter().collect(),
        };
        self.pool.trim(self.limit);
        separation.exclusion().into_iter().for_each(|cut| _ = self.add_cut(cut.clone(), tag));
        // Customers that are stranded together give the same feasibility cut.
        cuts.retain(|cut| self.add_cut(cut.clone(), tag) || cut.kind == CutKind::Optimality);
        cuts
    }

    /// Returns whether the cut is new.
    pub fn add_cut(&mut self, cut: Cut, tag: usize) -> bool {
        (cut.kind == CutKind::Feasibility || !self.unbounded_if_feasible) && self.pool.add(cut, tag)
    }
}

/// One design's cut, outside any run.
pub struct CutAt {
    /// The master's variables: the problem's own, or the multipliers of a Lagrangian.
    pub space: Space,
    pub cost: f64,
    pub core_point: Option<CorePoint>,
    pub separation: Separation,
}

/// Prices a design under the settings' rule, formulation and core point.
pub fn cut_at(
    problem: &Rc<Problem>,
    settings: &Settings,
    at: &NamedValues,
) -> Result<CutAt, InputError> {
    let family = family::of(problem, settings.formulation)?;
    family.facts().check_rule(settings.rule)?;
    let parts = Decomposition::new(problem, family.subproblem()?, settings);
    let design = design_from(problem, parts.space(), at, "The design")?;
    let is_pareto = settings.rule == CutRule::Pareto;
    let core_point = is_pareto.then(|| parts.core_point(settings.core.as_ref())).transpose()?;
    let core = core_point.as_ref().map_or(&[][..], |core| &core.values);
    let separation = parts.subproblem.separate(&design, settings.rule, core);
    let separation = separation.map_err(|failure| InputError(failure.0))?;
    let (space, cost) = (parts.space().clone(), parts.cost(&design, &separation));
    Ok(CutAt { space, cost, core_point, separation })
}
