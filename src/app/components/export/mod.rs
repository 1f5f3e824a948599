//! The Export menu in the top bar.

mod save;

pub use save::{save_png, save_svg};

use super::canvas;
use super::downloads::{self, save_design, save_geojson, save_iterations, save_model, save_slides};
use super::prelude::*;
use crate::formats::json;
use crate::model::Data;
use crate::present::analysis::shown_design;
use crate::present::explain::{iterations, master, terms};
use crate::present::scene::{Colours, Scene, Theme};
use crate::teach::slides;

/// The most cuts of the master that are written out.
const CUTS: usize = 200;

#[component]
pub fn ExportMenu() -> Html {
    html! { <Menu label="Export" class="quiet right export"><Entries /></Menu> }
}

/// The problem's name, as any system allows it for a file.
pub fn stem(state: &State) -> String {
    let words = state.document().name.split(|letter: char| !letter.is_alphanumeric());
    let stem = words.filter(|word| !word.is_empty()).take(8).collect::<Vec<_>>().join("-");
    if stem.is_empty() { "problem".into() } else { stem.to_lowercase() }
}

/// Something to download. All of it is of what is on screen.
#[derive(Clone, Copy)]
pub struct Export {
    pub label: &'static str,
    pub is_ready: bool,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    /// It can be copied too. It has the file's ending, its media type, and a way to write it.
    Text(&'static str, &'static str, fn(&State) -> Option<String>),
    File(fn(&Store)),
}

const TEX: &str = "application/x-tex";

fn picture() -> Option<Scene> {
    canvas::still().map(|still| still.0)
}

fn save_picture(store: &Store) {
    if let Some((scene, image)) = canvas::still() {
        save::png_with(&scene, image.as_ref(), &stem(&store.state));
    }
}

/// The menu's entries, in their groups.
fn groups(state: &State) -> Vec<Vec<Export>> {
    let moment = state.moment();
    let (has_cuts, is_dual) = (moment.cuts_added() > 0, state.facts().is_dual());
    let has_design =
        if is_dual { moment.shown().is_some() } else { shown_design(moment).is_some() };
    let file = |label, save| Export { label, is_ready: true, form: Form::File(save) };
    let text = |label, ending, media_type, write| Export {
        label,
        is_ready: true,
        form: Form::Text(ending, media_type, write),
    };
    let pictures = vec![
        text("Picture as SVG", ".svg", "image/svg+xml", |_| {
            Some(picture()?.to_svg(Colours::Literal(Theme::Light)))
        }),
        file("Picture as PNG", save_picture),
        text("Picture as TikZ", ".tex", TEX, |_| Some(picture()?.to_tikz())),
        file("Map as GeoJSON", save_geojson),
        file("Report to print", |store| store.send(Action::ShowDialog(Some(Dialog::Report)))),
    ];
    let cut = |state: &State| Some(terms::latest_cut(state.moment())?.latex());
    let master = |state: &State| Some(master::formula(state.moment(), CUTS).latex());
    let table = |state: &State| Some(iterations::latex(state.moment()));
    let formulas = vec![
        text("Cut as LaTeX", "-cut.tex", TEX, cut).when(terms::latest_cut(moment).is_some()),
        text("Master as LaTeX", "-master.tex", TEX, master).when(moment.run.setup.is_some()),
        text("Iterations as LaTeX", "-iterations.tex", TEX, table).when(has_cuts),
        file("The run as Beamer slides", |store| save_slides(store, slides::Form::Beamer)),
        file("The run as a handout", |store| save_slides(store, slides::Form::Handout)),
    ];
    let data = vec![
        text("Problem as JSON", ".json", "application/json", |it| Some(json::write(it.document()))),
        file(if is_dual { "Prices as CSV" } else { "Design as CSV" }, save_design).when(has_design),
        file("Iterations as CSV", save_iterations).when(has_cuts || !moment.run.samples.is_empty()),
        file("Model as LP", |store| save_model(store, false)),
        file("Model as MPS", |store| save_model(store, true)),
    ];
    state.reads(Data::Network).then_some(pictures).into_iter().chain([formulas, data]).collect()
}

pub fn all(state: &State) -> Vec<Export> {
    groups(state).concat()
}

impl Export {
    fn when(self, is_ready: bool) -> Self {
        Self { is_ready, ..self }
    }

    pub fn save(self, store: &Store) {
        match self.form {
            Form::File(save) => save(store),
            Form::Text(ending, media_type, write) => {
                let state = &store.state;
                write(state).inspect(|text| downloads::save(state, ending, media_type, text));
            }
        }
    }

    fn row(self, store: &Store) -> Html {
        html! {
            <div class="pair">
                <button class="item" disabled={!self.is_ready} onclick={store.on(move |store, _| self.save(store))}>{self.label}</button>
                if let Form::Text(_, _, write) = self.form {
                    <button class="item copy" disabled={!self.is_ready} aria-label={format!("Copy {}", self.label)}
                        onclick={store.on(move |store, _| _ = write(&store.state).inspect(|text| store.copy(&self.what(), text)))}>
                        {"Copy"}
                    </button>
                }
            </div>
        }
    }

    /// For a sentence: "The cut".
    fn what(self) -> String {
        let subject = self.label.split(" as ").next().unwrap_or_default().to_lowercase();
        format!("The {}", if subject.ends_with('s') { "table" } else { &subject })
    }
}

#[component]
fn Entries() -> Html {
    let store = use_store();
    let group = |(place, exports): (usize, Vec<Export>)| {
        html! { <> if place > 0 { <hr /> } {for exports.into_iter().map(|it| it.row(&store))} </> }
    };
    groups(&store.state).into_iter().enumerate().map(group).collect()
}
