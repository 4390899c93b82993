//! Any bytes, read as a scene file and drawn.
#![no_main]

use rasterlab::{Drawing, Framebuffer, Renderer, Size};

const IMAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/scenes");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(drawing) = Drawing::from_scene_file_in(bytes, IMAGES) {
        let mut frame = Framebuffer::new(Size::new(67, 41).unwrap()).unwrap();
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = 1;
        assert_eq!(renderer.render(&drawing.scene, &mut frame).shapes(), drawing.scene.len());
    }
});
