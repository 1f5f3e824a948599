//! The master's branch and bound, node by node.

use super::stepper::stepper;
use crate::app::components::chart::Figure;
use crate::app::components::prelude::*;
use crate::present::explain::captions;
use crate::present::explain::names::count;
use crate::present::explain::search::{self, Move};
use crate::present::scene::chart::views::tree::{self, MOST_NODES, TreeDiagram};

#[component]
pub fn TreeView() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    match captions::search(moment) {
        // A new search starts fully grown, with no node chosen.
        Ok((tree, _)) => {
            let grown = (tree.nodes.len().min(MOST_NODES), moment.outcome().is_some());
            let key = format!("{}/{}/{grown:?}", store.state.run_id(), moment.cuts_added());
            html! { <div>{for [html! { <Search {key} /> }]}</div> }
        }
        Err(reason) => html! { <p class="hint">{reason}</p> },
    }
}

#[component]
fn Search() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let (grown, chosen) = (use_state(|| MOST_NODES), use_state(|| None));
    let (found, stepped) = (captions::search(moment).ok(), use_state(|| None));
    let diagram = use_memo((*grown, store.state.run_id(), moment.cuts_added()), |_| {
        found.as_ref().map(|(tree, title)| Rc::new(TreeDiagram::new(moment, tree, title, *grown)))
    });
    let (Some((searched, title)), Some(chart)) = (found, (*diagram).clone()) else {
        return Html::default();
    };
    let show = {
        let state = Rc::clone(&store.state);
        store.callback(move |node: Option<usize>| {
            let searched = captions::search(state.moment()).ok().zip(node);
            Action::Preview(
                searched.and_then(|((all, _), node)| tree::preview(state.moment(), all, node)),
            )
        })
    };
    let selected = *chosen;
    let on_point = show.reform(move |node: Option<usize>| node.or(selected));
    let on_pick = show.reform(move |node: usize| {
        chosen.set(Some(node));
        Some(node)
    });
    let last = searched.nodes.len().min(MOST_NODES);
    let moves = search::moves(moment, last);
    let at = stepped.map_or(moves.len(), |at: usize| at.min(moves.len()));
    let node_of = |each: &Move| if let Move::Settled(node) = each { Some(*node) } else { None };
    let settled: Vec<Option<usize>> = moves.iter().map(node_of).collect();
    let on_move = {
        let (on_pick, stepped, show) = (on_pick.clone(), stepped.clone(), show.clone());
        Callback::from(move |at: usize| {
            stepped.set(Some(at));
            grown.set(settled[..at].iter().flatten().count().max(1));
            settled[at - 1].map_or_else(|| show.emit(None), |node| on_pick.emit(node));
        })
    };
    let round = match moves.get(at.wrapping_sub(1)) {
        Some(Move::Cuts(round)) => Some((round.number, search::round(moment, round))),
        _ => None,
    };
    let noun = if moves.len() > last { "move" } else { "node" };
    let part = if searched.total > last {
        format!(", of which the first {last} are drawn")
    } else {
        String::new()
    };
    let hint = format!(
        "{title}: {}{part}. Point at a node to see its solution and its fate.",
        count(searched.total, "node")
    );
    html! {
        <div class="stack">
            if moves.len() > 1 { {stepper(noun, 1..=moves.len(), at, &on_move)} }
            if let Some((number, (prose, formula))) = round {
                <p aria-live="polite"><strong>{format!("Round {number}. ")}</strong><Words {prose} /></p>
                <Math {formula} terms={16} />
            }
            <Figure<TreeDiagram> height={chart.height()} {chart} name="tree" {selected} {on_point} {on_pick} {hint} />
        </div>
    }
}
