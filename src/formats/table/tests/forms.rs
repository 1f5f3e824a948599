//! One table, saved in the many ways that people save it.

use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::*;
use crate::formats::{ColumnChoice, ColumnName, Role};
use crate::model::{Distance, Kind};

#[test]
fn towns_are_read_with_their_ids_intact() {
    let towns = document(&[&fixture("towns.csv")]);
    assert_eq!((&towns.problem, &towns.distance), (&Kind::PLANT_LOCATION, &Distance::GreatCircle));
    assert_eq!(
        nodes(&towns)[..2],
        ["Zürich 8.5417 47.3769 421878 1200.5", "007 7.4474 46.948 134794 900"]
    );
}

#[test]
fn every_usual_form_gives_the_clean_result() {
    let each_line = |text: &str, change: &dyn Fn(&str) -> String| {
        text.lines().map(|line| change(line) + "\n").collect::<String>()
    };
    for names in [&["towns.csv"][..], &["arcs.csv"], &["distances.csv"], &["flows.csv", "arcs.csv"]]
    {
        let (text, other) = (fixture(names[0]), names.get(1).map(|name| fixture(name)));
        let read =
            |text: &str| document(&[text].into_iter().chain(other.as_deref()).collect::<Vec<_>>());
        let (header, body) = text.split_once('\n').unwrap();
        let european = text.replace(',', ";").replace('.', ",").replace("St,", "St.");
        for form in [
            european.clone(),
            european.replace("1200", "1.200").replace("1500", "1\u{a0}500"),
            format!("sep=;\n{european}"),
            text.replace("1500.5", "\"1,500.5\"").replace("421878", "\"421,878\""),
            text.replace(',', "\t"),
            text.replace(',', " , "),
            text.replace('\n', "\r"),
            text.replace('\n', ",\r\n,,,\r\n"),
            text.replace('ü', "u\u{308}"),
            text.replace("007", "=\"007\""),
            format!("\u{feff}Our network, 2024\n\n{text}\n\nSource: a survey\n"),
            format!("Exported by,Someone\nRows,5\nDate,2024-03-01\n\n{text}"),
            format!("```csv\n{text}```\n"),
            format!("{text}Total,,7\n"),
            format!("{header}\n,,(km)\n{body}"),
            format!(",Group,,Other\n{text}"),
            each_line(&text, &|line| format!(",{line}")),
            each_line(&text, &|line| format!("\"{}\"", line.replace(',', "\", \""))),
            each_line(&text, &|line| format!("| {} |", line.replace(',', " | "))).replacen(
                '\n',
                "\n|---|---|\n",
                1,
            ),
        ] {
            println!("{form}");
            assert_eq!(read(&form), read(&text));
        }
    }
}

#[test]
fn every_usual_encoding_gives_the_clean_result() {
    let text = fixture("towns.csv");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        WINDOWS_1252.encode(&text).0.into(),
    ] {
        assert_eq!(read_bytes(bytes).unwrap().document, document(&[&text]));
    }
}

#[test]
fn czech_and_russian_names_survive_their_windows_encodings() {
    let czech = "name;x;y\nPlzeň;0;0\nŽďár nad Sázavou;3;4\nPřerov;5;1\nŠťáhlavy;2;2\nTřebíč;7;1";
    let russian = "name;x;y\nМосква;0;0\nТверь;3;4\nЯрославль;5;1";
    for (encoding, text) in [(WINDOWS_1250, czech), (WINDOWS_1251, russian)] {
        assert_eq!(read_bytes(encoding.encode(text).0).unwrap().document, document(&[text]));
    }
}

#[test]
fn headings_take_any_order_case_and_usual_synonym() {
    for text in [
        "POP;Lng;Town;LAT\n30;2,5;A;1\n40;4;B;3",
        "Nr.,Stadt,Breitengrad,Längengrad,Einwohner\n1,A,1,2.5,30\n2,B,3,4,40",
        "id,name,State,Latitude (°),Longitude (°),Population 2021\n1,A,TX,1° N,2°30'E,30\n2,B,OK,3,4,40",
        "cityName\tx_coord\ty_coord\tweight\nA\t2.5\t1\t30\nB\t4\t3\t40",
        "A 2,5 1 30\nB 4 3 40",
    ] {
        assert_eq!(nodes(&document(&[text])), ["A 2.5 1 30 0", "B 4 3 40 0"], "{text}");
    }
    let unknown =
        answered(&["Paikka,Itä,Pohjoinen,Väki\nA,2.5,1,30\nB,4,3,40"], Topic::Table, "nodes");
    assert_eq!(nodes(&unknown), ["A 2.5 1 30 0", "B 4 3 40 0"]);
}

