//! A texture in perspective, and a blur, each over the whole frame and on one thread.

use std::hint::black_box;

use fastrand::Rng;
use image::{Rgba, RgbaImage};
use imageproc::geometric_transformations::{Border, Interpolation, Projection, warp_into};
use rasterlab::{
    Bounds, Color, Framebuffer, Image, Paint, PixelFormat, Point, Renderer, Sampling, Scene, Shape, Size, Transform, point,
};

use crate::{Frame, difference, race, workload};

const TEXTURE_SIDE: usize = 512;

/// Squares of random colours, so that two pictures differ much unless their geometry agrees.
fn squares(size: Size, seed: u64) -> RgbaImage {
    RgbaImage::from_fn(size.width() as u32, size.height() as u32, |x, y| {
        let square = u64::from(y / 16) << 16 | u64::from(x / 16);
        Rgba(Color::from_pixel(Rng::with_seed(seed << 32 | square).u32(..)).to_rgba())
    })
}

fn rgba_frame(size: Size) -> Framebuffer<'static> {
    Framebuffer::new(size).unwrap().with_format(PixelFormat::Abgr)
}

fn bytes_of(frame: &Framebuffer<'_>) -> Vec<u8> {
    frame.pixels().iter().flat_map(|pixel| pixel.to_le_bytes()).collect()
}

fn ours<'a>(scene: Scene, frame: &'a mut Framebuffer<'static>, threads: usize) -> Frame<'a> {
    let mut renderer = Renderer::new();
    renderer.settings_mut().threads = threads;
    Box::new(move || _ = renderer.render(&scene, frame))
}

/// A floor that fills the frame, whose far edge is three times as deep as its near one. It is raced against
/// the same texture under a turn, and against imageproc's `warp`.
pub fn perspective(name: &str, sampling: Sampling, seed: u64) {
    let size = workload::frame_size();
    let screen = point(size.width(), size.height());
    let texture_size = Size::new(TEXTURE_SIDE, TEXTURE_SIDE).unwrap();
    let texture = squares(texture_size, seed);
    let paint = Paint::image(&Image::from_rgba(texture_size, &texture).unwrap());
    let in_texture = [[0.02, 0.02], [0.98, 0.1], [0.66, 0.98], [0.34, 0.95]].map(|at| Point::from(at) * TEXTURE_SIDE as f64);
    let floor = Transform::perspective(in_texture, Bounds::new(Point::ZERO, screen).corners()).unwrap();
    let centered = Transform::translation(Point::splat(TEXTURE_SIDE as f64 / -2.0));
    let turn = Transform::translation(screen / 2.0) * Transform::rotation(20.0) * Transform::scaling([4.4; 2]) * centered;
    let scene = |transform| {
        let mut scene = Scene::new();
        scene.set_sampling(sampling).set_paint(&paint.clone().transformed(transform));
        scene.add(Shape::fill_rect(Point::ZERO, screen));
        scene
    };

    // imageproc measures from the centres of the pixels, and we from their corners.
    let by_centers = Transform::translation([-0.5; 2]) * floor * Transform::translation([0.5; 2]);
    let projection = Projection::from_matrix(by_centers.matrix().transpose().as_mat3().to_cols_array()).unwrap();
    let interpolation = if sampling == Sampling::Nearest { Interpolation::Nearest } else { Interpolation::Bilinear };
    let mut warped = RgbaImage::new(size.width() as u32, size.height() as u32);
    let [mut rotated, mut turned] = [(); 2].map(|()| rgba_frame(size));
    let times = race([
        ours(scene(floor), &mut rotated, 1),
        ours(scene(turn), &mut turned, 1),
        Box::new(|| warp_into(&texture, projection, interpolation, Border::Constant(Rgba([0; 4])), &mut warped)),
    ]);
    print!("{name:28}{:7.2}{:11.2}", times[0].median(), times[0].lead_over(times[2]));
    println!("{:16.1}   {:.2} times as long as under a turn", difference(&bytes_of(&rotated), &warped), times[1].lead_over(times[0]));
}

/// It is raced against the image crate's `fast_blur`. Our time includes drawing the picture that is blurred.
pub fn blur(name: &str, sigma: f64, seed: u64, cores: usize) {
    let size = workload::frame_size();
    let picture = squares(size, seed);
    let mut scene = Scene::new();
    scene.add(Shape::image(&Image::from_rgba(size, &picture).unwrap(), Point::ZERO)).blur(sigma).unwrap();
    let mut blurred = RgbaImage::default();
    let [mut frame, mut shared] = [(); 2].map(|()| rgba_frame(size));
    let times = race([
        ours(scene.clone(), &mut frame, 1),
        ours(scene, &mut shared, cores),
        Box::new(|| blurred = black_box(image::imageops::fast_blur(&picture, sigma as f32))),
    ]);
    print!("{name:28}{:7.2}{:11.2}", times[0].median(), times[0].lead_over(times[2]));
    println!("{:16.1}   {:.1} times as fast on all cores", difference(&bytes_of(&frame), &blurred), times[1].lead_over(times[0]));
}
