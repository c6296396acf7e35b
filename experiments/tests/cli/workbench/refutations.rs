//! Each refutation of a sweep comes with the command that certifies it.

use super::support::value;
use crate::support::{Lab, number};

/// Every kind of graph and estimator, with settings that are not the defaults of `verify`.
const SPEC: &str = r#"
version = 2
name = "a"
alpha = 0.3
attack = [
    { algo = "spot-check,budget=2", adversary = "paper" },
    { name = "it's mine", exec = "while read run; do echo 'estimate 0.9'; done", seeds = 12, memory = true },
    { name = "renamed", algo = "bipr,rmax=1,walks=3", memory = true },
    "push",
]
adversary = { name = "sharp", factor = 1.5, failure = 0.25, delta = 0.1, seeds = 20 }
graphs = [
    "family:layers,n=1024",
    "blueprint:layers,n=1024",
    { graph = "blueprint:own,n=64", inline = "version = 1\ntarget = 't'\ngroups = { t = 1, idle = 'rest' }" },
    { graph = "-g 1.txt", columns = "2,3", undirected = true, targets = "label:-a b" },
    { exec = "printf '0 1\\n1 2\\n2 3\\n3 0\\n'", targets = 2 },
]
"#;

#[test]
fn the_commands_repeat_the_refuted_attacks_and_write_their_certificates() {
    let lab = Lab::new();
    lab.write("-g 1.txt", "x,-a b,c\nx,c,d\nx,d,e\n");
    assert_eq!(lab.sweep("a", SPEC)["refutations"], "a/refutations.sh");
    let output = lab.shell("sh -e a/refutations.sh");
    assert!(output.status.success(), "{output:?}");

    let mut refuted = 0;
    for row in lab.table("a/attacks.csv") {
        let out = format!("refutation-{}", row["job"]);
        assert_eq!(lab.path(&out).exists(), row["refuted"] == "true", "{row:?}");
        if row["refuted"] != "true" {
            continue;
        }
        refuted += 1;
        let report = lab.read(&format!("{out}/report.json"));
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        assert_eq!(report["refuted"], true);
        for key in ["t_ag", "seeds", "right_on_g"] {
            assert_eq!(number(&report[key]), value(&row, key), "{key}: {row:?}");
        }
        assert!((number(&report["pi"]) / value(&row, "pi") - 1.0).abs() < 1e-6);
        assert!(lab.path(&format!("{out}/certificate.json")).exists());
        // `check` runs the user's own estimator only if it is given the command.
        if !row["algo"].starts_with("it's mine") {
            assert_eq!(lab.json(&format!("check {out} --seed 1"))["valid"], true);
        }
    }
    // The user's estimator is wrong on all five graphs, and `spot-check` on some.
    assert!(refuted > 5);

    let only_right = "version = 2\nname = 'a'\ngraphs = 'family:cycle,n=16'\nattack = 'push'";
    assert!(lab.sweep("a", only_right)["refutations"].is_null());
    assert!(!lab.path("a/refutations.sh").exists());
}
