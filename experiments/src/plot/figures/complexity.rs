//! T* and the two bounds: against n in each family, and against alpha on each instance.

use super::means::{QUERIES, SIZE, alpha_note, bounds_note, family_at_alpha, t_star};
use super::names::Names;
use crate::plot::figure::{Axis, Figure, Palette, Panel, Point, joined_if_single};
use crate::sweep::cell::grouped;
use crate::sweep::stats::fit;
use crate::sweep::{Bounds, Place, Tables};

pub(super) fn figure(tables: &Tables, names: &Names) -> Figure {
    let (places, bounds) = (tables.places(), tables.bounds_by_instance());
    let mut palette = Palette::default();
    let mut panel = |title, own: Vec<&Place>, (axis, symbol), x: fn(&Place) -> f64| {
        own.iter().find(|place| x(place) != x(own[0]))?;
        let mut layers = vec![t_star(own.iter().copied(), x)];
        let mut add = |name, value: fn(&Bounds) -> Option<f64>| {
            let point =
                |place: &&Place| Some(Point::at(x(place), value(bounds.get(&place.key())?)?));
            let points: Vec<_> = own
                .iter()
                .filter_map(point)
                .filter(|point| point.y > 0.0)
                .collect();
            if !points.is_empty() {
                layers.push(palette.series(name, joined_if_single(&points), points));
            }
        };
        add("upper bound", |bounds| bounds.upper);
        add("lower bound", |bounds| Some(bounds.lower));
        let law = fit(&[own.iter().map(|place| [x(place), place.t_star]).collect()]);
        let law = law.map(|fit| {
            format!(
                "T* goes as {symbol} to the power {:.2} ± {:.2}",
                fit.slope, fit.margin
            )
        });
        Some(Panel {
            title,
            subtitles: Vec::from_iter(law),
            axes: [axis, QUERIES],
            layers,
        })
    };
    let mut panels = Vec::new();
    for own in grouped(places.iter().copied(), |&place| {
        (&place.family, place.alpha.to_bits())
    }) {
        let title = family_at_alpha(own[0], &places, names);
        panels.extend(panel(title, own, (SIZE, "n"), |place| place.n.into()));
    }
    for own in grouped(places.iter().copied(), |&place| &place.graph) {
        let axis = Axis::Log("stop probability α");
        panels.extend(panel(names.graph(own[0]), own, (axis, "α"), |place| {
            place.alpha
        }));
    }
    let mut notes = Vec::from_iter(tables.bounds.first().map(|row| bounds_note(&row.body)));
    notes.push("Powers are fitted by least squares, with 95% intervals.".to_owned());
    notes.push(alpha_note(places.into_iter()));
    let title = match bounds.is_empty() {
        true => "How the instance complexity T* changes",
        false => "The best possible cost lies between the two bounds",
    };
    Figure {
        title: title.to_owned(),
        panels,
        shared: false,
        notes,
    }
}
