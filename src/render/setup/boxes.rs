//! Setting up boxes: rectangles, with or without round corners, and sprites.

use super::binner::Filling;
use super::outliner::ARC_TOLERANCE;
use super::{Setup, all_finite, within};
use crate::Sampling;
use crate::geometry::curve::Flattening;
use crate::geometry::{Affine, Bounds, Point};
use crate::raster::smooth::{self, SmoothRect};
use crate::raster::subpixel::{
    SUBPIXELS, Subpixel, first_pixel_from, is_pixel_corner, pixels_inside, snap,
};
use crate::raster::{Rect, fill};
use crate::render::record::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{FillOrOutline, ImagePart, RoundedBox};

impl Setup<'_> {
    /// A sprite is a box that is filled with an image.
    #[inline(always)]
    pub(super) fn sprite(&mut self, sprite: &ImagePart<'_>, transform: &Affine) -> CullResult {
        let ImagePart { image, part, corner } = *sprite;
        let [across, down, origin] = transform.columns();
        let corner = corner + (origin + self.style.box_shift);
        // Most sprites are only moved. Their box and their texels then follow from one rounded corner.
        if across == Point::X
            && down == Point::Y
            && within(corner, fill::RANGE)
            && !self.style.wireframe
        {
            let corner = snap(corner);
            if is_pixel_corner(corner)
                || (!self.style.antialias && self.style.sampling == Sampling::Nearest)
            {
                let first = corner.map(first_pixel_from);
                let tint = self.binner.color;
                self.binner.shader =
                    Some(self.binner.shaders().add_unscaled_image(image, part, first, tint));
                return self
                    .binner
                    .primitive(Primitive::Rect, Rect::between(first, first + part.extent()));
            }
        }
        self.transformed_sprite(sprite, transform)
    }

    #[inline(never)]
    fn transformed_sprite(&mut self, sprite: &ImagePart<'_>, transform: &Affine) -> CullResult {
        let ImagePart { image, part, corner } = *sprite;
        if !self.style.wireframe {
            let mut placement = transform.shifted(self.style.box_shift).moved_to(corner);
            if !self.style.antialias && self.style.sampling == Sampling::Nearest {
                placement = on_the_pixels_of_its_box(placement);
            }
            let usage = self.texture(image, part);
            let Some(shader) = self.binner.shaders().add_image(usage, placement) else {
                return if placement.is_finite() {
                    CullResult::Rejected
                } else {
                    CullResult::Skipped
                };
            };
            self.binner.shader = Some(shader);
        }
        self.rounded_box(
            &RoundedBox { corner, size: part.extent().as_dvec2(), radius: 0.0 },
            FillOrOutline::Fill,
            transform,
        )
    }

    #[inline(always)]
    pub(super) fn rounded_box(
        &mut self,
        shape: &RoundedBox,
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        let drawn = self.style.shown(drawn);
        let transform = &transform.shifted(self.style.box_shift);
        if (shape.radius == 0.0) & transform.keeps_upright() {
            let corners =
                [transform.apply(shape.corner), transform.apply(shape.corner + shape.size)];
            let result = match drawn {
                FillOrOutline::Fill => self.upright_inside(corners),
                FillOrOutline::Outline => self.upright_outline(corners, transform),
            };
            if let Some(result) = result {
                return result;
            }
        }
        self.box_as_polygon(shape, drawn, transform)
    }

    /// Sets up the inside of an upright rectangle from two opposite corners, which are transformed.
    /// `None` if it must be drawn as a polygon.
    #[inline(always)]
    fn upright_inside(&mut self, [a, b]: [Point; 2]) -> Option<CullResult> {
        if !(within(a, fill::RANGE) & within(b, fill::RANGE)) {
            return None;
        }
        let (min, max) = (snap(a.min(b)), snap(a.max(b)));
        if !self.style.antialias | (is_pixel_corner(min) & is_pixel_corner(max)) {
            return Some(self.binner.rect(pixels_inside(min, max)));
        }
        let rect = SmoothRect {
            min: min.max(SmoothRect::LEAST),
            max: max.min(SmoothRect::MOST),
            thickness: SmoothRect::FILLED,
        };
        self.style
            .covers_by_area
            .then(|| self.binner.primitive(Primitive::SmoothRect(rect), rect.bounds()))
    }

    /// Sets up the outline of an upright rectangle from two opposite corners, which are transformed.
    /// `None` if it must be drawn as a polygon.
    fn upright_outline(&mut self, [a, b]: [Point; 2], transform: &Affine) -> Option<CullResult> {
        let [across, down, _] = transform.columns();
        // A stroke lies half outside the rectangle. The one-pixel outline lies wholly inside.
        let (outside, thickness) = match self.style.stroke {
            None => (Point::ZERO, Point::ONE),
            Some(stroke)
                if stroke.width > 0.0 && stroke.keeps_right_angles() && self.style.antialias =>
            {
                let scales = if stroke.is_in_pixels { Point::ONE } else { (across + down).abs() };
                let thickness = scales * stroke.width;
                (thickness / 2.0, thickness)
            }
            Some(_) => return None,
        };
        let [outer_min, outer_max] = [a.min(b) - outside, a.max(b) + outside];
        let is_in_range = all_finite(&[a, b])
            && smooth::RANGE.contains(outer_min)
            && smooth::RANGE.contains(outer_max);
        if !(is_in_range
            && a.cmpne(b).all()
            && (self.style.covers_by_area || !self.style.antialias))
        {
            return None;
        }
        let mut rect =
            SmoothRect { min: snap(outer_min), max: snap(outer_max), thickness: snap(thickness) };
        if !self.style.antialias {
            // With its sides between pixels, each pixel is covered wholly or not at all.
            let between_pixels =
                |corner: Subpixel| corner.map(first_pixel_from) * SUBPIXELS - SUBPIXELS / 2;
            rect =
                SmoothRect { min: between_pixels(rect.min), max: between_pixels(rect.max), ..rect };
        }
        Some(self.binner.primitive(Primitive::SmoothRect(rect), rect.bounds()))
    }

    /// Sets up any box. The transform has the shift of boxes in it.
    fn box_as_polygon(
        &mut self,
        shape: &RoundedBox,
        drawn: FillOrOutline,
        transform: &Affine,
    ) -> CullResult {
        let opposite = shape.corner + shape.size;
        let bounds = Bounds::new(shape.corner, opposite);
        let corners = bounds.corners().map(|corner| transform.apply(corner));
        if !(all_finite(&corners)
            && all_finite(&[shape.corner, opposite, Point::splat(shape.radius)]))
        {
            return CullResult::Skipped;
        }
        let radius = shape.radius.min(shape.size.abs().min_element() / 2.0).max(0.0);
        let border = Border { bounds, radii: Point::splat(radius) };
        let filling = Filling::of_boxes(self.style, drawn);
        if drawn == FillOrOutline::Fill && radius == 0.0 {
            return self.binner.area(self.polylines.set(corners), filling);
        }
        let tolerance = ARC_TOLERANCE / transform.stretch();
        let path = self.path.cleared();
        if drawn == FillOrOutline::Outline
            && let Some(stroke) = self.style.stroke
        {
            // One-pixel dashes run through the centres of the outermost pixels.
            let inset = if stroke.width > 0.0 { None } else { border.inset(0.5, transform) };
            let Border { bounds, radii } = inset.unwrap_or(border);
            path.add_box(bounds.min, bounds.max, radii, tolerance);
            return self.binner.outline(self.outliner.stroke(path.as_slice(), transform));
        }
        path.add_box(bounds.min, bounds.max, border.radii, tolerance);
        if drawn == FillOrOutline::Outline
            && self.style.antialias
            && let Some(Border { bounds, radii }) = border.inset(1.0, transform)
        {
            // Mirrored, the inner box winds the other way and makes a hole.
            let [_, top_right, _, bottom_left] = bounds.corners();
            path.add_box(top_right, bottom_left, radii, tolerance);
        }
        self.binner.outline(self.outliner.fill(
            path.as_slice(),
            transform,
            Flattening::TENTH_PIXEL,
            filling,
        ))
    }
}

