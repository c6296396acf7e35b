//! How an estimator enters the catalogue.

use crate::error::Result;
use crate::estimator::Estimator;
use pprlab_oracle::Instance;
use pprlab_oracle::settings::{Entry, Settings};
use std::sync::Arc;

/// A catalogue entry, with the function that checks its settings.
pub(super) struct Recipe {
    pub(super) entry: Entry,
    pub(super) prepare: fn(&Settings) -> Result<Prepared>,
}

type Advise = dyn Fn(&Instance) -> Arc<dyn Estimator> + Send + Sync;

#[derive(Clone)]
pub(super) enum Prepared {
    Ready(Arc<dyn Estimator>),
    NeedsAdvice(Arc<Advise>),
}

pub(super) fn ready(estimator: impl Estimator + 'static) -> Result<Prepared> {
    Ok(Prepared::Ready(Arc::new(estimator)))
}

/// A key that is `yes` or `no`.
pub(super) fn read_switch(settings: &Settings, key: &str) -> Result<Option<bool>> {
    let word = settings.get(key, "`yes` or `no`", |word: &String| {
        word == "yes" || word == "no"
    })?;
    Ok(word.map(|word| word == "yes"))
}
