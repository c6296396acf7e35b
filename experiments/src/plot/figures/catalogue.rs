//! Which file draws which figure.

use super::{accuracy, blow_up, growth, levels, sandwich, scaling};
use crate::plot::figure::Figure;
use crate::sweep::cell::Metric;
use crate::sweep::{FigureKind, Tables};

/// The figure, unless the rows hold nothing for it.
pub(crate) fn figure(kind: FigureKind, tables: &Tables) -> Option<Figure> {
    let figure = match kind {
        FigureKind::Queries => scaling::figure(&tables.runs, Metric::Queries),
        FigureKind::Seconds => scaling::figure(&tables.runs, Metric::Seconds),
        FigureKind::Sandwich => sandwich::figure(tables),
        FigureKind::BlowUp => blow_up::figure(&tables.attacks),
        FigureKind::Levels => Some(levels::figure(&tables.levels)),
        FigureKind::Error => Some(accuracy::figure(&tables.runs)),
        FigureKind::Growth => Some(growth::figure(&tables.runs)),
    };
    figure.filter(|figure| !figure.panels.is_empty())
}
