//! A scene as SVG or PNG, through plotters.

use super::scene::{Align, Position, Scene, Shape, Text};
use super::style::WHITE;
use super::text::{self, FAMILY, SUBSCRIPT, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, SUBSCRIPTED};
use anyhow::{Result, bail};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::path::{Path, PathBuf};

/// plotters draws on whole pixels, so it gets this many to each of the scene's.
const SCALE: f64 = 4.0;
/// plotters divides the size of an SVG text by this.
const SVG_TEXT: f64 = 1.24;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Svg,
    Png,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().and_then(|ending| ending.to_str()) {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            _ => bail!(
                "{}: the name of a figure must end in .svg or .png",
                path.display()
            ),
        }
    }
}

fn pixel(position: Position) -> (i32, i32) {
    position.map(|x| (x * SCALE).round() as i32).into()
}

fn font(text: &Text, size: f64) -> TextStyle<'static> {
    let turn = match text.font.align {
        Align::Upwards => FontTransform::Rotate270,
        _ => FontTransform::None,
    };
    (FAMILY, size * SCALE)
        .into_font()
        .transform(turn)
        .color(&text.font.colour)
}

impl Scene {
    /// Writes the format that the ending of `path` names.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        let bytes = match Format::of(path)? {
            Format::Svg => self.svg()?.into_bytes(),
            Format::Png => self.png()?,
        };
        Ok(pprlab_oracle::write_atomically(path, |out| {
            out.write_all(&bytes)
        })?)
    }

    /// Writes NAME.svg and NAME.png.
    pub(crate) fn save_both(&self, folder: &Path, name: &str) -> Result<[PathBuf; 2]> {
        let paths = ["svg", "png"].map(|ending| folder.join(format!("{name}.{ending}")));
        paths.iter().try_for_each(|path| self.save(path))?;
        Ok(paths)
    }

    fn pixels(&self) -> (u32, u32) {
        self.size
            .map(|length| (length.ceil() * SCALE) as u32)
            .into()
    }

    fn paint<B: DrawingBackend<ErrorType: 'static>>(
        &self,
        backend: B,
        format: Format,
        write: impl Fn(&DrawingArea<B, Shift>, &Text) -> Result<()>,
    ) -> Result<()> {
        let area = backend.into_drawing_area();
        area.fill(&WHITE)?;
        let pixels = |points: &[Position]| points.iter().copied().map(pixel).collect::<Vec<_>>();
        for shape in &self.shapes {
            match shape {
                // In a bitmap, the width of plotters' own lines varies with their slope.
                Shape::Line(points, colour, width) if format == Format::Png => {
                    for strip in points
                        .windows(2)
                        .filter_map(|ends| strip(ends[0], ends[1], *width))
                    {
                        area.draw(&Polygon::new(pixels(&strip), colour))?;
                    }
                }
                Shape::Line(points, colour, width) => {
                    let mut points = pixels(points);
                    points.dedup();
                    let stroke = colour.stroke_width((width * SCALE) as u32);
                    area.draw(&PathElement::new(points, stroke))?;
                }
                Shape::Area(corners, colour) => {
                    area.draw(&Polygon::new(pixels(corners), colour))?
                }
                Shape::Text(text) => write(&area, text)?,
            }
        }
        Ok(area.present()?)
    }

    pub(crate) fn svg(&self) -> Result<String> {
        let (mut svg, (width, height)) = (String::new(), self.pixels());
        self.paint(
            SVGBackend::with_string(&mut svg, (width, height)),
            Format::Svg,
            |area, text| {
                let side = match text.font.align {
                    Align::Left => HPos::Left,
                    Align::Centre | Align::Upwards => HPos::Center,
                    Align::Right => HPos::Right,
                };
                let style = font(text, text.font.size * SVG_TEXT).pos(Pos::new(side, VPos::Bottom));
                Ok(area.draw_text(&text.text, &style, pixel(text.at))?)
            },
        )?;
        let size = |scale: u32| {
            format!(
                r#"<svg width="{}" height="{}""#,
                width / scale,
                height / scale
            )
        };
        let drop = SUBSCRIPT_DROP / SUBSCRIPT_SIZE;
        let subscripted = format!(
            r#"T<tspan dy="{drop:.3}em" font-size="{SUBSCRIPT_SIZE}em">{SUBSCRIPT}</tspan><tspan dy="-{SUBSCRIPT_DROP}em">&#8203;</tspan>"#
        );
        // plotters has no baseline, no subscript, and no size apart from its pixels.
        let svg = svg
            .replace(r#" dy="-0.5ex""#, "")
            .replace(r#" opacity="1""#, "");
        Ok(svg
            .replacen(&size(1), &size(SCALE as u32), 1)
            .replace(SUBSCRIPTED, &subscripted))
    }

    fn png(&self) -> Result<Vec<u8>> {
        let (width, height) = self.pixels();
        let mut fine = vec![0; 3 * width as usize * height as usize];
        self.paint(
            BitMapBackend::with_buffer(&mut fine, (width, height)),
            Format::Png,
            write_letters,
        )?;
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, width / 2, height / 2);
        encoder.set_color(png::ColorType::Rgb);
        encoder
            .write_header()?
            .write_image_data(&halved(&fine, 3 * width as usize))?;
        Ok(png)
    }
}

/// The rectangle that a line covers. A filled area includes the pixels of its edge.
fn strip(from: Position, to: Position, width: f64) -> Option<[Position; 4]> {
    let (x, y) = (to[0] - from[0], to[1] - from[1]);
    let half = Some((width - 1.0 / SCALE) / 2.0 / x.hypot(y)).filter(|half| half.is_finite())?;
    let corner = |end: Position, along: f64, across: f64| {
        [
            end[0] + half * (along * x - across * y),
            end[1] + half * (along * y + across * x),
        ]
    };
    Some([
        corner(from, -1.0, -1.0),
        corner(from, -1.0, 1.0),
        corner(to, 1.0, 1.0),
        corner(to, 1.0, -1.0),
    ])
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