#[test]
fn a_number_that_could_be_two_is_asked_about() {
    let text = "name;x;y;demand\nA;0;0;1.200\nB;3;4;950";
    assert_refused(&[text], "line 2: is \"1.200\" 1.2 or 1200?");
    assert_eq!(answered(&[text], Topic::Decimal, "comma").nodes[0].demand, 1200.0);
    assert_eq!(answered(&[text], Topic::Decimal, "point").nodes[0].demand, 1.2);
    assert_eq!(document(&[&text.replace("3;", "3,5;")]).nodes[0].demand, 1200.0);
    assert_eq!(document(&["name;lat;lon;pop\nA;47,377;8,541;1.200"]).nodes[0].demand, 1200.0);
}

#[test]
fn faults_give_the_line_the_column_and_the_value() {
    for (good, bad, message) in [
        ("134794", "n/a", "line 3: expected a number in column \"population\", found \"n/a\"."),
        ("134794", "-5", "line 3: expected a number that is not negative"),
        ("134794", "134,794", "line 3: \"900\" stands beyond the header's 5 columns"),
        ("134794", "134k", "found \"134k\""),
        ("47.3769", "", "line 2: expected a number in column \"latitude\", found nothing."),
        ("47.3769,8.5417", ",", "line 2: expected a number in column \"longitude\""),
        ("47.3769", "147.3", "line 2: expected a latitude from -90 to 90"),
        ("Chur", "", "line 6: expected a name"),
        ("Chur", "\"Chur", "line 6: a quotation mark is never closed."),
        ("longitude", "other", "a column for latitude, but none for longitude"),
    ] {
        assert_refused(&[&fixture("towns.csv").replacen(good, bad, 1)], message);
    }
    assert_refused(&["from,to,length\nA,B,4 km\nB,C,3 mi"], "line 3: expected a number in km");
    assert_refused(&["// mine\n{\"version\": 1}"], "line 1: not valid JSON");
    assert_refused(&[",Ash,Birch,Cedar,007"], "a header, but no rows");
    assert_refused(&["name,x,y\nA,1,2\nA,1,2"], "line 3: \"A\" is already the name on line 2.");
    assert_refused(&["name,x,y\n"], "a header, but no rows");
    assert_refused(&["name,demand\nA,1\nB,2"], "Nothing says how far apart");
    assert_refused(&["Dear reader\nhello there"], "line 1: \"Dear reader\" starts no known format");
    assert_refused(&["A B 4\nB C"], "line 2: the arc from \"B\" to \"C\" needs a cost");
}

#[test]
fn what_is_assumed_or_left_out_is_said() {
    let reading =
        opened(&["name,x,y,demand,capacity,colour\nA,0,0,,5,red\nB,1,1,2,5,red\nSum,,,2"]);
    for words in ["No demand is given for \"A\"", "\"colour\"", "as a total"] {
        assert!(warns(&reading, words), "{words}: {:?}", reading.warnings);
    }
}

#[test]
fn a_column_can_be_corrected() {
    let text = "name,x,y,pop 2010,pop 2020\nA,0,0,1,2\nB,3,4,5,6";
    let choice = |column| ReadOptions {
        columns: vec![ColumnChoice { table: None, column, role: Role::Demand }],
        ..ReadOptions::default()
    };
    let reading = with(&[text], &choice(ColumnName::Heading("POP 2020".into()))).unwrap();
    let roles: Vec<Role> = reading.tables[0].columns.iter().map(|column| column.role).collect();
    assert_eq!(roles, [Role::Name, Role::X, Role::Y, Role::Ignored, Role::Demand]);
    assert_eq!(nodes(&reading.document), ["A 0 0 2 0", "B 3 4 6 0"]);
    let error = with(&[text], &choice(ColumnName::Position(0))).unwrap_err();
    assert_eq!(error.tables[0].sample[1], ["B", "3", "4", "5", "6"]);
    assert!(with(&[text], &choice(ColumnName::Heading("none".into()))).is_err());
}
