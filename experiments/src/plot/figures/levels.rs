//! Where T* comes from: T_r falls with r, r / pi(t) rises, and they cross at T*.

use super::names::Names;
use super::shared::{edges_read, of_instance};
use super::view::View;
use crate::plot::canvas::colour::{BLUE, INK, VERMILION};
use crate::plot::chart::{Axis, Figure, Layer, Look, Mark, Panel, Point};
use crate::sweep::cell::grouped;
use crate::sweep::{Level, Place, Row, Tables};
use anyhow::Result;
use pprlab_oracle::{Opened, Promise};

const THRESHOLD: Axis = Axis::Log("threshold r");
const COST: Axis = Axis::Log("vertices + edges, or walks");

/// The figure for one instance, on the graph called `name`.
pub(crate) fn levels_figure(name: &str, opened: &Opened) -> Result<Figure> {
    let place = Place::new(name, name, &Promise::default(), opened)?;
    let levels = Level::thinned(opened)?;
    let tables = Tables {
        levels: levels
            .into_iter()
            .map(|level| place.row(0, level))
            .collect(),
        ..Tables::default()
    };
    Ok(figure(
        &tables.levels,
        &Names::new(&tables, &View::default()),
    ))
}

pub(super) fn figure(rows: &[Row<Level>], names: &Names) -> Figure {
    let instances = grouped(rows, |&row| row.job);
    let note = "Tᵣ sums 1 + in-degree over the vertices v with π(v, t) ≥ r: what pushing down to r \
                must read. r / π(t) is the number of walks that the rest then takes.";
    let pair_note = "Tᵣ sums 1 + in-degree over the vertices v with π(v, t) ≥ r: what pushing down to r \
                     must read. The rest then takes r / π(s, t) walks, which share their first edges.";
    let (title, note) = match rows.iter().any(|row| row.place.floor.is_some()) {
        true => (
            "We conjecture that T*(s, t) is the largest min(Tᵣ, F)",
            pair_note,
        ),
        false => ("T* is the largest min(Tᵣ, r / π(t))", note),
    };
    Figure {
        title: title.to_owned(),
        panels: instances.iter().map(|rows| panel(rows, names)).collect(),
        notes: vec![note.to_owned()],
    }
}

/// The corners of T_r, from the largest r down to `least_r`.
pub(super) fn staircase(levels: &[Level], least_r: f64) -> Vec<Point> {
    // Above the first level V_r is empty, so the curve comes up from the foot of the panel.
    let mut corners = vec![Point::at(levels[0].r, 0.0)];
    for (index, level) in levels.iter().enumerate() {
        if level.r < least_r {
            break;
        }
        let next_r = levels
            .get(index + 1)
            .map_or(least_r, |next| next.r.max(least_r));
        let t_r = level.t_r as f64;
        corners.extend([Point::at(level.r, t_r), Point::at(next_r, t_r)]);
    }
    corners
}

fn panel(rows: &[&Row<Level>], names: &Names) -> Panel {
    let place = &rows[0].place;
    // T* is at least 1, so the curves cross at an r of pi(t) or more.
    let least_r = place.raised_pi() / 2.0;
    let levels = Vec::from_iter(rows.iter().map(|row| row.body));
    let (walks, r_star) = if place.floor.is_some() {
        let is_enough = |level: &&Level| level.walk_cost >= Some(place.t_star * (1.0 - 1e-9));
        let r_star = levels.iter().rfind(is_enough).map_or(1.0, |level| level.r);
        (edges_read(&levels, least_r), r_star)
    } else {
        let line = [least_r, 1.0].map(|r| Point::at(r, r / place.pi));
        let walks = Layer::new("r / π(t)", VERMILION, Look::Dashed, line);
        (walks, place.t_star * place.pi)
    };
    let crossing = Point::at(r_star, place.t_star);
    let layers = vec![
        Layer::new("Tᵣ", BLUE, Look::Line, staircase(&levels, least_r)),
        walks,
        Layer::new("T*, at r*", INK, Look::Marks(Mark::CIRCLE), [crossing]),
    ];
    of_instance(Panel::new(THRESHOLD, COST, layers), place, names)
}
