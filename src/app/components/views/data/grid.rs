//! A grid that draws only the cells in view, so that its size doesn't matter.

use std::ops::Range;

use web_sys::{Element, HtmlElement, HtmlInputElement};

use super::handler::Handler;
use crate::app::components::browser::{self, value_of};
use crate::app::components::prelude::*;
use crate::app::datasheet::{Cell, Cursor, Input, Table};
use crate::present::analysis::shown_design;

/// In rem, as in data.css.
const ROW: f64 = 1.75;
const COLUMN: f64 = 6.0;
const GUTTER: f64 = 3.0;
/// With more columns than this, they have one width and are drawn only when in view.
const FEW_COLUMNS: usize = 10;
/// Enough for the tallest and widest panel, since a rem grows with the screen.
const DRAWN: [usize; 2] = [48, 22];
const SPARE: usize = 4;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub handler: Handler,
}

fn rem(grid: &Element) -> f64 {
    grid.first_element_child().map_or(16.0, |head| head.get_bounding_client_rect().height() / ROW)
}

/// Scrolls as little as will show the cell, below the headings and beside the first column.
fn reveal(grid: &Element, [row, column]: [usize; 2], is_wide: bool) {
    let rem = rem(grid);
    let nearest = |now: i32, room: i32, start: f64, size: f64, covered: f64| {
        let (least, most) = ((start + size) * rem - f64::from(room), (start - covered) * rem);
        f64::from(now).max(least.ceil()).min(most) as i32
    };
    let top = (row + 1) as f64 * ROW;
    grid.set_scroll_top(nearest(grid.scroll_top(), grid.client_height(), top, ROW, ROW));
    let (start, size) = match grid.query_selector(".active").ok().flatten().filter(|_| !is_wide) {
        Some(cell) => {
            let cell: HtmlElement = cell.unchecked_into();
            (f64::from(cell.offset_left()) / rem, f64::from(cell.offset_width()) / rem)
        }
        None => (GUTTER + column as f64 * COLUMN, COLUMN),
    };
    let covered = GUTTER + if is_wide { COLUMN } else { 0.0 };
    grid.set_scroll_left(nearest(grid.scroll_left(), grid.client_width(), start, size, covered));
}

#[component]
pub fn Grid(Props { handler }: &Props) -> Html {
    let (corner, state) = (use_state_eq(|| [0usize; 2]), &handler.store.state);
    let design = shown_design(state.moment()).map(|shown| shown.0);
    let table = handler.tab.table(state.drawing(), design);
    let (cursor, is_wide) = (handler.cursor().within(&*table), table.width() > FEW_COLUMNS);
    use_effect_with(cursor.at, {
        let grid = handler.grid.clone();
        move |&at| grid.cast::<Element>().into_iter().for_each(|grid| reveal(&grid, at, is_wide))
    });
    // The browser aims these at the text selection, not at the focus.
    use_effect({
        let handler = handler.clone();
        move || {
            let listeners = ["paste", "copy", "cut"].map(|name| {
                let handler = handler.clone();
                let handle = move |event: &Event| handler.clipboard(event.unchecked_ref());
                browser::listen(&browser::document(), name, handle)
            });
            move || drop(listeners)
        }
    });
    let window = |axis: usize, least: usize, count: usize| {
        let first =
            corner[axis].saturating_sub(SPARE).min(count.saturating_sub(DRAWN[axis])).max(least);
        first..count.min(first + DRAWN[axis])
    };
    let (rows, columns) = (window(0, 0, table.height()), window(1, 1, table.width()));
    let onscroll = move |event: Event| {
        let grid: Element = event.target_unchecked_into();
        let steps = |pixels: i32, size: f64| (f64::from(pixels) / (size * rem(&grid))) as usize;
        corner.set([steps(grid.scroll_top(), ROW), steps(grid.scroll_left(), COLUMN)]);
    };
    let is_drawn =
        rows.contains(&cursor.at[0]) && (cursor.at[1] == 0 || columns.contains(&cursor.at[1]));
    let view = View { handler, table: &*table, cursor, columns };
    let style = format!(
        "--above:{};--below:{};--before:{};--columns:{}",
        rows.start,
        table.height() - rows.end,
        view.columns.start - 1,
        table.width()
    );
    html! {
        <div ref={&handler.grid} class={classes!("grid", is_wide.then_some("many"))} role="grid" tabindex="0" {style}
            aria-label={handler.tab.name()} aria-multiselectable="true"
            aria-rowcount={(table.height() + 1).to_string()} aria-colcount={(table.width() + 1).to_string()}
            aria-activedescendant={is_drawn.then(|| id(cursor.at))}
            {onscroll} onkeydown={handler.on(|it, event| it.key(&event))}>
            {view.head()}
            <div class="body" role="rowgroup">{for rows.map(|row| view.row(row))}</div>
        </div>
    }
}

