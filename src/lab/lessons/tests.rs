//! Each listing has the pixels and the decisions of the code that draws.

use std::collections::{BTreeMap, BTreeSet};

use rasterlab::trace::{EllipseRegion, Event};

use super::*;
use crate::lab::family::{Family, classic_algorithms};
use crate::lab::recording::value::Value;

fn random_lesson(topic: Topic, algorithms: Algorithms, random: &mut fastrand::Rng) -> Lesson {
    let mut lesson = Lesson::example(topic, algorithms);
    let mut whole = |most: i32| f64::from(random.i32(0..most));
    let mut coordinate = || match topic {
        // Exactly through a corner, two ways of rounding may part.
        Topic::ClipLine | Topic::ClipConvex | Topic::ClipPolygon => whole(30_011) / 1009.0,
        Topic::Coverage => whole(16) / 4.0,
        Topic::FillPolygon | Topic::FillTriangle => whole(48) / 2.0,
        _ => whole(30),
    };
    let moved = if topic == Topic::ClipConvex { 2 } else { usize::MAX };
    for point in lesson.points.iter_mut().take(moved) {
        *point = Point::new(coordinate(), coordinate());
    }
    if random.bool() {
        lesson.rule = FillRule::NonZero;
        lesson.connectivity = Connectivity::Eight;
    }
    lesson
}

/// The variables that a listing must have when it gets to a step.
fn expected(event: &Event, lesson: &Lesson) -> Vec<(&'static str, Value)> {
    let number = |name, number: f64| (name, Value::Number(number));
    let at = |point: Point| vec![number("x", point.x), number("y", point.y)];
    let with = |pixel: &Pixel, more: &[_]| [&at(pixel.as_dvec2()), more].concat();
    match (event, lesson.method().name) {
        (Event::Decision { pixel, d, .. }, _) => with(pixel, &[number("d", *d as f64)]),
        (Event::Sample { pixel, .. }, "dda-fixed" | "wu") => with(pixel, &[]),
        (Event::Sample { point, .. }, "polygon") => vec![("p", Value::Point(*point))],
        (Event::Sample { point, .. }, "analytic") if lesson.is_steep() => {
            vec![number("y", point.y)]
        }
        (Event::Sample { point, .. }, _) => at(*point),
        (Event::EllipseDecision { pixel, region: EllipseRegion::Axis, .. }, _) => {
            vec![number("x", pixel.x.into())]
        }
        (Event::EllipseDecision { pixel, d, .. }, _) => with(pixel, &[number("d", *d)]),
        (Event::EdgeTable { edges, .. }, _) => vec![("waiting", Value::Count(edges.len(), "edge"))],
        (Event::Row { y, active, .. }, _) => {
            vec![number("y", (*y).into()), ("active", Value::Count(active.len(), "edge"))]
        }
        (Event::Seed { pixel, pending, .. }, _) => with(
            pixel,
            &[("stack", Value::Points(pending.iter().map(|seed| seed.as_dvec2()).collect()))],
        ),
        (Event::EdgeValues { pixel, values: [a, b, c], .. }, _) => {
            with(pixel, &[number("wa", *a), number("wb", *b), number("wc", *c)])
        }
        (Event::Coverage { pixel, .. }, _) => with(pixel, &[]),
        (Event::Outcodes { ends, codes, .. }, _) => vec![
            ("p", Value::Point(ends[0])),
            ("q", Value::Point(ends[1])),
            ("code_p", Value::Code(codes[0])),
            ("code_q", Value::Code(codes[1])),
        ],
        (&Event::Parameters { p, q, enter, leave, .. }, _) => {
            vec![number("p", p), number("q", q), number("enter", enter), number("leave", leave)]
        }
        (Event::Side { vertices, .. }, _) => vec![("polygon", Value::Points(vertices.clone()))],
        (Event::Subdivision { controls, .. }, _) => vec![("part", Value::Points(controls.clone()))],
        (Event::Product { product, .. }, _) => {
            vec![("m", Value::Matrix(Box::new(product.matrix())))]
        }
        (&Event::Division { homogeneous: [x, y, w], .. }, _) => {
            vec![number("x", x), number("y", y), number("w", w)]
        }
        _ => panic!("no listing has {event:?}"),
    }
}

