//! How a shape looks, apart from its colour.

use crate::geometry::stroke::Stroke;
use crate::raster::Rect;
use crate::raster::fill::FillRule;

/// The part of a scene's state that seldom changes, and so is shared by many shapes.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub clip: Rect,
    pub fill_rule: FillRule,
    pub antialias: bool,
    /// `None` is the solid one-pixel line.
    pub stroke: Option<Stroke>,
}

impl Style {
    pub(crate) const PLAIN: Self = Self {
        clip: Rect::EVERYTHING,
        fill_rule: FillRule::EvenOdd,
        antialias: false,
        stroke: None,
    };
}
