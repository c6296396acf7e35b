//! Queries over T* against log n. A cost of order T* is level here, and one of order T* log n is a
//! rising straight line.

use super::means::{Mean, alpha_note, family_at_alpha, means};
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Layer, Palette, Panel, Point, joined_if_single};
use crate::plot::number::figures;
use crate::sweep::cell::{Metric, grouped};
use crate::sweep::stats::{Estimate, line, span};
use crate::sweep::{Row, Run};

const AXES: [Axis; 2] = [Axis::Linear("log₂ n"), Axis::Linear("queries / T*")];

fn point((cell, mean): &Mean) -> Point {
    let (value, margin) = (
        mean.value / cell.place.t_star,
        mean.margin.map(|x| x / cell.place.t_star),
    );
    Point::mean(f64::from(cell.place.n).log2(), Estimate { value, margin })
}

/// Whether a line's slope is above 0 by its interval, and adds a fifth over the sizes measured.
fn rises(layer: &Layer) -> Option<bool> {
    let points: Vec<_> = layer
        .points
        .iter()
        .map(|point| [point.x, point.y])
        .collect();
    let ((start, slope), ends) = (line(&points)?, span(points.iter().map(|point| point[0]))?);
    let [first, last] = ends.map(|x| start + slope.value * x);
    Some(slope.value > slope.margin? && last > 1.2 * first)
}

pub(super) fn figure(rows: &[Row<Run>], names: &Names, together: bool) -> Figure {
    let (means, mut notes) = means(rows, Metric::Queries);
    let places: Vec<_> = means.iter().map(|(cell, _)| cell.place).collect();
    let (mut palette, mut panels, mut drift) = (Palette::default(), Vec::<Panel>::new(), 1.0f64);
    let mut rising = Vec::new();
    for all in grouped(&means, |(cell, _)| cell.algo) {
        let (name, mut layers) = (names.algo(all[0].0.algo), Vec::new());
        for part in grouped(all, |(cell, _)| {
            (&cell.place.family, cell.place.alpha.to_bits())
        }) {
            if part
                .iter()
                .all(|(cell, _)| cell.place.n == part[0].0.place.n)
            {
                continue;
            }
            let [low, high] =
                span(part.iter().map(|(cell, _)| cell.place.t_star)).unwrap_or([1.0; 2]);
            drift = drift.max(high / low);
            let family = family_at_alpha(part[0].0.place, &places, names);
            let label = if together {
                format!("{name} on {family}")
            } else {
                family
            };
            let points: Vec<_> = part.into_iter().map(point).collect();
            layers.push(palette.series(&label, joined_if_single(&points), points));
        }
        let verdicts: Vec<bool> = layers.iter().filter_map(rises).collect();
        let count = verdicts.iter().filter(|rises| **rises).count();
        rising.extend((count > 0 && count == layers.len()).then(|| name.clone()));
        let subtitle = (!verdicts.is_empty())
            .then(|| format!("rises on {count} of {} families", verdicts.len()));
        match panels.first_mut().filter(|_| together) {
            Some(panel) => panel.layers.extend(layers),
            None if layers.is_empty() => {}
            None => panels.push(Panel {
                title: if together { String::new() } else { name },
                subtitles: Vec::from_iter(subtitle.filter(|_| !together)),
                axes: AXES,
                layers,
            }),
        }
    }
    notes.push(format!(
        "Within a family, T* changes by a factor of at most {}. A line “rises” if its fitted slope is above 0 at 95%, and adds at least a fifth.",
        figures(drift)
    ));
    notes.extend(names.settings_note(means.iter().map(|(cell, _)| cell.algo)));
    notes.push(alpha_note(places.into_iter()));
    let title = match rising.is_empty() {
        true => "Queries per unit of T*, against log n".to_owned(),
        false => format!(
            "Queries per unit of T* rise with log n for {}",
            rising.join(" and ")
        ),
    };
    Figure {
        title,
        panels,
        shared: false,
        notes,
    }
}
