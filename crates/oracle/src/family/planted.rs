//! The hard family of Wang, Wei, Wen and Yang (STOC 2024). The shape is as we recall it, and the
//! sizes are ours.
//!
//! Two layers form a d-regular bipartite graph. k vertices of the second reach the target 0 through
//! an in-tree of arity d. One of those has a further in-neighbour u*, which the *hidden* vertices
//! reach through another such tree. All others are isolated, and the ids are shuffled. So finding
//! the hidden part takes about k d queries from the target, and as many jumps.

use super::draft::{GeneratedEdges, Plan, Recipe};
use crate::graph::Vertex;
use crate::problem::DEFAULT_ALPHA;
use crate::settings::{Entry, Parameter};

pub(super) const PLANTED: Recipe = Recipe {
    entry: Entry::new(
        "planted",
        "the worst case of Wang, Wei, Wen and Yang: most of pi(t) comes through one edge among many",
        &[
            Parameter::new(
                "d",
                "the degree of the layers and the trees (default sqrt n, or n/16 if that is less)",
            ),
            Parameter::new(
                "hidden",
                "the vertices behind that edge (default: enough to raise pi(t) fivefold at alpha 0.2)",
            ),
        ],
    ),
    plan: |n, settings| {
        let usual = n.isqrt().min(n / 16).max(1);
        let d = settings.count("d", 1, n)?.unwrap_or(usual);
        let mut shape = Shape::new(n, d);
        match settings.count("hidden", 0, n)? {
            Some(hidden) => shape.hidden = hidden.into(),
            // The default gives way on a graph that is too small for it.
            None if n < 256 && settings.text("d").is_none() => {
                while shape.hidden > 0 && shape.vertices() > n.into() {
                    shape.hidden -= 1;
                }
            }
            None => {}
        }
        let needed = shape.vertices();
        let hidden = shape.hidden;
        if needed > n.into() {
            return Err(settings.refuse(format!(
                "d = {d} and hidden = {hidden} need {needed} vertices, and n is {n}"
            )));
        }
        Ok(Plan::new(
            (shape.width * shape.d).saturating_add(needed),
            move |draft| shape.fill(draft, n),
        ))
    },
};

/// The chance that a walk takes another step.
const GO_ON: f64 = 1.0 - DEFAULT_ALPHA;
/// What the hidden part adds by default, as a multiple of pi(t) without it.
const GAIN: f64 = 4.0;

struct Shape {
    /// The degree of the layers, and the arity of the trees.
    d: u64,
    /// The vertices of the second layer that reach the target.
    k: u64,
    /// The vertices of each layer.
    width: u64,
    /// The leaves of the tree behind u*.
    hidden: u64,
}

impl Shape {
    fn new(n: u32, d: u32) -> Self {
        let depth = f64::from(d).log(1.0 / GO_ON).max(1.0);
        let k = (f64::from(n) / f64::from(d))
            .powf(0.5 - 1.0 / (4.0 * depth - 2.0))
            .round() as u64;
        let mut shape = Self {
            d: d.into(),
            k,
            width: k.max(d.into()),
            hidden: 0,
        };
        // Each vertex adds to pi(t) in proportion to the chance that a walk from it gets to t.
        let reach = GO_ON.powi(shape.levels(k).len() as i32);
        let plain = 1.0 + shape.worth(k) + GO_ON * reach * (k + 1) as f64;
        while GO_ON * reach * shape.worth(shape.hidden) < GAIN * plain && shape.hidden <= n.into() {
            shape.hidden += 1;
        }
        shape
    }

    /// The sizes of a tree's levels, from its leaves to just below its root.
    fn levels(&self, leaves: u64) -> Vec<u64> {
        let arity = self.d.max(2);
        std::iter::successors(Some(leaves), |&size| {
            (size > arity).then(|| size.div_ceil(arity))
        })
        .collect()
    }

    /// The mean number of walks that reach a tree's root, if one starts at each other vertex.
    fn worth(&self, leaves: u64) -> f64 {
        self.levels(leaves)
            .into_iter()
            .fold(0.0, |below, size| GO_ON * (below + size as f64))
    }

    fn vertices(&self) -> u64 {
        let trees = self
            .levels(self.k)
            .into_iter()
            .skip(1)
            .chain(self.levels(self.hidden));
        2 + 2 * self.width + trees.sum::<u64>()
    }

    fn fill(&self, draft: &mut GeneratedEdges, n: u32) {
        let mut ids: Vec<Vertex> = (1..n).collect();
        draft.stream("planted").shuffle(&mut ids);
        let width = self.width as usize;
        let mut unused = ids.into_iter();
        let first: Vec<Vertex> = unused.by_ref().take(width).collect();
        let second: Vec<Vertex> = unused.by_ref().take(width).collect();
        let u_star = unused.next().expect("the plan has counted the vertices");
        for (index, &u) in first.iter().enumerate() {
            for offset in 0..self.d as usize {
                draft.add(u, second[(index + offset) % width]);
            }
        }
        draft.add(u_star, second[0]);
        self.tree(draft, second[..self.k as usize].into(), 0, &mut unused);
        let hidden = unused.by_ref().take(self.hidden as usize).collect();
        self.tree(draft, hidden, u_star, &mut unused);
    }

    /// Joins the leaves in `level` to `root`, through inner vertices that it takes from `unused`.
    fn tree(
        &self,
        draft: &mut GeneratedEdges,
        mut level: Vec<Vertex>,
        root: Vertex,
        unused: &mut impl Iterator<Item = Vertex>,
    ) {
        for size in self.levels(level.len() as u64).into_iter().skip(1) {
            let parents: Vec<_> = unused.take(size as usize).collect();
            for (&child, &parent) in level.iter().zip(parents.iter().cycle()) {
                draft.add(child, parent);
            }
            level = parents;
        }
        level.into_iter().for_each(|child| draft.add(child, root));
    }
}
