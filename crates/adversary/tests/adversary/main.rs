//! The constructions on small random graphs, and verdicts on large ones.

mod small_graphs;
mod verdicts;
