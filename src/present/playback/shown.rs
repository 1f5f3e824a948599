//! The design, the customer or flow, and the cut that are on screen. The story, the picture, the
//! views and the exports all ask here, and none decides for itself.

use std::borrow::Cow;

use super::{Moment, Position};
use crate::model::{Commodity, Routing};
use crate::solver::Status;
use crate::solver::cuts::{Cut, Duals, Formulation};
use crate::solver::family::capacitated::{Demands, Tolls};
use crate::solver::family::location::cuts::cut_from_reach;

/// A value for each of the master's variables: a design, or Dantzig-Wolfe's multipliers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shown<'a> {
    pub values: &'a [f64],
    pub role: Role<'a>,
}

/// Why it is on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role<'a> {
    /// A view put it there, with this caption. It may be fractional.
    Preview(&'a str),
    Picked {
        is_allowed: bool,
    },
    /// It is to be priced by hand, so nothing may give its cost away.
    Posed,
    Iteration(usize),
    Optimum,
    BestSoFar,
}

impl Role<'_> {
    pub fn caption(self) -> String {
        match self {
            Self::Preview(caption) => caption.into(),
            Self::Picked { is_allowed: true } => "Your design".into(),
            Self::Picked { is_allowed: false } => "Your design, which is not allowed".into(),
            Self::Posed => "The design to price".into(),
            Self::Iteration(index) => format!("The design of iteration {}", index + 1),
            Self::Optimum => "The optimum".into(),
            Self::BestSoFar => "The best design so far".into(),
        }
    }
}

