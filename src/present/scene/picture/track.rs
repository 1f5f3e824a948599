//! The course of an arc on screen: straight, bowed, or a loop.

use std::f64::consts::TAU;

use crate::present::scene::geometry::{
    across, between, direction, distance, distance_to_segment, heading, minus, toward,
};
use crate::present::scene::{Point, Shape};

const PIECES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Track {
    pub from: Point,
    pub to: Point,
    /// How far its middle lies to the left of the straight line, or the width of a loop.
    pub bow: f64,
}

impl Track {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, to, bow: 0.0 }
    }

    pub fn reversed(&self) -> Self {
        let bow = if self.from == self.to { self.bow } else { -self.bow };
        Self { from: self.to, to: self.from, bow }
    }

    pub fn at(&self, share: f64) -> Point {
        if self.from == self.to {
            let centre = toward(self.from, [0.0, -0.5], self.bow);
            return toward(centre, heading(TAU * (share - 0.25)), self.bow / 2.0);
        }
        let left = across(direction(self.from, self.to));
        toward(between(self.from, self.to, share), left, 4.0 * self.bow * share * (1.0 - share))
    }

    pub fn direction_at(&self, share: f64) -> Point {
        direction(self.at(share - 0.01), self.at(share + 0.01))
    }

    /// Near enough, for a gentle bow.
    pub fn length(&self) -> f64 {
        distance(self.from, self.to).max(3.0 * self.bow.abs()).max(1e-9)
    }

    fn shares(&self, start: f64, end: f64) -> impl Iterator<Item = f64> + use<> {
        let pieces = if self.bow == 0.0 { 1 } else { PIECES };
        (0..=pieces).map(move |piece| start + (end - start) * piece as f64 / pieces as f64)
    }

    pub fn part(&self, start: f64, end: f64) -> Vec<Point> {
        self.shares(start, end).map(|share| self.at(share)).collect()
    }

    pub fn points(&self) -> Vec<Point> {
        self.part(0.0, 1.0)
    }

    pub fn line(&self) -> Shape {
        Shape::polyline(self.points())
    }

    pub fn segments(&self) -> impl Iterator<Item = [Point; 2]> + use<> {
        let track = *self;
        let ends = self.shares(0.0, 1.0).zip(self.shares(0.0, 1.0).skip(1));
        ends.map(move |(start, end)| [track.at(start), track.at(end)])
    }

    /// A line of this width across it.
    pub fn tick(&self, share: f64, width: f64) -> [Point; 2] {
        let left = across(self.direction_at(share));
        [0.5, -0.5].map(|side| toward(self.at(share), left, side * width))
    }

    /// The outline of a band from its start that ends square, exactly at `share`.
    pub fn band(&self, share: f64, width: f64) -> Vec<Point> {
        let ticks: Vec<_> = self.shares(0.0, share).map(|share| self.tick(share, width)).collect();
        ticks.iter().map(|tick| tick[0]).chain(ticks.iter().rev().map(|tick| tick[1])).collect()
    }

    /// The triangle of an arrow whose tip is `short_by` pixels before the end.
    pub fn arrowhead(&self, short_by: f64, size: f64) -> Vec<Point> {
        let share = (1.0 - short_by / self.length()).max(0.5);
        let (tip, forward) = (self.at(share), self.direction_at(share));
        let (base, wing) = (toward(tip, forward, -size), across(forward).map(|v| 0.42 * size * v));
        vec![tip, toward(base, wing, 1.0), minus(base, wing)]
    }

    /// An arrowhead that stands well clear of the node at the end.
    pub fn pointer(&self, size: f64) -> Vec<Point> {
        self.arrowhead(0.3 * self.length(), size)
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        self.segments().map(|ends| distance_to_segment(point, ends)).fold(f64::INFINITY, f64::min)
    }
}
