//! The axes, layers and sentences that several figures have.

use super::names::Names;
use crate::number::figures;
use crate::plot::canvas::colour::{INK, VERMILION};
use crate::plot::chart::{Axis, Layer, Look, Mark, Panel, Point, Span, Style};
use crate::sweep::cell::grouped;
use crate::sweep::{Bounds, Level, Place};

pub(super) const T_STAR: Axis = Axis::Log("instance complexity T*");
pub(super) const SIZE: Axis = Axis::Log("vertices n");
pub(super) const QUERIES: Axis = Axis::Log("queries per run");

pub(super) fn size(place: &Place) -> f64 {
    place.n as f64
}

/// What the instances of one line against n have in common.
pub(super) fn family_and_alpha(place: &Place) -> (&str, u64) {
    (&place.family, place.alpha.to_bits())
}

/// T* itself, against `x`.
pub(super) fn t_star_line<'a>(
    places: impl IntoIterator<Item = &'a Place>,
    x: fn(&Place) -> f64,
) -> Layer {
    measure_line("T*", places, x, |place| place.t_star)
}

/// A `value` of each instance, against `x`.
pub(super) fn measure_line<'a>(
    name: &str,
    places: impl IntoIterator<Item = &'a Place>,
    x: fn(&Place) -> f64,
    value: fn(&Place) -> f64,
) -> Layer {
    let instances = grouped(places, |&place| place.key());
    let points = instances
        .iter()
        .map(|same| Point::at(x(same[0]), value(same[0])));
    let mut layer = Layer::curve(name, Style::new(INK, Mark::DOT), points);
    if matches!(layer.look, Look::Joined(_)) {
        layer.look = Look::Dashed;
    }
    layer
}

/// Heads a panel that shows one instance.
pub(super) fn of_instance(panel: Panel, place: &Place, names: &Names) -> Panel {
    let subtitle = format!(
        "T* = {}, α = {}, {} {}",
        figures(place.t_star),
        place.alpha,
        if place.floor.is_some() {
            "from"
        } else {
            "target"
        },
        place.vertices()
    );
    panel.titled(names.graph(place)).with_subtitle(subtitle)
}

/// Names the family, and its alpha too if `places` have several.
pub(super) fn family_at_alpha(place: &Place, places: &[&Place], names: &Names) -> String {
    match places.iter().all(|other| other.alpha == place.alpha) {
        true => names.family(place),
        false => format!("{}, α = {}", names.family(place), place.alpha),
    }
}

pub(super) fn alpha_note<'a>(places: impl IntoIterator<Item = &'a Place>) -> String {
    let alphas = Span::of(places.into_iter().map(|place| place.alpha)).unwrap_or_default();
    format!("Stop probability α = {alphas}.")
}

pub(super) fn bounds_note(bounds: &Bounds) -> String {
    format!(
        "The bounds are for estimators that are within a factor {} on every graph, except with probability {}.",
        figures(bounds.factor),
        figures(bounds.failure)
    )
}

/// How the answer is written.
pub(super) fn symbol(is_pair: bool) -> &'static str {
    if is_pair { "π(s, t)" } else { "π(t)" }
}

/// The edges that the walks of a pair read, against r.
pub(super) fn edges_read(levels: &[Level], least_r: f64) -> Layer {
    let shown = levels.iter().filter(|level| level.r >= least_r);
    let points = shown.filter_map(|level| Some(Point::at(level.r, level.walk_cost?)));
    Layer::new(
        "F: different edges that the walks read",
        VERMILION,
        Look::Dashed,
        points,
    )
}
