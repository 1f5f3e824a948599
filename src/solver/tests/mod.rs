//! The loops against enumeration, and against the thesis's examples.

mod known_values;
mod properties;
mod settings;
