//! Every rule's cut at the design on screen, and which dominates which.

use crate::app::components::prelude::*;
use crate::app::components::study::{
    Figures, ShowDesign, nothing_to_study, use_lasting, while_waiting,
};
use crate::app::worker::queries::study::CompareCuts;
use crate::present::explain::say;
use crate::present::playback::Pointed;
use crate::solver::named_values;
use crate::teach::{Bounded, Claim, describe, design_in_hand, typeset};

#[component]
pub fn Cuts() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let subject = state.drawing().problem().zip(design_in_hand(&moment));
    let asked = use_query(subject.map(|(problem, design)| {
        // A core point that moves is taken where this iteration has it.
        let core = moment.iteration().and_then(|iteration| iteration.core_point.as_ref());
        let core = core.map(|core| named_values(&problem.space, &core.values));
        CompareCuts {
            at: named_values(&problem.space, design),
            formulation: state.settings.formulation,
            core: core.or(state.settings.core.clone()),
        }
    }));
    let comparison = use_lasting(&asked);
    let (problem, comparison) = match (state.drawing().problem(), comparison) {
        (Some(problem), Some(comparison)) if subject.is_some() || state.is_waiting() => {
            (problem, comparison)
        }
        _ if subject.is_some() => return while_waiting(&asked, "Comparing"),
        _ => return nothing_to_study(state),
    };
    let bounded = if moment.bounds_theta() { Bounded::Subproblem } else { Bounded::Total };
    let design = describe(problem, &comparison.design);
    match &comparison.cuts[..] {
        [] => return html! { <p>{"The subproblem is unbounded here, so no rule has a cut."}</p> },
        [only] => {
            let words = say!(
                "With {}, the design is infeasible. Every rule gives this [feasibility cut].",
                design
            );
            return html! { <><p><Words prose={words} /></p><Math formula={typeset(problem, &only.cut)} /></> };
        }
        _ => {}
    }
    let claim = |Claim { words, witnesses }| {
        let witness = |(label, preview): (String, _)| html! { <ShowDesign {label} {preview} /> };
        html! { <li><span><Words prose={words} /></span>{for witnesses.into_iter().map(witness)}</li> }
    };
    let choices = comparison.choices();
    let on_point = store.callback(move |row: Option<usize>| {
        Action::Point(row.and_then(|row| Some(Pointed::Term(*choices.get(row.checked_sub(1)?)?))))
    });
    let source = {
        let (problem, comparison) = (Rc::clone(problem), Rc::clone(&comparison));
        move |()| comparison.formula(&problem, bounded).latex()
    };
    html! {
        <div class="stack" aria-busy={matches!(asked, Asked::Waiting).to_string()}>
            <p><Words prose={say!("With {}, every rule's cut is [tight]. Each link shows a design at which they differ.", design)} /></p>
            <ul class="claims">{for comparison.claims(problem).into_iter().map(claim)}</ul>
            <Figures table={comparison.table(problem, bounded)} {on_point} />
            <div class="underline">
                <span><Words prose={comparison.scope()} /></span>
                <CopyLatex {source} />
            </div>
        </div>
    }
}
