//! Measuring and dragging the followed neighborhood. A disc has a radius to pull on. Any other
//! shape gets a gauge: a line of costs with the sites along it.

use super::neighborhoods::{Reach, tolled_costs};
use crate::model::{Distance, Document, Element, Sort};
use crate::present::scene::geometry::{Rect, distance};
use crate::present::scene::picture::labels::write;
use crate::present::scene::picture::sheet::{Layer, Row, Sheet, shortened};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::{Camera, Target};
use crate::present::scene::{Anchor, Point, Shape, Tone};

pub const HEIGHT: f64 = 56.0;
/// A drag that ends this many pixels from a site ends on it.
const SNAP: f64 = 5.0;
/// The most sites on the gauge.
const MARKED: usize = 200;

pub fn is_needed(document: &Document) -> bool {
    document.problem.is_location()
        && matches!(document.distance, Distance::Network | Distance::Table(_))
}

/// Turns a point of the screen into the followed customer's λ.
#[derive(Clone, Debug)]
pub struct ReachControl {
    own: Reach,
    /// How far it has grown so far.
    shown: f64,
    /// The costs of the sites, in order. Empty if δ is not the person's to change.
    stops: Vec<f64>,
    pub centre: Point,
    pub(super) tip: Option<Point>,
    scale: Scale,
}

#[derive(Clone, Debug)]
enum Scale {
    Map { camera: Camera, metric: Distance, home: Point, cost_per_length: f64 },
    Line { left: f64, cost_per_pixel: f64 },
}

impl ReachControl {
    pub(super) fn new(stage: &Stage, own: Reach, shown: f64) -> Self {
        let (document, node) = (stage.document, stage.network.customers[own.customer]);
        let scale = Scale::Map {
            camera: stage.view.camera,
            metric: document.distance.clone(),
            home: stage.moment.drawing.position(node),
            cost_per_length: document.nodes[node.0].demand * document.rate * document.detour,
        };
        Self { own, shown, stops: Vec::new(), centre: stage.points[node.0], tip: None, scale }
    }

    pub(super) fn allow_dragging(&mut self, costs: &[f64]) {
        self.stops = costs.iter().copied().filter(|cost| cost.is_finite()).collect();
        self.stops.sort_by(f64::total_cmp);
    }

    pub fn customer(&self) -> usize {
        self.own.customer
    }

    fn cost_at(&self, point: Point) -> f64 {
        match &self.scale {
            Scale::Map { camera, metric, home, cost_per_length } => {
                cost_per_length * metric.between(*home, camera.world(point)).unwrap_or(0.0)
            }
            Scale::Line { left, cost_per_pixel } => (point[0] - left) * cost_per_pixel,
        }
    }

    /// Never below λ̄. It snaps to a site, or else leaves δ a round number.
    pub fn reach_at(&self, point: Point) -> f64 {
        let (cost, least) = (self.cost_at(point), self.own.service.unwrap_or(0.0));
        let per_pixel = match self.scale {
            Scale::Map { .. } => cost / distance(self.centre, point).max(1.0),
            Scale::Line { cost_per_pixel, .. } => cost_per_pixel,
        };
        let nearest =
            self.stops.iter().min_by(|a, b| (*a - cost).abs().total_cmp(&(*b - cost).abs()));
        let step = libm::exp10(libm::log10(4.0 * per_pixel).floor());
        let round = least + ((cost - least) / step).round() * step;
        nearest
            .copied()
            .filter(|stop| (stop - cost).abs() <= SNAP * per_pixel)
            .unwrap_or(round)
            .max(least)
    }

    /// The reach that just holds one more site, or one fewer.
    pub fn next_stop(&self, outward: bool) -> Option<f64> {
        let mut stops = self.stops.iter().copied().filter(|&stop| Some(stop) >= self.own.service);
        match outward {
            true => stops.find(|&stop| stop > self.own.reach),
            false => stops.rfind(|&stop| stop < self.own.reach),
        }
    }
}

pub fn draw(stage: &Stage, sheet: &mut Sheet, above: f64) {
    let Some(mut control) = sheet.reach.take() else { return };
    // On a phone it would take the network's room. The Slope view has the same line.
    if control.tip.is_none() && !super::super::is_cramped(stage.view.size, stage.view.unit) {
        line_of_costs(stage, sheet, &mut control, above);
    }
    if let Some(tip) = control.tip.filter(|_| stage.view.aids.handles && !control.stops.is_empty())
    {
        let (unit, tone) = (stage.view.unit, control.own.tone());
        // On the gauge it is a ring, so that the site under it shows.
        let knob = match control.scale {
            Scale::Map { .. } => {
                Shape::circle(tip, 6.0 * unit).fill(tone).stroke(Tone::Paper, 2.0 * unit)
            }
            Scale::Line { .. } => Shape::circle(tip, 7.5 * unit).stroke(tone, 3.0 * unit),
        };
        sheet.add(Layer::Front, knob);
        let area = Rect::around(tip, [16.0 * unit; 2]);
        sheet.targets.push((area, Target::Reach));
        sheet.taken.push(area);
    }
    sheet.reach = Some(control);
}

