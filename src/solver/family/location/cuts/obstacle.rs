//! Causes of infeasibility that can be seen without a search.

use crate::model::{Location, Space};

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
                crate::model::wording::subjects(&locked)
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
    let Some(customer) = (0..location.customers.len()).find(is_cut_off) else {
        return too_many_islands(location);
    };
    let customer = &location.customers[customer].name;
    Some(format!("Customer {customer} can't be reached from any site that may be opened."))
}

/// Customers of whom no two share a site need a site each.
fn too_many_islands(location: &Location) -> Option<String> {
    let (p, mut taken, mut apart) = (location.p?, vec![false; location.site_count], Vec::new());
    for (index, customer) in location.customers.iter().enumerate() {
        let costs = location.costs(index);
        if !costs.iter().zip(&taken).any(|(cost, &taken)| taken && cost.is_finite()) {
            costs.iter().zip(&mut taken).for_each(|(cost, taken)| *taken |= cost.is_finite());
            apart.push(customer.name.clone());
        }
    }
    (apart.len() > p).then(|| {
        format!(
            "With p = {p} some customer can't be reached: {} so cut off from each other that they \
             need {} sites.",
            crate::model::wording::subjects(&apart),
            apart.len()
        )
    })
}
