//! What `SCENE` names: a demo, or a drawing from a file.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, anyhow, bail};
use rasterlab::{Color, Drawing, Renderer, Scene, Size};

use crate::demos::{self, Playing};
use crate::options::{Options, wrong_call};
use crate::output::{folder_of, say};
use crate::units::grouped;

pub const FRAMES_PER_SECOND: f64 = 60.0;

pub fn default_size() -> Size {
    Size::new(1280, 720).expect("the default size is within the limit")
}

pub enum Source {
    Demo(Playing),
    File(Document),
}

impl Source {
    /// A demo's name wins over a file's; `./storm` is the file.
    pub fn open(name: &Path, options: &Options) -> Result<Self> {
        if let Some(demo) = name.to_str().and_then(demos::named) {
            let count = options.count.unwrap_or(demo.count);
            if count > demo.most {
                return wrong_call(format!(
                    "--count is over the limit of {} for `{}`",
                    grouped(demo.most),
                    demo.name
                ));
            }
            let size = options.size.unwrap_or_else(default_size);
            return Ok(Self::Demo(Playing::new(demo, count, options.seed.unwrap_or(1), size)));
        }
        let document = Document::read(name, options.size)?;
        for warning in &document.drawing.warnings {
            say(format_args!("warning: {}: {warning}", name.display()));
        }
        if document.drawing.scene.is_empty() {
            say(format_args!("warning: {} has no shapes", name.display()));
        }
        if options.size.is_some() && !document.is_svg {
            say("warning: --size is for demos and SVG; a scene file has its own `size`");
        }
        if options.count.is_some() || options.seed.is_some() {
            say("warning: --count and --seed are for demos, and change nothing here");
        }
        Ok(Self::File(document))
    }

    pub fn name(&self) -> String {
        match self {
            Self::Demo(playing) => playing.demo.name.into(),
            Self::File(document) => {
                document.path.file_name().unwrap_or_default().display().to_string()
            }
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

/// A drawing, and the file that it came from.
pub struct Document {
    pub drawing: Drawing,
    pub is_svg: bool,
    path: PathBuf,
    pub svg_size: Option<Size>,
    stamp: Option<Stamp>,
}

/// What changes when a file is saved.
#[derive(PartialEq)]
struct Stamp {
    modified: SystemTime,
    length: u64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata =
            fs::metadata(path).ok().filter(|metadata| metadata.is_file() && path != "-")?;
        Some(Self { modified: metadata.modified().ok()?, length: metadata.len() })
    }
}

impl Document {
    fn read(path: &Path, svg_size: Option<Size>) -> Result<Self> {
        let stamp = Stamp::of(path);
        let shown = if path == "-" { "standard input".into() } else { path.display().to_string() };
        let bytes = contents(path).with_context(|| format!("cannot read {shown}"))?;
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_svg = extension == "svg" || extension == "svgz" || starts_like_svg(&bytes);
        let drawing = if is_svg {
            Drawing::from_svg_with_system_fonts(&bytes, svg_size)
        } else {
            Drawing::from_scene_file_in(&bytes, folder_of(path))
        };
        let drawing = drawing.map_err(|error| {
            let gap = if error.line().is_some() { "" } else { " " };
            anyhow!("{shown}:{gap}{error}")
        })?;
        Ok(Self { drawing, is_svg, path: path.into(), svg_size, stamp })
    }

    /// Reads the file again if it was saved since the last look. On an error the drawing stays.
    pub fn reload(&mut self) -> Option<Result<()>> {
        // An editor that saves by renaming leaves no file for a moment.
        let stamp = Some(Stamp::of(&self.path)?);
        (stamp != self.stamp).then(|| {
            self.stamp = stamp;
            *self = Self::read(&self.path, self.svg_size)?;
            Ok(())
        })
    }
}

fn contents(path: &Path) -> Result<Vec<u8>> {
    let (limit, mut bytes) = (Drawing::MAX_BYTES as u64, Vec::new());
    let input: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(|error| explain(error, path))?;
        let length = file.metadata()?.len();
        if length > limit {
            bail!("it is over the limit of 256 MiB a file");
        }
        bytes.try_reserve_exact(length as usize + 1)?;
        Box::new(file)
    };
    // One byte over the limit is enough for the reader to refuse an endless stream.
    input.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn explain(error: io::Error, path: &Path) -> anyhow::Error {
    if error.kind() != io::ErrorKind::NotFound || path.extension().is_some() {
        return error.into();
    }
    let names: Vec<_> = demos::ALL.iter().map(|demo| demo.name).collect();
    anyhow!("there is no such file, and no such demo; the demos are {}", names.join(", "))
}

/// Is it gzip, or is its first visible ASCII character, in any encoding, a `<`?
fn starts_like_svg(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
        || bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<')
}
