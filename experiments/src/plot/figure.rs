//! What a figure shows, in the units of its data.

use super::style::{Colour, GREY, Mark, colour};
use crate::sweep::stats::Estimate;
use std::collections::BTreeSet;

pub(crate) struct Figure {
    pub(crate) title: String,
    pub(super) panels: Vec<Panel>,
    /// Whether all panels have the same ranges.
    pub(super) shared: bool,
    /// How to read it, and what it leaves out.
    pub(crate) notes: Vec<String>,
}

pub(super) struct Panel {
    pub(super) title: String,
    pub(super) subtitles: Vec<String>,
    pub(super) axes: [Axis; 2],
    /// From the back to the front.
    pub(super) layers: Vec<Layer>,
}

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Log(&'static str),
    /// The same, with a row for 0 below, which has the second text.
    LogOrZero(&'static str, &'static str),
    /// From 0.
    Linear(&'static str),
}

impl Axis {
    pub(super) fn label(self) -> &'static str {
        let (Self::Log(label) | Self::LogOrZero(label, _) | Self::Linear(label)) = self;
        label
    }
}

#[derive(Clone)]
pub(super) struct Layer {
    /// Its line in the legend, which has each label once and no empty one.
    pub(super) label: String,
    pub(super) colour: Colour,
    pub(super) look: Look,
    pub(super) points: Vec<Point>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    /// With error bars.
    Marks(Mark),
    /// The same, joined by lines.
    Joined(Mark),
    Line,
    Dashed,
    Dotted,
    /// The area between the bars' ends.
    Band,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
    /// The ends of its bar. One that a log axis cannot show goes to the panel's edge.
    pub(super) bar: [f64; 2],
}

impl Point {
    pub(super) fn at(x: f64, y: f64) -> Self {
        Self { x, y, bar: [y, y] }
    }

    pub(super) fn mean(x: f64, mean: Estimate) -> Self {
        let (y, margin) = (mean.value, mean.margin.unwrap_or(0.0));
        Self {
            x,
            y,
            bar: [y - margin, y + margin],
        }
    }
}

impl Layer {
    pub(super) fn new(
        label: &str,
        colour: Colour,
        look: Look,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        let (label, points) = (label.to_owned(), points.into_iter().collect());
        Self {
            label,
            colour,
            look,
            points,
        }
    }

    /// A grey line of reference.
    pub(super) fn guide(label: &str, look: Look, range: [f64; 2], y: impl Fn(f64) -> f64) -> Self {
        Self::new(label, GREY, look, range.map(|x| Point::at(x, y(x))))
    }
}

/// Gives each name one colour and one mark, in the order of first use.
#[derive(Default)]
pub(super) struct Palette(Vec<String>);

impl Palette {
    pub(super) fn of(&mut self, name: &str) -> (Colour, Mark) {
        let series = self
            .0
            .iter()
            .position(|known| known == name)
            .unwrap_or_else(|| {
                self.0.push(name.to_owned());
                self.0.len() - 1
            });
        (colour(series), Mark::nth(series))
    }

    pub(super) fn series(
        &mut self,
        name: &str,
        look: fn(Mark) -> Look,
        points: impl IntoIterator<Item = Point>,
    ) -> Layer {
        let (colour, mark) = self.of(name);
        let mut layer = Layer::new(name, colour, look(mark), points);
        layer.points.sort_by(|a, b| a.x.total_cmp(&b.x));
        layer
    }
}

/// Joined marks, unless several targets or draws at one x lie on no one line.
pub(super) fn joined_if_single(points: &[Point]) -> fn(Mark) -> Look {
    let places: BTreeSet<_> = points.iter().map(|point| point.x.to_bits()).collect();
    match places.len() == points.len() {
        true => Look::Joined,
        false => Look::Marks,
    }
}
