//! Placing runs of lines, or of circles, that share a style.
//!
//! The arithmetic is done for many shapes at once in SIMD lanes, and only the filing one by one.

use fearless_simd::{f64x8, prelude::*};

use super::{Fate, NEAR, Placer, within};
use crate::CircleAlgorithm;
use crate::geometry::{Point, Transform};
use crate::raster::circle::Circle;
use crate::raster::line::courses::{Courses, LANES, Pixels, REACH};
use crate::raster::{Pixel, round, round_point};
use crate::render::bins::{Command, Primitive, append};
use crate::render::scene::{Run, RunOf};
use crate::render::shape::Part;
use crate::surface::simd::with_simd;

/// The number of shapes that have had each [`Fate`].
pub(super) type Fates = [usize; 4];

impl Placer<'_> {
    /// Places the first shapes of a run, as far as they suit the lanes, and gives their number.
    #[inline(never)]
    pub(super) fn place_run(&mut self, run: Run<'_>, fates: &mut Fates) -> usize {
        match run.of {
            RunOf::Lines => self.lines(run, fates),
            RunOf::Ellipses(part) => {
                self.circle_run(run, part, fates).map_or(0, |()| run.items.len())
            }
        }
    }

    fn lines(&mut self, run: Run<'_>, fates: &mut Fates) -> usize {
        let (mut points, mut transform, mut transformed) = (run.points, self.style.transform, None);
        if run.items.iter().any(|item| item.context != run.items[0].context) {
            // The lanes take one transform for all, so lines with their own get theirs first.
            let transformed = transformed.insert([[Point::ZERO; 2]; Run::LONGEST]);
            for ((item, &[from, to]), ends) in
                run.items.iter().zip(run.points).zip(&mut *transformed)
            {
                let own = self.stage.transform(&run.contexts[item.context as usize]);
                *ends = [own.apply(from), own.apply(to)];
            }
            (points, transform) = (&transformed[..run.items.len()], Transform::IDENTITY);
        }
        let (run, transform) = (Run { points, ..run }, &transform);
        with_simd!(self.stage.settings.simd.level(), simd => self.line_run(simd, run, transform, fates))
    }

    /// Each step is done for all the groups before the next, so that their divisions overlap.
    #[inline(always)]
    fn line_run<S: Simd>(
        &mut self,
        simd: S,
        run: Run<'_>,
        transform: &Transform,
        fates: &mut Fates,
    ) -> usize {
        let (mut groups, mut count) = ([None; Run::LONGEST / LANES], 0);
        for (group, ends) in groups.iter_mut().zip(run.points.as_chunks().0) {
            *group = self.plan(simd, ends, transform, fates);
            if group.is_none() {
                break;
            }
            count += 1;
        }

        let (bands, stretches, bins) =
            (self.stage.bands, &mut self.scratch.stretches, &mut self.bins.by_band[..]);
        let (mut rounds, mut unfinished) = (0, u64::MAX);
        while unfinished != 0 {
            if rounds == stretches.len() {
                stretches.push(Default::default());
            }
            unfinished = 0;
            for (courses, stretch) in groups.iter_mut().flatten().zip(&mut stretches[rounds]) {
                *stretch = courses.next_band(bands.rows(0).end.into());
                unfinished |= courses.unfinished();
            }
            rounds += 1;
        }

        for (group, items) in run.items.as_chunks::<LANES>().0[..count].iter().enumerate() {
            for (lane, item) in items.iter().enumerate() {
                for round in &stretches[..rounds] {
                    let Some(walk) = round[group].walk(lane) else { break };
                    append(
                        &mut bins[bands.index_of(walk.y())],
                        Command { color: item.color, primitive: Primitive::Walk(walk) },
                    );
                }
            }
        }
        count * LANES
    }

    /// Transforms, rounds and clips a group of lines, and counts their fates.
    #[inline(always)]
    fn plan<S: Simd>(
        &self,
        simd: S,
        ends: &[[Point; 2]; LANES],
        transform: &Transform,
        fates: &mut Fates,
    ) -> Option<Courses<S>> {
        let clip = self.style.clip;
        let (from, to) =
            (rounded_ends(simd, transform, ends, 0), rounded_ends(simd, transform, ends, 1));
        let (mut near, mut inside) = (u64::MAX, u64::MAX);
        for [x, y] in [from, to] {
            near &= (x.abs().simd_le(REACH) & y.abs().simd_le(REACH)).to_bitmask();
            inside &=
                (x.simd_ge(f64::from(clip.left)) & x.simd_lt(f64::from(clip.right))).to_bitmask();
            inside &=
                (y.simd_ge(f64::from(clip.top)) & y.simd_lt(f64::from(clip.bottom))).to_bitmask();
        }
        if near.count_ones() as usize != LANES {
            return None;
        }
        let mut courses = Courses::plan(self.algorithms.line, from, to)?;
        courses.clip(clip);
        let visible = courses.unfinished();
        fates[Fate::Drawn as usize] += inside.count_ones() as usize;
        fates[Fate::Cut as usize] += (visible & !inside).count_ones() as usize;
        fates[Fate::Rejected as usize] += LANES - visible.count_ones() as usize;
        Some(courses)
    }

    fn circle_run(&mut self, run: Run<'_>, part: Part, fates: &mut Fates) -> Option<()> {
        let transform = self.style.transform;
        let scale = transform
            .uniform_scale()
            .filter(|_| self.algorithms.circle == CircleAlgorithm::Fast)?;
        let (mut centers, mut radii) = ([Pixel::ZERO; Run::LONGEST], [0; Run::LONGEST]);
        let rounded = centers.iter_mut().zip(&mut radii);
        let all_near_circles = with_simd!(self.stage.settings.simd.level(), _simd => {
            let mut all_near_circles = true;
            for (&[center, axes], (pixel, radius)) in run.points.iter().zip(rounded) {
                let (center, reach) = (transform.apply(center), axes.x.abs() * scale);
                (*pixel, *radius) = (round_point(center), round(reach));
                all_near_circles &= (axes.x == axes.y) & within(center, NEAR) & (reach <= NEAR);
            }
            all_near_circles
        });
        all_near_circles.then(|| {
            for ((item, &center), &radius) in run.items.iter().zip(&centers).zip(&radii) {
                self.color = item.color;
                fates[self.file_fast_circle(Circle { center, radius }, part) as usize] += 1;
            }
        })
    }
}

/// [`Transform::apply`] and [`round`] for one end of each line.
#[inline(always)]
fn rounded_ends<S: Simd>(
    simd: S,
    transform: &Transform,
    lines: &[[Point; 2]; LANES],
    end: usize,
) -> Pixels<S> {
    let (x, y) = (
        f64x8::from_fn(simd, |lane| lines[lane][end].x),
        f64x8::from_fn(simd, |lane| lines[lane][end].y),
    );
    let mut pixels = [x, y];
    for (axis, rounded) in pixels.iter_mut().enumerate() {
        let row = transform.matrix().row(axis);
        let exact = x * row.x + y * row.y + row.z;
        let below = exact.floor();
        *rounded = (exact - below).simd_ge(0.5).select(below + 1.0, below);
    }
    pixels
}
