//! The parts of SVG that are approximated or left out.

use std::collections::BTreeSet;

use usvg::roxmltree::Document;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Omission {
    Gradient,
    Pattern,
    GroupOpacity,
    BlendMode,
    ClipPath,
    Mask,
    Filter,
    Text,
    Image,
}

impl Omission {
    pub(super) fn warning(self) -> &'static str {
        match self {
            Self::Gradient => "gradients are drawn in their mean colour",
            Self::Pattern => "patterns are left out",
            Self::GroupOpacity => {
                "group opacity is applied to each shape, so overlaps show through"
            }
            Self::BlendMode => "blend modes are ignored",
            Self::ClipPath => "clip paths are ignored",
            Self::Mask => "masks are ignored",
            Self::Filter => "filters are ignored",
            Self::Text => "text is left out; convert it to paths to see it",
            Self::Image => "images are left out",
        }
    }

    /// Those that usvg drops without a trace.
    pub(super) fn in_source(document: &Document<'_>) -> BTreeSet<Self> {
        let omission = |name| match name {
            "text" | "flowRoot" => Some(Self::Text),
            "image" => Some(Self::Image),
            _ => None,
        };
        document.descendants().filter_map(|node| omission(node.tag_name().name())).collect()
    }
}