/// Moves an upright image by less than a pixel, so that it starts where the pixels of its aliased box do.
///
/// Where the border of two texels meets a pixel's centre, the box and the image must agree on which
/// side that pixel belongs to, or one edge of the image shows twice. Along an axis with a whole-number
/// scale, all borders lie alike between the pixels. So once the first is between two pixels, all are,
/// and no centre meets any.
#[inline]
fn on_the_pixels_of_its_box(placement: Affine) -> Affine {
    let [across, down, origin] = placement.columns();
    if !(placement.keeps_upright() && within(origin, fill::RANGE)) {
        return placement;
    }
    let scales = across + down;
    let is_whole = scales.cmpeq(scales.as_ivec2().as_dvec2());
    let between_pixels = snap(origin).map(first_pixel_from).as_dvec2() - 0.5;
    let Point { x, y } = Point::select(is_whole, between_pixels, origin);
    Affine::from_coefficients([across.x, across.y, down.x, down.y, x, y])
}

/// The outline of a box with round corners.
#[derive(Clone, Copy)]
struct Border {
    bounds: Bounds,
    radii: Point,
}

impl Border {
    /// Moves it inward by some pixels of the frame. `None` if nothing is left.
    fn inset(self, pixels: f64, transform: &Affine) -> Option<Self> {
        let [across, down, _] = transform.columns();
        let margin =
            Point::new(down.length(), across.length()) * pixels / across.perp_dot(down).abs();
        let bounds = Bounds { min: self.bounds.min + margin, max: self.bounds.max - margin };
        let radii = (self.radii - margin).max(Point::ZERO);
        bounds.min.cmplt(bounds.max).all().then_some(Self { bounds, radii })
    }
}
