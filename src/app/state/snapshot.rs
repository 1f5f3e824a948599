//! The one saved state. The address, the autosave and a link are views of it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Activity, State};
use crate::formats::link;
use crate::model::{Document, FILE_VERSION, InputError, Network};
use crate::present::playback::{Focus, Position};
use crate::present::views::{Layout, View};
use crate::solver::Settings;
use crate::teach::exercise::HandIn;
use crate::teach::homework;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub problem: Rc<Document>,
    #[serde(default)]
    pub settings: Settings,
    #[serde(default)]
    pub position: Position,
    /// The customer or flow that is followed.
    #[serde(default)]
    pub follows: Option<usize>,
    #[serde(default)]
    pub screen: Screen,
}

/// What else is on the page. A field may be added, with a default, but never renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Screen {
    pub layout: Layout,
    pub view: View,
    pub is_plain: bool,
    pub shows_core_point: bool,
    pub shows_split: bool,
    pub hides_map: bool,
    pub activity: Option<Activity>,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            layout: Layout::default(),
            view: Layout::default().first_view(),
            is_plain: false,
            shows_core_point: false,
            shows_split: false,
            hides_map: false,
            activity: None,
        }
    }
}

impl State {
    pub fn snapshot(&self) -> Snapshot {
        let Focus { is_plain, shows_core_point, shows_split, hides_map, block, .. } = self.focus;
        let (layout, view, activity) = (self.layout, self.view, self.activity.clone());
        Snapshot {
            problem: Rc::clone(self.document()),
            settings: Settings::clone(&self.settings),
            position: self.position,
            follows: block,
            screen: Screen {
                layout,
                view,
                is_plain,
                shows_core_point,
                shows_split,
                hides_map,
                activity,
            },
        }
    }

    /// Everything but the problem, which must be open already.
    pub(super) fn take_up(&mut self, snapshot: Snapshot) {
        let Snapshot { settings, position, follows, screen, .. } = snapshot;
        self.begin(screen.activity);
        self.configure(settings);
        self.go_to(position);
        self.follow(follows);
        self.use_layout(screen.layout);
        self.show_view(screen.view);
        self.focus.is_plain = screen.is_plain;
        self.focus.shows_core_point = screen.shows_core_point;
        self.focus.shows_split = screen.shows_split;
        self.focus.hides_map = screen.hides_map;
    }
}

impl Snapshot {
    /// The text of a link, which leaves a student's answers out. `None` if it would be too long.
    pub fn link(mut self) -> Option<String> {
        if let Some(Activity::Homework { work, .. }) = &mut self.screen.activity {
            *work = Rc::default();
        }
        if let Some(Activity::Exercise(hand_in)) = &self.screen.activity {
            return hand_in.exercise.link();
        }
        link::pack(&self).filter(|text| text.len() <= link::LINK_CHARACTERS)
    }

    fn of_exercise(hand_in: HandIn) -> Self {
        let problem = Rc::new(hand_in.exercise.problem.clone());
        let screen =
            Screen { activity: Some(Activity::Exercise(hand_in.into())), ..Screen::default() };
        Self {
            problem,
            settings: Settings::default(),
            position: Position::Start,
            follows: None,
            screen,
        }
    }

    /// Opens the text of a link, and checks the problem in it.
    pub fn unpack(text: &str) -> Result<Self, InputError> {
        let snapshot: Self = HandIn::of_link(text)
            .map_or_else(|| link::unpack(text), |it| it.map(Self::of_exercise))?;
        let problem = &snapshot.problem;
        if problem.version > FILE_VERSION {
            return Err(link::newer());
        }
        if problem.backdrop.as_ref().is_some_and(|it| !it.image.starts_with("data:image/")) {
            return Err(link::damaged());
        }
        Network::new(problem)?;
        if let Some(Activity::Homework { number, .. }) = &snapshot.screen.activity {
            homework::number(&number.to_string())?;
        }
        Ok(snapshot)
    }
}

#[cfg(test)]
mod tests {
    use base64::Engine;
    use base64::engine::general_purpose::URL_SAFE_NO_PAD;

    use super::*;
    use crate::formats::link::{UNPACKED_BYTES, pack};
    use crate::present::playback::Step;
    use crate::testing::{Random, example, small_location, small_routing};

    fn snapshot(problem: Document) -> Snapshot {
        Snapshot {
            problem: Rc::new(problem),
            settings: Settings { multi_cut: true, gap: 0.1, ..Settings::default() },
            position: Position::At { iteration: 2, step: Step::Duals },
            follows: Some(1),
            screen: Screen::default(),
        }
    }

    fn link_of(json: &[u8]) -> String {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(json, 1);
        format!("v1.{}", URL_SAFE_NO_PAD.encode(packed))
    }

    #[test]
    fn a_link_holds_everything_exactly() {
        for problem in (0..100).flat_map(|seed| [small_location(seed), small_routing(seed)]) {
            let snapshot = snapshot(problem);
            assert_eq!(Snapshot::unpack(&pack(&snapshot).unwrap()).unwrap(), snapshot);
        }
    }

    #[test]
    fn a_damaged_link_is_never_taken_for_another_problem() {
        let original = snapshot(example("example-3-2"));
        let (link, random) = (pack(&original).unwrap(), &mut Random::new(1));
        for length in 0..link.len() {
            assert!(Snapshot::unpack(&link[..length]).is_err());
            let mut changed = link.clone().into_bytes();
            changed[length] = b"Az09-_%#"[random.below(8)];
            let result = Snapshot::unpack(&String::from_utf8(changed).unwrap());
            assert!(result.is_err() || result.unwrap() == original);
        }
        assert!(Snapshot::unpack("v2.abc").unwrap_err().0.contains("newer"));
    }

    #[test]
    fn mutated_contents_are_refused_or_valid() {
        let json = serde_json::to_vec(&snapshot(small_routing(3))).unwrap();
        let random = &mut Random::new(2);
        for _ in 0..3000 {
            let mut changed = json.clone();
            changed[random.below(json.len())] = b"-9e[{\":,0n"[random.below(10)];
            if let Ok(snapshot) = Snapshot::unpack(&link_of(&changed)) {
                assert!(crate::formats::problem(&snapshot.problem).is_ok());
            }
        }
        assert!(Snapshot::unpack(&link_of(&[b'['; 100_000])).is_err());
    }

    #[test]
    fn a_link_that_unpacks_too_far_is_refused_by_name() {
        let error = Snapshot::unpack(&link_of(&vec![b' '; UNPACKED_BYTES + 1])).unwrap_err();
        assert!(error.0.contains("limit of 32 MB"), "{error}");
    }
}
