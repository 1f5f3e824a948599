//! The frame of the page: its bars, its panel, and what reaches it from outside.

mod address;
mod autosave;
mod commands;
mod gallery;
mod inputs;
mod options;
mod palette;
mod panel;
mod problem_menu;
mod routing_switch;
mod share;
mod stage_bar;
mod timeline;
mod top_bar;
mod transport;

use super::cost_matrix::NetworkStage;
use super::exercise::{ClassChooser, SetExerciseDialog};
use super::help::HelpDialog;
use super::homework::HomeworkChooser;
use super::import::{Importer, PasteDialog};
use super::lesson::LessonList;
use super::prelude::*;
use super::program::Program;
use super::store::use_new_store;
use super::widgets::Messages;
use crate::model::Data;
use crate::present::views::Layout;

pub use address::{base, first_state, is_embedded};
pub use options::formulation_name;

#[derive(Properties)]
pub struct AppProps {
    pub first: Rc<State>,
}

impl PartialEq for AppProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.first, &other.first)
    }
}

#[component]
pub fn App(props: &AppProps) -> Html {
    let store = use_new_store(&props.first);
    html! { <ContextProvider<Store> context={store}><Page /></ContextProvider<Store>> }
}

#[component]
fn Page() -> Html {
    let store = use_store();
    inputs::use_global_inputs();
    address::use_address();
    let (state, embedded) = (&store.state, is_embedded());
    let is_text = !state.reads(Data::Network);
    let class = classes!(
        "page",
        if state.layout == Layout::Learn { "learning" } else { "analysing" },
        embedded.then_some("embedded"),
        state.presenting.then_some("presenting"),
        (state.wide && !state.presenting && !embedded).then_some("wide"),
        state.is_folded.then_some("folded"),
        state.activity.is_some().then_some("guided"),
        is_text.then_some("mip"),
    );
    html! {
        <div {class}>
            if !embedded {
                <top_bar::TopBar />
                <autosave::Autosave />
            }
            <main>
                if embedded {
                    <h1 class="unseen">{&state.document().name}</h1>
                }
                <section class="stage" aria-label={if is_text { "Model" } else { "Picture" }}>
                    if is_text { <Program /> } else { <NetworkStage /> }
                    if !embedded && state.activity.is_none() {
                        <stage_bar::StageBar />
                    }
                    if state.dialog.is_none() { <Messages /> }
                </section>
                <panel::Panel />
                if state.is_in_lesson() && !panel::is_narrow() { <panel::LessonView /> }
            </main>
            if state.homework().is_none() && state.exercise().is_none() { <transport::Transport /> }
            if state.incoming.is_some() { <Importer /> }
            // An `if` keeps its place in the list. An `Option` would not, and all before it would be remade.
            if let Some(shown) = state.dialog { {dialog(shown)} }
        </div>
    }
}

fn dialog(dialog: Dialog) -> Html {
    match dialog {
        Dialog::Examples => html! { <gallery::Gallery /> },
        Dialog::Paste => html! { <PasteDialog /> },
        Dialog::Share => html! { <share::ShareDialog /> },
        Dialog::Palette => html! { <palette::Palette /> },
        Dialog::Exercise => html! { <SetExerciseDialog /> },
        Dialog::Report => html! { <super::views::scenarios::ReportDialog /> },
        Dialog::Help => html! { <HelpDialog /> },
        Dialog::Lessons => html! {
            <Modal title="Lessons" class="wide">
                <LessonList />
                <ClassChooser />
                <HomeworkChooser />
            </Modal>
        },
    }
}
