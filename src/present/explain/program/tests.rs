use super::*;
use crate::model::{Document, Kind};
use crate::present::explain::story;
use crate::present::playback::Played;
use crate::solver::Settings;

/// The story and the working at each position of a run, as text.
fn told(model: &str) -> Vec<String> {
    let document = Document::new("", Kind::mip(model));
    let tell = |moment: Moment| {
        let cards = working(moment).into_iter();
        let cards =
            cards.map(|card| format!("{}\n{}\n{}", card.title, card.formula.text(), card.note));
        let words = story(moment).paragraphs.into_iter().map(|prose| prose.to_string());
        words.chain(cards).collect::<Vec<_>>().join("\n").replace('\u{a0}', " ")
    };
    Played::new(document, Settings::default()).moments(usize::MAX).map(tell).collect()
}

fn assert_says(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no \"{part}\" in:\n{text}"));
}

#[test]
fn example_3_1_is_written_out() {
    let steps = told(include_str!("../../../../www/examples/example-3-1.lp"));
    assert_says(&steps[0], &["minimise y + v[1]", "−x[1] + x[3] = 4 − 2y (first)"]);
    assert_says(&steps[1], &["it proposes y = 0", "v ≥ y"]);
    assert_says(&steps[2], &["−x[2] + x[3] = 4 (second)", "Its optimum is 4, at x[3] = 4"]);
    assert_says(
        &steps[3],
        &["maximise 4u[first] + 4u[second]", "u[first] = 1", "core point, y = 1"],
    );
    assert_says(&steps[4], &["v[1] ≥ 1(4 − 2y) = 4 − 2y", "v ≥ 4 − y (cut 1)", "It gives y = 2"]);
}

#[test]
fn a_maximum_is_written_as_one() {
    let steps = told("max 3 x - 2 y\nst\n room: x - y <= 1\nbounds\n y <= 4\ngen\n y");
    assert_says(&steps[2], &["maximise 3x", "Its optimum is 3", "that is the lower bound"]);
    assert_says(&steps[3], &["minimise u[room]", "u[room] ≥ 3 (x)", "u[room] ≥ 0", "u[room] = 3"]);
    assert_says(&steps[4], &["v[1] ≤ 3(1 + y) = 3 + 3y", "v ≤ 3 + y", "7: the upper bound"]);
}

#[test]
fn every_kind_of_ending_is_told() {
    for (model, ending) in [
        (include_str!("../../../../www/examples/feasibility-cuts.lp"), "along the ray"),
        ("min x\nst\n x >= 2", "the only design"),
        ("min y\nst\n 2 y >= 3\ngen\n y", "no continuous variable"),
        ("min -x\nst\n x - y >= 2\nbin\n y", "The model is unbounded"),
        ("min x\nst\n x + y <= -2\nbin\n y", "the model is infeasible"),
    ] {
        assert_says(&told(model).join("\n"), &[ending]);
    }
}

#[test]
fn a_network_s_algebra_has_feasible_duals_that_add_up_to_its_cut() {
    use crate::solver::family::mip::{Finding, Statement, steering};
    use crate::testing::{close, example};
    let stranded = Settings { start: Some(vec![("1-2".into(), 1.0)]), ..Settings::default() };
    let usual = Settings::default;
    for (id, settings) in [
        ("example-3-2", usual()),
        ("six-ports", usual()),
        ("break-bulk", usual()),
        ("example-3-3", stranded),
    ] {
        let played = Played::new(example(id), Settings { iteration_limit: Some(1), ..settings });
        let moment = played.after(4);
        let (design, cuts) = (moment.design().unwrap(), moment.block_cuts());
        for cut in cuts.iter() {
            let Part { block, answer, .. } = Part::of(moment, cut.block.unwrap()).unwrap();
            for point in [design, &vec![0.5; design.len()]] {
                let rows = block.rows.iter().zip(&answer.multipliers);
                let sum = rows.map(|(row, u)| u * row.rhs_at(point));
                assert!(close(sum.sum(), cut.value_at(point)), "{id}");
            }
            let dual = Statement::new(&block).dual_at(design);
            let fault = steering::fault(
                &dual,
                &answer.multipliers,
                (answer.value, &answer.multipliers),
                1e-9,
            );
            assert!(answer.finding == Finding::Ray || fault.is_none(), "{id}: {fault:?}");
        }
    }
}
