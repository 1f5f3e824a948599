//! What the person is looking at. Every index in it is valid for the drawing on screen.

use std::rc::Rc;

use crate::model::Element;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Focus {
    pub selection: Vec<Element>,
    /// The customer, flow or block that the person chose to follow.
    pub block: Option<usize>,
    pub pointed: Option<Pointed>,
    /// Shown in place of the run's design.
    pub preview: Option<Rc<Preview>>,
    /// A design to price by hand. It is shown before the first step, with no costs or paths.
    pub posed: Option<Rc<Vec<f64>>>,
    /// While this is set, a click opens or closes a site or an arc.
    pub picking: Option<Picking>,
    /// The followed customer's λ, as a cost, if it was dragged by hand.
    pub reach_by_hand: Option<f64>,
    pub shows_core_point: bool,
    pub hides_map: bool,
    /// Whether break-bulk is drawn as its split network.
    pub shows_split: bool,
    /// Whether the arcs keep their costs at every step.
    pub shows_costs: bool,
    /// Whether the run is told and drawn in plain words, without the duals' symbols.
    pub is_plain: bool,
    /// What a term that is pointed at stands for.
    pub idea: Option<Idea>,
}

/// A term of the glossary that has a place on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idea {
    Design,
    Cut,
    Neighborhood,
    CorePoint,
    LowerBound,
    UpperBound,
}

impl Idea {
    /// By the glossary's first name for it.
    pub fn named(term: &str) -> Option<Self> {
        Some(match term {
            "Design" => Self::Design,
            "Cut" | "Cut set" | "Feasibility cut" => Self::Cut,
            "Neighborhood" => Self::Neighborhood,
            "Core point" => Self::CorePoint,
            "Lower bound" => Self::LowerBound,
            "Upper bound" => Self::UpperBound,
            _ => return None,
        })
    }
}

/// What the pointer or the keyboard rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointed {
    /// A term of the cut, by its choice.
    Term(usize),
    /// The cut's constant.
    Constant,
    /// Something in the picture.
    Element(Element),
}

/// A design from a view: a bar of the landscape, a node of a tree, a witness.
#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    /// A value for each choice. It may be fractional.
    pub design: Vec<f64>,
    /// What it is, for the picture's caption.
    pub caption: String,
    /// Choices to draw attention to.
    pub marked: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picking {
    pub purpose: Purpose,
    pub design: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It will be priced in this iteration, in place of the master's design.
    Proposal(usize),
    /// It is priced beside the optimum.
    WhatIf,
}
