//! What reading costs: nothing for a claim past the limits, and no more than its share below them.

use super::testing::{document, sheet_rows, sources, workbook};
use super::{ReadOptions, Source, json, link, mps, read};
use crate::formats::lp::read_lp;
use crate::testing::memory_of;

#[test]
fn a_claim_of_billions_is_refused_by_name_before_memory_is_set_aside() {
    let claims = [
        ("2000000000 1 1\n1 2 3\n", "nodes"),
        ("100 2000000000 1\n1 2 3\n", "edges"),
        ("2000000000 50\n5000 7500.\n", "sites"),
        ("FILE: big\n2000000000 2000000000 0\n1 5 1 2\n", "sites"),
        ("MULTIGEN.DAT:\n2000000000 1 1\n1 2 3 4 5 1 1\n1 2 3\n", "nodes"),
        ("MULTIGEN.DAT:\n2 1 2000000000\n1 2 3 4 5 1 1\n1 2 3\n", "commodities"),
        ("33D32945 STP File\nSECTION Graph\nNodes 2000000000\nEdges 1\nE 1 2 3\nEND\n", "nodes"),
        (
            "NAME: big\nTYPE: TSP\nDIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n",
            "nodes",
        ),
        (
            "<NUMBER OF NODES> 2000000000\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 1 1 1 0 0 0 0 1 ;\n",
            "nodes",
        ),
    ];
    for (text, what) in claims {
        let files = sources(&[text]);
        let (error, memory) = memory_of(|| read(&files, &ReadOptions::default()).unwrap_err());
        assert!(error.message.contains(what) && error.message.contains("limit"), "{error}");
        assert!(memory.peak < 100_000, "{text}: {memory:?}");
    }
}

fn lines(header: &str, count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).fold(header.into(), |text: String, index| text + &line(index) + "\n")
}

fn arcs(count: usize) -> String {
    lines("from,to,cost\n", count, |i| format!("n{},n{},{}", i / 2, i / 2 + 1 + i % 2, 1 + i % 9))
}

fn model(count: usize) -> String {
    let objective = lines("Minimize\n", count, |i| format!(" + x{i} + 3 y{i}"));
    let rows = lines("Subject To\n", count, |i| format!(" r{i}: x{i} + 2 y{i} >= 1"));
    objective + &rows + &lines("Binary\n", count, |i| format!(" y{i}")) + "End\n"
}

fn assert_proportionate(what: &str, cost: impl Fn(usize) -> [usize; 2]) {
    let (usual, tenfold) = (cost(500), cost(5000));
    // A vector that doubles may be nearly half empty.
    for (usual, tenfold) in usual.into_iter().zip(tenfold) {
        assert!(tenfold < 20 * usual, "{what}: {usual} bytes, and then {tenfold}");
    }
}

#[test]
fn ten_times_the_input_takes_about_ten_times_the_memory() {
    let text = |text: String| sources(&[&text]);
    type File<'a> = &'a dyn Fn(usize) -> Vec<Source>;
    let files: [(&str, File); 8] = [
        ("towns", &|n| text(lines("name;x;y\n", n, |i| format!("t{i};{},5;{}", i % 97, i / 97)))),
        ("arcs", &|n| text(arcs(n))),
        ("typed", &|n| text(lines("", n, |i| format!("n{i} n{} 4", i + 1)))),
        ("workbook", &|n| vec![workbook(&[("Arcs", &sheet_rows(&arcs(n)))])]),
        ("JSON", &|n| text(json::write(&document(&[&arcs(n)])))),
        ("OR-Library", &|n| {
            text(lines(&format!("{} {n} 5\n", n + 1), n, |i| format!("{} {} 4", i + 1, i + 2)))
        }),
        ("LP", &|n| text(model(n))),
        ("MPS", &|n| text(mps::write(&read_lp(&model(n)).model))),
    ];
    for (what, file) in files {
        assert_proportionate(what, |count| {
            let sources = file(count);
            let (_, memory) = memory_of(|| read(&sources, &ReadOptions::default()).unwrap());
            [memory.peak, memory.total]
        });
    }
    assert_proportionate("link", |count| {
        let state = crate::app::state::State::new(document(&[&arcs(count)])).unwrap();
        let text = link::pack(&state.snapshot()).unwrap();
        let (_, memory) = memory_of(|| crate::app::state::Snapshot::unpack(&text).unwrap());
        [memory.peak, memory.total]
    });
}
