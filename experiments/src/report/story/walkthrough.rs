//! One attack step by step, and then many over a range of budgets.

use super::words::{count, typeset};
use crate::plot::number;
use crate::report::document::Block;
use crate::report::drawing;
use crate::report::evidence::{Evidence, Part, WALKTHROUGH};
use crate::sweep::FigureKind;

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let (instance, outcome) = evidence.walkthrough.as_ref()?;
    let (graph, seeds) = (instance.graph(), outcome.options.seeds);
    let mut blocks = vec![
        Block::Heading("One G⁺, step by step"),
        Block::text(format!(
            "G is a random graph with {} vertices and {} edges. Its target t has π(t) = {} and T* = {}. \
             The estimator {} visits T_{{A,G}} = {} vertices and pairs in a run, and on G it was right on \
             {} of {seeds} seeds.",
            number(graph.n().into()),
            number(graph.m() as f64),
            number(instance.pi()),
            number(instance.t_star()),
            outcome.estimator,
            number(outcome.t_ag),
            outcome.right_on_g
        )),
    ];
    if let Some(attack) = &outcome.attack {
        let (built, agreement, anchor) =
            (&attack.built, attack.agreement, attack.built.place.anchor());
        let (what, y) = (
            anchor.x.map_or("vertex y", |_| "edge from x to y"),
            anchor.y as usize,
        );
        let steps = vec![
            format!(
                "Find an anchor: something near t that the estimator rarely visits. Here it is the {what}, with π(y, t) = {}.",
                number(instance.column().values()[y])
            ),
            format!(
                "Find a set W that a run rarely touches. The fewer the visits, the larger it can be: here {} vertices.",
                count(built.place.w().len())
            ),
            format!(
                "Build G⁻. A part W_ext of size {} takes over W's edges, so that no vertex outside sees its degree change. That frees the other {}, called W_iso. π(t) is now {} times what it was.",
                count(built.w_ext.len()),
                count(built.w_iso.len()),
                number(built.minus.pi() / instance.pi())
            ),
            format!(
                "Build G⁺. The freed vertices point to one of their own, x*, and x* points to y″: to y, or to a neighbour of W that is nearer to t. It takes the place of an edge that y″ has, so that no visited degree changes. π(t) is now {}, which is {} times what it was.",
                number(built.plus.pi()),
                number(attack.blow_up)
            ),
            format!(
                "Replay {seeds} fresh seeds. {} touched nothing hidden, and so had to see the same on all three graphs. {} gave the same estimate on G and G⁺, and {} were right on G⁺.",
                agreement.good_seeds, agreement.same_estimate, agreement.right_on_g_plus
            ),
        ];
        let trace = built.proof.iter().map(|step| {
            let sides = format!(
                "{} {} {}",
                number(step.left),
                step.relation,
                number(step.right)
            );
            let holds = if step.holds { "holds" } else { "fails" };
            [step.step, step.statement, &sides, holds].map(typeset)
        });
        blocks.extend([
            Block::Points(steps),
            Block::Picture(drawing::picture().ok()?),
            Block::text(
                "The proof is a chain of inequalities, and each is evaluated here with exact values. \
                 “not W” counts only the walks that avoid W, and s is the loss to hubs.",
            ),
            Block::table(["step", "statement", "#both sides", ""], trace),
        ]);
    }
    let verdict = format!(
        "The verdict is “{}”: {} To repeat it:",
        outcome.verdict,
        typeset(&outcome.reason)
    );
    let command = format!(
        "pprlab verify {WALKTHROUGH} --seed {}",
        outcome.options.seed.0
    );
    blocks.extend([Block::Text(verdict), Block::Command(command)]);
    Some(blocks)
}

pub(super) fn budgets(evidence: &Evidence) -> Option<Vec<Block>> {
    Some(vec![
        Block::Heading("As the budget grows"),
        Block::text(
            "The adversary sizes W so that most seeds miss it, whatever the budget. What a larger budget \
             takes from it is room: W shrinks, the anchor moves away from t, and less PageRank can be \
             smuggled in. The paper predicts that the room runs out near T*, up to its logarithms.",
        ),
        Block::figure(FigureKind::BlowUp, evidence.sweeps.get(&Part::BlowUp)?)?,
    ])
}
