//! The verdict on an answer, with its witness in the picture.

use super::{ShowDesign, while_waiting};
use crate::app::components::prelude::*;
use crate::model::Problem;
use crate::present::playback::Preview;
use crate::teach::{Feedback, Grade, describe, typeset_as};

#[derive(Properties)]
pub struct Props {
    pub problem: Rc<Problem>,
    /// `None` until an answer is handed in.
    pub asked: Option<Asked<Feedback>>,
}

/// It is cheap, so it is redrawn with its parent.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Verdict(Props { problem, asked }: &Props) -> Html {
    let (store, card) = (use_store(), use_node_ref());
    let feedback = asked.as_ref().and_then(Asked::so_far).cloned();
    let witness = feedback.as_ref().and_then(|feedback| {
        let design = feedback.witness.clone()?;
        let caption = format!("{}: {}", feedback.witness_name, describe(problem, &design));
        Some(Preview { design, caption, marked: Vec::new() })
    });
    let has_failed = matches!(asked, Some(Asked::Failed(_)));
    use_effect_with((feedback.clone(), has_failed), {
        let (witness, card) = (witness.clone(), card.clone());
        move |(feedback, has_failed)| {
            if witness.is_some() {
                store.send(Action::Preview(witness));
            }
            if feedback.is_some() || *has_failed {
                card.cast().inspect(browser::reveal);
            }
        }
    });
    let content = match (&feedback, asked) {
        (Some(feedback), _) => {
            let (class, sign) = match feedback.grade {
                Grade::Right => ("right", "✓"),
                Grade::Partly => ("partly", "!"),
                Grade::Wrong => ("wrong", "×"),
            };
            html! {
                <div class={classes!("verdict", class)}>
                    <p class="headline"><span aria-hidden="true">{sign}</span>{&feedback.headline}</p>
                    <p><Words prose={feedback.reason.clone()} /></p>
                    if let Some(better) = &feedback.better {
                        <Math formula={typeset_as(problem, better, feedback.bounded)} label="A better cut" />
                    }
                    if let Some(preview) = witness {
                        <ShowDesign label="Show that design" {preview} />
                    }
                    if !feedback.scope.is_empty() {
                        <p class="hint"><Words prose={feedback.scope.clone()} /></p>
                    }
                </div>
            }
        }
        (None, Some(asked)) => while_waiting(asked, "Checking"),
        (None, None) => html! {},
    };
    html! { <div ref={card} class="verdict-slot" aria-live="polite">{content}</div> }
}
