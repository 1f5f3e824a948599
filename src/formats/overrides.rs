//! The assumptions of a study that the command line or the import dialog puts in place of a file's.

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use crate::model::{Data, Distance, InputError, SiteLimits};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub struct Overrides {
    /// Money for one unit of demand or flow over one unit of distance
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Input", allow_negative_numbers = true))]
    pub rate: Option<f64>,
    /// Multiplies every distance that is worked out from coordinates
    #[cfg_attr(
        feature = "cli",
        arg(long, help_heading = "Input", value_name = "FACTOR", allow_negative_numbers = true)
    )]
    pub detour: Option<f64>,
    /// A site serves a customer only from this far or nearer
    #[cfg_attr(
        feature = "cli",
        arg(long, help_heading = "Input", value_name = "DISTANCE", allow_negative_numbers = true)
    )]
    pub max_distance: Option<f64>,
    /// The least number of sites to open, in plant-location and break-bulk
    #[cfg_attr(
        feature = "cli",
        arg(long, help_heading = "Input", value_name = "N", allow_negative_numbers = true)
    )]
    pub min_sites: Option<usize>,
    /// The most sites to open, in plant-location and break-bulk
    #[cfg_attr(
        feature = "cli",
        arg(long, help_heading = "Input", value_name = "N", allow_negative_numbers = true)
    )]
    pub max_sites: Option<usize>,
}

impl Overrides {
    /// Refuses what the kind of problem has no use for, and warns of the same in the file.
    pub(super) fn apply(self, draft: &mut Draft) -> Result<(), InputError> {
        let Self { rate, detour, max_distance, min_sites, max_sites } = self;
        let document = &mut draft.document;
        let (kind, own) = (document.problem.name(), document.problem.site_limits());
        let refuse = |what: &str| Err(InputError(format!("{what}, and this is a {kind}.")));
        if rate.or(detour).is_some() && !document.reads(Data::Network) {
            return refuse("Only a network has a rate or a detour");
        }
        if max_distance.is_some() && !document.reads(Data::Customers) {
            return refuse("Only p-median and plant-location have a service distance");
        }
        if min_sites.or(max_sites).is_some() && own.is_none() {
            return refuse("Only plant-location and break-bulk have least and most sites");
        }
        document.rate = rate.unwrap_or(document.rate);
        document.detour = detour.unwrap_or(document.detour);
        document.max_distance = max_distance.or(document.max_distance);
        let own = own.unwrap_or_default();
        document.problem = document.problem.with_site_limits(SiteLimits {
            min_sites: min_sites.or(own.min_sites),
            max_sites: max_sites.or(own.max_sites),
        });

        let own_limits = document.nodes.iter().any(|node| node.max_distance.is_some());
        let is_limited = own_limits || document.max_distance.is_some();
        let uses_coordinates = match document.distance {
            Distance::Table(_) if document.reads(Data::Customers) => false,
            ref metric if document.reads(Data::Customers) && *metric != Distance::Network => true,
            _ => document.arcs.iter().any(|arc| arc.cost.is_none()),
        };
        if is_limited && !document.reads(Data::Customers) {
            draft.warn(format!("The service distance is not used: a {kind} has no customers."));
        }
        if detour.is_some() && !uses_coordinates {
            draft.warn("The detour changes nothing: no distance is worked out from coordinates.");
        }
        Ok(())
    }
}
