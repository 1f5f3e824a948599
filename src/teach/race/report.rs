//! A race as the thesis's table of ratios, and as a chart.

use super::{Lane, Mark, Race};
use crate::model::number;
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::present::table::Table;
use crate::present::tolerance::UNSEEN;
use crate::solver::Status;

/// To two places, as in the thesis, but 1.00 only when the bounds have met.
fn ratio_text(mark: &Mark) -> String {
    let ratio = mark.ratio();
    format!("{:.2}", if ratio < 1.0 - UNSEEN { ratio.min(0.99) } else { 1.0 })
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => "under 1 ms".into(),
        ..1.0 => format!("{:.0} ms", 1000.0 * seconds),
        _ => format!("{} s", number::significant(seconds, 2)),
    }
}

impl Lane {
    fn ending(&self) -> String {
        let iterations = self.marks.len();
        match (&self.status, self.marks.last()) {
            (None, _) => "…".into(),
            (Some(Status::Optimal), _) if self.is_classic => format!("proved in {iterations}"),
            (Some(Status::Optimal), _) => "proved".into(),
            (Some(Status::Infeasible(_)), _) => "infeasible".into(),
            (Some(Status::Unbounded), _) => "unbounded".into(),
            (Some(Status::Failed(_)), _) => "failed".into(),
            (Some(Status::Limit), None) => "out of time".into(),
            (Some(Status::Limit), Some(last)) if self.is_classic => {
                format!("{} after {iterations}", ratio_text(last))
            }
            (Some(Status::Limit), Some(last)) => format!("stopped at {}", ratio_text(last)),
        }
    }
}

impl Race {
    /// The first iterations one by one, every tenth after those, and how each lane ended.
    pub fn table(&self, first: usize) -> Table {
        let names = self.lanes.iter().map(|lane| lane.name.clone());
        let mut table = Table::crossed("Lower bound ÷ upper bound", "Iteration", names);
        let classic = self.lanes.iter().filter(|lane| lane.is_classic);
        let longest = classic.map(|lane| lane.marks.len()).max().unwrap_or(0);
        for iteration in (1..=longest).filter(|&number| number <= first || number % 10 == 0) {
            let cell = |lane: &Lane| {
                let mark = lane.marks.get(iteration - 1).filter(|_| lane.is_classic);
                mark.map(ratio_text).unwrap_or_default()
            };
            table.add(&iteration.to_string(), self.lanes.iter().map(cell));
        }
        table.add("End", self.lanes.iter().map(Lane::ending));
        table
    }

    /// The same, with the time that each lane took.
    pub fn timed_table(&self, first: usize) -> Table {
        let time = |lane: &Lane| lane.marks.last().map(|last| duration(last.seconds));
        let mut table = self.table(first);
        table.add("Time", self.lanes.iter().map(|lane| time(lane).unwrap_or_default()));
        table
    }

    /// By iteration, or by time if the fast method runs, since it has no iterations.
    pub fn chart(&self) -> Chart {
        let by_time = self.lanes.iter().any(|lane| !lane.is_classic);
        let x = if by_time {
            Axis::new("milliseconds").from(0.0)
        } else {
            Axis::new("iteration").whole()
        };
        let y = Axis::new("").to(1.0);
        let mut chart = Chart::new("Lower bound ÷ upper bound in each run of the race", x, y);
        for ((lane, tone), marker) in self.lanes.iter().zip(Tone::SERIES).zip(Marker::SERIES) {
            let mut points = Vec::new();
            for (index, mark) in lane.marks.iter().enumerate() {
                let (x, when) = match by_time {
                    true => (1000.0 * mark.seconds, duration(mark.seconds)),
                    false => (index as f64 + 1.0, format!("iteration {}", index + 1)),
                };
                let point = [x, mark.ratio()];
                points.push(point);
                chart.place(point, format!("{}, {when}: {}", lane.name, ratio_text(mark)));
            }
            chart.add(Style::Line, &lane.name, tone, points).marked(marker);
        }
        chart
    }
}
