//! Finds a spot for a label where it covers no node and no other label, and as few lines as it can.

use super::sheet::Sheet;
use super::stage::Stage;
use super::track::Track;
use crate::model::NodeIx;
use crate::present::scene::geometry::{Rect, across, distance, plus, toward};
use crate::present::scene::{Anchor, Point};

/// The most nodes and lines that labels keep off. Past that they are only specks.
const NODES: usize = 600;
const LINES: usize = 700;
/// Round a node: the direction, and how much worse it is than the best.
#[rustfmt::skip]
const SIDES: [(Point, f64); 8] = [
    ([1.0, 0.0], 0.0), ([-1.0, 0.0], 0.0), ([0.0, -1.0], 0.3), ([0.0, 1.0], 0.4),
    ([1.0, -1.0], 0.7), ([-1.0, -1.0], 0.7), ([1.0, 1.0], 0.8), ([-1.0, 1.0], 0.8),
];
const SHARES: [f64; 11] = [0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78, 0.15, 0.85];

#[derive(Clone, Copy)]
pub struct Spot {
    pub area: Rect,
    pub anchor: Anchor,
    /// It interrupts its own line, which leaves no doubt whose label it is.
    pub is_inline: bool,
    /// Whether a line runs behind it.
    pub is_crossed: bool,
    penalty: f64,
    /// Other lines should stay this far from it.
    margin: f64,
}

pub struct Placer<'a> {
    stage: &'a Stage<'a>,
    taken: Vec<Rect>,
    lines: Option<Vec<[Point; 2]>>,
    rims: Vec<(Point, f64)>,
}

impl<'a> Placer<'a> {
    pub fn new(stage: &'a Stage<'a>, sheet: &mut Sheet, nodes: &[NodeIx]) -> Self {
        let mut taken = std::mem::take(&mut sheet.taken);
        taken.extend(&stage.view.covered);
        let size = [2.3 * stage.radius + 2.0 * stage.split, 2.3 * stage.radius];
        if nodes.len() <= NODES {
            taken.extend(nodes.iter().map(|node| Rect::around(stage.points[node.0], size)));
        }
        let is_tangled = sheet.lines.len().max(2 * sheet.wires.len()) > LINES;
        let lines = (!is_tangled).then(|| std::mem::take(&mut sheet.lines));
        Self { stage, taken, lines, rims: std::mem::take(&mut sheet.rims) }
    }

    /// `gap` is from the node's centre. Spots are numbered the same in every frame.
    pub fn around(
        &mut self,
        node: NodeIx,
        size: [f64; 2],
        gap: f64,
        before: Option<usize>,
    ) -> Option<(usize, Spot)> {
        let (stage, centre) = (self.stage, self.stage.points[node.0]);
        let is_near = |other: &&Point| {
            **other != centre && distance(**other, centre) < 3.0 * gap + size[0] + size[1]
        };
        let others: Vec<Point> = stage.points.iter().filter(is_near).copied().collect();
        let spot = |index: usize| {
            let ((side, penalty), is_far) = (SIDES[index % 8], index >= 8);
            let reach = (gap + f64::from(is_far) * 12.0 * stage.unit)
                * if index % 8 < 4 { 1.0 } else { 0.7 };
            let offset = [
                side[0] * (reach + stage.split + size[0] / 2.0),
                side[1] * (reach + size[1] / 2.0),
            ];
            let anchor = [Anchor::End, Anchor::Middle, Anchor::Start][(side[0] + 1.0) as usize];
            let area = Rect::around(plus(centre, offset), size);
            let faces_inward = side[0] * (centre[0] - stage.screen.centre()[0]) < 0.0;
            // A label that is nearer to another node would be read as that one's.
            let strays = others
                .iter()
                .any(|&other| area.distance_to(other) < area.distance_to(centre) + 4.0);
            let penalty = penalty
                + 0.2 * f64::from(faces_inward)
                + 3.0 * f64::from(is_far)
                + 4.0 * f64::from(strays);
            let penalty =
                if stage.spacing < 56.0 && (strays || is_far) { f64::INFINITY } else { penalty };
            Spot { area, anchor, is_inline: false, is_crossed: false, penalty, margin: 1.0 }
        };
        self.choose((0..16).map(spot).collect(), &[], before)
    }

    /// `gap` is from the middle of the line. Without one, the label must stand on the line itself.
    pub fn along(
        &mut self,
        track: &Track,
        size: [f64; 2],
        gap: Option<f64>,
        before: Option<usize>,
    ) -> Option<(usize, Spot)> {
        let spot = |(share, side): (f64, f64)| {
            let left = across(track.direction_at(share));
            let aside =
                (left[0].abs() * size[0] + left[1].abs() * size[1]) / 2.0 + gap.unwrap_or(0.0);
            let (is_inline, is_inside_bow) = (side == 0.0, side * track.bow < 0.0);
            Spot {
                area: Rect::around(toward(track.at(share), left, side * aside), size),
                anchor: Anchor::Middle,
                is_inline,
                is_crossed: false,
                penalty: 3.0 * (share - 0.5).abs()
                    + 0.1 * f64::from(side * left[1] > 0.0)
                    + 1.5 * f64::from(is_inline || is_inside_bow),
                margin: if is_inline { 1.0 } else { 6.0 + gap.unwrap_or(0.0) },
            }
        };
        let sides = [0.0, 1.0, -1.0].into_iter().take(if gap.is_some() { 3 } else { 1 });
        let spots = sides.flat_map(|side| SHARES.map(|share| (share, side))).map(spot).collect();
        self.choose(spots, &track.segments().collect::<Vec<_>>(), before)
    }

    fn choose(
        &mut self,
        spots: Vec<Spot>,
        own: &[[Point; 2]],
        before: Option<usize>,
    ) -> Option<(usize, Spot)> {
        let around =
            Rect::of(spots.iter().flat_map(|spot| [spot.area.min, spot.area.max])).grown(20.0);
        let taken: Vec<&Rect> = self.taken.iter().filter(|area| area.meets(&around)).collect();
        let lines = self
            .lines
            .iter()
            .flatten()
            .filter_map(|&line| around.clip(line).filter(|_| !own.contains(&line)));
        let lines: Vec<_> = lines.collect();
        let loyalty = if self.stage.view.aids.steady { 50.0 } else { 0.55 };
        let score = |(index, mut spot): (usize, Spot)| {
            let area = spot.area.grown(1.5);
            if !self.stage.screen.holds(&area) || taken.iter().any(|other| other.meets(&area)) {
                return None;
            }
            let crossings =
                lines.iter().filter_map(|&line| spot.area.grown(spot.margin).clip(line));
            let crossed: f64 = crossings.map(|[a, b]| (0.8 + distance(a, b) / 12.0).min(2.5)).sum();
            let is_cut = |&&(centre, radius): &&(Point, f64)| {
                area.distance_to(centre) < radius
                    && area.corners().iter().any(|&it| distance(it, centre) > radius)
            };
            let crossed = crossed + 1.5 * self.rims.iter().filter(is_cut).count() as f64;
            spot.is_crossed = crossed > 0.0 || self.lines.is_none();
            Some((
                spot.penalty + crossed - loyalty * f64::from(before == Some(index)),
                (index, spot),
            ))
        };
        let scored = spots
            .into_iter()
            .enumerate()
            .filter(|spot| spot.1.penalty.is_finite())
            .filter_map(score);
        let best = scored.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        self.taken.push(best.1.area);
        Some(best)
    }
}
