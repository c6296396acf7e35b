//! A drawing as lines, areas and texts, in CSS pixels from the top left.

use super::style::Colour;
use super::text;

pub(crate) type Position = [f64; 2];

#[derive(Default)]
pub(crate) struct Scene {
    pub(crate) size: [f64; 2],
    pub(super) shapes: Vec<Shape>,
}

pub(super) enum Shape {
    Line(Vec<Position>, Colour, f64),
    Area(Vec<Position>, Colour),
    Text(Text),
}

pub(super) struct Text {
    pub(super) text: String,
    /// A point of its baseline.
    pub(super) at: Position,
    pub(super) font: Font,
}

#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub(crate) size: f64,
    pub(crate) colour: Colour,
    pub(crate) align: Align,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and read from below.
    Upwards,
}

impl Font {
    pub(crate) const fn new(size: f64, colour: Colour, align: Align) -> Self {
        Self {
            size,
            colour,
            align,
        }
    }
}

impl Scene {
    pub(crate) fn line(&mut self, points: Vec<Position>, colour: Colour, width: f64) {
        self.shapes.push(Shape::Line(points, colour, width));
    }

    pub(crate) fn area(&mut self, corners: Vec<Position>, colour: Colour) {
        self.shapes.push(Shape::Area(corners, colour));
    }

    /// A straight line in dashes of `dash` pixels.
    pub(super) fn dashes(&mut self, [from, to]: [Position; 2], colour: Colour, dash: f64) {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let at = |way: f64| [0, 1].map(|i| from[i] + (to[i] - from[i]) * (way / length).min(1.0));
        let starts = (0..).map(|index| f64::from(index) * (dash + 3.0));
        for start in starts.take_while(|&start| start < length) {
            self.line(vec![at(start), at(start + dash)], colour, 1.25);
        }
    }

    /// Text, shortened to `room` pixels.
    pub(crate) fn text(&mut self, text: &str, at: Position, font: Font, room: f64) {
        // XML forbids these, even escaped.
        let text = text.replace(
            |c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}',
            "\u{fffd}",
        );
        let text = text::shortened(&text, font.size, room);
        if !text.is_empty() {
            self.shapes.push(Shape::Text(Text { text, at, font }));
        }
    }

    /// Text in lines of `room` pixels, from its top left. Returns its height.
    pub(crate) fn paragraph(&mut self, text: &str, [x, y]: Position, font: Font, room: f64) -> f64 {
        let mut height = 0.0;
        for line in text::wrapped(text, font.size, room) {
            self.text(&line, [x, y + height + font.size], font, room);
            height += 1.35 * font.size;
        }
        height
    }
}
