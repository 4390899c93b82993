//! The values that several commands take, and the ranges that they must be in.

use super::arguments::{Arguments, Read};
use crate::{Connectivity, Fit, Point, Stop, Transform};

pub(super) struct BoxArguments {
    pub corner: Point,
    pub size: Point,
    pub radius: f64,
}

impl BoxArguments {
    pub(super) fn read(args: &mut Arguments<'_>) -> Read<Self> {
        let corner = args.point()?;
        let size = extent(args)?;
        let radius = if args.is_done() { 0.0 } else { radius(args)? };
        Ok(Self { corner, size, radius })
    }
}

pub(super) fn extent(args: &mut Arguments<'_>) -> Read<Point> {
    let size = args.point()?;
    if size.min_element() < 0.0 {
        return Err(args.error("the width and height must be 0 or more"));
    }
    Ok(size)
}

pub(super) fn stops(args: &mut Arguments<'_>) -> Read<Vec<Stop>> {
    let mut stops = Vec::new();
    while stops.len() < 2 || args.is_at_hex_color() || !args.is_done() {
        stops.push(args.stop()?);
    }
    Ok(stops)
}

pub(super) fn whole_pixels(args: &mut Arguments<'_>) -> Read<Point> {
    let pair = args.point()?;
    if pair == pair.floor() {
        Ok(pair)
    } else {
        Err(args.error("expected whole numbers of pixels"))
    }
}

pub(super) fn radius(args: &mut Arguments<'_>) -> Read<f64> {
    let radius = args.scalar()?;
    if radius >= 0.0 { Ok(radius) } else { Err(args.error("a radius must be 0 or more")) }
}

/// Six numbers in SVG's order, or nine row by row.
pub(super) fn matrix(args: &mut Arguments<'_>) -> Read<Transform> {
    let [a, b, c, d, e, f] = args.scalar_array()?;
    if args.is_done() {
        return Ok(Transform::from_coefficients([a, b, c, d, e, f]));
    }
    Ok(Transform::from_rows([[a, b, c], [d, e, f], args.scalar_array()?]))
}

/// The w of three corners, which are all 1 if none is given.
pub(super) fn depths(args: &mut Arguments<'_>) -> Read<[f64; 3]> {
    let mut depths = [1.0; 3];
    if !args.is_done() {
        for depth in &mut depths {
            *depth = args.scalar()?;
            if *depth <= 0.0 {
                return Err(args.error("a corner's w must be more than 0"));
            }
        }
    }
    Ok(depths)
}

pub(super) fn pivot(args: &mut Arguments<'_>) -> Read<Point> {
    if args.is_done() { Ok(Point::ZERO) } else { args.point() }
}

pub(super) fn connectivity(args: &mut Arguments<'_>) -> Read<Connectivity> {
    match if args.is_done() { 4.0 } else { args.scalar()? } {
        4.0 => Ok(Connectivity::Four),
        8.0 => Ok(Connectivity::Eight),
        _ => Err(args.error("expected 4 or 8, the number of neighbours")),
    }
}

pub(super) fn fit_goal(args: &mut Arguments<'_>) -> Read<Fit> {
    let by_count = args.keyword(&[("count", true), ("tolerance", false)])?;
    match args.scalar()? {
        tolerance if !by_count => Ok(Fit::Tolerance(tolerance)),
        count if count.fract() == 0.0 => Ok(Fit::Count(count as usize)),
        _ => Err(args.error("expected a whole number of control points")),
    }
}

pub(super) fn dash_lengths(args: &mut Arguments<'_>) -> Read<Vec<f64>> {
    let mut lengths = Vec::new();
    if !args.take_word("none") {
        while !args.is_done() {
            lengths.push(args.scalar()?);
        }
    }
    Ok(lengths)
}
