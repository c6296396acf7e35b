//! Shards and their merge.

use super::support::MIXED;
use crate::support::Lab;

#[test]
fn merged_shards_are_the_rows_of_one_run() {
    let lab = Lab::new();
    lab.sweep("whole", MIXED);
    for shard in 0..3 {
        lab.json(&format!("sweep whole.toml --out {shard} --shard {shard}/3"));
    }
    for _ in 0..2 {
        lab.json("merge 2 0 1 --out merged");
        assert_eq!(lab.rows("merged"), lab.rows("whole"));
    }
    assert_eq!(
        lab.read("merged/frontier.csv"),
        lab.read("whole/frontier.csv")
    );
    let again = lab.json("sweep merged/spec.toml --out merged");
    assert_eq!(again["resumed"], again["jobs"]);
}

#[test]
fn merge_names_what_is_missing_or_does_not_belong() {
    let lab = Lab::new();
    // There are more shards than jobs, so the last one is empty.
    lab.write(
        "x.toml",
        "name = 'x'\ngraphs = 'family:cycle,n=9'\nalgos = 'push'\nseeds = 3",
    );
    for shard in 0..4 {
        lab.json(&format!("sweep x.toml --out {shard} --shard {shard}/4"));
    }
    lab.json("sweep x.toml --out half --shard 1/2");
    lab.json("sweep x.toml --out fresh --shard 1/4 --seed 9");
    lab.refuses("merge 0 2 --out m", &["missing shards: 1/4, 3/4"]);
    lab.refuses("merge 0 1 2 3 1 --out m", &["both hold shard 1/4"]);
    lab.refuses("merge 0 half --out m", &["half", "shard 1/2"]);
    lab.refuses("merge 0 fresh 2 3 --out m", &["fresh", "--seed 9"]);
    lab.refuses("merge 0 nowhere --out m", &["nowhere", "no result folder"]);
    lab.refuses("merge 0 1 2 3 --out 0", &["holds shard 0/4"]);
    lab.refuses("sweep x.toml --out m --shard 4/4", &["I/N"]);
    assert!(!lab.path("m").exists());
    assert_eq!(lab.json("merge 0 1 2 3 --out m")["runs"], 3);
}
