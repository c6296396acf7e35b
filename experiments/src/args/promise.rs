//! What an estimator may assume of the graph.

use anyhow::Result;
use pprlab_oracle::Promise;

#[derive(clap::Args)]
#[command(next_help_heading = "What the graph is promised to be")]
pub(crate) struct PromiseArgs {
    /// undirected, sorted (in-lists by out-degree), max-in=FORMULA or max-out=FORMULA, with a formula in n; may be repeated
    #[arg(long, value_name = "P")]
    promise: Vec<String>,
}

impl PromiseArgs {
    pub(crate) fn get(&self) -> Result<Promise> {
        Ok(Promise::of(&self.promise)?)
    }
}
