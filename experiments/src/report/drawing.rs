//! The anchor's surroundings in G, G- and G+. The vertices stand on a ring, where no straight edge
//! can pass through a third, and each has the same place in all three.

use super::document::Picture;
use crate::plot::scene::{Align, Font, Position, Scene};
use crate::plot::style::{BLUE, Colour, GREY, INK, VERMILION, WHITE};
use pprlab_adversary::{Sketch, SketchEdge};
use std::f64::consts::TAU;

const PANEL: [f64; 2] = [300.0, 310.0];
const RING: f64 = 88.0;
const DOT: f64 = 7.0;
const TITLES: [&str; 3] = [
    "G, as given",
    "G⁻: part of W is cut loose",
    "G⁺: that part now feeds t",
];
const KEY: &str = "Filled vertices are in W. Orange edges are those that G lacks. Only the edges among these few vertices are drawn.";

pub(super) fn picture(sketch: &Sketch) -> Picture {
    let mut alone = scene(sketch, 3);
    let (font, [width, height]) = (Font::new(11.5, GREY, Align::Centre), alone.size);
    alone.text(KEY, [width / 2.0, height + 8.0], font, width);
    alone.size[1] += 22.0;
    Picture {
        name: "construction".to_owned(),
        title: "The construction, near the anchor".to_owned(),
        caption: KEY.to_owned(),
        page: scene(sketch, 3),
        phone: scene(sketch, 1),
        alone,
    }
}

fn scene(sketch: &Sketch, columns: usize) -> Scene {
    let mut scene = Scene::default();
    scene.size = [PANEL[0] * columns as f64, PANEL[1] * (3 / columns) as f64];
    for (index, (title, edges)) in TITLES.iter().zip(&sketch.edges).enumerate() {
        let (left, top) = (
            PANEL[0] * (index % columns) as f64,
            PANEL[1] * (index / columns) as f64,
        );
        let centre = [left + PANEL[0] / 2.0, top + 170.0];
        scene.text(
            title,
            [centre[0], top + 22.0],
            Font::new(14.0, INK, Align::Centre),
            PANEL[0],
        );
        let place =
            |node: usize, radius| around(centre, radius, node as f64 / sketch.nodes.len() as f64);
        for &SketchEdge {
            ends: [from, to],
            new,
            ..
        } in edges
        {
            let (colour, width) = if new { (VERMILION, 1.75) } else { (GREY, 1.0) };
            if from == to {
                scene.area(circle(place(from, RING + 10.0), DOT + width / 2.0), colour);
                scene.area(circle(place(from, RING + 10.0), DOT - width / 2.0), WHITE);
            } else {
                arrow(
                    &mut scene,
                    [place(from, RING), place(to, RING)],
                    colour,
                    width,
                );
            }
        }
        for (index, node) in sketch.nodes.iter().enumerate() {
            scene.area(
                circle(place(index, RING), DOT),
                if node.in_w { BLUE } else { INK },
            );
            if !node.in_w {
                scene.area(circle(place(index, RING), DOT - 1.25), WHITE);
            }
            let [x, y] = [place(index, RING + 41.0)[0], place(index, RING + 32.0)[1]];
            let role = node.role.replace("''", "″").replace('\'', "′");
            scene.text(
                &role,
                [x, y + 4.0],
                Font::new(12.0, INK, Align::Centre),
                110.0,
            );
        }
    }
    scene
}

/// Clockwise from the top, by a share of the whole turn.
fn around([x, y]: Position, radius: f64, turn: f64) -> Position {
    let (sin, cos) = (TAU * turn).sin_cos();
    [x + radius * sin, y - radius * cos]
}

fn circle(centre: Position, radius: f64) -> Vec<Position> {
    (0..24)
        .map(|step| around(centre, radius, f64::from(step) / 24.0))
        .collect()
}

fn arrow(scene: &mut Scene, [from, to]: [Position; 2], colour: Colour, width: f64) {
    let back = (from[0] - to[0]).atan2(to[1] - from[1]) / TAU;
    let tip = around(to, DOT + 1.0, back);
    scene.line(vec![from, around(tip, 6.0, back)], colour, width);
    scene.area(
        vec![
            tip,
            around(tip, 9.0, back + 0.06),
            around(tip, 9.0, back - 0.06),
        ],
        colour,
    );
}
