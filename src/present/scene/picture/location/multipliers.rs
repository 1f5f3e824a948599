//! Dantzig-Wolfe: each customer's multiplier is a neighborhood, and pays the sites inside it.

use super::neighborhoods::{self, Reach};
use crate::model::Element;
use crate::present::explain::figure;
use crate::present::playback::Step;
use crate::present::scene::geometry::between;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::{Shape, Tone};
use crate::present::tolerance::UNSEEN;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let (moment, network) = (stage.moment, stage.network);
    let multipliers = moment.shown().map(|shown| shown.values);
    let Some(multipliers) = multipliers.filter(|it| it.len() == network.customers.len()) else {
        return;
    };
    let reach = |(customer, &reach)| Reach { customer, service: None, reach, limit: f64::INFINITY };
    let reaches: Vec<Reach> = multipliers.iter().enumerate().map(reach).collect();
    let followed = neighborhoods::followed(stage, &reaches);
    neighborhoods::show(stage, sheet, &reaches, followed, stage.progress(Step::Propose));
    neighborhoods::explain(stage, sheet, "multiplier λ");
    let customers = network.customers.iter().map(|&node| Element::Node(node));
    let Some(duals) = stage.lagrangian() else {
        for (customer, multiplier) in customers.zip(multipliers) {
            sheet.say(customer, Row::equation("λ", *multiplier, Tone::Orange));
        }
        return;
    };
    let mut links = Vec::new();
    for (customer, sites) in customers.zip(&duals.served_by) {
        let from = stage.place_of(customer);
        links.extend(sites.iter().map(|&site| [from, stage.place_of(network.choices[site])]));
        let times: f64 = sites.iter().map(|&site| duals.open[site]).sum();
        if stage.step == Some(Step::Duals) && (times - 1.0).abs() > UNSEEN {
            let text = if times == 0.0 {
                "not served".into()
            } else {
                format!("served ×{}", figure(times))
            };
            sheet.stress(customer, Row::note(text, Tone::Purple));
        }
    }
    sheet.lines.extend(&links);
    let grown = links.iter().map(|&[a, b]| [a, between(a, b, stage.progress(Step::Price))]);
    let lines = Shape::segments(grown.collect()).stroke(Tone::Blue, 1.8 * stage.unit);
    sheet.add(Layer::Paths, lines.opacity(0.6));
    if stage.step == Some(Step::Price) {
        for ((&site, cost), open) in network.choices.iter().zip(&duals.net_costs).zip(&duals.open) {
            let tone = if *open > 0.0 { Tone::Blue } else { Tone::Muted };
            sheet.say(site, Row::math(format!("net {}", figure(*cost)), tone));
        }
    }
}
