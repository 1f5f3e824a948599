//! What keys, clicks and the clipboard do to the table on screen.

use std::cell::RefCell;

use web_sys::{ClipboardEvent, HtmlElement};

use crate::app::components::prelude::*;
use crate::app::datasheet::{Block, Cursor, Input, Move, Pasted, Tab, Table};
use crate::formats::Source;
use crate::model::Element;

/// The cell that is being typed in, and its text so far.
pub type Draft = Option<([usize; 2], String)>;

#[derive(Clone)]
pub struct Handler {
    pub store: Store,
    pub tab: Tab,
    draft: Rc<RefCell<Draft>>,
    pub grid: NodeRef,
    cursor: Rc<RefCell<Cursor>>,
    redraw: UseForceUpdateHandle,
}

/// The draft changes in place, so the grid is redrawn whenever the view is.
impl PartialEq for Handler {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// Keys may come faster than the page is redrawn, so the cursor and the draft change in place.
#[hook]
pub fn use_handler(tab: Tab) -> Handler {
    let (store, grid, redraw) = (use_store(), use_node_ref(), use_force_update());
    let (draft, cursor) = (use_mut_ref(|| None), use_mut_ref(Cursor::default));
    Handler { store, tab, draft, grid, cursor, redraw }
}

impl Handler {
    pub fn set_cursor(&self, cursor: Cursor) {
        self.cursor.replace(cursor);
        self.redraw.force_update();
    }

    /// The text so far, if this cell is being typed in.
    pub fn draft_at(&self, at: [usize; 2]) -> Option<String> {
        self.draft.borrow().clone().filter(|draft| draft.0 == at).map(|draft| draft.1)
    }

    pub fn on<E: 'static>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let handler = self.clone();
        Callback::from(move |event| handle(&handler, event))
    }

    fn with_table<T>(&self, read: impl FnOnce(&dyn Table) -> T) -> T {
        read(&*self.tab.table(self.store.latest().drawing(), None))
    }

    pub fn cursor(&self) -> Cursor {
        self.with_table(|table| self.cursor.borrow().within(table))
    }

    fn focus(&self) {
        self.grid.cast::<HtmlElement>().map(|grid| grid.focus());
    }

    /// Moves the cursor, and selects its rows in the picture.
    fn go(&self, cursor: Cursor) {
        self.set_cursor(cursor);
        let elements: Vec<Element> =
            self.with_table(|table| cursor.rows().filter_map(|row| table.element(row)).collect());
        if !elements.is_empty() && elements != self.store.latest().focus.selection {
            self.store.send(Action::Select(elements));
        }
    }

    pub fn follow(&self, selection: &[Element]) {
        let [only] = *selection else { return };
        let row = self
            .with_table(|table| (0..table.height()).find(|&row| table.element(row) == Some(only)));
        if let Some(row) = row.filter(|row| !self.cursor().rows().contains(row)) {
            self.set_cursor(Cursor::on([row, self.cursor().at[1]]));
        }
    }

    pub fn find(&self, text: &str) {
        match self.with_table(|table| self.cursor().find(table, text)) {
            _ if text.trim().is_empty() => {}
            Some(found) => {
                self.go(found);
                self.focus();
            }
            None => self.store.send(Action::Note(vec![format!("No row has \"{}\".", text.trim())])),
        }
    }

    pub fn add_row(&self) {
        if let (Some(edit), row) = self.with_table(|table| (table.add(), table.height())) {
            self.store.send(Action::Edit(edit));
            self.go(Cursor::on([row, 0]));
            self.focus();
        }
    }

    pub fn delete_rows(&self) {
        let cursor = self.cursor();
        self.store.send(Action::Edit(self.with_table(|table| table.delete(cursor.rows()))));
        self.set_cursor(Cursor::on([cursor.rows().start, cursor.at[1]]));
    }

    /// Whether the table took it.
    fn fill(&self, block: &Block) -> bool {
        let edit = self.with_table(|table| table.fill(block));
        self.store.send(edit.map_or_else(|error| Action::Alert(error.0), Action::Edit));
        self.store.latest().alert.is_none()
    }

    fn fill_selection(&self, text: &str) {
        self.fill(&self.cursor().block(vec![vec![text.into()]]));
    }

    pub fn set_draft(&self, draft: Draft) {
        self.draft.replace(draft);
        self.redraw.force_update();
    }

    /// Puts the draft into its cell. If that is refused, the draft comes back.
    pub fn commit(&self) -> Draft {
        let ([row, column], text) = self.draft.take()?;
        self.redraw.force_update();
        let is_taken = self.fill(&Block { row, column, cells: vec![vec![text.clone()]] });
        (!is_taken).then_some(([row, column], text))
    }

    /// Commits, and goes back to the grid with one move. A refused text stays, to be mended.
    pub fn finish(&self, key: &str) {
        if let Some(refused) = self.commit() {
            return self.set_draft(Some(refused));
        }
        self.focus();
        let step = Move { key, extends: false, leaps: false };
        self.with_table(|table| self.cursor().moved(table, step))
            .into_iter()
            .for_each(|it| self.go(it));
    }

