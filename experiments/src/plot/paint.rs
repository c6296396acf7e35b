//! Drawing a scene on one of plotters' backends.

use super::scene::{Align, Position, Scene, Shape, Text};
use super::style::WHITE;
use super::text::FAMILY;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

/// plotters draws on whole pixels, so it gets this many to each of the scene's.
pub(super) const SCALE: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    Stroked,
    /// As thin rectangles. In a bitmap, the width of plotters' own lines varies with their slope.
    Filled,
}

pub(super) fn pixel(position: Position) -> (i32, i32) {
    position.map(|x| (x * SCALE).round() as i32).into()
}

pub(super) fn font(text: &Text, size: f64) -> TextStyle<'static> {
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
    pub(super) fn pixels(&self) -> (u32, u32) {
        self.size
            .map(|length| (length.ceil() * SCALE) as u32)
            .into()
    }

    pub(super) fn paint<B: DrawingBackend<ErrorType: 'static>>(
        &self,
        backend: B,
        lines: Lines,
        write: impl Fn(&DrawingArea<B, Shift>, &Text) -> Result<()>,
    ) -> Result<()> {
        let area = backend.into_drawing_area();
        area.fill(&WHITE)?;
        let pixels = |points: &[Position]| points.iter().copied().map(pixel).collect::<Vec<_>>();
        for shape in &self.shapes {
            match shape {
                Shape::Line(points, colour, width) if lines == Lines::Filled => {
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
