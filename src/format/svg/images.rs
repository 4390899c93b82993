//! Embedded images. Each is decoded once, however often it is used, and only if it is used.
//!
//! usvg would decode an image's address for each use, and would size a JPEG as it is stored and not as
//! it is shown. So it gets a number for an address, and a [stand-in](super::stand_in) of the right size.

use data_url::DataUrl;
use usvg::ImageKind;

use super::omission::Omission;
use super::stand_in::{self, Content};
use super::{Reader, locked};
use crate::Image;
use crate::format::decode::{Codec, Refusal};

/// How deep SVG images may lie inside other SVG images.
const MAX_NESTING: usize = 3;

pub(super) enum Embedded {
    Unread(Vec<u8>),
    /// `None` if it is left out.
    Read(Option<Box<ImageKind>>),
}

impl Reader {
    /// Keeps the file in a `data:` address, and gives an address that is short. `None` for any other address.
    pub(super) fn keep_image(&self, address: &str) -> Option<String> {
        let decoded = DataUrl::process(address).ok()?.decode_to_vec();
        let mut images = locked(&self.images);
        images.push(Embedded::Unread(decoded.map(|(bytes, _)| bytes).unwrap_or_default()));
        Some(stand_in::id(images.len() - 1))
    }

    /// The image at an address. `nesting` is the number of images that lie around it.
    pub(super) fn image(&self, address: &str, nesting: usize) -> Option<ImageKind> {
        let Some(index) =
            stand_in::number(address).filter(|&index| index < locked(&self.images).len())
        else {
            self.omit(Omission::Foreign);
            return None;
        };
        // It cannot stay locked, as an SVG image may have images of its own.
        let kept = std::mem::replace(&mut locked(&self.images)[index], Embedded::Read(None));
        let image = match kept {
            Embedded::Unread(bytes) => self
                .read_image(&bytes, nesting)
                .inspect_err(|&omission| self.omit(omission))
                .ok()
                .map(Box::new),
            Embedded::Read(image) => image,
        };
        locked(&self.images)[index] = Embedded::Read(image.clone());
        image.map(|image| *image)
    }

    fn decoded(&self, bytes: &[u8]) -> Result<Image, Omission> {
        locked(&self.decoder).decode(bytes).map_err(|refusal| match refusal {
            Refusal::Unreadable(_) => Omission::Image,
            Refusal::TooLarge(_) => Omission::LargeImage,
            Refusal::OverLimit { .. } => {
                self.budget.refuse(refusal.into());
                Omission::LargeImage
            }
        })
    }

    fn read_image(&self, bytes: &[u8], nesting: usize) -> Result<ImageKind, Omission> {
        self.budget.check().or(Err(Omission::Image))?;
        let (content, [width, height]) = match Codec::of(bytes) {
            Some(_) => {
                let image = self.decoded(bytes)?;
                let size = image.size();
                (Content::Raster(image), [size.width() as f32, size.height() as f32])
            }
            None if nesting == MAX_NESTING => return Err(Omission::Image),
            None => {
                let document = self.document(bytes, nesting + 1).or(Err(Omission::Image))?;
                let size = document.tree.size();
                (Content::Svg(document.into()), [size.width(), size.height()])
            }
        };
        let bounds = usvg::Rect::from_xywh(0.0, 0.0, width, height).ok_or(Omission::Image)?;
        let group = stand_in::group(self.keep(content), bounds);
        let text = format!(r#"<svg width="{width}" height="{height}">{group}</svg>"#);
        self.tree(&text, nesting).map(ImageKind::SVG).or(Err(Omission::Image))
    }
}
