//! The story, the picture and the exports speak of the same design, flow and cut.

use super::*;
use crate::present::analysis::summary::Summary;
use crate::present::analysis::{ledger, shown_design};
use crate::present::explain::names::{Names, addends_as_shown};
use crate::present::explain::{self, iterations, latex, master, terms};
use crate::present::scene::Form;
use crate::present::table::Value;
use crate::testing::close;

/// A larger problem's loop is not followed to its end by anyone.
const MOST_STEPS: usize = 48;

fn told(state: &State) -> String {
    let paragraphs = explain::story(state.moment()).paragraphs;
    paragraphs.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

/// The open choices and the total in the design's file.
fn exported(state: &State, design: &[f64]) -> (Vec<String>, f64) {
    let summary =
        Summary::new(state.document(), state.drawing().problem().unwrap(), design).unwrap();
    let table = ledger::of_design(state.moment(), design, &summary).unwrap();
    let column = table.headings.iter().position(|heading| heading.starts_with("Cost")).unwrap();
    let is_choice = |row: &&Vec<Value>| {
        ["Open ", "Built "].iter().any(|it| row.last().unwrap().to_string().starts_with(it))
    };
    let cost = |row: &Vec<Value>| if let Value::Number(cost) = row[column] { cost } else { 0.0 };
    (
        table.rows.iter().filter(is_choice).map(|row| row[0].to_string()).collect(),
        table.rows.iter().map(cost).sum(),
    )
}

fn check(id: &str, state: &State) {
    let (moment, place) = (state.moment(), format!("{id}, {:?}", state.position));
    let (Some(iteration), Some(step)) = (moment.iteration(), moment.step()) else { return };
    let (names, story) = (Names(moment), told(state));
    assert_eq!(shown_design(moment).map(|it| it.0), Some(&iteration.design[..]), "{place}");
    assert!(!explain::gist(moment).is_empty(), "{place}");
    assert_eq!(iterations::exact(moment).rows.len(), moment.cuts_added(), "{place}");
    if step == Step::Cut {
        let cut = master::cut_line(moment, &moment.cut_of(iteration).unwrap());
        assert_eq!(terms::shown_cut(moment).unwrap().formula, cut.clone().into(), "{place}");
        assert_eq!(terms::latest_cut(moment), Some(cut.into()), "{place}");
    }
    if state.drawing().mip().is_some() {
        return;
    }
    let (scene, open) = (drawn(state), moment.space().open_names(&iteration.design));
    assert!(
        open.is_empty()
            || open.len() > 20
            || scene.title.ends_with(&format!("Open: {}.", open.join(", "))),
        "{place}"
    );
    if step == Step::Propose {
        assert!(story.contains(&names.design(&iteration.design).to_string()), "{place}: {story}");
    }
    if step == Step::Price && iteration.cost.is_finite() {
        let (listed, total) = exported(state, &iteration.design);
        assert!(listed == open && close(total, iteration.cost), "{place}: {listed:?}, {total}");
    }
    if let Some((_, ends)) = story.split_once("The flow from ") {
        let texts = scene.shapes.iter().filter_map(|shape| match &shape.form {
            Form::Text(text) => text.content.split_once(" → "),
            _ => None,
        });
        let mut flows =
            texts.map(|(from, to)| format!("{from} to {}", to.trim_end_matches(" gets this far")));
        assert!(
            flows.any(|flow| ends.starts_with(flow.split('…').next().unwrap())),
            "{place}: {story}"
        );
    }
}

#[test]
fn at_every_step_of_every_example() {
    for example in examples::all() {
        let mut page = Page::new(example.id);
        page.tick = 0.02;
        let is_large =
            page.state.settings.method != Method::Classic || page.state.document().nodes.len() > 20;
        for steps in 0..if is_large { 4 } else { MOST_STEPS } {
            check(example.id, page.settled([Action::ShowSymbols(steps % 3 > 0), Action::Step]));
            if page.state.position == Position::End {
                break;
            }
        }
    }
}

#[test]
fn a_delta_set_by_hand_is_the_one_that_the_master_gets() {
    let mut page = Page::new("example-3-2");
    page.set(|it| it.rule = CutRule::Standard);
    page.settled([Action::GoTo(at(0, Step::Duals))]);
    let state =
        page.settled([Action::Follow(Some(1)), Action::DragReach(Some(12.0)), Action::Step]);
    assert_eq!(state.run.iterations[0].cuts[0].constant, 19.0);
    assert_eq!(state.moment().cut(), state.moment().cut_of(&state.run.iterations[0]));
    assert_eq!(page.settled([Action::Solve]).run.upper_bound, 7.0);
    let state = page.settled([Action::GoTo(at(0, Step::Cut)), Action::DragReach(None)]);
    assert_eq!(state.run.iterations[0].cuts[0].constant, 7.0);
}

#[test]
fn a_design_can_be_priced_after_the_proof() {
    let mut page = Page::new("example-3-2");
    page.set(|it| it.rule = CutRule::Standard);
    let proof = page.settled([Action::Solve]).run.iterations.len();
    let state =
        page.settled([Action::BeMaster, Action::Toggle(1), Action::Toggle(2), Action::Propose]);
    assert_eq!((state.position, state.moment().cuts_added()), (at(proof, Step::Price), proof));
    assert_eq!(page.settled([Action::Solve]).standing().word, Some("Optimal"));
}

#[test]
fn addends_add_up_as_they_are_shown() {
    assert_eq!(addends_as_shown(&[21.024_912_345_6, 17.871_212_345_6]), ["21.03", "17.87"]);
    assert_eq!(addends_as_shown(&[5.0, -2.5]), ["5", "−2.5"]);
    assert_eq!(explain::names::rest_as_shown(38.895_412_345_6, 21.023_812_345_6), "17.88");
}

#[test]
fn a_picture_and_a_table_fit_an_article() {
    let mut page = Page::new("capitals");
    let state = page.settled([Action::Solve]);
    let tikz = drawn(state).to_tikz();
    assert!(!tikz.contains("U+"));
    let fits = |it: String| {
        format!(
            "\\setbox0\\hbox{{\\indent{}}}\\ifdim\\wd0>\\textwidth\\errmessage{{too wide: \\the\\wd0}}\\fi\\box0\n",
            format_args!("%\n{}", it.trim_end())
        )
    };
    latex::assert_compiles("widths", &(fits(tikz) + &fits(iterations::latex(state.moment()))));
}
