//! The flags that choose a run's settings.

use std::rc::Rc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

use super::input::named_values;
use super::output;
use crate::model::{InputError, Problem};
use crate::solver::cuts::{CorePoint, CutRule, Formulation};
use crate::solver::family::{Facts, FastMethod};
use crate::solver::{self, CoreStrategy, MasterKind, Method, NamedValues, Settings};

/// One of these words, as the value that has it for its serialised name.
pub fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| serde_json::from_value(word.into()))
}

#[derive(clap::Args)]
pub struct At {
    /// The design: the ids that are open, or NAME=VALUE for a mip
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    at: String,
}

impl At {
    pub fn values(&self, problem: &Problem) -> Result<NamedValues, InputError> {
        named_values(problem, "--at", &self.at)
    }
}

/// What decides a cut.
#[derive(clap::Args)]
pub struct CutOptions {
    /// How to choose among the optimal duals [default: pareto]
    #[arg(long, value_name = "RULE",
        value_parser = one_of::<CutRule>(&["standard", "b", "c", "strong", "pareto"]))]
    cuts: Option<CutRule>,
    /// The core point of the Pareto rule, as in A=0.4,B=0.6; what is left out shares the rest
    #[arg(long, value_name = "ID=VALUE,…", allow_hyphen_values = true)]
    core: Option<String>,
    /// How the model is written; lagrangian is Dantzig-Wolfe on a location problem
    #[arg(long, default_value = "disaggregated",
        value_parser = one_of::<Formulation>(&["disaggregated", "aggregated", "lagrangian"]))]
    formulation: Formulation,
}

impl CutOptions {
    pub fn settings(&self, problem: &Problem) -> Result<Settings, InputError> {
        let core = self.core.as_ref().map(|text| named_values(problem, "--core", text));
        let (rule, formulation) = (self.cuts.unwrap_or_default(), self.formulation);
        if core.is_some() && rule != CutRule::Pareto {
            output::warn("--core is used only by --cuts pareto.");
        }
        Ok(Settings { rule, formulation, core: core.transpose()?, ..Settings::default() })
    }
}

pub fn warn_unless_interior(core_point: &CorePoint) {
    if !core_point.interior {
        output::warn(
            "The core point is not known to be interior. Its cuts are valid and tight, but may \
             not be Pareto-optimal.",
        );
    }
}

/// What decides a run.
#[derive(clap::Args)]
pub struct RunOptions {
    /// classic is the thesis's loop, with a new master for each cut. branch-and-cut adds the cuts
    /// inside one tree. fast is branch and bound on Lagrangian bounds for a network, and
    /// on the whole relaxation for a mip
    #[arg(long, default_value = "fast", value_parser = one_of::<Method>(&["fast", "classic", "branch-and-cut"]))]
    method: Method,
    #[command(flatten)]
    cut: CutOptions,
    /// The first design: the ids that are open, or NAME=VALUE for a mip
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    start: Option<String>,
    /// Stop after this many iterations
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    iterations: Option<usize>,
    /// Stop when the bounds are this fraction apart
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, allow_negative_numbers = true)]
    gap: f64,
    #[command(flatten)]
    classic: ClassicOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The classic method")]
struct ClassicOptions {
    /// Add a cut for each customer, flow or block, instead of their sum
    #[arg(long)]
    multi_cut: bool,
    /// How the master is solved
    #[arg(long, default_value = "branch-and-bound",
        value_parser = one_of::<MasterKind>(&["branch-and-bound", "enumerate", "round"]))]
    master: MasterKind,
    /// The round master opens what is above this
    #[arg(long, value_name = "VALUE", default_value_t = Settings::default().rounding_threshold)]
    rounding_threshold: f64,
    /// How the core point moves
    #[arg(long, value_name = "STRATEGY", default_value = "fixed",
        value_parser = one_of::<CoreStrategy>(&["fixed", "random", "halfway"]))]
    core_strategy: CoreStrategy,
    /// A Pareto cut in one iteration of this many, and standard cuts between
    #[arg(long, value_name = "N", default_value_t = 1)]
    pareto_every: usize,
    /// Begin with the cuts of this many seeded designs
    #[arg(long, value_name = "N", default_value_t = 0)]
    initial_cuts: usize,
    /// After this many iterations, drop the cuts and start again from the best design
    #[arg(long, value_name = "N")]
    restart_after: Option<usize>,
    /// First fix the arcs that Billheimer and Gray's tests settle
    #[arg(long)]
    fix_arcs: bool,
}

