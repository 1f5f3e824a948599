//! The duals under capacities: prices, and the tolls that make a site or an arc seem farther.

use super::{LABELLED, toll_row};
use crate::model::{Distance, Location};
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::{direction, distance, toward};
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::location::neighborhoods;
use crate::present::scene::picture::routing::potentials;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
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
    let block = stage.followed().filter(|&block| block < demands.count());
    match (demands, block) {
        (Demands::Customers(location), _) => {
            if let Some(customer) = block {
                farther_sites(stage, sheet, location, duals, customer);
            }
            neighborhoods::draw(stage, sheet);
            let customers = location.customers.iter().zip(&duals.prices);
            let prices = customers.map(|(customer, price)| customer.demand * price);
            neighborhoods::write_prices(stage, sheet, prices, block, Tone::Orange);
        }
        (Demands::Flows(routing), Some(flow)) => {
            let cut = &stage.moment.block_cuts()[flow];
            let key = (Sign::Line(Dash::Solid), "γ > 0, after the toll");
            potentials::savings(stage, sheet, &routing.commodities[flow], cut, key);
            if stage.step == Some(Step::Duals) {
                potentials::write(sheet, routing, &duals.prices[flow * routing.vertex_count..]);
            }
        }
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
    if matches!(stage.document.distance, Distance::Network | Distance::Table(_)) {
        return;
    }
    let (own, unit) = (&location.customers[customer], stage.bold);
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
            sheet.explain(Sign::Ring, Tone::Gold, "site, moved back by its toll");
        }
    }
}
