//! The duals of a location problem, as δ-neighborhoods (§3.4.3).

use super::region::{Paint, Region};
use super::{gauge, ruler};
use crate::model::{Distance, Element, Sort};
use crate::present::explain::figure;
use crate::present::explain::names::rest_as_shown;
use crate::present::playback::Step;
use crate::present::scene::picture::legend::Sign;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::{ReachControl, terms};
use crate::present::scene::{Dash, Shape, Tone};
use crate::present::tolerance::ON_EDGE;
use crate::solver::cuts::Duals;
use crate::solver::family::location::cuts::Stop;

/// The most customers whose neighborhoods show faintly behind the followed one.
const FAINT: usize = 60;
/// The same on a network, where they all lie on the same few arcs.
const FAINT_BANDS: usize = 16;

/// One customer's duals, as costs.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pub customer: usize,
    /// λ̄, or `None` for a multiplier, which has no such part.
    pub service: Option<f64>,
    /// λ.
    pub reach: f64,
    /// L, past which the cut is not tight.
    pub limit: f64,
}

impl Reach {
    pub fn is_tight(&self) -> bool {
        self.reach <= self.limit * (1.0 + ON_EDGE)
    }

    pub fn tone(&self) -> Tone {
        if self.is_tight() { Tone::Orange } else { Tone::Purple }
    }

    /// λ̄ and δ, or λ alone.
    pub fn captions(&self) -> [Option<Row>; 2] {
        let growth = match self.service {
            Some(service) => format!("δ = {}", rest_as_shown(self.reach, service)),
            None => format!("λ = {}", figure(self.reach)),
        };
        let service = self.service.map(|cost| Row::equation("λ\u{304}", cost, Tone::Blue));
        [service, Some(Row::math(growth, self.tone()))]
    }
}

fn reaches(stage: &Stage) -> Option<Vec<Reach>> {
    let moment = stage.moment;
    let separation =
        moment.separation().filter(|it| stage.step >= Some(Step::Duals) && it.value.is_finite())?;
    match &separation.duals {
        Duals::Location(customers) => {
            let by_hand = moment.reaches_by_hand();
            let each = customers.iter().enumerate().map(|(customer, own)| Reach {
                customer,
                service: Some(own.service_cost),
                reach: by_hand.iter().rfind(|it| it.0 == customer).map_or(own.reach, |it| it.1),
                limit: own.second_cost,
            });
            Some(each.collect())
        }
        Duals::Tolls(tolls) => {
            let (demands, location) = (moment.tolls()?.0, moment.drawing.location()?);
            let worth = |site: usize| tolls.plan.worth.get(&Element::Node(location.sites[site]));
            let served = tolls.plan.shares.chunk_by(|a, b| a.block == b.block).map(|shares| {
                let (customer, site) = (shares[0].block, shares[0].path[0]);
                let (cost, demand) = (location.costs(customer)[site], demands.amount(customer));
                let reach = demand * tolls.prices[customer];
                let service = cost + demand * worth(site).unwrap_or(&0.0);
                let service = if service < reach * (1.0 - ON_EDGE) { service } else { reach };
                Reach { customer, service: Some(service), reach, limit: f64::INFINITY }
            });
            Some(served.collect())
        }
        Duals::Aggregated(duals) => {
            let each = duals.reach.iter().zip(&stage.usage.as_ref()?.service).enumerate();
            let each = each.map(|(customer, (&reach, service))| Reach {
                customer,
                service: service.map(|it| it.1.min(reach)),
                reach,
                limit: f64::INFINITY,
            });
            Some(each.collect())
        }
        _ => None,
    }
}

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let Some(reaches) = reaches(stage) else { return };
    let followed = followed(stage, &reaches);
    if stage.moment.is_plain() {
        return followed.into_iter().for_each(|customer| promise(stage, sheet, reaches[customer]));
    }
    show(stage, sheet, &reaches, followed, stage.progress(Step::Duals));
    if reaches.iter().any(|own| own.service.is_none_or(|service| own.reach > service)) {
        explain(stage, sheet, "δ-neighborhood");
    }
    let Some(own) = followed.map(|customer| reaches[customer]) else { return };
    let Some(Duals::Location(duals)) = stage.moment.duals() else { return };
    write_prices(stage, sheet, reaches.iter().map(|each| each.reach), followed, own.tone());
    let Some(location) = stage.moment.drawing.location() else { return };
    let (costs, choices) = (location.costs(own.customer), &stage.network.choices);
    if !own.is_tight() {
        let is_second = |site: &usize| {
            costs[*site] == own.limit
                && Some(*site) != duals[own.customer].served_by
                && stage.is_open(choices[*site])
        };
        if let Some(site) = (0..costs.len()).find(is_second) {
            sheet.stress(choices[site], Row::note("second open site", Tone::Purple));
        }
        sheet.explain(Sign::Area(Dash::Dashed), Tone::Purple, "no longer tight");
    } else if stage.step == Some(Step::Duals)
        && stage.moment.cut_by_hand().is_none()
        && let Some(site) = stopping_site(duals[own.customer].stop)
    {
        sheet.stress(choices[site], Row::note("stops here", Tone::Orange));
    }
    if let Some(control) = &mut sheet.reach {
        control.allow_dragging(costs);
    }
}

/// Writes each customer's λ while the duals are chosen, unless a term's shares need the room.
pub fn write_prices(
    stage: &Stage,
    sheet: &mut Sheet,
    prices: impl Iterator<Item = f64>,
    followed: Option<usize>,
    tone: Tone,
) {
    if stage.step != Some(Step::Duals) || !terms::contributions(stage).is_empty() {
        return;
    }
    for (customer, (&node, price)) in stage.network.customers.iter().zip(prices).enumerate() {
        let is_followed = followed == Some(customer);
        if is_followed || stage.is_roomy() {
            let tone = if is_followed { tone } else { Tone::Muted };
            sheet.say(Element::Node(node), Row::equation("λ", price, tone));
        }
    }
}

