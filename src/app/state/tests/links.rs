//! A link or an autosave may hold any value in any field, and the page must still stand.

use serde_json::{Value, json};

use super::*;
use crate::formats::link;
use crate::testing::{Random, seeds};

fn leaves<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    if value.as_array().is_some_and(Vec::is_empty) {
        return found.push(value);
    }
    match value {
        Value::Object(fields) => fields.values_mut().for_each(|field| leaves(field, found)),
        Value::Array(items) => items.iter_mut().for_each(|item| leaves(item, found)),
        leaf => found.push(leaf),
    }
}

fn damage(part: &mut Value, random: &mut Random) {
    let numbers = json!([0, 1, 3, -1, 0.5, 1e-320, 1e15, -1e15, u32::MAX, u64::MAX]);
    let words =
        "|1|fast|c|strong|round|enumerate|random|lagrangian|aggregated".split('|').collect();
    let lists =
        json!([[["1", 1e308]], [["1", -1], ["1", 0.5]], [["?", 1]], [[0, []]], [[u64::MAX, []]]]);
    let mut found = Vec::new();
    leaves(part, &mut found);
    let leaf = found.swap_remove(random.below(found.len()));
    let values = match leaf {
        Value::Bool(flag) => return *flag ^= true,
        Value::String(_) => words,
        Value::Number(_) => numbers,
        Value::Null if random.chance(0.5) => numbers,
        _ => lists,
    };
    *leaf = values[random.below(values.as_array().unwrap().len())].clone();
}

#[test]
fn any_link_is_refused_or_can_be_stepped_through() {
    let (mut opened, rounds) = (0, seeds(1500));
    for seed in 0..rounds {
        let random = &mut Random::new(seed);
        let ids =
            ["example-3-2", "example-3-3", "example-3-1", "break-bulk", "cost-table", "capitals"];
        let mut page = Page::new(ids[random.below(ids.len())]);
        let snapshot =
            Snapshot { position: at(1, Step::Duals), follows: Some(0), ..page.state.snapshot() };
        let mut stored = serde_json::to_value(snapshot).unwrap();
        for _ in 0..=random.below(3) {
            let parts = ["problem", "problem", "settings", "settings", "position", "follows"];
            damage(&mut stored[parts[random.below(parts.len())]], random);
        }
        let text = serde_json::from_value(stored).ok().and_then(|it: Snapshot| link::pack(&it));
        let Some(snapshot) = text.and_then(|text| Snapshot::unpack(&text).ok()) else { continue };
        opened += 1;
        for action in [Action::Restore(snapshot.into()), Action::Step, Action::BackIteration] {
            page.send(action);
            show(&page.state);
            (0..4).for_each(|_| while page.work() && page.deliver() && random.chance(0.9) {});
            show(&page.state);
        }
    }
    assert!(opened > rounds / 5, "too little of the damage is mild: {opened} opened");
}
