//! The frame of the page: its bars, its panel, and what reaches it from outside.

mod address;
mod autosave;
mod gallery;
mod inputs;
mod options;
mod panel;
mod problem_menu;
mod share;
mod stage_bar;
mod timeline;
mod top_bar;
mod transport;

use super::canvas::Canvas;
use super::help::HelpDialog;
use super::homework::HomeworkChooser;
use super::import::{Importer, PasteDialog};
use super::lesson::LessonList;
use super::prelude::*;
use super::program::Program;
use super::store::use_new_store;
use super::widgets::Messages;
use crate::model::Data;

pub use address::is_embedded;

#[component]
pub fn App() -> Html {
    let store = use_new_store(address::first_state);
    html! { <ContextProvider<Store> context={store}><Page /></ContextProvider<Store>> }
}

#[component]
fn Page() -> Html {
    let store = use_store();
    inputs::use_global_inputs();
    address::use_address();
    autosave::use_autosave();
    let (state, embedded) = (&store.state, is_embedded());
    let is_text = !state.reads(Data::Network);
    let class = classes!(
        "page",
        embedded.then_some("embedded"),
        state.presenting.then_some("presenting"),
        state.wide.then_some("wide"),
        is_text.then_some("mip"),
    );
    html! {
        <div {class}>
            if !embedded {
                <top_bar::TopBar />
            }
            <main>
                if embedded {
                    <h1 class="unseen">{&state.document().name}</h1>
                }
                <section class="stage" aria-label={if is_text { "Model" } else { "Picture" }}>
                    if is_text { <Program /> } else { <Canvas /> }
                    if !embedded {
                        <stage_bar::StageBar />
                    }
                    if state.dialog.is_none() { <Messages /> }
                </section>
                <panel::Panel />
            </main>
            <transport::Transport />
            if state.incoming.is_some() { <Importer /> }
            // An `if` keeps its place in the list. An `Option` would not, and all before it would be remade.
            if let Some(shown) = state.dialog { {dialog(shown, &store)} }
        </div>
    }
}

fn dialog(dialog: Dialog, store: &Store) -> Html {
    match dialog {
        Dialog::Examples => html! { <gallery::Gallery /> },
        Dialog::Paste => html! { <PasteDialog /> },
        Dialog::Share => html! { <share::ShareDialog /> },
        Dialog::Help => html! { <HelpDialog /> },
        Dialog::Lessons => html! {
            <Modal title="Lessons" class="wide" on_close={store.sends(Action::ShowDialog(None))}>
                <LessonList />
                <HomeworkChooser />
            </Modal>
        },
    }
}
