//! Choosing a font for SVG text.

use std::sync::{Arc, LazyLock};

use fontdb::{Database, FaceInfo, Family, Query, Source};
use usvg::{Font, FontData, FontFamily, FontKey, FontResolver};

const BUILT_IN: &str = "DejaVu Sans";

/// Families that stand in for each other. The first few have the same widths.
const SERIF: &[&str] =
    &["Times New Roman", "Times", "Liberation Serif", "Tinos", "Noto Serif", "DejaVu Serif"];
const SANS_SERIF: &[&str] =
    &["Arial", "Helvetica", "Liberation Sans", "Arimo", "Noto Sans", BUILT_IN];
const MONOSPACE: &[&str] =
    &["Courier New", "Courier", "Liberation Mono", "Cousine", "Menlo", "DejaVu Sans Mono"];

/// They are loaded when the first is asked for.
pub(in crate::format) struct Fonts(LazyLock<Database>);

impl Fonts {
    pub(in crate::format) fn built_in() -> Self {
        Self(LazyLock::new(built_in))
    }

    pub(in crate::format) fn system() -> Self {
        Self(LazyLock::new(|| {
            let mut database = built_in();
            database.load_system_fonts();
            database
        }))
    }

    fn face(&self, key: FontKey) -> Option<&FaceInfo> {
        self.0.faces().nth(key.0 as usize)
    }

    fn has_glyph(&self, face: &FaceInfo, letter: char) -> bool {
        let look_up = |bytes: &[u8], index| {
            let font = skrifa::FontRef::from_index(bytes, index).ok()?;
            skrifa::charmap::Charmap::new(&font).map(letter)
        };
        self.0.with_face_data(face.id, look_up).flatten().is_some()
    }
}

fn built_in() -> Database {
    let mut database = Database::new();
    database.load_font_source(Source::Binary(Arc::new(dejavu::sans::regular())));
    // A web page would have to load 700 KB more.
    if cfg!(not(target_family = "wasm")) {
        database.load_font_source(Source::Binary(Arc::new(dejavu::sans::bold())));
    }
    database
}

/// The names to try for a family, in order.
fn candidates(family: &FontFamily) -> Vec<&str> {
    match family {
        FontFamily::Serif => SERIF.into(),
        FontFamily::SansSerif | FontFamily::Cursive | FontFamily::Fantasy => SANS_SERIF.into(),
        FontFamily::Monospace => MONOSPACE.into(),
        FontFamily::Named(name) => {
            let is_named = |other: &&str| other.eq_ignore_ascii_case(name);
            let kin =
                [SERIF, SANS_SERIF, MONOSPACE].into_iter().find(|kin| kin.iter().any(is_named));
            [&[name.as_str()], kin.unwrap_or_default()].concat()
        }
    }
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let names = font.families().iter().flat_map(candidates).chain(SANS_SERIF.iter().copied());
        let families: Vec<_> = names.map(Family::Name).collect();
        let style = match font.style() {
            usvg::FontStyle::Normal => fontdb::Style::Normal,
            usvg::FontStyle::Italic => fontdb::Style::Italic,
            usvg::FontStyle::Oblique => fontdb::Style::Oblique,
        };
        let weight = fontdb::Weight(font.weight());
        let id = self.0.query(&Query { families: &families, weight, style, ..Query::default() })?;
        self.0.faces().position(|face| face.id == id).map(|index| FontKey(index as u64))
    }

    fn select_fallback(&self, letter: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let keys = (0..).map(FontKey);
        let mut faces: Vec<_> =
            keys.zip(self.0.faces()).filter(|(key, _)| !used.contains(key)).collect();
        faces.sort_by_key(|(_, face)| {
            (face.style != fontdb::Style::Normal, face.weight.0.abs_diff(font.weight()))
        });
        faces.into_iter().find(|(_, face)| self.has_glyph(face, letter)).map(|(key, _)| key)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.0
            .with_face_data(self.face(key)?.id, |bytes, index| FontData::new(bytes.to_vec(), index))
    }
}