    fn begin(&self) {
        let at @ [row, column] = self.cursor().at;
        self.set_draft(self.with_table(|table| {
            let is_open = row < table.height() && table.column(column).1 != Input::ReadOnly;
            is_open.then(|| (at, table.cell(row, column).given().into()))
        }));
    }

    /// A second press on the active cell edits it.
    pub fn press(&self, at: [usize; 2], event: &MouseEvent) {
        if event.button() != 0 || self.draft_at(at).is_some() {
            return;
        }
        event.prevent_default();
        let had_focus = self.has_focus();
        self.commit();
        self.focus();
        match self.cursor() {
            cursor if event.shift_key() => self.go(Cursor { at, ..cursor }),
            cursor if had_focus && cursor == Cursor::on(at) => self.begin(),
            _ => self.go(Cursor::on(at)),
        }
    }

    pub fn sweep(&self, at: [usize; 2], event: &MouseEvent) {
        if event.buttons() == 1 && self.draft.borrow().is_none() && self.has_focus() {
            self.go(Cursor { at, ..self.cursor() });
        }
    }

    pub fn key(&self, event: &KeyboardEvent) {
        let key = event.key();
        let is_taken = match self.draft.borrow().is_some() {
            true => Self::key_in_editor,
            false => Self::key_in_grid,
        };
        if !event.is_composing() && is_taken(self, &key, event) {
            event.prevent_default();
        }
    }

    fn key_in_editor(&self, key: &str, event: &KeyboardEvent) -> bool {
        match (key, event.shift_key()) {
            ("Enter", false) => self.finish("ArrowDown"),
            ("Enter", true) => self.finish("ArrowUp"),
            ("Tab", false) => self.finish("ArrowRight"),
            ("Tab", true) => self.finish("ArrowLeft"),
            ("Escape", _) => {
                self.set_draft(None);
                self.focus();
            }
            // The editor is not on the page yet.
            _ if key.chars().count() == 1
                && !event.ctrl_key()
                && !event.meta_key()
                && event.target_dyn_into() == self.grid.get() =>
            {
                self.set_draft(self.draft.take().map(|(at, text)| (at, text + key)));
            }
            _ => return false,
        }
        true
    }

    fn key_in_grid(&self, key: &str, event: &KeyboardEvent) -> bool {
        // Ctrl with Alt is AltGr, which types a letter.
        let leaps = event.ctrl_key() && !event.alt_key() || event.meta_key();
        let (cursor, step) = (self.cursor(), Move { key, extends: event.shift_key(), leaps });
        let (moved, input, height) = self.with_table(|table| {
            (cursor.moved(table, step), table.column(cursor.at[1]).1, table.height())
        });
        match (key, input) {
            _ if height == 0 => return false,
            _ if moved.is_some() => moved.into_iter().for_each(|moved| self.go(moved)),
            _ if leaps => return false,
            ("Enter" | "F2", _) | (" ", Input::OneOf(_)) => self.begin(),
            ("Delete" | "Backspace", _) => self.fill_selection(""),
            _ if key.chars().count() != 1 => return false,
            (_, Input::OneOf(words)) => {
                let typed = words.iter().filter(|word| word.starts_with(&key.to_lowercase()));
                typed.for_each(|word| self.fill_selection(word));
            }
            (_, Input::ReadOnly) => {}
            _ => self.set_draft(Some((cursor.at, key.into()))),
        }
        true
    }

    fn has_focus(&self) -> bool {
        let active = browser::document().active_element();
        self.grid.get().is_some_and(|grid| grid.contains(active.as_deref()))
    }

    /// In a cell's editor, only a paste of several cells is the table's business.
    pub fn clipboard(&self, event: &ClipboardEvent) {
        let Some(data) = event.clipboard_data().filter(|_| self.has_focus()) else { return };
        let (cursor, is_editing) = (self.cursor(), self.draft.borrow().is_some());
        if event.type_() == "paste" {
            let text = data.get_data("text/plain").unwrap_or_default();
            let column = cursor.columns().start;
            let Pasted::Cells(cells) = self.with_table(|it| Pasted::read(it, column, &text)) else {
                event.prevent_default();
                self.set_draft(None);
                let source = Source { name: Source::PASTED.into(), bytes: text.into() };
                return self.store.send(Action::Import(Some(vec![source])));
            };
            if !is_editing || cells.iter().flatten().count() > 1 {
                event.prevent_default();
                self.set_draft(None);
                self.focus();
                self.fill(&cursor.block(cells));
            }
        } else if !is_editing
            && data.set_data("text/plain", &self.with_table(|it| cursor.copied(it))).is_ok()
        {
            event.prevent_default();
            if event.type_() == "cut" {
                self.fill_selection("");
            }
        }
    }
}
