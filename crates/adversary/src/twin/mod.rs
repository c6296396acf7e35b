//! A *twin*: a graph of G's kind with as many vertices, held as the few slots in which it differs from G.
//!
//! [`parts`] is a short description, which [`apply`] turns into those slots. The rest trusts neither:
//! [`changes`] confirms that the slots make a graph, [`gauge`] bounds its pi(t), [`differences`]
//! finds the queries that tell it from G, and [`view`] answers queries on it.

mod apply;
mod changes;
mod differences;
mod gauge;
mod parts;
mod view;

pub use changes::Twin;
pub(crate) use changes::{Change, has_edge};
pub(crate) use differences::Key;
pub(crate) use gauge::{Gauge, Side};
pub(crate) use parts::{Editor, Gift, Parts};
