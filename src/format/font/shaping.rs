//! Shaping: from a line of characters to the glyphs that show it, and their places.
//!
//! The shaper takes text of one direction and one script. So a line is first cut into such runs,
//! and Unicode's bidirectional algorithm puts those in the order in which they are seen.

use std::sync::{Arc, Mutex, PoisonError};

use harfrust::{Buffer, Direction, ShapeOptions, ShapePlan, ShapePlanKey, ShaperFont};
use skrifa::GlyphId;
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};

use crate::Point;

/// A line of glyphs from left to right, in the font's units, with y downward.
#[derive(Default)]
pub(super) struct ShapedLine {
    pub glyphs: Vec<ShapedGlyph>,
    /// Where a glyph after the last would go.
    pub end: Point,
}

pub(super) struct ShapedGlyph {
    pub id: GlyphId,
    pub origin: Point,
}

/// Shapes text in one font. A plan for a script takes longer to make than a line takes to shape, so
/// the plans are kept.
#[derive(Default)]
pub(super) struct Shaper {
    plans: Mutex<Vec<Arc<ShapePlan>>>,
}

impl Shaper {
    pub(super) fn shape(&self, font: &skrifa::Font, text: &str) -> ShapedLine {
        let mut line = ShapedLine::default();
        if text.is_empty() {
            return line;
        }
        let bidi = ParagraphBidiInfo::new(text, None);
        let (levels, runs) = bidi.visual_runs(0..text.len());
        for run in runs {
            let mut parts = split_by_script(&text[run.clone()]);
            let mut direction = Direction::LeftToRight;
            if levels[run.start].is_rtl() {
                direction = Direction::RightToLeft;
                parts.reverse();
            }
            parts.into_iter().for_each(|part| self.append(font, part, direction, &mut line));
        }
        line
    }

    /// Shapes text of one script and direction, at the right end of a line.
    fn append(&self, font: &skrifa::Font, text: &str, direction: Direction, line: &mut ShapedLine) {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(direction);
        buffer.guess_segment_properties();
        let plan = self.plan(font, &buffer);
        if harfrust::shape(
            &ShaperFont::new(font),
            &mut buffer,
            ShapeOptions::new().plan(Some(&plan)),
        )
        .is_err()
        {
            return;
        }
        let downward = |x: i32, y: i32| Point::new(x.into(), -f64::from(y));
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let origin = line.end + downward(position.x_offset, position.y_offset);
            line.glyphs.push(ShapedGlyph { id: GlyphId::new(info.glyph_id), origin });
            line.end += downward(position.x_advance, position.y_advance);
        }
    }

    fn plan(&self, font: &skrifa::Font, buffer: &Buffer) -> Arc<ShapePlan> {
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let key = ShapePlanKey::new(font, buffer.script(), buffer.direction());
        plans.iter().find(|plan| key.matches(plan)).cloned().unwrap_or_else(|| {
            let plan =
                Arc::new(ShapePlan::new(font, buffer.direction(), buffer.script(), None, &[]));
            plans.push(Arc::clone(&plan));
            plan
        })
    }
}

/// Cuts text where its script changes. Spaces, digits and accents stay with the letters before them.
fn split_by_script(text: &str) -> Vec<&str> {
    // ASCII has only one script, and to look each character up takes about as long as to shape it.
    if text.is_ascii() {
        return vec![text];
    }
    let mut parts = Vec::new();
    let mut start = 0;
    let mut current = None;
    for (index, character) in text.char_indices() {
        let script = character.script();
        if matches!(script, Script::Common | Script::Inherited | Script::Unknown) {
            continue;
        }
        if current.is_some_and(|current| current != script) {
            parts.push(&text[start..index]);
            start = index;
        }
        current = Some(script);
    }
    parts.push(&text[start..]);
    parts
}
