use std::rc::Rc;

use super::*;
use crate::model::{Arc, Distance, Flow, Flows, Kind, Node, Structure};
use crate::present::playback::{Drawing, Focus, Played, Pointed, Position, Preview, Run, Step};
use crate::present::scene::geometry::between;
use crate::present::scene::{Colours, Form, Theme, Tone};
use crate::solver::Settings;
use crate::solver::cuts::{CutRule, Duals, Formulation};
use crate::testing::{Random, example, small_location, small_routing};

struct Case {
    played: Played,
    view: View,
}

impl Case {
    fn new(mut document: Document, settings: Settings) -> Self {
        crate::model::layout::place_missing(&mut document);
        let settings = Settings { iteration_limit: Some(3), ..settings };
        let mut view = View::fitting(&document, [900.0, 650.0], 1.0, Vec::new());
        view.aids.handles = true;
        Self { played: Played::new(document, settings), view }
    }

    fn ruled(document: Document, rule: CutRule) -> Self {
        Self::new(document, Settings { rule, ..Settings::default() })
    }

    fn at(&self, position: Position) -> Picture {
        Picture::new(self.played.at(position), &self.view, &mut Memo::default())
    }

    fn first(&self, step: Step) -> Picture {
        self.at(Position::At { iteration: 0, step })
    }
}

fn texts(picture: &Picture) -> Vec<&str> {
    picture.scene.texts().map(|text| text.content.as_str()).collect()
}

