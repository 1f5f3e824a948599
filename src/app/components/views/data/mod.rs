//! The Data view: the problem as tables to edit and paste into, and the picture's text alternative.

mod grid;
mod handler;
mod tools;

use crate::app::components::prelude::*;
use crate::app::datasheet::{Cursor, Tab};

#[component]
pub fn DataView() -> Html {
    let store = use_store();
    let wanted = use_state_eq(|| Tab::Nodes);
    let drawing = store.state.drawing();
    let tabs = Tab::offered(drawing);
    let place = tabs.iter().position(|tab| *tab == *wanted).unwrap_or(0);
    let (tab, table) = (tabs[place], tabs[place].table(drawing, None));
    let handler = handler::use_handler(tab);

    // What is selected in the picture is brought into view.
    use_effect_with(store.state.focus.selection.clone(), {
        let handler = handler.clone();
        move |selection| handler.follow(selection)
    });
    let choice =
        |tab: &Tab| Choice::new(format!("{} ({})", tab.name(), tab.table(drawing, None).height()));
    let choices: Vec<Choice> = tabs.iter().map(choice).collect();
    let on_choose = handler.on(move |handler, place: usize| {
        wanted.set(tabs[place]);
        handler.set_cursor(Cursor::default());
    });
    let rows = handler.cursor().rows();
    let delete =
        if rows.len() > 1 { format!("Delete {} rows", rows.len()) } else { "Delete row".into() };
    html! {
        <div class="data">
            <div class="row spread">
                <Segmented label="Table" {choices} chosen={place} {on_choose} />
                <button class="small" onclick={store.sends(Action::ShowDialog(Some(Dialog::Paste)))}>{"Type or paste data"}</button>
            </div>
            <div class="row">
                if table.can_add() {
                    <button class="small" onclick={handler.on(|it, _| it.add_row())}>{"Add row"}</button>
                }
                if tab != Tab::Costs {
                    <button class="small" disabled={table.height() == 0} onclick={handler.on(|it, _| it.delete_rows())}>{delete}</button>
                }
                if tab == Tab::Arcs { <tools::Connect /> }
                if tab == Tab::Flows { <tools::AllPairs /> }
                <TextField class="find" label="Find" value="" on_change={handler.on(|it, text: String| it.find(&text))} />
            </div>
            if tab == Tab::Rules { <tools::NewRule /> }
            <><grid::Grid key={tab.name()} handler={handler.clone()} /></>
            <p class="hint">
                {table.remark().unwrap_or("Type to change a cell, or paste many. Rows pasted past the end are added.")}
            </p>
        </div>
    }
}
