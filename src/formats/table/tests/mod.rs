mod forms;
mod kinds;
mod limits;
mod maps;
mod questions;
mod reported;
mod shapes;
mod sheets;

use crate::formats::testing::*;
use crate::formats::{ReadError, ReadOptions, Reading, Remedy, Topic, read};
use crate::model::Document;

/// Reads the files with the remedy that `fits` among the choices of their question.
fn remedied(texts: &[&str], fits: impl Fn(&(Remedy, String)) -> bool) -> Reading {
    let (error, mut options) = (refused(texts), ReadOptions::default());
    let choice = error.question.iter().flat_map(|question| &question.choices).find(|it| fits(it));
    choice.unwrap_or_else(|| panic!("{error:?}")).0.clone().apply(&mut options);
    with(texts, &options).unwrap()
}

/// Checks that the files raise a question on this topic, and reads them with its answer.
fn answered(texts: &[&str], topic: Topic, value: &str) -> Document {
    let fits = |remedy: &Remedy| matches!(remedy, Remedy::Answer(it) if it.topic == topic && it.value == value);
    remedied(texts, |choice| fits(&choice.0)).document
}

/// Checks that the files raise a question with these words, and reads them with the choice whose
/// label holds `label`.
fn settled(texts: &[&str], words: &str, label: &str) -> Reading {
    assert_refused(texts, words);
    remedied(texts, |choice| choice.1.contains(label))
}

/// The sites, then the customers with their demands: `P Q; A=2 B=3`.
fn sides(document: &Document) -> String {
    let sites = document.nodes.iter().filter(|node| node.site).map(|node| node.id.clone());
    let customers = document.nodes.iter().filter(|node| node.demand > 0.0);
    let customers = customers.map(|node| format!("{}={}", node.id, node.demand));
    format!("{}; {}", sites.collect::<Vec<_>>().join(" "), customers.collect::<Vec<_>>().join(" "))
}

/// Each node as `id x y demand fixed_cost`, with `-` for no position.
fn nodes(document: &Document) -> Vec<String> {
    let line = |node: &crate::model::Node| {
        let position = node.position().map_or("-".into(), |[x, y]| format!("{x} {y}"));
        format!("{} {position} {} {}", node.id, node.demand, node.fixed_cost)
    };
    document.nodes.iter().map(line).collect()
}

/// Each arc as `from-to cost`, or `from>to cost`.
fn arcs(document: &Document) -> Vec<String> {
    let line = |arc: &crate::model::Arc| {
        let joint = if arc.directed { '>' } else { '-' };
        format!("{}{joint}{} {}", arc.from, arc.to, arc.cost.unwrap_or(f64::NAN))
    };
    document.arcs.iter().map(line).collect()
}
