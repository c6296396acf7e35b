//! Text with one edge in each row, which edge lists, CSV, KONECT, MatrixMarket and DIMACS all are.

mod choice;
mod columns;
mod header;
mod infer;
mod layout;
mod pairs;
mod parse;
mod row;
mod sample;
mod scan;
mod separator;
mod shape;
mod weight;

pub(super) use header::plain_name;
pub(super) use infer::{Inferred, infer};
pub(super) use layout::{Layout, Weight};
pub(super) use row::{Line, Row, Separator, classify, leading_comments};
pub(super) use sample::SAMPLE;
pub(super) use scan::Table;
pub(super) use weight::parse_weight;
