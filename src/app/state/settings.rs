//! Keeps the settings meaningful for the problem on screen.

use crate::model::{Document, Space};
use crate::present::playback::Drawing;
use crate::solver::cuts::{CutRule, Formulation};
use crate::solver::family::Facts;
use crate::solver::{Floor, Method, Settings};

/// Past any of these, the thesis's loop is too slow to be the default.
const STEPPED_NODES: usize = 40;
const STEPPED_CHOICES: usize = 50;
const STEPPED_MODEL_BYTES: usize = 3000;

/// Puts the defaults in place of whatever the problem's family doesn't offer.
pub fn fit(settings: &mut Settings, document: &Document) {
    let facts = |settings: &Settings| Facts::of(document.class(), settings.formulation);
    let is_offered = facts(settings).formulations.contains(&settings.formulation);
    if !is_offered || (facts(settings).is_dual() && settings.method != Method::Classic) {
        settings.formulation = Formulation::Disaggregated;
    }
    if !facts(settings).rules.contains(&settings.rule) {
        settings.rule = CutRule::Pareto;
    }
    settings.fix_arcs &= facts(settings).fixes_arcs;
}

/// Whether the thesis's loop would take too long to finish.
pub fn is_large(drawing: &Drawing) -> bool {
    drawing.document.nodes.len() > STEPPED_NODES
        || drawing.network.choices.len() > STEPPED_CHOICES
        || drawing.document.problem.model().len() > STEPPED_MODEL_BYTES
}

/// Only the rule carries over to another problem.
pub fn for_opened(drawing: &Drawing, earlier: &Settings) -> Settings {
    let mut settings = match is_large(drawing) {
        true => Settings { method: Method::Fast, ..Settings::default() },
        false => Settings { rule: earlier.rule, ..Settings::default() },
    };
    fit(&mut settings, &drawing.document);
    settings
}

pub fn after_edit(before: &Drawing, after: &Drawing, settings: &Settings) -> Settings {
    let mut settings = Settings { reaches: Vec::new(), ..settings.clone() };
    if !have_same_designs(before, after) {
        (settings.start, settings.core, settings.proposals) = (None, None, Vec::new());
        (settings.duals, settings.floor) = (Vec::new(), Floor::Usual);
    }
    fit(&mut settings, &after.document);
    settings
}

/// Whether only costs differ.
pub fn have_same_designs(before: &Drawing, after: &Drawing) -> bool {
    let kinds = (&before.document.problem, &after.document.problem);
    let (before, after): (&Space, &Space) = (&before.network.space, &after.network.space);
    let choices = before.variables.iter().zip(&after.variables);
    (kinds.0.name(), kinds.0.model()) == (kinds.1.name(), kinds.1.model())
        && kinds.0.master() == kinds.1.master()
        && before.constraints == after.constraints
        && before.variables.len() == after.variables.len()
        && choices.into_iter().all(|(old, new)| (&old.name, old.lower) == (&new.name, new.lower))
}
