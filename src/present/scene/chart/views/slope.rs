//! The concave function (3.24) of one customer's reach, and how far its neighborhood has walked it.

use crate::present::explain::names::{Names, signed};
use crate::present::explain::say;
use crate::present::playback::{Moment, Step};
use crate::present::scene::Tone;
use crate::present::scene::chart::{Axis, Chart, Marker, Style};
use crate::solver::cuts::{Duals, Formulation};
use crate::solver::family::location::cuts::{Corner, Neighborhood};

/// The followed customer and its neighborhood, or else why there is no curve.
pub fn followed<'a>(moment: Moment<'a>) -> Result<(usize, &'a Neighborhood), &'static str> {
    if moment.settings.formulation != Formulation::Disaggregated {
        return Err("Only the disaggregated formulation gives each customer a curve of its own.");
    }
    let separation = moment.separation().filter(|_| moment.step() > Some(Step::Propose));
    let (Some(Duals::Location(all)), Some(customer)) =
        (separation.map(|it| &it.duals), moment.block())
    else {
        return Err(
            "Once a design is priced, this shows how far a customer's neighborhood should grow. Press Step.",
        );
    };
    match all.get(customer) {
        _ if separation.is_some_and(|it| it.value.is_infinite()) => {
            Err("This design leaves a customer unserved, so no neighborhood grows.")
        }
        Some(own) if !own.corners.is_empty() => Ok((customer, own)),
        _ => Err("This problem is too large for its curves to be kept."),
    }
}

/// `grown` is the share of λ that the picture has drawn so far. Each corner is a place.
pub fn chart(moment: Moment, customer: usize, own: &Neighborhood, grown: f64) -> Chart {
    let (names, corners) = (Names(moment), &own.corners);
    let point = |corner: &Corner| [corner.reach, corner.value];
    let peak = corners.iter().find(|corner| corner.slope <= 0.0).or(corners.last());
    let title = say!(
        "The cut of {} at the core point, against its λ. It is highest at λ = {}.",
        names.customer(customer),
        peak.map_or(0.0, |peak| peak.reach)
    );
    let (low, high) = corners.iter().fold((f64::MAX, f64::MIN), |ends, corner| {
        (ends.0.min(corner.value), ends.1.max(corner.value))
    });
    // The sites' names need room above the peak.
    let up = Axis::new("").to(if high > low { high + 0.25 * (high - low) } else { f64::NAN });
    let mut chart =
        Chart::new(title.to_string(), Axis::new("λ, how far the neighborhood reaches"), up);
    if moment.step() >= Some(Step::Duals) {
        let by_hand = moment.cut_by_hand().map(|cut| cut.constant);
        let reach = by_hand.unwrap_or(own.service_cost.max(grown * own.reach));
        let passed = &corners[..corners.partition_point(|corner| corner.reach <= reach)];
        let is_on_curve = corners.last().is_some_and(|last| reach <= last.reach);
        let end = passed.last().filter(|_| is_on_curve);
        let end = end.map(|last| [reach, last.value + last.slope * (reach - last.reach)]);
        let walked = passed.iter().map(point).chain(end);
        chart.add(Style::Line, "Growth δ", Tone::OrangeSoft, walked).width(7.0);
        chart.add(Style::Points, "", Tone::Orange, end).width(3.5);
        if end.is_none() {
            let is_tight = (own.service_cost..=own.second_cost).contains(&reach);
            chart.mark_x(reach, if is_tight { "your λ" } else { "not tight" }, Tone::Purple);
        }
    }
    let curve = corners.iter().map(point);
    chart
        .add(Style::Line, "Its cut at the core point", Tone::Green, curve)
        .marked(Marker::Ring)
        .width(1.5);
    for corner in corners {
        let site = names.choice(corner.site);
        chart.labels.push((point(corner), say!("{}", site).to_string()));
        let onward = match corner.reach == own.second_cost {
            true => "Past a second open site the cut is not tight.".into(),
            false => format!("The slope from here is {}.", signed(corner.slope)),
        };
        let caption = say!(
            "At λ = {} it meets {}, and the cut is worth {}. {}",
            corner.reach,
            site,
            corner.value,
            onward
        );
        chart.place(point(corner), caption.to_string());
    }
    chart
}
