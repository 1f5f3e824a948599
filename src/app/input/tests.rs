use super::*;
use crate::app::state::{Action, Key, Place};
use crate::model::{Document, Flows, Kind, Node};
use crate::present::scene::picture::Memo;

struct Desk {
    state: State,
    hand: Hand,
    frame: Frame,
}

fn mouse(at: Point) -> Pointer {
    Pointer { id: 1, at, is_touch: false, extends: false, pans: false }
}

impl Desk {
    fn new(nodes: &[[f64; 2]]) -> Self {
        let mut document = Document::new("", Kind::NetworkDesign);
        let named = nodes.iter().zip('A'..).map(|(at, name)| Node::at(name, at[0], at[1]));
        document.nodes = named.collect();
        let state = State::new(document).unwrap();
        let frame = Frame { size: [900.0, 600.0], unit: 1.0, bars: Vec::new(), cards: Vec::new() };
        Self { hand: Hand::new(&state, &frame), state, frame }
    }

    fn picture(&mut self) -> Picture {
        self.hand.follow(&self.state, &self.frame);
        Picture::new(self.state.moment(), &self.hand.view, &mut Memo::default())
    }

    fn act(&mut self, input: impl FnOnce(&mut Hand, Context) -> Vec<Action>) {
        let picture = self.picture();
        let context = Context { state: &self.state, picture: &picture, can_edit: true };
        input(&mut self.hand, context).into_iter().for_each(|action| self.send(action));
    }

    fn send(&mut self, action: Action) {
        self.state.update(action);
    }

    fn stroke(&mut self, first: Pointer, path: &[Point]) {
        self.act(|hand, context| hand.press(context, first));
        path.iter()
            .for_each(|&at| self.act(|hand, context| hand.shift(context, Pointer { at, ..first })));
        let at = path.last().copied().unwrap_or(first.at);
        self.act(|hand, context| hand.release(context, Pointer { at, ..first }));
    }

    fn keys(&mut self, names: &str) {
        for name in names.split(' ') {
            let (shift, name) = name.strip_prefix('^').map_or((false, name), |name| (true, name));
            let key = Key { name, shift, command: false, alt: false, place: Place::Page };
            let frame = self.frame.clone();
            self.act(|hand, context| hand.key(context, &frame, &key).expect(name));
        }
    }

    fn enter(&mut self, text: &str) {
        let action = self.hand.entry.take().unwrap().finish(&self.state, text);
        action.into_iter().for_each(|action| self.send(action));
    }

    fn arcs(&self) -> Vec<String> {
        self.state.document().arcs.iter().map(|arc| arc.name()).collect()
    }
}

#[test]
fn nodes_land_under_the_pointer_and_arcs_are_dragged_or_clicked_between_them() {
    let mut desk = Desk::new(&[]);
    let places = [[200.0, 300.0], [500.0, 150.0], [600.0, 450.0]];
    desk.send(Action::UseTool(Tool::Node));
    places.iter().for_each(|&at| desk.stroke(mouse(at), &[]));
    for (shown, clicked) in desk.picture().points.iter().zip(places) {
        assert!(crate::present::scene::geometry::distance(*shown, clicked) < 6.0);
    }
    desk.send(Action::UseTool(Tool::Arc));
    desk.stroke(mouse(places[0]), &[places[1]]);
    [1, 2].iter().for_each(|&node| desk.stroke(mouse(places[node]), &[]));
    desk.stroke(mouse(places[2]), &[[800.0, 300.0]]);
    assert_eq!(desk.arcs(), ["A-B", "B-C", "C-D"]);
    desk.send(Action::UseTool(Tool::Erase));
    desk.stroke(mouse(places[1]), &[]);
    assert_eq!(desk.arcs(), ["C-D"]);
}

#[test]
fn a_marquee_selects_and_one_undo_takes_back_the_whole_drag() {
    let mut desk = Desk::new(&[[0.0, 0.0], [10.0, 0.0], [100.0, 50.0]]);
    let (before, points) = (desk.state.document().clone(), desk.picture().points);
    desk.stroke(Pointer { extends: true, ..mouse([5.0, 595.0]) }, &[[400.0, 300.0]]);
    let up = |by: f64| [points[0][0], points[0][1] - by];
    desk.stroke(mouse(points[0]), &[up(20.0), up(70.0)]);
    let risen: Vec<f64> = desk
        .picture()
        .points
        .iter()
        .zip(&points)
        .map(|(now, was)| (was[1] - now[1]).round())
        .collect();
    assert_eq!(risen, [70.0, 70.0, 0.0]);
    desk.send(Action::Undo);
    assert_eq!(*desk.state.document(), before);
}

#[test]
fn a_pinch_zooms_about_the_fingers_and_draws_nothing() {
    let mut desk = Desk::new(&[[0.0, 0.0], [10.0, 10.0]]);
    desk.send(Action::UseTool(Tool::Node));
    let finger = |id, x| Pointer { id, is_touch: true, ..mouse([x, 300.0]) };
    let held = [400.0, 500.0].map(|x| desk.hand.view.camera.world([x, 300.0]));
    desk.act(|hand, context| hand.press(context, finger(1, 400.0)));
    desk.stroke(finger(2, 500.0), &[[600.0, 300.0]]);
    desk.act(|hand, context| hand.release(context, finger(1, 400.0)));
    assert_eq!(held.map(|it| desk.hand.view.camera.screen(it)[0].round()), [400.0, 600.0]);
    assert_eq!(desk.state.document().nodes.len(), 2);
}

