//! What the lab shows: a demo, or a drawing.

use std::time::Duration;

use rasterlab::{Color, Drawing, Renderer, Scene, Size};

use super::clock::Instant;
use super::playing::Playing;

pub const FRAMES_PER_SECOND: f64 = 60.0;

pub fn default_size() -> Size {
    Size::new(1280, 720).expect("the default size is within the limit")
}

pub enum Source {
    Demo(Playing),
    File(Document),
}

pub struct Document {
    pub name: String,
    pub drawing: Drawing,
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    SceneText,
    Svg,
}

impl Format {
    /// SVG is known by its name, by gzip, or by a `<` as its first visible ASCII character.
    pub fn of(name: &str, bytes: &[u8]) -> Self {
        let is_svg = [".svg", ".svgz"].iter().any(|ending| name.to_lowercase().ends_with(ending))
            || bytes.starts_with(&[0x1f, 0x8b])
            || bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<');
        if is_svg { Self::Svg } else { Self::SceneText }
    }
}

impl Source {
    pub fn name(&self) -> &str {
        match self {
            Self::Demo(playing) => playing.demo.name,
            Self::File(document) => &document.name,
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Self::Demo(playing) => playing.size,
            Self::File(document) => document.drawing.size,
        }
    }

    /// Makes a demo's scene of a moment, on the renderer's threads. Gives the time that this took.
    pub fn build(&mut self, seconds: f64, renderer: &mut Renderer) -> Duration {
        let Self::Demo(playing) = self else { return Duration::ZERO };
        let start = Instant::now();
        playing.build(seconds, renderer);
        start.elapsed()
    }

    pub fn build_frame(&mut self, number: usize, renderer: &mut Renderer) -> Duration {
        self.build(number as f64 / FRAMES_PER_SECOND, renderer)
    }

    /// Leaves out the background of the scene that was built last.
    pub fn drop_background(&mut self) {
        let scene = match self {
            Self::Demo(playing) => playing.scene_mut(),
            Self::File(document) => &mut document.drawing.scene,
        };
        scene.set_background(Color::TRANSPARENT);
    }

    /// The scene that was built last.
    pub fn scene(&self) -> &Scene {
        match self {
            Self::Demo(playing) => playing.scene(),
            Self::File(document) => &document.drawing.scene,
        }
    }
}
