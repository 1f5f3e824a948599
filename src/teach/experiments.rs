//! The thesis's experiments (§3.5), on seeded networks of the same sizes: it doesn't print its own.

use std::rc::Rc;

use self::Network::{Design, Median};
use super::race::{Contest, Race, entrants, rule_name};
use crate::model::{Document, InputError, Kind, Lock, generate};
use crate::present::table::{Table, Value};
use crate::solver::cuts::CutRule::{self, B, C, Standard, Strong};
use crate::solver::family::design::heuristics::fix_arcs;
use crate::solver::{MasterKind, Settings};

/// The iterations that are shown, and those after which a p-median's run is stopped.
const SHOWN: usize = 10;
const LIMIT: usize = 150;

enum Network {
    /// Nodes and medians.
    Median(usize, usize),
    /// Nodes and arcs.
    Design(usize, usize, Plan),
}

#[derive(Clone, Copy)]
enum Plan {
    Enumerated,
    /// The threshold, and the initial cuts.
    Rounded(f64, usize),
    /// Fixed costs fall with length, a path that is locked open is the start, and the run restarts.
    Inverse,
}

pub struct Experiment {
    /// The number of the thesis's table.
    pub table: &'static str,
    network: Network,
    /// Its ratios by iteration, and how its run ended.
    thesis: &'static [(CutRule, &'static str, &'static str)],
}

pub const EXPERIMENTS: [Experiment; 9] = [
    Experiment {
        table: "3.1",
        network: Median(10, 3),
        thesis: &[
            (Standard, ".39 .47 .58 .67 .69 .69 .72 .75 .81 .81", "proved in 27"),
            (B, ".69 .78 .89 .92 .92 .94 .97 .97 .97 1.00", "proved in 10"),
            (C, ".69 .78 .89 .94 .94 .97 .97 .97 .97 1.00", "proved in 10"),
        ],
    },
    Experiment {
        table: "3.2",
        network: Median(10, 6),
        thesis: &[
            (Standard, ".00 .17 .42 .42 .50 .50 .58 .58 .58 .67", "0.92 after 26"),
            (B, ".83 .92 1.00", "proved in 3"),
            (C, ".83 .92 1.00", "proved in 3"),
        ],
    },
    Experiment {
        table: "3.3",
        network: Median(33, 2),
        thesis: &[
            (Standard, ".72 .76 .84 .88 .90 .90 .92 .94 .96 .97", ""),
            (B, ".75 .78 .86 .90 .93 .94 .94 .96 .98 .99", ""),
            (C, ".80 .83 .86 .90 .92 .93 .97 .99 .99 .99", ""),
        ],
    },
    Experiment {
        table: "3.4",
        network: Median(33, 4),
        thesis: &[
            (Standard, ".52 .67 .71 .76 .78 .79 .80 .81 .81 .82", ""),
            (B, ".59 .73 .79 .84 .85 .85 .87 .87 .88 .88", ""),
            (C, ".66 .79 .83 .84 .85 .87 .88 .89 .90 .91", ""),
        ],
    },
    Experiment {
        table: "3.5",
        network: Design(7, 15, Plan::Enumerated),
        thesis: &[
            (Standard, ".79 .79 .80 .80 .80 .81 .82 .83", ""),
            (Strong, ".90 .95 .95 .96 .98 .98 .98 .98", ""),
        ],
    },
    Experiment {
        table: "3.6",
        network: Design(8, 18, Plan::Enumerated),
        thesis: &[
            (Standard, ".00 .74 .75 .75 .76 .76 .77 .77 .77 .77", ""),
            (Strong, ".55 .90 .92 .92 .93 .96 .97 .97 .98 .99", ""),
        ],
    },
    Experiment {
        table: "3.7",
        network: Design(10, 45, Plan::Inverse),
        thesis: &[
            (Standard, ".00 .41 .41 .42 .45 .45 .48 .48 .54", "0.63 after 20"),
            (Strong, ".00 .46 .48 .57 .58 .58 .59 .67 .68", "0.85 after 20"),
        ],
    },
    Experiment {
        table: "3.8",
        network: Design(10, 45, Plan::Rounded(0.05, 0)),
        thesis: &[
            (Standard, ".00 .80 .80 .80 .80 .80 .80 .80 .80 .80", ""),
            (Strong, ".49 .49 .50 .50 .51 .86 .88 .89 .89 .90", ""),
        ],
    },
    Experiment {
        table: "3.9",
        network: Design(33, 132, Plan::Rounded(0.001, 3)),
        thesis: &[
            (Standard, ".00 .00 .60 .60 .60 .60 .60 .60 .60 .60", ""),
            (Strong, ".51 .53 .65 .66 .67 .67 .67 .67 .67 .67", ""),
        ],
    },
];

