//! Which labels show, and how they are set. One that finds no spot is left out until there is room,
//! but an open site is always named, if need be at the end of a line.

use std::collections::BTreeMap;

use super::Target;
use super::nodes::open_half;
use super::placer::{Placer, Spot};
use super::sheet::{Layer, Row, Sheet};
use super::stage::Stage;
use super::track::Track;
use crate::model::{Element, Lock, NodeIx, Sort};
use crate::present::playback::Step;
use crate::present::scene::geometry::{Rect, toward};
use crate::present::scene::{Anchor, Face, Point, Shape, Text, Tone};

/// The most labels that are tried.
const LABELS: usize = 260;
/// Nodes closer together than this are named only if they are prominent.
const ROOM_FOR_NAMES: f64 = 40.0;
/// Among more arcs than this, a label beside one could be taken for another's.
const SPARSE: usize = 24;
const SLIDER: f64 = 58.0;
const LEADING: f64 = 1.14;

struct Setter<'a> {
    stage: &'a Stage<'a>,
    placer: Placer<'a>,
    /// The size of type.
    unit: f64,
}

pub fn draw(stage: &Stage, sheet: &mut Sheet, spots: &mut BTreeMap<Element, usize>) {
    let in_sight = |node: &NodeIx| stage.screen.contains(stage.points[node.0]);
    let nodes: Vec<NodeIx> = (0..stage.points.len()).map(NodeIx).filter(in_sight).collect();
    let unit = stage.view.unit * (stage.spacing / 110.0).clamp(0.8, 1.0);
    let mut setter = Setter { stage, placer: Placer::new(stage, sheet, &nodes), unit };
    for element in labelled(stage, sheet, nodes) {
        if matches!(element, Element::Arc(_)) {
            setter.captions(sheet);
        }
        setter.label(sheet, element, spots);
    }
    setter.captions(sheet);
}

/// Whether so many labels on arcs would hide the network, so that only prominent ones show.
pub fn has_too_many(sheet: &Sheet, labels: usize) -> bool {
    labels > SPARSE && sheet.wires.len() > 3 * SPARSE / 2
}

pub fn is_open_site(stage: &Stage, element: Element) -> bool {
    let Element::Node(node) = element else { return false };
    let is_locked = stage.document.nodes[node.0].state == Lock::Open;
    stage.network.choice_of(element).is_some()
        && stage.value(element).map_or(is_locked, |y| y > 0.5)
}

/// In the order in which they get to choose their spots.
fn labelled(stage: &Stage, sheet: &Sheet, mut nodes: Vec<NodeIx>) -> Vec<Element> {
    let demand = |node: &NodeIx| stage.document.nodes[node.0].demand;
    nodes.sort_falling(|it| demand(it));
    let is_open = |element: &Element| is_open_site(stage, *element);
    let is_roomy = stage.spacing >= ROOM_FOR_NAMES || nodes.len() <= 40;
    let is_prominent = |element: &Element| sheet.prominent.contains(element);
    let is_chosen =
        |it: &Element| stage.pointed() == Some(*it) || stage.moment.focus.selection == [*it];
    let arcs = sheet.rows.keys().copied().filter(|it| matches!(it, Element::Arc(_)));
    let mut arcs: Vec<Element> =
        arcs.filter(|&arc| stage.screen.contains(stage.place_of(arc))).collect();
    if has_too_many(sheet, arcs.len()) {
        arcs.retain(is_prominent);
    }
    let mut elements: Vec<Element> = nodes.into_iter().map(Element::Node).chain(arcs).collect();
    elements.retain(|element| is_roomy || is_prominent(element) || is_open(element));
    if !is_roomy && elements.len() > 60 {
        elements.retain(|element| is_chosen(element) || is_open(element));
    }
    elements.sort_by_key(|it| (matches!(it, Element::Arc(_)), !is_open(it), !is_prominent(it)));
    elements.truncate(LABELS);
    elements
}

