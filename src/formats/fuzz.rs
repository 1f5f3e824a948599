//! Damaged copies of every format must be refused or read, and never make a reader panic.

use super::testing::{fixture, sheet_rows, sources, workbook};
use super::{
    Answer, ColumnChoice, ColumnName, ReadOptions, Source, TableKind, Topic, json, problem, read,
};
use crate::testing::{Random, example, seeds};

const SAMPLES: [&[&str]; 16] = [
    &["pmedian.txt"],
    &["uncap.txt"],
    &["simple.txt"],
    &["canad.dow"],
    &["steiner.stp"],
    &["points.tsp"],
    &["matrix.tsp"],
    &["road_net.tntp", "road_trips.tntp", "road_node.tntp"],
    &["model.mps"],
    &["../../www/examples/capacitated-plants.lp"],
    &["../../www/examples/example-3-3.json"],
    &["towns.csv"],
    &["arcs.csv", "flows.csv"],
    &["distances.csv"],
    &["distances.csv", "towns.csv"],
    &["typed.txt"],
];

const SPLINTERS: &str = "0|1|-1|-|1e308|1e-320|NaN|inf|4294967296|99999999999999999999|\n|\n\n|\r|\t| \
    |,|;|\"|'|:|.|->|é|𝔸|\u{feff}|\0|[|{|}|<|>|=|+|\\|#|1,234|total|name|from|demand|fixed cost|null";

fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
    let splinters: Vec<&str> = SPLINTERS.split('|').collect();
    for _ in 0..=random.below(4) {
        let start = random.below(bytes.len() + 1);
        let reach = [1, 4, 30, 1000][random.below(4)];
        let end = (start + random.below(reach + 1)).min(bytes.len());
        let new = match random.below(6) {
            0 => Vec::new(),
            1 => bytes[start..end].repeat(2),
            2 => vec![random.below(256) as u8],
            _ => splinters[random.below(splinters.len())].into(),
        };
        bytes.splice(start..end, new);
    }
}

fn any_options(random: &mut Random, base: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    while random.chance(0.4) {
        let topic = Topic::ALL[random.below(Topic::ALL.len())];
        let value = topic.words().1[random.below(topic.words().1.len())].into();
        options.answers.push(Answer { table: None, topic, value });
    }
    while random.chance(0.3) {
        let roles = TableKind::ALL[random.below(TableKind::ALL.len())].roles();
        let column = ColumnName::Position(random.below(6));
        let role = roles[random.below(roles.len())];
        options.columns.push(ColumnChoice { table: None, column, role });
    }
    options.kind = random.chance(0.1).then(|| "network-design".into());
    options.base = random.chance(0.1).then(|| base.into());
    options
}

fn any_sources(random: &mut Random, samples: &[Vec<Source>]) -> Vec<Source> {
    if let Some(sample) = samples.get(random.below(samples.len() + 1)) {
        let (mut sources, victim) = (sample.clone(), random.below(sample.len()));
        damage(&mut sources[victim].bytes, random);
        return sources;
    }
    // Damage inside the archive gets past its checksums.
    let mut rows = sheet_rows(&fixture("towns.csv")).into_bytes();
    let is_inside = random.chance(0.7);
    if is_inside {
        damage(&mut rows, random);
    }
    let mut book = workbook(&[("Towns", &String::from_utf8_lossy(&rows))]);
    if !is_inside {
        damage(&mut book.bytes, random);
    }
    vec![book]
}

#[test]
fn damaged_files_are_read_or_refused() {
    let rounds = seeds(4000);
    let load = |names: &[&str]| names.iter().flat_map(|name| sources(&[&fixture(name)])).collect();
    let samples: Vec<Vec<Source>> = SAMPLES.into_iter().map(load).collect();
    let base = json::write(&example("example-3-2"));
    let (mut opened, mut panics) = (0, Vec::new());
    for seed in 0..rounds {
        let mut random = Random::new(seed);
        let (sources, options) =
            (any_sources(&mut random, &samples), any_options(&mut random, &base));
        let outcome = std::panic::catch_unwind(|| match read(&sources, &options) {
            Ok(reading) => {
                problem(&reading.document).expect("what is read can be solved");
                let saved = json::read(&json::write(&reading.document));
                assert_eq!(saved.as_ref(), Ok(&reading.document));
                1
            }
            Err(error) => {
                assert!((1..2000).contains(&error.message.len()));
                0
            }
        });
        opened += outcome.unwrap_or_else(|_| {
            let text = |source: &Source| String::from_utf8_lossy(&source.bytes).into_owned();
            panics.push(format!("{:?} {options:?}", sources.iter().map(text).collect::<Vec<_>>()));
            0
        });
        assert!(panics.len() < 5, "{}", panics.join("\n"));
    }
    assert!(panics.is_empty(), "{}", panics.join("\n"));
    assert!(opened > rounds / 20, "too little of the damage is mild: {opened} opened");
}