impl Experiment {
    fn setting(&self, seed: u64, factor: f64) -> Result<(Document, Settings, String), InputError> {
        let (nodes, arcs, plan) = match self.network {
            Design(nodes, arcs, plan) => (nodes, arcs, plan),
            Median(nodes, p) => {
                let document = generate::network(Kind::PMedian { p }, nodes, 0, 0.0, seed)?;
                let (master, iteration_limit) = (MasterKind::Enumerate, Some(LIMIT));
                let settings = Settings { master, iteration_limit, ..Settings::default() };
                return Ok((document, settings, format!("{nodes} nodes, {p} medians")));
            }
        };
        let mut document = generate::network(Kind::NetworkDesign, nodes, arcs, factor, seed)?;
        let (master, iteration_limit) = (MasterKind::Round, Some(SHOWN));
        let mut settings =
            Settings { master, iteration_limit, fix_arcs: true, ..Settings::default() };
        let method = match plan {
            Plan::Enumerated => {
                settings.master = MasterKind::Enumerate;
                "master by enumeration".into()
            }
            Plan::Rounded(threshold, initial_cuts) => {
                (settings.rounding_threshold, settings.initial_cuts) = (threshold, initial_cuts);
                match initial_cuts {
                    0 => format!("rounding above {threshold}"),
                    _ => format!("rounding above {threshold}, {initial_cuts} initial cuts"),
                }
            }
            Plan::Inverse => {
                let network = crate::model::Network::new(&document)?;
                let mean = network.arcs.iter().map(|arc| arc.cost).sum::<f64>() / arcs as f64;
                for (arc, priced) in document.arcs.iter_mut().zip(&network.arcs) {
                    arc.fixed_cost = Some(factor * mean * mean / priced.cost);
                    if priced.from.0.abs_diff(priced.to.0) == 1 {
                        arc.state = Lock::Open;
                    }
                }
                document.start = Some(Vec::new());
                (settings.restart_after, settings.iteration_limit) = (Some(SHOWN), Some(2 * SHOWN));
                settings.rounding_threshold = 0.001;
                "inverse fixed costs, rounding above 0.001, restart after 10".into()
            }
        };
        Ok((document, settings, format!("{nodes} nodes, {arcs} arcs, {method}")))
    }

    /// Our ratios, each rule's beside the thesis's. An arc's fixed cost is `factor` × its length.
    pub fn run(&self, seed: u64, factor: f64) -> Result<Table, InputError> {
        let (document, settings, mut title) = self.setting(seed, factor)?;
        let problem = Rc::new(crate::formats::problem(&document)?);
        if let Some(routing) = problem.routing() {
            let open = fix_arcs(&problem.space, routing).iter().filter(|arc| arc.open).count();
            let locked = document.arcs.iter().filter(|arc| arc.state == Lock::Open).count();
            title += &format!(" ({} fixed open)", open + locked);
        }
        let entrants = entrants(&problem, Contest::Rules, &settings)?;
        let race = Race::run(&problem, &entrants, f64::INFINITY, &|| 0.0, &|_| ())?;
        let mut table = race.table(SHOWN);
        table.title = format!("Table {}: {title}", self.table);
        let is_shown = |heading: String| heading.parse().map_or(true, |row: usize| row <= SHOWN);
        table.rows.retain(|row| is_shown(row[0].to_string()));
        for &(rule, ratios, ending) in self.thesis {
            let ours = table.headings.iter().position(|name| name == rule_name(rule)).unwrap_or(0);
            table.headings.insert(ours + 1, "1978".into());
            let mut ratios = ratios.split(' ').map(|ratio| format!("{ratio:0>4}"));
            for row in &mut table.rows {
                let cell = if row[0] == "End".into() { Some(ending.into()) } else { ratios.next() };
                row.insert(ours + 1, Value::Text(cell.unwrap_or_default()));
            }
        }
        Ok(table)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_shows_what_the_small_experiments_give() {
        let manual = include_str!("../../docs/experiments.md");
        let printed = include_str!("../../tests/fixtures/experiments.txt");
        for experiment in [0, 1, 2, 4].map(|index| &EXPERIMENTS[index]) {
            let table = experiment.run(1, 2.0).unwrap();
            assert!(printed.contains(&table.to_string()), "{table}");
            let ends = table.headings.iter().zip(table.row(table.rows.len() - 1)).skip(1);
            let ours: Vec<String> = ends.filter(|end| end.0 != "1978").map(|end| end.1).collect();
            let name = table.title.trim_start_matches("Table ").replace(':', " |");
            let row = format!("| {name} | {} |", ours.join(" | "));
            assert!(manual.contains(&row), "docs/experiments.md should have\n{row}");
        }
    }
}
