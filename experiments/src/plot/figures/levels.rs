//! Where T* comes from: T_r falls with r, r / pi(t) rises, and they cross at T*.

use super::means::headings;
use super::names::Names;
use super::view::View;
use crate::plot::figure::{Axis, Figure, Layer, Look, Panel, Point};
use crate::plot::style::{BLUE, INK, Mark, VERMILION};
use crate::sweep::cell::grouped;
use crate::sweep::{Level, Place, Row, Tables};
use pprlab_oracle::Instance;

/// The figure for one instance, on the graph called `name`.
pub(crate) fn levels_figure(name: &str, instance: &Instance) -> Figure {
    let place = Place::new(name, name, instance);
    let row = |body| Row {
        job: 0,
        place: place.clone(),
        body,
    };
    let tables = Tables {
        levels: Level::thinned(instance).into_iter().map(row).collect(),
        ..Tables::default()
    };
    figure(&tables.levels, &Names::new(&tables, &View::default()))
}

pub(super) fn figure(rows: &[Row<Level>], names: &Names) -> Figure {
    let instances = grouped(rows, |&row| row.job);
    let note = "Tᵣ sums 1 + in-degree over the vertices v with π(v, t) ≥ r: what pushing down to r \
                must read. r / π(t) is the number of walks that the rest then takes.";
    Figure {
        title: "T* is the largest min(Tᵣ, r / π(t))".to_owned(),
        panels: instances.iter().map(|rows| panel(rows, names)).collect(),
        shared: false,
        notes: vec![note.to_owned()],
    }
}

fn panel(rows: &[&Row<Level>], names: &Names) -> Panel {
    let place = &rows[0].place;
    let least = place.pi / 2.0;
    // Above the first level V_r is empty, so the curve comes up from the foot of the panel.
    let mut steps = vec![Point::at(rows[0].body.r, 0.0)];
    let ends = rows.iter().skip(1).map(|row| row.body.r).chain([least]);
    for (row, end) in rows
        .iter()
        .zip(ends)
        .take_while(|(row, _)| row.body.r >= least)
    {
        steps.extend([row.body.r, end.max(least)].map(|r| Point::at(r, row.body.t_r as f64)));
    }
    let walks = [least, 1.0].map(|r| Point::at(r, r / place.pi));
    let crossing = Point::at(place.t_star * place.pi, place.t_star);
    let (title, subtitles) = headings(place, names);
    Panel {
        title,
        subtitles,
        axes: [
            Axis::Log("threshold r"),
            Axis::Log("vertices + edges, or walks"),
        ],
        layers: vec![
            Layer::new("Tᵣ", BLUE, Look::Line, steps),
            Layer::new("r / π(t)", VERMILION, Look::Dashed, walks),
            Layer::new("T*, at r*", INK, Look::Marks(Mark::nth(0)), [crossing]),
        ],
    }
}
