//! The cut in the picture: its coefficients, who contributes to them, and the core point.

use super::legend::Sign;
use super::nodes::fraction;
use super::routing::flows;
use super::sheet::{Caption, Layer, Row, Sheet};
use super::stage::Stage;
use super::{Target, labels};
use crate::model::{Element, Sort};
use crate::present::explain::figure;
use crate::present::explain::names::signed;
use crate::present::playback::{Idea, Moment, Pointed, Step};
use crate::present::scene::{Dash, Shape, Stroke, Tone};
use crate::solver::cuts::{CorePoint, CutKind, Duals, Formulation};

/// The most contributions to one term that are drawn.
const CONTRIBUTIONS: usize = 12;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    match stage.step {
        Some(Step::Cut) => coefficients(stage, sheet),
        Some(Step::Duals) => prices(stage, sheet),
        _ => {}
    }
    if stage.moment.focus.pointed == Some(Pointed::Constant) {
        constants(stage, sheet);
    } else if let Some(element) = stage.pointed() {
        contributors(stage, sheet, element);
    }
    if stage.moment.focus.shows_core_point || stage.moment.focus.idea == Some(Idea::CorePoint) {
        sliders(stage, sheet);
    }
}

fn is_by_block(stage: &Stage) -> bool {
    stage.step >= Some(Step::Duals)
        && stage.moment.settings.formulation == Formulation::Disaggregated
        && stage.moment.separation().is_some_and(|it| it.value.is_finite())
}

/// The customers or flows that add to the term of the site or arc that is pointed at, largest
/// first, with how much.
pub fn contributions(stage: &Stage) -> Vec<(usize, f64)> {
    let pointed = stage.pointed().filter(|_| is_by_block(stage));
    let Some(choice) = pointed.and_then(|it| stage.network.choice_of(it)) else {
        return Vec::new();
    };
    let cuts = stage.moment.block_cuts();
    let parts = cuts.iter().filter_map(|cut| Some((cut.block?, -cut.coefficient(choice))));
    let mut parts: Vec<(usize, f64)> = parts.filter(|part| part.1 > 0.0).collect();
    parts.sort_falling(|it| it.1);
    parts
}

fn coefficients(stage: &Stage, sheet: &mut Sheet) {
    let moment = stage.moment;
    let Some(cut) = moment.cut().map(|cut| moment.as_written(&cut)) else { return };
    let cuts = moment.block_cuts();
    let block = moment.block().filter(|_| is_by_block(stage) && !moment.is_plain());
    let own = block.and_then(|block| cuts.get(block));
    // A feasibility cut is read as Σ y ≥ 1, and Dantzig-Wolfe's as a bound on a maximum.
    let is_feasibility = cut.kind == CutKind::Feasibility;
    let sign = if is_feasibility || moment.is_negated() { -1.0 } else { 1.0 };
    let is_crowded = !is_feasibility && labels::has_too_many(sheet, cut.terms.len());
    if is_crowded && stage.document.problem.chooses_arcs() {
        sheet.explain(Sign::Nothing, Tone::Muted, "point at an arc for its term");
    }
    for &(variable, coefficient) in &cut.terms {
        let Some(element) = stage.element_of(variable) else { continue };
        let is_marked = own.is_some_and(|own| own.coefficient(variable) != 0.0);
        let tone = match () {
            () if is_feasibility => Tone::Purple,
            () if is_marked || own.is_none() => Tone::Orange,
            () => Tone::Muted,
        };
        let row = Row::math(signed(sign * coefficient), tone);
        if is_marked || is_feasibility {
            sheet.stress(element, row)
        } else {
            sheet.say(element, row)
        }
    }
}

/// The aggregated formulation has one dual for each site or arc.
fn prices(stage: &Stage, sheet: &mut Sheet) {
    if let Some(Duals::Aggregated(duals)) = stage.moment.duals() {
        let priced = stage.network.choices.iter().zip(&duals.prices);
        for (&element, price) in priced.filter(|priced| *priced.1 != 0.0) {
            sheet.stress(element, Row::equation("π", *price, Tone::Orange));
        }
    }
}

fn constants(stage: &Stage, sheet: &mut Sheet) {
    let customers = &stage.network.customers;
    if is_by_block(stage) && stage.step == Some(Step::Cut) {
        for (&node, cut) in customers.iter().zip(stage.moment.block_cuts().iter()) {
            let row = Row::equation("λ", cut.constant, Tone::Orange);
            sheet.rows.insert(Element::Node(node), vec![row]);
        }
    }
}

fn contributors(stage: &Stage, sheet: &mut Sheet, element: Element) {
    let stroke = Stroke::new(Tone::Orange, 2.0 * stage.unit, Dash::Dotted);
    for (block, amount) in contributions(stage).into_iter().take(CONTRIBUTIONS) {
        let row = Row::note(format!("gives {}", figure(amount)), Tone::Orange);
        if let Some(routing) = stage.moment.drawing.routing() {
            let ends = flows::ends(routing, &routing.commodities[block]);
            let along = flows::arrow(stage, sheet, ends, stroke);
            sheet.captions.push(Caption { row, along });
        } else {
            let customer = Element::Node(stage.network.customers[block]);
            let line = Shape::line(stage.place_of(customer), stage.place_of(element));
            sheet.add(Layer::Paths, line.stroked(stroke));
            sheet.stress(customer, row);
        }
    }
}

/// The iteration's core point, or before and after the run, the first one.
pub fn core_point<'a>(moment: Moment<'a>) -> Option<&'a CorePoint> {
    let first = moment.run.iterations.iter().find_map(|it| it.core_point.as_ref());
    moment.iteration().and_then(|it| it.core_point.as_ref()).or(first)
}

fn sliders(stage: &Stage, sheet: &mut Sheet) {
    let Some(core) = core_point(stage.moment) else { return };
    let variables = stage.moment.space().variables.iter();
    for (index, (variable, &value)) in variables.zip(&core.values).enumerate() {
        let Some(element) = stage.element_of(index).filter(|_| variable.lower < variable.upper)
        else {
            continue;
        };
        let share = (value - variable.lower) / (variable.upper - variable.lower);
        let row = Row::note(fraction(value), Tone::Green).target(Target::Core(index));
        sheet.say(element, Row { slider: Some(share), ..row });
    }
    let text = if core.interior { "core point" } else { "core point, not shown to be interior" };
    sheet.explain(Sign::Dot, Tone::Green, text);
}