fn line_of_costs(stage: &Stage, sheet: &mut Sheet, control: &mut ReachControl, above: f64) {
    let Some(location) = stage.moment.drawing.location() else { return };
    let (own, unit) = (control.own, stage.view.unit);
    let width = (stage.view.size[0] - 24.0 * unit).min(560.0 * unit);
    let frame = Rect::around(
        [stage.view.size[0] / 2.0, above - (HEIGHT / 2.0 + 4.0) * unit],
        [width, HEIGHT * unit],
    );
    let plate = Shape::of_rect(frame, 8.0 * unit).fill(Tone::Paper);
    sheet.add(Layer::Labels, plate.stroke(Tone::Faint, 1.0).opacity(0.94));
    sheet.taken.push(frame);

    let costs = tolled_costs(stage, own.customer).into_iter();
    let mut sites: Vec<_> = costs.zip(stage.network.choices.iter().copied()).collect();
    sites.retain(|site| site.0.is_finite());
    sites.sort_rising(|it| it.0);
    let farthest = sites.last().map_or(0.0, |site| site.0);
    // The scale must hold still while δ is dragged, so it can't depend on δ.
    let span = match own.service {
        Some(_) if !control.stops.is_empty() => {
            1.08 * farthest.min(1.5 * own.limit.max(0.2 * farthest))
        }
        _ => 1.3 * own.reach.max(0.3 * farthest),
    };
    let span = if span > 0.0 { span } else { 1.0 };
    let (left, right, level) =
        (frame.min[0] + 14.0 * unit, frame.max[0] - 14.0 * unit, frame.centre()[1]);
    let at = |cost: f64| [left + (right - left) * (cost / span).min(1.0), level];
    let service = own.service.unwrap_or(0.0);
    let parts = [
        (0.0, span, Tone::Faint, 3.0),
        (own.limit.min(control.shown), control.shown, Tone::PurpleWash, 14.0),
        (service.min(control.shown), own.limit.min(control.shown), Tone::OrangeSoft, 14.0),
        (0.0, service.min(control.shown), Tone::BlueSoft, 9.0),
    ];
    for (from, to, tone, height) in parts {
        let size = [at(to)[0] - at(from)[0], height * unit];
        let corner = [at(from)[0], level - size[1] / 2.0];
        sheet.add(Layer::Labels, Shape::rect(corner, size, 0.0).fill(tone));
    }
    sites.retain(|site| site.0 <= span);
    let places: Vec<_> = sites.iter().take(MARKED).map(|site| (at(site.0), site.1)).collect();
    mark_sites(stage, sheet, &places, &frame);
    let name = Row { size: 13.0, ..Row::name(&location.customers[own.customer].name) };
    let verdict = (!own.is_tight()).then(|| Row::note("not tight", Tone::Purple));
    let mut start = left;
    for row in [Some(name)].into_iter().chain(own.captions()).chain([verdict]).flatten() {
        let row = Row { size: row.size.min(15.0), ..row };
        write(sheet, &row, [start, level - 17.0 * unit], Anchor::Start, unit);
        start += row.width(unit) + 12.0 * unit;
    }
    control.scale = Scale::Line { left, cost_per_pixel: span / (right - left) };
    control.tip = Some(at(control.shown));
}

/// Sites that cost about the same share one label.
fn mark_sites(stage: &Stage, sheet: &mut Sheet, places: &[(Point, Element)], frame: &Rect) {
    let (unit, mut written) = (stage.view.unit, frame.min[0]);

    for &(centre, _) in places.iter().filter(|place| !stage.is_open(place.1)) {
        let ring = Shape::circle(centre, 3.2 * unit).fill(Tone::Paper);
        sheet.add(Layer::Labels, ring.stroke(Tone::Ink, 1.2 * unit));
    }
    for &(centre, _) in places.iter().filter(|place| stage.is_open(place.1)) {
        let square = Rect::around(centre, [8.0 * unit; 2]);
        sheet.add(Layer::Labels, Shape::of_rect(square, 1.5).fill(Tone::Blue));
    }
    for group in places.chunk_by(|a, b| b.0[0] - a.0[0] < 9.0 * unit).filter(|it| it.len() <= 4) {
        let names: Vec<&str> = group.iter().map(|it| stage.moment.drawing.name(it.1)).collect();
        let name = Row { size: 11.5, ..Row::note(shortened(&names.join(", ")), Tone::Muted) };
        let ([first, level], last) = (group[0].0, group[group.len() - 1].0[0]);
        let length = name.width(unit);
        let start = ((first + last - length) / 2.0)
            .min(frame.max[0] - length - 4.0)
            .max(frame.min[0] + 4.0);
        if start > written {
            write(sheet, &name, [start + length / 2.0, level + 17.0 * unit], Anchor::Middle, unit);
            written = start + length + 3.0 * unit;
        }
    }
}
