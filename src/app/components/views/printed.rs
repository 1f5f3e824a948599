//! The Data view on paper. Its grid draws only the rows in sight, so whole tables take its place.

use gloo_events::EventListener;
use web_sys::Element;

use crate::app::components::prelude::*;
use crate::app::datasheet::Tab;
use crate::present::analysis::shown_design;

/// About a hundred pages. A table that is cut short says so.
const MOST_ROWS: usize = 5000;
/// As many as fit across a page. A wider table is printed in parts, each with its first column.
const COLUMNS: usize = 10;
const MOST_CELLS: usize = 60_000;

#[component]
pub fn PrintedData() -> Html {
    let (store, place) = (use_store(), use_node_ref());
    // The browser prints as soon as the event has been heard, and waits for no redraw.
    use_effect_with(place.clone(), move |place| {
        let listen = |name: &'static str| {
            let (store, place) = (store.clone(), place.clone());
            EventListener::new(&browser::window(), name, move |_| {
                let Some(place) = place.cast::<Element>() else { return };
                place.set_text_content(None);
                if name == "beforeprint" {
                    write(&store.latest(), &place);
                }
            })
        };
        let listeners = ["beforeprint", "afterprint"].map(listen);
        move || drop(listeners)
    });
    html! { <div ref={place} class="printed" /> }
}

fn add(parent: &Element, tag: &str, text: &str) -> Option<Element> {
    let child = browser::document().create_element(tag).ok()?;
    child.set_text_content(Some(text));
    parent.append_child(&child).ok().map(|_| child)
}

fn write(state: &State, place: &Element) -> Option<()> {
    for tab in Tab::offered(state.drawing()) {
        let table = tab.table(state.drawing(), shown_design(state.moment()).map(|shown| shown.0));
        let rows = table.height().min(MOST_ROWS).min(MOST_CELLS / table.width().max(1));
        let part =
            if rows < table.height() { format!("the first {rows} of ") } else { String::new() };
        let others: Vec<usize> = (1..table.width().max(2)).collect();
        for columns in others.chunks(COLUMNS).filter(|_| rows > 0) {
            let columns =
                || [0].iter().chain(columns).copied().filter(|&column| column < table.width());
            let paper = add(place, "table", "")?;
            paper.set_class_name("plain");
            add(&paper, "caption", &format!("{} ({part}{})", tab.name(), table.height()));
            let head = add(&add(&paper, "thead", "")?, "tr", "")?;
            columns().for_each(|column| _ = add(&head, "th", &table.column(column).0));
            let body = add(&paper, "tbody", "")?;
            for row in 0..rows {
                let line = add(&body, "tr", "")?;
                columns().for_each(|column| _ = add(&line, "td", table.cell(row, column).text()));
            }
        }
    }
    Some(())
}
