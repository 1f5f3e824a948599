//! The picture, with its tools and its inspector. It fills the stage.

mod backdrop;
mod delay;
mod entry;
mod events;
mod inspector;
mod map;
mod painter;
mod places;
mod surface;

use web_sys::HtmlCanvasElement;

pub use backdrop::{is_picture, trace};
pub use map::outlines;
pub use painter::paint;
pub use surface::still;

use self::entry::EntryField;
use self::surface::{Shared, Surface};
use super::prelude::*;
use super::shell::is_embedded;
use crate::app::input::{self, Context, Frame, Hand};
use crate::app::state::Tool;
use crate::model::Flows;
use crate::present::playback::Position;

const KEYS: &str = "Arrows move the cursor, and with Shift the node. Enter uses the tool: \
                    V select, N node, A arc, F flow, E erase. Escape gives the arrows back to the run.";

/// What a handler needs.
#[derive(Clone)]
struct Controls {
    store: Store,
    surface: Shared,
    redraw: Callback<()>,
}

impl Controls {
    /// A quick hand can be ahead of the page's redraw, and must not act on what was there before.
    /// A drag waits for it, since then each state is held back until its run is ready.
    fn catch_up(&self) {
        let mut surface = self.surface.borrow_mut();
        if !surface.hand.view.aids.steady {
            surface.show(&self.store.latest());
        }
    }

    fn act(&self, input: impl FnOnce(&mut Hand, Context, &Frame) -> Vec<Action>) {
        self.catch_up();
        let shown = |hand: &Hand| {
            let aids = &hand.view.aids;
            (
                hand.entry.clone(),
                hand.flow,
                aids.cursor.is_some(),
                aids.backdrop,
                hand.announcement.clone(),
            )
        };
        let (actions, has_changed) = self.surface.borrow_mut().act(|hand, context, frame| {
            let before = shown(hand);
            (input(hand, context, frame), before != shown(hand))
        });
        actions.into_iter().for_each(|action| self.store.send(action));
        self.catch_up();
        if has_changed {
            self.redraw.emit(());
        }
    }
}

pub fn blank_canvas() -> Option<HtmlCanvasElement> {
    browser::document().create_element("canvas").ok()?.dyn_into().ok()
}

#[component]
pub fn Canvas() -> Html {
    let (store, canvas, redraw) = (use_store(), use_node_ref(), use_force_update());
    let surface = Shared::clone(&*use_memo((), |()| Surface::new(&store.state)));
    let controls =
        Controls { store, surface, redraw: Callback::from(move |()| redraw.force_update()) };
    map::use_outlines(&controls);
    use_effect({
        let (controls, canvas) = (controls.clone(), canvas.clone());
        move || {
            let mut surface = controls.surface.borrow_mut();
            let is_dragging = surface.hand.view.aids.steady;
            surface.canvas = canvas.cast();
            let store = &controls.store;
            surface.show(&if is_dragging { store.state.clone() } else { store.latest() });
            // The controls over it may have changed, even if the state has not.
            surface.repaint_unless_held();
        }
    });
    use_effect_with((), {
        let (controls, canvas) = (controls.clone(), canvas.clone());
        move |()| {
            controls.surface.borrow_mut().on_refresh = controls.redraw.clone();
            let stop = canvas.cast().map(|canvas| events::listen(&controls, &canvas));
            move || stop.into_iter().for_each(|stop| stop())
        }
    });
    let on_finish = {
        let (controls, canvas) = (controls.clone(), canvas.clone());
        move |(text, by_key): (Option<String>, bool)| {
            controls.act(|hand, context, _| {
                let Some((entry, text)) = hand.entry.take().zip(text) else { return Vec::new() };
                Vec::from_iter(entry.finish(context.state, &text))
            });
            canvas.cast().filter(|_| by_key).iter().for_each(super::widgets::focus::give);
        }
    };
    let latest = {
        let surface = controls.surface.clone();
        move |()| surface.borrow().hand.entry.clone()
    };
    let fit = {
        let controls = controls.clone();
        move |_| {
            controls.surface.borrow_mut().act(|hand, context, frame| hand.fit(context.state, frame))
        }
    };
    let surface = controls.surface.borrow();
    let hand = &surface.hand;
    html! {
        <div class="canvas">
            <canvas ref={canvas} role="application" aria-roledescription="drawing" aria-describedby="canvas-keys" tabindex="0" />
            <div class={classes!("canvas-top", (controls.store.state.tool != Tool::Select).then_some("drawing"))}>
                if !is_embedded() {
                    {tools(&controls.store)}
                    {map::switch(&controls.store)}
                }
                {card(&controls, hand)}
                <p id="canvas-keys" class={if hand.view.aids.cursor.is_some() { "hint keys" } else { "unseen" }}>{KEYS}</p>
            </div>
            if let Some(entry) = hand.entry.clone() {
                <EntryField {entry} {latest} {on_finish} />
            }
            if !hand.is_fitted() {
                <button class="fit" title="Show everything (0)" onclick={fit}>{"Fit"}</button>
            }
            <p class="unseen" aria-live="polite">{&hand.announcement}</p>
        </div>
    }
}

