//! Colours and marks. The colours are Okabe and Ito's, which colour-blind readers can tell apart.

use plotters::style::RGBColor;

pub(crate) type Colour = RGBColor;

pub(crate) const BLUE: Colour = RGBColor(0, 114, 178);
pub(crate) const VERMILION: Colour = RGBColor(213, 94, 0);
pub(crate) const INK: Colour = RGBColor(30, 30, 30);
pub(crate) const GREY: Colour = RGBColor(100, 100, 100);
pub(crate) const SHADE: Colour = RGBColor(218, 218, 218);
pub(crate) const GRID: Colour = RGBColor(236, 236, 236);
pub(crate) const WHITE: Colour = RGBColor(255, 255, 255);

/// Their yellow is left out, since it is faint on white.
const COLOURS: [Colour; 7] = [
    BLUE,
    VERMILION,
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    INK,
];

/// A regular polygon.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark {
    corners: u8,
    /// The turn from having a corner on top, in degrees.
    turn: f64,
    radius: f64,
    pub(super) hollow: bool,
}

const SHAPES: [(u8, f64, f64); 5] = [
    (16, 0.0, 3.7),
    (4, 45.0, 4.6),
    (3, 0.0, 5.0),
    (4, 0.0, 4.7),
    (3, 180.0, 5.0),
];

/// With [`Mark::nth`], 70 series are told apart, and the first 10 even in grey.
pub(super) fn colour(series: usize) -> Colour {
    COLOURS[series % COLOURS.len()]
}

impl Mark {
    /// Small enough for hundreds in one panel.
    pub(super) const DOT: Self = Self {
        corners: 10,
        turn: 0.0,
        radius: 2.2,
        hollow: false,
    };

    pub(super) fn nth(series: usize) -> Self {
        let (corners, turn, radius) = SHAPES[series % SHAPES.len()];
        let hollow = series / SHAPES.len() % 2 == 1;
        Self {
            corners,
            turn,
            radius,
            hollow,
        }
    }

    pub(super) fn outline(self, [x, y]: [f64; 2], scale: f64) -> Vec<[f64; 2]> {
        let corner = |index| {
            let angle = self.turn + 360.0 * f64::from(index) / f64::from(self.corners);
            let (sin, cos) = angle.to_radians().sin_cos();
            [x + scale * self.radius * sin, y - scale * self.radius * cos]
        };
        (0..self.corners).map(corner).collect()
    }
}
