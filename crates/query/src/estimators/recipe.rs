//! How an estimator enters the catalogue.

use super::advice::Degrees;
use crate::error::Result;
use crate::estimator::Estimator;
use pprlab_oracle::settings::{Entry, Settings};
use pprlab_oracle::{Instance, Promise};
use std::sync::Arc;

/// A catalogue entry, with the function that checks its settings.
pub(super) struct Recipe {
    pub(super) entry: Entry,
    pub(super) prepare: fn(&Settings) -> Result<Prepared>,
}

/// An estimator whose settings are checked.
#[derive(Clone)]
pub(super) struct Prepared {
    pub(super) maker: Maker,
    /// What these settings guarantee on every graph that keeps the promise, in a few words.
    pub(super) guarantee: Option<String>,
    /// The graphs that it is made for.
    pub(super) assumes: Promise,
    /// Whether its guarantee fails on parallel edges.
    pub(super) needs_simple_graph: bool,
    /// None for an estimator whose queries have never changed.
    pub(super) revision: Option<u32>,
}

type Make<Advice> = Arc<dyn Fn(&Advice) -> Arc<dyn Estimator> + Send + Sync>;

/// What an estimator must be told before it can run.
#[derive(Clone)]
pub(super) enum Maker {
    Ready(Arc<dyn Estimator>),
    FromDegrees(Make<Degrees>),
    FromInstance(Make<Instance>),
}

impl Prepared {
    pub(super) fn ready(estimator: impl Estimator + 'static) -> Self {
        Self::new(Maker::Ready(Arc::new(estimator)))
    }

    pub(super) fn from_degrees<E: Estimator + 'static>(
        make: impl Fn(&Degrees) -> E + Send + Sync + 'static,
    ) -> Self {
        Self::new(Maker::FromDegrees(Arc::new(move |degrees| {
            Arc::new(make(degrees))
        })))
    }

    pub(super) fn from_instance<E: Estimator + 'static>(
        make: impl Fn(&Instance) -> E + Send + Sync + 'static,
    ) -> Self {
        Self::new(Maker::FromInstance(Arc::new(move |instance| {
            Arc::new(make(instance))
        })))
    }

    fn new(maker: Maker) -> Self {
        Self {
            maker,
            guarantee: None,
            assumes: Promise::default(),
            needs_simple_graph: false,
            revision: None,
        }
    }

    pub(super) fn guaranteeing(self, guarantee: impl Into<Option<String>>) -> Self {
        Self {
            guarantee: guarantee.into(),
            ..self
        }
    }

    pub(super) fn at_revision(self, revision: u32) -> Self {
        Self {
            revision: Some(revision),
            ..self
        }
    }

    pub(super) fn on_simple_graphs(self) -> Self {
        Self {
            needs_simple_graph: true,
            ..self
        }
    }

    pub(super) fn assuming(self, promise: Promise) -> Self {
        Self {
            assumes: promise,
            ..self
        }
    }
}
