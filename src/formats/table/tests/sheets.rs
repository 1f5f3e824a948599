use super::*;

fn open(sheets: &[(&str, &str)]) -> Result<Reading, ReadError> {
    let rows: Vec<String> = sheets.iter().map(|(_, csv)| sheet_rows(csv)).collect();
    let sheets: Vec<_> =
        sheets.iter().zip(&rows).map(|((title, _), rows)| (*title, &**rows)).collect();
    read(&[workbook(&sheets)], &ReadOptions::default())
}

#[test]
fn the_sheets_of_a_workbook_make_one_problem() {
    let padded = |name| fixture(name).replace("007", r#"<c s="1"><v>7</v></c>"#);
    let notes = "Read me\nPrices are from,2024";
    let book =
        open(&[("Notes", notes), ("Roads", &padded("arcs.csv")), ("Trips", &padded("flows.csv"))]);
    let expected = document(&[&fixture("arcs.csv"), &fixture("flows.csv")]);
    assert_eq!(Document { name: expected.name.clone(), ..book.unwrap().document }, expected);
}

#[test]
fn cells_keep_their_place_and_their_type() {
    let row = r#"<c t="s"><v>0</v></c>,<c r="C2"><f>1+1</f><v>1.234</v></c>,2.5E-1"#;
    let reading = open(&[("Towns", &format!("name,note,x,y\n{row}"))]).unwrap();
    assert_eq!(nodes(&reading.document), ["Zürich & Co 1.234 0.25 1 0"]);
}

#[test]
fn what_is_no_number_is_refused_by_name() {
    for (cell, message) in [
        (
            r#"<c s="2"><v>45413</v></c>"#,
            "line 2: expected a number in column \"y\", found \"a date",
        ),
        (r#"<c t="e"><v>#DIV/0!</v></c>"#, "found \"#DIV/0!\""),
        ("<c><f>A1</f></c>", "never calculated"),
        (r#"<c t="s"><v>99</v></c>"#, "damaged"),
        (r#"<c r="ZZZZ2"><v>1</v></c>"#, "damaged"),
        (&"<c>".repeat(100), "damaged"),
    ] {
        let error = open(&[("Towns", &format!("name,x,y\nA,1,{cell}"))]).unwrap_err().message;
        assert!(error.contains(message), "{error}");
    }
    assert!(read_bytes(archive(&[("towns.csv", "")])).unwrap_err().message.contains("Unpack it"));
}

#[test]
fn xls_and_ods_give_what_csv_gives() {
    let open = |name| read(&[file(name)], &ReadOptions::default()).unwrap().document;
    assert_eq!(open("towns.xls"), open("towns.csv"));
    assert_eq!(open("towns.ods"), open("towns.csv"));
}

#[test]
fn a_cell_repeated_over_a_whole_sheet_is_refused() {
    let content = r#"<table><table-row number-rows-repeated="9000">
        <table-cell number-columns-repeated="9000" value-type="float"/></table-row></table>"#;
    let error = read_bytes(archive(&[("content.xml", content)])).unwrap_err();
    assert!(error.message.contains("Too many cells"));
}

#[test]
fn a_workbook_is_never_unpacked_past_its_limit_or_its_claim() {
    let claiming = |size: u32| {
        let mut book = workbook(&[("Towns", &sheet_rows(&fixture("towns.csv")))]);
        let entry = book.bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
        book.bytes[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
        read(&[book], &ReadOptions::default()).unwrap_err().message
    };
    assert!(claiming(2_000_000_000).contains("Too many bytes in the unpacked workbook"));
    assert!(claiming(100).contains("damaged"));
}