#[test]
fn the_keyboard_adds_connects_prices_moves_renames_and_deletes() {
    let mut desk = Desk::new(&[]);
    desk.keys("n Enter Enter a Enter ArrowLeft Enter 7 5 Enter");
    assert_eq!((desk.arcs(), desk.state.document().arcs[0].cost), (vec!["B-A".into()], Some(75.0)));
    desk.keys("f Enter ArrowRight Enter 3");
    desk.enter("3");
    assert!(
        matches!(&desk.state.document().flows, Flows::Listed(it) if it[0].amount == 3.0 && it[0].to == "B")
    );
    let height = desk.state.document().nodes[1].y;
    desk.keys("v ^ArrowUp Enter");
    desk.enter("Quay");
    assert!(desk.state.document().nodes[1].y > height);
    assert_eq!(desk.arcs(), ["Quay-A"]);
    desk.keys("ArrowLeft Delete");
    assert_eq!((desk.arcs().len(), desk.state.document().nodes.len()), (0, 2));
}

#[test]
fn text_in_a_cost_is_refused_and_an_untouched_cost_still_follows_the_length() {
    let mut desk = Desk::new(&[[0.0, 0.0], [3.0, 4.0]]);
    desk.keys("a Enter Enter > Enter F2");
    desk.enter("5");
    desk.keys("F2");
    desk.enter("five");
    assert_eq!(desk.state.document().arcs[0].cost, None);
    assert_eq!(desk.state.alert.as_deref(), Some("Cost of A-B must be a number, not \"five\"."));
}

#[test]
fn a_backdrop_is_moved_and_resized_in_proportion() {
    let mut desk = Desk::new(&[[0.0, 0.0], [10.0, 10.0]]);
    let picture = backdrop_over(&desk.hand.view, "data:image/png,".into(), [4.0, 2.0]);
    desk.hand.hold_still();
    desk.send(Action::Edit(crate::app::editor::Edit::SetBackdrop(Some(picture.clone()))));
    desk.hand.view.aids.backdrop = true;
    let frame = backdrop::on_screen(&desk.hand.view.camera, &picture);
    desk.stroke(mouse(frame.max), &[frame.centre()]);
    let after = desk.state.document().backdrop.clone().unwrap();
    let expected = [picture.x, picture.width / 2.0, picture.height / 2.0];
    assert!(
        [after.x, after.width, after.height]
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-9)
    );
}

#[test]
fn a_number_typed_after_drawing_goes_to_the_arc_whatever_it_begins_with() {
    for (keys, cost) in [("0 . 5", Some(0.5)), (". 5", Some(0.5)), ("0", Some(0.0)), ("- 3", None)]
    {
        let mut desk = Desk::new(&[[0.0, 0.0], [3.0, 4.0]]);
        desk.keys(&format!("a Enter Enter > Enter {keys} Enter"));
        let document = desk.state.document();
        assert_eq!((document.arcs[0].cost, document.nodes[0].demand), (cost, 1.0), "{keys}");
        assert_eq!(desk.state.alert.is_some(), cost.is_none());
    }
}

#[test]
fn a_word_names_the_node_just_placed_even_if_its_first_letter_is_a_tool() {
    for name in ["Paris", "paris", "essen", "Athens"] {
        let mut desk = Desk::new(&[]);
        let letters: Vec<String> = name.chars().map(String::from).collect();
        desk.keys(&format!("n Enter {} Enter", letters.join(" ")));
        assert_eq!((&*desk.state.document().nodes[0].id, desk.state.tool), (name, Tool::Node));
    }
}

#[test]
fn the_selection_and_the_cursor_stay_on_their_node_through_undo() {
    let mut desk = Desk::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]]);
    desk.keys("> Delete <");
    desk.send(Action::Undo);
    desk.keys("Delete");
    let names: Vec<&str> = desk.state.document().nodes.iter().map(|node| &*node.id).collect();
    assert_eq!(names, ["A", "B", "D"]);
}

#[test]
fn a_pasted_selection_has_its_arcs_and_new_names_and_places() {
    let mut desk = Desk::new(&[[0.0, 0.0], [3.0, 4.0], [9.0, 0.0]]);
    desk.keys("a Enter Enter > Enter 7 Enter");
    let copied = clipboard::copy(&desk.state).unwrap();
    (0..2).for_each(|_| desk.send(clipboard::paste(&desk.state, &copied).unwrap()));
    assert_eq!(desk.arcs(), ["A-B", "D-E", "F-G"]);
    let document = desk.state.document();
    assert_eq!((document.arcs[2].cost, desk.state.focus.selection.len()), (Some(7.0), 3));
    assert_ne!(document.nodes[3].position(), document.nodes[5].position());
    assert_eq!(clipboard::paste(&desk.state, "A B 4"), None);
}
