//! Reading SVG.

use rasterlab::*;

use crate::image_files::{enormous_png, jpeg_of_halves, linear_png, orientation_exif, png};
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
        r#"<rect fill="red" x="-9" transform="translate (4,0) translate	( 5 )" @/>"#,
        r#"<style media="print">rect { fill: blue }</style><rect fill="red" @/>"#,
        r#"<style media="print, SCREEN">rect { fill: red }</style><rect @/>"#,
        r#"<style>@media screen and (prefers-color-scheme: light) { rect { fill: red } }</style><rect @/>"#,
        r#"<style>@media not print { rect { fill: red } } @media print and (min-width: 9px) { rect { fill: blue } }</style><rect @/>"#,
        r#"<style>@media (prefers-reduced-motion: no-preference) { rect { fill: red } }</style><rect @/>"#,
        r#"<style>svg { font-size: 50% }</style><rect fill="red" font-size="99" width=".125rem" height="1PX"/>"#,
        r#"<g font-size="2"><rect fill="red" font-size="-3" style="font-size: huge" width=".5em" height="1"/></g>"#,
        r#"<rect fill="red" width=".0625em" height="1"/>"#,
        r#"<style>svg { background: red }</style><rect x="1" fill="white" @/>"#,
        r#"<linearGradient id="g"><stop stop-color="red"/></linearGradient><linearGradient id="g"><stop/></linearGradient><rect fill="url(#g)" @/>"#,
        r#"<clipPath id="c"><rect @/></clipPath><clipPath id="c"><circle r="9"/></clipPath><circle r="9" fill="red" clip-path="url(#c)"/>"#,
        r#"<style>#a + g > #b { fill: red }</style><g id="a"/><g><rect id="b" @/></g>"#,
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
        (r#"<text font-style="ITALIC">a</text>"#, "no such italic"),
        (r#"<text font-stretch="75%">a</text>"#, "no such italic"),
        (r#"<g direction="rtl"><text>a</text></g>"#, "direction"),
        (r#"<style media="(min-width: 9px)">g { fill: red }</style>"#, "condition"),
        (r#"<rect width="50vw" height="1"/>"#, "units"),
        (r#"<style>svg { background: linear-gradient(red, blue) }</style>"#, "background"),
        (&embedded(&linear_png()), "colour profiles"),
        (
            &embedded(&png(
                [16_385, 1],
                png::ColorType::Grayscale,
                png::BitDepth::Eight,
                &[0; 16_385],
            )),
            "over 16,384",
        ),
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
        (
            svg(&doubling(r##"<g id="n@"><use href="#n$"/><use href="#n$"/></g>"##)),
            "1 million elements",
        ),
        (
            svg(&doubling(
                r#"<marker id="n@" style="marker:url(#n$)"><path d="M0 0h1"/></marker>"#,
            )),
            "1 million elements",
        ),
        (
            svg(&doubling(r#"<mask id="n@"><g mask="url(#n$)"/><g mask="url(#n$)"/></mask>"#)),
            "1 million elements",
        ),
        (format!("<!DOCTYPE svg [{entities}]>{}", svg("&e0;")), "128 MiB"),
        (
            svg(&format!(r#"<g style="{variables} --v10: {long}; fill: var(--v0)"/>"#)),
            "300 million steps",
        ),
        (
            svg(&format!(
                r#"<path id="a" d="{long}"/><g id="a"/>{}"#,
                r##"<use href="#a"/>"##.repeat(9999)
            )),
            "128 MiB",
        ),
        (svg(r#"<path d="M0 0a1e99 1e99 0 1 1 1 0"/>"#), "16 million points"),
        (
            svg(&format!(r#"<clipPath id="a"><path d="M0 0h9v9"/></clipPath>{deep_clips}"#)),
            "64 nested",
        ),
        (svg(&format!("<text>{long}{long}</text>")), "300 million steps"),
        (
            svg(&doubling(
                r#"<clipPath id="n@"><path clip-path="url(#n$)"/><path clip-path="url(#n$)"/></clipPath>"#,
            )),
            "300 million steps",
        ),
        (svg(&format!(r#"<path d="M0 0h1{}"/>"#, "z ".repeat(2000))), "`z` in a row"),
        (svg(&"<g/>".repeat(1_000_000)), "1 million elements"),
        (svg(&embedded(&enormous_png())), "50 million"),
    ];
    for (text, cause) in cases {
        let message = Drawing::from_svg(text.as_bytes(), None).expect_err(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_embedded_jpeg_is_turned_and_sized_as_its_exif_says() {
    // A quarter turn puts the red half on top, and makes the picture 16 wide and 32 high.
    let image = embedded(&jpeg_of_halves(|encoder| {
        encoder.add_app_segment(1, orientation_exif(6)).unwrap()
    }));
    let pixels = picture(&format!(r#"<g transform="scale(.0625)">{image}</g>"#), None);
    let [top, bottom] = [pixels[0], pixels[4]].map(|pixel| Color::from_pixel(pixel).to_rgba());
    assert!(top[0] > 220 && top[2] < 30 && bottom[0] < 30 && bottom[2] > 220, "{pixels:x?}");
    assert_eq!(pixels[1], 0xffffff);
}

#[test]
fn white_space_and_the_case_of_a_family_are_heeded() {
    let size = Size::new(80, 40).ok();
    let text = |attributes: &str| {
        picture(&format!(r#"<text y="1.5" font-size="1" {attributes}>a   b</text>"#), size)
    };
    assert_eq!(text(r#"style="white-space: pre""#), text(r#"xml:space="preserve""#));
    assert_ne!(text(r#"style="white-space: pre""#), text(""));
    assert_eq!(
        text(r#"font-family="dejavu SANS" font-weight="BOLD""#),
        text(r#"font-weight="700""#)
    );
}

/// Invisible shapes with gradients make the file large enough to be read in pieces.
#[test]
fn a_file_that_is_read_in_pieces_gives_the_same_picture() {
    let body = r##"<g stop-color="blue"><linearGradient id="a"><stop stop-color="red"/><stop offset="1"/></linearGradient></g>
        <defs><linearGradient id="b" href="#a" y2="1"/><clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath></defs>
        <marker id="m" markerUnits="userSpaceOnUse"><rect id="r" width=".3" height=".3" fill="lime"/></marker>
        <g opacity=".6" fill="url('#b')" clip-path="url(#c)" marker-end="url(#m)" transform="translate(.2)">
            <rect width="3" height="1.5"/>@<g><path d="M3.5 2V.5H1V1"/>@<use href="#r" x="2"/></g>@
        </g>@<rect y="1.7" width="4" height=".2" fill="url(#a)"/>"##;
    let ballast = r#"<rect x="1" y="1" width=".1" height=".1" fill="url(#a)" fill-opacity="0"/>"#
        .repeat(1100);
    let size = Size::new(80, 40).ok();
    assert!(picture(&body.replace('@', &ballast), size) == picture(&body.replace('@', ""), size));
}

#[test]
fn a_rule_is_found_among_thousands_by_an_id_of_the_element_or_above_it() {
    let rules: String = (0..9000)
        .map(|n| format!("#r{n} {{ fill: #00{:04x} }} #g{n} rect {{ stroke: none }}", n))
        .collect();
    let groups: String = (0..9000)
        .map(|n| format!(r#"<g id="g{n}" stroke="red"><rect id="r{n}" width="1" height="1"/></g>"#))
        .collect();
    assert_eq!(picture(&format!("<style>{rules}</style>{groups}"), None)[..2], [8999, 0xffffff]);
}

#[test]
fn what_is_shared_counts_only_once() {
    let zigzag: String = (0..4000).map(|x| format!("{x},{} ", x % 2 * 9)).collect();
    let dots = r#"<circle r="1" clip-path="url(#c)"/>"#.repeat(5000);
    let noise: Vec<u8> = std::iter::repeat_with({
        let mut random = fastrand::Rng::with_seed(1);
        move || random.u8(..)
    })
    .take(400 * 400)
    .collect();
    let image = embedded(&png([400, 400], png::ColorType::Grayscale, png::BitDepth::Eight, &noise));
    let uses = r##"<use href="#i"/>"##.repeat(400);
    for (body, shapes) in [
        (format!(r#"<clipPath id="c"><polygon points="{zigzag}"/></clipPath>{dots}"#), 5000),
        (format!(r#"<g id="i">{image}</g>{uses}"#), 401),
    ] {
        assert_eq!(Drawing::from_svg(svg(&body).as_bytes(), None).unwrap().scene.len(), shapes);
    }
}

#[test]
fn white_space_is_no_element() {
    assert!(Drawing::from_svg(svg(&"<desc/>\n".repeat(999_000)).as_bytes(), None).is_ok());
}

#[test]
fn a_non_scaling_stroke_keeps_its_width_and_is_not_inherited() {
    let row = |group: &str, path: &str| {
        let body = format!(
            r#"<g transform="scale(3)" stroke="black" {group}><path d="M.5 0v1" {path}/></g>"#
        );
        picture(&body, None)[..4].to_vec()
    };
    let effect = r#"vector-effect="non-scaling-stroke""#;
    assert_eq!(row("", effect), [0xffffff, 0, 0xffffff, 0xffffff]);
    assert_eq!(row(effect, ""), [0, 0, 0, 0xffffff]);
    assert_eq!(row(r#"stroke-miterlimit="1e30""#, ""), [0, 0, 0, 0xffffff]);
}
