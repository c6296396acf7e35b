//! Digraphs of a few vertices, and their PPR for all pairs by elimination.
//! Millions of them are solved, for which the sparse solver is the wrong tool.

use pprlab_oracle::Stream;

pub(super) const MOST_VERTICES: usize = 9;
pub(super) type Matrix = [[f64; MOST_VERTICES]; MOST_VERTICES];

/// Elimination leaves noise of about this size where the truth is 0.
pub(super) const NOISE: f64 = 1e-12;

/// Bit v of row u is the edge (u, v). An empty row stands for a self-loop.
#[derive(Clone, Debug)]
pub(super) struct Digraph(pub(super) Vec<u16>);

pub(super) fn members(set: u16) -> impl Iterator<Item = usize> {
    (0..MOST_VERTICES).filter(move |v| set >> v & 1 == 1)
}

impl Digraph {
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(u, &row)| members(row).map(move |v| (u, v)))
    }

    /// One digraph of each isomorphism class on `n` vertices, at most 4, with none dangling.
    pub(super) fn all(n: usize) -> Vec<Self> {
        let tuples =
            (0..n.pow(n as u32)).map(|code| (0..n as u32).map(move |i| code / n.pow(i) % n));
        let orders: Vec<Vec<usize>> = tuples
            .map(Vec::from_iter)
            .filter(|p| (0..n).all(|v| p.contains(&v)))
            .collect();
        let graph = |code: usize| {
            Self(
                (0..n)
                    .map(|u| (code >> (n * u)) as u16 & ((1 << n) - 1))
                    .collect(),
            )
        };
        let first_of_class = |(code, graph): &(usize, Self)| {
            let renamed = |p: &Vec<usize>| {
                graph
                    .edges()
                    .map(|(u, v)| 1 << (n * p[u] + p[v]))
                    .sum::<usize>()
            };
            !graph.0.contains(&0) && orders.iter().all(|p| renamed(p) >= *code)
        };
        (0..1 << (n * n))
            .map(|code| (code, graph(code)))
            .filter(first_of_class)
            .map(|found| found.1)
            .collect()
    }

    /// Each vertex draws from 1 to 3 out-neighbours.
    pub(super) fn random(n: u32, stream: &mut Stream) -> Self {
        let mut row = || (0..=stream.below(3)).fold(0, |row, _| row | 1 << stream.below(n));
        Self((0..n).map(|_| row()).collect())
    }
}

impl std::fmt::Display for Digraph {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let edges: Vec<String> = self.edges().map(|(u, v)| format!("{u}>{v}")).collect();
        write!(f, "edges {}", edges.join(" "))
    }
}

/// pi(s, not U, t) at `[s][t]`, with U the set `avoid`.
pub(super) fn ppr(graph: &Digraph, alpha: f64, avoid: u16) -> Matrix {
    let n = graph.0.len();
    let (mut left, mut right) = (Matrix::default(), Matrix::default());
    for (u, &row) in graph.0.iter().enumerate() {
        left[u][u] = 1.0;
        if avoid >> u & 1 == 0 {
            let row = if row == 0 { 1 << u } else { row };
            members(row).for_each(|v| left[u][v] -= (1.0 - alpha) / f64::from(row.count_ones()));
            right[u][u] = alpha;
        }
    }
    // The matrix is diagonally dominant, so no pivoting is needed.
    for i in 0..n {
        let pivots = [left[i], right[i]].map(|row| row.map(|x| x / left[i][i]));
        for k in 0..n {
            let factor = left[k][i];
            for (row, pivot) in [&mut left[k], &mut right[k]].into_iter().zip(&pivots) {
                row.iter_mut()
                    .zip(pivot)
                    .for_each(|(x, p)| *x -= factor * p);
            }
        }
        [left[i], right[i]] = pivots;
    }
    right
}

/// Whether `values` meets the equations that define PPR. Ratios alone would let a constant pass.
pub(super) fn is_ppr(graph: &Digraph, alpha: f64, values: &Matrix) -> bool {
    graph.0.iter().enumerate().all(|(s, &row)| {
        (0..graph.0.len()).all(|t| {
            let next =
                members(row).map(|v| values[v][t]).sum::<f64>() / f64::from(row.count_ones());
            (alpha * f64::from(s == t) + (1.0 - alpha) * next - values[s][t]).abs() < NOISE
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use pprlab_oracle::{Graph, Kind, Seed, Solver};

    #[test]
    fn the_classes_are_all_there() {
        // Relations on unlabelled points with no empty row, by Burnside's lemma.
        assert_eq!(
            [1, 2, 3].map(|n| Digraph::all(n).len()),
            [1, (9 + 3) / 2, (343 + 3 * 21 + 2 * 7) / 6]
        );
    }

    #[test]
    fn it_agrees_with_the_oracle() {
        let small = Digraph::random(8, &mut Seed(1).stream("test", 0));
        let graph = Graph::from_edges(
            8,
            Kind::Simple,
            small.edges().map(|(u, v)| (u as u32, v as u32)),
        )
        .unwrap();
        for t in 1..8 {
            let column = Solver::new(0.2)
                .unwrap()
                .column_avoiding(&graph, t, &[0])
                .unwrap();
            let mut rows = ppr(&small, 0.2, 1).into_iter().zip(column.values());
            assert!(rows.all(|(row, x)| (row[t as usize] - x).abs() < 1e-9));
        }
    }
}
