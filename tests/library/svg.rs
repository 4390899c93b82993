//! Reading SVG.

use rasterlab::*;

use crate::image_files::{enormous_png, png};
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
fn gradients_clips_masks_and_layers_are_drawn() {
    let cases = [
        (
            r#"<linearGradient id="a" x2=".5" spreadMethod="reflect"><stop/><stop offset="1" stop-color="blue"/></linearGradient>
            <rect width="4" height="2" fill="url(#a)"/>"#,
            [0x40, 0xbf, 0xbf, 0x40],
        ),
        (
            r#"<clipPath id="a"><rect x="1" width="1.5" height="2"/></clipPath><rect width="4" height="2" clip-path="url(#a)"/>"#,
            [0xffffff, 0, 0x7f7f7f, 0xffffff],
        ),
        (
            r##"<mask id="a"><path d="M0 0h3v2H0z" fill="#fff"/><path d="M0 0h1v2H0z" fill="#333"/></mask>
            <rect width="4" height="2" mask="url(#a)"/>"##,
            [0xcccccc, 0, 0, 0xffffff],
        ),
        (
            r#"<g opacity=".2"><rect width="2" height="2"/><rect x="1" width="2" height="2"/></g>"#,
            [0xcccccc, 0xcccccc, 0xcccccc, 0xffffff],
        ),
    ];
    for (body, row) in cases {
        assert_eq!(picture(body, None)[..4], row, "{body}");
    }
}

