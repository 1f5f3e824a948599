//! Controls that every part of the page uses.

pub mod events;
mod fields;
pub mod focus;
mod menu;
mod messages;
mod modal;
mod segmented;

pub use fields::{Checkbox, NumberField, Select, TextField, copyable};
pub use menu::Menu;
pub use messages::Messages;
pub use modal::Modal;
pub use segmented::{Choice, Segmented};
