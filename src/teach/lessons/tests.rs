use super::*;
use crate::present::explain::Span;
use crate::testing::Random;

const SMALL: &str = "# T\n\n## One\n\n```show\nexample: example-3-2\nrule: standard\nstep: 1 price\n```\n\n\
    It costs **`= cost`** at `= design`, a [core point].\n\n```ask\nnumber: coefficient[3] * -2 + 1\n```\n\n\
    ```show\nstep: 1 cut\npoint: 3\n```\n\nSo `= cut`, and `= lower(rule: b)` with B.\n\n\
    ## Two\n\n- $δ_i$\n- b\n\n```ask\nUp | lower(step: 2 cut) > lower\nFlat | lower(step: 2 cut) = lower\n```\n";

fn text(passage: &Passage) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(prose) => prose.to_string(),
        Block::List(items) => items.iter().map(|item| format!("• {item} ")).collect(),
        Block::Formula(formula) => formula.text(),
        Block::Code(code) => code.clone(),
    };
    passage.blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

#[test]
fn numbers_and_answers_come_from_the_run() {
    let lesson = read(&format!("\u{feff}{}", SMALL.replace('\n', "\r\n"))).unwrap();
    let (first, second) = (&lesson.pages[0], &lesson.pages[1]);
    assert_eq!(text(&first.opening), "It costs 7 at sites 1 and 5, a core point.");
    let (question, reveal) = first.question.as_ref().unwrap();
    assert_eq!(*question, Question::Number(11.0));
    assert_eq!(text(reveal), "So v ≥ 7 − y[2] − 5y[3] − y[4], and 3 with B.");
    assert_eq!((reveal.stage.pointed, second.opening.stage.pointed), (Some(2), None));
    assert_eq!(
        second.question.as_ref().unwrap().0,
        Question::Choice(vec!["Up".into(), "Flat".into()], 0)
    );
}

#[test]
fn a_prediction_is_marked_and_a_clicker_can_skip_it() {
    let (lesson, mut progress) = (read(SMALL).unwrap(), Progress::default());
    progress.reply(Reply::Number(10.0));
    assert_eq!(
        progress.mark(&lesson),
        Some((Some(false), "You said 10. The answer is 11.".into()))
    );
    progress.go_back(&lesson);
    progress.reply(Reply::Number(11.0));
    (0..5).for_each(|_| progress.advance(&lesson));
    assert!(progress.is_at_end(&lesson));
    assert_eq!(progress.mark(&lesson), Some((None, "The answer is “Up”.".into())));
    assert_eq!(progress.score(&lesson), (1, 1));
}

#[test]
fn a_fault_is_placed_and_quoted() {
    let cases = [
        ("rule: standard", "rule: best", "Line 7: \"best\" won't do for rule"),
        ("rule: standard", "ruel: standard", "Line 7: \"ruel\" is not a setting"),
        ("rule: standard", "rule: strong", "\"strong\" cuts are for"),
        ("rule: standard", "check: 2 < 1", "Line 7: \"2 < 1\" does not hold"),
        ("example: example-3-2", "", "No problem is open yet"),
        ("`= cost`", "`= cots`", "Line 11: \"cots\" is not known"),
        ("`= cost`", "`= cost[1, 9]`", "Line 11: The design names \"9\""),
        ("`= cost`", "`= cost(step: 70 cut)`", "Line 11: This run has no iteration 70"),
        ("* -2 + 1", "* -2 +", "Line 14: A number is missing"),
        ("point: 3", "follow: Z", "Line 19: There is no customer \"Z\""),
        (
            "= lower\n",
            ">= lower\n",
            "Line 29: Exactly one option must be right, and in this run 2 are",
        ),
        ("# T", "T", "Line 1: A lesson begins with its title"),
        (
            "```show\nexample",
            "```problem\n{\"version\": 1,\n\"nodez\": 3}\n```\n```show\nexample",
            "ine 7",
        ),
    ];
    for (sound, faulty, expected) in cases {
        let error = read(&SMALL.replacen(sound, faulty, 1)).unwrap_err().0;
        assert!(error.contains(expected), "{faulty}: {error}");
    }
}

#[test]
fn html_and_unsafe_links_stay_text() {
    let body = "<script>x()</script>\n\n<b>a</b> [b](javascript:x()) ![c](https://example.org/c.png) [d](https://example.org)";
    let lesson = read(&format!("# T\n## P\n```show\nexample: example-3-2\n```\n{body}")).unwrap();
    let opening = &lesson.pages[0].opening;
    assert_eq!(text(opening), "<script>x()</script>\n\n<b>a</b> b (javascript:x()) c d");
    let Block::Paragraph(prose) = &opening.blocks[1] else { panic!("a paragraph") };
    let links: Vec<_> = prose.0.iter().filter(|span| matches!(span, Span::Link(..))).collect();
    assert_eq!(links, [&Span::Link("d".into(), "https://example.org".into())]);
}

#[test]
fn every_bundled_lesson_reads_and_asks_for_predictions() {
    for markdown in BUNDLED {
        let (title, _) = blurb(markdown);
        let lesson = read(markdown).unwrap_or_else(|error| panic!("{title}: {error}"));
        assert_eq!(lesson.title, title);
        let questions = lesson.pages.iter().filter(|page| page.question.is_some());
        assert!(questions.count() >= 3, "{title}");
        let mut progress = Progress::default();
        loop {
            let told = text(progress.passage(&lesson));
            println!("{:?} {told}", progress.mark(&lesson).map(|mark| mark.1));
            assert!(!told.is_empty() && !told.contains('∞'), "{title}: {told}");
            if progress.is_at_end(&lesson) {
                break;
            }
            progress.advance(&lesson);
        }
    }
}

#[test]
fn mangled_lessons_never_panic() {
    let scraps = [
        "```",
        "\n",
        "\n## ",
        "\n# ",
        "[",
        "]",
        "(",
        ")",
        "`",
        "`= ",
        "$",
        "$$",
        "|",
        ":",
        " ",
        "é",
        "-",
        "\n- ",
        "\n> ",
        "_",
        "^",
        "\\",
        "99999999999999999999",
        "0",
        "*",
        "<a",
        ";",
    ];
    let (mut random, mut read_well) = (Random::new(7), 0);
    for round in 0..1500 {
        let mut letters: Vec<char> =
            [SMALL, BUNDLED[5]][usize::from(round % 8 == 0)].chars().collect();
        for _ in 0..=random.below(4) {
            let at = random.below(letters.len());
            let end = (at + random.below(4)).min(letters.len());
            letters.splice(at..end, scraps[random.below(scraps.len())].chars());
        }
        match read(&letters.into_iter().collect::<String>()) {
            Ok(lesson) => read_well += usize::from(!lesson.pages.is_empty()),
            Err(error) => assert!(error.0.starts_with("Line "), "{error}"),
        }
    }
    assert!(read_well > 100);
}

#[test]
fn the_manual_s_example_works() {
    let manual = include_str!("../../../docs/lessons.md");
    let lesson = read(manual.split("````").nth(1).unwrap().trim_start_matches("markdown")).unwrap();
    assert_eq!(lesson.pages[0].question.as_ref().unwrap().0, Question::Number(5.0));
}