fn are_close(a: &Value, b: &Value) -> bool {
    const SLACK: f64 = 1e-9;
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => (a - b).abs() < SLACK,
        (Value::Point(a), Value::Point(b)) => a.abs_diff_eq(*b, SLACK),
        (Value::Points(a), Value::Points(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, &b)| a.abs_diff_eq(b, SLACK))
        }
        (Value::Matrix(a), Value::Matrix(b)) => a.abs_diff_eq(**b, SLACK),
        _ => a == b,
    }
}

fn check(lesson: &Lesson, walkthrough: &Walkthrough) {
    let Walkthrough { steps, run, starts, .. } = walkthrough;
    let case = format!("{} of {}", lesson.method().title, lesson.numbers());
    assert_eq!(starts.len(), steps.len(), "{case}");
    for (index, step) in steps.iter().enumerate() {
        let variables = run.variables_at(starts[index]);
        for (name, wanted) in expected(&step.event, lesson) {
            let got = &variables.iter().find(|variable| variable.name == name).expect(name).value;
            assert!(
                are_close(got, &wanted),
                "{case}: at step {index}, {name} is {got:?}, not {wanted:?}"
            );
        }

        let end = starts.get(index + 1).copied().unwrap_or(run.moments.len());
        let dots = &run.dots[walkthrough.dots_before(starts[index])..walkthrough.dots_before(end)];
        let listed: BTreeMap<_, _> =
            dots.iter().map(|dot| (dot.pixel.to_array(), dot.coverage)).collect();
        let drawn: BTreeMap<_, _> =
            step.pixels.iter().map(Pixel::to_array).zip(step.coverages.clone()).collect();
        // The code that draws rounds each edge's area, and where it crosses each row.
        let slack = if lesson.method().name == "area" { 2 } else { 0 };
        for pixel in listed.keys().chain(drawn.keys()) {
            let [listed, drawn] =
                [&listed, &drawn].map(|dots| dots.get(pixel).copied().unwrap_or(0));
            assert!(listed.abs_diff(drawn) <= slack, "{case}: {pixel:?} is {listed}, not {drawn}");
        }
    }
    if lesson.topic == Topic::ClipLine {
        let as_value =
            |ends: Option<[Point; 2]>| Value::Points(ends.into_iter().flatten().collect());
        let kept = rasterlab::clip::line(lesson.clipped_line(), lesson.window());
        assert!(are_close(&as_value(run.accepted), &as_value(kept)), "{case}");
    }
}

#[test]
fn each_listing_has_the_pixels_and_decisions_of_the_code_that_draws() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut listings = BTreeSet::new();
    for topic in Topic::ALL {
        let choices = Family::ALL.into_iter().flat_map(|family| family.each(classic_algorithms()));
        let by_method =
            choices.map(|chosen| (Lesson::example(topic, chosen).method().title, chosen));
        for algorithms in by_method.collect::<BTreeMap<_, _>>().into_values() {
            let mut checked = 0;
            for _ in 0..40 {
                let lesson = random_lesson(topic, algorithms, &mut random);
                if let Ok(walkthrough) = Walkthrough::of(&lesson)
                    && lesson.points[0] != lesson.points[1]
                {
                    check(&lesson, &walkthrough);
                    listings.insert(lesson.method().listing.lines);
                    checked += 1;
                }
            }
            assert!(checked > 30, "{topic:?}");
        }
    }
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/lab/listings"));
    // The others are `mod.rs`, and the listing that replays a function of the user's.
    assert_eq!(listings.len(), files.unwrap().count() - 2);
}

#[test]
fn a_lesson_is_read_again_from_its_numbers() {
    for lesson in COURSE.iter().map(|chapter| chapter.lesson()) {
        assert_eq!(Lesson::parse(lesson.topic, &lesson.numbers(), lesson.algorithms), Ok(lesson));
    }
}
