//! Puts each label where it covers no node and no other label, and as few lines as it can. One
//! that finds no such place is left out until there is room.

use std::collections::BTreeMap;

use super::Target;
use super::sheet::{Layer, Row, Sheet};
use super::stage::Stage;
use super::track::Track;
use crate::model::{Element, NodeIx};
use crate::playback::Step;
use crate::scene::geometry::{Rect, across, distance, plus, toward};
use crate::scene::{Anchor, Face, Point, Shape, Text, Tone};

/// The most labels that are tried, and the most lines that they keep off.
const LABELS: usize = 260;
const LINES: usize = 700;
/// Nodes closer together than this are named only if they are prominent.
const ROOM_FOR_NAMES: f64 = 34.0;
const SLIDER: f64 = 58.0;
const LEADING: f64 = 1.14;

/// A place for a label, and how much worse it is than the best there could be.
struct Spot {
    area: Rect,
    anchor: Anchor,
    penalty: f64,
}

struct Placer<'a> {
    stage: &'a Stage<'a>,
    /// The size of type.
    unit: f64,
    taken: Vec<Rect>,
    lines: Vec<[Point; 2]>,
    rims: Vec<(Point, f64)>,
}

pub fn draw(stage: &Stage, sheet: &mut Sheet, spots: &mut BTreeMap<Element, usize>) {
    let in_sight = |node: &NodeIx| stage.screen.contains(stage.points[node.0]);
    let nodes: Vec<NodeIx> = (0..stage.points.len()).map(NodeIx).filter(in_sight).collect();
    let mut placer = Placer::new(stage, sheet, &nodes);
    let mut rows = std::mem::take(&mut sheet.rows);
    let is_roomy = stage.spacing >= ROOM_FOR_NAMES || nodes.len() <= 60;
    let is_prominent = |element: &Element| sheet.prominent.contains(element);
    let mut elements: Vec<Element> = nodes.into_iter().map(Element::Node).collect();
    let arcs = rows.keys().filter(|it| matches!(it, Element::Arc(_)));
    elements.extend(arcs.filter(|&&arc| stage.screen.contains(stage.place_of(arc))));
    elements.retain(|element| is_roomy || is_prominent(element));
    if !is_roomy && elements.len() > 60 {
        elements.retain(|&it| stage.pointed() == Some(it) || stage.moment.focus.selection == [it]);
    }
    // In a small picture every name comes before any arc's label.
    let is_small = stage.spacing >= 60.0;
    elements.sort_by_key(|it| (is_small && matches!(it, Element::Arc(_)), !is_prominent(it)));
    elements.truncate(LABELS);
    let named = elements.iter().take_while(|it| matches!(it, Element::Node(_))).count();
    for (index, &element) in elements.iter().enumerate() {
        if index == named {
            placer.captions(sheet);
        }
        placer.label(sheet, element, rows.remove(&element).unwrap_or_default(), spots);
    }
    placer.captions(sheet);
}

impl<'a> Placer<'a> {
    fn new(stage: &'a Stage<'a>, sheet: &mut Sheet, nodes: &[NodeIx]) -> Self {
        let mut taken = std::mem::take(&mut sheet.taken);
        taken.extend(&stage.view.covered);
        let size = [2.3 * stage.radius + 2.0 * stage.split, 2.3 * stage.radius];
        if stage.spacing >= ROOM_FOR_NAMES || nodes.len() <= LABELS {
            taken.extend(nodes.iter().map(|node| Rect::around(stage.points[node.0], size)));
        }
        let mut lines = std::mem::take(&mut sheet.lines);
        lines.truncate(if lines.len() > LINES { 0 } else { LINES });
        let unit = stage.view.unit * (stage.spacing / 110.0).clamp(0.8, 1.0);
        Self { stage, unit, taken, lines, rims: std::mem::take(&mut sheet.rims) }
    }

    fn label(
        &mut self,
        sheet: &mut Sheet,
        element: Element,
        mut rows: Vec<Row>,
        spots: &mut BTreeMap<Element, usize>,
    ) {
        if matches!(element, Element::Node(_)) {
            rows.insert(0, Row::name(self.stage.moment.drawing.name(element)));
        }
        while !rows.is_empty() {
            let size = self.size(&rows);
            let options = match element {
                Element::Node(node) => self.around(node, size, sheet.prominent.contains(&element)),
                Element::Arc(arc) => self.beside(&self.stage.tracks[arc.0], size),
            };
            if let Some(best) = self.choose(&options, spots.get(&element).copied()) {
                spots.insert(element, best);
                return self.put(sheet, &rows, &options[best], Some(Target::Element(element)));
            }
            // A node keeps its name, and an arc what was said last.
            rows.remove(if matches!(element, Element::Node(_)) { rows.len() - 1 } else { 0 });
        }
    }

