//! The dialog of shortcuts and terms.

use super::prelude::*;
use crate::present::explain::glossary::GLOSSARY;

/// Under each heading, lines of keys and what they do.
const SHORTCUTS: &str = include_str!("../../../www/shortcuts.txt");

#[component]
pub fn HelpDialog() -> Html {
    let shortcut = |(keys, effect): (&str, &str)| {
        let keys = keys.split(" or ").map(|key| html! { <kbd>{key}</kbd> });
        html! { <div><dt>{for keys}</dt><dd>{effect}</dd></div> }
    };
    let group = |(heading, lines): (&str, &str)| {
        let lines = lines.lines().filter_map(|line| line.split_once(": "));
        html! { <><h4>{heading}</h4><dl class="keys">{for lines.map(shortcut)}</dl></> }
    };
    let terms = GLOSSARY
        .iter()
        .map(|entry| html! { <div><dt>{entry.names[0]}</dt><dd>{entry.meaning}</dd></div> });
    html! {
        <Modal title="Keys and terms" class="wide">
            <div class="help" role="group" aria-label="Shortcuts and glossary" tabindex="0">
                <section>
                    <h3>{"Shortcuts"}</h3>
                    {for SHORTCUTS.split("\n\n").filter_map(|part| part.split_once('\n')).map(group)}
                </section>
                <section>
                    <h3>{"Glossary"}</h3>
                    <dl class="glossary">{for terms}</dl>
                </section>
            </div>
        </Modal>
    }
}
