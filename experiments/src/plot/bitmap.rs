//! A scene as PNG.

use super::paint::{Lines, font, pixel};
use super::scene::{Align, Scene, Text};
use super::text::{self, SUBSCRIPT_DROP, SUBSCRIPT_SIZE};
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

impl Scene {
    pub(super) fn png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.pixels();
        let mut fine = vec![0; 3 * width as usize * height as usize];
        self.paint(
            BitMapBackend::with_buffer(&mut fine, (width, height)),
            Lines::Filled,
            write_letters,
        )?;
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, width / 2, height / 2);
        encoder.set_color(png::ColorType::Rgb);
        // 192 pixels to the inch, so that LaTeX gives it the size of the PDF.
        let (xppu, yppu, unit) = (7559, 7559, png::Unit::Meter);
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu, yppu, unit }));
        encoder
            .write_header()?
            .write_image_data(&halved(&fine, 3 * width as usize))?;
        Ok(png)
    }
}

/// Letter by letter, since plotters' bitmaps drop each letter's left margin.
fn write_letters(area: &DrawingArea<BitMapBackend<'_>, Shift>, text: &Text) -> Result<()> {
    let ((glyphs, width), [x, y]) = (text::set(&text.text), text.at);
    let start = match text.font.align {
        Align::Left => 0.0,
        Align::Centre | Align::Upwards => -width / 2.0,
        Align::Right => -width,
    };
    for glyph in glyphs {
        let (size, drop) = if glyph.subscript {
            (SUBSCRIPT_SIZE, SUBSCRIPT_DROP)
        } else {
            (1.0, 0.0)
        };
        // plotters puts the baseline half a line below the point that it is given.
        let line = size * text::line_height();
        let [along, down] = [start + glyph.left, drop - line / 2.0].map(|em| em * text.font.size);
        let at = match text.font.align {
            Align::Upwards => [x + down, y - along],
            _ => [x + along, y + down],
        };
        area.draw_text(
            &glyph.letter.to_string(),
            &font(text, line * text.font.size),
            pixel(at),
        )?;
    }
    Ok(())
}

/// The mean of each 2 by 2 block, which smooths the edges.
fn halved(fine: &[u8], row: usize) -> Vec<u8> {
    let blocks = fine.chunks_exact(2 * row).flat_map(|rows| {
        let (upper, lower) = rows.split_at(row);
        upper.chunks_exact(6).zip(lower.chunks_exact(6))
    });
    let mean = |(a, b): (&[u8], &[u8])| {
        [0, 1, 2].map(|c| {
            ([a[c], a[c + 3], b[c], b[c + 3]]
                .map(u16::from)
                .iter()
                .sum::<u16>()
                / 4) as u8
        })
    };
    blocks.flat_map(mean).collect()
}
