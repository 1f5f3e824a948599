mod forms;
mod kinds;
mod limits;
mod sheets;

use crate::formats::testing::{opened, refused, sources};
use crate::formats::{Answer, ReadError, ReadOptions, Reading, Topic, read};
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
    let fits = |answer: &Answer| answer.topic == topic && answer.value == value;
    let answers: Vec<Answer> = choices.into_iter().map(|choice| choice.0).filter(fits).collect();
    assert_eq!(answers.len(), 1, "{error}");
    with(texts, &ReadOptions { answers, ..ReadOptions::default() }).unwrap().document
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
