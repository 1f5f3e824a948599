//! The Result view of Dantzig-Wolfe, whose result is a bound and its prices.

use crate::app::components::downloads::save_table;
use crate::app::components::prelude::*;
use crate::app::components::study::Figures;
use crate::present::analysis::{figure, ledger};
use crate::present::playback::Role;

/// Any other formulation has the usual view.
#[component]
pub fn PricesOrResult() -> Html {
    let state = use_store().state;
    let moment = state.moment();
    let Some((shown, table)) = moment.shown().zip(ledger::of_prices(moment)) else {
        return html! { <super::result::ResultView /> };
    };
    let (caption, value) = match shown.role {
        Role::Iteration(index) => {
            (format!("The prices of iteration {}", index + 1), moment.iteration().map(|it| it.cost))
        }
        Role::Optimum => ("The best prices".into(), Some(moment.run.upper_bound)),
        Role::BestSoFar => ("The best prices so far".into(), Some(moment.run.upper_bound)),
        role => (role.caption(), None),
    };
    let (saved, state) = (table.clone(), Rc::clone(&state));
    html! {
        <div class="stack design-result">
            <h3>{caption}</h3>
            if let Some(value) = value {
                <dl class="headline"><div><dt>{"Dual bound"}</dt><dd>{figure(0.0 - value)}</dd></div></dl>
            }
            <p class="hint">{"Dantzig-Wolfe gives a bound, which no design costs less than. For a design, choose another formulation in Options."}</p>
            <Figures {table} />
            <div><button class="link" onclick={move |_| save_table(&state, &saved)}>{"Download as CSV"}</button></div>
        </div>
    }
}
