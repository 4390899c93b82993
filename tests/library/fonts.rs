//! Text from a font file.

use rasterlab::*;

use crate::support::*;

fn font() -> Font {
    Font::new(dejavu::sans::regular()).unwrap()
}

#[test]
fn a_letter_stands_on_its_baseline() {
    let path = font().outline("L", [-1.5, 7.5], 11.0);
    let pixels = drawn(settings(|_| {}), |scene| scene.add(Shape::fill_path(&path)));
    assert_picture(
        &pixels,
        &["#....", "#....", "#....", "#....", "#....", "#....", "#....", "#####"],
    );
}

#[test]
fn pairs_are_kerned() {
    let font = font();
    // In the font's table, an A advances by 1401 of the em's 2048 units.
    assert_eq!(font.width("A", 2048.0), 1401.0);
    assert!(font.width("AV", 2048.0) < font.width("A", 2048.0) + font.width("V", 2048.0));
}

#[test]
fn what_is_no_font_is_refused() {
    for bytes in [&b""[..], b"wOF2", b"plain text", &dejavu::sans::regular()[..900]] {
        assert!(Font::new(bytes).unwrap_err().to_string().contains("font"));
    }
}
