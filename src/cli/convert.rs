//! `corepoint convert`

use super::input::Input;
use super::output::print;
use crate::formats::mps;
use crate::formats::{self, json};
use crate::model::InputError;
use crate::model::mip::{Linking, Model};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Json,
    Lp,
    Mps,
    Geojson,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The problem file, the whole model for another solver, or the problem for a map
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    /// How a network's model is written
    #[arg(long, default_value = "disaggregated", value_parser = ["disaggregated", "aggregated"])]
    formulation: String,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let document = arguments.input.document()?;
    let is_aggregated = arguments.formulation == "aggregated";
    let linking = if is_aggregated { Linking::Aggregated } else { Linking::Disaggregated };
    let model = || {
        Model::check_size_of(&document)?;
        Model::of(&formats::problem(&document)?, linking)
    };
    let text = match arguments.to {
        Format::Json => json::write(&document),
        Format::Geojson => formats::geojson::write(&document)?,
        Format::Lp => model()?.to_lp(),
        Format::Mps => mps::write(&model()?),
    };
    print(text.trim_end());
    Ok(())
}