fn id([row, column]: [usize; 2]) -> String {
    format!("cell-{row}-{column}")
}

struct View<'a> {
    handler: &'a Handler,
    table: &'a dyn Table,
    cursor: Cursor,
    /// Those after the first that are drawn.
    columns: Range<usize>,
}

impl View<'_> {
    fn drawn(&self) -> impl Iterator<Item = usize> {
        [0].into_iter().chain(self.columns.clone())
    }

    fn class(&self, column: usize) -> &'static str {
        match self.table.column(column).1 {
            Input::Number => "numeric",
            Input::Text => "text",
            Input::OneOf(_) | Input::ReadOnly => "word",
        }
    }

    fn head(&self) -> Html {
        let heading = |column: usize| {
            html! {
                <div role="columnheader" class={self.class(column)} aria-colindex={(column + 2).to_string()}>
                    {self.table.column(column).0}
                </div>
            }
        };
        html! {
            <div class="head" role="row" aria-rowindex="1">
                <div role="columnheader" class="gutter" aria-colindex="1">{"Row"}</div>
                {for self.drawn().map(heading)}
            </div>
        }
    }

    fn row(&self, row: usize) -> Html {
        html! {
            <div key={row} role="row" aria-rowindex={(row + 2).to_string()}>
                <div role="rowheader" class="gutter" aria-colindex="1">{row + 1}</div>
                {for self.drawn().map(|column| self.cell([row, column]))}
            </div>
        }
    }

    fn cell(&self, at @ [row, column]: [usize; 2]) -> Html {
        let (cell, (heading, input)) = (self.table.cell(row, column), self.table.column(column));
        let is_selected =
            self.cursor.rows().contains(&row) && self.cursor.columns().contains(&column);
        let is_implied = matches!(cell, Cell::Implied(_)) && input != Input::ReadOnly;
        let class = classes!(
            self.class(column),
            is_implied.then_some("implied"),
            (at == self.cursor.at).then_some("active")
        );
        html! {
            <div id={id(at)} role="gridcell" {class} aria-colindex={(column + 2).to_string()}
                aria-selected={is_selected.to_string()} aria-readonly={(input == Input::ReadOnly).then_some("true")}
                onmousedown={self.handler.on(move |it, event| it.press(at, &event))}
                onmouseover={self.handler.on(move |it, event| it.sweep(at, &event))}>
                if self.handler.draft_at(at).is_some() {
                    <Editor handler={self.handler.clone()} {at} {input} label={format!("{heading}, row {}", row + 1)} />
                } else {
                    {cell.text()}
                }
            </div>
        }
    }
}

#[derive(PartialEq, Properties)]
struct EditorProps {
    handler: Handler,
    at: [usize; 2],
    input: Input,
    label: String,
}

#[component]
fn Editor(EditorProps { handler, at, input, label }: &EditorProps) -> Html {
    let (field, at) = (use_node_ref(), *at);
    let text = handler.draft_at(at).unwrap_or_default();
    use_effect_with(field.clone(), {
        let handler = handler.clone();
        move |field| {
            let (Some(text), Some(field)) = (handler.draft_at(at), field.cast::<HtmlElement>())
            else {
                return;
            };
            drop(field.focus());
            if let Some(input) = field.dyn_ref::<HtmlInputElement>() {
                input.set_value(&text);
                drop(input.set_selection_range(u32::MAX >> 1, u32::MAX >> 1));
            }
        }
    });
    let oninput =
        handler.on(move |it, event: InputEvent| it.set_draft(Some((at, value_of(&event)))));
    let onblur = handler.on(move |it, _| drop(it.draft_at(at).map(|_| it.commit())));
    let Input::OneOf(words) = input else {
        return html! {
            <input ref={field} type="text" aria-label={label.clone()} value={text} autocomplete="off"
                spellcheck="false" {oninput} {onblur} />
        };
    };
    let close =
        handler.on(move |it, _| it.draft_at(at).into_iter().for_each(|_| it.set_draft(None)));
    let option = |&word: &&str| html! { <option selected={word == text}>{word}</option> };
    // A choice shows at once, and the list stays for the arrow keys.
    let onchange = handler.on(move |it, event: Event| {
        it.set_draft(Some((at, value_of(&event))));
        it.commit();
        it.set_draft(Some((at, value_of(&event))));
    });
    html! {
        <select ref={field} aria-label={label.clone()} {onchange} onblur={close}>
            {for words.iter().map(option)}
        </select>
    }
}
