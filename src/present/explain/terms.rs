//! The cut beside the picture: which of its terms are marked, and where each one comes from.

use super::names::{Names, addends_as_shown, count};
use super::{Formula, Part, Prose, master, say};
use crate::model::{Element, Sort};
use crate::present::playback::{Moment, Pointed, Step};
use crate::solver::cuts::{Cut, CutKind, Formulation};

/// The most shares of a sum that are spelt out.
const SHARES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct ShownCut {
    pub formula: Formula,
    /// The choices whose terms the followed customer or flow contributes to.
    pub marked: Vec<usize>,
    pub pointed: Option<Part>,
    /// What is marked, or else the sum behind the term that is pointed at.
    pub caption: Prose,
}

/// The followed block's own cut while the duals are chosen, and then the whole cut.
pub fn shown_cut(moment: Moment) -> Option<ShownCut> {
    let (names, step) = (Names(moment), moment.step().filter(|step| *step >= Step::Duals)?);
    let (whole, blocks) = (moment.cut()?, moment.block_cuts());
    let has_shares = whole.kind == CutKind::Optimality
        && moment.settings.formulation == Formulation::Disaggregated
        && !names.has_values();
    // Pointing at a customer in the picture marks its terms, without following it.
    let hovered = match moment.focus.pointed {
        Some(Pointed::Element(Element::Node(node))) if step == Step::Cut => {
            moment.drawing.network.customers.binary_search(&node).ok()
        }
        _ => None,
    };
    let block = hovered.or(moment.block()).filter(|_| has_shares);
    let own = block.and_then(|block| blocks.get(block).map(|cut| (names.block(block), cut)));
    let pointed = match moment.focus.pointed {
        Some(Pointed::Constant) => Some(Part::Constant),
        _ if names.is_dual() => match moment.focus.pointed {
            Some(Pointed::Term(customer)) => Some(Part::Choice(customer)),
            _ => hovered.map(Part::Choice),
        },
        _ => moment.pointed_choice().map(Part::Choice),
    };
    if step == Step::Duals {
        let (name, own) = own.filter(|_| !moment.is_plain())?;
        let caption = say!("The share of {} in the cut", name);
        let formula = master::cut_line(moment, own).into();
        return Some(ShownCut { formula, marked: Vec::new(), pointed, caption });
    }
    let own = own.filter(|_| blocks.len() > 1 && (hovered.is_some() || !moment.is_plain()));
    let marked = own.iter().flat_map(|own| &own.1.terms).map(|term| term.0).collect::<Vec<_>>();
    let caption = match (pointed.map(|part| origin(moment, &moment.as_written(&whole), part)), own)
    {
        (Some(sum), _) if !sum.is_empty() => sum,
        (_, Some((name, _))) if !marked.is_empty() => {
            say!("Marked: the terms that {} contributes to", name)
        }
        _ if whole.kind == CutKind::Feasibility => say!("Every workable design satisfies this"),
        _ if names.has_values() || blocks.is_empty() => Prose::default(),
        _ => say!("Point at a term to see where it comes from"),
    };
    Some(ShownCut { formula: master::cut_line(moment, &whole).into(), marked, pointed, caption })
}

/// The cut beside the picture, or while there is none, the last that was added.
pub fn latest_cut(moment: Moment) -> Option<Formula> {
    let added = || moment.cut_of(moment.run.iterations[..moment.cuts_added()].last()?);
    shown_cut(moment)
        .map(|cut| cut.formula)
        .or_else(|| Some(master::cut_line(moment, &added()?).into()))
}

