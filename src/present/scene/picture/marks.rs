//! What surrounds the mathematics: the backdrop, the scale bar, the selection and the aids to editing.

use super::Target;
use super::labels::write;
use super::sheet::{Layer, Row, Sheet};
use super::stage::Stage;
use crate::model::Element;
use crate::model::number;
use crate::present::playback::Idea;
use crate::present::scene::geometry::{Rect, plus};
use crate::present::scene::{Anchor, Form, Shape, Tone};
use crate::solver::cuts::Cut;

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let (focus, aids, unit) = (stage.moment.focus, &stage.view.aids, stage.view.unit);
    backdrop(stage, sheet);
    headings(stage, sheet);
    let marked = focus.preview.iter().flat_map(|preview| &preview.marked);
    let marked = marked.copied().chain(place_of_idea(stage));
    let pointed = stage.pointed().filter(|it| !focus.selection.contains(it));
    for element in marked.filter_map(|variable| stage.element_of(variable)).chain(pointed) {
        glow(stage, sheet, element, Tone::Orange);
    }
    if !aids.handles {
        return;
    }
    focus.selection.iter().for_each(|&element| glow(stage, sheet, element, Tone::Blue));
    if let Some(cursor) = aids.cursor.filter(|&it| stage.moment.drawing.contains(it)) {
        let frame = Rect::around(stage.place_of(cursor), [4.4 * stage.radius.max(5.0); 2]);
        sheet.add(Layer::Front, Shape::of_rect(frame, 8.0).stroke(Tone::Ink, 2.0 * unit));
    }
    if let Some((from, to)) = aids.thread.filter(|thread| thread.0.0 < stage.points.len()) {
        glow(stage, sheet, Element::Node(from), Tone::Blue);
        let thread = Shape::line(stage.points[from.0], to);
        sheet.add(Layer::Paths, thread.dashed(Tone::Blue, 2.0 * unit));
    }
    if let Some(marquee) = aids.marquee {
        let shape = Shape::of_rect(marquee, 0.0);
        sheet.add(Layer::Front, shape.clone().fill(Tone::Blue).opacity(0.08));
        sheet.add(Layer::Front, shape.dashed(Tone::Blue, 1.0));
    }
}

/// The choices that the term under the pointer is about.
fn place_of_idea(stage: &Stage) -> Vec<usize> {
    let moment = stage.moment;
    let terms = |cut: &Cut| cut.terms.iter().map(|term| term.0).collect();
    match moment.focus.idea {
        Some(Idea::Design) => {
            let values = moment.shown().map_or(&[][..], |shown| shown.values);
            Some((0..values.len()).filter(|&choice| values[choice] > 0.5).collect())
        }
        Some(Idea::Cut) => moment.cut().as_ref().map(terms),
        Some(Idea::Neighborhood) => {
            moment.block().and_then(|own| moment.block_cuts().get(own).map(terms))
        }
        _ => None,
    }
    .unwrap_or_default()
}

fn glow(stage: &Stage, sheet: &mut Sheet, element: Element, tone: Tone) {
    let shape = match element {
        Element::Node(node) => {
            Shape::circle(stage.points[node.0], (2.3 * stage.radius).max(9.0) + stage.split)
                .fill(tone)
        }
        Element::Arc(arc) => stage.tracks[arc.0].line().stroke(tone, 14.0 * stage.unit.max(0.6)),
    };
    sheet.add(Layer::Arcs, shape.opacity(0.24));
    if stage.moment.focus.selection.len() <= 40 {
        sheet.prominent.insert(element);
    }
}

fn backdrop(stage: &Stage, sheet: &mut Sheet) {
    let Some(picture) = &stage.document.backdrop else { return };
    let corners = [[picture.x, picture.y], [picture.x + picture.width, picture.y + picture.height]];
    let frame = Rect::of(corners.map(|corner| stage.view.camera.screen(corner)));
    let image =
        Form::Image { address: picture.image.clone(), corner: frame.min, size: frame.size() };
    sheet.add(Layer::Backdrop, Shape::new(image).opacity(0.5));
    if stage.view.aids.backdrop {
        let handle = Rect::around(frame.max, [16.0; 2]);
        sheet.add(Layer::Front, Shape::of_rect(frame, 0.0).dashed(Tone::Blue, 1.5));
        let knob = Shape::of_rect(handle, 3.0).fill(Tone::Blue);
        sheet.add(Layer::Front, knob.stroke(Tone::Paper, 2.0));
        sheet.targets.push((handle, Target::BackdropCorner));
    }
}

/// The caption of a preview and the scale of a map, under whatever controls are at the top left.
fn headings(stage: &Stage, sheet: &mut Sheet) {
    let unit = stage.view.unit;
    let is_above = |bar: &&Rect| bar.min[0] < 200.0 && bar.centre()[1] < stage.view.size[1] / 2.0;
    let top = stage.view.covered.iter().filter(is_above).map(|bar| bar.max[1]).fold(0.0, f64::max);
    let mut at = [16.0 * unit, top + 20.0 * unit];
    if let Some(preview) = &stage.moment.focus.preview {
        let row = Row { size: 14.0, text: preview.caption.clone(), ..Row::name("") };
        let size = [row.width(unit), 20.0 * unit];
        write(sheet, &row, at, Anchor::Start, unit);
        sheet.taken.push(Rect::new(plus(at, [0.0, -10.0 * unit]), size));
        at[1] += 26.0 * unit;
    }
    // A map's scale changes with latitude: this is the one in the middle of the screen.
    if let Some(scale) =
        stage.view.camera.kilometres_per_pixel(stage.screen.centre()).filter(|it| *it > 0.0)
    {
        let power = libm::exp10(libm::log10(120.0 * unit * scale).floor());
        let steps = [5.0, 2.0, 1.0].map(|step| step * power);
        let kilometres = steps.into_iter().find(|it| it / scale <= 120.0 * unit).unwrap_or(power);
        let length = kilometres / scale;
        let bar =
            [[0.0, -3.0], [0.0, 3.0], [length, 3.0], [length, -3.0]].map(|point| plus(at, point));
        sheet.add(Layer::Labels, Shape::polyline(bar.to_vec()).stroke(Tone::Muted, 1.4 * unit));
        let latitude = stage.view.camera.world(stage.screen.centre())[1];
        let side = if latitude < 0.0 { 'S' } else { 'N' };
        let text = format!("{} km at {:.0}° {side}", number::short(kilometres), latitude.abs());
        let row = Row::note(text, Tone::Muted);
        write(sheet, &row, plus(at, [length + 7.0 * unit, 0.0]), Anchor::Start, unit);
        sheet
            .taken
            .push(Rect::new(plus(at, [0.0, -9.0 * unit]), [length + 130.0 * unit, 18.0 * unit]));
    }
}
