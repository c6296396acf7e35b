//! An estimator from outside the crates, and its verdict.
//!
//! Run it with `cargo run --release --example own_estimator`.

use pprlab_adversary::{Options, verify};
use pprlab_oracle::{Direction, Seed, Solver, Source, Vertex};
use pprlab_query::{Estimate, Estimator, Queries};

/// Follows in-edges two steps back from t, and ignores everything further away.
struct TwoHops;

/// The sum, over paths of at most `hops` edges into `v`, of the chance to walk the path.
fn inflow(graph: &mut dyn Queries, v: Vertex, alpha: f64, hops: u32) -> pprlab_query::Result<f64> {
    let mut total = 1.0;
    if hops > 0 {
        for index in 0..graph.degree(Direction::In, v)? {
            let u = graph.neighbour(Direction::In, v, index)?.vertex;
            let share = (1.0 - alpha) / f64::from(graph.degree(Direction::Out, u)?);
            total += share * inflow(graph, u, alpha, hops - 1)?;
        }
    }
    Ok(total)
}

impl Estimator for TwoHops {
    fn name(&self) -> String {
        "two-hops".to_owned()
    }

    fn estimate(
        &self,
        graph: &mut dyn Queries,
        t: Vertex,
        alpha: f64,
        _: Seed,
    ) -> pprlab_query::Result<Estimate> {
        // Longer walks are guessed to add what they would on a regular graph.
        let paths = alpha * inflow(graph, t, alpha, 2)? + (1.0 - alpha).powi(3);
        Ok((paths / f64::from(graph.n())).into())
    }
}

fn main() -> pprlab_adversary::Result<()> {
    let graph = Source::new("family:uniform,n=65536,degree=4").load()?.graph;
    let instance = Solver::new(0.2)?.instance(&graph, 0)?;
    let outcome = verify(&instance, &TwoHops, &Options::default())?;
    println!("T* = {:.0}, T_A,G = {:.0}", instance.t_star(), outcome.t_ag);
    println!(
        "right on G for {} of {} seeds",
        outcome.right_on_g, outcome.options.seeds
    );
    println!("{}: {}", outcome.verdict, outcome.reason);
    Ok(())
}