/// "10 = 5 from customer 1 + 5 from customer 2".
fn origin(moment: Moment, whole: &Cut, part: Part) -> Prose {
    let names = Names(moment);
    let of = |cut: &Cut| match part {
        Part::Constant => cut.constant,
        Part::Choice(choice) => cut.coefficient(choice),
    };
    let fixed_cost = match part {
        _ if moment.bounds_theta() => 0.0,
        Part::Constant => moment.space().offset,
        Part::Choice(choice) => moment.space().variables[choice].cost,
    };
    let blocks = moment.block_cuts();
    match (moment.settings.formulation, part) {
        _ if whole.kind == CutKind::Feasibility || blocks.is_empty() => Prose::default(),
        (Formulation::Lagrangian, Part::Constant) => {
            say!("{} is what this plan really costs", -whole.constant)
        }
        (Formulation::Lagrangian, Part::Choice(customer)) => {
            let (name, served) = (names.customer(customer), 1.0 + of(whole));
            say!("{} = 1 − {}, the number of times that {} is served", -of(whole), served, name)
        }
        (Formulation::Aggregated, Part::Constant) => {
            say!("{} is the sum of the {}s' own dual prices", whole.constant, names.block_noun())
        }
        (Formulation::Aggregated, Part::Choice(choice)) => {
            let (users, saving) = (moment.drawing.block_count(), fixed_cost - of(whole));
            let product = say!(
                "{} × {}, the one price of {} that they all share",
                count(users, names.block_noun()),
                saving / users.max(1) as f64,
                names.choice(choice)
            );
            match fixed_cost == 0.0 {
                true => say!("{} = {}", saving, product),
                false => say!("{} = {} fixed cost − {}", of(whole), fixed_cost, product),
            }
        }
        (Formulation::Disaggregated, _) => {
            let shares = blocks.iter().map(of).enumerate().filter(|share| share.1 != 0.0);
            spell_out(names, fixed_cost, rents(moment, part), shares.collect(), part)
        }
    }
}

/// What full sites or arcs earn in tolls, with the product that it is.
fn rents(moment: Moment, part: Part) -> Vec<(f64, Prose)> {
    let rents = moment.tolls().map(|(demands, tolls)| tolls.rents(demands)).unwrap_or_default();
    let own =
        rents.into_iter().filter(|rent| rent.0.choice.map_or(Part::Constant, Part::Choice) == part);
    own.map(|(own, toll)| {
        (-own.capacity * toll, say!("(capacity {} × toll {})", own.capacity, toll))
    })
    .collect()
}

fn spell_out(
    names: Names,
    fixed_cost: f64,
    rents: Vec<(f64, Prose)>,
    mut shares: Vec<(usize, f64)>,
    part: Part,
) -> Prose {
    if let (Part::Choice(choice), true) =
        (part, shares.is_empty() && rents.is_empty() && fixed_cost == 0.0)
    {
        return say!("No {} contributes a term for {}", names.block_noun(), names.choice(choice));
    }
    // A saving is shown by its size, since the formula already has its minus.
    let is_saving = fixed_cost == 0.0 && shares.iter().all(|share| share.1 < 0.0);
    let sign = if is_saving { -1.0 } else { names.sign() };
    let total = shares.iter().fold(fixed_cost, |sum, share| sum + share.1)
        + rents.iter().map(|rent| rent.0).sum::<f64>();
    shares.sort_falling(|it| it.1.abs());
    let rest = shares.split_off(if shares.len() > SHARES { SHARES - 1 } else { shares.len() });
    let own = |&(block, share): &(usize, f64)| (share, say!("from {}", names.block(block)));
    let others = (!rest.is_empty()).then(|| {
        let others = count(rest.len(), &format!("other {}", names.block_noun()));
        (rest.iter().map(|share| share.1).sum(), say!("from {}", others))
    });
    let fixed = (fixed_cost != 0.0).then(|| (fixed_cost, say!("fixed cost")));
    let addends = fixed.into_iter().chain(rents).chain(shares.iter().map(own)).chain(others);
    let addends: Vec<(f64, Prose)> = addends.collect();
    let values: Vec<f64> = addends.iter().map(|addend| sign * addend.0).collect();
    let mut sum = say!("*{}* =", sign * total);
    for (place, (value, (_, source))) in
        addends_as_shown(&values).into_iter().zip(addends).enumerate()
    {
        sum = sum.and(match (place, value.strip_prefix('−')) {
            (0, _) => say!("{} {}", &value, source),
            (_, Some(size)) => say!("− {} {}", size, source),
            (_, None) => say!("+ {} {}", &value, source),
        });
    }
    sum
}
