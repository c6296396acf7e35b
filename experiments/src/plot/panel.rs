//! One panel: its frame, its ticks and its layers.

use super::axis::Scale;
use super::figure::{Layer, Look, Panel, Point};
use super::scene::{Align, Font, Position, Scene};
use super::style::{Colour, GREY, GRID, INK, Mark, WHITE};
use super::text::SMALL;

const TICKS: f64 = SMALL;
const LABELS: f64 = 12.5;

impl Panel {
    /// The values that axis 0 or 1 must hold.
    pub(super) fn extent(&self, axis: usize) -> impl Iterator<Item = f64> {
        let points = self.layers.iter().flat_map(|layer| &layer.points);
        // A bar that ends just above 0 must not stretch a log axis.
        points.flat_map(move |p| [[p.x; 3], [p.y, p.bar[0].max(p.y / 3.0), p.bar[1]]][axis])
    }

    /// Writes the title and the subtitles from their top left, and returns their height.
    pub(super) fn head(&self, scene: &mut Scene, [x, y]: Position, width: f64) -> f64 {
        let font = Font::new(13.5, INK, Align::Left);
        let mut height = 2.0 + scene.paragraph(&self.title, [x, y + 2.0], font, width - 8.0);
        for subtitle in &self.subtitles {
            let font = Font::new(SMALL, GREY, Align::Left);
            height += scene.paragraph(subtitle, [x, y + height], font, width - 8.0);
        }
        height
    }

    /// Draws into the box at `corner`, on axes that hold the data of all of `peers`.
    pub(super) fn draw(&self, scene: &mut Scene, corner: Position, size: [f64; 2], peers: &[Self]) {
        let (left, right) = (corner[0] + 65.0, corner[0] + size[0] - 20.0);
        let (top, bottom) = (corner[1] + 7.0, corner[1] + size[1] - 48.0);
        let [x, y] = [(0, [left, right]), (1, [bottom, top])].map(|(axis, pixels)| {
            let values = peers.iter().flat_map(|panel| panel.extent(axis));
            Scale::new(self.axes[axis], values, pixels)
        });
        let (room, middle) = (right - left, [(left + right) / 2.0, (top + bottom) / 2.0]);
        let [across, up] = self.axes.map(|axis| axis.label());
        scene.text(
            across,
            [middle[0], bottom + 37.0],
            Font::new(LABELS, INK, Align::Centre),
            room + 38.0,
        );
        let upwards = Font::new(LABELS, INK, Align::Upwards);
        scene.text(up, [corner[0] + 11.0, middle[1]], upwards, size[1] - 12.0);

        for (at, label) in x.ticks(48.0) {
            scene.line(
                vec![
                    [at, bottom],
                    [at, bottom + if label.is_some() { 5.0 } else { 2.5 }],
                ],
                GREY,
                0.75,
            );
            if let Some(label) = label {
                scene.line(vec![[at, top], [at, bottom]], GRID, 1.0);
                scene.text(
                    &label,
                    [at, bottom + 19.0],
                    Font::new(TICKS, INK, Align::Centre),
                    room,
                );
            }
        }
        for (at, label) in y.ticks(24.0) {
            scene.line(
                vec![
                    [left, at],
                    [left - if label.is_some() { 5.0 } else { 2.5 }, at],
                ],
                GREY,
                0.75,
            );
            if let Some(label) = label {
                scene.line(vec![[left, at], [right, at]], GRID, 1.0);
                scene.text(
                    &label,
                    [left - 7.0, at + 4.0],
                    Font::new(TICKS, INK, Align::Right),
                    room,
                );
            }
        }
        for layer in &self.layers {
            let place = |p: &Point| Point {
                x: x.pixel(p.x),
                y: y.pixel(p.y),
                bar: p.bar.map(|end| y.pixel(end)),
            };
            layer.draw(scene, &layer.points.iter().map(place).collect::<Vec<_>>());
        }
        scene.line(
            vec![[left, top], [left, bottom], [right, bottom]],
            GREY,
            1.0,
        );
    }
}

impl Layer {
    /// Draws `points`, which are in pixels, in this layer's look.
    pub(super) fn draw(&self, scene: &mut Scene, points: &[Point]) {
        let (colour, path) = (
            self.colour,
            points.iter().map(|p| [p.x, p.y]).collect::<Vec<_>>(),
        );
        let pieces = path.windows(2).map(|ends| [ends[0], ends[1]]);
        match self.look {
            _ if points.is_empty() => {}
            Look::Line => scene.line(path, colour, 1.5),
            Look::Dashed => pieces.for_each(|piece| scene.dashes(piece, colour, 7.0)),
            Look::Dotted => pieces.for_each(|piece| scene.dashes(piece, colour, 1.5)),
            Look::Band => {
                let lower = points.iter().map(|p| [p.x, p.bar[0] + 0.5]);
                let upper = points.iter().rev().map(|p| [p.x, p.bar[1] - 0.5]);
                scene.area(lower.chain(upper).collect(), colour);
            }
            Look::Marks(mark) | Look::Joined(mark) => {
                if self.look == Look::Joined(mark) {
                    pieces.for_each(|piece| scene.line(piece.into(), colour, 1.0));
                }
                points
                    .iter()
                    .for_each(|point| draw_point(scene, point, mark, colour));
            }
        }
    }
}

fn draw_point(scene: &mut Scene, &Point { x, y, bar }: &Point, mark: Mark, colour: Colour) {
    // A shorter bar would lie under the mark.
    for end in bar.into_iter().filter(|end| (end - y).abs() > 3.0) {
        scene.line(vec![[x, y], [x, end]], colour, 0.75);
        scene.line(vec![[x - 2.5, end], [x + 2.5, end]], colour, 0.75);
    }
    scene.area(
        mark.outline([x, y], if mark.hollow { 1.1 } else { 1.0 }),
        colour,
    );
    if mark.hollow {
        scene.area(mark.outline([x, y], 0.62), WHITE);
    }
}
