//! A scene as SVG.

use super::paint::{Lines, SCALE, font, pixel};
use super::scene::{Align, Scene};
use super::text::{SUBSCRIPT_DROP, SUBSCRIPT_SIZE, SUBSCRIPTED};
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters divides the size of an SVG text by this.
const SVG_TEXT: f64 = 1.24;

impl Scene {
    pub(crate) fn svg(&self) -> Result<String> {
        let (mut svg, (width, height)) = (String::new(), self.pixels());
        self.paint(
            SVGBackend::with_string(&mut svg, (width, height)),
            Lines::Stroked,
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
        // plotters has no baseline, no subscript, and no size apart from its pixels.
        let svg = svg
            .replace(r#" dy="-0.5ex""#, "")
            .replace(r#" opacity="1""#, "")
            .replacen(&size(1), &size(SCALE as u32), 1);
        let drop = SUBSCRIPT_DROP / SUBSCRIPT_SIZE;
        Ok(SUBSCRIPTED
            .iter()
            .fold(svg, |svg, [written, letter, below]| {
                let lowered = format!(
                    r#"<tspan dy="{drop:.3}em" font-size="{SUBSCRIPT_SIZE}em">{below}</tspan>"#
                );
                svg.replace(
                    written,
                    &format!(r#"{letter}{lowered}<tspan dy="-{SUBSCRIPT_DROP}em">&#8203;</tspan>"#),
                )
            }))
    }
}
