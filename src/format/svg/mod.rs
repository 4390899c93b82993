//! SVG. usvg resolves styles, units and references, and leaves groups of paths.

mod convert;
mod limits;
mod omission;

use std::io::Read;
use std::thread;

use usvg::roxmltree;

use self::convert::Converter;
use self::omission::Omission;
use super::{Drawing, ReadError, encoding};
use crate::{Color, Point, Rect, Scene, Size, Transform};

/// The parsers recurse. This is ample for [`limits::MAX_DEPTH`] levels, even unoptimized.
const STACK_BYTES: usize = 64 << 20;

pub(super) fn read(bytes: &[u8], size: Option<Size>) -> Result<Drawing, ReadError> {
    let unpacked = bytes.starts_with(&[0x1f, 0x8b]).then(|| unpack(bytes)).transpose()?;
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    limits::check_length(bytes.len())?;
    let bytes = encoding::without_utf16(bytes)?;
    let text = encoding::text(&bytes);
    if text.trim().is_empty() {
        return Err(ReadError::new("the SVG file is empty"));
    }
    limits::check_text(&text)?;

    thread::scope(|scope| {
        let reader = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || parse(&text, size));
        let reader = reader
            .map_err(|error| ReadError::new(format!("cannot start the SVG reader: {error}")))?;
        reader.join().unwrap_or_else(|_| Err(ReadError::new("the SVG reader failed on this file")))
    })
}

fn unpack(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut unpacked = Vec::new();
    let mut stream = flate2::read::GzDecoder::new(bytes).take(limits::MAX_BYTES as u64 + 1);
    match stream.read_to_end(&mut unpacked) {
        Ok(_) => Ok(unpacked),
        Err(error) => Err(ReadError::new(format!("the compressed SVG is damaged: {error}"))),
    }
}

fn parse(text: &str, size: Option<Size>) -> Result<Drawing, ReadError> {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: limits::MAX_NODES,
        ..Default::default()
    };
    let document = roxmltree::Document::parse_with_options(text, options).map_err(xml_error)?;
    if document.root_element().tag_name().name() != "svg" {
        return Err(ReadError::new("this is XML, but its outer element is not `svg`"));
    }
    limits::check_references(&document)?;

    let opens_nothing = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let resolvers = usvg::Resolvers { image_href: opens_nothing };
    let tree = usvg::Tree::from_xmltree(&document, &usvg::Options::default(), &resolvers).map_err(
        |error| match error {
            usvg::Error::ParsingFailed(error) => xml_error(error),
            other => ReadError::new(other.to_string()),
        },
    )?;

    let own = Point::new(tree.size().width().into(), tree.size().height().into());
    let mut converter =
        Converter { scene: Scene::new(), omissions: Omission::in_source(&document) };
    let size = fit(own, size, converter.scene.set_background(Color::WHITE))?;
    converter.group(tree.root(), 1.0);
    let warnings = converter.omissions.iter().map(|omission| omission.warning().into()).collect();
    Ok(Drawing { size, scene: converter.scene, warnings })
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
    let (position, message) = (error.pos(), error.to_string());
    match message.strip_suffix(&format!(" at {position}")) {
        Some(message) => ReadError::new(format!("broken SVG: {message}"))
            .at(position.row as usize, position.col as usize),
        None => ReadError::new(format!("broken SVG: {message}")),
    }
}
