//! The construction on a graph that is small enough to draw whole, and in which every role has a
//! vertex of its own. G- and G+ are what `construct` builds from it.

use super::document::Picture;
use crate::plot::scene::{Align, Font, Position, Scene};
use crate::plot::style::{BLUE, Colour, GREY, GRID, INK, VERMILION, WHITE};
use crate::plot::{SMALL, number};
use anyhow::{Context, Result};
use pprlab_adversary::{Anchor, HidingPlace, Split, construct};
use pprlab_oracle::{DEFAULT_ALPHA, Direction, Graph, Instance, Kind, Solver, Vertex};
use std::f64::consts::TAU;

const PANEL: [f64; 2] = [300.0, 270.0];
const DOT: f64 = 7.0;
/// Each vertex with its name. Walks go from left to right.
const VERTICES: [(&str, Position); 9] = [
    ("t", [278.0, 140.0]),
    ("y", [190.0, 84.0]),
    ("y″", [228.0, 140.0]),
    ("", [16.0, 160.0]),
    ("x*", [146.0, 110.0]),
    ("", [76.0, 98.0]),
    ("", [76.0, 140.0]),
    ("x′", [124.0, 200.0]),
    ("", [76.0, 226.0]),
];
const T: Vertex = 0;
const Y: Vertex = 1;
const W: [Vertex; 5] = [4, 5, 6, 7, 8];
const EDGES: [(Vertex, Vertex); 6] = [(1, 2), (2, 0), (3, 5), (3, 6), (5, 4), (6, 2)];
/// The top and the bottom of the box around each part of W.
const GROUPS: [(&str, [f64; 2]); 2] = [("W_iso", [62.0, 156.0]), ("W_ext", [180.0, 256.0])];
const TITLES: [&str; 3] = [
    "G, as given",
    "G⁻: W_ext takes over W’s edges",
    "G⁺: W_iso now feeds t",
];
const KEY: &str = "The construction on a graph of 9 vertices. Blue vertices are W, and y is the anchor. Orange edges are \
                   those that G lacks. A vertex without an out-edge has a self-loop, which is not drawn. No white \
                   vertex changes its degrees.";

fn example() -> Result<[Instance; 3]> {
    let graph = Graph::from_edges(VERTICES.len() as u32, Kind::Simple, EDGES)?;
    let instance = Solver::new(DEFAULT_ALPHA)?.instance(&graph, T)?;
    let place = HidingPlace::new(Anchor::vertex(Y), W.into());
    let built = construct(&instance, &place, Split::Tight)?.context("the example has no G+")?;
    Ok([instance, built.minus, built.plus])
}

pub(super) fn picture() -> Result<Picture> {
    let (graphs, title) = (
        example()?,
        "G⁺ raises π(t), and changes no degree outside W",
    );
    let mut alone = scene(&graphs, 3);
    let [width, height] = alone.size;
    let font = Font::new(SMALL, GREY, Align::Left);
    alone.size[1] += 8.0 + alone.paragraph(KEY, [8.0, height], font, width - 16.0);
    Ok(Picture {
        name: "construction".to_owned(),
        title: title.to_owned(),
        caption: KEY.to_owned(),
        page: scene(&graphs, 3),
        phone: scene(&graphs, 1),
        alone,
    })
}

fn scene(graphs: &[Instance; 3], columns: usize) -> Scene {
    let mut scene = Scene::default();
    scene.size = [PANEL[0] * columns as f64, PANEL[1] * (3 / columns) as f64];
    for (index, (title, shown)) in TITLES.iter().zip(graphs).enumerate() {
        let (left, top) = (
            PANEL[0] * (index % columns) as f64,
            PANEL[1] * (index / columns) as f64,
        );
        let at = |[x, y]: Position| [left + x, top + y];
        let mut write = |text: &str, place, size, colour| {
            scene.text(
                text,
                at(place),
                Font::new(size, colour, Align::Left),
                PANEL[0] - 16.0,
            );
        };
        write(title, [8.0, 22.0], 14.0, INK);
        write(
            &format!("π(t) = {}", number(shown.pi())),
            [8.0, 41.0],
            SMALL,
            GREY,
        );
        for (name, [high, low]) in GROUPS {
            let corners = [[56.0, high], [166.0, high], [166.0, low], [56.0, low]];
            scene.area(corners.map(at).into(), GRID);
            let y = if name == "W_iso" {
                high + 15.0
            } else {
                low - 9.0
            };
            scene.text(
                name,
                at([61.0 + 62.0 * f64::from(name != "W_iso"), y]),
                Font::new(13.0, BLUE, Align::Left),
                90.0,
            );
        }
        for (u, (_, from)) in (0..).zip(VERTICES) {
            for &v in shown
                .graph()
                .neighbours(Direction::Out, u)
                .iter()
                .filter(|&&v| v != u)
            {
                let (colour, width) = if EDGES.contains(&(u, v)) {
                    (GREY, 1.0)
                } else {
                    (VERMILION, 1.75)
                };
                arrow(
                    &mut scene,
                    [from, VERTICES[v as usize].1].map(at),
                    colour,
                    width,
                );
            }
        }
        for (v, (name, [x, y])) in (0..).zip(VERTICES) {
            scene.area(
                circle(at([x, y]), DOT),
                if W.contains(&v) { BLUE } else { INK },
            );
            if !W.contains(&v) {
                scene.area(circle(at([x, y]), DOT - 1.25), WHITE);
            }
            let place = if name == "x′" {
                [x + 8.0, y + 20.0]
            } else {
                [x + 5.0, y - 12.0]
            };
            scene.text(name, at(place), Font::new(13.0, INK, Align::Centre), 40.0);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_example_bears_out_its_names_and_its_caption() {
        let [g, minus, plus] = example().unwrap();
        assert!(plus.pi() > g.pi().max(minus.pi()));
        let successors = |v| plus.graph().neighbours(Direction::Out, v);
        assert_eq!([5, 6, 7, 4].map(successors), [[4], [4], [4], [2]]);
        for (v, side) in (0..4).flat_map(|v| Direction::BOTH.map(|side| (v, side))) {
            let degrees = [&g, &minus, &plus].map(|shown| shown.graph().degree(side, v));
            assert_eq!(degrees, [degrees[0]; 3]);
        }
    }
}
