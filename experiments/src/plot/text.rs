//! Measuring text. The font is in the binary, so a figure needs none from the system.

use ab_glyph::{Font, FontRef};
use std::sync::LazyLock;

/// An SVG viewer takes the first of these that it has. They are about equally wide.
pub(super) const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// The paper's symbols that get a subscript wherever they stand: as written, the letter, and that.
pub(crate) const SUBSCRIPTED: [[&str; 3]; 3] = [
    ["T_{A,G}", "T", "A,G"],
    ["W_iso", "W", "iso"],
    ["W_ext", "W", "ext"],
];
/// The least size of a text, in pixels. It is 9 pt, and its subscripts are 8.1 pt.
pub(crate) const SMALL: f64 = 12.0;
pub(super) const SUBSCRIPT_SIZE: f64 = 0.9;
pub(super) const SUBSCRIPT_DROP: f64 = 0.25;

static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    let bytes = dejavu::sans::regular();
    let registered =
        plotters::style::register_font(FAMILY, plotters::style::FontStyle::Normal, bytes);
    let font = FontRef::try_from_slice(bytes)
        .ok()
        .filter(|_| registered.is_ok());
    font.expect("the embedded font is valid")
});

/// A letter in its line. Lengths are multiples of the font size.
pub(super) struct Glyph {
    pub(super) letter: char,
    /// Where its ink begins.
    pub(super) left: f64,
    pub(super) subscript: bool,
}

/// The letters of `text`, and its width as a multiple of the font size.
pub(super) fn set(text: &str) -> (Vec<Glyph>, f64) {
    let em = f64::from(FONT.units_per_em().unwrap_or(1.0));
    let (mut glyphs, mut pen) = (Vec::new(), 0.0);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let plain = &rest[..first.len_utf8()];
        let symbol = SUBSCRIPTED
            .into_iter()
            .find(|symbol| rest.starts_with(symbol[0]));
        let [written, letter, below] = symbol.unwrap_or([plain, plain, ""]);
        rest = &rest[written.len()..];
        for (piece, subscript) in [(letter, false), (below, true)] {
            let scale = if subscript { SUBSCRIPT_SIZE } else { 1.0 } / em;
            for letter in piece.chars() {
                let id = FONT.glyph_id(letter);
                let left = pen + scale * f64::from(FONT.h_side_bearing_unscaled(id));
                glyphs.push(Glyph {
                    letter,
                    left,
                    subscript,
                });
                pen += scale * f64::from(FONT.h_advance_unscaled(id));
            }
        }
    }
    (glyphs, pen)
}

/// The height of a line as a multiple of the font size. plotters sizes a bitmap's text by it.
pub(super) fn line_height() -> f64 {
    f64::from(FONT.height_unscaled() / FONT.units_per_em().unwrap_or(1.0))
}

pub(super) fn width(text: &str, size: f64) -> f64 {
    size * set(text).1
}

/// `text`, without as much of its middle as it takes to fit.
pub(super) fn shortened(text: &str, size: f64, room: f64) -> String {
    let letters: Vec<char> = text.chars().collect();
    let cut = |kept: usize| {
        let (start, end) = (&letters[..kept], &letters[letters.len() - kept..]);
        start.iter().chain(&['…']).chain(end).collect()
    };
    let cuts = (1..letters.len().min(400) / 2).rev().map(cut);
    let mut tries = std::iter::once(text.to_owned()).chain(cuts);
    tries
        .find(|text| width(text, size) <= room)
        .unwrap_or_default()
}

pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => {
                *line += &format!(" {word}")
            }
            _ => lines.push(shortened(word, size, room)),
        }
    }
    lines
}