impl Setter<'_> {
    fn label(&mut self, sheet: &mut Sheet, element: Element, spots: &mut BTreeMap<Element, usize>) {
        let (stage, before) = (self.stage, spots.get(&element).copied());
        let mut rows = sheet.rows.remove(&element).unwrap_or_default();
        let is_inline = matches!(element, Element::Arc(_)) && sheet.wires.len() > SPARSE;
        if is_inline {
            rows.iter_mut().for_each(|row| row.size = row.size.min(15.0));
        } else if matches!(element, Element::Node(_)) {
            rows.insert(0, Row::name(stage.moment.drawing.name(element)));
        }
        let girth = sheet.girths.get(&element).copied().unwrap_or(0.0);
        while !rows.is_empty() {
            let size = self.size(&rows);
            let found = match element {
                Element::Node(node) => {
                    let gap = (1.75 * stage.radius).max(girth + 2.0) + 1.5;
                    let is_open = is_open_site(stage, element);
                    let gap = if is_open { gap.max(open_half(stage) + 3.0) } else { gap };
                    self.placer.around(node, size, gap, before)
                }
                Element::Arc(arc) => {
                    let gap = (!is_inline).then_some((girth + 2.0).max(5.0 * stage.unit));
                    self.placer.along(&stage.tracks[arc.0], size, gap, before)
                }
            };
            if let Some((index, spot)) = found {
                spots.insert(element, index);
                return self.set(sheet, &rows, &spot, Some(Target::Element(element)));
            }
            if let (Element::Node(node), 1) = (element, rows.len())
                && is_open_site(stage, element)
                && let Some((spot, leader)) = self.placer.anywhere(node, size)
            {
                let line = leader.map(|[from, to]| Shape::line(from, to));
                sheet.extend(Layer::Nodes, line.map(|it| it.stroke(Tone::Muted, self.unit)));
                return self.set(sheet, &rows, &spot, Some(Target::Element(element)));
            }
            // A node keeps its name, and an arc what was said last.
            rows.remove(if matches!(element, Element::Node(_)) { rows.len() - 1 } else { 0 });
        }
    }

    fn captions(&mut self, sheet: &mut Sheet) {
        for caption in std::mem::take(&mut sheet.captions) {
            let (rows, mut along) = ([caption.row], caption.along);
            if along.bow == 0.0 && !self.stage.screen.holds(&Rect::of(along.points())) {
                let visible = self.stage.screen.clip([along.from, along.to]);
                along = visible.map_or(along, |[from, to]| Track::straight(from, to));
            }
            // The bowed arrows cross everything, so their labels stand on them.
            let gap = (along.bow == 0.0).then_some(4.0 * self.stage.unit);
            if let Some((_, spot)) = self.placer.along(&along, self.size(&rows), gap, None) {
                self.set(sheet, &rows, &spot, None);
            }
        }
    }

    fn width(&self, row: &Row) -> f64 {
        match row.slider {
            // Whatever its value, so that it holds still while it is dragged.
            Some(_) => (SLIDER + 46.0) * self.unit,
            None => row.width(self.unit),
        }
    }

    fn size(&self, rows: &[Row]) -> [f64; 2] {
        let width = rows.iter().map(|row| self.width(row)).fold(0.0, f64::max);
        [width, rows.iter().map(|row| LEADING * row.size * self.unit).sum()]
    }

    fn set(&self, sheet: &mut Sheet, rows: &[Row], spot: &Spot, target: Option<Target>) {
        let (area, unit) = (spot.area, self.unit);
        if spot.is_inline {
            let tone = rows.last().map_or(Tone::Line, |row| row.tone);
            let plate = Shape::rect(
                toward(area.min, [-3.0, 0.0], unit),
                toward(area.size(), [6.0, 0.0], unit),
                5.0 * unit,
            );
            sheet.add(Layer::Labels, plate.clone().fill(Tone::Paper));
            sheet.add(Layer::Labels, plate.stroke(tone, 1.0).opacity(0.4));
        }
        let is_traced =
            self.stage.document.backdrop.is_some() || self.stage.view.camera.meridian.is_some();
        let has_halo = !spot.is_inline && (spot.is_crossed || is_traced);
        let share = share_of(spot.anchor);
        let mut top = area.min[1];
        for row in rows {
            let size = [self.width(row), LEADING * row.size * unit];
            let own = Rect::new([area.min[0] + share * (area.size()[0] - size[0]), top], size);
            let level = own.centre()[1];
            if let (Some(value), Some(target)) = (row.slider, row.target) {
                let track = Rect::new([own.min[0] + 5.0 * unit, top], [SLIDER * unit, size[1]]);
                slider(sheet, &track, value, unit);
                sheet.targets.push((track, target));
                write(sheet, row, [track.max[0] + 9.0 * unit, level], Anchor::Start, unit);
            } else {
                sheet.targets.extend(row.target.or(target).map(|target| (own, target)));
                let is_coefficient = row.face == Face::Math && target.is_some();
                let fade = if is_coefficient { self.stage.progress(Step::Cut) } else { 1.0 };
                let at = [own.min[0] + share * size[0], level];
                let shapes = shapes(row, at, spot.anchor, unit, has_halo);
                sheet.extend(Layer::Labels, shapes.map(|shape| shape.opacity(fade)));
            }
            top += size[1];
        }
    }
}

/// How far along its text an anchor is.
fn share_of(anchor: Anchor) -> f64 {
    match anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => 0.5,
        Anchor::End => 1.0,
    }
}

fn slider(sheet: &mut Sheet, track: &Rect, value: f64, unit: f64) {
    let at = |share: f64| [track.min[0] + share * track.size()[0], track.centre()[1]];
    let parts = [
        Shape::line(at(0.0), at(1.0)).stroke(Tone::Line, 2.0 * unit).opacity(0.6),
        Shape::line(at(0.0), at(value)).stroke(Tone::Green, 4.0 * unit),
        Shape::circle(at(value), 5.5 * unit).fill(Tone::Green).stroke(Tone::Paper, 1.5 * unit),
    ];
    sheet.extend(Layer::Labels, parts);
}

pub fn write(sheet: &mut Sheet, row: &Row, at: Point, anchor: Anchor, unit: f64) {
    sheet.extend(Layer::Labels, shapes(row, at, anchor, unit, true));
}

/// The bar of λ̄ is a line, since fonts put a combining one anywhere.
fn shapes(
    row: &Row,
    at: Point,
    anchor: Anchor,
    unit: f64,
    halo: bool,
) -> impl Iterator<Item = Shape> + use<> {
    let mut text =
        Text { halo, anchor, face: row.face, ..Text::new(&row.text, at, row.size * unit) };
    let mut bar = None;
    if let Some(rest) = row.text.strip_prefix("λ\u{304}").filter(|_| row.face == Face::Math) {
        text.content = format!("λ{rest}");
        text.at[0] -= share_of(anchor) * text.width();
        text.anchor = Anchor::Start;
        let [from, to] = [0.04, 0.46].map(|x| toward(text.at, [x, -0.5], text.size));
        bar = Some(Shape::line(from, to).stroke(row.tone, 0.06 * text.size));
    }
    std::iter::once(text.fill(row.tone)).chain(bar)
}
