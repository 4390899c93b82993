//! The peers that draw whole-pixel shapes. Each gives `None` for a workload that it cannot draw.

use std::hint::black_box;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Triangle};
use imageproc::drawing;
use rasterlab::{Color, Framebuffer};

use crate::Frame;
use crate::workload::{Item, Kind, Workload};

fn rounded(workload: &Workload) -> Vec<(&Item, Vec<[i32; 2]>)> {
    workload.items.iter().map(|item| (item, item.pixels())).collect()
}

pub fn clipline(workload: &Workload) -> Option<Frame<'_>> {
    if workload.has(|kind| kind != Kind::Line) || !workload.is_opaque() {
        return None;
    }
    let (width, height) = (workload.size.width(), workload.size.height());
    let packed = |item: &Item| {
        (
            Color::from_rgba(item.rgba).to_pixel(),
            [0, 1].map(|end| item.pixels()[end].map(|n| n as i16)),
        )
    };
    let (lines, mut pixels) =
        (workload.items.iter().map(packed).collect::<Vec<_>>(), vec![0; width * height]);
    let window = clipline::Clip::<i16>::from_size(width as u16, height as u16)?;
    Some(Box::new(move || {
        pixels.fill(0);
        for &(color, [[x0, y0], [x1, y1]]) in &lines {
            let walk = window.line_b_proj(x0, y0, x1, y1).into_iter().flatten();
            walk.for_each(|(x, y)| pixels[usize::from(y) * width + usize::from(x)] = color);
        }
        black_box(&pixels);
    }))
}

/// It draws through rasterlab's `DrawTarget`, which is plain stores and row fills.
pub fn embedded_graphics(workload: &Workload) -> Option<Frame<'_>> {
    if workload.has(|kind| kind == Kind::Polygon) || !workload.is_opaque() {
        return None;
    }
    let (items, mut target) = (rounded(workload), Framebuffer::new(workload.size).ok()?);
    Some(Box::new(move || {
        target.pixels_mut().fill(0);
        for (item, pixels) in &items {
            let (color, at) =
                (Rgb888::new(item.rgba[0], item.rgba[1], item.rgba[2]), |i: usize| {
                    Point::from(pixels[i])
                });
            let (thin, solid) =
                (PrimitiveStyle::with_stroke(color, 1), PrimitiveStyle::with_fill(color));
            let circle = Circle::with_center(at(0), 2 * item.radius as u32 + 1);
            let Ok(()) = match item.kind {
                Kind::Line => Line::new(at(0), at(1)).into_styled(thin).draw(&mut target),
                Kind::Circle => circle.into_styled(thin).draw(&mut target),
                Kind::Disc => circle.into_styled(solid).draw(&mut target),
                Kind::Triangle | Kind::Polygon => {
                    Triangle::new(at(0), at(1), at(2)).into_styled(solid).draw(&mut target)
                }
            };
        }
        black_box(target.pixels());
    }))
}

pub fn imageproc(workload: &Workload) -> Frame<'_> {
    let corners = |pixels: Vec<[i32; 2]>| {
        pixels.into_iter().map(|[x, y]| imageproc::point::Point::new(x, y)).collect()
    };
    let items: Vec<(_, Vec<_>)> =
        rounded(workload).into_iter().map(|(item, pixels)| (item, corners(pixels))).collect();
    let mut canvas = drawing::Blend(image::RgbaImage::new(
        workload.size.width() as u32,
        workload.size.height() as u32,
    ));
    Box::new(move || {
        canvas.0.fill(0);
        for (item, corners) in &items {
            if item.rgba[3] == 255 {
                draw_on(&mut canvas.0, item, corners);
            } else {
                draw_on(&mut canvas, item, corners);
            }
        }
        black_box(&canvas.0);
    })
}

fn draw_on(
    canvas: &mut impl drawing::Canvas<Pixel = image::Rgba<u8>>,
    item: &Item,
    corners: &[imageproc::point::Point<i32>],
) {
    let (color, first, radius) =
        (image::Rgba(item.rgba), (corners[0].x, corners[0].y), item.radius as i32);
    let end = |i: usize| (corners[i].x as f32, corners[i].y as f32);
    match item.kind {
        Kind::Line => drawing::draw_line_segment_mut(canvas, end(0), end(1), color),
        Kind::Circle => drawing::draw_hollow_circle_mut(canvas, first, radius, color),
        Kind::Disc => drawing::draw_filled_circle_mut(canvas, first, radius, color),
        // It panics on a polygon that ends where it starts.
        _ if corners.first() == corners.last() => {}
        Kind::Triangle | Kind::Polygon => drawing::draw_polygon_mut(canvas, corners, color),
    }
}
