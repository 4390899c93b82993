//! Criterion benchmarks: every algorithm on the same shapes, on one thread.

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use rasterlab::*;

const SHAPES: u64 = 2000;

/// Times each member of a family on shapes that `add` makes of five random points in a box.
fn family<C: Choice>(
    criterion: &mut Criterion,
    name: &str,
    choose: fn(&mut Algorithms) -> &mut C,
    add: fn(&mut Scene, &[Point]),
) {
    let mut frame = Framebuffer::new(Size::new(1280, 720).unwrap()).unwrap();
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = 1;
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(SHAPES));
    for side in [16.0, 256.0] {
        let mut scene = Scene::new();
        let mut random = fastrand::Rng::with_seed(1);
        let mut unit_point = || Point::new(random.f64(), random.f64());
        for _ in 0..SHAPES {
            let center = unit_point() * Point::new(1280.0, 720.0);
            add(&mut scene, &[(); 5].map(|()| center + (unit_point() - 0.5) * side));
        }
        for &algorithm in C::ALL {
            *choose(&mut renderer.settings_mut().algorithms) = algorithm;
            group.bench_function(BenchmarkId::new(algorithm.name(), side), |bencher| {
                bencher.iter(|| renderer.render(&scene, &mut frame))
            });
        }
    }
    group.finish();
}

fn all(criterion: &mut Criterion) {
    family(
        criterion,
        "line",
        |chosen| &mut chosen.line,
        |scene, p| _ = scene.add(Shape::line(p[0], p[1])),
    );
    family(
        criterion,
        "clip",
        |chosen| &mut chosen.clip,
        |scene, p| _ = scene.add(Shape::line(p[0], -p[1])),
    );
    family(
        criterion,
        "circle",
        |chosen| &mut chosen.circle,
        |scene, p| _ = scene.add(Shape::circle(p[0], p[0].distance(p[1]))),
    );
    family(
        criterion,
        "disc",
        |chosen| &mut chosen.circle,
        |scene, p| _ = scene.add(Shape::fill_circle(p[0], p[0].distance(p[1]))),
    );
    family(
        criterion,
        "polygon",
        |chosen| &mut chosen.fill,
        |scene, p| _ = scene.add(Shape::fill_polygon(p)),
    );
    family(
        criterion,
        "cubic",
        |chosen| &mut chosen.curve,
        |scene, p| _ = scene.add(Shape::path(&Path::bezier(&p[..4]).unwrap())),
    );
}

criterion_group!(benches, all);
criterion_main!(benches);
