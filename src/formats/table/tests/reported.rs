//! Files in the shapes that reports, textbooks and other tools give, each with its right result.

use super::*;
use crate::formats::{Answer, ColumnChoice, ColumnName, TableKind};
use crate::solver::{self, Settings};

fn options(flags: &str) -> ReadOptions {
    let (mut options, flags) =
        (ReadOptions::default(), flags.split_whitespace().collect::<Vec<_>>());
    for flag in flags.chunks(2) {
        let (key, value) = flag[1].split_once('=').unwrap_or_default();
        match flag[0] {
            "--p" => options.p = flag[1].parse().ok(),
            "--fixed-cost-factor" => options.fixed_cost_factor = flag[1].parse().ok(),
            "--answer" => {
                let topic = Topic::ALL.into_iter().find(|topic| topic.words().0 == key).unwrap();
                options.answers.push(Answer { table: None, topic, value: value.into() });
            }
            _ => {
                let role =
                    *TableKind::Pairs.roles().iter().find(|role| role.name() == value).unwrap();
                let column = key.parse().map_or(ColumnName::Heading(key.into()), |at: usize| {
                    ColumnName::Position(at - 1)
                });
                options.columns.push(ColumnChoice { table: None, column, role });
            }
        }
    }
    options
}

#[test]
fn each_file_gives_its_right_result() {
    let mut faults = Vec::new();
    for line in fixture("tables/expected.tsv").lines().skip(1) {
        let [names, flags, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let sources: Vec<_> =
            names.split(' ').map(|name| file(&format!("tables/{name}"))).collect();
        let fault = match (read(&sources, &options(flags)), expected.split_once(':')) {
            (Err(error), Some(("refused", words))) if error.message.contains(words) => continue,
            (Ok(reading), Some(("warns", words))) if warns(&reading, words) => continue,
            (Ok(reading), None) => {
                let problem = crate::testing::problem(&reading.document);
                let found = solver::solve(&problem, &Settings::default()).1.upper_bound;
                if (found / expected.parse::<f64>().unwrap() - 1.0).abs() < 1e-8 {
                    continue;
                }
                format!("{found}, {:?}", reading.warnings)
            }
            (Ok(reading), _) => format!("{:?}", reading.warnings),
            (Err(error), _) => error.message,
        };
        faults.push(format!("{line}: {fault}"));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
