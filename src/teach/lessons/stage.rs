//! What a lesson puts on the page, and the lines of a `show` block that say so.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::oracle::Oracle;
use crate::formats::examples;
use crate::model::number::{self, Expected};
use crate::model::{Document, Problem, generate};
use crate::present::explain::{figure, names::Names};
use crate::present::playback::{Position, Step};
use crate::present::views::View;
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::heuristics::Heuristic;
use crate::solver::{self, Convention, Method, NamedValues, Settings};

const KEYS: &str = "example, method, rule, formulation, convention, multi-cut, start, core, show-core, costs, symbols, step, view, follow, point, \
    reach, preview and check";
const LARGEST_FAMILY: usize = 40;
const FORMULATIONS: [(&str, Formulation); 3] = [
    ("disaggregated", Formulation::Disaggregated),
    ("aggregated", Formulation::Aggregated),
    ("dantzig-wolfe", Formulation::Lagrangian),
];
const METHODS: [(&str, Method); 2] =
    [("classic", Method::Classic), ("branch-and-cut", Method::BranchAndCut)];
const CONVENTIONS: [(&str, Convention); 2] =
    [("total", Convention::Total), ("theta", Convention::Theta)];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// A position in the lesson's problems.
    pub problem: usize,
    pub settings: Settings,
    pub position: Position,
    pub view: Option<View>,
    pub follows: Option<usize>,
    pub shows_core_point: bool,
    pub shows_costs: bool,
    pub is_plain: bool,
    /// These three last for one passage: a term, a λ set by hand, and a design with its caption.
    pub pointed: Option<usize>,
    pub reach: Option<f64>,
    pub preview: Option<(Vec<f64>, String)>,
}

impl Stage {
    /// What the next passage starts from.
    pub(super) fn carried_over(&self) -> Self {
        Self { pointed: None, reach: None, preview: None, ..self.clone() }
    }

    /// Another problem, from its start and with the default settings.
    pub(super) fn open(&mut self, document: Document, oracle: &mut Oracle) -> Result<(), String> {
        *self = Self { problem: oracle.adopt(document)?, ..Self::default() };
        Ok(())
    }

    /// Applies one `key: value`.
    pub(super) fn set(&mut self, line: &str, oracle: &mut Oracle) -> Result<(), String> {
        let (key, value) =
            line.split_once(':').ok_or(format!("\"{line}\" should read key: value."))?;
        let (key, value) = (key.trim(), value.trim());
        let is_on = || one_of(key, value, [("no", false), ("yes", true)]);
        let unless_default = || (value != "default").then(|| named_values(value)).transpose();
        let rules = CutRule::ALL.map(|rule| (rule.id(), rule));
        let views = View::ALL.iter().map(|&view| (view.id(), view));
        match key {
            "example" => self.open(example(value)?, oracle)?,
            "rule" => self.settings.rule = one_of(key, value, rules)?,
            "formulation" => self.settings.formulation = one_of(key, value, FORMULATIONS)?,
            "method" => self.settings.method = one_of(key, value, METHODS)?,
            "convention" => self.settings.convention = Some(one_of(key, value, CONVENTIONS)?),
            "multi-cut" => self.settings.multi_cut = is_on()?,
            "start" => self.settings.start = unless_default()?,
            "core" => self.settings.core = unless_default()?,
            "show-core" => self.shows_core_point = is_on()?,
            "step" => self.position = position(value)?,
            "costs" => self.shows_costs = is_on()?,
            "symbols" => self.is_plain = !is_on()?,
            "view" if value == "none" => self.view = None,
            "view" => self.view = Some(one_of(key, value, views)?),
            "follow" if value == "any" => self.follows = None,
            "follow" => {
                let start = self.at(Position::Start);
                self.follows = Some(oracle.look(&start, |moment| block(Names(moment), value))?);
            }
            "point" => {
                let choice = oracle.look(self, |moment| Ok(moment.space().choice_named(value)))?;
                self.pointed = Some(choice.ok_or(format!("The cut has no variable \"{value}\"."))?);
            }
            "reach" => self.reach = Some(number::typed(key, value, Expected::Amount)?),
            "preview" => self.preview = Some(self.previewed(value, oracle)?),
            "check" if super::expression::holds(value, self, oracle)? => {}
            "check" => return Err(format!("\"{value}\" does not hold here.")),
            _ => return Err(format!("\"{key}\" is not a setting. The settings are {KEYS}.")),
        }
        Ok(())
    }

