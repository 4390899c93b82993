//! Choosing the 256 colours of a GIF.
//!
//! The picture's colours start as one group, and a group is cut in two until there are 256. The usual
//! choice is the group with the largest error over all its pixels. But that loses a small patch of a
//! rare colour, and in a lesson such a patch is the point. So the widest groups are cut first, however
//! few their pixels.

use std::collections::HashMap;

const PALETTE_SIZE: usize = 256;
/// Groups are cut for their width until there are this many, or until none is wider than `NARROW`.
const MOST_BY_WIDTH: usize = 192;
const NARROW: u8 = 16;

/// A picture with a palette.
pub struct Indexed {
    pub palette: Vec<[u8; 3]>,
    pub indices: Vec<u8>,
}

impl Indexed {
    /// The pixels are `0x00RRGGBB`. Up to 256 different ones are kept exactly.
    pub fn of(pixels: &[u32]) -> Self {
        let runs = || pixels.chunk_by(u32::eq).map(|run| (rgb(run[0]), run.len()));
        let mut counts = HashMap::<_, usize, foldhash::fast::FixedState>::default();
        runs().for_each(|(rgb, length)| *counts.entry(rgb).or_default() += length);
        let mut colors: Vec<_> =
            counts.iter().map(|(&rgb, &pixels)| Counted { rgb, pixels }).collect();
        let groups = groups_of(&mut colors);

        // Each colour's count makes way for the index of its group.
        let mut index_of = counts;
        for (index, group) in groups.iter().enumerate() {
            index_of.extend(group.colors.iter().map(|color| (color.rgb, index)));
        }
        let indices =
            runs().flat_map(|(rgb, length)| std::iter::repeat_n(index_of[&rgb] as u8, length));
        Self {
            palette: groups.iter().map(|group| group.mean).collect(),
            indices: indices.collect(),
        }
    }
}

fn rgb(pixel: u32) -> [u8; 3] {
    let [_, rgb @ ..] = pixel.to_be_bytes();
    rgb
}

fn groups_of(colors: &mut [Counted]) -> Vec<Group<'_>> {
    let mut groups = vec![Group::new(colors)];
    while groups.len() < PALETTE_SIZE {
        let by_width =
            groups.len() < MOST_BY_WIDTH && groups.iter().any(|group| group.width > NARROW);
        let need =
            |group: &Group<'_>| if by_width { group.width.into() } else { group.squared_error };
        let divisible = (0..groups.len()).filter(|&index| groups[index].width > 0);
        let Some(worst) = divisible.max_by_key(|&index| need(&groups[index])) else { break };
        let halves = groups.swap_remove(worst).halves();
        groups.extend(halves);
    }
    groups
}

/// A colour of the picture, and how many pixels have it.
struct Counted {
    rgb: [u8; 3],
    pixels: usize,
}

/// Colours that will share one entry of the palette.
struct Group<'a> {
    colors: &'a mut [Counted],
    mean: [u8; 3],
    /// The sum, over its pixels, of their squared distances from the mean.
    squared_error: u64,
    /// The channel in which its colours differ most, the least that they have there, and how much more the largest has.
    channel: usize,
    least: u8,
    width: u8,
}

impl<'a> Group<'a> {
    fn new(colors: &'a mut [Counted]) -> Self {
        let mut least = [u8::MAX; 3];
        let mut most = [0; 3];
        let mut sums = [0; 3];
        let mut pixels = 0;
        for color in &*colors {
            for (channel, &value) in color.rgb.iter().enumerate() {
                least[channel] = least[channel].min(value);
                most[channel] = most[channel].max(value);
                sums[channel] += u64::from(value) * color.pixels as u64;
            }
            pixels += color.pixels as u64;
        }
        let mean = sums.map(|sum| ((sum + pixels / 2) / pixels.max(1)) as u8);
        let error_of = |color: &Counted| {
            let squares = color
                .rgb
                .iter()
                .zip(mean)
                .map(|(value, mean)| u64::from(value.abs_diff(mean)).pow(2));
            squares.sum::<u64>() * color.pixels as u64
        };
        let squared_error = colors.iter().map(error_of).sum();
        let width_in = |channel: usize| most[channel].saturating_sub(least[channel]);
        let channel = (0..3).max_by_key(|&channel| width_in(channel)).unwrap_or(0);
        Self {
            colors,
            mean,
            squared_error,
            channel,
            least: least[channel],
            width: width_in(channel),
        }
    }

    /// Cuts it in the middle of its widest channel. A cut at the median would take many to part a
    /// rare colour from the common ones.
    fn halves(self) -> [Self; 2] {
        let Self { colors, channel, least, width, .. } = self;
        let mut lower = 0;
        for index in 0..colors.len() {
            if colors[index].rgb[channel] <= least + width / 2 {
                colors.swap(lower, index);
                lower += 1;
            }
        }
        let (low, high) = colors.split_at_mut(lower);
        [Self::new(low), Self::new(high)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn largest_error(pixels: &[u32], wanted: impl Fn(u32) -> bool) -> u8 {
        let Indexed { palette, indices } = Indexed::of(pixels);
        assert!(palette.len() <= 256 && indices.len() == pixels.len());
        let shown = indices.iter().map(|&index| palette[usize::from(index)]);
        let pairs = pixels.iter().zip(shown).filter(|&(&pixel, _)| wanted(pixel));
        pairs
            .flat_map(|(&pixel, shown)| {
                (0..3).map(move |index| rgb(pixel)[index].abs_diff(shown[index]))
            })
            .max()
            .unwrap()
    }

    #[test]
    fn up_to_256_colours_are_kept_exactly() {
        let pixels: Vec<u32> = (0..9999).map(|index| index * index % 256 * 0x01_0003).collect();
        assert_eq!(largest_error(&pixels, |_| true), 0);
    }

    #[test]
    fn single_pixels_of_rare_colours_survive_among_thousands_of_others() {
        let rare = [0xff_0000, 0xff_ff00, 0x80_ff80, 0xff_ffff];
        let plane = (0..200 * 200).map(|index| 0x20_0000 | (index / 200) << 8 | (index % 200));
        let pixels: Vec<u32> = plane.chain(rare).collect();
        assert_eq!(largest_error(&pixels, |pixel| rare.contains(&pixel)), 0);
        assert!(largest_error(&pixels, |_| true) <= 13);
    }
}
