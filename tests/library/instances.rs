//! Instances are their models, added one by one.

use proptest::prelude::*;
use rasterlab::*;

use crate::medley::{BACKGROUND, Medley, image};
use crate::support::*;

const ZIGZAG: [Point; 5] = [
    Point::new(-3.0, -2.0),
    Point::new(3.5, -1.0),
    Point::new(-2.0, 2.25),
    Point::new(0.0, -3.0),
    Point::new(2.0, 3.0),
];

/// Shows `visit` a model of every kind.
fn with_models<T>(visit: impl FnOnce(&[Shape<'_>]) -> T) -> T {
    let [a, b, c, ..] = ZIGZAG;
    let (curve, image, triangle) = (Path::bezier(&ZIGZAG[..4]).unwrap(), image(60), [a, b, c]);
    #[cfg(feature = "font")]
    let label = crate::labels::SANS.label("Åy", 5.0);
    visit(&[
        Shape::point(b),
        Shape::line(a, b),
        Shape::circle(a, 2.0),
        Shape::fill_circle(Point::ZERO, 2.5),
        Shape::fill_polygon(&triangle),
        Shape::fill_polygon(&ZIGZAG),
        Shape::fill_polygon(&ZIGZAG[..4]),
        Shape::fill_rect(a, [5.0, 3.0]),
        Shape::polygon(&ZIGZAG),
        Shape::polyline(&ZIGZAG),
        Shape::ellipse(b, [3.0, 1.0]),
        Shape::fill_ellipse(b, [1.0, 3.0]),
        Shape::arc(c, 3.0, 20.0, 200.0),
        Shape::fill_pie(c, 3.0, 20.0, -100.0),
        Shape::rect(a, [5.0, 3.0]),
        Shape::rounded_rect(a, [5.0, 4.0], 1.0),
        Shape::fill_rounded_rect(a, [5.0, 4.0], 1.0),
        Shape::path(&curve),
        Shape::fill_path(&curve),
        Shape::gradient_line(a, c, Color::RED),
        Shape::gradient_triangle(triangle, [Color::RED, Color::BLUE, Color::TRANSPARENT]),
        Shape::texture_triangle(&image, &triangle, &triangle, [1.0, 2.0, 3.0]),
        Shape::image_part(&image, Rect::new(3, 2, 5, 4), a),
        Shape::text(a, "ñ"),
        #[cfg(feature = "font")]
        Shape::label(&label, a),
        Shape::flood_fill(a, Connectivity::Four),
    ])
}

fn transform_of(instance: Instance) -> Transform {
    let [[x, y], [a, b]] = [instance.at(), instance.axis()].map(|pair| pair.map(f64::from));
    Transform::from_coefficients([a, b, -b, a, x, y])
}

/// Some use only the first models, so that those fill the lanes.
fn random_instances(medley: &mut Medley, models: usize) -> Vec<Instance> {
    let used = medley.one_of(&[2, 8, 8, 16, models - 1, models]) as u16;
    let instance = |medley: &mut Medley| {
        let turned = Point::from_angle(medley.random.f64() * 7.0) * medley.random.f64() * 6.0;
        let axis = medley.one_of(&[turned, turned, turned, Point::X, Point::Y * 2.0]);
        let at = medley.point() * 1.2 - 10.0;
        Instance::new(medley.one_of(&[at, at.floor()]).as_vec2())
            .with_axis(axis.as_vec2())
            .with_color(medley.color())
            .with_model(medley.random.u16(..used))
    };
    (0..medley.one_of(&[1, 9, 70, 300])).map(|_| instance(medley)).collect()
}

properties! {
    cases: 150;

    #[test]
    fn instances_are_single_calls_for_any_model_in_any_state(seed in any::<u64>()) {
        let medley = &mut Medley::new(seed);
        let mut settings = settings(|algorithms| algorithms.line = medley.one_of(LineAlgorithm::ALL));
        settings.view = medley.one_of(&[Transform::IDENTITY, Transform::IDENTITY, Transform::scaling([0.9, 1.1])]);
        let mut together = Scene::new();
        together.set_background(BACKGROUND);
        if medley.random.bool() {
            together.transform(medley.transform()).clip(Rect::new(5, 9, 61, 270));
            medley.set_style(&mut together);
        }
        // An instance's colour stands in for any paint.
        medley.paint().inspect(|paint| _ = together.set_paint(paint));
        let mut singly = together.clone();
        with_models(|models| {
            let instances = random_instances(medley, models.len());
            together.add_instances(models, &instances);
            for (index, &instance) in instances.iter().enumerate() {
                // A change of style ends a batch, so each of these shapes is set up by itself.
                if seed % 2 == 0 {
                    singly.clip(Rect::new(0, 0, 1000 - index as u32, 1000));
                }
                let model = models[usize::from(instance.model())];
                singly.set_color(instance.color()).add_transformed(model, transform_of(instance));
            }
        });
        let [mut wanted, mut got] = [(); 2].map(|()| render(&Scene::new(), settings));
        prop_assert_eq!(render_into(&together, settings, &mut got), render_into(&singly, settings, &mut wanted));
        prop_assert!(got.pixels() == wanted.pixels());
        prop_assert_eq!(together.len(), singly.len());
        let pixel = medley.point().as_ivec2();
        let pick = |scene| Renderer::new().pick(scene, got.size(), pixel);
        prop_assert_eq!(pick(&together), pick(&singly));
    }
}

#[test]
fn an_instance_with_no_model_or_a_number_that_is_not_finite_is_skipped() {
    let sound = Instance::new([9.0, 9.0]);
    let unsound = [
        sound.with_model(999),
        Instance::new([f32::NAN, 9.0]),
        Instance::new([9.0, f32::INFINITY]),
        sound.with_axis([f32::NEG_INFINITY, 0.0]),
        sound.with_axis([1.0, f32::NAN]),
    ];
    with_models(|models| {
        for model in models.chunks(1) {
            let mut scene = Scene::new();
            scene.add_instances(model, &unsound.repeat(4)).add_instances(&[], &[sound]);
            let frame = &mut render(&Scene::new(), settings(|_| {}));
            let stats = render_into(&scene, settings(|_| {}), frame);
            assert_eq!(
                [stats.skipped, stats.shapes(), stats.pixels as usize],
                [21, 21, 0],
                "{model:?}"
            );
        }
    });
}

#[test]
fn instances_that_are_built_on_threads_keep_their_order_among_other_shapes() {
    let medley = &mut Medley::new(1);
    with_models(|models| {
        let instances: Vec<_> = (0..30).flat_map(|_| random_instances(medley, 9)).collect();
        assert!(instances.len() > 2000);
        let picture = |add: &dyn Fn(&mut Renderer, &mut Scene)| {
            let (mut renderer, mut scene) = (Renderer::new(), Scene::new());
            renderer.settings_mut().threads = 3;
            add(&mut renderer, scene.add(whole_frame()).transform(Transform::rotation(3.0)));
            scene.add(Shape::fill_circle([30.0, 99.0], 20.0));
            assert_eq!(scene.len(), instances.len() + 2);
            render(&scene, settings(|_| {})).pixels().to_vec()
        };
        let wanted = picture(&|_, scene| _ = scene.add_instances(models, &instances));
        let count = instances.len();
        assert!(
            wanted
                == picture(&|renderer, scene| renderer.build_instances(
                    scene,
                    models,
                    count,
                    |at| instances[at]
                ))
        );
        assert!(
            wanted
                == picture(&|renderer, scene| {
                    renderer.build(scene, count, |scene, at| {
                        _ = scene.add_instances(models, &instances[at..=at])
                    })
                })
        );
    });
}

#[test]
fn an_instance_is_small_and_starts_as_a_white_copy_of_the_first_model() {
    let instance = Instance::new(Point::new(3.0, 4.0).as_vec2());
    assert_eq!((instance.at(), instance.axis()), ([3.0, 4.0], [1.0, 0.0]));
    assert_eq!((instance.color(), instance.model()), (Color::WHITE, 0));
    assert_eq!(instance.with_angle_and_scale(-90.0, 2.0).axis(), [0.0, -2.0]);
    assert!(size_of::<Instance>() <= 24);
}