impl RunOptions {
    pub fn settings(&self, problem: &Rc<Problem>) -> Result<Settings, InputError> {
        let start = self.start.as_ref().map(|text| named_values(problem, "--start", text));
        let common = Settings {
            method: self.method,
            start: start.transpose()?,
            iteration_limit: self.iterations,
            gap: self.gap,
            ..self.cut.settings(problem)?
        };
        let settings = self.classic.apply(common.clone());
        if self.method != Method::Classic && settings != common {
            output::warn("The options of the classic method do nothing without --method classic.");
        }
        let facts = Facts::of(problem.class, settings.formulation);
        self.idle_options(&settings, facts).for_each(output::warn);
        if settings.fix_arcs && !facts.fixes_arcs {
            output::warn(
                "--fix-arcs does nothing here: its tests hold only for network design and break-bulk, where every flow gets its shortest path.",
            );
        }
        if settings.method == Method::Classic {
            solver::unused_start(problem, &settings)?.iter().for_each(output::warn);
        } else if settings.core.is_some() {
            // The fast method may choose its own points, but a misspelt id is still an error.
            solver::core_point(problem, &settings)?;
        }
        Ok(settings)
    }

    /// A warning for each option that was given and can't change this run.
    fn idle_options(&self, settings: &Settings, facts: Facts) -> impl Iterator<Item = &str> {
        let (usual, is_classic) = (Settings::default(), self.method == Method::Classic);
        let fast = if self.method == Method::Fast { facts.fast } else { FastMethod::BranchAndCut };
        let moves_core = settings.core_strategy != usual.core_strategy
            || settings.pareto_every != usual.pareto_every;
        let rounds = settings.rounding_threshold != usual.rounding_threshold;
        [
            (
                self.cut.cuts.is_some() && fast == FastMethod::Lagrangian,
                "--cuts has no effect here: --method fast works with Lagrangian bounds. \
                 --method branch-and-cut and --method classic use the rule.",
            ),
            (
                self.cut.cuts.is_some() && fast == FastMethod::MostlyLagrangian,
                "--cuts seldom has an effect here: --method fast works with Lagrangian bounds, and \
                 few of its nodes take cuts. --method branch-and-cut and --method classic use the rule.",
            ),
            (
                self.cut.cuts.is_some() && fast == FastMethod::SystemBound,
                "--cuts has no effect here: --method fast bounds with the system's routing and its \
                 strong cuts. --method branch-and-cut and --method classic use the rule.",
            ),
            (
                settings.multi_cut && facts.fast == FastMethod::SystemBound,
                "--multi-cut has no effect here: under congestion the flows give one cut together.",
            ),
            (
                (self.cut.cuts.is_some() || settings.core.is_some()) && fast == FastMethod::WholeModel,
                "--cuts and --core seldom have an effect here: --method fast decomposes only large \
                 models. --method branch-and-cut and --method classic use them.",
            ),
            (
                settings.core.is_some() && !matches!(fast, FastMethod::BranchAndCut | FastMethod::WholeModel),
                "--core has no effect here with --method fast. \
                 --method branch-and-cut and --method classic use it.",
            ),
            (
                is_classic && moves_core && settings.rule != CutRule::Pareto,
                "--core-strategy and --pareto-every are used only by --cuts pareto.",
            ),
            (
                is_classic && rounds && settings.master != MasterKind::Round,
                "--rounding-threshold is used only by --master round.",
            ),
        ]
        .into_iter()
        .filter_map(|(is_idle, warning)| is_idle.then_some(warning))
    }
}

impl ClassicOptions {
    fn apply(&self, settings: Settings) -> Settings {
        Settings {
            multi_cut: self.multi_cut,
            master: self.master,
            rounding_threshold: self.rounding_threshold,
            core_strategy: self.core_strategy,
            pareto_every: self.pareto_every,
            initial_cuts: self.initial_cuts,
            restart_after: self.restart_after,
            fix_arcs: self.fix_arcs,
            ..settings
        }
    }
}
