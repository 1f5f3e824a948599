//! The problem's name and kind, undo, and the ways in and out.

use super::inputs::open_files;
use super::problem_menu::ProblemControls;
use crate::app::components::export::ExportMenu;
use crate::app::components::prelude::*;
use crate::present::views::Layout;

/// So that the palette can press it.
pub const FILE_INPUT: &str = "open-file";

const LAYOUTS: [Layout; 2] = [Layout::Learn, Layout::Analyse];

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="glyph" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}

#[component]
pub fn TopBar() -> Html {
    let store = use_store();
    let unfolded = use_state_eq(|| false);
    let state = &store.state;
    let show = |dialog| store.sends(Action::ShowDialog(Some(dialog)));
    let toggle = updates(&unfolded, |it, _| *it = !*it);
    use_effect_with((state.dialog, state.editor.origin(), state.layout, state.presenting), {
        let unfolded = unfolded.clone();
        move |_| unfolded.set(false)
    });
    // A wide screen has these in the menu, and a narrow one has everything there.
    let item = |label: &'static str, keys: &'static str, onclick: Callback<MouseEvent>| {
        html! { <button class="item" {onclick}>{label}<kbd aria-hidden="true">{keys}</kbd></button> }
    };
    let rare = html! {
        <>
            {item("Lessons", "", show(Dialog::Lessons))}
            {item("Present", "P", store.sends(Action::Present(true)))}
            {item("Find a command", "Ctrl K", show(Dialog::Palette))}
            {item("Keys and terms", "?", show(Dialog::Help))}
        </>
    };
    let layouts = vec![
        Choice::hinted("Learn", "Follow the method, step by step"),
        Choice::hinted("Analyse", "Solve a problem, and question the answer"),
    ];
    // It stands in the bar, or on a phone in the menu.
    let layout = html! {
        if state.activity.is_none() {
            <Segmented label="Layout" choices={layouts} chosen={LAYOUTS.iter().position(|&it| it == state.layout)}
                on_choose={store.callback(|at: usize| Action::UseLayout(LAYOUTS[at]))} />
        }
    };
    let has_history = state.editor.can_undo() || state.editor.can_redo();
    html! {
        <header class="top-bar">
            <h1 class="brand"><span class="logo" aria-hidden="true" /><span>{"Corepoint"}</span></h1>
            <TextField class="title" label="Name of the problem" placeholder="Untitled"
                value={state.document().name.clone()} on_change={store.edits(Edit::Rename)} />
            <ProblemControls />
            <div class={classes!("history", (state.is_folded && !has_history).then_some("idle"))}>
                <button class="quiet icon" aria-label="Undo" title="Undo (Ctrl+Z)"
                    disabled={!state.editor.can_undo()} onclick={store.sends(Action::Undo)}>
                    {icon("M7.5 4 3.5 8l4 4M3.5 8H12a4 4 0 0 1 0 8H9")}
                </button>
                <button class="quiet icon" aria-label="Redo" title="Redo (Ctrl+Shift+Z)"
                    disabled={!state.editor.can_redo()} onclick={store.sends(Action::Redo)}>
                    {icon("m12.5 4 4 4-4 4m4-4H8a4 4 0 0 0 0 8h3")}
                </button>
            </div>
            {layout.clone()}
            <button class="quiet icon unfold" aria-label="Menu" aria-expanded={unfolded.to_string()} onclick={toggle}>
                {icon("M3 5h14M3 10h14M3 15h14")}
            </button>
            <nav class={classes!(unfolded.then_some("unfolded"))} aria-label="Main">
                {layout}
                <button class="quiet" onclick={show(Dialog::Examples)}>{"Examples"}</button>
                <label class="button quiet">
                    {"Open file"}
                    <input id={FILE_INPUT} class="unseen" type="file" multiple=true onchange={store.takes_files(open_files)} />
                </label>
                <ExportMenu />
                <button class="quiet" onclick={show(Dialog::Share)}>{"Share"}</button>
                <div class="rare">{rare.clone()}</div>
                <Menu label="Menu" class="right roomy">{rare}</Menu>
            </nav>
            if state.presenting {
                <button class="quiet leave" onclick={store.sends(Action::Present(false))}>{"Leave full screen"}</button>
            }
        </header>
    }
}
