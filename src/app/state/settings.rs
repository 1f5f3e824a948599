//! Keeps the settings meaningful for the problem on screen.

use crate::model::{Kind, Space};
use crate::present::playback::Drawing;
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::{Method, Settings};

/// Past any of these, the thesis's loop is too slow to be the default.
const STEPPED_NODES: usize = 40;
const STEPPED_CHOICES: usize = 50;
const STEPPED_MODEL_BYTES: usize = 3000;

/// The rules that can be chosen, weakest first.
pub fn rules_for(kind: &Kind, formulation: Formulation) -> &'static [CutRule] {
    use CutRule::{B, C, Pareto, Standard, Strong};
    match kind {
        _ if formulation != Formulation::Disaggregated => &[Standard, Pareto],
        Kind::PMedian { .. } => &[Standard, B, C, Pareto],
        Kind::PlantLocation => &[Standard, B, Pareto],
        Kind::Mip { .. } => &[Standard, Pareto],
        _ => &[Standard, Strong, Pareto],
    }
}

pub fn fit_to_kind(settings: &mut Settings, kind: &Kind) {
    let is_dual = settings.formulation == Formulation::Lagrangian;
    if kind.is_mip() || (is_dual && (!kind.is_location() || settings.method == Method::Fast)) {
        settings.formulation = Formulation::Disaggregated;
    }
    if !rules_for(kind, settings.formulation).contains(&settings.rule) {
        settings.rule = CutRule::Pareto;
    }
    settings.fix_arcs &= *kind == Kind::NetworkDesign;
}

/// Only the rule carries over to another problem.
pub fn for_opened(drawing: &Drawing, earlier: &Settings) -> Settings {
    let is_large = match &drawing.document.problem {
        Kind::Mip { model } => model.len() > STEPPED_MODEL_BYTES,
        _ => {
            drawing.document.nodes.len() > STEPPED_NODES
                || drawing.network.choices.len() > STEPPED_CHOICES
        }
    };
    let mut settings = match is_large {
        true => Settings { method: Method::Fast, ..Settings::default() },
        false => Settings { rule: earlier.rule, ..Settings::default() },
    };
    fit_to_kind(&mut settings, &drawing.document.problem);
    settings
}

pub fn after_edit(before: &Drawing, after: &Drawing, settings: &Settings) -> Settings {
    let mut settings = settings.clone();
    if !have_same_designs(before, after) {
        (settings.start, settings.core, settings.proposals) = (None, None, Vec::new());
    }
    fit_to_kind(&mut settings, &after.document.problem);
    settings
}

/// Whether only costs differ.
pub fn have_same_designs(before: &Drawing, after: &Drawing) -> bool {
    let kinds = (&before.document.problem, &after.document.problem);
    let (before, after): (&Space, &Space) = (&before.network.space, &after.network.space);
    let choices = before.variables.iter().zip(&after.variables);
    (kinds.0 == kinds.1 || (kinds.0.name() == kinds.1.name() && !kinds.0.is_mip()))
        && before.constraints == after.constraints
        && before.variables.len() == after.variables.len()
        && choices.into_iter().all(|(old, new)| (&old.name, old.lower) == (&new.name, new.lower))
}
