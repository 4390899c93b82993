//! Drawing one shape with no list, on the calling thread.
//!
//! It goes through the same two stages. For the common shapes no bins lie between them: the
//! primitive is painted as soon as it is placed.

use std::cell::RefCell;

use super::bins::Bins;
use super::paint;
use super::place::{self, Context, Pen};
use super::primitive::Ink;
use super::region::RegionFill;
use super::renderer::Worker;
use crate::geometry::Transform;
use crate::raster::circle::{self, Circle};
use crate::raster::fill::Triangle;
use crate::raster::line::{self, Course, NearSegment, Walker};
use crate::scene::{Part, Shape, ShapeKind};
use crate::simd::with_simd;
use crate::surface::layers::Layers;
use crate::surface::{Bands, Brush, Color, Framebuffer, Opaque, with_brush};
use crate::{Algorithms, CircleAlgorithm, ClipAlgorithm, FillAlgorithm, SimdLevel};

thread_local! {
    static MEMORY: RefCell<Box<(Worker, Bins)>> = RefCell::default();
    static CIRCLE_OFFSETS: RefCell<circle::fast::Offsets> = RefCell::default();
}

impl Framebuffer<'_> {
    /// Draws one shape now, with the exact pixels.
    ///
    /// For transforms, clips, gradients, wide strokes and anti-aliasing, use a [`Scene`](crate::Scene). With
    /// many shapes, a scene is faster too.
    #[inline(always)]
    pub fn draw(&mut self, shape: Shape<'_>, color: Color) {
        self.draw_with(shape, color, Algorithms::default());
    }

    /// Draws one shape now, with the algorithms of your choice.
    #[inline(always)]
    pub fn draw_with(&mut self, shape: Shape<'_>, color: Color, algorithms: Algorithms) {
        if self.draw_at_once(shape, color, algorithms).is_none() {
            self.draw_through_bins(shape, color, algorithms);
        }
    }

    /// Gives the number of pixels written, or `None` for a shape that is not a common one.
    ///
    /// Inlined, so that a caller who names the shape goes straight to its function, and the shape's
    /// numbers stay in registers. In memory they would queue up behind the last shape's pixels.
    #[inline(always)]
    fn draw_at_once(
        &mut self,
        shape: Shape<'_>,
        color: Color,
        algorithms: Algorithms,
    ) -> Option<u64> {
        match shape.0 {
            _ if algorithms.clip != ClipAlgorithm::Exact => None,
            ShapeKind::Point(at) => self.draw_line(
                NearSegment::new(place::near_segment([at, at])?),
                Walker::Bresenham,
                color,
            ),
            ShapeKind::Line(ends) => {
                let segment = place::near_segment(ends)?;
                let walker = Walker::of(algorithms.line)?;
                let frame = self.size().rect();
                let is_inside = frame.contains(segment.from) & frame.contains(segment.to);
                if is_inside && walker == Walker::Fast && color.is_opaque() {
                    self.draw_plain_line(NearSegment::new(segment), color)
                } else {
                    self.draw_line(NearSegment::new(segment), walker, color)
                }
            }
            ShapeKind::Ellipse { center, radii, part }
                if algorithms.circle == CircleAlgorithm::Fast =>
            {
                let circle = place::small_circle(center, radii, 1.0)?;
                match part {
                    Part::Outline => self.draw_circle(circle, color),
                    Part::Inside => self.draw_disc(circle, color),
                }
            }
            ShapeKind::Polygon(&[a, b, c], Part::Inside)
                if algorithms.fill == FillAlgorithm::Fast =>
            {
                self.draw_triangle(place::near_triangle([a, b, c])?, color)
            }
            _ => None,
        }
    }

    /// The commonest case on its own, which is then small enough to stay in registers.
    #[inline(always)]
    fn draw_plain_line(&mut self, segment: NearSegment, color: Color) -> Option<u64> {
        with_simd!(SimdLevel::Auto.level(), simd => {
            let band = &mut self.as_one_band()?;
            let walk = Course::plan(Walker::Fast, segment.into()).whole_walk(band.grid());
            let brush = &mut Brush::<_, Opaque>::new(simd, band, color);
            line::follow(simd, Walker::Fast, walk, brush);
            Some(brush.painted())
        })
    }

    #[inline(never)]
    fn draw_line(&mut self, segment: NearSegment, walker: Walker, color: Color) -> Option<u64> {
        with_simd!(SimdLevel::Auto.level(), simd => {
            let band = &mut self.as_one_band()?;
            let window = band.rect;
            Some(with_brush!(simd, band, color, brush => {
                line::draw_by(simd, walker, segment.into(), window, brush)
            }))
        })
    }

    #[inline(never)]
    fn draw_circle(&mut self, circle: Circle, color: Color) -> Option<u64> {
        CIRCLE_OFFSETS.with_borrow_mut(|offsets| {
            with_simd!(SimdLevel::Auto.level(), simd => {
                let band = &mut self.as_one_band()?;
                let window = circle.near_bounds().intersection(band.rect);
                if window.is_empty() {
                    return Some(0);
                }
                Some(with_brush!(simd, band, color, brush => {
                    circle::fast::outline(circle, window, offsets, brush)
                }))
            })
        })
    }

    #[inline(never)]
    fn draw_disc(&mut self, circle: Circle, color: Color) -> Option<u64> {
        with_simd!(SimdLevel::Auto.level(), simd => {
            let band = &mut self.as_one_band()?;
            let window = circle.near_bounds().intersection(band.rect);
            if window.is_empty() {
                return Some(0);
            }
            Some(with_brush!(simd, band, color, brush => circle::fast::disc(circle, window, brush)))
        })
    }

    #[inline(never)]
    fn draw_triangle(&mut self, triangle: Triangle, color: Color) -> Option<u64> {
        with_simd!(SimdLevel::Auto.level(), simd => {
            let band = &mut self.as_one_band()?;
            let window = band.rect;
            Some(with_brush!(simd, band, color, brush => triangle.draw(simd, window, brush)))
        })
    }

    #[inline(never)]
    fn draw_through_bins(&mut self, shape: Shape<'_>, color: Color, algorithms: Algorithms) {
        let pen = Pen::plain(self.size().rect(), algorithms);
        let level = SimdLevel::Auto.level();
        MEMORY.with_borrow_mut(|memory| {
            let (worker, bins) = &mut **memory;
            if let ShapeKind::Region(seed, region) = shape.0 {
                let fill = RegionFill { seed, region, color, airbrush: None, clip: pen.clip };
                fill.paint(level, self, &mut worker.region);
                return;
            }
            let bands = Bands::tall(self);
            bins.reset(bands);
            let context =
                Context { transform: &Transform::IDENTITY, pen: &pen, ink: Ink::Flat(color) };
            place::any(shape, color, context, &mut worker.placing, bins);
            let layers = &mut Layers::default();
            for mut band in bands.split(self) {
                if bins.of_band(band.index).len() > 0 {
                    paint::band(
                        level,
                        algorithms.line,
                        &mut band,
                        layers,
                        bins,
                        &mut worker.painting,
                    );
                }
            }
            bins.let_go_of_images();
        });
    }
}