fn tools(store: &Store) -> Html {
    let tools = input::tools(&store.state);
    let describe = |tool: &Tool| match tool {
        Tool::Select => Choice::hinted(
            "Select",
            "Drag nodes, and double-click to edit. Shift selects several (V)",
        ),
        Tool::Node => Choice::hinted("Node", "Click to add a node (N)"),
        Tool::Arc => Choice::hinted("Arc", "Drag from one node to another (A)"),
        Tool::Flow => Choice::hinted("Flow", "Drag from an origin to a destination (F)"),
        Tool::Erase => Choice::hinted("Erase", "Click what should go (E)"),
    };
    let (choices, chosen): (Vec<_>, _) =
        (tools.iter().map(describe).collect(), tools.iter().position(|&it| it == store.state.tool));
    let on_choose = store.callback(move |index: usize| {
        Action::Batch(vec![
            Action::EndPicking,
            Action::Select(Vec::new()),
            Action::UseTool(tools[index]),
        ])
    });
    html! { <div class="tools"><Segmented label="Tool" {choices} {chosen} {on_choose} /></div> }
}

/// The one thing at the top right: whatever bears most on what the person is doing.
fn card(controls: &Controls, hand: &Hand) -> Html {
    let (store, state) = (&controls.store, &controls.store.state);
    if is_embedded() || state.focus.picking.is_some() {
        return Html::default();
    }
    if hand.view.aids.backdrop {
        return backdrop::placing_card(controls);
    }
    if state.focus.reach_by_hand.is_some() {
        return html! { <button class="restore" onclick={store.sends(Action::DragReach(None))}>{"Back to the rule's δ"}</button> };
    }
    let inspected = inspector::selection(store).or_else(|| inspector::flow(store, hand.flow?));
    if let Some(card) = inspected.filter(|_| !state.presenting) {
        return card;
    }
    let tip = match state.tool {
        Tool::Select
            if state.position == Position::Start || state.document().backdrop.is_some() =>
        {
            return backdrop::menu(controls);
        }
        Tool::Select => return Html::default(),
        Tool::Node => "Click to add a node.",
        Tool::Arc => "Drag from node to node, then type a cost.",
        Tool::Flow => "Drag from origin to destination.",
        Tool::Erase => "Click what should go.",
    };
    html! {
        <>
            <p class="hint tip">{tip}</p>
            if state.tool == Tool::Flow && state.document().flows != Flows::AllPairs {
                <button class="restore" onclick={store.edits(|_| Edit::SetFlows(Flows::AllPairs))}>{"Use all pairs"}</button>
            } else {
                {backdrop::menu(controls)}
            }
        </>
    }
}
