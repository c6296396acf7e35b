//! Error against queries: a panel for each instance, and a line for each estimator over its efforts.

use super::means::{QUERIES, headings, means};
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Look, Palette, Panel, Point};
use crate::plot::number::figures;
use crate::sweep::cell::{Metric, grouped, stem};
use crate::sweep::{Row, Run};

/// Below this, an estimate cannot be told from the solver's own value.
const EXACT: f64 = 1e-8;
const ERROR: Axis = Axis::LogOrZero("mean relative error", "exact");

pub(super) fn figure(rows: &[Row<Run>], names: &Names) -> Figure {
    let (means, mut notes) = means(rows, Metric::Error);
    let (mut palette, mut panels) = (Palette::default(), Vec::new());
    for all in grouped(&means, |(cell, _)| cell.place.key()) {
        let mut layers = Vec::new();
        for part in grouped(all.iter(), |(cell, _)| stem(cell.algo)) {
            let points = part.iter().filter_map(|(cell, error)| {
                let queries = Some(cell.mean(Metric::Queries)?.value).filter(|x| *x > 0.0)?;
                Some(match error.value < EXACT {
                    true => Point::at(queries, 0.0),
                    false => Point::mean(queries, *error),
                })
            });
            let (exact, others): (Vec<_>, Vec<_>) = points.partition(|point| point.y == 0.0);
            let name = match part[..] {
                [(cell, _)] => names.with_settings(cell.algo, |_| false),
                _ => names.stem(part[0].0.algo),
            };
            layers.push(palette.series(&name, Look::Joined, others));
            layers.push(palette.series(&name, Look::Marks, exact));
        }
        let (title, subtitles) = headings(all[0].0.place, names);
        panels.push(Panel {
            title,
            subtitles,
            axes: [QUERIES, ERROR],
            layers,
        });
    }
    notes.push(
        "The relative error is |estimate / π(t) − 1|. A line joins the settings of one estimator."
            .to_owned(),
    );
    if means.iter().any(|(_, error)| error.value < EXACT) {
        notes.push(format!(
            "The row “exact” is apart from the scale, and holds errors below {}: an estimator that has read all that leads to t knows π(t).",
            figures(EXACT)
        ));
    }
    let title =
        "The error that each estimator reaches for its queries; lower left is better".to_owned();
    Figure {
        title,
        panels,
        shared: false,
        notes,
    }
}
