//! The places from which a customer can be served for a given cost, in the shape that its
//! distance truly gives them.

use std::f64::consts::PI;

use super::neighborhoods::tolled_costs;
use crate::model::{ArcIx, Distance, EARTH_RADIUS_KM, Element, Lock, NodeIx};
use crate::present::scene::geometry::{Rect, between, distance, toward};
use crate::present::scene::picture::camera::{LAST_LATITUDE, wrap};
use crate::present::scene::picture::sheet::{Layer, Sheet};
use crate::present::scene::picture::stage::Stage;
use crate::present::scene::picture::track::Track;
use crate::present::scene::{Dash, Point, Shape, Stroke, Tone};
use crate::present::tolerance::{ON_EDGE, UNSEEN};

pub enum Region {
    Disc {
        centre: Point,
        radius: f64,
    },
    /// A circle on the globe. It shows twice where it runs off one side of the map.
    Outlines(Vec<Vec<Point>>),
    /// Each track is covered from its start, up to a share of its length.
    Stretches {
        tracks: Vec<(ArcIx, Track, f64)>,
        nodes: Vec<NodeIx>,
    },
    Sites(Vec<NodeIx>),
}

/// How a region is painted.
#[derive(Clone, Copy)]
pub struct Paint {
    /// Of a disc.
    pub wash: Option<Tone>,
    /// Of a band, or of the mark round a site.
    pub soft: Tone,
    pub rim: Stroke,
    /// Of a band.
    pub width: f64,
    pub opacity: f64,
}

impl Paint {
    /// Up to λ̄.
    pub fn service(unit: f64) -> Self {
        let rim = Stroke::new(Tone::Blue, 1.5 * unit, Dash::Solid);
        Self { wash: Some(Tone::BlueWash), soft: Tone::BlueSoft, rim, width: 12.0, opacity: 1.0 }
    }

    /// Up to λ.
    pub fn growth(unit: f64) -> Self {
        let rim = Stroke::new(Tone::Orange, 1.8 * unit, Dash::Dashed);
        Self {
            wash: Some(Tone::OrangeWash),
            soft: Tone::OrangeSoft,
            rim,
            width: 22.0,
            opacity: 1.0,
        }
    }

    pub fn faint(unit: f64) -> Self {
        let rim = Stroke::new(Tone::Blue, unit, Dash::Solid);
        Self { wash: None, soft: Tone::Orange, rim, width: 8.0, opacity: 0.13 }
    }

    /// Of a customer that is pointed at, or adds to the term that is.
    pub fn noticed(unit: f64) -> Self {
        let rim = Stroke::new(Tone::Orange, 1.2 * unit, Dash::Dashed);
        Self { wash: None, soft: Tone::Orange, rim, width: 9.0, opacity: 0.55 }
    }
}

impl Region {
    pub fn of(stage: &Stage, customer: usize, cost: f64) -> Self {
        let (document, node) = (stage.document, stage.network.customers[customer]);
        let reach = document.reach(&document.nodes[node.0], cost);
        let straight = reach / document.detour;
        let disc = |radius: f64| Self::Disc {
            centre: stage.points[node.0],
            radius: radius * stage.view.camera.scale,
        };
        match document.distance {
            Distance::Euclidean => disc(straight),
            Distance::EuclideanFloor => disc((straight + UNSEEN).floor() + 1.0),
            Distance::PseudoEuclidean => disc((straight + UNSEEN).floor() * 10f64.sqrt()),
            Distance::GreatCircle => {
                Self::Outlines(geodesic(stage, stage.moment.drawing.position(node), straight))
            }
            Distance::Network => stretches(stage, node, reach),
            Distance::Table(_) => {
                let sites = stage.network.choices.iter().zip(tolled_costs(stage, customer));
                let within = sites.filter_map(|(site, price)| match site {
                    Element::Node(node) if price <= cost * (1.0 + ON_EDGE) => Some(*node),
                    _ => None,
                });
                Self::Sites(within.collect())
            }
        }
    }

    pub fn paint(&self, stage: &Stage, sheet: &mut Sheet, paint: Paint) {
        let width = paint.width * stage.unit;
        let mut area = |shape: Shape| {
            if let Some(wash) = paint.wash {
                // The map behind must show through.
                let is_traced = stage.document.backdrop.is_some();
                let opacity = if is_traced { 0.6 } else { 1.0 };
                sheet.add(Layer::Areas, shape.clone().fill(wash).opacity(opacity));
            }
            sheet.add(Layer::Bands, shape.stroked(paint.rim).opacity(paint.opacity));
        };
        let halo = |node: &NodeIx| {
            Shape::circle(stage.points[node.0], stage.radius + 0.2 * width + 3.0 * stage.unit)
        };
        match self {
            Self::Disc { centre, radius } if *radius > 0.0 => area(Shape::circle(*centre, *radius)),
            Self::Disc { .. } => {}
            Self::Outlines(outlines) => {
                outlines.iter().for_each(|it| area(Shape::polygon(it.clone())))
            }
            Self::Stretches { tracks, .. } if paint.wash.is_none() => {
                let parts = tracks.iter().map(|(_, track, share)| track.part(0.0, *share));
                let pieces = parts.flat_map(|p| (1..p.len()).map(move |at| [p[at - 1], p[at]]));
                let lines = Shape::segments(pieces.collect()).stroke(paint.soft, width);
                sheet.add(Layer::Areas, lines.opacity(0.45 * paint.opacity));
            }
            Self::Stretches { tracks, nodes } => {
                for (arc, track, share) in tracks {
                    sheet.widen(Element::Arc(*arc), width / 2.0);
                    let band = Shape::polygon(track.band(*share, width));
                    sheet.add(Layer::Bands, band.fill(paint.soft));
                }
                nodes.iter().for_each(|node| sheet.add(Layer::Bands, halo(node).fill(paint.soft)));
                for (_, track, share) in tracks.iter().filter(|stretch| stretch.2 < 1.0) {
                    let [a, b] = track.tick(*share, width);
                    let tick = Shape::line(a, b).stroke(paint.rim.tone, 2.0 * stage.unit);
                    sheet.add(Layer::Bands, tick);
                }
            }
            Self::Sites(sites) => {
                for site in sites {
                    let fill = paint.wash.map(|_| paint.soft);
                    let radius = stage.radius + 0.45 * width + 3.0 * stage.unit;
                    sheet.widen(Element::Node(*site), radius);
                    let mark = Shape { fill, ..Shape::circle(stage.points[site.0], radius) };
                    sheet.add(Layer::Bands, mark.stroked(paint.rim).opacity(paint.opacity));
                }
            }
        }
    }

