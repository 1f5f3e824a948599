//! A homework's answers belong to its number, and every tab that has it open shares them.

use serde_json::Value;

use super::{Autosaves, Database, Storage, parse, write};
use crate::teach::homework::Work;

impl<S: Storage, D: Database> Autosaves<S, D> {
    /// Stores what this tab has changed since it last shared. Returns that together with what
    /// other tabs have stored, or `None` if it could not be kept.
    pub fn share_answers(&self, number: u32, work: &Work) -> Option<Work> {
        let key = format!("corepoint-homework-{number}");
        let shared = self.shared.borrow().clone().filter(|it| it.0 == number);
        let before = shared.map_or(work.clone(), |it| it.1);
        let stored: Option<Work> = parse(self.lasting.get(&key));
        let json = |work| serde_json::to_value(work).ok();
        let mut merged = json(stored.as_ref().unwrap_or(work))?;
        take_changes(&mut merged, &json(&before)?, &json(work)?);
        let merged: Work = parse(Some(merged.to_string()))?;
        if stored.unwrap_or_default() != merged && !write(&self.lasting, &key, &merged) {
            return None;
        }
        self.shared.replace(Some((number, merged.clone())));
        Some(merged)
    }

    /// The homework was closed, so it will next begin from what is stored.
    pub fn stop_sharing(&self) {
        self.shared.take();
    }
}

/// Makes in `stored` the changes that lead from `before` to `now`, field by field.
fn take_changes(stored: &mut Value, before: &Value, now: &Value) {
    match (stored, now) {
        _ if before == now => {}
        (Value::Object(stored), Value::Object(now)) => {
            stored.retain(|name, _| now.contains_key(name) || before.get(name).is_none());
            for (name, value) in now {
                let field = stored.entry(name).or_insert_with(|| value.clone());
                take_changes(field, &before[name], value);
            }
        }
        (stored, _) => *stored = now.clone(),
    }
}
