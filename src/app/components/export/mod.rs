//! The Export menu in the top bar.

mod save;

pub use save::{save_png, save_svg};

use super::canvas;
use super::prelude::*;
use crate::formats::json;
use crate::model::Data;
use crate::present::explain::{Formula, iterations, master};
use crate::present::scene::{Colours, Scene, Theme};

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

/// A text that can be saved or copied.
struct Text {
    label: &'static str,
    /// For a sentence: "The cut".
    what: &'static str,
    ending: &'static str,
    media_type: &'static str,
    write: fn(&State) -> Option<String>,
}

fn picture() -> Option<Scene> {
    canvas::still().map(|still| still.0)
}

const PICTURES: [Text; 2] = [
    Text {
        label: "Picture as SVG",
        what: "The picture",
        ending: ".svg",
        media_type: "image/svg+xml",
        write: |_| Some(picture()?.to_svg(Colours::Literal(Theme::Light))),
    },
    Text {
        label: "Picture as TikZ",
        what: "The picture",
        ending: ".tex",
        media_type: TEX,
        write: |_| Some(picture()?.to_tikz()),
    },
];
const TEX: &str = "application/x-tex";
const CUT: Text = Text {
    label: "Cut as LaTeX",
    what: "The cut",
    ending: "-cut.tex",
    media_type: TEX,
    write: |state| {
        let moment = state.moment();
        let last = || moment.cut_of(moment.run.iterations.last()?);
        Some(Formula::from(master::cut_line(moment, &moment.cut().or_else(last)?)).latex())
    },
};
const MASTER: Text = Text {
    label: "Master as LaTeX",
    what: "The master",
    ending: "-master.tex",
    media_type: TEX,
    write: |state| Some(master::formula(state.moment(), CUTS).latex()),
};
const TABLE: Text = Text {
    label: "Iterations as LaTeX",
    what: "The table",
    ending: "-iterations.tex",
    media_type: TEX,
    write: |state| Some(iterations::latex(state.moment())),
};
const PROBLEM: Text = Text {
    label: "Problem as JSON",
    what: "The problem",
    ending: ".json",
    media_type: "application/json",
    write: |state| Some(json::write(state.document())),
};

fn row(store: &Store, text: &'static Text, is_ready: bool) -> Html {
    let deliver = |copies: bool| {
        let store = store.clone();
        move |_| match (text.write)(&store.state) {
            Some(content) if copies => store.copy(text.what, &content),
            Some(content) => browser::download(
                &(stem(&store.state) + text.ending),
                text.media_type,
                content.as_bytes(),
            ),
            None => store.send(Action::Alert(format!("{} is not there to export yet.", text.what))),
        }
    };
    html! {
        <div class="pair">
            <button class="item" disabled={!is_ready} onclick={deliver(false)}>{text.label}</button>
            <button class="item copy" disabled={!is_ready} aria-label={format!("Copy {}", text.label)} onclick={deliver(true)}>{"Copy"}</button>
        </div>
    }
}

#[component]
fn Entries() -> Html {
    let store = use_store();
    let (state, moment) = (&store.state, store.state.moment());
    let has_cuts = moment.cuts_added() > 0;
    let name = stem(state);
    let png = move |_| {
        canvas::still()
            .into_iter()
            .for_each(|(scene, image)| save::png_with(&scene, image.as_ref(), &name))
    };
    html! {
        <>
            if state.reads(Data::Network) {
                {row(&store, &PICTURES[0], true)}
                <button class="item" onclick={png}>{"Picture as PNG"}</button>
                {row(&store, &PICTURES[1], true)}
                <hr />
            }
            {row(&store, &CUT, has_cuts || moment.iteration().is_some())}
            {row(&store, &MASTER, moment.run.setup.is_some())}
            {row(&store, &TABLE, has_cuts)}
            <hr />
            {row(&store, &PROBLEM, true)}
            <super::downloads::DataExports />
        </>
    }
}
