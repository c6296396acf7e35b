//! The graphs of a certificate, built and solved again.

use super::derive::Audit;
use super::edits::{Checked, Hidden, require, same_graph, twin, vertex};
use crate::certificate::stored::Sharp;
use crate::twin::Twin;
use pprlab_oracle::{Access, Graph, Instance, Kind, Method, Seed, Solver};
use pprlab_query::Algorithm;

pub(super) struct Rebuilt {
    pub(super) g: Instance,
    pub(super) plus: Option<Instance>,
    /// For the paper's adversary: what is hidden, and G-.
    pub(super) hidden: Option<(Hidden, Instance)>,
    /// For the sharp one: G+ with its own order of non-neighbours.
    twin: Option<Twin>,
    pub(super) algorithm: Option<Algorithm>,
}

impl Rebuilt {
    /// G+ as the estimator sees it, and its pi(t).
    pub(super) fn opponent(&self) -> Option<(&dyn Access, f64)> {
        let plus = self.plus.as_ref()?;
        Some((
            self.twin
                .as_ref()
                .map_or(plus.graph() as &dyn Access, |twin| twin),
            plus.pi(),
        ))
    }
}

impl Audit<'_> {
    pub(super) fn rebuild(&mut self, graph: &Graph) -> Checked<Rebuilt> {
        let stated = self.stated;
        same_graph(&stated.checksum, stated.graph, graph)?;
        require(stated.factor >= 1.0, "factor: it is below 1")?;
        require(
            (0.0..0.5).contains(&stated.failure),
            "failure: it is outside [0, 1/2)",
        )?;
        let count = stated.replay_seeds.len();
        require(
            stated.seeds == count && count > 0,
            "seeds: it is not the number of replay_seeds",
        )?;
        let is_look = count.is_multiple_of(25) && (count / 25).is_power_of_two();
        let sharp_fits = |sharp: Sharp| {
            is_look && stated.version > 1 && (1..=1_000_000).contains(&sharp.profiled)
        };
        require(
            stated.sharp.is_none_or(sharp_fits),
            "sharp: its numbers of seeds are not those of a replay",
        )?;
        let derived = Seed(stated.seed)
            .derive("replay", count)
            .into_iter()
            .map(|seed| seed.0);
        require(
            derived.eq(stated.replay_seeds.iter().copied()),
            "replay_seeds: not those of seed",
        )?;
        let theorem = match (graph.kind(), graph.class()) {
            _ if stated.sharp.is_some() => None,
            (_, None) => Some("theorem-7.1"),
            (_, Some(class)) if class.h == graph.n() => None,
            (Kind::Weighted, _) => Some("theorem-7.4"),
            (_, Some(class)) => Some(if class.h == 0 {
                "theorem-3.1"
            } else {
                "theorem-6.1"
            }),
        };
        self.equal("construction", stated.construction.as_deref(), theorem);

        let t = vertex(graph, &stated.target)?;
        let solve = |graph: &Graph| {
            let solver = Solver::new(stated.alpha).map(|solver| solver.with_method(Method::Power));
            solver
                .and_then(|solver| solver.instance(graph, t))
                .map_err(|cause| cause.to_string())
        };
        let (mut plus, mut hidden, mut sharp) = (None, None, None);
        if let Some(anchor) = stated.anchor.as_ref().filter(|_| stated.sharp.is_none()) {
            let place = Hidden::read(stated, anchor, graph)?;
            let apply = |key, edits| {
                place
                    .apply(graph, edits)
                    .map_err(|cause| format!("{key}: {cause}"))
            };
            let (minus, edited) = (
                apply("edits_minus", &stated.edits_minus)?,
                apply("edits", &stated.edits)?,
            );
            place.check_roles(graph, &minus, &edited)?;
            (plus, hidden) = (Some(solve(&edited)?), Some((place, solve(&minus)?)));
        } else {
            let parts = stated.w_iso.len() + stated.w_ext.len() + stated.edits_minus.len();
            let bare = parts == 0 && stated.x_star.is_none() && stated.anchor.is_none();
            require(
                bare && (stated.edits.is_empty() || stated.sharp.is_some()),
                "anchor: it does not go with the other keys",
            )?;
            if !stated.edits.is_empty() {
                let edited =
                    twin(graph, &stated.edits).map_err(|cause| format!("edits: {cause}"))?;
                plus = Some(solve(
                    &edited.to_graph().map_err(|cause| cause.to_string())?,
                )?);
                sharp = Some(edited);
            }
        }
        let g = solve(graph)?;
        // Both this solver and the one that wrote the figures are within 1e-9.
        self.near("pi", Some(stated.pi), Some(g.pi()), 3e-9);
        self.near(
            "pi_minus",
            stated.pi_minus,
            hidden.as_ref().map(|(_, minus)| minus.pi()),
            3e-9,
        );
        self.near(
            "pi_plus",
            stated.pi_plus,
            plus.as_ref().map(Instance::pi),
            3e-9,
        );
        self.near("t_star", Some(stated.t_star), Some(g.t_star()), 1e-8);
        let algorithm = stated.built_in.then(|| Algorithm::parse(&stated.estimator));
        let algorithm = algorithm
            .transpose()
            .map_err(|cause| format!("estimator: {cause}"))?;
        Ok(Rebuilt {
            g,
            plus,
            hidden,
            twin: sharp,
            algorithm,
        })
    }
}
