//! The legend. It stands below the panels, where it can cover no data.

use super::figure::{Layer, Look, Panel, Point};
use super::scene::{Align, Font, Position, Scene};
use super::style::INK;
use super::text;
use crate::sweep::cell::grouped;

const FONT: Font = Font::new(text::SMALL, INK, Align::Left);
const SAMPLE: f64 = 22.0;
const LINE: f64 = 18.0;

/// Draws it from its top left, and returns its height.
pub(super) fn draw(scene: &mut Scene, panels: &[Panel], [left, top]: Position, room: f64) -> f64 {
    let layers = panels.iter().flat_map(|panel| &panel.layers);
    let labelled = grouped(layers.filter(|layer| !layer.label.is_empty()), |&layer| {
        &layer.label
    });
    let mut entries: Vec<&Layer> = labelled.iter().map(|layers| layers[0]).collect();
    entries.sort_by_key(|layer| !matches!(layer.look, Look::Marks(_) | Look::Joined(_)));
    let (mut x, mut y) = (left, top + LINE / 2.0);
    for layer in entries {
        let width = SAMPLE + 5.0 + text::width(&layer.label, FONT.size);
        if x > left && x + width > left + room {
            (x, y) = (left, y + LINE);
        }
        match layer.look {
            Look::Marks(_) | Look::Joined(_) => {
                layer.draw(scene, &[Point::at(x + SAMPLE - 6.0, y)])
            }
            _ => layer.draw(
                scene,
                &[x, x + SAMPLE].map(|x| Point {
                    x,
                    y,
                    bar: [y + 4.0, y - 4.0],
                }),
            ),
        }
        let corner = [x + SAMPLE + 5.0, y + 4.5 - FONT.size];
        let height = scene.paragraph(&layer.label, corner, FONT, room - SAMPLE - 5.0);
        y += (height - LINE).max(0.0);
        x += width + 12.0;
    }
    y + LINE / 2.0 - top
}