/// The followed customer's neighborhood alone, in the step that tells of it, with no symbols.
fn promise(stage: &Stage, sheet: &mut Sheet, own: Reach) {
    if stage.step != Some(Step::Duals) {
        return;
    }
    let now = stage.progress(Step::Duals) * own.reach;
    Region::of(stage, own.customer, now).paint(stage, sheet, Paint::growth(stage.bold));
    ring(stage, sheet, own.customer, Tone::Orange);
    explain(stage, sheet, &format!("served for less than {}", figure(own.reach)));
}

fn ring(stage: &Stage, sheet: &mut Sheet, customer: usize, tone: Tone) {
    let node = stage.network.customers[customer];
    let ring = Shape::circle(stage.points[node.0], (1.8 * stage.radius).max(7.0));
    sheet.add(Layer::Nodes, ring.stroke(tone, 2.4 * stage.bold));
    sheet.widen(Element::Node(node), 1.8 * stage.radius + stage.bold);
    sheet.prominent.insert(Element::Node(node));
}

/// The chosen customer, or the one that the story speaks of, or else one of middling reach.
pub fn followed(stage: &Stage, reaches: &[Reach]) -> Option<usize> {
    // The aggregated formulation's one block is no customer.
    let is_by_customer = !matches!(stage.moment.duals(), Some(Duals::Aggregated(_)));
    let middling = || {
        let mut grown: Vec<&Reach> = reaches.iter().filter(|it| it.reach > 0.0).collect();
        grown.sort_rising(|it| it.reach);
        grown.get(grown.len() / 3).copied().or(reaches.first()).map(|it| it.customer)
    };
    let chosen = if is_by_customer { stage.moment.block() } else { stage.moment.focus.block };
    chosen.filter(|&customer| customer < reaches.len()).or_else(middling)
}

pub fn explain(stage: &Stage, sheet: &mut Sheet, text: &str) {
    match stage.document.distance {
        Distance::Network => sheet.explain(Sign::Band, Tone::OrangeSoft, text),
        _ => sheet.explain(Sign::Area(Dash::Dashed), Tone::Orange, text),
    }
}

fn stopping_site(stop: Stop) -> Option<usize> {
    match stop {
        Stop::NextSite(site) | Stop::SecondOpenSite(site) | Stop::LastSite(site) => Some(site),
        Stop::SlopeTurned { site, before, .. } => before.map(|_| site),
        Stop::Together { .. } | Stop::NotGrown | Stop::NearerSite(_) | Stop::Unserved => None,
    }
}

/// Draws the followed neighborhood strongly and the rest faintly, each grown by a share.
pub fn show(stage: &Stage, sheet: &mut Sheet, all: &[Reach], followed: Option<usize>, grown: f64) {
    let (document, unit) = (stage.document, stage.bold);
    if let Some(own) = followed.map(|customer| all[customer]) {
        strong(stage, sheet, own, grown);
    }
    let contributors = terms::contributions(stage);
    // Marks round sites would not say whose they are.
    let is_table = matches!(document.distance, Distance::Table(_));
    for other in all.iter().filter(|other| Some(other.customer) != followed) {
        let is_pointed =
            stage.pointed() == Some(Element::Node(stage.network.customers[other.customer]));
        let contributes =
            !is_table && contributors.iter().take(12).any(|it| it.0 == other.customer);
        let paint = match () {
            () if contributes || (is_pointed && contributors.is_empty()) => Paint::noticed(unit),
            () if document.distance == Distance::Network && all.len() <= FAINT_BANDS => {
                Paint { opacity: (0.7 / all.len() as f64).min(0.13), ..Paint::faint(unit) }
            }
            () if all.len() <= FAINT && !gauge::is_needed(document) => Paint::faint(unit),
            () => continue,
        };
        Region::of(stage, other.customer, grown * other.reach).paint(stage, sheet, paint);
    }
}

fn strong(stage: &Stage, sheet: &mut Sheet, own: Reach, grown: f64) {
    let (unit, now) = (stage.bold, grown * own.reach);
    let region = |cost: f64| Region::of(stage, own.customer, cost);
    if !own.is_tight() {
        let mut excess =
            Paint { wash: Some(Tone::PurpleWash), soft: Tone::PurpleWash, ..Paint::growth(unit) };
        excess.rim.tone = Tone::Purple;
        region(now).paint(stage, sheet, excess);
    }
    if own.service.is_none_or(|service| now > service) {
        region(now.min(own.limit)).paint(stage, sheet, Paint::growth(unit));
    }
    if let Some(service) = own.service {
        region(now.min(service)).paint(stage, sheet, Paint::service(unit));
    }
    ring(stage, sheet, own.customer, own.tone());
    let mut control = ReachControl::new(stage, own, now);
    control.tip = ruler::draw(stage, sheet, own, now);
    sheet.reach = Some(control);
}

/// A customer's cost at each site, with the tolls of the cut that is on screen.
pub fn tolled_costs(stage: &Stage, customer: usize) -> Vec<f64> {
    let Some(location) = stage.moment.drawing.location() else { return Vec::new() };
    let mut costs = location.costs(customer).to_vec();
    if let Some((demands, duals)) = stage.moment.tolls() {
        let pairs = costs.iter_mut().zip(&duals.tolls);
        pairs.for_each(|(cost, toll)| *cost += demands.amount(customer) * toll);
    }
    costs
}
