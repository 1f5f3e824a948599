//! Finds any action, view, example or lesson by its name.

use web_sys::{Element, HtmlElement};

use super::commands::{self, Command};
use crate::app::components::prelude::*;

/// Lower is better. `None` unless every typed word is somewhere in the command.
fn rank(command: &Command, typed: &str) -> Option<u8> {
    let [name, group, about] =
        [&command.name, command.group, &command.about].map(str::to_lowercase);
    let has_all = |text: &str| typed.split_whitespace().all(|word| text.contains(word));
    let tests = [
        name == typed || format!("{group} {name}") == typed,
        name.starts_with(typed),
        has_all(&name),
        has_all(&format!("{group} {name}")),
        has_all(&format!("{group} {name} {about}")),
    ];
    tests.into_iter().zip(0..).find(|test| test.0).map(|test| test.1)
}

#[component]
pub fn Palette() -> Html {
    let (store, field, list) = (use_store(), use_node_ref(), use_node_ref());
    let all = use_memo((), |()| commands::all(&store));
    // Keys can come faster than the page is redrawn, so the handlers share what is typed.
    let (search, redraw) = (use_mut_ref(|| (String::new(), 0usize)), use_force_update());
    let find = move |typed: &str| {
        let typed = typed.trim().to_lowercase();
        let mut found: Vec<_> = all.iter().filter_map(|it| Some((rank(it, &typed)?, it))).collect();
        found.sort_by_key(|it| it.0);
        found.into_iter().map(|it| it.1.clone()).collect::<Vec<_>>()
    };
    let (typed, place) = search.borrow().clone();
    let found = find(&typed);
    use_effect_with((), {
        // The dialog takes the focus as it opens, which may be after this.
        let field = field.clone();
        move |()| spawn_local(async move { _ = field.cast::<HtmlElement>().map(|it| it.focus()) })
    });
    use_effect_with((typed.clone(), place), {
        let list = list.clone();
        move |_| {
            let row = list.cast::<Element>().and_then(|list| list.children().item(place as u32));
            row.inspect(browser::reveal);
        }
    });
    let choose = store.on(|store, run: Callback<()>| {
        store.send(Action::ShowDialog(None));
        run.emit(());
    });
    let oninput = {
        let (search, redraw) = (search.clone(), redraw.clone());
        move |event: InputEvent| {
            search.replace((browser::value_of(&event), 0));
            redraw.force_update();
        }
    };
    let onkeydown = sometimes(&choose, move |event: KeyboardEvent| {
        let (typed, place) = &mut *search.borrow_mut();
        let mut found = find(typed);
        match event.key().as_str() {
            "ArrowDown" => *place = (*place + 1).min(found.len().saturating_sub(1)),
            "ArrowUp" => *place = place.saturating_sub(1),
            "Enter" if *place < found.len() => {
                event.prevent_default();
                return Some(found.swap_remove(*place).run);
            }
            _ => return None,
        }
        event.prevent_default();
        let redraw = redraw.clone();
        spawn_local(async move { redraw.force_update() });
        None
    });
    let is_empty = found.is_empty();
    let row = |(index, Command { group, name, run, .. })| {
        html! {
            <li id={format!("command-{index}")} role="option" aria-selected={(index == place).to_string()}
                onclick={choose.reform(move |_| run.clone())}>
                {name}{" "}<small>{group}</small>
            </li>
        }
    };
    html! {
        <Modal title="Find a command" class="palette">
            <input ref={field} type="text" role="combobox" aria-label="Command" aria-expanded={(!is_empty).to_string()} aria-controls="commands"
                aria-activedescendant={(!is_empty).then(|| format!("command-{place}"))} autocomplete="off" spellcheck="false"
                placeholder="An action, a view, an example or a lesson" {oninput} {onkeydown} />
            <ul ref={list} id="commands" role="listbox" aria-label="Commands" hidden={is_empty}>
                {for found.into_iter().enumerate().map(row)}
            </ul>
            if is_empty { <p class="hint" role="alert">{"Nothing has that name."}</p> }
        </Modal>
    }
}
