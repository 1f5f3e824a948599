//! Selecting, pointing and picking. Nothing here may be left naming what an edit has removed.

use std::rc::Rc;

use super::{State, settings};
use crate::app::editor::Succession;
use crate::model::number;
use crate::model::{ArcIx, Data, Element, NodeIx, Origin};
use crate::present::playback::{Drawing, Picking, Pointed, Position, Preview, Purpose, Step};
use crate::solver::family::Designs;
use crate::solver::{Method, Settings, Status};

impl State {
    pub(super) fn select(&mut self, mut elements: Vec<Element>) {
        elements.retain(|&element| self.drawing().contains(element));
        if let [Element::Node(node)] = elements[..]
            && let Ok(customer) = self.drawing().network.customers.binary_search(&node)
        {
            self.follow(Some(customer));
        }
        self.focus.selection = elements;
    }

    pub fn selected_nodes(&self) -> Vec<NodeIx> {
        let as_node = |it: &Element| if let Element::Node(node) = *it { Some(node) } else { None };
        self.focus.selection.iter().filter_map(as_node).collect()
    }

    pub fn selected_arcs(&self) -> Vec<ArcIx> {
        let as_arc = |it: &Element| if let Element::Arc(arc) = *it { Some(arc) } else { None };
        self.focus.selection.iter().filter_map(as_arc).collect()
    }

    pub(super) fn follow(&mut self, block: Option<usize>) {
        let block = block.filter(|&block| block < self.drawing().block_count());
        if std::mem::replace(&mut self.focus.block, block) != block {
            self.focus.reach_by_hand = None;
        }
    }

    pub(super) fn point(&mut self, pointed: Option<Pointed>) {
        self.focus.pointed = pointed.filter(|pointed| match *pointed {
            Pointed::Term(choice) => choice < self.moment().space().variables.len(),
            Pointed::Element(element) => self.drawing().contains(element),
            Pointed::Constant => true,
        });
    }

    pub(super) fn preview(&mut self, preview: Option<Preview>) {
        let sizes =
            [self.moment().space(), &self.drawing().network.space].map(|s| s.variables.len());
        self.focus.preview = preview.filter(|it| sizes.contains(&it.design.len())).map(Rc::new);
    }

    pub(super) fn refocus(&mut self, before: &Drawing) {
        let after = Rc::clone(self.drawing());
        let succession = Succession::new(before, &after);
        let heirs = self.focus.selection.iter().filter_map(|&it| succession.element(it));
        self.focus.selection = heirs.collect();
        let customer = |block: usize| {
            let heir = succession.element(Element::Node(*before.network.customers.get(block)?))?;
            after.network.customers.iter().position(|&it| Element::Node(it) == heir)
        };
        let has_same_flows = before.document.nodes.len() == after.document.nodes.len()
            && before.document.flows == after.document.flows;
        self.focus.block = match self.focus.block {
            _ if before.document.problem.name() != after.document.problem.name() => None,
            Some(block) if after.document.reads(Data::Customers) => customer(block),
            block => block.filter(|_| has_same_flows),
        };
        self.follow(self.focus.block);
        if !settings::have_same_designs(before, &after) {
            self.focus.picking = None;
        }
        (self.focus.preview, self.focus.pointed) = (None, None);
    }

    pub fn can_pick(&self) -> bool {
        self.facts().designs == Designs::Open
    }

    /// Before a design is priced it is this iteration's that is replaced, and then the next one's.
    pub fn next_iteration(&self) -> usize {
        let count = self.run.iterations.len();
        let last = self.run.outcome.as_ref().map(|outcome| match outcome.status {
            Status::Optimal => count,
            _ => count.saturating_sub(1),
        });
        match self.position {
            Position::At { iteration, step: Step::Propose } => iteration,
            Position::At { iteration, .. } => (iteration + 1).min(last.unwrap_or(usize::MAX)),
            Position::Start => 0,
            Position::End => last.unwrap_or(0),
        }
    }

    pub(super) fn be_master(&mut self) {
        let iteration = self.next_iteration();
        self.pick(Purpose::Proposal(iteration), self.moment().design().map(<[f64]>::to_vec));
    }

    pub(super) fn what_if(&mut self) {
        let design = self.moment().design().or(self.run.best.as_deref().map(Vec::as_slice));
        self.pick(Purpose::WhatIf, design.map(<[f64]>::to_vec));
    }

    fn pick(&mut self, purpose: Purpose, design: Option<Vec<f64>>) {
        if self.can_pick() {
            let variables = &self.drawing().network.space.variables;
            let design = design.unwrap_or_else(|| variables.iter().map(|y| y.lower).collect());
            self.focus.picking = Some(Picking { purpose, design });
            (self.focus.preview, self.playing, self.tool) = (None, false, super::Tool::Select);
            self.focus.selection.clear();
        }
    }

    pub(super) fn toggle(&mut self, choice: usize) {
        let variable = self.editor.drawing().network.space.variables.get(choice);
        let (Some(picking), Some(variable)) = (&mut self.focus.picking, variable) else { return };
        if variable.lower == variable.upper {
            self.notes = vec![format!("{} is locked open.", variable.name)];
        } else {
            picking.design[choice] = 1.0 - picking.design[choice];
        }
    }

    /// Why the master could not choose the design that is being picked.
    pub fn objection(&self) -> Option<String> {
        let design = &self.focus.picking.as_ref()?.design;
        let rows = &self.drawing().network.space.constraints;
        let row = rows.iter().find(|row| !row.holds(design))?;
        let (now, limit) = (number::short(row.activity(design)), number::short(row.rhs));
        Some(match &row.origin {
            Origin::SiteCount => format!("Open exactly {limit}: you have {now}."),
            Origin::SiteLimit => format!("Open {}: you have {now}.", row.as_site_limit()),
            Origin::Budget => format!("That spends {now} of a budget of {limit}."),
            Origin::Rule(index) => format!("That breaks rule {}.", index + 1),
            Origin::Row(name) => format!("That breaks {name}."),
        })
    }

    pub(super) fn propose(&mut self) {
        let Some(Picking { purpose: Purpose::Proposal(iteration), design }) = &self.focus.picking
        else {
            return;
        };
        if let Some(objection) = self.objection() {
            return self.alert = Some(objection);
        }
        let (iteration, open) = (*iteration, self.drawing().network.space.open_names(design));
        let mut settings = Settings { method: Method::Classic, ..Settings::clone(&self.settings) };
        settings.proposals.retain(|earlier| earlier.0 < iteration);
        settings.proposals.push((iteration, open.into_iter().map(|id| (id, 1.0)).collect()));
        self.configure(settings);
        self.go_to(Position::At { iteration, step: Step::Price });
    }
}
