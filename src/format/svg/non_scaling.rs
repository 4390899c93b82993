//! `vector-effect: non-scaling-stroke`, which usvg does not pass on.
//!
//! It does pass on the miter limit. So an element with such a stroke gets its own limit times a huge power of
//! two, which is exact, and the conversion takes that apart again.

use super::css::Style;

const MARK: f64 = (1u128 << 64) as f64;
/// No corner is sharp enough for a larger limit to matter.
const LARGEST_LIMIT: f64 = 1e9;

/// What an element's stroke has, and what its children may inherit.
#[derive(Clone, Copy)]
pub(super) struct StrokeScaling {
    pub miter_limit: f64,
    pub is_non_scaling: bool,
}

impl StrokeScaling {
    pub(super) const INITIAL: Self = Self { miter_limit: 4.0, is_non_scaling: false };

    /// Works it out for a child of this element, and writes it into the child's style.
    pub(super) fn of_child(self, style: &mut Style) -> Self {
        let own_limit =
            style.values.get("stroke-miterlimit").and_then(|limit| limit.parse::<f64>().ok());
        let miter_limit = own_limit.unwrap_or(self.miter_limit).clamp(1.0, LARGEST_LIMIT);
        let is_non_scaling = match style.values.remove("vector-effect").as_deref() {
            Some("inherit") => self.is_non_scaling,
            effect => effect == Some("non-scaling-stroke"),
        };
        // The effect is not inherited, but the limit is. So a child must take the mark off again.
        if own_limit.is_some() || is_non_scaling || self.is_non_scaling {
            let written = if is_non_scaling { miter_limit * MARK } else { miter_limit };
            style.values.insert("stroke-miterlimit", written.to_string());
        }
        Self { miter_limit, is_non_scaling }
    }

    /// Reads it from the miter limit that usvg gives.
    pub(super) fn from_written(limit: f64) -> Self {
        let is_non_scaling = limit >= MARK;
        Self { miter_limit: if is_non_scaling { limit / MARK } else { limit }, is_non_scaling }
    }
}
