//! Coasts and borders under a drawing that is on the globe.

use serde::Deserialize;

use super::camera::{LAST_LATITUDE, mercator};
use super::clip;
use super::legend::Sign;
use super::sheet::{Layer, Sheet};
use super::stage::Stage;
use crate::present::scene::geometry::{Rect, distance, plus};
use crate::present::scene::{Point, Shape, Tone};

/// Points nearer together than this many pixels are drawn as one.
const GRAIN: f64 = 1.5;
/// Degrees of longitude to a pixel, about 40 m. Closer in, the outlines would put a port at sea.
const FINEST_SCALE: f64 = 0.0005;
/// TeX takes time that grows with the square of a path's length.
const POINTS_PER_LINE: usize = 120;

/// The world in Mercator's plane.
#[derive(Debug)]
pub struct Outlines {
    land: Vec<Outline>,
    lakes: Vec<Outline>,
    borders: Vec<Outline>,
}

#[derive(Debug)]
struct Outline {
    points: Vec<Point>,
    extent: Rect,
}

/// There is one world, and it is too large to compare for every frame.
impl PartialEq for Outlines {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Outlines {
    /// Reads what `scripts/outlines.mjs` writes: each line as steps east and north in turn.
    pub fn parse(json: &str) -> Option<Self> {
        #[derive(Deserialize)]
        struct Packed {
            steps_per_degree: f64,
            land: Vec<Vec<f64>>,
            lakes: Vec<Vec<f64>>,
            borders: Vec<Vec<f64>>,
        }
        let Packed { steps_per_degree, land, lakes, borders } = serde_json::from_str(json).ok()?;
        let outline = |steps: Vec<f64>| {
            let mut at = [0.0; 2];
            let point = |step: &[f64]| {
                at = plus(at, [step[0], step[1]]);
                mercator(at.map(|steps| steps / steps_per_degree))
            };
            let points: Vec<Point> = steps.chunks_exact(2).map(point).collect();
            Outline { extent: Rect::of(points.iter().copied()), points }
        };
        let [land, lakes, borders] =
            [land, lakes, borders].map(|lines| lines.into_iter().map(outline).collect());
        Some(Self { land, lakes, borders })
    }
}

pub fn draw(stage: &Stage, sheet: &mut Sheet) {
    let (view, screen) = (stage.view, stage.screen);
    let shows = view.camera.meridian.is_some()
        && view.camera.scale * FINEST_SCALE < 1.0
        && !stage.moment.focus.hides_map;
    let Some(world) = view.outlines.as_ref().filter(|_| shows) else { return };
    let (near, pole) = (screen.grown(4.0), view.camera.screen([0.0, -LAST_LATITUDE])[1]);
    sheet.add(Layer::Map, Shape::of_rect(screen, 0.0).fill(Tone::Sea));
    for (outlines, fill, width) in [
        (&world.land, Some(Tone::Paper), 1.0),
        (&world.lakes, Some(Tone::Sea), 1.0),
        (&world.borders, None, 0.7),
    ] {
        for mut points in outlines.iter().flat_map(|outline| outline.in_sight(stage)) {
            let lines = pieces(&points, &near).into_iter().map(Shape::polyline);
            sheet
                .extend(Layer::Outlines, lines.map(|it| it.stroke(Tone::Coast, width * view.unit)));
            let Some(fill) = fill else { continue };
            // Antarctica's coast goes right round the globe.
            let ends = [points[points.len() - 1], points[0]];
            if distance(ends[0], ends[1]) > 180.0 * view.camera.scale {
                points.extend(ends.map(|end| [end[0], pole]));
            }
            let area = clip::polygon(points, &near);
            if area.len() > 2 {
                sheet.add(Layer::Map, Shape::polygon(area).fill(fill));
            }
        }
    }
    sheet.explain(Sign::Nothing, Tone::Muted, "Map: Natural Earth");
}

impl Outline {
    /// On screen, once for each turn of the globe in which it shows. Specks are left out.
    fn in_sight(&self, stage: &Stage) -> Vec<Vec<Point>> {
        let camera = &stage.view.camera;
        let extent = Rect::of([self.extent.min, self.extent.max].map(|it| camera.project(it)));
        let turn = 360.0 * camera.scale;
        let goes_round = extent.size()[0] > 0.999 * turn;
        let is_level = extent.min[1] < stage.screen.max[1] && (extent.max[1] > 0.0 || goes_round);
        if !is_level || extent.size()[0].max(extent.size()[1]) < 2.0 * GRAIN {
            return Vec::new();
        }
        let first = (-extent.max[0] / turn).ceil() as i32;
        let last = ((stage.screen.max[0] - extent.min[0]) / turn).floor() as i32;
        let copy = |turns: i32| {
            let place =
                |&point: &Point| plus(camera.project(point), [f64::from(turns) * turn, 0.0]);
            let mut points: Vec<Point> = self.points.iter().map(place).collect();
            let end = points.pop();
            points
                .dedup_by(|next, kept| (0..2).all(|axis| (next[axis] - kept[axis]).abs() < GRAIN));
            points.extend(end);
            points
        };
        (first..=last).map(copy).collect()
    }
}

/// The stretches of a line that are in a frame.
fn pieces(points: &[Point], frame: &Rect) -> Vec<Vec<Point>> {
    let (mut pieces, mut is_joined) = (Vec::<Vec<Point>>::new(), false);
    for pair in points.windows(2) {
        let seen = frame.clip([pair[0], pair[1]]);
        match (seen, pieces.last_mut().filter(|it| is_joined && it.len() < POINTS_PER_LINE)) {
            (Some([_, to]), Some(piece)) => piece.push(to),
            (Some(ends), None) => pieces.push(ends.to_vec()),
            (None, _) => {}
        }
        is_joined = seen.is_some() && frame.contains(pair[1]);
    }
    pieces
}