    fn captions(&mut self, sheet: &mut Sheet) {
        for caption in std::mem::take(&mut sheet.captions) {
            let rows = [caption.row];
            let visible = self.stage.screen.clip([caption.along.from, caption.along.to]);
            let along = visible
                .filter(|_| caption.along.bow == 0.0)
                .map_or(caption.along, |[a, b]| Track::straight(a, b));
            let options = self.beside(&along, self.size(&rows));
            if let Some(best) = self.choose(&options, None) {
                self.put(sheet, &rows, &options[best], None);
            }
        }
    }

    fn width(&self, row: &Row) -> f64 {
        row.face
            .width(&row.text, row.size * self.unit)
            .max(row.slider.map_or(0.0, |_| 30.0 * self.unit))
            + row.slider.map_or(0.0, |_| (SLIDER + 14.0) * self.unit)
    }

    fn size(&self, rows: &[Row]) -> [f64; 2] {
        let width = rows.iter().map(|row| self.width(row)).fold(0.0, f64::max);
        [width, rows.iter().map(|row| LEADING * row.size * self.unit).sum()]
    }

    fn around(&self, node: NodeIx, size: [f64; 2], is_prominent: bool) -> Vec<Spot> {
        const SIDES: [Point; 8] =
            [[1., 0.], [-1., 0.], [0., -1.], [0., 1.], [1., -1.], [-1., -1.], [1., 1.], [-1., 1.]];
        let (stage, centre) = (self.stage, self.stage.points[node.0]);
        let gap = if is_prominent { 2.1 } else { 1.75 } * stage.radius + 1.5;
        let middle = stage.screen.centre();
        let spot = |index: usize| {
            let (side, is_far) = (SIDES[index % 8], index >= 8);
            let reach = (gap + f64::from(is_far) * 12.0 * self.unit)
                * if index % 8 < 4 { 1.0 } else { 0.7 };
            let offset = [
                side[0] * (reach + stage.split + size[0] / 2.0),
                side[1] * (reach + size[1] / 2.0),
            ];
            let anchor = [Anchor::End, Anchor::Middle, Anchor::Start][(side[0] + 1.0) as usize];
            let area = Rect::around(plus(centre, offset), size);
            let faces_inward = side[0] * (centre[0] - middle[0]) < 0.0;
            // A label that is nearer to another node would be read as that one's.
            let own = area.distance_to(centre);
            let strays = stage.points.len() <= LABELS
                && stage
                    .points
                    .iter()
                    .any(|&other| other != centre && area.distance_to(other) < own + 4.0);
            let penalty = [0.0, 0.0, 0.3, 0.4, 0.7, 0.7, 0.8, 0.8][index % 8]
                + 0.2 * f64::from(faces_inward)
                + 3.0 * f64::from(is_far)
                + 3.0 * f64::from(strays);
            Spot { area, anchor, penalty }
        };
        (0..16).map(spot).collect()
    }

    fn beside(&self, track: &Track, size: [f64; 2]) -> Vec<Spot> {
        let spot = |(share, side): (f64, f64)| {
            let left = across(track.direction_at(share));
            // Just clear of the line, whichever way it runs.
            let gap =
                (left[0].abs() * size[0] + left[1].abs() * size[1]) / 2.0 + 5.0 * self.stage.unit;
            let area = Rect::around(toward(track.at(share), left, side * gap), size);
            let is_inside_bow = side * track.bow < 0.0;
            let penalty = 3.0 * (share - 0.5).abs()
                + 0.1 * f64::from(side * left[1] > 0.0)
                + f64::from(is_inside_bow);
            Spot { area, anchor: Anchor::Middle, penalty }
        };
        let shares = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
        let mut spots: Vec<Spot> =
            shares.into_iter().flat_map(|at| [(at, 1.0), (at, -1.0)]).map(spot).collect();
        // On the line itself, there is no doubt whose label it is.
        spots.extend(shares.map(|share| Spot {
            penalty: 0.3 + 3.0 * (share - 0.5f64).abs(),
            ..spot((share, 0.0))
        }));
        spots
    }

