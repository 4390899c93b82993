//! SVG, in three steps. [`plain`] resolves CSS. usvg resolves units, references and text, and
//! leaves groups of paths and images. [`convert`] makes a scene of those.

mod convert;
mod css;
mod expansion;
mod fonts;
mod limits;
mod omission;
mod paint;
mod plain;

use std::io::Read;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use usvg::{ImageKind, roxmltree};

use self::convert::Converter;
pub(super) use self::fonts::Fonts;
use self::limits::Budget;
use self::omission::{Omission, Omissions};
use super::decode::Codec;
use super::{Drawing, ReadError, encoding};
use crate::{Color, Point, Rect, Scene, Size, Transform};

/// The parsers recurse. This is ample for [`limits::MAX_DEPTH`] levels, even unoptimized.
const STACK_BYTES: usize = 64 << 20;
/// SVG images inside SVG images.
const MAX_IMAGE_NESTING: usize = 3;

pub(super) fn read(bytes: &[u8], size: Option<Size>, fonts: Fonts) -> Result<Drawing, ReadError> {
    let reader = Reader { fonts, budget: Budget::default(), omissions: Mutex::default() };
    if cfg!(target_family = "wasm") {
        // There are no threads, and so no stack but the caller's.
        return reader.drawing(bytes, size);
    }
    thread::scope(|scope| {
        let reading = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || reader.drawing(bytes, size))
            .map_err(|error| ReadError::new(format!("cannot start the SVG reader: {error}")))?;
        reading.join().unwrap_or_else(|_| Err(ReadError::new("the SVG reader failed on this file")))
    })
}

/// What the steps share.
struct Reader {
    fonts: Fonts,
    budget: Budget,
    omissions: Mutex<Omissions>,
}

impl Reader {
    fn drawing(&self, bytes: &[u8], size: Option<Size>) -> Result<Drawing, ReadError> {
        let tree = self.tree(bytes, 0)?;
        let own = paint::point(tree.size().width(), tree.size().height());
        let mut scene = Scene::new();
        let size = fit(own, size, scene.set_background(Color::WHITE))?;
        Converter::new(self, size).group(&mut scene, tree.root(), 1.0)?;

        let omissions = self.omissions.lock().unwrap_or_else(PoisonError::into_inner);
        let warnings = omissions.iter().map(|omission| omission.warning().into()).collect();
        Ok(Drawing { size, scene, warnings })
    }

    fn omit(&self, omission: Omission) {
        self.omissions.lock().unwrap_or_else(PoisonError::into_inner).insert(omission);
    }

    fn tree(&self, bytes: &[u8], nesting: usize) -> Result<usvg::Tree, ReadError> {
        let text = self.plain_text(bytes, nesting)?;
        let document = parse(&text)?;
        expansion::charge(&document, &self.budget)?;

        let image_href = usvg::ImageHrefResolver {
            resolve_data: Box::new(|_, bytes, _, _| self.embedded_image(bytes, nesting)),
            resolve_string: Box::new(|_, _, _| {
                self.omit(Omission::Foreign);
                None
            }),
        };
        let resolvers = usvg::Resolvers { image_href, font: &self.fonts };
        let options = usvg::Options::default();
        let tree = usvg::Tree::from_xmltree(&document, &options, &resolvers);
        // An image may have gone over a limit, and had no way to say so.
        self.budget.check()?;
        tree.map_err(|error| match error {
            usvg::Error::ParsingFailed(error) => xml_error(error),
            other => ReadError::new(other.to_string()),
        })
    }

    fn plain_text(&self, bytes: &[u8], nesting: usize) -> Result<String, ReadError> {
        let unpacked = bytes.starts_with(&[0x1f, 0x8b]).then(|| unpack(bytes)).transpose()?;
        let bytes = unpacked.as_deref().unwrap_or(bytes);
        let is_image = nesting > 0;
        if is_image {
            self.budget.spend(bytes.len(), 0)?;
        }
        limits::check_length(bytes.len())?;
        let text = encoding::xml_text(bytes)?;
        if text.trim().is_empty() {
            return Err(ReadError::new("the SVG file is empty"));
        }
        let length = limits::check_text(&text)?;
        if is_image {
            self.budget.spend(length.saturating_sub(text.len()), 0)?;
        }
        let document = parse(&text)?;
        if document.root_element().tag_name().name() != "svg" {
            return Err(ReadError::new("this is XML, but its outer element is not `svg`"));
        }
        plain::write(&document, self)
    }

    fn embedded_image(&self, bytes: Arc<Vec<u8>>, nesting: usize) -> Option<ImageKind> {
        self.budget.check().ok()?;
        let image = match Codec::of(&bytes) {
            Some(_) if imagesize::blob_size(&bytes).is_err() => None,
            Some(Codec::Png) => Some(ImageKind::PNG(bytes)),
            Some(Codec::Jpeg) => Some(ImageKind::JPEG(bytes)),
            None if nesting == MAX_IMAGE_NESTING => None,
            None => self.tree(&bytes, nesting + 1).ok().map(ImageKind::SVG),
        };
        if image.is_none() {
            self.omit(Omission::Image);
        }
        image
    }
}

fn unpack(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut unpacked = Vec::new();
    let mut stream = flate2::read::GzDecoder::new(bytes).take(limits::MAX_BYTES as u64 + 1);
    match stream.read_to_end(&mut unpacked) {
        Ok(_) => Ok(unpacked),
        Err(error) => Err(ReadError::new(format!("the compressed SVG is damaged: {error}"))),
    }
}

fn parse(text: &str) -> Result<roxmltree::Document<'_>, ReadError> {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: limits::MAX_NODES,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(text, options).map_err(xml_error)
}

/// Sets the scene up to show a drawing of size `own` in the middle of the picture.
fn fit(own: Point, wanted: Option<Size>, scene: &mut Scene) -> Result<Size, ReadError> {
    let own_size = || Size::new(own.x.ceil() as usize, own.y.ceil() as usize);
    let size = wanted
        .map_or_else(own_size, Ok)
        .map_err(|error| ReadError::new(format!("{error}; ask for a smaller size")))?;
    let room = Point::new(size.width() as f64, size.height() as f64);
    let scale = if wanted.is_some() { (room / own).min_element() } else { 1.0 };
    let margin = ((room - own * scale) / 2.0 + 1e-3).floor();
    let shown = (own * scale - 1e-3).ceil();
    scene.clip(Rect::new(margin.x as i32, margin.y as i32, shown.x as u32, shown.y as u32));
    // SVG has pixel centres at halves, and this library has them at whole numbers.
    scene.transform(Transform::translation(margin - 0.5) * Transform::scaling([scale; 2]));
    Ok(size)
}

fn xml_error(error: roxmltree::Error) -> ReadError {
    if error == roxmltree::Error::NodesLimitReached {
        return limits::too_many_nodes();
    }
    let position = error.pos();
    let message = error.to_string();
    match message.strip_suffix(&format!(" at {position}")) {
        Some(message) => ReadError::new(format!("broken SVG: {message}"))
            .at(position.row as usize, position.col as usize),
        None => ReadError::new(format!("broken SVG: {message}")),
    }
}
