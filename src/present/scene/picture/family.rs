//! What the picture shows for each family of problem. A new family adds a folder beside
//! `location` and `routing`, and a branch in [`draw_evidence`].

use super::location::{catchments, multipliers, neighborhoods, service};
use super::routing::{flows, potentials};
use super::sheet::Sheet;
use super::stage::Stage;
use crate::model::{Data, Distance, Document, Kind};

/// What the subproblem did with the design, and the duals behind its cut.
pub fn draw_evidence(stage: &Stage, sheet: &mut Sheet) {
    if stage.document.class().capacities {
        super::capacity::draw(stage, sheet);
    } else if stage.shows_multipliers() {
        multipliers::draw(stage, sheet);
    } else if stage.document.reads(Data::Customers) {
        if catchments::is_shown(stage) {
            catchments::draw(stage, sheet);
        }
        catchments::draw_changes(stage, sheet);
        service::draw(stage, sheet);
        neighborhoods::draw(stage, sheet);
    } else {
        flows::draw(stage, sheet);
        potentials::draw(stage, sheet);
    }
}

/// Whether the arcs' costs count. Customers may instead go straight, or by a cost table.
pub fn travels_on_arcs(document: &Document) -> bool {
    !document.reads(Data::Customers) || document.distance == Distance::Network
}

/// Whether each node can be shown as a receiving and a sending half.
pub fn can_split(document: &Document) -> bool {
    matches!(document.problem, Kind::BreakBulk(_))
}
