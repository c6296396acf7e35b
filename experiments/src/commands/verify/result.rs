//! What `verify` prints.

use crate::caveat::Copies;
use crate::context::{Printed, Seconds};
use crate::names::Ends;
use crate::screen::{INDENT, evidence_row, instance_rows, row, row_if};
use pprlab_adversary::{
    Adversary, Anchor, AnyAttack, Attachment, Attack, Construction, Outcome, Refutation,
    SharpAttack, Split, Step, Verdict,
};
use pprlab_oracle::{Class, Instance, Summary};
use serde::Serialize;
use std::borrow::Cow;
use std::path::Path;

type Label<'a> = Cow<'a, str>;

/// A key that only one of the two adversaries has is null for the other.
#[derive(Serialize)]
pub(super) struct Verified<'a> {
    graph: Summary,
    class: Option<Class>,
    #[serde(flatten)]
    ends: Ends,
    alpha: f64,
    algo: &'a str,
    factor: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<f64>,
    failure: f64,
    adversary: Adversary,
    delta: f64,
    split: Split,
    seed: u64,
    pi: f64,
    t_star: f64,
    t_ag: f64,
    visited_vertices: f64,
    visited_pairs: f64,
    queries: f64,
    refuted: bool,
    refuted_by: Vec<Refutation>,
    verdict: Verdict,
    reason: &'a str,
    construction: Option<Construction>,
    anchor: Option<AnchorLabels<'a>>,
    w_iso_size: Option<usize>,
    w_ext_size: Option<usize>,
    donors: Option<usize>,
    x_star: Option<Label<'a>>,
    y_prime: Option<Label<'a>>,
    y_double_prime: Option<Label<'a>>,
    pi_minus: Option<f64>,
    pi_plus: Option<f64>,
    blow_up: Option<f64>,
    seeds: usize,
    good_seeds: Option<usize>,
    same_transcript: Option<usize>,
    same_estimate: Option<usize>,
    right_on_g: usize,
    right_on_g_plus: Option<usize>,
    same_estimate_low: Option<f64>,
    proof: Option<&'a [Step]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
    #[serde(skip_serializing_if = "Seconds::is_empty")]
    pub(super) seconds: Seconds,
    /// The folder of `--out`, once it is written.
    #[serde(skip)]
    pub(super) evidence: Option<&'a Path>,
    #[serde(skip)]
    name: &'a str,
    #[serde(skip)]
    instance: &'a Instance,
    #[serde(skip)]
    outcome: &'a Outcome,
}

#[derive(Serialize)]
struct AnchorLabels<'a> {
    x: Option<Label<'a>>,
    y: Label<'a>,
    copy: u32,
}

impl<'a> Verified<'a> {
    /// `name` is that of the graph.
    pub(super) fn new(name: &'a str, instance: &'a Instance, outcome: &'a Outcome) -> Self {
        let graph = instance.graph();
        let label = |v| graph.label(v);
        let options = &outcome.options;
        let accuracy = outcome.guarantee.accuracy();
        let built = outcome.attack.as_ref().map(|attack| &attack.built);
        let sharp = outcome.sharp.as_ref();
        let counts = outcome.agreement();
        let anchor = outcome
            .anchor
            .or(sharp.map(|sharp| Anchor::vertex(sharp.anchor)));
        Self {
            graph: graph.summary(),
            class: graph.class(),
            ends: Ends::of(instance),
            alpha: instance.alpha(),
            algo: &outcome.estimator,
            factor: accuracy.factor(),
            error: accuracy.error(),
            failure: outcome.guarantee.failure(),
            adversary: options.adversary,
            delta: options.delta,
            split: options.split,
            seed: options.seed.0,
            pi: instance.pi(),
            t_star: instance.t_star(),
            t_ag: outcome.t_ag,
            visited_vertices: outcome.visited_vertices,
            visited_pairs: outcome.visited_pairs,
            queries: outcome.queries,
            refuted: !outcome.refuted_by().is_empty(),
            refuted_by: outcome.refuted_by(),
            verdict: outcome.verdict,
            reason: &outcome.reason,
            construction: outcome.construction,
            anchor: anchor.map(|at| AnchorLabels {
                x: at.x.map(label),
                y: label(at.y),
                copy: at.copy,
            }),
            w_iso_size: built.map(|b| b.w_iso.len()),
            w_ext_size: built.map(|b| b.w_ext.len()),
            donors: sharp.map(|sharp| sharp.donors),
            x_star: built.map(|b| label(b.x_star)),
            y_prime: built.and_then(|b| b.y_prime).map(label),
            y_double_prime: built.map(|b| label(b.y_double_prime)),
            pi_minus: built.map(|b| b.minus.pi()),
            pi_plus: outcome.plus().map(Instance::pi),
            blow_up: outcome.blow_up(),
            seeds: outcome.replayed,
            good_seeds: counts.map(|c| c.good_seeds),
            same_transcript: counts.map(|c| c.same_transcript),
            same_estimate: counts.map(|c| c.same_estimate),
            right_on_g: outcome.right_on_g,
            right_on_g_plus: counts.map(|c| c.right_on_g_plus),
            same_estimate_low: counts.map(|c| c.same_estimate_low),
            proof: built.map(|b| &b.proof[..]),
            caveat: Copies::one(graph, outcome.plus().map(Instance::graph)).caveat(),
            seconds: Seconds::new(),
            evidence: None,
            name,
            instance,
            outcome,
        }
    }
}

