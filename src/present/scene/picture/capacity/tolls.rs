//! The duals under capacities: prices, and the tolls that make a site or an arc seem farther.

use super::{LABELLED, followed, toll_row};
use crate::model::{Distance, Element, Location, Routing};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{direction, distance, toward};
use crate::present::scene::picture::legend::{Key, Sign};
use crate::present::scene::picture::location::neighborhoods;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::terms;
use crate::present::scene::{Dash, Shape, Tone};
use crate::solver::family::capacitated::{Demands, Tolls};

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let Some((demands, duals)) = stage.moment.tolls() else { return };
    for (own, toll) in duals.rents(demands).into_iter().take(LABELLED) {
        let row = match stage.step {
            Some(Step::Cut) => {
                Row::note(format!("{} × toll {}", figure(own.capacity), figure(toll)), Tone::Gold)
            }
            _ => toll_row(toll),
        };
        sheet.stress(own.element, row);
    }
    let block = followed(stage).filter(|&block| block < demands.count());
    match (demands, block) {
        (Demands::Customers(location), _) => {
            block
                .into_iter()
                .for_each(|customer| farther_sites(stage, sheet, location, duals, customer));
            neighborhoods::draw(stage, sheet);
            prices(stage, sheet, location, duals, block);
        }
        (Demands::Flows(routing), Some(flow)) => potentials(stage, sheet, routing, duals, flow),
        (Demands::Flows(_), None) => {}
    }
}

/// Where each site with a toll seems to stand, as the followed customer sees it. It adds to that
/// site's term only if its neighborhood reaches that far.
fn farther_sites(
    stage: &Stage,
    sheet: &mut Sheet,
    location: &Location,
    duals: &Tolls,
    customer: usize,
) {
    if matches!(stage.moment.drawing.document.distance, Distance::Network | Distance::Table(_)) {
        return;
    }
    let (own, unit) = (&location.customers[customer], stage.unit.max(0.7));
    let (home, reach) = (stage.points[own.node.0], own.demand * duals.prices[customer]);
    for ((site, &cost), toll) in
        location.sites.iter().zip(location.costs(customer)).zip(&duals.tolls)
    {
        let at = stage.points[site.0];
        if *toll > 0.0 && cost > 0.0 && cost < reach {
            let farther =
                distance(home, at) * own.demand * toll / cost * stage.progress(Step::Duals);
            let seems = toward(at, direction(home, at), farther);
            sheet.add(Layer::Paths, Shape::line(home, at).stroke(Tone::Blue, 1.6 * unit));
            sheet.add(Layer::Paths, Shape::line(at, seems).stroke(Tone::Gold, 3.2 * unit));
            let mark = Shape::circle(seems, 5.0 * unit).fill(Tone::Paper);
            sheet.add(Layer::Nodes, mark.stroke(Tone::Gold, 2.4 * unit));
            sheet.lines.push([at, seems]);
            sheet.explain(Key::new(Sign::Ring, Tone::Gold, "site, moved back by its toll"));
        }
    }
}

fn prices(
    stage: &Stage,
    sheet: &mut Sheet,
    location: &Location,
    duals: &Tolls,
    followed: Option<usize>,
) {
    let is_crowded = stage.pointed().is_some_and(|it| !terms::contributions(stage, it).is_empty());
    if stage.step != Some(Step::Duals) || is_crowded {
        return;
    }
    for (index, customer) in location.customers.iter().enumerate() {
        let is_followed = followed == Some(index);
        if is_followed || stage.spacing >= 45.0 {
            let text = format!("λ = {}", figure(customer.demand * duals.prices[index]));
            let tone = if is_followed { Tone::Orange } else { Tone::Muted };
            sheet.say(Element::Node(customer.node), Row::math(text, tone));
        }
    }
}

fn potentials(stage: &Stage, sheet: &mut Sheet, routing: &Routing, duals: &Tolls, flow: usize) {
    let (choices, cuts) = (&stage.moment.drawing.network.choices, stage.moment.block_cuts());
    for &(choice, coefficient) in &cuts[flow].terms {
        if let Element::Arc(arc) = choices[choice] {
            let line = Shape::polyline(stage.tracks[arc.0].points())
                .stroke(Tone::OrangeSoft, 8.0 * stage.unit);
            sheet.add(Layer::Bands, line.opacity(0.8 * stage.progress(Step::Duals)));
            sheet.explain(Key::new(
                Sign::Line(Dash::Solid),
                Tone::OrangeSoft,
                "γ > 0, after the toll",
            ));
        }
        if stage.step == Some(Step::Duals) {
            let saving = figure(-coefficient / routing.commodities[flow].amount);
            sheet.stress(choices[choice], Row::math(format!("γ = {saving}"), Tone::Orange));
        }
    }
    let own_vertices = routing.node_names.len() << usize::from(routing.split);
    let row = duals.prices[flow * routing.vertex_count..].iter().take(own_vertices);
    for (vertex, &potential) in row.enumerate().filter(|_| stage.step == Some(Step::Duals)) {
        let symbol = if routing.split { ["π in", "π out"][vertex % 2] } else { "π" };
        let row = Row::math(format!("{symbol} = {}", figure(potential)), Tone::Orange);
        sheet.say(Element::Node(routing.node_of(vertex)), row);
    }
}
