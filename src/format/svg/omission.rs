//! The parts of SVG that are approximated or left out.

use std::collections::BTreeSet;

use usvg::roxmltree::{Document, Node};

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
    Foreign,
    VectorEffect,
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
            Self::Foreign => "foreign objects and references to other files are left out",
            Self::VectorEffect => "non-scaling strokes are scaled",
        }
    }

    /// Those that usvg drops without a trace.
    pub(super) fn in_source(document: &Document<'_>) -> BTreeSet<Self> {
        let omission = |node: Node<'_, '_>| {
            let mut attributes = node.attributes();
            let leads_outside = attributes
                .clone()
                .any(|link| link.name() == "href" && !link.value().starts_with('#'));
            match node.tag_name().name() {
                "text" | "flowRoot" => Some(Self::Text),
                "image" => Some(Self::Image),
                "foreignObject" => Some(Self::Foreign),
                "use" if leads_outside => Some(Self::Foreign),
                _ => attributes
                    .any(|any| any.value().contains("non-scaling-stroke"))
                    .then_some(Self::VectorEffect),
            }
        };
        document.descendants().filter_map(omission).collect()
    }
}
