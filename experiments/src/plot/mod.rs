//! Figures and diagrams.
//!
//! - `figures` turns rows into a `Figure`, which is in the units of its data.
//! - `chart` lays a `Figure` out: axes, panels and legend.
//! - `diagram` lays out boxes and arrows.
//! - `plate` puts one of each on a sheet.
//! - `canvas` holds what both produce, a `Scene` of lines and texts, and writes it to a file.

mod canvas;
mod chart;
pub(crate) mod diagram;
mod figures;
mod plate;

pub(crate) use crate::number::figures as number;
pub(crate) use canvas::{
    Captions, Drawing, Format, Position, Rect, SUBSCRIPTED, Scene, Sheet, Width,
};
pub(crate) use chart::Span;
pub(crate) use figures::{
    Names, Over, SLOPES, Scores, Slope, View, attack_diagram, blueprint_diagram, bound_plate,
    census_figure, counterexamples_figure, figures, hunt_figure, is_fitted, levels_figure,
    proof_figure, proof_plate, slopes, swap_diagram, write_slopes,
};
