//! The folders of `src/` are layers, and code uses only the layers below its own.

use std::fs;
use std::path::Path;

/// From the bottom up. Two names on one level may not use each other.
const LEVELS: [&[&str]; 7] =
    [&["model"], &["formats"], &["solver"], &["present"], &["teach"], &["api"], &["app", "cli"]];

fn level(layer: &str) -> Option<usize> {
    LEVELS.iter().position(|names| names.contains(&layer))
}

/// The layers that a source file names after `crate::`.
fn layers_used(code: &str) -> Vec<&str> {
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

/// Each source file at or below a path, with its code, and without the unit tests.
fn sources(path: &Path) -> Vec<(String, String)> {
    if is_test_only(path) {
        return Vec::new();
    }
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    vec![(path.display().to_string(), code.into())]
}

#[test]
fn no_import_points_up() {
    let mut faults = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if !["bin", "lib", "testing"].contains(&name) {
            assert!(level(name).is_some(), "src/{name} belongs in a layer");
            for (file, code) in sources(&path) {
                let upward = |used: &&str| *used != name && level(used) >= level(name);
                faults.extend(
                    layers_used(&code)
                        .into_iter()
                        .filter(upward)
                        .map(|used| format!("{file} uses {used}")),
                );
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn in_the_solver_only_the_families_know_the_kind_of_problem() {
    let asks =
        [" Kind::", "Form::", "Structure::", ".location()", ".routing()", ".mip()", ".class."];
    for (file, code) in sources(Path::new("src/solver")) {
        let found = asks.iter().find(|ask| code.contains(*ask));
        assert!(file.starts_with("src/solver/family") || found.is_none(), "{file} has {found:?}");
    }
}

#[test]
fn imports_are_found_in_every_form() {
    let source = "use crate::{app::State, model::{A, B}};\nfn f() { crate::cli::main() }";
    assert_eq!(layers_used(source), ["app", "model", "cli"]);
}
