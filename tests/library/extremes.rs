//! Extreme numbers and odd buffers, from seeded bytes. The fuzzer runs the same script.

#[path = "../support/script.rs"]
mod script;

use rasterlab::*;

#[test]
fn no_call_panics_or_writes_outside_its_rows() {
    for seed in 0..800 {
        let mut bytes = [0; 160];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        assert!(std::panic::catch_unwind(|| script::run(&bytes)).is_ok(), "seed {seed}");
    }
}

#[test]
fn a_scene_may_be_cleared_or_left_pushed_within_a_scope() {
    let mut scene = Scene::new();
    scene
        .add(Shape::point([1.0, 1.0]))
        .scoped(Scene::clear)
        .scoped(|scene| _ = scene.push().set_color(Color::BLACK));
    assert!(scene.add(Shape::point([0.0, 0.0])).pop().is_err());
    let mut frame = Framebuffer::new(Size::new(2, 2).unwrap()).unwrap();
    Renderer::new().render(&scene, &mut frame);
    assert_eq!(frame.pixels(), [0xffffff, 0, 0, 0]);
}

#[test]
fn a_buffer_that_does_not_fit_its_size_is_refused() {
    let size = Size::new(4, 3).unwrap();
    assert!(matches!(
        Framebuffer::borrowed(&mut [0; 12], size, 3),
        Err(Error::StrideTooSmall { .. })
    ));
    assert!(matches!(
        Framebuffer::borrowed(&mut [0; 13], size, 5),
        Err(Error::BufferTooShort { needed: 14, .. })
    ));
    assert!(matches!(
        Framebuffer::borrowed(&mut [0; 14], size, usize::MAX),
        Err(Error::BufferTooShort { .. })
    ));
}