fn embedded(bytes: &[u8]) -> String {
    let escaped: String = bytes.iter().map(|byte| format!("%{byte:02x}")).collect();
    format!(r#"<image href="data:image/png,{escaped}"/>"#)
}

#[test]
fn embedded_images_land_on_their_pixels() {
    let greys = png([3, 1], png::ColorType::Grayscale, png::BitDepth::Eight, &[0, 0x80, 0x11]);
    assert_eq!(picture(&embedded(&greys), None)[..5], [0, 0x808080, 0x111111, 0xffffff, 0xffffff]);
    let inner = svg(r#"<rect x="1" width="9" height="1" fill="red"/>"#);
    assert_eq!(picture(&embedded(inner.as_bytes()), None)[..2], [0xffffff, 0xff0000]);
}

#[test]
fn text_is_set_in_the_built_in_font() {
    // U+2588 is a full block.
    let body = r#"<text y="2" x="-1" font-size="5" font-family="No Such Font" fill="red">█</text>"#;
    assert_eq!(
        picture(body, None)[..4].iter().map(|&pixel| pixel == 0xff0000).collect::<Vec<_>>(),
        [true, true, false, false]
    );
}

#[test]
fn css_is_resolved_as_a_browser_would() {
    let red_squares = [
        r#"<rect fill="light-dark(red, blue)" @/>"#,
        r#"<rect style="fill: blue; FILL: color(srgb 1 0 0)" @/>"#,
        r#"<rect style="fill: red; fill: nonsense" @/>"#,
        r#"<g fill="red"><rect fill="nonsense" @/></g>"#,
        r#"<rect style="fill: var(--unset, light-dark(var(--neither, red), blue))" @/>"#,
        r#"<g fill="red"><rect fill="blue" style="--a: var(--a); fill: var(--a)" @/></g>"#,
        r#"<style>:root { --ink: 255 0 0 } .a { fill: rgb(var(--ink)) } rect { fill: blue }</style><rect class="b a" @/>"#,
        r#"<style>rect { fill: red !important /* ; } */ }</style><rect style="fill: blue" @/>"#,
        r#"<style>rect { fill: red } @media (prefers-color-scheme: dark) { rect { fill: blue } }</style><rect @/>"#,
        r##"<defs><rect id="a" fill="var(--ink)" @/></defs><use href="#a" style="--ink: red"/>"##,
        r#"<rect fill="red" style="transform: translateX(1px) rotate(0.25turn)" @/>"#,
    ];
    for body in red_squares {
        let body = body.replace("@/", r#"width="1" height="1"/"#);
        assert_eq!(picture(&body, None)[..2], [0xff0000, 0xffffff], "{body}");
    }
}

#[test]
fn the_declared_encoding_is_honoured() {
    let body = svg(r#"<style>.赤{fill:red}</style><rect class="赤" width="1" height="1"/>"#);
    for encoding in [encoding_rs::SHIFT_JIS, encoding_rs::GBK, encoding_rs::ISO_2022_JP] {
        let text = format!("<?xml version='1.0' encoding='{}'?>{body}", encoding.name());
        let drawing = Drawing::from_svg(&encoding.encode(&text).0, None).unwrap();
        assert_eq!(render(&drawing.scene, Settings::default()).pixels()[0], 0xff0000);
    }
}

#[test]
fn what_is_not_drawn_right_is_named_once() {
    let cases = [
        (r#"<pattern id="a"><g/></pattern>"#, "patterns"),
        (r#"<g filter="blur(2px)"/>"#, "filters"),
        (r#"<g style="mix-blend-mode: screen"/>"#, "blend modes"),
        (r#"<path d="M0 0h4" stroke="red" stroke-linejoin="miter-clip"/>"#, "miter-clip"),
        (r#"<g style="transform: translate(50%)"/>"#, "CSS transforms"),
        (r#"<g style="opacity: calc(1 / 2)"/>"#, "calc()"),
        (r#"<style>g:not(.a) { fill: red }</style>"#, "selector"),
        (r#"<svg viewBox="0 5600000 1 1"><path d="M0 5600000.2h1v.5h-1z"/></svg>"#, "too fine"),
        (r#"<image href="picture.png"/>"#, "other files"),
        (r#"<image href="data:image/png,%89PNG"/>"#, "damaged"),
        (r#"<text>&#x10000;</text>"#, "no font has"),
    ];
    for (body, kind) in cases {
        let warnings = Drawing::from_svg(svg(&body.repeat(2)).as_bytes(), None).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(kind)), "{body}: {warnings:?}");
    }
}

/// Each of 40 levels refers twice to the next. `@` is its number, and `$` the next one.
fn doubling(level: &str) -> String {
    (0..40).map(|i| level.replace('@', &i.to_string()).replace('$', &(i + 1).to_string())).collect()
}

#[test]
fn broken_and_enormous_files_are_refused_by_name() {
    let entities = doubling(r#"<!ENTITY e@ "&e$;&e$;">"#);
    let variables = doubling("--v@: var(--v$) var(--v$);").replace("--v10:", "--w:");
    let long = "x".repeat(40_000);
    let deep_clips =
        r#"<g clip-path="url(#a)">"#.repeat(65) + "<path d='M0 0h1v1'/>" + &"</g>".repeat(65);
    let cases = [
        (String::new(), "empty"),
        (svg("<g>"), "broken SVG"),
        ("<html/>".into(), "not `svg`"),
        (svg("").replace("\"4\"", "\"99999\""), "16,384"),
        (svg(&"<g>".repeat(100_000)), "1024 levels"),
        (svg(&r#"<g class="/>"><!--</g>-->"#.repeat(100_000)), "1024 levels"),
        (svg(&doubling(r##"<g id="n@"><use href="#n$"/><use href="#n$"/></g>"##)), "32 MiB"),
        (
            svg(&doubling(
                r#"<marker id="n@" style="marker:url(#n$)"><path d="M0 0h1"/></marker>"#,
            )),
            "32 MiB",
        ),
        (
            svg(&doubling(r#"<mask id="n@"><g mask="url(#n$)"/><g mask="url(#n$)"/></mask>"#)),
            "32 MiB",
        ),
        (format!("<!DOCTYPE svg [{entities}]>{}", svg("&e0;")), "32 MiB"),
        (svg(&format!(r#"<g style="{variables} --v10: {long}; fill: var(--v0)"/>"#)), "32 MiB"),
        (
            svg(&format!(
                r#"<path id="a" d="{long}"/><g id="a"/>{}"#,
                r##"<use href="#a"/>"##.repeat(999)
            )),
            "32 MiB",
        ),
        (svg(r#"<path d="M0 0a1e99 1e99 0 1 1 1 0"/>"#), "32 MiB"),
        (
            svg(&format!(r#"<clipPath id="a"><path d="M0 0h9v9"/></clipPath>{deep_clips}"#)),
            "64 nested",
        ),
        (svg(&format!("<text>{long}{long}</text>")), "32 MiB"),
        (svg(&embedded(&enormous_png())), "50 million"),
    ];
    for (text, cause) in cases {
        let message = Drawing::from_svg(text.as_bytes(), None).expect_err(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
}
