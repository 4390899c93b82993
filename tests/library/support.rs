//! Drawing a shape, and reading back which pixels it got.

use std::collections::BTreeSet;

use rasterlab::*;

pub type Pixels = BTreeSet<[i32; 2]>;

/// Odd, and tall enough for several bands.
pub const WIDTH: i32 = 75;
pub const HEIGHT: i32 = 301;

pub fn points<T: Into<f64> + Copy>(pairs: &[[T; 2]]) -> Vec<Point> {
    pairs.iter().map(|pair| Point::from(pair.map(Into::into))).collect()
}

pub fn settings(change: impl FnOnce(&mut Algorithms)) -> Settings {
    let mut settings = Settings::default();
    settings.threads = 1;
    change(&mut settings.algorithms);
    settings
}

/// Draws into a frame, and gives the counts of the statistics, with no times.
pub fn render_into(scene: &Scene, settings: Settings, frame: &mut Framebuffer<'_>) -> Stats {
    let mut renderer = Renderer::new();
    *renderer.settings_mut() = settings;
    let mut stats = renderer.render(scene, frame);
    (stats.geometry, stats.raster, stats.threads) = Default::default();
    stats
}

pub fn render_sized(scene: &Scene, settings: Settings, size: Size) -> Framebuffer<'static> {
    let mut frame = Framebuffer::new(size).unwrap();
    render_into(scene, settings, &mut frame);
    frame
}

pub fn render(scene: &Scene, settings: Settings) -> Framebuffer<'static> {
    render_sized(scene, settings, Size::new(WIDTH as usize, HEIGHT as usize).unwrap())
}

/// Renders on all the threads that the settings allow. A renderer keeps a frame with little work on
/// one thread, so this adds many invisible boxes.
pub fn render_shared(scene: &Scene, settings: Settings) -> Framebuffer<'static> {
    let mut frame = render(&Scene::new(), settings);
    let mut renderer = Renderer::new();
    *renderer.settings_mut() = settings;
    let mut busy = scene.clone();
    busy.set_color(Color::TRANSPARENT);
    for _ in 0..200 {
        busy.add(whole_frame());
    }
    assert_eq!(renderer.render(&busy, &mut frame).threads, settings.threads);
    frame
}

pub fn all_pixels() -> impl Iterator<Item = [i32; 2]> {
    (0..WIDTH * HEIGHT).map(|index| [index % WIDTH, index / WIDTH])
}

pub fn blue_at(frame: &Framebuffer<'_>, pixel: [i32; 2]) -> u8 {
    frame.pixel(pixel).unwrap().to_rgba()[2]
}

/// The pixels of what `draw` adds. It is drawn half transparent, and fails on a pixel drawn twice.
pub fn drawn(settings: Settings, draw: impl FnOnce(&mut Scene) -> &mut Scene) -> Pixels {
    let mut scene = Scene::new();
    draw(scene.set_color(Color::WHITE.with_alpha(128)));
    blended_once(&render(&scene, settings))
}

fn blended_once(frame: &Framebuffer<'_>) -> Pixels {
    let lit: Pixels = all_pixels().filter(|&pixel| blue_at(frame, pixel) != 0).collect();
    assert_eq!(
        lit.iter().find(|&&pixel| blue_at(frame, pixel) != 128),
        None,
        "a pixel was not blended once"
    );
    lit
}

pub fn pixels_of(shape: Shape<'_>) -> Pixels {
    drawn(settings(|_| {}), |scene| scene.add(shape))
}

/// Compares with rows of `#` and `.` whose top left is (0, 0).
#[track_caller]
pub fn assert_picture(pixels: &Pixels, rows: &[&str]) {
    let extent = |axis: usize, least: usize| {
        pixels.iter().map(|pixel| pixel[axis] + 1).fold(least as i32, i32::max)
    };
    let row = |y| {
        (0..extent(0, rows[0].len()))
            .map(|x| if pixels.contains(&[x, y]) { '#' } else { '.' })
            .collect()
    };
    let picture: Vec<String> = (0..extent(1, rows.len())).map(row).collect();
    assert!(picture == rows, "got\n{}\nbut expected\n{}", picture.join("\n"), rows.join("\n"));
}

pub fn distance_to_segment(point: Point, from: Point, to: Point) -> f64 {
    let share = (point - from).dot(to - from) / from.distance_squared(to).max(1e-300);
    point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
}

/// Fails unless each pixel is near the curve, and each visible point of the curve is near a pixel.
#[track_caller]
pub fn assert_follows(pixels: &Pixels, curve: &[Point], within: f64) {
    for &pixel in pixels {
        let center = Pixel::from(pixel).as_dvec2();
        let is_near =
            curve.windows(2).any(|pair| distance_to_segment(center, pair[0], pair[1]) <= within);
        assert!(is_near, "pixel {pixel:?} strays from the curve");
    }
    let inside = Bounds::new([2.0, 2.0], [f64::from(WIDTH - 3), f64::from(HEIGHT - 3)]);
    for &point in curve.iter().filter(|&&point| inside.contains(point)) {
        let mut around =
            (0..25).map(|i| point.round().as_ivec2() + Pixel::new(i % 5 - 2, i / 5 - 2));
        let is_near = around.any(|pixel| {
            pixels.contains(&pixel.to_array()) && point.distance(pixel.into()) <= within
        });
        assert!(is_near, "no pixel is near {point}");
    }
}

/// Do the pixels hang together, diagonals counting?
pub fn is_connected(pixels: &Pixels) -> bool {
    let mut unreached = pixels.clone();
    let mut pending: Vec<_> = unreached.pop_first().into_iter().collect();
    while let Some([x, y]) = pending.pop() {
        pending.extend((0..9).filter_map(|i| unreached.take(&[x + i % 3 - 1, y + i / 3 - 1])));
    }
    unreached.is_empty()
}

/// Draws with the default algorithms.
pub fn picture_of(draw: impl FnOnce(&mut Scene) -> &mut Scene) -> Framebuffer<'static> {
    let mut scene = Scene::new();
    draw(&mut scene);
    render(&scene, settings(|_| {}))
}

pub fn whole_frame() -> Shape<'static> {
    Shape::fill_rect([0.0, 0.0], [WIDTH, HEIGHT].map(f64::from))
}

pub fn channels(color: Color) -> [f64; 4] {
    color.to_rgba().map(f64::from)
}

/// Compares red, green and blue.
#[track_caller]
pub fn assert_near(frame: &Framebuffer<'_>, pixel: [i32; 2], wanted: [f64; 4], within: f64) {
    let got = channels(frame.pixel(pixel).unwrap());
    let is_near = (0..3).all(|channel| (got[channel] - wanted[channel]).abs() <= within);
    assert!(is_near, "{pixel:?} is {got:?}, not {wanted:?}");
}
