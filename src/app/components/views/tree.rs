//! The master's branch and bound, node by node.

use std::rc::Rc;

use yew::prelude::*;

use super::stepper::Stepper;
use crate::app::components::chart::Figure;
use crate::app::components::store::use_store;
use crate::app::state::Action;
use crate::present::explain::captions;
use crate::present::explain::names::count;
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
    let search = captions::search(moment).ok();
    let diagram = use_memo((*grown, store.state.run_id(), moment.cuts_added()), |_| {
        search.as_ref().map(|(tree, title)| Rc::new(TreeDiagram::new(moment, tree, title, *grown)))
    });
    let (Some((searched, title)), Some(chart)) = (search, (*diagram).clone()) else {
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
    let at = last.min(*grown);
    let on_move = on_pick.reform(move |nodes: usize| {
        grown.set(nodes);
        nodes - 1
    });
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
            if last > 1 { <Stepper noun="node" first={1} {last} {at} {on_move} /> }
            <Figure<TreeDiagram> height={chart.height()} {chart} name="tree" {selected} {on_point} {on_pick} {hint} />
        </div>
    }
}
