//! Published lower bounds, each proved again on a family of our own, and what each promise does to one family.

use crate::context::Context;
use crate::proofs::Yardstick;
use anyhow::{Context as _, Result};
use pprlab_adversary::swap::{Options, prove};
use pprlab_oracle::{DEFAULT_ALPHA, Promise, Source};
use serde::Serialize;

const WORST_CASE: &str = "Wang, Wei, Wen and Yang, STOC 2024";
const SMALL_IN_DEGREES: &str = "Thorup, Wang, Wei and Yang, SODA 2026";
const ONE_PAIR: &str = "Bertram, Jensen, Thorup, Wang and Yan, on one pair";
const UNDIRECTED: &str = "Wang, KDD 2024";

/// A blueprint with its values, and the terms under which it is proved.
#[derive(Clone, Copy)]
struct Family {
    blueprint: &'static str,
    promise: Option<&'static str>,
    floor: Option<&'static str>,
}

/// A row of `theorems.csv`. The first three are empty where nothing was published.
#[derive(Serialize)]
pub(super) struct Proved {
    pub(super) result: &'static str,
    pub(super) bound: &'static str,
    pub(super) published: Option<f64>,
    pub(super) proved: Option<f64>,
    /// `T*`, `T*(s, t)` or `U*`.
    pub(super) yardstick: &'static str,
    pub(super) yardstick_exponent: Option<f64>,
    pub(super) command: String,
}

/// 1/2 - gamma, if no in-degree is above the constant `most`.
fn exponent_for_in_degree(most: f64) -> f64 {
    let lambda = (most.ln() / -(1.0 - DEFAULT_ALPHA).ln()).max(1.0);
    0.5 - 1.0 / (4.0 * lambda - 2.0)
}

pub(super) fn prove_all(context: &Context) -> Result<Vec<Proved>> {
    let layers = Family::new("layers");
    let dense = Family::new("layers,d=n^(3/4)");
    let thin = Family::new("layers,d=2*n^(1/3)");
    let blocks = Family::new("blocks");
    let clique = Family::new("clique,k=n^(1/4)");
    let published = [
        (WORST_CASE, "n^(1/2) m^(1/4), at m = n", 0.75, layers),
        (WORST_CASE, "n^(1/2) m^(1/4), at m = n^(3/2)", 0.875, dense),
        (
            WORST_CASE,
            "n^(1/2) D^(1/2), at in-degrees up to D = n^(1/3)",
            2.0 / 3.0,
            thin.under("max-in=3*n^(1/3)"),
        ),
        (
            WORST_CASE,
            "n^(1/2) D^(1/2), at out-degrees up to D = n^(1/3)",
            2.0 / 3.0,
            thin.under("max-out=2*n^(1/3)"),
        ),
        (
            SMALL_IN_DEGREES,
            "n^(1/2 − γ), at in-degrees up to 2",
            exponent_for_in_degree(2.0),
            Family::new("in-tree,arity=2").under("max-in=2"),
        ),
        (
            SMALL_IN_DEGREES,
            "n^(1/2 − γ), at in-degrees up to 4",
            exponent_for_in_degree(4.0),
            Family::new("in-tree,arity=4").under("max-in=4"),
        ),
        (
            ONE_PAIR,
            "min(m, 1 / floor), at m = n^(3/2) and the floor 1 / n",
            1.0,
            blocks,
        ),
        (
            ONE_PAIR,
            "min(m, 1 / floor), at m = n^(3/2) and the floor 1 / n²",
            1.5,
            blocks.with_floor("1/n^2"),
        ),
        (
            UNDIRECTED,
            "m^(1/2), at m = n",
            0.5,
            Family::new("clique,k=sqrt(n)").under("undirected"),
        ),
    ];
    let compared = [
        layers,
        layers.under("max-in=2*sqrt(n)"),
        layers.under("max-out=sqrt(n)"),
        layers.under("sorted"),
        clique,
        clique.under("undirected"),
    ];
    let mut rows = Vec::new();
    for (result, bound, exponent, family) in published {
        rows.push(Proved {
            result,
            bound,
            published: Some(exponent),
            ..family.prove(context)?
        });
    }
    for family in compared {
        rows.push(family.prove(context)?);
    }
    Ok(rows)
}

impl Family {
    fn new(blueprint: &'static str) -> Self {
        Self {
            blueprint,
            promise: None,
            floor: None,
        }
    }

    fn under(self, promise: &'static str) -> Self {
        let promise = Some(promise);
        Self { promise, ..self }
    }

    fn with_floor(self, floor: &'static str) -> Self {
        let floor = Some(floor);
        Self { floor, ..self }
    }

    fn prove(self, context: &Context) -> Result<Proved> {
        let name = format!("blueprint:{}", self.blueprint);
        let named = Source::new(&name).named_blueprint(None)?;
        let blueprint = named.context("it is no blueprint")?.blueprint;
        let mut options = Options::default();
        options.promise = Promise::of(self.promise.as_slice())?;
        options.floor = self.floor.map(str::parse).transpose()?;
        let proof = prove(&blueprint, &options, &context.progress)?;
        let yardstick = Yardstick::of(&proof);
        let mut command = format!("pprlab prove '{name}'");
        command.extend(self.promise.map(|it| format!(" --promise '{it}'")));
        command.extend(self.floor.map(|it| format!(" --floor '{it}'")));
        Ok(Proved {
            result: "",
            bound: "",
            published: None,
            proved: proof.exponent,
            yardstick: yardstick.name,
            yardstick_exponent: yardstick.exponent,
            command,
        })
    }
}
