//! PNG and JPEG.

use std::fmt::Display;
use std::io::Cursor;

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::ReadError;
use crate::{Color, Image, Size};

/// For all the images of one drawing. A small file can claim any size.
const MAX_PIXELS: usize = 50_000_000;

impl Image {
    /// Reads the contents of a PNG or JPEG file, and turns it upright as its Exif data say.
    ///
    /// # Errors
    /// If it is neither, is damaged, or has over 50 million pixels or 16,384 on a side.
    pub fn decode(bytes: &[u8]) -> Result<Self, ReadError> {
        Decoder::new().decode(bytes)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Codec {
    Png,
    Jpeg,
}

impl Codec {
    /// By the first bytes, as names and media types are often wrong.
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, ..] => Some(Self::Jpeg),
            _ => None,
        }
    }
}

/// Decodes images until they have too many pixels together.
pub(super) struct Decoder {
    pixels: usize,
}

impl Decoder {
    pub(super) fn new() -> Self {
        Self { pixels: 0 }
    }

    pub(super) fn decode(&mut self, bytes: &[u8]) -> Result<Image, ReadError> {
        let samples = self.samples(bytes)?;
        Ok(samples.upright()?)
    }

    /// The same, but as the rows are stored.
    #[cfg(feature = "svg")]
    pub(super) fn decode_as_stored(&mut self, bytes: &[u8]) -> Result<Image, ReadError> {
        Ok(Samples { exif: None, ..self.samples(bytes)? }.upright()?)
    }

    /// Has an image been refused for its size?
    #[cfg(feature = "svg")]
    pub(super) fn is_over_limit(&self) -> bool {
        self.pixels > MAX_PIXELS
    }

    fn samples(&mut self, bytes: &[u8]) -> Result<Samples, ReadError> {
        match Codec::of(bytes) {
            Some(Codec::Png) => self.png(bytes),
            Some(Codec::Jpeg) => self.jpeg(bytes),
            None => Err(ReadError::new("it is neither a PNG nor a JPEG")),
        }
    }

    fn png(&mut self, bytes: &[u8]) -> Result<Samples, ReadError> {
        let damaged = |error| damaged("PNG", error);
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let header = decoder.read_header_info().map_err(damaged)?;
        let size = self.admit(header.width as usize, header.height as usize)?;

        let mut reader = decoder.read_info().map_err(damaged)?;
        let channels = reader.output_color_type().0.samples();
        let mut bytes = vec![0; size.area() * channels];
        reader.next_frame(&mut bytes).map_err(damaged)?;
        let exif = reader.info().exif_metadata.as_deref().map(Vec::from);
        Ok(Samples { size, channels, bytes, exif })
    }

    fn jpeg(&mut self, bytes: &[u8]) -> Result<Samples, ReadError> {
        let damaged = |error| damaged("JPEG", error);
        // A lenient decoder would make the rest of a cut file grey, and say nothing.
        let options = DecoderOptions::default()
            .set_strict_mode(true)
            .set_max_width(usize::MAX)
            .set_max_height(usize::MAX)
            .jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
        decoder.decode_headers().map_err(damaged)?;
        let header = decoder.info().unwrap_or_default();
        let size = self.admit(header.width.into(), header.height.into())?;

        let bytes = decoder.decode().map_err(damaged)?;
        let channels = bytes.len() / size.area();
        Ok(Samples { size, channels, bytes, exif: decoder.exif().cloned() })
    }

    fn admit(&mut self, width: usize, height: usize) -> Result<Size, ReadError> {
        self.pixels = self.pixels.saturating_add(width.saturating_mul(height));
        if self.pixels > MAX_PIXELS {
            return Err(ReadError::new(format!(
                "with {width}x{height} pixels, the images are over the limit of 50 million"
            )));
        }
        if width == 0 || height == 0 {
            return Err(ReadError::new("it has no pixels"));
        }
        Ok(Size::new(width, height)?)
    }
}

fn damaged(codec: &str, cause: impl Display) -> ReadError {
    let cause = cause.to_string();
    let cause = cause.trim_matches(['"', '.', ' ', '\n']);
    ReadError::new(format!("the {codec} is damaged or cut short ({cause})"))
}

/// Rows of one to four bytes a pixel.
struct Samples {
    size: Size,
    channels: usize,
    bytes: Vec<u8>,
    exif: Option<Vec<u8>>,
}

impl Samples {
    fn upright(self) -> Result<Image, crate::Error> {
        let orientation = self.orientation().unwrap_or(1);
        let is_transposed = matches!(orientation, 5..=8);
        let is_x_reversed = matches!(orientation, 2 | 3 | 7 | 8);
        let is_y_reversed = matches!(orientation, 3 | 4 | 6 | 7);

        let [width, height] = [self.size.width(), self.size.height()];
        let size = if is_transposed { Size::new(height, width)? } else { self.size };
        let color = |index: usize| {
            let [column, row] = [index % size.width(), index / size.width()];
            let [x, y] = if is_transposed { [row, column] } else { [column, row] };
            let x = if is_x_reversed { width - 1 - x } else { x };
            let y = if is_y_reversed { height - 1 - y } else { y };
            self.color(y * width + x)
        };
        Image::from_colors(size, (0..size.area()).map(color))
    }

    fn orientation(&self) -> Option<u32> {
        let exif = exif::Reader::new().read_raw(self.exif.clone()?).ok()?;
        exif.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
    }

    fn color(&self, index: usize) -> Color {
        match self.bytes[index * self.channels..][..self.channels] {
            [grey] => Color::rgb(grey, grey, grey),
            [grey, alpha] => Color::rgb(grey, grey, grey).with_alpha(alpha),
            [red, green, blue] => Color::rgb(red, green, blue),
            [red, green, blue, alpha] => Color::from_rgba([red, green, blue, alpha]),
            _ => Color::TRANSPARENT,
        }
    }
}
