//! A network's two formulations side by side (chapter IV).

use crate::app::components::prelude::*;
use crate::app::components::program::open_as_mip;
use crate::app::components::shell::formulation_name;
use crate::app::worker::queries::formulations::{ContrastAt, CountIterations};
use crate::present::explain::{self, Formula};
use crate::present::playback::Preview;
use crate::present::scene::chart::views::formulations::along_line;
use crate::solver::Method;
use crate::solver::cuts::{Cut, CutRule};
use crate::solver::family::Designs;
use crate::solver::formulations::{BOTH, Contrast, Verdict};

#[component]
pub fn FormulationsView() -> Html {
    let store = use_store();
    let (settings, moment) = (&store.state.settings, store.state.moment());
    let is_dual = store.state.facts().is_dual();
    let design = moment.design().filter(|_| !is_dual).map(<[f64]>::to_vec);
    let contrast = use_query(Some(ContrastAt { design, rule: settings.rule }));
    let body = match &contrast {
        Asked::Failed(reason) => html! { <p class="refused">{reason}</p> },
        Asked::Ready(contrast) => compared(&store, contrast),
        _ => html! { <p class="hint">{"Comparing the formulations…"}</p> },
    };
    html! {
        <div class="stack formulations">
            if !matches!(contrast, Asked::Failed(_)) { <Iterations /> }
            {body}
            <div class="row">
                <button class="small" onclick={open_as_mip(&store)}>{"Open this network as its mip"}</button>
            </div>
        </div>
    }
}

#[component]
fn Iterations() -> Html {
    let store = use_store();
    let (settings, counts) = (&store.state.settings, use_query(Some(CountIterations)));
    let cell = |row: usize, column: usize| {
        let (formulation, rule) = (BOTH[row], CountIterations::RULES[column]);
        let text = match (&counts, counts.so_far().and_then(|counts| counts.get(2 * row + column)))
        {
            (_, Some((count, true))) => count.to_string(),
            (_, Some((count, false))) => format!("over {count}"),
            (Asked::Failed(_), None) => "–".into(),
            (_, None) => "…".into(),
        };
        let onclick = store.configures(move |settings, _| {
            (settings.method, settings.formulation, settings.rule) =
                (Method::Classic, formulation, rule);
        });
        let is_shown = (settings.formulation, settings.rule) == (formulation, rule);
        html! {
            <td class="numeric">
                <button class="small" aria-pressed={is_shown.to_string()} title="Step through this run" {onclick}>{text}</button>
            </td>
        }
    };
    let row = |row: usize| html! { <tr><th scope="row">{formulation_name(BOTH[row])}</th>{cell(row, 0)}{cell(row, 1)}</tr> };
    html! {
        <table class="plain">
            <thead><tr>
                <th scope="col">{"Iterations to the proof"}</th>
                <th scope="col" class="numeric">{"Standard"}</th>
                <th scope="col" class="numeric">{"Pareto"}</th>
            </tr></thead>
            <tbody>{row(0)}{row(1)}</tbody>
        </table>
    }
}

fn preview(design: &[f64], caption: &str) -> Preview {
    Preview { design: design.to_vec(), caption: caption.into(), marked: Vec::new() }
}

fn compared(store: &Store, contrast: &Rc<Contrast>) -> Html {
    let space = &store.state.drawing().network.space;
    let open = |design: &[f64]| crate::model::wording::list(&space.open_names(design));
    let cut = |(name, (rule, cut)): (&str, &(CutRule, Cut))| {
        let rule = match rule {
            CutRule::Standard | CutRule::Strong => rule.id(),
            CutRule::B => "type B",
            CutRule::C => "type C",
            CutRule::Pareto => "Pareto",
        };
        html! {
            <div>
                <p class="hint">{format!("{name}: the {rule} cut at {}", open(&contrast.design))}</p>
                <Math formula={Formula::cut(cut, space, Designs::Open)} terms={24} />
            </div>
        }
    };
    let on_point = {
        let contrast = Rc::clone(contrast);
        store.callback(move |step: Option<usize>| {
            Action::Preview(
                step.map(|step| preview(&contrast.line[step].point, "A point on the line")),
            )
        })
    };
    let witness = match &contrast.verdict {
        Verdict::Superior(witness) => Some(preview(&witness.point, "The witness of Theorem 4.1")),
        Verdict::Equivalent | Verdict::NoWitness { .. } => None,
    };
    let is_shown = witness.is_some() && store.state.focus.preview.as_deref() == witness.as_ref();
    html! {
        <>
            <p>
                <Words prose={explain::formulations::verdict(&contrast.verdict)} />{" "}
                if witness.is_some() {
                    <button class="link" onclick={store.sends(Action::Preview(witness.filter(|_| !is_shown)))}>
                        {if is_shown { "Hide that point" } else { "Show that point" }}
                    </button>
                }
            </p>
            {for BOTH.map(formulation_name).into_iter().zip(&contrast.cuts).map(cut)}
            if let Some(end) = contrast.line.last() {
                <Plot chart={Rc::new(along_line(&contrast.line))} name="formulations" {on_point}
                    hint={format!("From {} to {}", open(&contrast.design), open(&end.point))} />
            }
        </>
    }
}
