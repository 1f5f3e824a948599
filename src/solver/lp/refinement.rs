//! Iterative refinement (Gleixner, Steffy and Wolter 2016), for a solution whose cost is claimed.
//!
//! Between two rows that are nearly parallel, a point may miss one by 10⁻¹⁰ and cost half of what any
//! true solution does. So a miss beyond the rounding of the data is magnified, and solved for again.

use super::engine::{Engine, MICROLP};
use super::verdict::find_farkas_ray;
use super::{Answer, Failure, Program, Row, Solution};
use crate::model::Comparison::{AtLeast, AtMost};
use crate::solver::tolerance;

/// The units of each try, as shares of the first ones. These make an engine's tolerance about as fine
/// as the data. Each starts from the last one's point, so a zoom is worth repeating.
const ZOOMS: [f64; 4] = [halved(18), halved(21), halved(24), halved(21)];

const fn halved(times: u32) -> f64 {
    1.0 / (1 << times) as f64
}

impl Row {
    /// The miss that the rounding of its numbers and of the values explains.
    fn rounding(&self, values: &[f64]) -> f64 {
        tolerance::LAST_BITS * self.excess(values).size.max(self.inexact_size)
    }
}

impl Solution {
    /// The optimum again, with no row missed by more than its rounding.
    pub fn refined(self) -> Result<Answer, Failure> {
        let program = self.program();
        if program.is_met_exactly(self.values()) {
            return Ok(Answer::Optimal(self));
        }
        let mut values = program.polished(self.values(), self.engine());
        let (mut multipliers, mut zooms) = (self.multipliers().to_vec(), ZOOMS.into_iter());
        loop {
            let certificate = program.less_data_error(program.certify(&multipliers), &values);
            if program.is_met_exactly(&values) && program.has_no_gap(&certificate, &values) {
                return Ok(Answer::Optimal(self.with_proof(values, certificate)));
            }
            let Some(found) = zooms.find_map(|zoom| program.zoomed(&values, zoom)) else { break };
            (values, multipliers) = found;
        }
        let failure =
            || Failure("Some rows are too nearly parallel for a cost to be proved.".into());
        find_farkas_ray(program, Some(&values)).map(Answer::Infeasible).ok_or_else(failure)
    }
}

impl Program {
    fn is_met_exactly(&self, values: &[f64]) -> bool {
        let is_met =
            |row: &Row| row.op.violation(row.excess(values).value()) <= row.rounding(values);
        self.rows.iter().all(|row| is_met(row))
    }

    /// The values and multipliers that come of solving for the distance from a point, in finer units.
    /// Each row is eased by half its rounding, since rows that agree as written may not as doubles.
    fn zoomed(&self, point: &[f64], zoom: f64) -> Option<(Vec<f64>, Vec<f64>)> {
        let (mut near, mut sources) =
            (Self { rows: Vec::new(), ..self.shifted(point) }, Vec::new());
        for (index, row) in self.rows.iter().enumerate() {
            let (excess, ease) = (row.excess(point).value(), row.rounding(point) / 2.0);
            for (op, ease, opposite) in [(AtMost, ease, AtLeast), (AtLeast, -ease, AtMost)] {
                if row.op != opposite {
                    near.add_row(row.terms.iter().copied(), op, ease - excess);
                    sources.push(index);
                }
            }
        }
        for (variable, unit) in MICROLP[0].units(self).into_iter().enumerate() {
            near.set_unit(variable, zoom * unit);
        }
        let engine = Engine::solve(&near, MICROLP[0]).ok()?;
        let mut multipliers = vec![0.0; self.rows.len()];
        sources.iter().zip(engine.multipliers(&near)?).for_each(|(&row, w)| multipliers[row] += w);
        let steps = point.iter().zip(engine.values()).zip(&self.columns);
        let values =
            steps.map(|((x, step), column)| (x + step).max(column.lower).min(column.upper));
        Some((values.collect(), multipliers))
    }
}
