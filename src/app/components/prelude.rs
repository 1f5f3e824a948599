//! What nearly every component uses.

pub use std::rc::Rc;

pub use wasm_bindgen::JsCast;
pub use wasm_bindgen_futures::spawn_local;
pub use yew::prelude::*;

pub use super::asking::{Asked, use_query};
pub(super) use super::browser;
pub use super::chart::Plot;
pub use super::math::{CopyLatex, Math, Words};
pub use super::store::{Files, Store, use_store, use_store_effect};
pub use super::widgets::events::{sets, sometimes, updates};
pub use super::widgets::{
    Checkbox, Choice, Menu, Modal, NumberField, Segmented, Select, TextField,
};
pub use crate::app::editor::Edit;
pub use crate::app::state::{Action, Activity, Dialog, State};
