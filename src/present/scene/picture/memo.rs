//! What is kept from one frame to the next: it makes panning cheap, and keeps labels still.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::usage::Usage;
use crate::model::{Document, Element};
use crate::present::playback::Drawing;

/// The baseline of a study, which other designs are drawn against.
pub struct Today {
    pub sites: Vec<Element>,
    pub usage: Usage,
}

impl Today {
    fn of(document: &Document) -> Option<Self> {
        let drawing = Drawing::new(Rc::new(document.baseline()?.applied_to(document))).ok()?;
        let usage = Usage::of(&drawing, &vec![1.0; drawing.network.choices.len()]);
        Some(Self { sites: drawing.network.choices, usage })
    }
}

#[derive(Default)]
pub struct Memo {
    document: Option<Rc<Document>>,
    /// By arc: how many lanes to its left it runs, to keep clear of those with the same ends.
    pub(super) lanes: Vec<f64>,
    usage: Option<(Vec<f64>, Rc<Usage>)>,
    pub(super) today: Option<Rc<Today>>,
    /// Which of its possible spots each label had.
    pub(super) spots: BTreeMap<Element, usize>,
}

impl Memo {
    pub(super) fn follow(&mut self, drawing: &Drawing) {
        if !self.document.as_ref().is_some_and(|known| Rc::ptr_eq(known, &drawing.document)) {
            self.document = Some(Rc::clone(&drawing.document));
            (self.lanes, self.usage) = (lanes(drawing), None);
            self.today = Today::of(&drawing.document).map(Rc::new);
        }
    }

    pub(super) fn usage(&mut self, drawing: &Drawing, design: &[f64]) -> Rc<Usage> {
        self.usage.take_if(|known| known.0 != design);
        let work_out = || (design.to_vec(), Rc::new(Usage::of(drawing, design)));
        Rc::clone(&self.usage.get_or_insert_with(work_out).1)
    }

    /// For another problem, whose labels owe nothing to these.
    pub fn forget_labels(&mut self) {
        self.spots.clear();
    }
}

fn lanes(drawing: &Drawing) -> Vec<f64> {
    let arcs = &drawing.network.arcs;
    let ends = |arc: usize| (arcs[arc].from.min(arcs[arc].to), arcs[arc].from.max(arcs[arc].to));
    let mut order: Vec<usize> = (0..arcs.len()).collect();
    order.sort_by_key(|&arc| ends(arc));
    let mut lanes = vec![0.0; arcs.len()];
    for bundle in order.chunk_by(|&a, &b| ends(a) == ends(b)) {
        for (place, &arc) in bundle.iter().enumerate() {
            let lane = (bundle.len() - 1) as f64 / 2.0 - place as f64;
            lanes[arc] = match arcs[arc].from.cmp(&arcs[arc].to) {
                std::cmp::Ordering::Less => lane,
                std::cmp::Ordering::Equal => 1.3 + 0.5 * place as f64,
                std::cmp::Ordering::Greater => -lane,
            };
        }
    }
    lanes
}
