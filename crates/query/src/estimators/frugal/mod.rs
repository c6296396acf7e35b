//! `certified`'s guarantee for fewer queries. `docs/intervals.md` has the proof.
//!
//! At any moment pi(t) = S + E[Y]. The *sure* part S counts the reserves, and the walks that stop
//! where they start, exactly. Y is the score of a fresh walk that makes at least one move.
//! [`score`] takes it from every vertex of the walk, [`evidence`] rules out values of pi(t) by the
//! scores, [`forecast`] sizes the stakes, and a [`bettor`] holds both.
//! [`run`] alternates walks with pushes and asks nothing twice.
//! [`front`] says where a walk begins, and is all that a pair adds. [`revision`] keeps the queries of the first version.
//! [`symmetric`] makes the same bets on an undirected graph, where it needs no pushes.

mod bettor;
mod evidence;
mod forecast;
mod front;
mod revision;
mod run;
mod score;
mod symmetric;

pub(super) use run::RECIPE;
pub(super) use symmetric::RECIPE as SYMMETRIC;
