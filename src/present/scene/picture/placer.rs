//! Finds a spot for a label where it covers no node and no other label, and as few lines as it can.

use std::f64::consts::TAU;

use super::labels::is_open_site;
use super::nodes::open_half;
use super::sheet::Sheet;
use super::stage::Stage;
use super::track::Track;
use crate::model::{Element, NodeIx};
use crate::present::scene::geometry::{Rect, across, direction, distance, heading, plus, toward};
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
/// For a name that stands further off: how many ways it may go, and how far is as bad as hiding
/// four nodes.
const DIRECTIONS: i32 = 24;
const LEADER_PIXELS: f64 = 20.0;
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
    /// The nodes that are not open. Only an open site's name may cover one.
    closed: Vec<Rect>,
    leaders: Vec<[Point; 2]>,
    /// Whether a name has found no room on the whole screen, so that the next need not look.
    is_full: bool,
    lines: Option<Vec<[Point; 2]>>,
    rims: Vec<(Point, f64)>,
}

impl<'a> Placer<'a> {
    pub fn new(stage: &'a Stage<'a>, sheet: &mut Sheet, nodes: &[NodeIx]) -> Self {
        let mut taken = std::mem::take(&mut sheet.taken);
        taken.extend(&stage.view.covered);
        let size = [2.3 * stage.radius + 2.0 * stage.split, 2.3 * stage.radius];
        let (open, mut closed): (Vec<NodeIx>, Vec<NodeIx>) =
            nodes.iter().partition(|&&node| is_open_site(stage, Element::Node(node)));
        let square = size.map(|side| side.max(1.75 * open_half(stage)));
        taken.extend(open.iter().map(|node| Rect::around(stage.points[node.0], square)));
        closed.truncate(if nodes.len() <= NODES { NODES } else { 0 });
        let closed = closed.iter().map(|node| Rect::around(stage.points[node.0], size)).collect();
        let is_tangled = sheet.lines.len().max(2 * sheet.wires.len()) > LINES;
        let lines = (!is_tangled).then(|| std::mem::take(&mut sheet.lines));
        let rims = std::mem::take(&mut sheet.rims);
        Self { stage, taken, closed, leaders: Vec::new(), is_full: false, lines, rims }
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

    /// The best spot on rings round a node, out to the edge of the screen, and the line that leads
    /// to it unless it is plainly the node's.
    pub fn anywhere(&mut self, node: NodeIx, size: [f64; 2]) -> Option<(Spot, Option<[Point; 2]>)> {
        let (stage, centre) = (self.stage, self.stage.points[node.0]);
        let half = open_half(stage) + stage.split;
        let (mut gap, mut best) = (half + 3.0, None::<(Spot, Option<[Point; 2]>)>);
        while !self.is_full && gap < distance(stage.screen.min, stage.screen.max) {
            let remoteness = (gap - half) / (LEADER_PIXELS * stage.view.unit);
            if best.is_some_and(|best| best.0.penalty <= remoteness) {
                break;
            }
            let around = Rect::around(centre, size.map(|side| 2.0 * (side + gap + 2.0)));
            let near = |all: &[Rect]| -> Vec<Rect> {
                let is_near = |it: &Rect| it.meets(&around) && it.centre() != centre;
                all.iter().copied().filter(is_near).collect()
            };
            let (taken, closed) = (near(&self.taken), near(&self.closed));
            for step in 0..DIRECTIONS {
                let way = heading(TAU * f64::from(step) / f64::from(DIRECTIONS));
                let end = toward(centre, way, gap);
                let aside =
                    [0, 1].map(|axis| (2.0 * way[axis]).clamp(-1.0, 1.0) * size[axis] / 2.0);
                let area = Rect::around(plus(end, aside), size);
                let padded = area.grown(1.5);
                if !stage.screen.holds(&padded) || taken.iter().any(|it| it.meets(&padded)) {
                    continue;
                }
                // Beside its square, and clear of the others, it needs no line.
                let is_plain = gap <= half + 3.0;
                let is_doubtful = taken.iter().any(|it| it.meets(&area.grown(4.0)));
                let line = [toward(centre, direction(centre, end), half), end];
                let crossed = taken.iter().filter(|it| it.clip(line).is_some()).count()
                    + self.leaders.iter().filter(|it| area.clip(**it).is_some()).count();
                let hidden = closed.iter().filter(|it| it.meets(&area)).count();
                let penalty = remoteness
                    + 3.0 * crossed as f64
                    + 2.0 * f64::from(is_plain && is_doubtful)
                    + (0.25 * hidden as f64).min(2.0);
                if best.is_none_or(|best| penalty < best.0.penalty) {
                    let (anchor, is_inline) = (Anchor::Middle, false);
                    let spot =
                        Spot { area, anchor, is_inline, is_crossed: true, penalty, margin: 0.0 };
                    best = Some((spot, (!is_plain).then_some(line)));
                }
            }
            gap += (0.15 * gap).max(8.0 * stage.view.unit);
        }
        self.is_full = best.is_none();
        self.taken.extend(best.map(|best| best.0.area));
        self.leaders.extend(best.and_then(|best| best.1));
        best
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
        let taken: Vec<&Rect> =
            self.taken.iter().chain(&self.closed).filter(|area| area.meets(&around)).collect();
        let lines = self
            .lines
            .iter()
            .flatten()
            .chain(&self.leaders)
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
            let penalty = spot.penalty + crossed - loyalty * f64::from(before == Some(index));
            Some((penalty, (index, spot)))
        };
        let allowed = spots.into_iter().enumerate().filter(|spot| spot.1.penalty.is_finite());
        let best = allowed.filter_map(score).min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        self.taken.push(best.1.area);
        Some(best)
    }
}
