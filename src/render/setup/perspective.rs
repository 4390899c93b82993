//! Setting up shapes under perspective.
//!
//! Perspective keeps nothing but straight lines: a circle becomes a conic, and a box any quadrilateral. So
//! each shape is made a path in its own plane, and the [projection](crate::geometry::projection) turns that into
//! outlines in the frame. Those are then filled, or drawn as lines, as any others are.

use glam::DMat3;

use super::Setup;
use super::polygons::Filling;
use crate::geometry::curve::Flattening;
use crate::geometry::glyph::Glyph;
use crate::geometry::path::Path;
use crate::geometry::projection::Projection;
use crate::geometry::{Affine, Bounds, Point};
use crate::raster::round_point;
use crate::render::command::Primitive;
use crate::render::stats::CullResult;
use crate::scene::{
    Batch, Ellipse, FillOrOutline, GradientLine, GradientTriangle, ImagePart, Item, Kind,
    RoundedBox, Sector,
};
use crate::surface::ColoredPixel;

impl Setup<'_> {
    /// Does for a batch under perspective what [`batch`](Self::batch) does for any other.
    #[inline(never)]
    pub(super) fn batch_in_perspective(&mut self, Batch { key, items }: Batch) {
        let pools = &self.list.shapes;
        let own = self.list.states.styles[key.style as usize].perspective.unwrap_or_default();
        let plane = &Projection::new(self.settings.view * own);
        let view = Projection::new(self.settings.view);
        let box_plane = &Projection::new(view.after(Affine::BOX_SHIFT).transform() * own);
        match key.kind {
            Kind::Point => self.each_in(plane, &pools.points[items], Self::projected_point),
            Kind::Line => self.each_in(plane, &pools.lines[items], |setup, ends, projection| {
                setup.projected_polyline(ends, projection)
            }),
            Kind::GradientLine => {
                self.each_in(plane, &pools.gradient_lines[items], Self::projected_gradient_line)
            }
            Kind::Polyline => {
                self.each_in(plane, &pools.polylines[items], |setup, &points, projection| {
                    setup.projected_polyline(pools.vertices(points), projection)
                })
            }
            Kind::Polygon(drawn) => {
                self.each_in(plane, &pools.polygons[items], |setup, &vertices, projection| {
                    setup.projected_polygon(pools.vertices(vertices), drawn, projection)
                })
            }
            Kind::Triangle => {
                self.each_in(plane, &pools.triangles[items], |setup, corners, projection| {
                    setup.projected_polygon(corners, FillOrOutline::Fill, projection)
                })
            }
            Kind::GradientTriangle => self.each_in(
                plane,
                &pools.gradient_triangles[items],
                Self::projected_gradient_triangle,
            ),
            Kind::TextureTriangle => self.each_in(
                plane,
                &pools.texture_triangles[items],
                |setup, triangle, projection| {
                    if !setup.use_texture(triangle, projection) {
                        return CullResult::Skipped;
                    }
                    setup.projected_polygon(&triangle.corners, FillOrOutline::Fill, projection)
                },
            ),
            Kind::Ellipse(drawn) => {
                self.each_in(plane, &pools.ellipses[items], |setup, ellipse, projection| {
                    setup.projected_ellipse(ellipse, drawn, projection)
                })
            }
            Kind::Sector(drawn) => {
                self.each_in(plane, &pools.sectors[items], |setup, sector, projection| {
                    setup.projected_sector(sector, drawn, projection)
                })
            }
            Kind::Box(drawn) => {
                self.each_in(box_plane, &pools.boxes[items], |setup, shape, projection| {
                    setup.projected_box(shape, drawn, projection)
                })
            }
            Kind::Sprite => self.each_in(box_plane, &pools.sprites[items], Self::projected_sprite),
            Kind::Path(drawn) => {
                self.each_in(plane, &pools.paths[items], |setup, &path, projection| {
                    setup.projected_path(
                        pools.path(path),
                        drawn,
                        Flattening::TENTH_PIXEL,
                        projection,
                    )
                })
            }
            Kind::Text => self.each_in(plane, &pools.texts[items], |setup, text, projection| {
                let glyphs = text.content.font.lay_out(pools.letters(text.content.letters));
                setup.projected_glyphs(
                    glyphs,
                    1.0,
                    &projection.after(Affine::translation(text.at - 0.5)),
                )
            }),
            Kind::Label => {
                self.each_in(box_plane, &pools.labels[items], |setup, text, projection| {
                    let label = &text.content;
                    setup.projected_glyphs(
                        label.glyphs(),
                        label.scale(),
                        &projection.after(Affine::translation(text.at)),
                    )
                })
            }
            // No transform matters to the set-up of these.
            Kind::LayerStep | Kind::RegionFill | Kind::Blur => self.batch(Batch { key, items }),
        }
    }

    /// Sets up each shape of a batch by one function, with its own transform before the plane's.
    #[inline(never)]
    fn each_in<Geometry>(
        &mut self,
        plane: &Projection,
        items: &[Item<Geometry>],
        set_up: impl Fn(&mut Self, &Geometry, &Projection) -> CullResult,
    ) {
        for item in items {
            self.set_color(item.color);
            let projection = plane.after(*self.list.transform(item.transform));
            let result = set_up(self, &item.geometry, &projection);
            self.tally.count(result, 1);
        }
    }

    fn projected_point(&mut self, &at: &Point, projection: &Projection) -> CullResult {
        if !projection.keeps_finite(&[at]) {
            return CullResult::Skipped;
        }
        let Some(at) = projection.project(at).filter(|&at| self.style.holds(at)) else {
            return CullResult::Rejected;
        };
        self.bins.add_points([ColoredPixel::new(round_point(at), self.color)].into_iter());
        self.claim_clipped::<ColoredPixel>(Primitive::Points);
        CullResult::Inside
    }

    fn projected_polyline(&mut self, points: &[Point], projection: &Projection) -> CullResult {
        let points = if let &[only] = points { &[only, only] } else { points };
        self.with_path(
            |path| _ = path.add_polyline(points),
            |setup, path| setup.projected_outline(path, projection),
        )
    }

    fn projected_polygon(
        &mut self,
        vertices: &[Point],
        drawn: FillOrOutline,
        projection: &Projection,
    ) -> CullResult {
        self.with_path(
            |path| _ = path.add_polyline(vertices).close(),
            |setup, path| setup.projected_path(path, drawn, Flattening::TENTH_PIXEL, projection),
        )
    }

    fn projected_gradient_line(
        &mut self,
        line: &GradientLine,
        projection: &Projection,
    ) -> CullResult {
        let [from, to] = line.ends;
        let placement =
            projection.after(Affine::from_columns([to - from, (to - from).perp(), from]));
        let shader = self
            .bins
            .pools
            .shaders
            .add_line_in_perspective(placement.transform(), [self.color, line.last_color]);
        self.source = shader.unwrap_or(self.source);
        self.projected_polyline(&line.ends, projection)
    }

    fn projected_gradient_triangle(
        &mut self,
        triangle: &GradientTriangle,
        projection: &Projection,
    ) -> CullResult {
        if !self.style.wireframe {
            let placement = projection.after(Affine::onto_triangle(triangle.corners));
            let shader = self
                .bins
                .pools
                .shaders
                .add_triangle_in_perspective(placement.transform(), triangle.colors);
            self.source = shader.unwrap_or(self.source);
        }
        self.projected_polygon(&triangle.corners, FillOrOutline::Fill, projection)
    }

    fn projected_ellipse(
        &mut self,
        &Ellipse { center, radii }: &Ellipse,
        drawn: FillOrOutline,
        projection: &Projection,
    ) -> CullResult {
        let tolerance = self.arc_tolerance(Bounds::new(center - radii, center + radii), projection);
        self.with_path(
            |path| path.add_ellipse(center, radii, tolerance),
            |setup, path| setup.projected_path(path, drawn, setup.ellipse_tolerance(), projection),
        )
    }

    fn projected_sector(
        &mut self,
        sector: &Sector,
        drawn: FillOrOutline,
        projection: &Projection,
    ) -> CullResult {
        let Sector { center, radius, start, sweep } = *sector;
        let radii = Point::splat(radius.abs());
        if !(start.is_finite() && sweep.is_finite()) {
            return CullResult::Skipped;
        }
        if sweep.abs() >= 360.0 {
            return self.projected_ellipse(&Ellipse { center, radii }, drawn, projection);
        }
        let start = start % 360.0;
        let drawn = self.style.shown(drawn);
        let tolerance = self.arc_tolerance(Bounds::new(center - radii, center + radii), projection);
        let build = |path: &mut Path| {
            if drawn == FillOrOutline::Fill {
                path.move_to(center);
            }
            path.arc_to(center, radii, start..start + sweep, tolerance);
        };
        self.with_path(build, |setup, path| {
            setup.projected_path(path, drawn, setup.ellipse_tolerance(), projection)
        })
    }

    fn projected_sprite(
        &mut self,
        &ImagePart { image, part, corner }: &ImagePart,
        projection: &Projection,
    ) -> CullResult {
        if !self.style.wireframe {
            let usage = self.texture(image, part);
            let placement = projection.after(Affine::translation(corner)).transform();
            self.source = self.bins.pools.shaders.add_texture(placement, DMat3::IDENTITY, usage);
        }
        let shape = RoundedBox { corner, size: part.extent().as_dvec2(), radius: 0.0 };
        self.projected_box(&shape, FillOrOutline::Fill, projection)
    }

    fn projected_box(
        &mut self,
        shape: &RoundedBox,
        drawn: FillOrOutline,
        projection: &Projection,
    ) -> CullResult {
        let opposite = shape.corner + shape.size;
        if !(projection.keeps_finite(&[shape.corner, opposite]) && shape.radius.is_finite()) {
            return CullResult::Skipped;
        }
        let drawn = self.style.shown(drawn);
        let bounds = Bounds::new(shape.corner, opposite);
        let radius = shape.radius.min(shape.size.abs().min_element() / 2.0).max(0.0);
        let tolerance = if radius > 0.0 { self.arc_tolerance(bounds, projection) } else { 0.0 };
        let build =
            |path: &mut Path| path.add_box(bounds.min, bounds.max, Point::splat(radius), tolerance);
        self.with_path(build, |setup, path| match drawn {
            FillOrOutline::Outline if setup.style.antialias || setup.style.stroke.is_some() => {
                setup.projected_outline(path, projection)
            }
            _ => {
                setup.project_to_fill(path, Flattening::TENTH_PIXEL, projection);
                if setup.style.antialias {
                    setup.fill_contours(Filling::NON_ZERO)
                } else {
                    setup.convex_contour(drawn)
                }
            }
        })
    }

    /// Sets up glyphs as one filled path. Each comes with its origin, and `scale` is that of their outlines.
    fn projected_glyphs<'g>(
        &mut self,
        glyphs: impl Iterator<Item = (&'g Glyph, Point)>,
        scale: f64,
        projection: &Projection,
    ) -> CullResult {
        let view = self.near_frame();
        let build = |path: &mut Path| {
            for (glyph, origin) in glyphs {
                let placement = Affine::translation(origin) * Affine::scaling(Point::splat(scale));
                if !projection.hides(&glyph.bounds.transformed(&placement).corners(), view) {
                    path.add_transformed(glyph.outline.as_slice(), &placement);
                }
            }
        };
        self.with_path(build, |setup, path| {
            setup.project_to_fill(path, Flattening::TENTH_PIXEL, projection);
            setup.fill_contours(Filling::NON_ZERO)
        })
    }
}
