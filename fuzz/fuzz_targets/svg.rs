//! Any bytes, read as SVG and drawn.
#![no_main]

use rasterlab::{Drawing, Framebuffer, Renderer, Size};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(drawing) = Drawing::from_svg(bytes, Size::new(67, 41).ok()) {
        let mut frame = Framebuffer::new(Size::new(67, 41).unwrap()).unwrap();
        let mut renderer = Renderer::new();
        renderer.settings_mut().threads = 1;
        assert_eq!(renderer.render(&drawing.scene, &mut frame).shapes(), drawing.scene.len());
    }
});
