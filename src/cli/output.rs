//! Writing to the terminal, and the forms that the verbs share.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Value, json};

use crate::model::Space;
use crate::solver::cuts::{Cut, CutKind};
use crate::solver::family::Designs;
use crate::solver::named_values;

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

pub fn by_name(values: impl IntoIterator<Item = (String, f64)>) -> Value {
    values.into_iter().map(|(name, value)| (name, number(value))).collect()
}

/// The ids that are open, or else every variable's value.
pub fn design_json(designs: Designs, space: &Space, design: &[f64]) -> Value {
    match designs {
        Designs::Open => space.open_names(design).into(),
        Designs::Values | Designs::Multipliers => by_name(named_values(space, design)),
    }
}

/// `{kind, constant, coefficients}`, and with `is_negated` an optimality cut says that it is.
pub fn cut_json(space: &Space, cut: &Cut, is_negated: bool) -> Value {
    let term = |&(choice, weight): &(usize, f64)| (space.variables[choice].name.clone(), weight);
    let mut entry = json!({
        "kind": if cut.kind == CutKind::Optimality { "optimality" } else { "feasibility" },
        "constant": number(cut.constant),
        "coefficients": by_name(cut.terms.iter().map(term)),
    });
    if is_negated && cut.kind == CutKind::Optimality {
        entry["negated"] = true.into();
    }
    entry
}

/// The ids that are open, for people.
pub fn open_text(open: &[String]) -> String {
    if open.is_empty() { "nothing".into() } else { open.join(", ") }
}
