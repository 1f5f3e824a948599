//! The scenarios side by side, with today's network as the baseline.

use std::rc::Rc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::summary::Summary;
use super::{Clock, Figure, Measure, Solved};
use crate::formats;
use crate::model::number::exact;
use crate::model::{Data, Document, InputError, Kind, Scenario, Units, wording};
use crate::present::explain::names::capitalised;
use crate::present::table::{Table, Value};
use crate::solver::Status;

/// One scenario, solved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub name: String,
    pub is_baseline: bool,
    /// What it assumes, in words.
    pub assumptions: String,
    /// Its design is in the scenario's own choices.
    pub solved: Solved,
    pub open: Vec<String>,
    pub summary: Option<Summary>,
}

/// Solves each scenario, and reports those that are done after each.
pub fn compare(document: &Document, clock: Clock, report: impl Fn(&Vec<Finding>)) -> Vec<Finding> {
    let mut findings = Vec::new();
    for scenario in &document.scenarios {
        findings.push(Finding::of(scenario, document, clock));
        report(&findings);
    }
    findings
}

/// Every scenario, and the assumptions on screen, solved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Study {
    pub findings: Vec<Finding>,
    /// The place of the one on screen.
    chosen: usize,
}

impl Study {
    pub fn solve(document: &Document, clock: Clock) -> Self {
        let mut findings = compare(document, clock, |_| {});
        let chosen = on_screen(document).unwrap_or_else(|| {
            let own = Scenario::of(document, &suggested_name(document));
            findings.push(Finding::of(&own, document, clock));
            findings.len() - 1
        });
        Self { findings, chosen }
    }

    pub fn chosen(&self) -> &Finding {
        &self.findings[self.chosen]
    }

    /// The comparison, and then each of a summary's tables with the rows of all the scenarios.
    pub fn tables(&self, document: &Document) -> Vec<Table> {
        let mut tables = IndexMap::new();
        for finding in &self.findings {
            for own in finding.summary.iter().flat_map(|summary| &summary.tables) {
                let empty = || Table::crossed(&own.title, "Scenario", []);
                append(tables.entry(&own.title).or_insert_with(empty), &finding.name, own);
            }
        }
        [table(document, &self.findings)].into_iter().chain(tables.into_values()).collect()
    }
}

/// Adds one scenario's rows. Scenarios of different kinds have different columns.
fn append(all: &mut Table, scenario: &str, own: &Table) {
    let mut columns = Vec::new();
    for heading in &own.headings {
        let known = all.headings.iter().position(|it| it == heading);
        columns.push(known.unwrap_or(all.headings.len()));
        all.headings.extend(known.is_none().then(|| heading.clone()));
    }
    for row in &own.rows {
        let mut cells = vec![Value::Number(f64::NAN); all.headings.len()];
        cells[0] = scenario.into();
        columns.iter().zip(row).for_each(|(&column, value)| cells[column] = value.clone());
        all.rows.push(cells);
    }
}

fn solve(
    variant: &Document,
    clock: Clock,
) -> Result<(Solved, Vec<String>, Option<Summary>), InputError> {
    let problem = Rc::new(crate::model::Problem { start: None, ..formats::problem(variant)? });
    let solved = Solved::of_problem(&problem, &problem.space, clock)?;
    let summary = solved.design.as_ref().map(|design| Summary::new(variant, &problem, design));
    let open = solved.open(&problem.space);
    Ok((solved, open, summary.transpose()?))
}

impl Finding {
    fn of(scenario: &Scenario, document: &Document, clock: Clock) -> Self {
        let (solved, open, summary) =
            solve(&scenario.applied_to(document), clock).unwrap_or_else(|error| {
                let (cost, status) = (f64::INFINITY, Status::Failed(error.0));
                let solved =
                    Solved { status, design: None, cost, fixed_cost: cost, lower_bound: 0.0 };
                (solved, Vec::new(), None)
            });
        let (name, is_baseline) = (scenario.name.clone(), scenario.baseline);
        let assumptions = assumptions(scenario, document).join("; ");
        Self { name, is_baseline, assumptions, solved, open, summary }
    }

    /// What is known of its cost, in a sentence.
    pub fn proof(&self, units: &Units) -> String {
        match (&self.solved.status, &self.summary) {
            (Status::Optimal, _) if self.is_baseline => {
                "Priced as it stands, and not optimised.".into()
            }
            (Status::Optimal, _) => "Proved optimal: no allowed design costs less.".into(),
            (Status::Infeasible(cause), _) => format!("Infeasible. {cause}"),
            (Status::Failed(reason), None) => format!("Not solved. {reason}"),
            (_, None) => "No design was found in time.".into(),
            (_, Some(_)) => format!(
                "Not proved: the optimum may be as low as {}.",
                units.money(self.solved.lower_bound.max(0.0))
            ),
        }
    }

