//! Core points in closed form, for the location problems whose hull is simple enough.

use crate::model::{Location, Space};
use crate::solver::cuts::CorePoint;
use crate::solver::family::location::has_rules;

/// A value this near a bound is on it.
const EDGE: f64 = 1e-9;

pub struct Hull {
    /// The value of each site that is the same in every design.
    settled: Vec<Option<f64>>,
    free: usize,
    shape: Shape,
}

enum Shape {
    /// Any this many of the free sites.
    Exactly(usize),
    /// Any set of them, as long as no more than this many are closed, and maybe others.
    Spare(usize),
}

impl Hull {
    /// `None` with rules, or for a p-median in which some sites can't serve everyone.
    pub fn new(space: &Space, location: &Location) -> Option<Self> {
        if has_rules(space) {
            return None;
        }
        let locks = space.variables.iter().map(|y| (y.lower == y.upper).then_some(y.lower));
        let mut settled: Vec<Option<f64>> = locks.collect();
        let usable = |customer: usize| {
            let costs = location.costs(customer).iter().zip(&space.variables).enumerate();
            costs.filter(|(_, (cost, y))| cost.is_finite() && y.upper > 0.5).map(|site| site.0)
        };
        let customers = 0..location.customers.len();
        for mut sites in customers.clone().map(usable) {
            if let (only, None) = (sites.next()?, sites.next()) {
                settled[only] = Some(1.0);
            }
        }
        let free = settled.iter().filter(|value| value.is_none()).count();
        let at_risk = customers.filter(|&i| usable(i).all(|site| settled[site].is_none()));
        let spare = at_risk.map(|customer| usable(customer).count() - 1).min().unwrap_or(free);
        let Some(p) = location.p else {
            return Some(Self { settled, free, shape: Shape::Spare(spare) });
        };
        let chosen = p.checked_sub(settled.iter().filter(|&&value| value == Some(1.0)).count())?;
        let closed = free.checked_sub(chosen)?;
        if chosen == 0 || closed == 0 {
            settled.iter_mut().for_each(|value| _ = value.get_or_insert(f64::from(closed == 0)));
        }
        (closed <= spare).then_some(Self { settled, free, shape: Shape::Exactly(chosen) })
    }

    /// One value for all the free sites: p/m, or a round number that leaves every customer more
    /// than one site's worth. About √m sites open is a fair guess at a good design.
    pub fn centre(&self) -> CorePoint {
        let free = self.free.max(1) as f64;
        let level = match self.shape {
            Shape::Exactly(chosen) => chosen as f64 / free,
            Shape::Spare(spare) => {
                let least = (1.0 - (spare as f64 - 0.5) / free).max((1.0 / free.sqrt()).min(0.5));
                let round = (20.0 * least).ceil() / 20.0;
                if round < 1.0 { round } else { least }
            }
        };
        let values = self.settled.iter().map(|value| value.unwrap_or(level)).collect();
        CorePoint { values, interior: true }
    }

    pub fn has_inside(&self, point: &[f64]) -> Option<bool> {
        let sites = || self.settled.iter().zip(point);
        let is_within = sites().all(|(settled, &y)| match settled {
            Some(value) => (y - value).abs() <= EDGE,
            None => EDGE < y && y < 1.0 - EDGE,
        });
        let sum: f64 = sites().filter(|site| site.0.is_none()).map(|site| site.1).sum();
        let free = self.free as f64;
        match self.shape {
            _ if !is_within => Some(false),
            _ if self.settled.iter().all(Option::is_some) => Some(true),
            Shape::Exactly(chosen) => Some((sum - chosen as f64).abs() <= EDGE * free),
            Shape::Spare(spare) if free - sum < spare as f64 - EDGE => Some(true),
            Shape::Spare(spare) => (spare + 1 == self.free).then_some(false),
        }
    }
}
