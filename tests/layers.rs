//! The folders of `src/` are layers, and code uses only the layers below its own.

use std::fs;
use std::path::Path;

/// From the bottom up. Two names on one level may not use each other.
const LEVELS: [&[&str]; 7] =
    [&["model"], &["formats"], &["solver"], &["present"], &["teach"], &["api"], &["app", "cli"]];

fn level(layer: &str) -> Option<usize> {
    LEVELS.iter().position(|names| names.contains(&layer))
}

/// The layers that a source file names after `crate::`, without its unit tests.
fn layers_used(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    let heads = paths.filter_map(|path| path.trim().split(|c: char| !c.is_alphanumeric()).next());
    heads.filter(|head| level(head).is_some()).collect()
}

/// Tests may use any layer, since they compare one part with another.
fn is_test_only(path: &Path) -> bool {
    let name = path.file_stem().unwrap().to_str().unwrap();
    let parent = fs::read_to_string(path.with_file_name("mod.rs"))
        .or_else(|_| fs::read_to_string(path.parent().unwrap().with_extension("rs")));
    parent.is_ok_and(|parent| parent.contains(&format!("#[cfg(test)]\nmod {name};")))
}

fn upward_imports(layer: &str, path: &Path) -> Vec<String> {
    if is_test_only(path) {
        return Vec::new();
    }
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.flat_map(|entry| upward_imports(layer, &entry.unwrap().path())).collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let used = layers_used(&source).into_iter();
    used.filter(|&used| used != layer && level(used) >= level(layer))
        .map(|used| format!("{} uses {used}", path.display()))
        .collect()
}

#[test]
fn no_import_points_up() {
    let mut faults = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if !["bin", "lib", "testing"].contains(&name) {
            assert!(level(name).is_some(), "src/{name} belongs in a layer");
            faults.extend(upward_imports(name, &path));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn imports_are_found_in_every_form() {
    let source = "use crate::{app::State, model::{A, B}};\nfn f() { crate::cli::main() }";
    assert_eq!(layers_used(source), ["app", "model", "cli"]);
}