impl<'a> Moment<'a> {
    pub fn shown(&self) -> Option<Shown<'a>> {
        let is_proved = self.run.outcome.as_ref().is_some_and(|it| it.status == Status::Optimal);
        let (values, role) = match (&self.focus.preview, &self.focus.picking, self.position) {
            (Some(preview), ..) => (&preview.design[..], Role::Preview(&preview.caption)),
            (_, Some(picking), _) => {
                let is_allowed = self.drawing.space().allows(&picking.design);
                (&picking.design[..], Role::Picked { is_allowed })
            }
            (.., Position::Start) => (&self.focus.posed.as_ref()?[..], Role::Posed),
            (.., Position::At { iteration, .. }) => (self.design()?, Role::Iteration(iteration)),
            (.., Position::End) if is_proved => (self.design()?, Role::Optimum),
            (.., Position::End) => (self.design()?, Role::BestSoFar),
        };
        Some(Shown { values, role })
    }

    /// The customer, flow or block to follow: the one that a feasibility cut is about, or the
    /// chosen one, or else the one with most to show.
    pub fn block(&self) -> Option<usize> {
        if let Some(iteration) = self.iteration().filter(|it| it.cost == f64::INFINITY) {
            return iteration.cuts.first()?.block;
        }
        self.focus.block.or_else(|| self.most_telling_block())
    }

    fn most_telling_block(&self) -> Option<usize> {
        let separation = self.separation()?;
        let greatest = |scores: &mut dyn Iterator<Item = (usize, f64)>| {
            scores.min_by(|a, b| b.1.total_cmp(&a.1)).map(|best| best.0)
        };
        match &separation.duals {
            _ if separation.value.is_infinite() => self.iteration()?.cuts.first()?.block,
            // One that is split shows a toll at work, and else one with a term to its name.
            Duals::Tolls(tolls) => {
                let split =
                    tolls.plan.shares.windows(2).find(|pair| pair[0].block == pair[1].block);
                split.map(|pair| pair[0].block).or_else(|| {
                    let cuts = self.block_cuts();
                    greatest(&mut cuts.iter().map(|cut| cut.terms.len() as f64).enumerate())
                })
            }
            // Both parts of a neighborhood should show: the one up to λ̄, and the growth δ.
            Duals::Location(customers) => {
                greatest(&mut customers.iter().enumerate().map(|(i, c)| {
                    (i, c.service_cost.min(c.reach - c.service_cost) + 1e-3 * c.reach)
                }))
            }
            _ => greatest(&mut separation.cuts.iter().filter_map(|cut| {
                let savings: f64 = cut.terms.iter().map(|term| term.1.abs()).sum();
                Some((cut.block?, savings + 1e-3 * cut.constant))
            }))
            .or(Some(0)),
        }
    }

    /// The flow whose cut set is this iteration's feasibility cut.
    pub fn stranded_flow(&self) -> Option<&'a Commodity> {
        let iteration = self.iteration().filter(|it| it.cost == f64::INFINITY)?;
        let (routing, cut) = (self.drawing.routing()?, iteration.cuts.first()?);
        if self.settings.formulation == Formulation::Disaggregated {
            return routing.commodities.get(cut.block?);
        }
        // The aggregated formulation has one block, so its cuts don't say which flow they are for.
        let needs_it = |flow: &&Commodity| is_cut_set(routing, flow, &iteration.design, cut);
        routing.commodities.iter().find(needs_it)
    }

    /// The iteration's cut as people read it, whatever the step, with any δ set by hand.
    pub fn cut(&self) -> Option<Cut> {
        match self.has_cut_by_hand() {
            true => Some(Cut::sum(&*self.block_cuts()).with_fixed_costs(self.space())),
            false => self.cut_of(self.iteration()?),
        }
    }

    /// The customers whose λ was set by hand in this iteration, each with it. One that is still
    /// being dragged comes last.
    pub fn reaches_by_hand(&self) -> Vec<(usize, f64)> {
        let count = match self.separation().filter(|found| found.value.is_finite()) {
            Some(found) if matches!(found.duals, Duals::Location(_)) => found.cuts.len(),
            _ => return Vec::new(),
        };
        let now = self.position.iteration();
        let set = self.settings.reaches.iter().filter(|set| Some(set.0) == now);
        let dragged = self.focus.reach_by_hand.and_then(|reach| Some((self.block()?, reach)));
        set.map(|set| (set.1, set.2)).chain(dragged).filter(|set| set.0 < count).collect()
    }

    pub fn has_cut_by_hand(&self) -> bool {
        !self.reaches_by_hand().is_empty()
    }

    /// The followed customer's own cut, if its δ was set by hand.
    pub fn cut_by_hand(&self) -> Option<Cut> {
        let followed = |set: &(usize, f64)| Some(set.0) == self.block();
        let (customer, reach) = self.reaches_by_hand().into_iter().rfind(followed)?;
        Some(cut_from_reach(self.drawing.location()?, customer, reach))
    }

    /// Each customer's, flow's or block's own cut, with any δ set by hand.
    pub fn block_cuts(&self) -> Cow<'a, [Cut]> {
        if let Some((demands, tolls)) = self.tolls().filter(|it| it.1.plan.shortage.is_none()) {
            return tolls.block_cuts(demands).into();
        }
        // Under congestion the flows have no shares of their own.
        let shared = self.separation().filter(|found| !matches!(found.duals, Duals::Congestion(_)));
        let mut cuts = Cow::from(shared.map_or(&[][..], |found| &found.cuts));
        for (customer, reach) in self.reaches_by_hand() {
            if let Some(location) = self.drawing.location() {
                cuts.to_mut()[customer] = cut_from_reach(location, customer, reach);
            }
        }
        cuts
    }

    /// The iteration's duals, if the problem has capacities.
    pub fn tolls(&self) -> Option<(Demands<'a>, &'a Tolls)> {
        let Duals::Tolls(tolls) = self.duals()? else { return None };
        Some((Demands::of(self.drawing.problem()?)?, tolls))
    }

    /// Whether this step has a telling without symbols, and that is wanted.
    pub fn is_plain(&self) -> bool {
        let has_plain_words = match self.duals() {
            Some(duals) => matches!(duals, Duals::Location(_) | Duals::Routing(_)),
            None => self.drawing.mip().is_none() && !self.drawing.document.class().capacities,
        };
        self.focus.is_plain
            && has_plain_words
            && self.settings.formulation == Formulation::Disaggregated
            && !self.has_cut_by_hand()
    }
}

/// Whether a design strands the flow, and the cut names just the ways out of what it can reach.
fn is_cut_set(routing: &Routing, flow: &Commodity, design: &[f64], cut: &Cut) -> bool {
    let distances = routing.distances_from(flow.origin, design);
    let leads_out =
        |(from, to): (usize, usize)| distances[from].is_finite() && distances[to].is_infinite();
    let exits = routing.links.iter().filter(|link| link.directions().any(leads_out));
    let exits: std::collections::BTreeSet<usize> = exits.filter_map(|link| link.choice).collect();
    distances[flow.destination].is_infinite()
        && exits.len() == cut.terms.len()
        && cut.terms.iter().all(|term| exits.contains(&term.0))
}