    /// Where a ray from the customer leaves a region that has an outline.
    pub fn edge(&self, from: Point, direction: Point) -> Option<Point> {
        match self {
            Self::Disc { radius, .. } => Some(toward(from, direction, *radius)),
            Self::Outlines(outlines) => {
                let Some(outline) = outlines.first() else { return Some(from) };
                let side =
                    |p: Point| (p[0] - from[0]) * direction[1] - (p[1] - from[1]) * direction[0];
                let edges = outline.iter().zip(outline.iter().cycle().skip(1));
                let crossing = edges.filter(|(a, b)| (side(**a) > 0.0) != (side(**b) > 0.0));
                let meets = crossing.map(|(&a, &b)| between(a, b, side(a) / (side(a) - side(b))));
                let ahead =
                    |p: &Point| distance(toward(from, direction, 1e-3), *p) < distance(from, *p);
                meets
                    .filter(ahead)
                    .min_by(|a, b| distance(from, *a).total_cmp(&distance(from, *b)))
                    .or(Some(from))
            }
            Self::Stretches { .. } | Self::Sites(_) => None,
        }
    }
}

/// Freight runs from the site to the customer, so a one-way arc is covered from its head only.
fn stretches(stage: &Stage, customer: NodeIx, reach: f64) -> Region {
    let network = stage.network;
    let distances = network.distances_to(customer);
    let is_within = |node: &NodeIx| distances[node.0] <= reach * (1.0 + ON_EDGE);
    let mut tracks = Vec::new();
    for (index, arc) in network.arcs.iter().enumerate().filter(|arc| arc.1.state != Lock::Closed) {
        let share = |end: NodeIx| match arc.cost > 0.0 {
            _ if !is_within(&end) => 0.0,
            true => (reach - distances[end.0]).max(0.0) / arc.cost,
            false => 1.0,
        };
        let shares = [share(arc.to), if arc.directed { 0.0 } else { share(arc.from) }];
        let track = |end| stage.track_from(ArcIx(index), end);
        if shares[0] + shares[1] >= 1.0 - UNSEEN {
            tracks.push((ArcIx(index), track(arc.to), 1.0));
        } else {
            let ends = [arc.to, arc.from].into_iter().zip(shares).filter(|end| end.1 > 0.0);
            tracks.extend(ends.map(|(end, share)| (ArcIx(index), track(end), share)));
        }
    }
    let nodes = (0..distances.len()).map(NodeIx).filter(is_within).collect();
    Region::Stretches { tracks, nodes }
}

/// The points within `kilometres`, parallel by parallel, which also holds round a pole.
fn geodesic(stage: &Stage, [longitude, latitude]: Point, kilometres: f64) -> Vec<Vec<Point>> {
    const STEPS: i32 = 64;
    let (camera, angle) = (&stage.view.camera, (kilometres / EARTH_RADIUS_KM).min(PI));
    if angle <= 0.0 {
        return Vec::new();
    }
    let [south, north] =
        [-angle, angle].map(|a| (latitude + a.to_degrees()).clamp(-LAST_LATITUDE, LAST_LATITUDE));
    let haversine = |radians: f64| libm::sin(radians / 2.0).powi(2);
    let parallel = |step: i32| {
        let here = south + (north - south) * haversine(PI * f64::from(step) / f64::from(STEPS));
        let spare = haversine(angle) - haversine((here - latitude).to_radians());
        let share =
            spare / (libm::cos(here.to_radians()) * libm::cos(latitude.to_radians())).max(1e-12);
        (2.0 * libm::asin(share.clamp(0.0, 1.0).sqrt()).to_degrees(), here)
    };
    let east: Vec<(f64, f64)> = (0..=STEPS).map(parallel).collect();
    let meridian = camera.meridian.unwrap_or(0.0);
    let middle = meridian + wrap(longitude - meridian);
    let outline = |turn: f64| -> Vec<Point> {
        let west = east.iter().rev().map(|&(half, here)| (-half, here));
        let points = east.iter().copied().chain(west);
        points.map(|(half, here)| camera.screen_unwrapped([middle + turn + half, here])).collect()
    };
    let map = Rect::of(stage.points.iter().copied()).grown(1.0);
    let copies = [-360.0, 360.0].map(outline).into_iter();
    let copies = copies.filter(|copy| Rect::of(copy.iter().copied()).meets(&map));
    std::iter::once(outline(0.0)).chain(copies).collect()
}
