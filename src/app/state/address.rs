//! The page's address: what it asks for, and how it says what is on screen.

use super::{Action, Activity, Snapshot, State, settings};
use crate::formats::examples;
use crate::model::InputError;
use crate::present::playback::Position;
use crate::present::views::{Layout, View};
use crate::solver::Settings;
use crate::teach::homework;
use crate::teach::lessons::BUNDLED;

/// What follows the page's path.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Address {
    /// All of it, as the browser has it.
    pub text: String,
    pub parameters: Vec<(String, String)>,
    /// What follows `#`.
    pub link: String,
}

impl Address {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|it| it.0 == name).map(|it| it.1.as_str())
    }

    /// The problem that it names, if any.
    pub fn problem(&self) -> Option<Result<State, InputError>> {
        if !self.link.is_empty() {
            return Some(Snapshot::unpack(&self.link).and_then(State::resume));
        }
        let id = self.get("example")?;
        let unknown = || InputError(format!("There is no example called \"{id}\". See Examples."));
        Some(examples::find(id).ok_or_else(unknown).and_then(State::new))
    }

    /// What else it asks for. A value that means nothing is the alert.
    pub fn actions(&self, state: &State) -> Vec<Action> {
        let action = |name: &str| {
            Some(read(name, self.get(name)?, state).unwrap_or_else(|it| Action::Alert(it.0)))
        };
        ["rule", "step", "view", "symbols", "lesson", "homework"]
            .into_iter()
            .filter_map(action)
            .collect()
    }
}

fn read(name: &str, value: &str, state: &State) -> Result<Action, InputError> {
    let number = value.parse::<usize>().ok();
    let action = match name {
        "homework" => Some(Action::Begin(Some(Activity::homework(homework::number(value)?)))),
        "lesson" => {
            let text = number.and_then(|number| BUNDLED.get(number.checked_sub(1)?));
            text.map(|text| Action::Begin(Some(Activity::lesson(text))))
        }
        "rule" => {
            let rule = state.facts().rules.iter().find(|rule| rule.id() == value);
            rule.map(|&rule| state.reconfigure(|it| it.rule = rule))
        }
        "step" if value == "end" => Some(Action::GoTo(Position::End)),
        "step" => number.map(|steps| Action::GoTo(Position::after(steps))),
        "view" => {
            View::ALL.iter().find(|view| view.id() == value).map(|&view| Action::ShowView(view))
        }
        _ => Some(Action::ShowSymbols(value != "0")),
    };
    let value: String = value.chars().take(40).collect();
    action.ok_or_else(|| {
        InputError(format!("The address asks for the {name} \"{value}\", and there is none."))
    })
}

impl State {
    /// The query that opens what is on screen, or nothing where a few words can't say it.
    /// `example` is the id of the problem, if it is an example as it came.
    pub fn address(&self, example: Option<&str>) -> String {
        if let Some((number, _)) = self.homework() {
            return format!("?homework={number}");
        }
        if let Some(activity) = &self.activity {
            let number = activity.lesson_number();
            return number.map_or(String::new(), |at| format!("?lesson={}", at + 1));
        }
        let usual = settings::for_opened(self.drawing(), &Settings::default());
        let rule = self.settings.rule;
        let Some(id) = example.filter(|_| *self.settings == Settings { rule, ..usual.clone() })
        else {
            return String::new();
        };
        let step = match self.position {
            Position::Start => None,
            Position::End => Some("end".into()),
            position => Some(position.steps(0).to_string()),
        };
        let parts = [
            ("rule", (rule != usual.rule).then(|| rule.id().into())),
            ("step", step),
            ("view", (self.view != Layout::Learn.first_view()).then(|| self.view.id().into())),
            ("symbols", (!self.focus.is_plain).then(|| "1".into())),
        ];
        let parts =
            parts.into_iter().filter_map(|(name, value)| Some(format!("&{name}={}", value?)));
        format!("?example={id}{}", parts.collect::<String>())
    }
}
