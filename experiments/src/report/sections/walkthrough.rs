//! One attack step by step, and then many over a range of budgets.

use super::words::{count, typeset};
use crate::plot::number;
use crate::report::construction;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part, WALKTHROUGH, Walkthrough};
use crate::sweep::FigureKind;
use anyhow::Result;
use pprlab_adversary::{Attack, Built};
use pprlab_oracle::Instance;

pub(super) fn section(evidence: &Evidence) -> Result<Option<Vec<Block>>> {
    let Some(Walkthrough { instance, outcome }) = &evidence.walkthrough else {
        return Ok(None);
    };
    let graph = instance.graph();
    let seeds = outcome.options.seeds;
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
        blocks.extend([
            Block::Points(steps(instance, attack, seeds)),
            Block::text("The drawing shows the same steps on a graph that is small enough to draw."),
            Block::picture("construction", &construction::diagram()?),
            Block::text(
                "The proof is a chain of inequalities, and each is evaluated here with exact values. \
                 “not W” counts only the walks that avoid W, and s is the loss to hubs.",
            ),
            proof(&attack.built),
        ]);
    }
    let reason = typeset(&outcome.reason);
    let seed = outcome.options.seed.0;
    blocks.push(Block::Text(format!(
        "The verdict is “{}”: {reason} To repeat it:",
        outcome.verdict
    )));
    blocks.push(Block::Command(format!(
        "pprlab verify {WALKTHROUGH} --seed {seed}"
    )));
    Ok(Some(blocks))
}

fn steps(instance: &Instance, attack: &Attack, seeds: usize) -> Vec<String> {
    let Attack {
        built, agreement, ..
    } = attack;
    let anchor = built.place.anchor();
    let what = if anchor.x.is_some() {
        "edge from x to y"
    } else {
        "vertex y"
    };
    vec![
        format!(
            "Find an anchor: something near t that the estimator rarely visits. Here it is the {what}, with π(y, t) = {}.",
            number(instance.column().values()[anchor.y as usize])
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
    ]
}

fn proof(built: &Built) -> Block {
    let rows = built.proof.iter().map(|step| {
        let sides = format!(
            "{} {} {}",
            number(step.left),
            step.relation,
            number(step.right)
        );
        let holds = if step.holds { "holds" } else { "fails" };
        [step.step, step.statement, &sides, holds].map(typeset)
    });
    Block::table(["step", "statement", "#both sides", ""], rows)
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
