use super::*;
use crate::present::scene::Form;

fn ticks(axis: Axis, values: &[f64]) -> Vec<String> {
    axis.fit(values.iter().copied(), 0.0, 4.0).ticks.into_iter().map(|tick| tick.1).collect()
}

#[test]
fn ticks_are_round_and_distinct() {
    let any = || Axis::new("");
    assert_eq!(ticks(any(), &[93.0, 417.0]), ["100", "200", "300", "400"]);
    assert_eq!(ticks(any(), &[-0.1, 0.3]), ["−0.1", "0", "0.1", "0.2", "0.3"]);
    assert_eq!(ticks(any().whole(), &[1.0, 2.0]), ["1", "2"]);
    assert_eq!(ticks(any(), &[0.0, 2e6]), ["0", "0.5M", "1M", "1.5M", "2M"]);
    assert_eq!(ticks(any(), &[932_615.0, 932_617.0])[..2], ["932615", "932615.5"]);
    assert_eq!(ticks(any(), &[7.0, f64::INFINITY]), ["6.5", "7", "7.5"]);
}

#[test]
fn nothing_leaves_the_picture_whatever_the_data() {
    let data: [&[Point]; 4] = [
        &[],
        &[[1.0, 0.0]],
        &[[0.0, f64::NEG_INFINITY], [1.0, f64::NAN], [2.0, 5.0], [3.0, 5.0]],
        &[[-1e15, 1e-12], [0.0, 3e15], [1e15, -4e15]],
    ];
    for (points, style) in data.into_iter().flat_map(|points| {
        [Style::Line, Style::Steps, Style::Bars, Style::Points, Style::Area].map(|s| (points, s))
    }) {
        let mut chart = Chart::new("", Axis::new("x"), Axis::new("y"));
        chart.add(style, "data", Tone::Blue, points.iter().copied());
        chart.add(Style::Line, "", Tone::Ink, [[-50.0, -900.0], [50.0, 900.0]]).clipped();
        for shape in chart.draw([360.0, 200.0]).scene.shapes {
            let corners = match shape.form {
                Form::Path { points, .. } => points,
                Form::Circle { centre, .. } => vec![centre],
                Form::Rect { corner, size, .. } => {
                    vec![corner, [0, 1].map(|i| corner[i] + size[i])]
                }
                Form::Text(text) => vec![text.at],
                _ => continue,
            };
            let inside =
                |at: &Point| (0.0..=360.0).contains(&at[0]) && (0.0..=200.0).contains(&at[1]);
            assert!(corners.iter().all(inside), "{style:?} {points:?}: {corners:?}");
        }
    }
}

#[test]
fn the_pointer_finds_the_nearest_column() {
    let mut chart = Chart::new("", Axis::new(""), Axis::new(""));
    let points = [[1.0, 0.0], [2.0, 100.0], [3.0, 0.0]];
    chart.add(Style::Line, "", Tone::Blue, points);
    points.into_iter().for_each(|at| chart.place(at, format!("at {}", at[0])));
    let drawn = chart.draw([400.0, 300.0]);
    let under_the_peak = [drawn.places[1][0] + 20.0, drawn.places[0][1]];
    assert_eq!(drawn.place_at(under_the_peak).map(|place| chart.caption(place)), Some("at 2"));
}
