//! Published estimators other than the paper's. We did not have their papers' full text, so each
//! file says what it follows and what is our reconstruction.

pub(super) mod backmc;
pub(super) mod bippr;
mod degrees;
mod explored;
pub(super) mod fast_ppr;
mod keys;
pub(super) mod rbs;
pub(super) mod rounding_push;
pub(super) mod setpush;
pub(super) mod subgraph;
pub(super) mod undirected;
pub(super) mod worst_case;
