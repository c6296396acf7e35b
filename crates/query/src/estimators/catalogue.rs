//! The list of estimators, and `NAME,key=value,...` for choosing one.

use super::recipe::{Prepared, Recipe};
use super::{
    adaptive, advised, bipr, certified, dense_smart, monte_carlo, push, spot_check, weighted_smart,
};
use crate::error::Result;
use crate::estimator::Estimator;
use pprlab_oracle::Instance;
use pprlab_oracle::settings::{Entry, Settings};
use std::sync::Arc;

const RECIPES: &[Recipe] = &[
    certified::RECIPE,
    adaptive::RECIPE,
    bipr::RECIPE,
    monte_carlo::RECIPE,
    push::RECIPE,
    spot_check::RECIPE,
    dense_smart::RECIPE,
    weighted_smart::RECIPE,
    advised::RECIPE,
];

/// Every built-in estimator, with its keys.
pub fn catalogue() -> Vec<Entry> {
    RECIPES.iter().map(|recipe| recipe.entry).collect()
}

/// A built-in estimator with its settings checked.
#[derive(Clone)]
pub struct Algorithm(Prepared);

impl Algorithm {
    /// Reads `NAME,key=value,...`.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle), which names the unknown name or key or the bad value.
    pub fn parse(text: &str) -> Result<Self> {
        let (position, settings) = Settings::parse(text, "estimator", &catalogue(), &[])?;
        (RECIPES[position].prepare)(&settings).map(Self)
    }

    /// The estimator, unless it needs advice. Its name parses to the same estimator.
    pub fn without_advice(&self) -> Option<Arc<dyn Estimator>> {
        match &self.0 {
            Prepared::Ready(estimator) => Some(estimator.clone()),
            Prepared::NeedsAdvice(_) => None,
        }
    }

    /// The estimator for use on `instance`. Only `spot-check` and `advised` look at it.
    pub fn build(&self, instance: &Instance) -> Arc<dyn Estimator> {
        match &self.0 {
            Prepared::Ready(estimator) => estimator.clone(),
            Prepared::NeedsAdvice(advise) => advise(instance),
        }
    }
}

impl std::fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = self.without_advice().map(|estimator| estimator.name());
        write!(
            f,
            "Algorithm({})",
            name.as_deref().unwrap_or("awaiting advice")
        )
    }
}
