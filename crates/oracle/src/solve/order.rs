//! Which rows are swept, and in what order. A row should come after those that it reads.

use crate::graph::{Direction, Graph, Vertex};
use rayon::prelude::*;
use std::cmp::Reverse;

/// The rows of a system.
pub(super) struct Order {
    pub(super) vertices: Vec<Vertex>,
    /// This many at the front read only earlier rows, so one sweep solves them.
    pub(super) settled: usize,
}

/// Long lists first, which gathers the most read entries in the cache, and short ones by exact
/// length, which makes the inner loop predictable. Equal ones stay in id order.
fn sort_by_length(graph: &Graph, direction: Direction, vertices: &mut [Vertex]) {
    let key = |&v: &Vertex| {
        let degree = graph.degree(direction, v);
        (
            Reverse(if degree < 32 {
                degree
            } else {
                32 + degree.ilog2()
            }),
            v,
        )
    };
    let mut keys: Vec<_> = vertices.iter().map(key).collect();
    keys.par_sort_unstable();
    vertices
        .iter_mut()
        .zip(keys)
        .for_each(|(v, key)| *v = key.1);
}

/// For a column: the vertices from which a walk can reach a target within `depth` steps without
/// entering `avoided`, nearest first. One sweep then carries a value along a whole path.
pub(super) fn reaching(graph: &Graph, targets: &[Vertex], avoided: &[bool], depth: usize) -> Order {
    let mut seen = avoided.to_vec();
    seen.resize(graph.n() as usize, false);
    let unseen = |v: &Vertex, seen: &mut [bool]| !std::mem::replace(&mut seen[*v as usize], true);
    let mut vertices: Vec<Vertex> = targets
        .iter()
        .copied()
        .filter(|t| unseen(t, &mut seen))
        .collect();
    let mut level = 0..vertices.len();
    for _ in 0..depth {
        let lists = vertices[level.clone()]
            .iter()
            .map(|&v| graph.neighbours(Direction::In, v));
        if lists.clone().map(<[_]>::len).sum::<usize>() > seen.len() {
            // A wide level: each vertex that is left soon finds an edge into what has been seen.
            let reached = |u: &Vertex| seen[*u as usize] && avoided.get(*u as usize) != Some(&true);
            let joins = |v: &Vertex| {
                !seen[*v as usize] && graph.neighbours(Direction::Out, *v).iter().any(reached)
            };
            vertices.par_extend((0..graph.n()).into_par_iter().filter(joins));
            vertices[level.end..]
                .iter()
                .for_each(|&v| seen[v as usize] = true);
        } else {
            let next: Vec<Vertex> = lists
                .flatten()
                .copied()
                .filter(|u| unseen(u, &mut seen))
                .collect();
            vertices.extend(next);
        }
        level = level.end..vertices.len();
        if level.is_empty() {
            break;
        }
        sort_by_length(graph, Direction::Out, &mut vertices[level.clone()]);
    }
    Order {
        vertices,
        settled: 0,
    }
}

/// For the PageRank vector: first, in topological order, all that no longer cycle leads to.
/// The rest stays in id order if ids follow the edges, as in a crawl.
pub(super) fn sources_first(graph: &Graph) -> Order {
    let others = |v: Vertex| {
        graph
            .neighbours(Direction::In, v)
            .iter()
            .filter(|&&u| u != v)
            .count() as u32
    };
    let mut waiting: Vec<u32> = (0..graph.n()).into_par_iter().map(others).collect();
    let mut vertices: Vec<Vertex> = (0..graph.n())
        .filter(|&v| waiting[v as usize] == 0)
        .collect();
    let mut settled = 0;
    while let Some(&u) = vertices.get(settled) {
        for &v in graph
            .neighbours(Direction::Out, u)
            .iter()
            .filter(|&&v| v != u)
        {
            waiting[v as usize] -= 1;
            vertices.extend((waiting[v as usize] == 0).then_some(v));
        }
        settled += 1;
    }
    vertices.extend((0..graph.n()).filter(|&v| waiting[v as usize] > 0));
    let sample = vertices[settled..].iter().step_by(64);
    let near = |&&v: &&Vertex| {
        let list = graph.neighbours(Direction::In, v);
        2 * list
            .iter()
            .filter(|&&u| u != v && u.abs_diff(v) < 256)
            .count()
            >= list.len()
    };
    if 4 * sample.clone().filter(near).count() < sample.len() {
        sort_by_length(graph, Direction::In, &mut vertices[settled..]);
    }
    Order { vertices, settled }
}