    pub(super) fn at(&self, position: Position) -> Self {
        Self { position, ..self.carried_over() }
    }

    fn previewed(&self, value: &str, oracle: &mut Oracle) -> Result<(Vec<f64>, String), String> {
        let problem = oracle.problem(self)?;
        if let Some(name) = value.strip_prefix("heuristic ") {
            let (design, cost) = heuristic(&problem, name, oracle)?;
            return Ok((design, format!("The heuristic's design: cost {}", figure(cost))));
        }
        let design =
            solver::design_from(&problem, &problem.space, &named_values(value)?, "The design");
        Ok((design.map_err(|error| error.0)?, format!("The design with {value}")))
    }
}

/// The option with this name.
fn one_of<T>(
    what: &str,
    value: &str,
    options: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, String> {
    let (names, mut options): (Vec<_>, Vec<_>) = options.into_iter().unzip();
    match names.iter().position(|name| name.eq_ignore_ascii_case(value)) {
        Some(position) => Ok(options.swap_remove(position)),
        None => Err(format!("\"{value}\" won't do for {what}. Choose from {}.", names.join(", "))),
    }
}

/// A named heuristic's design and cost.
pub(super) fn heuristic(
    problem: &Rc<Problem>,
    name: &str,
    oracle: &mut Oracle,
) -> Result<(Vec<f64>, f64), String> {
    use Heuristic::{AddDrop, Greedy, H1, H2, H3, H3Greedy, Interchange};
    let names = ["greedy", "interchange", "add-drop", "h1", "h2", "h3", "h3-greedy"];
    let all = names.into_iter().zip([Greedy, Interchange, AddDrop, H1, H2, H3, H3Greedy]);
    let chosen = one_of("a heuristic", name.trim(), all)?;
    oracle.spend(problem.space.variables.len())?;
    let trace = solver::family::of(problem, Formulation::Disaggregated)
        .and_then(|family| family.heuristic(chosen))
        .map_err(|error| error.0)?;
    trace.result.ok_or(format!("{name} finds no feasible design."))
}

/// An example's id, and for the two that come in every size, that size.
fn example(value: &str) -> Result<Document, String> {
    let sized = |size: &str| {
        let size = size.trim().parse().ok().filter(|size| (1..=LARGEST_FAMILY).contains(size));
        size.ok_or(format!("\"{value}\" needs a size from 1 to {LARGEST_FAMILY}."))
    };
    match value.split_once(' ') {
        Some(("section-4-2", size)) => Ok(generate::section_4_2(sized(size)?)),
        Some(("section-5-2", size)) => Ok(generate::section_5_2(sized(size)?)),
        _ => Ok(one_of("example", value, examples::all().map(|it| (it.id, it)))?.document()),
    }
}

/// `start`, `end`, or an iteration and one of its steps: `2 duals`.
fn position(value: &str) -> Result<Position, String> {
    let parts = value.split_once(' ');
    let iteration = parts.and_then(|parts| parts.0.parse::<usize>().ok()?.checked_sub(1));
    match (value, parts.zip(iteration)) {
        ("start", _) => Ok(Position::Start),
        ("end", _) => Ok(Position::End),
        (_, Some(((_, step), iteration))) => {
            let steps = ["propose", "price", "duals", "cut"].into_iter().zip(Step::ALL);
            Ok(Position::At { iteration, step: one_of("a step", step.trim(), steps)? })
        }
        _ => Err(format!("\"{value}\" is not a step. Write start, end, or something like 2 cut.")),
    }
}

/// A customer's id, or a flow as `A to B`.
pub(super) fn block(names: Names, value: &str) -> Result<usize, String> {
    let wanted =
        if names.kind().has_flows() { value.replacen(" to ", "→", 1) } else { value.into() };
    let found = (0..names.0.drawing.block_count()).find(|&block| names.block_id(block) == wanted);
    found.ok_or_else(|| format!("There is no {} \"{value}\".", names.block_noun()))
}

/// `A, B` or `A=0.4, B=0.1`.
pub fn named_values(list: &str) -> Result<NamedValues, String> {
    let entry = |entry: &str| match entry.rsplit_once('=') {
        None => Ok((entry.into(), 1.0)),
        Some((name, value)) => {
            Ok((name.trim().into(), number::typed(name, value, Expected::Signed)?))
        }
    };
    list.split(',').map(str::trim).filter(|entry| !entry.is_empty()).map(entry).collect()
}
