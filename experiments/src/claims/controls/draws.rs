//! Sets W that break one condition of their lemma each, and still claim to meet them all.

use super::super::subject::Subject;
use super::violation;
use pprlab_adversary::{Anchor, RandomW, draw_w};
use pprlab_oracle::Direction::{self, In, Out};
use pprlab_oracle::{Instance, Seed, Stream};
use pprlab_query::Profile;

type Draw = fn(&Instance, &Profile, Anchor, f64, &mut Stream) -> Option<RandomW>;

/// An honest draw whose set is then changed.
macro_rules! changed {
    (|$instance:pat_param, $w:ident| $change:expr) => {
        |instance, profile, anchor, delta, stream| {
            let mut draw = draw_w(instance, profile, anchor, delta, stream)?;
            let ($instance, $w) = (instance, &mut draw.w);
            $change;
            Some(draw)
        }
    };
}

/// Takes all of W from one list of vertex 7, where that is long enough.
fn from_one_list(instance: &Instance, side: Direction, w: &mut [u32]) {
    let list = instance.graph().neighbours(side, 7).iter();
    let ends = Vec::from_iter(list.copied().filter(|&v| v != instance.target()));
    if let Some(ends) = ends.get(..w.len()) {
        w.copy_from_slice(ends);
    }
}

const SMALL: (&str, Draw) = ("(a) too small", changed!(|_, w| w.truncate(w.len() / 2)));
const LARGE: (&str, Draw) = (
    "(a) too large",
    changed!(|instance, w| {
        let others =
            (0..instance.graph().n()).filter(|v| *v != instance.target() && !w.contains(v));
        let more = Vec::from_iter(others.take(w.len() * 3 / 4));
        w.extend(more)
    }),
);
const VISITED: (&str, Draw) = (
    "(b) visited",
    changed!(|instance, w| w[0] = instance.graph().neighbours(In, instance.target())[0]),
);
const IN_LIST: (&str, Draw) = (
    "(c) in-list",
    changed!(|instance, w| from_one_list(instance, In, w)),
);
const OUT_LIST: (&str, Draw) = (
    "(c) out-list",
    changed!(|instance, w| from_one_list(instance, Out, w)),
);

pub(super) const LEMMAS: [(&str, &[(&str, Draw)]); 4] = [
    ("lemma-3.5", &[SMALL, LARGE, VISITED, IN_LIST, OUT_LIST]),
    ("lemma-6.2", &[SMALL, LARGE, VISITED, IN_LIST, OUT_LIST]),
    ("lemma-7.2", &[SMALL, VISITED]),
    ("lemma-7.5", &[SMALL, VISITED, OUT_LIST]),
];

/// Draws that are wrong in what they say, or in whom they leave out.
const CARELESS: [(&str, Draw); 2] = [
    ("misjudges", |instance, profile, anchor, delta, stream| {
        let mut draw = draw_w(instance, profile, anchor, delta, stream)?;
        draw.rarely_visited = true;
        Some(draw)
    }),
    ("holds t or y", |instance, profile, _, delta, stream| {
        draw_w(
            instance,
            profile,
            Anchor::vertex(instance.target()),
            delta,
            stream,
        )
    }),
];

#[test]
fn each_condition_of_each_lemma_fails_its_check_alone() {
    // The graphs and their profiles do not depend on the draw, so one subject serves all.
    let mut subject = Subject::new(Seed(0));
    for (id, conditions) in LEMMAS {
        for &(condition, draw) in conditions {
            subject.draw_w = draw;
            let found = violation(id, &subject).unwrap();
            let counts = found
                .worst_case
                .split("; ")
                .skip(1)
                .filter_map(|part| part.rsplit_once(" in "));
            let often = counts.filter(|(_, count)| count.parse::<u32>().unwrap() > 100);
            let often = Vec::from_iter(often.map(|(name, _)| name));
            assert!(
                found.breaks_bound() && often == [condition],
                "{id}, {condition}: {}",
                found.worst_case
            );
        }
        for (words, draw) in CARELESS {
            subject.draw_w = draw;
            let failures = violation(id, &subject).unwrap().failures;
            assert!(
                failures.iter().any(|failure| failure.contains(words)),
                "{id}: {failures:?}"
            );
        }
    }
}
