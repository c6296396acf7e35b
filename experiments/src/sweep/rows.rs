//! The columns of a result folder's raw tables.

use pprlab_adversary::{Adversary, Construction, Verdict};
use pprlab_oracle::Instance;
use serde::{Deserialize, Serialize};

/// One line of a table.
#[derive(Clone, Debug)]
pub(crate) struct Row<Body> {
    pub(crate) job: u64,
    pub(crate) place: Place,
    pub(crate) body: Body,
}

/// The instance, with which every row begins.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Place {
    #[serde(with = "text")]
    pub(crate) graph: String,
    #[serde(with = "text")]
    pub(crate) family: String,
    pub(crate) kind: String,
    #[serde(with = "text")]
    pub(crate) target: String,
    pub(crate) n: u32,
    pub(crate) m: u64,
    pub(crate) alpha: f64,
    pub(crate) pi: f64,
    pub(crate) t_star: f64,
}

/// A row of `runs.csv`. A failed run has an `error` and no figures.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Run {
    #[serde(with = "text")]
    pub(crate) algo: String,
    pub(crate) seed: u64,
    pub(crate) estimate: Option<f64>,
    pub(crate) queries: Option<u64>,
    pub(crate) visited_vertices: Option<u64>,
    pub(crate) visited_pairs: Option<u64>,
    /// Of a run without the recorder.
    pub(crate) seconds: Option<f64>,
    #[serde(with = "text")]
    pub(crate) error: String,
}

/// A row of `attacks.csv`. The figures of G+ are missing where none could be built.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Attack {
    #[serde(with = "text")]
    pub(crate) algo: String,
    #[serde(default)]
    pub(crate) adversary: Adversary,
    pub(crate) seed: u64,
    pub(crate) factor: f64,
    pub(crate) failure: f64,
    pub(crate) delta: f64,
    pub(crate) seeds: usize,
    /// Empty in a row of version 1.
    pub(crate) refuted: Option<bool>,
    /// The grounds, with spaces between.
    #[serde(default)]
    pub(crate) refuted_by: String,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) construction: Option<Construction>,
    pub(crate) queries: Option<f64>,
    pub(crate) t_ag: Option<f64>,
    pub(crate) right_on_g: Option<usize>,
    pub(crate) right_on_g_plus: Option<usize>,
    pub(crate) hidden: Option<usize>,
    pub(crate) blow_up: Option<f64>,
    pub(crate) same_transcript: Option<usize>,
    pub(crate) same_estimate: Option<usize>,
    pub(crate) same_estimate_low: Option<f64>,
    #[serde(with = "text")]
    pub(crate) reason: String,
    pub(crate) seconds: f64,
    #[serde(with = "text")]
    pub(crate) error: String,
}

/// A row of `bounds.csv`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub(crate) factor: f64,
    pub(crate) failure: f64,
    pub(crate) twins: usize,
    pub(crate) lower: f64,
    pub(crate) lower_basic: f64,
    pub(crate) upper: Option<f64>,
    pub(crate) seconds: f64,
}

/// A row of `levels.csv`: T_r is `t_r` from `r` down to just above the next row's.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Level {
    pub(crate) r: f64,
    pub(crate) v_r: u64,
    pub(crate) t_r: u64,
}

impl Place {
    pub(crate) fn new(graph: &str, family: &str, instance: &Instance) -> Self {
        let store = instance.graph();
        Self {
            graph: graph.to_owned(),
            family: family.to_owned(),
            kind: store.kind().to_string(),
            target: store.label(instance.target()).into_owned(),
            n: store.n(),
            m: store.m(),
            alpha: instance.alpha(),
            pi: instance.pi(),
            t_star: instance.t_star(),
        }
    }

    /// What tells instances apart.
    pub(crate) fn key(&self) -> (&str, &str, u64) {
        (&self.graph, &self.target, self.alpha.to_bits())
    }
}

impl Attack {
    /// A row of version 1 does not say, but `fooled` is a refutation too, at 95%.
    pub(crate) fn is_refuted(&self) -> bool {
        self.refuted.unwrap_or(self.is_fooled())
    }

    pub(crate) fn is_fooled(&self) -> bool {
        self.verdict == Some(Verdict::Fooled)
    }
}

impl Level {
    /// The step function, thinned to the steps that move r or T_r by 1%, and cut off where
    /// r / pi(t) falls below 1/10. A drawing cannot show more, and there may be n steps.
    pub(crate) fn thinned(instance: &Instance) -> Vec<Self> {
        let mut kept: Vec<Self> = Vec::new();
        let mut start: Option<Self> = None;
        for level in instance.levels() {
            let (r, v_r, t_r) = (level.r, level.v_r, level.t_r);
            let near = |start: &Self| r > 0.99 * start.r && (t_r as f64) < 1.01 * start.t_r as f64;
            if start.as_ref().is_some_and(near) {
                kept.pop();
            } else {
                start = Some(Self { r, v_r, t_r });
            }
            kept.push(Self { r, v_r, t_r });
            if r < instance.pi() / 10.0 {
                break;
            }
        }
        kept
    }
}

/// For cells that hold a user's text, which no spreadsheet may take for a formula.
pub(crate) mod text {
    use pprlab_oracle::format::{csv_plain, csv_text};
    use serde::{Deserialize, Deserializer, Serializer};

    pub(crate) fn serialize<S: Serializer>(text: &str, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&csv_text(text))
    }

    pub(crate) fn deserialize<'a, D: Deserializer<'a>>(cell: D) -> Result<String, D::Error> {
        String::deserialize(cell).map(|cell| csv_plain(&cell).into_owned())
    }
}
