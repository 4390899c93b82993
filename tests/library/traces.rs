//! A trace shows what is drawn.

use proptest::collection::vec;
use proptest::prelude::*;
use rasterlab::trace::{self, Event, Step};
use rasterlab::*;

use crate::support::*;

fn traced(steps: Result<Vec<Step>, Error>) -> Pixels {
    steps.unwrap().iter().flat_map(|step| &step.pixels).map(|pixel| pixel.to_array()).collect()
}

fn lit(shape: Shape<'_>, settings: Settings) -> Pixels {
    let frame = render(Scene::new().add(shape), settings);
    all_pixels().filter(|&pixel| blue_at(&frame, pixel) > 0).collect()
}

fn decisions(steps: Result<Vec<Step>, Error>) -> Vec<i64> {
    let d = |step: &Step| {
        if let Event::Decision { d, .. } = step.event { d } else { panic!("{step:?}") }
    };
    steps.unwrap().iter().map(d).collect()
}

fn pixel() -> impl Strategy<Value = Pixel> {
    [0..WIDTH, 0..HEIGHT].prop_map(Pixel::from)
}

#[test]
fn the_decision_values_are_the_textbooks() {
    assert_eq!(
        decisions(trace::line([Pixel::new(5, 8), Pixel::new(9, 11)], LineAlgorithm::Bresenham)),
        [2, 0, 6, 4, 2]
    );
    for algorithm in [CircleAlgorithm::Midpoint, CircleAlgorithm::SecondOrder] {
        assert_eq!(
            decisions(trace::circle(Pixel::ZERO, 14, algorithm))[..5],
            [-13, -10, -5, 2, -15]
        );
    }
}

#[test]
fn a_trace_over_the_limit_is_refused() {
    let line = |length| trace::line([Pixel::ZERO, Pixel::new(length, 3)], LineAlgorithm::Dda);
    assert_eq!(line(999).unwrap().len(), trace::MAX_STEPS);
    assert!(matches!(line(1000), Err(Error::TraceTooLong { .. })));
    assert!(matches!(line(i32::MAX), Err(Error::OutOfRange { .. })));
}

properties! {
    cases: 48;

    #[test]
    fn the_pixels_of_a_trace_are_the_drawn_ones(corners in vec(pixel(), 3..7), radius in 0..36u32) {
        let ends = [corners[0], corners[1]];
        let vertices = corners.iter().map(|corner| corner.as_dvec2()).collect::<Vec<_>>();
        for &line in LineAlgorithm::ALL {
            prop_assert_eq!(traced(trace::line(ends, line)), lit(Shape::line(ends[0], ends[1]), settings(|chosen| chosen.line = line)));
        }
        for &circle in CircleAlgorithm::ALL {
            let drawn = lit(Shape::circle([37.0, 150.0], radius.into()), settings(|chosen| chosen.circle = circle));
            prop_assert_eq!(traced(trace::circle(Pixel::new(37, 150), radius, circle)), drawn);
        }
        prop_assert_eq!(traced(trace::fill_polygon(&vertices, FillRule::EvenOdd)), pixels_of(Shape::fill_polygon(&vertices)));
        prop_assert_eq!(traced(trace::bezier(&vertices)), pixels_of(Shape::path(&Path::bezier(&vertices).unwrap())));

        let mut frame = render(Scene::new().set_color(Color::rgb(9, 0, 0)).add(Shape::polygon(&vertices)), settings(|_| {}));
        let steps = trace::flood_fill(&frame, Pixel::new(37, 150), Connectivity::Four);
        frame.draw(Shape::flood_fill([37.0, 150.0], Connectivity::Four), Color::WHITE);
        prop_assert_eq!(traced(steps), all_pixels().filter(|&pixel| blue_at(&frame, pixel) > 0).collect::<Pixels>());
    }
}