impl Printed for Verified<'_> {
    fn summary(&self) -> String {
        [
            result_row(self.outcome),
            "\n".to_owned(),
            details(self.name, self.instance, self.outcome),
            row_if("caveat", self.caveat.as_ref()),
            evidence_row(self.evidence),
        ]
        .concat()
    }
}

/// The one verdict. The other rows only give the figures behind it.
fn result_row(outcome: &Outcome) -> String {
    let result = match outcome.refuted_by().is_empty() {
        true => "NOT REFUTED",
        false => "REFUTED",
    };
    row("result", &format!("{result}. {}", outcome.conclusion()))
}

fn details(name: &str, instance: &Instance, outcome: &Outcome) -> String {
    let mut text = instance_rows(name, instance) + &effort_rows(instance, outcome);
    if let Some(theorem) = outcome.construction {
        text += &row("bound", &theorem.to_string());
    }
    match outcome.any_attack() {
        Some(AnyAttack::Paper(attack)) => text += &paper_rows(instance, attack, outcome.replayed),
        Some(AnyAttack::Sharp(attack)) => text += &sharp_rows(instance, attack, outcome.replayed),
        _ => {}
    }
    text += &right_row(outcome);
    if outcome.refuted_by().is_empty() {
        text += &survival_rows(outcome);
    }
    text
}

fn effort_rows(instance: &Instance, outcome: &Outcome) -> String {
    let queries = format!(
        "{}, {:.1} queries per run",
        outcome.estimator, outcome.queries
    );
    let visited = format!(
        "T_A,G = {:.1} ({:.1} vertices and {:.1} pairs), which is {:.3} T*",
        outcome.t_ag,
        outcome.visited_vertices,
        outcome.visited_pairs,
        outcome.t_ag / instance.t_star()
    );
    row("estimator", &queries) + &row("visited", &visited)
}

fn right_row(outcome: &Outcome) -> String {
    let accuracy = outcome.guarantee.accuracy();
    let mut text = format!("within {accuracy} on G for {}", outcome.right_on_g);
    if let Some(counts) = outcome.agreement() {
        text += &format!(", on G+ for {}", counts.right_on_g_plus);
    }
    row("right", &format!("{text} of {} seeds", outcome.replayed))
}

/// Why the claim still stands, and what to try next.
fn survival_rows(outcome: &Outcome) -> String {
    let mut text = String::new();
    // Otherwise only confidence is lacking, as the result says.
    if outcome.verdict == Verdict::NotFooled {
        text += &row("why", &outcome.reason);
    }
    if outcome.options.adversary == Adversary::Paper {
        text += &row(
            "next",
            "`--adversary sharp` aims a smaller change at this estimator, and often succeeds where \
             the paper's construction does not.",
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
    let before = match instance.start().is_pair() {
        true => "pi(s, t) once both are raised to the floor",
        false => "pi(t)",
    };
    let plus = format!(
        "{} = {:.4e}, which is {blow_up:.3} times {before}. Vertices that now send their walks towards {}: {donors}",
        instance.start().symbol().replace("pi", "pi+"),
        attack.plus.pi(),
        instance.graph().label(attack.anchor)
    );
    let replayed = format!(
        "of {seeds} fresh seeds, {} keep the transcript and {} the estimate; the confidence allows for stopping early",
        agreement.same_transcript, agreement.same_estimate
    );
    row("G+", &plus) + &row("replay", &replayed)
}

fn paper_rows(instance: &Instance, attack: &Attack, seeds: usize) -> String {
    let Attack {
        built,
        agreement,
        blow_up,
        ..
    } = attack;
    let label = |v| instance.graph().label(v);
    let anchor = built.place.anchor();
    let place = match anchor.x {
        Some(x) => format!("the edge {} -> {}", label(x), label(anchor.y)),
        None => format!("the vertex {}", label(anchor.y)),
    };
    let isolated = built.w_iso.len();
    let others = built.w_ext.len();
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
    let minus = format!("pi-(t) = {:.4e}", built.minus.pi());
    let plus = format!(
        "pi+(t) = {:.4e}, a blow-up of {blow_up:.2}",
        built.plus.pi()
    );
    let funnel = format!(
        "W_iso points to x* = {}, and x* to y'' = {} {how}",
        label(built.x_star),
        label(built.y_double_prime)
    );
    let mut text = row("hidden", &hidden) + &row("G-", &minus);
    text += &(row("G+", &plus) + &row("", &funnel));
    for (index, step) in built.proof.iter().enumerate() {
        text += &format!("{:<INDENT$}{step}\n", if index == 0 { "proof" } else { "" });
    }
    let replayed = format!(
        "of {seeds} fresh seeds, {} touch nothing hidden, {} keep the transcript, {} the estimate",
        agreement.good_seeds, agreement.same_transcript, agreement.same_estimate
    );
    text + &row("replay", &replayed)
}