    /// The same figures for every scenario. The saving is there if `findings` has a baseline.
    pub fn figures(&self, findings: &[Self], document: &Document) -> Vec<Figure> {
        let Solved { cost, fixed_cost, .. } = self.solved;
        let distance = |name: &str| {
            let mut figures = self.summary.iter().flat_map(|summary| &summary.figures);
            let value = figures.find(|it| it.name == name).map_or(f64::NAN, |it| it.value);
            Figure::new(name, value, Measure::Distance)
        };
        let mut figures = vec![
            Figure::money("Fixed cost", fixed_cost),
            Figure::money("Transport cost", cost - fixed_cost),
            Figure::money("Total cost", cost),
        ];
        if let Some(baseline) = findings.iter().find(|it| it.is_baseline) {
            let saving = if self.is_baseline { f64::NAN } else { baseline.solved.cost - cost };
            figures.push(Figure::money("Saving", saving));
        }
        let count = if self.summary.is_some() { self.open.len() as f64 } else { f64::NAN };
        let noun = if document.reads(Data::Sites) { "Sites" } else { "Arcs" };
        figures.push(Figure::new(noun, count, Measure::Plain));
        figures.extend(["Mean distance", "Greatest distance"].map(distance));
        figures
    }

    /// What it opens and closes, and how many customers change sites.
    pub fn changes_from(&self, baseline: &Self) -> Option<String> {
        let (own, before) = self.summary.as_ref().zip(baseline.summary.as_ref())?;
        let change = super::changes_by_name(&self.open, &baseline.open);
        let sites = own.sites_of.iter().zip(&before.sites_of);
        Some(match sites.filter(|(now, then)| now != then).count() {
            0 => format!("It {change}."),
            1 => format!("It {change}. One customer changes site."),
            moved => format!("It {change}. {moved} customers change site."),
        })
    }
}

/// A row for each scenario, with exact numbers.
fn table(document: &Document, findings: &[Finding]) -> Table {
    let figures =
        findings.first().map(|first| first.figures(findings, document)).unwrap_or_default();
    let headings = figures.iter().map(|it| it.measure.heading(&it.name, &document.units));
    let words = ["Open", "Assumptions", "What was proved"].map(String::from);
    let mut table = Table::crossed("Scenarios", "Scenario", headings.chain(words));
    for finding in findings {
        let figures =
            finding.figures(findings, document).into_iter().map(|it| Value::Number(it.value));
        let words =
            [finding.open.join(", "), finding.assumptions.clone(), finding.proof(&document.units)];
        let name = Value::from(finding.name.as_str());
        table.rows.push([name].into_iter().chain(figures).chain(words.map(Value::Text)).collect());
    }
    table
}

/// What a scenario assumes, phrase by phrase.
fn assumptions(scenario: &Scenario, document: &Document) -> Vec<String> {
    let units = &document.units;
    let per = match (units.demand.as_str(), units.distance.as_str()) {
        ("", _) | (_, "") => "demand × distance".into(),
        (demand, distance) => format!("{demand} × {distance}"),
    };
    let mut phrases =
        vec![format!("transport at {} × {per}", units.with_money(&exact(scenario.rate)))];
    if scenario.detour != 1.0 {
        phrases.push(format!("roads {} times the straight line", exact(scenario.detour)));
    }
    if scenario.baseline {
        phrases.push(format!("only {} open", wording::list(&scenario.open)));
        return phrases;
    }
    phrases.extend(limits(scenario, units));
    for (ids, lock) in [(&scenario.open, "open"), (&scenario.closed, "closed")] {
        phrases.extend((!ids.is_empty()).then(|| format!("{} kept {lock}", wording::list(ids))));
    }
    phrases.extend(scenario.rules.iter().map(crate::present::explain::rules::describe));
    phrases
}

fn limits(scenario: &Scenario, units: &Units) -> Vec<String> {
    let sites = scenario.problem.site_limits().unwrap_or_default();
    let count = match (&scenario.problem, sites.min_sites, sites.max_sites) {
        (Kind::PMedian { p }, ..) => Some(format!("{p} sites")),
        (Kind::OptimalNetwork { budget }, ..) => {
            Some(format!("a budget of {}", units.money(*budget)))
        }
        (_, Some(least), Some(most)) if least == most => Some(format!("{most} sites")),
        (_, Some(least), Some(most)) => Some(format!("{least} to {most} sites")),
        (_, Some(least), None) => Some(format!("at least {least} sites")),
        (_, None, most) => most.map(|most| format!("at most {most} sites")),
    };
    let reach =
        scenario.max_distance.map(|limit| format!("within {} {}", exact(limit), units.distance));
    count.into_iter().chain(reach.map(|phrase| phrase.trim_end().into())).collect()
}

/// A name that says what is particular to the document's assumptions, and that no scenario has.
pub fn suggested_name(document: &Document) -> String {
    let phrase = limits(&Scenario::of(document, ""), &document.units).join(", ");
    let name = capitalised(if phrase.is_empty() { "best network" } else { &phrase });
    let numbered = (2..).map(|number| format!("{name} ({number})"));
    let is_free = |name: &String| document.scenarios.iter().all(|it| it.name != *name);
    [name.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
}

/// The place of the scenario that makes the same assumptions as the document does now.
pub fn on_screen(document: &Document) -> Option<usize> {
    document.scenarios.iter().position(|it| Scenario::of(document, &it.name) == *it)
}
