//! An outcome as JSON, and as one screen of text.

use crate::screen::{INDENT, instance_rows, row};
use pprlab_adversary::{Adversary, Attachment, Attack, Outcome, SharpAttack};
use pprlab_oracle::Instance;
use serde_json::{Value, json};

pub(super) fn object(instance: &Instance, outcome: &Outcome) -> Value {
    let (graph, options, attack) = (instance.graph(), &outcome.options, outcome.attack.as_ref());
    let (built, counts) = (attack.map(|a| &a.built), outcome.agreement());
    let label = |v| graph.label(v);
    let anchor = outcome
        .anchor
        .map(|a| json!({"x": a.x.map(label), "y": label(a.y), "copy": a.copy}));
    let sharp = outcome.sharp.as_ref();
    let anchor =
        anchor.or(sharp.map(|sharp| json!({"x": null, "y": label(sharp.anchor), "copy": 0})));
    json!({
        "graph": graph.summary(),
        "class": graph.class(),
        "target": label(instance.target()),
        "alpha": instance.alpha(),
        "algo": outcome.estimator,
        "factor": options.factor,
        "failure": options.failure,
        "adversary": options.adversary,
        "delta": options.delta,
        "split": options.split,
        "seed": options.seed.0,
        "pi": instance.pi(),
        "t_star": instance.t_star(),
        "t_ag": outcome.t_ag,
        "visited_vertices": outcome.visited_vertices,
        "visited_pairs": outcome.visited_pairs,
        "queries": outcome.queries,
        "refuted": !outcome.refuted_by().is_empty(),
        "refuted_by": outcome.refuted_by(),
        "verdict": outcome.verdict,
        "reason": outcome.reason,
        "construction": outcome.construction,
        "anchor": anchor,
        "w_iso_size": built.map(|b| b.w_iso.len()),
        "w_ext_size": built.map(|b| b.w_ext.len()),
        "donors": sharp.map(|sharp| sharp.donors),
        "x_star": built.map(|b| label(b.x_star)),
        "y_prime": built.and_then(|b| b.y_prime).map(label),
        "y_double_prime": built.map(|b| label(b.y_double_prime)),
        "pi_minus": built.map(|b| b.minus.pi()),
        "pi_plus": outcome.plus().map(Instance::pi),
        "blow_up": outcome.blow_up(),
        "seeds": outcome.replayed,
        "good_seeds": counts.map(|c| c.good_seeds),
        "same_transcript": counts.map(|c| c.same_transcript),
        "same_estimate": counts.map(|c| c.same_estimate),
        "right_on_g": outcome.right_on_g,
        "right_on_g_plus": counts.map(|c| c.right_on_g_plus),
        "same_estimate_low": counts.map(|c| c.same_estimate_low),
        "proof": built.map(|b| &b.proof),
    })
}

pub(super) fn summary(name: &str, instance: &Instance, outcome: &Outcome) -> String {
    let options = &outcome.options;
    let result = if outcome.refuted_by().is_empty() {
        "NOT REFUTED"
    } else {
        "REFUTED"
    };
    let mut text = row("result", &format!("{result}. {}", outcome.conclusion())) + "\n";
    text += &instance_rows(name, instance);
    text += &row(
        "estimator",
        &format!(
            "{}, {:.1} queries per run",
            outcome.estimator, outcome.queries
        ),
    );
    let visited = format!(
        "T_A,G = {:.1} ({:.1} vertices and {:.1} pairs), which is {:.3} T*",
        outcome.t_ag,
        outcome.visited_vertices,
        outcome.visited_pairs,
        outcome.t_ag / instance.t_star()
    );
    text += &row("visited", &visited);
    text.extend(
        outcome
            .construction
            .map(|theorem| row("bound", &theorem.to_string())),
    );
    let mut right = format!(
        "within a factor {} on G for {}",
        options.factor, outcome.right_on_g
    );
    text.extend(
        outcome
            .attack
            .as_ref()
            .map(|attack| attack_rows(instance, attack, outcome.replayed)),
    );
    text.extend(
        outcome
            .sharp
            .as_ref()
            .map(|attack| sharp_rows(instance, attack, outcome.replayed)),
    );
    right.extend(
        outcome
            .agreement()
            .map(|counts| format!(", on G+ for {}", counts.right_on_g_plus)),
    );
    text += &row("right", &format!("{right} of {} seeds", outcome.replayed));
    let verdict = outcome.verdict.to_string().replace('-', " ").to_uppercase();
    text += &row("verdict", &format!("{verdict}. {}", outcome.reason));
    if options.adversary == Adversary::Paper && outcome.refuted_by().is_empty() {
        text += &row(
            "next",
            "`--adversary sharp` aims a smaller change at this estimator, and often succeeds where the paper's construction does not.",
        );
    }
    text
}

fn sharp_rows(instance: &Instance, attack: &SharpAttack, seeds: usize) -> String {
    let SharpAttack {
        donors,
        blow_up,
        agreement,
        ..
    } = attack;
    let plus = format!(
        "pi+(t) = {:.4e}, which is {blow_up:.3} times pi(t). Vertices that now send their walks towards {}: {donors}",
        attack.plus.pi(),
        instance.graph().label(attack.anchor)
    );
    let replayed = format!(
        "of {seeds} fresh seeds, {} keep the transcript and {} the estimate; the confidence allows for stopping early",
        agreement.same_transcript, agreement.same_estimate
    );
    row("G+", &plus) + &row("replay", &replayed)
}

fn attack_rows(instance: &Instance, attack: &Attack, seeds: usize) -> String {
    let Attack {
        built,
        agreement,
        blow_up,
        ..
    } = attack;
    let (label, anchor) = (|v| instance.graph().label(v), built.place.anchor());
    let place = match anchor.x {
        Some(x) => format!("the edge {} -> {}", label(x), label(anchor.y)),
        None => format!("the vertex {}", label(anchor.y)),
    };
    let (isolated, others) = (built.w_iso.len(), built.w_ext.len());
    let hidden = format!(
        "{place}, and {} vertices W: {isolated} in W_iso, {others} in W_ext",
        isolated + others
    );
    let how = match built.attachment {
        Attachment::AnchorEdge => "in place of that edge",
        Attachment::EdgeFromW => "in place of an edge from W",
        Attachment::Existing => "by an edge that was there",
        _ => "by a new edge",
    };
    let (x_star, goal) = (label(built.x_star), label(built.y_double_prime));
    let mut text = row("hidden", &hidden);
    text += &row("G-", &format!("pi-(t) = {:.4e}", built.minus.pi()));
    text += &row(
        "G+",
        &format!(
            "pi+(t) = {:.4e}, a blow-up of {blow_up:.2}",
            built.plus.pi()
        ),
    );
    text += &row(
        "",
        &format!("W_iso points to x* = {x_star}, and x* to y'' = {goal} {how}"),
    );
    for (index, step) in built.proof.iter().enumerate() {
        text += &format!("{:<INDENT$}{step}\n", if index == 0 { "proof" } else { "" });
    }
    let replayed = format!(
        "of {seeds} fresh seeds, {} touch nothing hidden, {} keep the transcript, {} the estimate",
        agreement.good_seeds, agreement.same_transcript, agreement.same_estimate
    );
    text + &row("replay", &replayed)
}
