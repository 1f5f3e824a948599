//! The Traffic view: the drivers' routing of the design in the picture, beside the system's.

use crate::app::components::downloads::save_table;
use crate::app::components::prelude::*;
use crate::app::worker::queries::traffic::{CompareRoutings, SeekParadox};
use crate::model::{ArcIx, RouteChoice};
use crate::present::explain::{figure, say};
use crate::present::table::{Table, Value};
use crate::present::traffic::{self, Comparison};

/// The download has the rest.
const TOLL_ROWS: usize = 40;

#[component]
pub fn TrafficView() -> Html {
    let store = use_store();
    let moment = store.state.moment();
    let is_whole = |design: &&[f64]| design.iter().all(|y| y.fract() == 0.0);
    let shown = moment.shown().map(|shown| shown.values).filter(is_whole);
    let design =
        shown.map_or_else(|| vec![1.0; moment.drawing.space().variables.len()], <[f64]>::to_vec);
    let asked = use_query(Some(CompareRoutings(design.clone())));
    let paradox = use_query(matches!(asked, Asked::Ready(_)).then_some(SeekParadox(design)));
    let both = match &asked {
        Asked::Ready(both) => both,
        Asked::Failed(message) => return html! { <p>{message}</p> },
        _ => return html! { <p class="hint">{"Routing the traffic…"}</p> },
    };
    let caption = moment
        .shown()
        .filter(|_| shown.is_some())
        .map_or("With everything open".into(), |it| it.role.caption());
    let tolls = both.tolls(&moment.drawing.document, &moment.drawing.network);
    let save = {
        let (state, tolls) = (store.state.clone(), tolls.clone());
        move |_| save_table(&state, &tolls)
    };
    let figures = [
        ("Drivers", both.drivers.cost),
        ("System", both.system.cost),
        ("Price of anarchy", both.price_of_anarchy()),
    ];
    html! {
        <div class="stack design-result traffic">
            <h3>{caption}</h3>
            <dl class="headline">
                {for figures.map(|(name, value)| html! { <div><dt>{name}</dt><dd>{Value::from(value).to_string()}</dd></div> })}
            </dl>
            if let Some(Some(paradox)) = paradox.so_far().map(|found| &**found) {
                <p><Words prose={paradox.sentence(moment.drawing.space())} /></p>
            }
            {curve(&store, both)}
            {routes(&store, both)}
            <div class="row spread">
                <p class="hint"><Words prose={say!("With these [tolls], the drivers would choose the system's loads.")} /></p>
                <button class="link" onclick={save}>{"Download as CSV"}</button>
            </div>
            {grid(&tolls)}
        </div>
    }
}

/// The selected arc's curve, or else that of the arc where the drivers lose most time.
fn curve(store: &Store, both: &Comparison) -> Html {
    let drawing = store.state.drawing();
    let curve_of = |arc| traffic::curve_of(&drawing.document, &drawing.network, arc);
    let lost = |&arc: &ArcIx| both.drivers.peak(arc) * curve_of(arc).delay(both.drivers.peak(arc));
    let selected = store.state.selected_arcs().first().copied();
    let worst =
        || (0..drawing.network.arcs.len()).map(ArcIx).max_by(|a, b| lost(a).total_cmp(&lost(b)));
    let Some(arc) = selected.or_else(worst) else { return Html::default() };
    let (name, own) = (&drawing.network.arcs[arc.0].id, curve_of(arc));
    let chart = Rc::new(traffic::chart(name, arc, own, Some(both)));
    let formula = traffic::formula(own.free, Some(own.congestion));
    let hint =
        format!("{name} takes {formula} at a flow of x. Select another arc to see its curve.");
    html! { <Plot {chart} name="delay" height={190} {hint} /> }
}

/// The followed flow's routes under both routings.
fn routes(store: &Store, both: &Comparison) -> Html {
    let moment = store.state.moment();
    let flow = moment.block().unwrap_or(0);
    let routings = [("Drivers", RouteChoice::Equilibrium), ("System", RouteChoice::System)];
    let rows = routings.into_iter().flat_map(|(who, choice)| {
        both.under(choice).routes.get(flow).into_iter().flatten().map(move |journey| {
            let path = Value::Text(journey.stops(&moment.drawing.document).join(" → "));
            vec![who.into(), path, journey.flow.into(), journey.time.into()]
        })
    });
    grid(&Table::new("Routes", &["Routing", "Route", "Flow", "Time"], rows))
}

fn grid(table: &Table) -> Html {
    let is_numeric = |column: usize| {
        table.rows.first().is_some_and(|row| matches!(row[column], Value::Number(_)))
    };
    let class = |column: usize| is_numeric(column).then_some("numeric");
    let heading = |(column, text): (usize, &String)| html! { <th scope="col" class={class(column)}>{text}</th> };
    let cell = |(column, value): (usize, &Value)| match value {
        Value::Number(number) => html! { <td class={class(column)}>{figure(*number)}</td> },
        Value::Text(text) => html! { <td>{text}</td> },
    };
    let row = |row: &Vec<Value>| html! { <tr>{for row.iter().enumerate().map(cell)}</tr> };
    html! {
        <table class="plain" aria-label={table.title.clone()}>
            <thead><tr>{for table.headings.iter().enumerate().map(heading)}</tr></thead>
            <tbody>{for table.rows.iter().take(TOLL_ROWS).map(row)}</tbody>
        </table>
    }
}
