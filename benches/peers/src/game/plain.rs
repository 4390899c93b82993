//! A game's frames in plain loops. They do not clip, and their blending is rounded more coarsely than ours.

use rasterlab::{BlendMode, Color, Pixel};

use super::{Content, HEIGHT, Sprites, TEXT_COLOR, TEXT_SIZE, TextLine, WIDTH};

pub struct Plain<'a> {
    content: &'a Content,
    /// The sprites' image, as `0xAARRGGBB`.
    texels: Vec<u32>,
    is_opaque: bool,
    /// One for each ASCII character.
    glyphs: Vec<Glyph>,
    pub pixels: Vec<u32>,
}

struct Glyph {
    metrics: fontdue::Metrics,
    coverage: Vec<u8>,
}

impl<'a> Plain<'a> {
    pub fn new(content: &'a Content) -> Self {
        let texels: Vec<u32> = match content {
            Content::Sprites(sprites) => sprites.image.texels.iter().copied().map(argb).collect(),
            _ => Vec::new(),
        };
        let font =
            fontdue::Font::from_bytes(dejavu::sans_mono::regular(), Default::default()).unwrap();
        let glyph = |letter| {
            let (metrics, coverage) = font.rasterize(letter, TEXT_SIZE as f32);
            Glyph { metrics, coverage }
        };
        Self {
            content,
            is_opaque: texels.iter().all(|texel| texel >> 24 == 255),
            texels,
            glyphs: ('\0'..='\x7f').map(glyph).collect(),
            pixels: vec![0; WIDTH * HEIGHT],
        }
    }

    pub fn draw(&mut self) {
        if !matches!(self.content, Content::Fade(_)) {
            self.pixels.fill(0);
        }
        match self.content {
            Content::Sprites(sprites) if sprites.mode == BlendMode::Add => {
                self.sprites(sprites, added)
            }
            Content::Sprites(sprites) if self.is_opaque => self.sprites(sprites, |texel, _| texel),
            Content::Sprites(sprites) => self.sprites(sprites, over),
            &Content::Fade(color) => {
                self.pixels.iter_mut().for_each(|pixel| *pixel = over(argb(color), *pixel))
            }
            Content::Boxes(side, dots) => {
                for dot in dots {
                    for row in self.pixels[index(dot.at)..].chunks_mut(WIDTH).take(*side) {
                        row[..*side].fill(argb(dot.color));
                    }
                }
            }
            Content::Points(dots) => {
                dots.iter().for_each(|dot| self.pixels[index(dot.at)] = argb(dot.color))
            }
            Content::Chart(curves) => {
                for curve in curves {
                    for &[from, to] in curve.samples.array_windows() {
                        self.line(from, to, argb(curve.color));
                    }
                }
            }
            Content::Text(lines) => lines.iter().for_each(|line| self.text(line)),
        }
    }

    fn sprites(&mut self, sprites: &Sprites, blend: impl Fn(u32, u32) -> u32) {
        let zoom = sprites.zoom as usize;
        let [width, height] = sprites.extent.to_array().map(|length| length as usize);
        for sprite in &sprites.placed {
            for y in 0..(height * zoom).min(HEIGHT - sprite.to.y as usize) {
                let first = index(sprite.to) + y * WIDTH;
                if self.is_opaque && y % zoom != 0 {
                    // The row is like the one above it.
                    self.pixels.copy_within(first - WIDTH..first - WIDTH + width * zoom, first);
                    continue;
                }
                let texel_row = sprite.from.y as usize + y / zoom;
                let texels = &self.texels
                    [texel_row * sprites.image.width + sprite.from.x as usize..][..width];
                let row = &mut self.pixels[first..][..width * zoom];
                if zoom == 1 {
                    row.iter_mut()
                        .zip(texels)
                        .for_each(|(pixel, &texel)| *pixel = blend(texel, *pixel));
                } else {
                    for (pixels, &texel) in row.chunks_exact_mut(zoom).zip(texels) {
                        pixels.iter_mut().for_each(|pixel| *pixel = blend(texel, *pixel));
                    }
                }
            }
        }
    }

    /// Draws Bresenham's line.
    fn line(&mut self, from: Pixel, to: Pixel, color: u32) {
        let distance = (to - from).abs();
        let step = (to - from).signum();
        let mut at = from;
        let mut error = distance.x - distance.y;
        for _ in 0..=distance.max_element() {
            self.pixels[index(at)] = color;
            let twice = 2 * error;
            if twice > -distance.y {
                error -= distance.y;
                at.x += step.x;
            }
            if twice < distance.x {
                error += distance.x;
                at.y += step.y;
            }
        }
    }

    /// Blends each glyph's mask at the nearest whole pixel.
    fn text(&mut self, line: &TextLine) {
        let rgb = argb(TEXT_COLOR) & 0xff_ffff;
        let mut x = line.at.x as f32;
        for letter in line.letters.bytes() {
            let Glyph { metrics, coverage } = &self.glyphs[usize::from(letter)];
            let corner = Pixel::new(
                x.round() as i32 + metrics.xmin,
                line.at.y - metrics.ymin - metrics.height as i32,
            );
            let rows = self.pixels[index(corner)..].chunks_mut(WIDTH);
            for (row, coverage) in rows.zip(coverage.chunks(metrics.width.max(1))) {
                for (pixel, &alpha) in row.iter_mut().zip(coverage) {
                    *pixel = over(u32::from(alpha) << 24 | rgb, *pixel);
                }
            }
            x += metrics.advance_width;
        }
    }
}

fn index(pixel: Pixel) -> usize {
    pixel.y as usize * WIDTH + pixel.x as usize
}

fn argb(color: Color) -> u32 {
    u32::from_be_bytes(color.to_rgba()).rotate_right(8)
}

/// Blends red and blue by one multiplication, and green by another.
fn over(color: u32, pixel: u32) -> u32 {
    let share = (color >> 24) + (color >> 31);
    let mixed = |channels: u32| {
        ((color & channels) * share + (pixel & channels) * (256 - share)) >> 8 & channels
    };
    mixed(0xff_00ff) | mixed(0xff00)
}

fn added(color: u32, pixel: u32) -> u32 {
    let light = over(color, 0).to_le_bytes();
    let old = pixel.to_le_bytes();
    u32::from_le_bytes(std::array::from_fn(|channel| old[channel].saturating_add(light[channel])))
}
