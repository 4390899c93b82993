//! Images to draw.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::Error;
use crate::pool::keep;
use crate::simd::LANES;
use crate::surface::memory::AlignedPixels;
use crate::surface::{Color, Framebuffer, PixelFormat, Size};

/// Pixels with alpha, to draw as a sprite or to paint with. Clones share the pixels.
///
/// ```
/// use rasterlab::{Color, Framebuffer, Image, Shape, Size};
///
/// let colors = [Color::rgb(255, 0, 0), Color::rgb(0, 0, 255)];
/// let image = Image::new(Size::new(2, 1)?, &colors)?;
///
/// let mut frame = Framebuffer::new(Size::new(8, 8)?)?;
/// frame.draw(Shape::image(&image, [3.0, 4.0]), Color::WHITE);
/// assert_eq!(frame.pixel([4, 4]), Some(colors[1]));
/// # Ok::<(), rasterlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Image(Arc<Texels>);

/// An image's pixels are called texels, to tell them from the frame's.
struct Texels {
    size: Size,
    /// `0xAARRGGBB`. A vector of zeros follows the last, so that a vector can start at any texel.
    straight: AlignedPixels,
    is_opaque: bool,
    // Each is made when it is first needed.
    premultiplied: OnceLock<Vec<u32>>,
    /// A copy for each kind of [`Halving`].
    halved: [OnceLock<Image>; 3],
}

/// Which sides of an image are halved, for a step of its mipmap.
#[derive(Clone, Copy)]
pub(in crate::surface) enum Halving {
    Width,
    Height,
    Both,
}

impl Image {
    /// Copies rows of colours, from the top down.
    ///
    /// # Errors
    /// If their number does not fit the size, or the memory cannot be had.
    pub fn new(size: Size, colors: &[Color]) -> Result<Self, Error> {
        require_length(colors.len(), size.area())?;
        Self::from_colors(size, colors.iter().copied())
    }

    /// Copies bytes of red, green, blue and alpha, which are not premultiplied.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn from_rgba(size: Size, bytes: &[u8]) -> Result<Self, Error> {
        require_length(bytes.len(), 4 * size.area())?;
        Self::from_colors(size, bytes.as_chunks().0.iter().copied().map(Color::from_rgba))
    }

    /// Copies what has been drawn in a framebuffer, with its alpha if it has one.
    ///
    /// # Errors
    /// If the memory cannot be had.
    pub fn from_framebuffer(frame: &Framebuffer<'_>) -> Result<Self, Error> {
        let rows = frame.pixels().chunks(frame.stride().max(1));
        let pixels = rows.flat_map(|row| &row[..frame.size().width()]);
        Self::from_colors(frame.size(), pixels.map(|&pixel| frame.format().decode(pixel)))
    }

    /// There must be a colour for each texel.
    pub(crate) fn from_colors(
        size: Size,
        colors: impl Iterator<Item = Color>,
    ) -> Result<Self, Error> {
        let straight = AlignedPixels::new(size.area() + LANES, colors.map(Color::to_bits));
        Ok(Self::from_bits(size, straight.ok_or(size.out_of_memory())?))
    }

    fn from_bits(size: Size, straight: AlignedPixels) -> Self {
        let is_opaque = straight[..size.area()].iter().all(|bits| bits >> 24 == 255);
        let premultiplied = OnceLock::new();
        Self(Arc::new(Texels {
            size,
            straight,
            is_opaque,
            premultiplied,
            halved: Default::default(),
        }))
    }

    /// The width and height.
    #[inline]
    pub fn size(&self) -> Size {
        self.0.size
    }

    /// Gives the index of this image in a pool, to which it is added unless it is among the last few.
    /// Neighbouring sprites mostly share their images, and threads that all clone one would wait for
    /// each other at its reference count.
    #[inline(always)]
    pub(crate) fn keep_in(&self, pool: &mut Vec<Self>) -> u32 {
        match pool.last() {
            Some(last) if Arc::ptr_eq(&self.0, &last.0) => pool.len() as u32 - 1,
            _ => self.search_or_keep_in(pool),
        }
    }

    #[inline(never)]
    fn search_or_keep_in(&self, pool: &mut Vec<Self>) -> u32 {
        let mut recent = pool.iter().enumerate().rev().take(8);
        match recent.find(|(_, kept)| Arc::ptr_eq(&self.0, &kept.0)) {
            Some((index, _)) => index as u32,
            None => keep(self.clone(), pool),
        }
    }

    pub(in crate::surface) fn is_opaque(&self) -> bool {
        self.0.is_opaque
    }

    pub(in crate::surface) fn straight(&self) -> &[u32] {
        &self.0.straight
    }

    /// The texels for mixing, in which a transparent one's colour must not count. The first column and the
    /// first row stand again after the last, so every texel has its four neighbours in a square.
    pub(in crate::surface) fn premultiplied(&self) -> &[u32] {
        self.0.premultiplied.get_or_init(|| {
            let Size { width, height } = self.size();
            let rows = self.straight()[..width * height].chunks(width);
            let mut texels = Vec::with_capacity((width + 1) * (height + 1) + LANES);
            for row in rows.cycle().take(height + 1) {
                let wrapped = row.iter().chain(&row[..1]);
                texels.extend(wrapped.map(|&bits| Color::from_bits(bits).premultiplied()));
            }
            texels.extend([0; LANES]);
            texels
        })
    }

    /// The image with sides of half the length, rounded up. Each texel is the mean of those that it covers.
    pub(in crate::surface) fn halved(&self, halving: Halving) -> &Self {
        self.0.halved[halving as usize].get_or_init(|| {
            let Size { width, height } = self.size();
            let half = match halving {
                Halving::Width => Size { width: width.div_ceil(2), height },
                Halving::Height => Size { width, height: height.div_ceil(2) },
                Halving::Both => Size { width: width.div_ceil(2), height: height.div_ceil(2) },
            };
            let mean = |index: usize| {
                let columns = overlaps(index % half.width, half.width, width);
                let mut sum = glam::Vec4::splat(0.5);
                for row in overlaps(index / half.width, half.height, height) {
                    for column in columns.clone() {
                        let texel = self.straight()[row.index * width + column.index];
                        let channels = Color::from_bits(texel).premultiplied().to_be_bytes();
                        sum += glam::Vec4::from(channels.map(f32::from)) * row.share * column.share;
                    }
                }
                let premultiplied = u32::from_be_bytes(sum.to_array().map(|sum| sum as u8));
                PixelFormat::Argb.decode(premultiplied).to_bits()
            };
            Self::from_bits(
                half,
                AlignedPixels::collect(half.area() + LANES, (0..half.area()).map(mean)),
            )
        })
    }
}

/// How much of a large texel one small texel makes up.
#[derive(Clone)]
struct Overlap {
    index: usize,
    share: f32,
}

/// The texels of a row of `many` that lie under one of a row of `few`.
fn overlaps(index: usize, few: usize, many: usize) -> impl Iterator<Item = Overlap> + Clone {
    let start = index * many;
    let end = start + many;
    (start / few..end.div_ceil(few)).map(move |index| {
        let length = end.min((index + 1) * few) - start.max(index * few);
        Overlap { index, share: length as f32 / many as f32 }
    })
}

fn require_length(length: usize, needed: usize) -> Result<(), Error> {
    if length == needed { Ok(()) } else { Err(Error::WrongImageLength { length, needed }) }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Image({})", self.size())
    }
}
