//! The Export menu in the top bar.

mod save;

pub use save::{save_png, save_svg};

use super::prelude::*;
use super::{canvas, downloads};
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
    use Form::{File, Text};
    let moment = state.moment();
    let (has_cuts, is_dual) = (moment.cuts_added() > 0, state.facts().is_dual());
    let has_design =
        if is_dual { moment.shown().is_some() } else { shown_design(moment).is_some() };
    let export = |label, is_ready, form| Export { label, is_ready, form };
    let pictures = vec![
        export(
            "Picture as SVG",
            true,
            Text(".svg", "image/svg+xml", |_| {
                Some(picture()?.to_svg(Colours::Literal(Theme::Light)))
            }),
        ),
        export("Picture as PNG", true, File(save_picture)),
        export("Picture as TikZ", true, Text(".tex", TEX, |_| Some(picture()?.to_tikz()))),
        export("Map as GeoJSON", true, File(downloads::save_geojson)),
        export(
            "Report to print",
            true,
            File(|store| store.send(Action::ShowDialog(Some(Dialog::Report)))),
        ),
    ];
    let cut = |state: &State| Some(terms::latest_cut(state.moment())?.latex());
    let master = |state: &State| Some(master::formula(state.moment(), CUTS).latex());
    let formulas = vec![
        export("Cut as LaTeX", terms::latest_cut(moment).is_some(), Text("-cut.tex", TEX, cut)),
        export("Master as LaTeX", moment.run.setup.is_some(), Text("-master.tex", TEX, master)),
        export(
            "Iterations as LaTeX",
            has_cuts,
            Text("-iterations.tex", TEX, |it| Some(iterations::latex(it.moment()))),
        ),
        export(
            "The run as Beamer slides",
            true,
            File(|store| downloads::save_slides(store, slides::Form::Beamer)),
        ),
        export(
            "The run as a handout",
            true,
            File(|store| downloads::save_slides(store, slides::Form::Handout)),
        ),
    ];
    let data = vec![
        export(
            "Problem as JSON",
            true,
            Text(".json", "application/json", |it| Some(json::write(it.document()))),
        ),
        export(
            if is_dual { "Prices as CSV" } else { "Design as CSV" },
            has_design,
            File(downloads::save_design),
        ),
        export(
            "Iterations as CSV",
            has_cuts || !moment.run.samples.is_empty(),
            File(downloads::save_iterations),
        ),
        export("Model as LP", true, File(|store| downloads::save_model(store, false))),
        export("Model as MPS", true, File(|store| downloads::save_model(store, true))),
    ];
    state.reads(Data::Network).then_some(pictures).into_iter().chain([formulas, data]).collect()
}

pub fn all(state: &State) -> Vec<Export> {
    groups(state).concat()
}

impl Export {
    pub fn save(self, store: &Store) {
        match self.form {
            Form::File(save) => save(store),
            Form::Text(ending, media_type, write) => {
                let name = stem(&store.state) + ending;
                write(&store.state)
                    .inspect(|text| browser::download(&name, media_type, text.as_bytes()));
            }
        }
    }

    fn row(self, store: &Store) -> Html {
        let (saver, copier) = (store.clone(), store.clone());
        html! {
            <div class="pair">
                <button class="item" disabled={!self.is_ready} onclick={move |_| self.save(&saver)}>{self.label}</button>
                if let Form::Text(_, _, write) = self.form {
                    <button class="item copy" disabled={!self.is_ready} aria-label={format!("Copy {}", self.label)}
                        onclick={move |_| _ = write(&copier.state).inspect(|text| copier.copy(&self.what(), text))}>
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
