//! Writing to the terminal, and the forms that the verbs share.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Value, json};

use crate::model::Space;
use crate::model::number::exact;
use crate::solver::cuts::{Cut, CutKind};

static HAS_PRINTED: AtomicBool = AtomicBool::new(false);

pub fn has_printed() -> bool {
    HAS_PRINTED.load(Ordering::SeqCst)
}

/// A line on standard output. If its reader has gone, as `head` does, the program ends quietly.
pub fn print(line: impl Display) {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    HAS_PRINTED.store(true, Ordering::SeqCst);
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            note(format!("error: The output can't be written: {error}."));
            std::process::exit(1);
        }
    }
}

/// A line on standard error. There is nowhere to report a failure to write it.
pub fn note(line: impl Display) {
    _ = writeln!(std::io::stderr(), "{line}");
}

pub fn warn(warning: impl Display) {
    note(format!("warning: {warning}"));
}

/// `null` if it is infinite, and a whole number without a decimal point.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { json!(value as i64) } else { json!(value) }
}

pub fn by_name<'a>(values: impl IntoIterator<Item = (&'a String, f64)>) -> Value {
    values.into_iter().map(|(name, value)| (name.clone(), number(value))).collect()
}

/// `{kind, constant, coefficients}`.
pub fn cut_json(space: &Space, cut: &Cut) -> Value {
    let terms = cut.terms.iter().map(|&(choice, weight)| (&space.variables[choice].name, weight));
    json!({
        "kind": if cut.kind == CutKind::Optimality { "optimality" } else { "feasibility" },
        "constant": number(cut.constant),
        "coefficients": by_name(terms),
    })
}

/// A cut's right-hand side, as `9 - y[A] - 5 y[C]`, or in a model's own names.
pub fn cut_text(space: &Space, cut: &Cut, has_own_names: bool) -> String {
    cut.terms.iter().fold(exact(cut.constant), |text, &(choice, weight)| {
        let sign = if weight < 0.0 { '-' } else { '+' };
        let size = Some(exact(weight.abs()) + " ").filter(|size| size != "1 ").unwrap_or_default();
        let name = &space.variables[choice].name;
        let variable = if has_own_names { name.clone() } else { format!("y[{name}]") };
        format!("{text} {sign} {size}{variable}")
    })
}

/// The ids that are open, for people.
pub fn open_text(open: &[String]) -> String {
    if open.is_empty() { "nothing".into() } else { open.join(", ") }
}
