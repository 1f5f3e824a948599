mod forms;
mod kinds;
mod limits;
mod maps;
mod questions;
mod reported;
mod shapes;
mod sheets;

use crate::formats::testing::{opened, refused, sources};
use crate::formats::{ReadError, ReadOptions, Reading, Remedy, Topic, read};
use crate::model::Document;

fn document(texts: &[&str]) -> Document {
    opened(texts).document
}

fn with(texts: &[&str], options: &ReadOptions) -> Result<Reading, ReadError> {
    read(&sources(texts), options)
}

/// Checks that the files raise a question on this topic, and reads them with its answer.
fn answered(texts: &[&str], topic: Topic, value: &str) -> Document {
    let error = refused(texts);
    let choices = error.question.as_ref().unwrap_or_else(|| panic!("{error}")).choices.clone();
    let fits = |remedy: &Remedy| matches!(remedy, Remedy::Answer(it) if it.topic == topic && it.value == value);
    let remedy = choices.into_iter().map(|choice| choice.0).find(fits);
    let mut options = ReadOptions::default();
    remedy.unwrap_or_else(|| panic!("{error}")).apply(&mut options);
    with(texts, &options).unwrap().document
}

/// Checks that the files raise a question with these words, and reads them with the choice whose
/// label holds `label`.
fn settled(texts: &[&str], words: &str, label: &str) -> Reading {
    let (error, mut options) = (refused(texts), ReadOptions::default());
    assert!(error.message.contains(words), "{error}\nis not\n{words}");
    let choices = error.question.iter().flat_map(|question| &question.choices);
    let choice = choices.into_iter().find(|choice| choice.1.contains(label));
    choice.unwrap_or_else(|| panic!("{error:?}")).0.clone().apply(&mut options);
    with(texts, &options).unwrap()
}

/// The sites, then the customers with their demands: `P Q; A=2 B=3`.
fn sides(document: &Document) -> String {
    let sites = document.nodes.iter().filter(|node| node.site).map(|node| node.id.clone());
    let customers = document.nodes.iter().filter(|node| node.demand > 0.0);
    let customers = customers.map(|node| format!("{}={}", node.id, node.demand));
    format!("{}; {}", sites.collect::<Vec<_>>().join(" "), customers.collect::<Vec<_>>().join(" "))
}

fn assert_refused(texts: &[&str], message: &str) {
    let error = refused(texts).message;
    assert!(error.contains(message), "{error}\nis not\n{message}");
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