    fn choose(&self, spots: &[Spot], before: Option<usize>) -> Option<usize> {
        let around =
            Rect::of(spots.iter().flat_map(|spot| [spot.area.min, spot.area.max])).grown(2.0);
        let taken: Vec<&Rect> = self.taken.iter().filter(|area| area.meets(&around)).collect();
        let lines: Vec<_> = self.lines.iter().filter_map(|&line| around.clip(line)).collect();
        let loyalty = if self.stage.view.aids.steady { 50.0 } else { 1.2 };
        let score = |(index, spot): (usize, &Spot)| {
            let area = spot.area.grown(1.0);
            if !self.stage.screen.holds(&area) || taken.iter().any(|other| other.meets(&area)) {
                return None;
            }
            let crossed = lines.iter().filter_map(|&line| area.clip(line));
            let crossed: f64 = crossed.map(|[a, b]| (0.5 + distance(a, b) / 12.0).min(2.0)).sum();
            let is_cut = |&&(centre, radius): &&(Point, f64)| {
                area.distance_to(centre) < radius
                    && area.corners().iter().any(|&c| distance(c, centre) > radius)
            };
            let rims = self.rims.iter().filter(is_cut).count() as f64;
            Some((
                index,
                spot.penalty + crossed + 1.5 * rims - loyalty * f64::from(before == Some(index)),
            ))
        };
        spots
            .iter()
            .enumerate()
            .filter_map(score)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|best| best.0)
    }

    fn put(&mut self, sheet: &mut Sheet, rows: &[Row], spot: &Spot, target: Option<Target>) {
        let (area, unit) = (spot.area, self.unit);
        self.taken.push(area);
        let mut top = area.min[1];
        for row in rows {
            let size = [self.width(row), LEADING * row.size * unit];
            let share = match spot.anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => 0.5,
                Anchor::End => 1.0,
            };
            let own = Rect::new([area.min[0] + share * (area.size()[0] - size[0]), top], size);
            let level = own.centre()[1];
            if let (Some(value), Some(target)) = (row.slider, row.target) {
                let track = Rect::new([own.min[0] + 5.0 * unit, top], [SLIDER * unit, size[1]]);
                slider(sheet, &track, value, unit);
                sheet.targets.push((track, target));
                write(sheet, row, [track.max[0] + 9.0 * unit, level], Anchor::Start, unit);
            } else {
                sheet.targets.extend(row.target.or(target).map(|target| (own, target)));
                let fade =
                    if row.face == Face::Math { self.stage.progress(Step::Cut) } else { 1.0 };
                let at = [own.min[0] + share * size[0], level];
                shapes(row, at, spot.anchor, unit)
                    .for_each(|it| sheet.add(Layer::Labels, it.opacity(fade)));
            }
            top += size[1];
        }
    }
}

fn slider(sheet: &mut Sheet, track: &Rect, value: f64, unit: f64) {
    let at = |share: f64| [track.min[0] + share * track.size()[0], track.centre()[1]];
    sheet.add(
        Layer::Labels,
        Shape::line(at(0.0), at(1.0)).stroke(Tone::Line, 2.0 * unit).opacity(0.6),
    );
    sheet.add(Layer::Labels, Shape::line(at(0.0), at(value)).stroke(Tone::Green, 4.0 * unit));
    sheet.add(
        Layer::Labels,
        Shape::circle(at(value), 5.5 * unit).fill(Tone::Green).stroke(Tone::Paper, 1.5 * unit),
    );
}

pub fn write(sheet: &mut Sheet, row: &Row, at: Point, anchor: Anchor, unit: f64) {
    shapes(row, at, anchor, unit).for_each(|shape| sheet.add(Layer::Labels, shape));
}

/// The bar of λ̄ is a line, since fonts put a combining one anywhere.
fn shapes(row: &Row, at: Point, anchor: Anchor, unit: f64) -> impl Iterator<Item = Shape> + use<> {
    let mut text = Text::new(&row.text, at, row.size * unit).face(row.face).anchor(anchor).halo();
    let mut bar = None;
    if row.face == Face::Math
        && let Some(rest) = row.text.strip_prefix("λ\u{304}")
    {
        text.content = format!("λ{rest}");
        text.at[0] -= if anchor == Anchor::Middle { text.width() / 2.0 } else { 0.0 };
        text.anchor = Anchor::Start;
        let [from, to] = [0.04, 0.46].map(|x| toward(text.at, [x, -0.5], text.size));
        bar = Some(Shape::line(from, to).stroke(row.tone, 0.06 * text.size));
    }
    std::iter::once(text.fill(row.tone)).chain(bar)
}
