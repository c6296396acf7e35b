//! Which file draws which figure.

use super::names::Names;
use super::view::View;
use super::{accuracy, blow_up, complexity, growth, league, levels, logarithm, sandwich, scaling};
use crate::plot::figure::Figure;
use crate::sweep::cell::Metric;
use crate::sweep::{FigureKind, Tables};

/// The figure, unless the rows hold nothing for it.
pub(crate) fn figure(kind: FigureKind, tables: &Tables, view: &View) -> Option<Figure> {
    let tables = &view.select(tables);
    let (runs, names) = (&tables.runs, &Names::new(tables, view));
    let figure = match kind {
        FigureKind::Queries => scaling::figure(runs, Metric::Queries, names, view.together),
        FigureKind::Seconds => scaling::figure(runs, Metric::Seconds, names, view.together),
        FigureKind::Sandwich => sandwich::figure(tables, names, !view.algos.is_empty()),
        FigureKind::BlowUp => blow_up::figure(&tables.attacks, names),
        FigureKind::Levels => Some(levels::figure(&tables.levels, names)),
        FigureKind::Error => Some(accuracy::figure(runs, names)),
        FigureKind::Growth => Some(growth::figure(runs, names)),
        FigureKind::Complexity => Some(complexity::figure(tables, names)),
        FigureKind::League => league::figure(tables, names),
        FigureKind::Logarithm => Some(logarithm::figure(runs, names, view.together)),
    };
    figure.filter(|figure| !figure.panels.is_empty())
}
