//! The machine's limit: the stores alone.
//!
//! Every cache line that a shape touches gets one plain store, from a list made beforehand and
//! sorted into bands. Nothing is transformed, clipped, rasterized or blended.

use std::hint::black_box;

use rasterlab::{Bounds, Color, Framebuffer, Point};

use crate::workload::{Kind, Workload};
use crate::{Frame, ours};

const BAND_ROWS: usize = 72;
const LINE_PIXELS: usize = 16;

pub fn frame(workload: &Workload) -> Frame<'static> {
    let width = workload.size.width();
    let height = workload.size.height();
    let (mut frame, mut bands) =
        (Framebuffer::new(workload.size).unwrap(), vec![Vec::new(); height.div_ceil(BAND_ROWS)]);
    for item in &workload.items {
        let points: Vec<Point> = item.placed().collect();
        frame.draw(ours::shape(item, &points), Color::WHITE);
        let reach =
            1.0 + if matches!(item.kind, Kind::Circle | Kind::Disc) { item.radius } else { 0.0 };
        let [min, max] =
            [Point::min, Point::max].map(|pick| points.iter().copied().reduce(pick).unwrap());
        let bounds = Bounds::new(min - reach, max + reach);
        for y in bounds.min().y as usize..height.min(bounds.max().y as usize + 1) {
            for line in bounds.min().x as usize / LINE_PIXELS
                ..(width / LINE_PIXELS).min(bounds.max().x as usize / LINE_PIXELS + 1)
            {
                let pixels =
                    &mut frame.pixels_mut()[y * width + line * LINE_PIXELS..][..LINE_PIXELS];
                if *pixels != [0; LINE_PIXELS] {
                    pixels.fill(0);
                    bands[y / BAND_ROWS].push((y % BAND_ROWS * width + line * LINE_PIXELS) as u32);
                }
            }
        }
    }
    Box::new(move || {
        for (band, addresses) in frame.pixels_mut().chunks_mut(BAND_ROWS * width).zip(&bands) {
            band.fill(0);
            addresses.iter().for_each(|&at| band[at as usize] = at);
            black_box(band);
        }
    })
}
