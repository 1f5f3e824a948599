//! A study as a page to print and hand over. It is one HTML file that needs nothing else.

use super::scenarios::{Finding, Study};
use super::summary::Summary;
use super::{Figure, Measure, exactly};
use crate::formats::Source;
use crate::model::{Distance, Document, Units};
use crate::present::scene::{Colours, Scene, Theme, escape};
use crate::present::table::Value;

const STYLE: &str = include_str!("../../../www/report.css");
/// More sites than this would not fit on two pages. The workbook has them all.
const MOST_SITES: usize = 30;

pub struct Report<'a> {
    pub document: &'a Document,
    pub study: &'a Study,
    pub map: &'a Scene,
}

impl Report<'_> {
    pub fn html(&self) -> String {
        let (Self { document, map, .. }, chosen) = (self, self.study.chosen());
        let is_unnamed = document.name.is_empty() || document.name.starts_with(Source::PASTED);
        let title = escape(if is_unnamed { "Network study" } else { &document.name });
        let sections = [
            format!("<h1>{title}</h1><p class=\"lead\">{}</p>", escape(&self.conclusion())),
            format!(
                "<figure><figcaption>{}</figcaption>{}</figure>",
                escape(&chosen.name),
                map.to_svg(Colours::Literal(Theme::Light))
            ),
            self.comparison(),
            chosen.summary.as_ref().map_or(String::new(), |summary| self.loads(summary)),
            self.assumptions(),
        ];
        format!(
            "<!doctype html><html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title>\
             <style>{STYLE}</style></head><body><main>{}</main></body></html>",
            sections.concat()
        )
    }

    fn conclusion(&self) -> String {
        let (units, Finding { name, solved, open, .. }) =
            (&self.document.units, self.study.chosen());
        let noun = if self.document.problem.chooses_arcs() { "arcs" } else { "sites" };
        let mut text = format!("{name}: {} {noun} for {}", open.len(), units.money(solved.cost));
        let Some(baseline) =
            self.study.findings.iter().find(|it| it.is_baseline && it.summary.is_some())
        else {
            return text + ".";
        };
        let saving = baseline.solved.cost - solved.cost;
        let side = if saving < 0.0 { "more" } else { "less" };
        text += &format!(", which is {} {side} than today. ", units.money(saving.abs()));
        text + &self.study.chosen().changes_from(baseline).unwrap_or_default()
    }

    fn comparison(&self) -> String {
        let findings = &self.study.findings;
        let figures: Vec<Vec<Figure>> =
            findings.iter().map(|it| it.figures(findings, self.document)).collect();
        let names = findings.iter().map(|it| format!("<th>{}</th>", escape(&it.name)));
        let row = |(index, first): (usize, &Figure)| {
            let cells = figures
                .iter()
                .map(|own| cell(own[index].value, first.measure, &self.document.units));
            let class = if first.name == "Total cost" { " class=\"total\"" } else { "" };
            format!("<tr{class}><th>{}</th>{}</tr>", first.name, cells.collect::<String>())
        };
        format!(
            "<section><h2>Comparison</h2><table><thead><tr><td></td>{}</tr></thead><tbody>{}</tbody></table></section>",
            names.collect::<String>(),
            figures[0].iter().enumerate().map(row).collect::<String>()
        )
    }

    /// Every table but the first, which has a row for each customer or flow.
    fn loads(&self, summary: &Summary) -> String {
        let tables = summary.tables.iter().zip(&summary.measures).skip(1).map(|(table, measures)| {
            // A unit of demand is long, so it stays in the heading.
            let headings = table.headings.iter().zip(measures).map(|(heading, &measure)| {
                let bare = heading.split(" (").next().filter(|_| measure != Measure::Demand);
                format!("<th>{}</th>", escape(bare.unwrap_or(heading)))
            });
            let units = &Units { demand: String::new(), ..self.document.units.clone() };
            let row = |row: &Vec<Value>| {
                let cells = row.iter().zip(measures).map(|(value, &measure)| match value {
                    Value::Number(number) => cell(*number, measure, units),
                    Value::Text(text) => format!("<th>{}</th>", escape(text)),
                });
                format!("<tr>{}</tr>", cells.collect::<String>())
            };
            let rest = match table.rows.len().saturating_sub(MOST_SITES) {
                0 => String::new(),
                rest => format!("<p>And {rest} more, which are in the workbook.</p>"),
            };
            format!(
                "<section><h2>{}: {}</h2><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table>{rest}</section>",
                escape(&table.title),
                escape(&self.study.chosen().name),
                headings.collect::<String>(),
                table.rows.iter().take(MOST_SITES).map(row).collect::<String>()
            )
        });
        tables.collect()
    }

    fn assumptions(&self) -> String {
        let document = self.document;
        let entry = |finding: &Finding| {
            let open = match finding.open.len() {
                1..=MOST_SITES => format!(" Open: {}.", finding.open.join(", ")),
                _ => String::new(),
            };
            let text =
                format!("With {}.{open} {}", finding.assumptions, finding.proof(&document.units));
            format!("<dt>{}</dt><dd>{}</dd>", escape(&finding.name), escape(&text))
        };
        let distances = match document.distance {
            _ if !document.problem.is_location() => "Flows follow the arcs.",
            Distance::Network => "Distances follow the arcs.",
            Distance::Table(_) => "Distances come from a table.",
            Distance::GreatCircle => "Distances are worked out from latitude and longitude.",
            _ => "Distances are worked out from coordinates.",
        };
        let own = document.nodes.iter().filter(|node| node.max_distance.is_some()).count();
        let notes = [
            (own > 0).then(|| format!(" {own} customers have a service distance of their own.")),
            document.class().capacities.then(|| " Capacities are respected.".into()),
            (!document.ignore.is_empty())
                .then(|| " Capacities or congestion were set aside.".into()),
        ];
        format!(
            "<section><h2>Assumptions, and what was proved</h2><dl>{}</dl><p>{distances}{} \
             The mean distance is weighted by demand. Figures are rounded, so they may not add up; the workbook has them exactly.</p></section>",
            self.study.findings.iter().map(entry).collect::<String>(),
            notes.into_iter().flatten().collect::<String>()
        )
    }
}

fn cell(value: f64, measure: Measure, units: &Units) -> String {
    let exact = exactly(value).unwrap_or_default();
    format!("<td title=\"{exact}\">{}</td>", escape(&measure.rounded(value, units)))
}
