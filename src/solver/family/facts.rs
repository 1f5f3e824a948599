//! What a family offers. It is plain data, so asking for it links no solver.

use super::{capacitated, congestion, dantzig_wolfe, design, location, mip};
use crate::model::{Class, Form, InputError, Problem, wording};
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::heuristics::Heuristic;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Facts {
    pub designs: Designs,
    /// What one of the master's variables stands for, such as "site".
    pub choice: &'static str,
    /// What one of the subproblem's independent parts stands for, such as "customer".
    pub block: &'static str,
    /// What a feasible design does, such as "reaches every customer". `None` for a `mip`.
    pub duty: Option<&'static str>,
    /// Weakest first.
    pub rules: &'static [CutRule],
    pub heuristics: &'static [Heuristic],
    pub formulations: &'static [Formulation],
    /// Whether Billheimer and Gray's tests hold.
    pub fixes_arcs: bool,
    /// Whether the explanation of every rule's cut uses the core point, as the slope of (3.24) does.
    pub shows_core_point: bool,
    pub fast: FastMethod,
    /// Why it offers less than its kind usually does, to follow "not offered".
    pub narrowed_by: Option<&'static str>,
}

/// What the method `fast` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FastMethod {
    /// Branch and bound on Lagrangian bounds, which has no use for a cut rule or a core point.
    Lagrangian,
    /// The same, but the few nodes that need a linear program take the rule's cuts.
    MostlyLagrangian,
    /// Branch and bound on the system's routing of a congested network, with its own strong cuts.
    SystemBound,
    /// Branch and bound on a typed model as a whole, with cutting planes. Only a large model that
    /// splits into blocks goes to branch and cut.
    WholeModel,
    BranchAndCut,
}

/// What the master chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Designs {
    /// Which sites or arcs are open.
    Open,
    /// The values of a model's variables.
    Values,
    /// A Lagrangian's multipliers. The run's result is then a bound, and never a design.
    Multipliers,
}

impl Facts {
    /// A formulation that is not on offer counts as the disaggregated one.
    pub fn of(class: Class, formulation: Formulation) -> Self {
        let as_written = match class.form {
            Form::PMedian => location::P_MEDIAN,
            Form::PlantLocation => location::PLANT_LOCATION,
            Form::NetworkDesign => design::NETWORK_DESIGN,
            Form::OptimalNetwork => design::UNDER_A_BUDGET,
            Form::BreakBulk => design::BREAK_BULK,
            Form::Mip => mip::FACTS,
        };
        let as_written = if class.congestion { congestion::facts(as_written) } else { as_written };
        let has_flows = !matches!(class.form, Form::PMedian | Form::PlantLocation);
        let as_written =
            if class.capacities { capacitated::facts(as_written, has_flows) } else { as_written };
        match formulation {
            _ if !as_written.formulations.contains(&formulation) => as_written,
            Formulation::Disaggregated => as_written,
            Formulation::Aggregated => {
                Self { rules: CutRule::GENERAL, fast: FastMethod::BranchAndCut, ..as_written }
            }
            Formulation::Lagrangian => dantzig_wolfe::facts(as_written),
        }
    }

    pub fn is_dual(&self) -> bool {
        self.designs == Designs::Multipliers
    }

    /// Whether the loop minimises the negative of what people should see, so that every value must
    /// be negated and the two bounds swapped.
    pub fn is_negated(&self, problem: &Problem) -> bool {
        self.is_dual() || problem.is_maximum()
    }

    /// Says why a rule is not on offer.
    pub fn check_rule(&self, rule: CutRule) -> Result<(), InputError> {
        let narrowed = self.narrowed_by.map(|cause| format!("are not offered {cause}"));
        let reason = match rule {
            _ if self.rules.contains(&rule) => return Ok(()),
            CutRule::B => "are for p-median and plant location, in the disaggregated formulation",
            CutRule::C => "are for the p-median, in the disaggregated formulation",
            CutRule::Strong => "are for the kinds with flows, in the disaggregated formulation",
            CutRule::Standard | CutRule::Pareto => "can't be found for a problem of this size",
        };
        let reason = narrowed.as_deref().unwrap_or(reason);
        let rules: Vec<String> = self.rules.iter().map(|rule| rule.id().into()).collect();
        let (rule, rules) = (rule.id(), wording::list(&rules));
        Err(InputError(format!(
            "\"{rule}\" cuts {reason}. The rules for this problem are {rules}."
        )))
    }

    /// Says why a formulation is not on offer.
    pub fn check_formulation(&self, formulation: Formulation) -> Result<(), InputError> {
        let reason = match formulation {
            _ if self.formulations.contains(&formulation) => return Ok(()),
            _ if let Some(cause) = self.narrowed_by => {
                &format!("That formulation is not offered {cause}.")
            }
            Formulation::Lagrangian => "The Lagrangian dual is for p-median and plant location.",
            _ if self.fast == FastMethod::SystemBound => {
                "The aggregated formulation is linear, so it needs --ignore congestion."
            }
            _ => "A mip has one formulation: the one that it is written in.",
        };
        Err(InputError(reason.into()))
    }
}
