//! `--shard I/N`: the jobs whose number leaves I when divided by N.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::num::NonZeroU64;
use std::ops::Range;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shard {
    pub(super) index: u64,
    pub(super) count: NonZeroU64,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self {
        index: 0,
        count: NonZeroU64::MIN,
    };

    /// Those of `jobs` that are this shard's.
    pub(super) fn share_of(self, jobs: Range<u64>) -> impl Iterator<Item = u64> {
        jobs.filter(move |&job| job % self.count == self.index)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(index, count): (&str, &str)| {
            let (index, count) = (index.parse().ok()?, count.parse::<NonZeroU64>().ok()?);
            (index < count.get()).then_some(Self { index, count })
        };
        let shard = text.split_once('/').and_then(parse);
        shard.ok_or("expected I/N with I from 0 to N - 1, such as 0/4")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
