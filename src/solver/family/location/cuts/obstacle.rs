//! Causes of infeasibility that can be seen without a search.

use crate::model::wording::subjects;
use crate::model::{Comparison, Constraint, Location, Origin, Space};

/// Why no design can work, in a sentence.
pub fn obstacle(space: &Space, location: &Location) -> Option<String> {
    let available = space.variables.iter().filter(|site| site.upper > 0.5).count();
    let locked: Vec<f64> = space.variables.iter().map(|site| site.lower).collect();
    let locked = space.open_names(&locked);
    match location.p {
        Some(p) if p > available => {
            return Some(format!("p = {p} exceeds the sites: only {available} can be opened."));
        }
        Some(p) if p < locked.len() => {
            return Some(format!(
                "These locks conflict with p = {p}: {} locked open.",
                subjects(&locked)
            ));
        }
        Some(0) if !location.customers.is_empty() => {
            return Some("With p = 0 no site opens, so no customer can be served.".into());
        }
        _ => {}
    }
    let is_cut_off = |&customer: &usize| {
        let mut sites = location.costs(customer).iter().zip(&space.variables);
        !sites.any(|(cost, site)| cost.is_finite() && site.upper > 0.5)
    };
    let cut_off =
        (0..location.customers.len()).filter(is_cut_off).map(|at| &location.customers[at]);
    let (far, apart): (Vec<_>, Vec<_>) = cut_off.partition(|it| it.max_distance.is_some());
    if !far.is_empty() {
        let names: Vec<String> = far.iter().map(|customer| customer.name.clone()).collect();
        return Some(format!(
            "{} out of reach: no site that may be opened is within the service distance.",
            subjects(&names)
        ));
    }
    let Some(customer) = apart.first() else { return too_many_islands(space, location) };
    Some(format!("Customer {} can't be reached from any site that may be opened.", customer.name))
}

/// Customers of whom no two share a site need a site each.
fn too_many_islands(space: &Space, location: &Location) -> Option<String> {
    let is_most =
        |row: &&Constraint| row.origin == Origin::SiteLimit && row.op == Comparison::AtMost;
    let (p, limit) = match (location.p, space.constraints.iter().find(is_most)) {
        (Some(p), _) => (p, format!("p = {p}")),
        (None, most) => (most?.rhs as usize, most?.as_site_limit()),
    };
    let (mut taken, mut apart) = (vec![false; location.site_count], Vec::new());
    for (index, customer) in location.customers.iter().enumerate() {
        let costs = location.costs(index);
        if !costs.iter().zip(&taken).any(|(cost, &taken)| taken && cost.is_finite()) {
            costs.iter().zip(&mut taken).for_each(|(cost, taken)| *taken |= cost.is_finite());
            apart.push(customer.name.clone());
        }
    }
    (apart.len() > p).then(|| {
        format!(
            "With {limit} some customer can't be reached: {} so cut off from each other that they \
             need {} sites.",
            subjects(&apart),
            apart.len()
        )
    })
}
