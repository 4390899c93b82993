//! Shear and reflection.

use rasterlab::*;

#[test]
fn a_shear_adds_a_share_of_the_other_coordinate() {
    assert_eq!(Transform::shear([0.5, -2.0]).apply([4.0, 20.0]), Point::new(14.0, 12.0));
}

#[test]
fn a_reflection_keeps_its_line_and_turns_its_normal_round() {
    let from = Point::new(3.0, -1.0);
    for along in [[1.0, 0.0], [0.0, -4.0], [5.0, 5.0], [-2.0, 7.0]].map(Point::from) {
        let mirror = Transform::reflection(from, from + along).unwrap();
        let image = mirror.apply(from + 2.0 * along + along.perp());
        assert!(image.abs_diff_eq(from + 2.0 * along - along.perp(), 1e-12), "{along}");
    }
    assert!(Transform::reflection(from, from).is_err());
}
