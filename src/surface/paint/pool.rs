//! The paints of one list of shapes.
//!
//! Each shape may have a paint of its own, and these often differ only in their transforms. So an image is kept
//! once for them all, which also spares its reference count.

use super::{Content, Form, Image, Paint, Ramp, Spread};
use crate::geometry::Transform;
use crate::pool::{keep, keep_made};

#[derive(Clone, Debug, Default)]
pub(crate) struct PaintPool {
    paints: Vec<KeptPaint>,
    gradients: Vec<(Form, Ramp)>,
    images: Vec<Image>,
}

#[derive(Clone, Copy, Debug)]
struct KeptPaint {
    content: ContentIndex,
    transform: Transform,
    spread: Spread,
}

#[derive(Clone, Copy, Debug)]
enum ContentIndex {
    Gradient(u32),
    Image(u32),
}

/// A [`Paint`] whose parts may lie in a pool.
#[derive(Clone, Copy)]
pub(crate) struct PaintRef<'a> {
    pub(in crate::surface) content: ContentRef<'a>,
    pub(in crate::surface) transform: &'a Transform,
    pub(in crate::surface) spread: Spread,
}

#[derive(Clone, Copy)]
pub(in crate::surface) enum ContentRef<'a> {
    Gradient(&'a Form, &'a Ramp),
    Image(&'a Image),
}

impl<'a> From<&'a Paint> for PaintRef<'a> {
    #[inline(always)]
    fn from(paint: &'a Paint) -> Self {
        let content = match &paint.content {
            Content::Gradient(form, ramp) => ContentRef::Gradient(form, ramp),
            Content::Image(image) => ContentRef::Image(image),
        };
        Self { content, transform: &paint.transform, spread: paint.spread }
    }
}

impl PaintPool {
    pub(crate) fn clear(&mut self) {
        self.paints.clear();
        self.gradients.clear();
        self.images.clear();
    }

    /// Keeps a copy of a paint that is moved by a transform, if there is one. Gives its number, which is never 0.
    #[inline(always)]
    pub(crate) fn keep(&mut self, paint: PaintRef<'_>, moved_by: Option<Transform>) -> u32 {
        let content = match paint.content {
            ContentRef::Image(image) => ContentIndex::Image(image.keep_in(&mut self.images)),
            ContentRef::Gradient(form, ramp) => {
                ContentIndex::Gradient(keep_made(|| (*form, ramp.clone()), &mut self.gradients))
            }
        };
        let transform = moved_by.map_or(*paint.transform, |moved_by| moved_by * *paint.transform);
        1 + keep(KeptPaint { content, transform, spread: paint.spread }, &mut self.paints)
    }

    /// The paint with a number. 0 stands for none.
    #[inline(always)]
    pub(crate) fn get(&self, number: u32) -> Option<PaintRef<'_>> {
        let kept = &self.paints[number.checked_sub(1)? as usize];
        let content = match kept.content {
            ContentIndex::Image(index) => ContentRef::Image(&self.images[index as usize]),
            ContentIndex::Gradient(index) => {
                let (form, ramp) = &self.gradients[index as usize];
                ContentRef::Gradient(form, ramp)
            }
        };
        Some(PaintRef { content, transform: &kept.transform, spread: kept.spread })
    }
}
