//! Prints the seconds of one bare pass over a graph's edges, which is the unit in which the
//! benchmarks state a solve: each vertex adds up one number from each in-neighbour, in parallel.
//!
//! `cargo run --release --example bare_pass -- GRAPH`

use pprlab_oracle::{Direction, Source};
use rayon::prelude::*;
use std::hint::black_box;
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let name = std::env::args().nth(1).ok_or("give a graph")?;
    let graph = Source::new(name).load()?.graph;
    let (x, mut y) = (vec![1.0; graph.n() as usize], vec![0.0; graph.n() as usize]);
    let mut pass = || {
        let start = Instant::now();
        y.par_iter_mut()
            .with_min_len(2048)
            .enumerate()
            .for_each(|(v, sum): (usize, &mut f64)| {
                *sum = graph
                    .neighbours(Direction::In, v as u32)
                    .iter()
                    .map(|&u| x[u as usize])
                    .sum();
            });
        black_box(&y);
        start.elapsed().as_secs_f64()
    };
    let best = (0..15).map(|_| pass()).fold(f64::INFINITY, f64::min);
    println!("{best}");
    Ok(())
}
