//! Typeset formulas and sentences.

use super::prelude::*;
use super::widgets::events::{has_left, keep_focus, walk};
use crate::present::explain::glossary::GLOSSARY;
use crate::present::explain::{Atom, Formula, Line, Part, Piece, Prose, Span, Stress};
use crate::present::playback::Idea;

const MOST_LINES: usize = 60;

#[derive(PartialEq, Properties)]
pub struct MathProps {
    pub formula: Formula,
    #[prop_or_default]
    pub label: Option<AttrValue>,
    /// Choices whose terms stand out.
    #[prop_or_default]
    pub marked: Vec<usize>,
    #[prop_or_default]
    pub pointed: Option<Part>,
    /// With this, terms can be pointed at, and reached with the arrow keys.
    #[prop_or_default]
    pub on_point: Option<Callback<Option<Part>>>,
    /// The most terms in a line, before the rest are counted.
    #[prop_or(60)]
    pub terms: usize,
}

#[component]
pub fn Math(props: &MathProps) -> Html {
    let formula = props.formula.shortened(props.terms, MOST_LINES);
    let piece = |piece: &Piece| {
        let is_marked = matches!(piece.part, Some(Part::Choice(j)) if props.marked.contains(&j));
        let is_pointed = piece.part.is_some() && piece.part == props.pointed;
        let class =
            classes!("piece", is_marked.then_some("marked"), is_pointed.then_some("pointed"));
        let part = piece.part;
        let onpointerover = props.on_point.as_ref().map(|on_point| on_point.reform(move |_| part));
        html! { <span {class} {onpointerover}>{mathml(&piece.atoms)}</span> }
    };
    let line = |line: &Line| {
        html! {
            <div class="line">
                <span class="lead">{&line.lead}</span>
                <span class="pieces">
                    {for line.pieces.iter().map(piece)}
                    if !line.note.is_empty() { <span class="note">{&line.note}</span> }
                </span>
            </div>
        }
    };
    let lines: Html = formula.lines.iter().map(line).collect();
    let class =
        classes!("formula", formula.lines.iter().any(|it| !it.lead.is_empty()).then_some("led"));
    let Some(on_point) = props.on_point.clone() else {
        let role = props.label.is_some().then_some("group");
        return html! { <div {class} {role} aria-label={props.label.clone()}>{lines}</div> };
    };
    let pieces = formula.lines.iter().flat_map(|line| &line.pieces);
    let parts: Vec<Part> = pieces.filter_map(|piece| piece.part).collect();
    let at = parts.iter().position(|&part| Some(part) == props.pointed);
    let onkeydown = sometimes(&on_point, move |event: KeyboardEvent| {
        Some(parts.get(walk(&event, at, parts.len())?).copied())
    });
    let label = format!(
        "{}. The arrow keys go through its terms.",
        props.label.as_deref().unwrap_or("Formula")
    );
    html! {
        <div class={classes!(class, "pointable")} role="group" aria-label={label} tabindex="0" {onkeydown}
            onmousedown={keep_focus} onblur={on_point.reform(|_| None)}
            onpointerleave={sometimes(&on_point, |event| has_left(&event).then_some(None))}>
            {lines}
        </div>
    }
}

fn mathml(atoms: &[Atom]) -> Html {
    Html::from_html_unchecked(Atom::mathml(atoms).into())
}

#[derive(PartialEq, Properties)]
pub struct WordsProps {
    pub prose: Prose,
}

/// Inline. A click on a term unfolds its meaning.
#[component]
pub fn Words(props: &WordsProps) -> Html {
    let (store, asked) = (use_store(), use_state(|| None));
    let spans = &props.prose.0;
    let is_here =
        |entry: &usize| spans.iter().any(|it| matches!(it, Span::Term(_, at) if at == entry));
    let shown = asked.filter(is_here);
    let span = |span: &Span| match span {
        Span::Text(text, Stress::Plain) => html! { {unbroken(text)} },
        Span::Text(text, Stress::Strong) => html! { <strong>{unbroken(text)}</strong> },
        Span::Text(text, Stress::Emphasis) => html! { <em>{text}</em> },
        Span::Text(text, Stress::Accent) => html! { <strong class="dual">{text}</strong> },
        Span::Text(text, Stress::Code) => html! { <code>{text}</code> },
        Span::Math(atoms) => html! { <span class="symbols">{mathml(atoms)}</span> },
        Span::Link(text, address) => {
            html! { <a href={address.clone()} target="_blank" rel="noopener noreferrer">{text}</a> }
        }
        &Span::Term(ref text, entry) => {
            let asked = asked.clone();
            let onclick = move |_| asked.set((shown != Some(entry)).then_some(entry));
            let idea = Idea::named(GLOSSARY[entry].names[0]);
            let light = |idea| store.sends::<PointerEvent>(Action::Light(idea));
            let (onpointerenter, onpointerleave) =
                (idea.map(|_| light(idea)), idea.map(|_| light(None)));
            html! { <span class="term" title={GLOSSARY[entry].meaning} {onclick} {onpointerenter} {onpointerleave}>{text}</span> }
        }
    };
    html! {
        <>
            {for spans.iter().map(span)}
            if let Some(entry) = shown.map(|entry| &GLOSSARY[entry]) {
                <span class="meaning"><dfn>{entry.names[0]}</dfn>{". "}{entry.meaning}</span>
            }
        </>
    }
}

/// Keeps a line from ending in the middle of `6 × 15 = 90`.
fn unbroken(text: &str) -> String {
    text.replace(" = ", "\u{a0}=\u{a0}").replace(" × ", "\u{a0}×\u{a0}")
}

#[derive(PartialEq, Properties)]
pub struct CopyProps {
    /// Called on the click, so that a large formula is written only if it is wanted.
    pub source: Callback<(), String>,
    #[prop_or(AttrValue::Static("Copy as LaTeX"))]
    pub label: AttrValue,
}

#[component]
pub fn CopyLatex(props: &CopyProps) -> Html {
    let (store, source) = (use_store(), props.source.clone());
    let onclick = move |_| store.copy("The LaTeX", &source.emit(()));
    html! { <button type="button" class="link" {onclick}>{&props.label}</button> }
}
