//! The means that figures show, and the words that they share.

use super::names::Names;
use crate::plot::figure::{Axis, Layer, Look, Point, joined_if_single};
use crate::plot::number::figures;
use crate::plot::style::{INK, Mark, SHADE};
use crate::sweep::cell::{Cell, Metric, cells, grouped};
use crate::sweep::stats::{Estimate, span};
use crate::sweep::{Bounds, Place, Row, Run};

pub(super) const T_STAR: Axis = Axis::Log("instance complexity T*");
pub(super) const SIZE: Axis = Axis::Log("vertices n");
pub(super) const QUERIES: Axis = Axis::Log("queries per run");

pub(super) type Mean<'a> = (Cell<'a>, Estimate);

/// The cells that a log axis can show, with their means, and notes on them and on the others.
///
/// A cell with a failed run is left out: the runs that pass a limit are the dear ones, so the mean
/// of the rest would flatter.
pub(super) fn means(rows: &[Row<Run>], metric: Metric) -> (Vec<Mean<'_>>, Vec<String>) {
    let (broken, whole): (Vec<_>, Vec<_>) =
        cells(rows).into_iter().partition(|cell| cell.failed() > 0);
    let measured = whole
        .into_iter()
        .filter_map(|cell| cell.mean(metric).map(|mean| (cell, mean)));
    // An error of 0 is the best result, and its figure has a row for it.
    let (means, zero): (Vec<_>, Vec<_>) =
        measured.partition(|(_, mean)| mean.value > 0.0 || metric == Metric::Error);
    let seeds = span(means.iter().map(|(cell, _)| cell.runs.len() as f64));
    let seeds = range(seeds.unwrap_or_default());
    let mut notes = vec![format!(
        "Each mean is over {seeds} seeds on one instance; its bar is a 95% interval."
    )];
    if !broken.is_empty() {
        notes.push(format!(
            "Means left out because a run failed: {}.",
            broken.len()
        ));
    }
    if !zero.is_empty() {
        notes.push(format!(
            "Means of 0, which a log axis cannot show: {}.",
            zero.len()
        ));
    }
    (means, notes)
}

/// Such as "6", or "6 to 10".
pub(super) fn range(ends: [f64; 2]) -> String {
    match ends.map(figures) {
        [low, high] if low == high => low,
        [low, high] => format!("{low} to {high}"),
    }
}

pub(super) fn alpha_note<'a>(places: impl Iterator<Item = &'a Place>) -> String {
    let alphas = span(places.map(|place| place.alpha)).unwrap_or_default();
    format!("Stop probability α = {}.", range(alphas))
}

/// T* log n. Instances differ in n, so against T* it is a band and not a line.
pub(super) fn t_star_log_n(places: &[&Place]) -> Option<Layer> {
    let sizes = span(places.iter().map(|place| f64::from(place.n)))?;
    let logs = sizes.map(|n| n.max(2.0).log2());
    let edge = |x: f64| Point {
        x,
        y: x * logs[0],
        bar: logs.map(|log| x * log),
    };
    let points = span(places.iter().map(|place| place.t_star))?.map(edge);
    Some(Layer::new(
        &format!("T* log₂ n, for n = {}", range(sizes)),
        SHADE,
        Look::Band,
        points,
    ))
}

/// T* itself, against `x`.
pub(super) fn t_star<'a>(
    places: impl Iterator<Item = &'a Place>,
    x: impl Fn(&Place) -> f64,
) -> Layer {
    let distinct = grouped(places, |&place| place.key());
    let mut points: Vec<_> = distinct
        .iter()
        .map(|same| Point::at(x(same[0]), same[0].t_star))
        .collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    let look = match joined_if_single(&points)(Mark::DOT) {
        Look::Joined(_) => Look::Dashed,
        marks => marks,
    };
    Layer::new("T*", INK, look, points)
}

pub(super) fn bounds_note(bounds: &Bounds) -> String {
    format!(
        "The bounds are for estimators that are within a factor {} on every graph, except with probability {}.",
        figures(bounds.factor),
        figures(bounds.failure)
    )
}

/// Names the family, and its alpha too if `places` have several.
pub(super) fn family_at_alpha(place: &Place, places: &[&Place], names: &Names) -> String {
    match places.iter().all(|other| other.alpha == place.alpha) {
        true => names.family(place),
        false => format!("{}, α = {}", names.family(place), place.alpha),
    }
}

/// A panel's title and subtitle for one instance.
pub(super) fn headings(place: &Place, names: &Names) -> (String, Vec<String>) {
    let (t_star, target, alpha) = (figures(place.t_star), &place.target, place.alpha);
    (
        names.graph(place),
        vec![format!("T* = {t_star}, α = {alpha}, target {target}")],
    )
}
