//! The views beside the picture, and the tab that each has in the page's two layouts.

use serde::{Deserialize, Serialize};

use crate::model::{Data, Document};

macro_rules! views {
    ($($variant:ident $id:literal $name:literal,)*) => {
        /// Addresses, links and lessons name a view by its id, so none may change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum View { $(#[serde(rename = $id)] $variant,)* }

        impl View {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id,)* }
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

views! {
    Cut "cut" "Cuts so far",
    Master "master" "The master",
    Check "check" "Check a cut",
    Bounds "bounds" "Bounds",
    Landscape "landscape" "Landscape",
    Slope "slope" "Slope",
    Traffic "traffic" "Traffic",
    Tree "tree" "Tree",
    Compare "compare" "One design",
    Race "race" "Race",
    Formulations "formulations" "Formulations",
    Heuristics "heuristics" "Heuristics",
    Result "result" "Result",
    Ask "ask" "Ask",
    Scenarios "scenarios" "Scenarios",
    Data "data" "Data",
}

/// The views that answer one question.
#[derive(Clone, Debug, PartialEq)]
pub struct Tab {
    pub name: &'static str,
    pub views: Vec<View>,
}

type Tabs = &'static [(&'static str, &'static [View])];

/// A layout has at most five tabs.
const LEARN: Tabs = &[
    ("Cuts", &[View::Cut, View::Master, View::Check]),
    ("Duals", &[View::Traffic, View::Slope]),
    ("Bounds", &[View::Bounds, View::Landscape]),
    ("Tree", &[View::Tree]),
    ("Compare", &[View::Compare, View::Race, View::Formulations, View::Heuristics]),
];
const ANALYSE: Tabs = &[
    ("Result", &[View::Result, View::Traffic]),
    ("Scenarios", &[View::Scenarios]),
    ("Ask", &[View::Ask]),
    ("Data", &[View::Data]),
    ("Progress", &[View::Bounds, View::Tree]),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// To follow the method.
    #[default]
    Learn,
    /// To solve a problem, and question the answer.
    Analyse,
}

impl View {
    /// Whether it means something for a problem.
    pub fn suits(self, document: &Document) -> bool {
        match self {
            Self::Traffic => document.class().congestion,
            // These know only of shortest paths, and of cuts that are tight.
            Self::Check | Self::Heuristics | Self::Formulations if document.class().congestion => {
                false
            }
            Self::Slope => document.reads(Data::Customers),
            Self::Data | Self::Scenarios | Self::Ask | Self::Heuristics | Self::Formulations => {
                document.reads(Data::Network)
            }
            _ => true,
        }
    }

    /// Whether it opens with the panel widened.
    pub fn is_wide(self) -> bool {
        self == Self::Data
    }
}

impl Layout {
    fn table(self) -> Tabs {
        if self == Self::Learn { LEARN } else { ANALYSE }
    }

    /// Its tabs, with the views that suit a problem.
    pub fn tabs(self, document: &Document) -> Vec<Tab> {
        let tab = |&(name, views): &(&'static str, &[View])| {
            let views: Vec<View> =
                views.iter().copied().filter(|view| view.suits(document)).collect();
            Tab { name: if views == [View::Traffic] { views[0].name() } else { name }, views }
        };
        self.table().iter().map(tab).filter(|tab| !tab.views.is_empty()).collect()
    }

    pub fn first_view(self) -> View {
        self.table()[0].1[0]
    }

    pub fn has(self, view: View) -> bool {
        self.table().iter().any(|tab| tab.1.contains(&view))
    }

    /// This layout if it has the view, and else the other.
    pub fn for_view(self, view: View) -> Self {
        [self, Self::Learn].into_iter().find(|layout| layout.has(view)).unwrap_or(Self::Analyse)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_view_is_under_one_of_at_most_five_tabs() {
        assert!(LEARN.len() <= 5 && ANALYSE.len() <= 5);
        assert!(View::ALL.iter().all(|&view| Layout::Learn.for_view(view).has(view)));
    }
}