/// Whether a shape that is filled with one of these tones covers a point.
fn is_covered(picture: &Picture, tones: &[Tone], point: Point) -> bool {
    let filled =
        picture.scene.shapes.iter().filter(|it| it.fill.is_some_and(|t| tones.contains(&t)));
    filled.into_iter().any(|shape| match &shape.form {
        Form::Circle { centre, radius } => distance(*centre, point) <= *radius,
        Form::Path { points, .. } => {
            let edges = points.iter().zip(points.iter().cycle().skip(1));
            let crosses = |(a, b): &(&Point, &Point)| {
                (a[1] > point[1]) != (b[1] > point[1])
                    && point[0] < a[0] + (point[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
            };
            edges.filter(crosses).count() % 2 == 1
        }
        _ => false,
    })
}

const NEIGHBORHOOD: [Tone; 4] =
    [Tone::OrangeWash, Tone::OrangeSoft, Tone::BlueWash, Tone::BlueSoft];

#[test]
fn the_coefficients_are_those_of_example_3_2() {
    let picture = Case::ruled(example("example-3-2"), CutRule::Pareto).first(Step::Cut);
    let count = |text| texts(&picture).iter().filter(|it| **it == text).count();
    assert_eq!((count("−10"), count("−5")), (4, 1));
}

#[test]
fn pointing_at_a_term_shows_who_gives_what() {
    let mut case = Case::ruled(example("example-3-2"), CutRule::Pareto);
    case.played.focus.pointed =
        case.played.drawing.network.space.choice_named("1").map(Pointed::Term);
    let picture = case.first(Step::Cut);
    let gifts = texts(&picture).into_iter().filter_map(|text| text.strip_prefix("gives "));
    assert_eq!(gifts.map(|gift| gift.parse::<f64>().unwrap()).sum::<f64>(), 10.0);
}

#[test]
fn a_neighborhood_covers_the_sites_within_its_cost_and_no_others() {
    for seed in 0..60 {
        let random = &mut Random::new(seed);
        let mut document = Document::new("", Kind::PMedian { p: 2 });
        // Spread over the whole globe, so that circles cross the date line and hold a pole.
        for index in 0..9 {
            let x = 40.0 * f64::from(index) - 175.0 + 20.0 * random.unit();
            let node = Node::at(index.to_string(), x, 150.0 * random.unit() - 75.0);
            document.nodes.push(Node { demand: 1.0 + random.below(4) as f64, ..node });
        }
        document.distance = [Distance::Euclidean, Distance::GreatCircle, Distance::PseudoEuclidean]
            [seed as usize % 3]
            .clone();
        let mut case = Case::ruled(document, CutRule::Pareto);
        let location = case.played.drawing.location().unwrap().clone();
        for customer in 0..9 {
            case.played.focus.block = Some(customer);
            let position = Position::At { iteration: 0, step: Step::Duals };
            let Some(Duals::Location(duals)) = case.played.at(position).duals() else { panic!() };
            let (picture, reach) = (case.at(position), duals[customer].reach);
            for (&site, cost) in picture.points.iter().zip(location.costs(customer)) {
                if (cost - reach).abs() > 0.02 * reach {
                    let is_inside = is_covered(&picture, &NEIGHBORHOOD, site);
                    assert_eq!(is_inside, *cost < reach, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn on_a_network_it_covers_only_the_stretch_from_which_the_customer_can_be_reached() {
    let mut document = Document::new("", Kind::PMedian { p: 1 });
    let places = [("home", 0.0, 0.0), ("site", -4.0, 0.0), ("in", 10.0, 0.0), ("out", 0.0, 10.0)];
    document.nodes = places.map(|(id, x, y)| Node::at(id, x, y)).to_vec();
    let one_way = |from, to| Arc { directed: true, ..Arc::new(from, to) };
    document.arcs = vec![
        Arc::new("home", "site"),
        one_way("in", "home"),
        one_way("home", "out"),
        one_way("out", "in"),
    ];
    (document.nodes[0].demand, document.start) = (3.0, Some(vec!["site".into()]));
    let mut case = Case::ruled(document, CutRule::Standard);
    case.played.focus.block = Some(0);
    let picture = case.first(Step::Duals);
    let covers = |position| is_covered(&picture, &NEIGHBORHOOD, case.view.camera.screen(position));
    assert!(covers([-3.0, 0.0]) && covers([3.95, 0.0]));
    assert!(!covers([4.05, 0.0]) && !covers([0.0, 2.0]) && !covers([2.0, 2.0]));
}

#[test]
fn past_the_second_open_site_it_says_that_the_cut_is_not_tight() {
    let mut case = Case::ruled(example("example-3-2"), CutRule::Standard);
    case.played.focus.block = Some(0);
    for (reach, is_tight) in [(11.0, true), (11.5, false)] {
        case.played.focus.reach_by_hand = Some(reach);
        assert_eq!(!texts(&case.first(Step::Cut)).contains(&"not tight"), is_tight);
    }
}

#[test]
fn the_strong_cut_shows_the_potential_that_its_look_ahead_lowers() {
    let standard = Case::ruled(example("example-3-3"), CutRule::Standard).first(Step::Duals);
    assert!(texts(&standard).contains(&"γ = 30"));
    let strong = Case::ruled(example("example-3-3"), CutRule::Strong).first(Step::Duals);
    assert!(texts(&strong).contains(&"look-ahead") && !texts(&strong).contains(&"γ = 30"));
}

#[test]
fn a_share_points_the_way_that_it_goes_into_a_node_that_cannot_be_passed() {
    let mut document = Document::new("", Kind::NetworkDesign);
    document.nodes =
        vec![Node { through: false, ..Node::at("A", 0.0, 0.0) }, Node::at("B", 9.0, 0.0)];
    document.arcs = vec![Arc { capacity: Some(5.0), ..Arc::new("A", "B") }];
    document.start = Some(vec!["A-B".into()]);
    document.flows = Flows::Listed(vec![Flow { from: "B".into(), to: "A".into(), amount: 1.0 }]);
    let picture = Case::ruled(document, CutRule::Standard).at(Position::after(2));
    let just_behind_tip =
        |[from, to]: [usize; 2]| between(picture.points[from], picture.points[to], 0.695);
    assert!(is_covered(&picture, &[Tone::Ink], just_behind_tip([1, 0])));
    assert!(!is_covered(&picture, &[Tone::Ink], just_behind_tip([0, 1])));
}

#[test]
fn loads_and_links_add_up_to_the_designs_cost() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let mut document = if seed % 2 == 0 { small_location(seed) } else { small_routing(seed) };
        crate::model::layout::place_missing(&mut document);
        let drawing = Drawing::new(Rc::new(document)).unwrap();
        let problem = drawing.problem().unwrap();
        let design: Vec<f64> =
            problem.space.variables.iter().map(|_| f64::from(random.below(4) > 0)).collect();
        let usage = usage::Usage::of(&drawing, &design);
        let arcs = drawing.network.arcs.iter().zip(&usage.arc_loads);
        let carried: f64 = arcs.map(|(arc, load)| arc.cost * load).sum();
        let paid: f64 = usage.service.iter().map(|it| it.map_or(f64::INFINITY, |it| it.1)).sum();
        let (cost, shown) = match &problem.structure {
            Structure::Location(location) => (location.service_cost(&design), paid),
            Structure::Routing(routing) => (routing.routing_cost(&design), carried),
            Structure::Mip(_) => unreachable!(),
        };
        assert!(cost.is_infinite() || crate::testing::close(cost, shown), "seed {seed}");
    }
}

#[test]
fn awkward_problems_are_drawn_at_every_step_without_labels_that_collide() {
    for seed in 0..90 {
        let random = &mut Random::new(seed);
        let document = if seed % 2 == 0 { small_location(seed) } else { small_routing(seed) };
        let formulation = match seed % 10 {
            2 | 3 => Formulation::Aggregated,
            4 => Formulation::Lagrangian,
            _ => Formulation::Disaggregated,
        };
        let rule = if seed % 4 == 1 && seed % 10 != 3 { CutRule::Strong } else { CutRule::Pareto };
        let mut case = Case::new(document, Settings { formulation, rule, ..Settings::default() });
        let variables = case.played.at(Position::Start).space().variables.len();
        case.played.focus.pointed = (variables > 0).then(|| Pointed::Term(random.below(variables)));
        (case.played.focus.shows_core_point, case.played.focus.shows_split) =
            (seed % 3 == 0, seed % 4 == 1);
        if seed % 9 == 0 {
            let design = (0..variables).map(|_| random.unit()).collect();
            case.played.focus.preview =
                Some(Rc::new(Preview { design, caption: "A node".into(), marked: Vec::new() }));
        }
        for position in (0..=8).map(Position::after).chain([Position::End]) {
            let picture = case.at(position);
            let labels: Vec<_> =
                picture.targets.iter().filter(|it| it.1 != Target::Reach).collect();
            for (index, label) in labels.iter().enumerate() {
                let area = label.0.grown(-0.01);
                assert!(labels[..index].iter().all(|other| !other.0.meets(&area)), "seed {seed}");
                assert!(picture.points.iter().all(|&node| !area.contains(node)), "seed {seed}");
            }
            assert!(
                !format!("{:?}", picture.scene.shapes).contains("NaN"),
                "seed {seed} {position:?}"
            );
        }
    }
}

#[test]
fn what_is_under_a_point_is_found_and_parallel_arcs_are_told_apart() {
    let mut document = Document::new("", Kind::NetworkDesign);
    document.nodes = vec![Node::at("A", 0.0, 0.0), Node::at("B", 10.0, 0.0)];
    document.arcs = vec![Arc::new("A", "B"), Arc::new("B", "A")];
    let picture = Case::ruled(document, CutRule::Standard).at(Position::Start);
    for element in [Element::Node(NodeIx(1)), Element::Arc(ArcIx(0)), Element::Arc(ArcIx(1))] {
        let found = picture.target_at(picture.place_of(element).unwrap(), 4.0);
        assert_eq!(found, Some(Target::Element(element)));
    }
    assert_eq!(picture.target_at([450.0, 20.0], 4.0), None);
}

#[test]
fn a_map_is_undistorted_with_north_up_and_is_cut_away_from_its_towns() {
    let mut document = Document::new("", Kind::PMedian { p: 1 });
    document.distance = Distance::GreatCircle;
    document.nodes =
        vec![Node::at("A", 179.9, 60.0), Node::at("B", -179.9, 60.0), Node::at("C", 179.9, 60.1)];
    let case = Case::ruled(document, CutRule::Standard);
    let points = case.at(Position::Start).points;
    // At 60° north, a fifth of a degree to the east is as far as a tenth to the north.
    let (east, north) = (points[1][0] - points[0][0], points[0][1] - points[2][1]);
    assert!(north > 100.0 && (east / north - 1.0).abs() < 0.01);
    let kilometres = north * case.view.camera.kilometres_per_pixel(points[0]).unwrap();
    assert!((kilometres - 11.12).abs() < 0.05);
}

#[test]
fn tikz_compiles_with_any_names_and_at_any_zoom() {
    let mut document = Document::new("", Kind::PMedian { p: 2 });
    let names =
        ["R&D_50%", r"\end{x}#", "東京", "Ωμέγα", "Žilina $^~", "القاهرة", "a]b[;\n\n🚚", "Москва"];
    let place =
        |(index, name): (usize, &str)| Node::at(name, (index * index % 11) as f64, index as f64);
    (document.nodes, document.distance) =
        (names.into_iter().enumerate().map(place).collect(), Distance::Euclidean);
    let mut case = Case::ruled(document, CutRule::Pareto);
    let whole = case.first(Step::Cut).scene;
    assert!(whole.to_svg(Colours::Literal(Theme::Light)).contains("東京"));
    case.view.camera.zoom([450.0, 300.0], 2000.0);
    let design = Case::ruled(example("example-3-3"), CutRule::Strong).first(Step::Duals).scene;
    let body = [whole, case.first(Step::Cut).scene, design].map(|scene| scene.to_tikz()).join("\n");
    crate::present::explain::latex::assert_compiles("tikz", &body);
}

/// An island from 170° E to 170° W, with a border along the 180th meridian.
const ISLAND: &str = r#"{"steps_per_degree": 1, "lakes": [], "borders": [[180, -20, 0, 10]],
    "land": [[170, -20, 20, 0, 0, 10, -20, 0, 0, -10]]}"#;

#[test]
fn land_lies_under_its_towns_on_both_sides_of_the_date_line() {
    let mut document = Document::new("", Kind::PMedian { p: 1 });
    document.distance = Distance::GreatCircle;
    let towns =
        [("a", 172.0, -12.0), ("b", -172.0, -18.0), ("c", -165.0, -15.0), ("d", -160.0, -5.0)];
    document.nodes = towns.map(|(id, x, y)| Node::at(id, x, y)).to_vec();
    let mut case = Case::ruled(document, CutRule::Pareto);
    case.view.outlines = Outlines::parse(ISLAND).map(Rc::new);
    let mut picture = case.at(Position::Start);
    assert!(texts(&picture).contains(&"Map: Natural Earth"));
    picture.scene.shapes.retain(|shape| matches!(shape.form, Form::Path { .. }));
    let on_land = picture.points.iter().map(|&town| is_covered(&picture, &[Tone::Paper], town));
    assert_eq!(on_land.collect::<Vec<_>>(), [true, true, false, false]);
    case.played.focus.hides_map = true;
    assert!(case.at(Position::Start).scene.shapes.iter().all(|it| it.fill != Some(Tone::Sea)));
}

#[test]
fn every_open_site_is_named_in_a_crowd_and_no_name_covers_another() {
    for (size, unit, open) in [([900.0, 650.0], 1.0, 80), ([320.0, 380.0], 0.85, 30)] {
        let (random, mut document) =
            (&mut Random::new(3), Document::new("", Kind::PMedian { p: open }));
        // Most are in one corner, as round a capital.
        let mut place = || 100.0 * random.unit().powi(3);
        document.nodes =
            (0..200).map(|at| Node::at(format!("Town {at}"), place(), place())).collect();
        let view = View::fitting(&document, size, unit, Vec::new());
        let drawing = Drawing::new(Rc::new(document)).unwrap();
        let design = (0..200).map(|at| f64::from(at < open)).collect();
        let focus = Focus { posed: Some(Rc::new(design)), ..Focus::default() };
        let (settings, run) = (&Settings::default(), &Run::default());
        let moment =
            Moment { drawing: &drawing, settings, run, position: Position::Start, focus: &focus };
        let picture = Picture::new(moment, &view, &mut Memo::default());
        assert!((0..open).all(|at| texts(&picture).contains(&&*format!("Town {at}"))));
        for (at, (area, _)) in picture.targets.iter().enumerate() {
            assert!(picture.targets[..at].iter().all(|other| !other.0.grown(-0.01).meets(area)));
        }
    }
}
