//! Reading SVG.

use rasterlab::*;

use crate::support::*;

fn svg(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">{body}</svg>"#)
}

fn picture(body: &str, size: Option<Size>) -> Vec<u32> {
    let drawing = Drawing::from_svg(svg(body).as_bytes(), size).unwrap();
    assert_eq!(drawing.warnings, [""; 0]);
    render_sized(&drawing.scene, Settings::default(), drawing.size).pixels().to_vec()
}

#[test]
fn pixel_centres_are_at_halves() {
    let row = [0xffffff, 0x000000, 0x7f7f7f, 0xffffff];
    assert_eq!(picture(r#"<rect x="1" width="1.5" height="2"/>"#, None), [row, row].concat());
}

#[test]
fn transforms_strokes_and_opacity_are_drawn() {
    let body = r#"<g transform="translate(2)" opacity=".2"><path d="M0 .5h2" fill="none" stroke="blue"/></g>"#;
    assert_eq!(picture(body, None)[..5], [0xffffff, 0xffffff, 0xccccff, 0xccccff, 0xffffff]);
}

#[test]
fn a_drawing_is_fitted_and_cut_to_its_own_frame() {
    let pixels =
        picture(r#"<rect x="-9" y="-9" width="99" height="99"/>"#, Some(Size::new(4, 1).unwrap()));
    assert_eq!(pixels, [0xffffff, 0, 0, 0xffffff]);
}

#[test]
fn each_kind_of_omission_is_named_once() {
    let square = r#"<rect width="2" height="2"/>"#;
    let body = format!(
        r#"<linearGradient id="g"><stop/><stop offset="1" stop-color="red"/></linearGradient>
        <clipPath id="c">{square}</clipPath><mask id="m">{square}</mask><filter id="f"><feGaussianBlur stdDeviation="1"/></filter>
        <g fill="url(#g)" opacity=".5" clip-path="url(#c)" mask="url(#m)" filter="url(#f)">{square}{square}</g>
        <text>a</text><text>b</text><image href="picture.png"/>"#
    );
    let warnings = Drawing::from_svg(svg(&body).as_bytes(), None).unwrap().warnings;
    let kinds = ["gradients", "group opacity", "clip paths", "masks", "filters", "text", "images"];
    assert!(
        warnings.len() == kinds.len()
            && warnings.iter().zip(kinds).all(|(warning, kind)| warning.starts_with(kind)),
        "{warnings:?}"
    );
}

#[test]
fn broken_and_enormous_files_are_refused_by_name() {
    let doubling = (0..40)
        .map(|i| format!(r##"<g id="n{i}"><use href="#n{0}"/><use href="#n{0}"/></g>"##, i + 1));
    let cases = [
        (String::new(), "empty"),
        (svg("<g>"), "broken SVG"),
        ("<html/>".into(), "not `svg`"),
        (svg("").replace("\"4\"", "\"99999\""), "16,384"),
        (svg(&"<g>".repeat(100_000)), "1,024 levels"),
        (svg(&r#"<g class="/>"><!--</g>-->"#.repeat(100_000)), "1,024 levels"),
        (svg(&doubling.collect::<String>()), "32 MiB"),
    ];
    for (text, cause) in cases {
        let message = Drawing::from_svg(text.as_bytes(), None).expect_err(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
}
