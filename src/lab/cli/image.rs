//! Pictures out: PNG, PPM and GIF.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use rasterlab::{Framebuffer, Size};

use crate::lab::cli::output;
use crate::lab::cli::quantize::Indexed;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Png,
    Ppm,
    Gif,
}

/// Where a picture goes. The name's ending tells the format.
#[derive(Clone)]
pub struct Destination {
    pub path: PathBuf,
    pub format: Format,
}

impl Destination {
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let format = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Format::Png,
            Some("ppm") => Format::Ppm,
            Some("gif") => Format::Gif,
            _ => return Err("the name must end in .png, .ppm or .gif"),
        };
        Ok(Self { path, format })
    }

    pub fn parser() -> impl clap::builder::TypedValueParser<Value = Self> {
        clap::builder::TypedValueParser::try_map(
            clap::builder::PathBufValueParser::new(),
            Self::new,
        )
    }

    pub fn save(&self, frame: &Framebuffer<'_>) -> Result<()> {
        output::replace_file(&self.path, |file| match self.format {
            Format::Png => Ok(frame.write_png(file)?),
            Format::Ppm => write_ppm(frame, file),
            Format::Gif => {
                let mut animation = Animation::new(frame.size(), file)?;
                animation.add(frame)?;
                animation.finish()
            }
        })
    }
}

fn write_ppm(frame: &Framebuffer<'_>, file: &mut dyn Write) -> Result<()> {
    write!(file, "P6\n{} {}\n255\n", frame.size().width(), frame.size().height())?;
    write_rows(frame, file)
}

/// Writes red, green and blue bytes. The framebuffer has no padding.
fn write_rows(frame: &Framebuffer<'_>, file: &mut dyn Write) -> Result<()> {
    let mut bytes = vec![[0; 3]; frame.size().width()];
    for row in frame.pixels().chunks(frame.size().width()) {
        for (bytes, pixel) in bytes.iter_mut().zip(row) {
            bytes.copy_from_slice(&pixel.to_be_bytes()[1..]);
        }
        file.write_all(bytes.as_flattened())?;
    }
    Ok(())
}

/// A looping GIF that is written frame by frame.
pub struct Animation<W: Write>(gif::Encoder<W>);

impl<W: Write> Animation<W> {
    /// In hundredths of a second. Browsers slow down anything shorter.
    const DELAY: u16 = 2;

    pub fn new(size: Size, file: W) -> Result<Self> {
        let mut encoder = gif::Encoder::new(file, size.width() as u16, size.height() as u16, &[])?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self(encoder))
    }

    pub fn add(&mut self, frame: &Framebuffer<'_>) -> Result<()> {
        let size = frame.size();
        let Indexed { palette, indices } = Indexed::of(frame.pixels());
        let picture = gif::Frame::from_palette_pixels(
            size.width() as u16,
            size.height() as u16,
            indices,
            palette.as_flattened(),
            None,
        );
        Ok(self.0.write_frame(&gif::Frame { delay: Self::DELAY, ..picture })?)
    }

    pub fn finish(self) -> Result<()> {
        Ok(self.0.into_inner()?.flush()?)
    }
}
