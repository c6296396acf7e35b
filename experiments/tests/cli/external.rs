//! Estimators that are commands: a good one, and every kind of bad one.

use crate::support::{Lab, number};
use std::process::{Command, Stdio};
use std::time::Duration;

const EXAMPLE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../scripts/example_estimator.py"
);

/// Waits until the process whose id is in the file has ended.
fn has_ended(lab: &Lab, file: &str) -> bool {
    let alive = || {
        let state = Command::new("ps")
            .args(["-o", "stat=", "-p", lab.read(file).trim()])
            .output()
            .unwrap();
        state
            .stdout
            .trim_ascii()
            .first()
            .is_some_and(|&letter| letter != b'Z')
    };
    soon(|| !alive())
}

fn soon(holds: impl Fn() -> bool) -> bool {
    (0..1000).any(|_| {
        holds() || {
            std::thread::sleep(Duration::from_millis(20));
            false
        }
    })
}

#[test]
fn the_python_example_is_right_on_g_and_fooled() {
    let (lab, exec) = (
        Lab::new(),
        format!("--exec 'touch started; python3 \"{EXAMPLE}\"'"),
    );
    let found = lab.json(&format!(
        "verify family:uniform,n=65536 --seeds 100 --expect fooled --out out {exec}"
    ));
    assert!(number(&found["right_on_g"]) >= 67.0);
    std::fs::remove_file(lab.path("started")).unwrap();
    lab.refuses("check out", &["--exec"]);
    assert!(!lab.path("started").exists());
    assert_eq!(lab.json(&format!("check out {exec}"))["valid"], true);
}

#[test]
fn the_protocol_is_as_documented() {
    let lab = Lab::new();
    lab.write("g.txt", "a b 1\na c 3\n");
    lab.write("e.sh", "while read l; do echo $l; for q in 'outdeg 0' 'in 1 0' 'step 0 0.5'; do echo $q >&3; read a; echo $a; done; echo estimate 5e-1 >&3; done 3>&1 >log");
    let found =
        lab.json("estimate g.txt --kind weighted --target b --seed 7 --threads 1 --exec 'sh e.sh'");
    assert!(
        lab.read("log")
            .starts_with("run 3 1 0.2 7 weighted\n2\n0 0.25\n2 0.75\nrun 3")
    );
    assert_eq!(
        (
            number(&found["runs"][0]["estimate"]),
            number(&found["t_ag"])
        ),
        (0.5, 5.0)
    );
}

#[test]
fn a_faulty_estimator_is_named_and_leaves_no_process() {
    let lab = Lab::new();
    for (script, limit, words) in [
        (
            "echo jump; read a; exit 9",
            "",
            &["line 1", "\"jump\"", "exit status: 9"][..],
        ),
        ("exit 0", "", &["before its first line"]),
        ("echo jump; sleep 1000", "--time-limit 1", &["time limit"]),
        ("yes jump", "--time-limit 1", &["time limit"]),
        (
            "while echo jump; do read a; done",
            "--query-limit 50",
            &["line 51", "query limit"],
        ),
        ("echo hello", "", &["line 1", "\"hello\"", "expected"]),
        ("echo out 0 1", "", &["\"out 0 1\"", "out of range"]),
        ("echo indeg -1", "", &["\"indeg -1\""]),
        ("echo estimate nan", "", &["\"estimate nan\"", "finite"]),
        ("cat /dev/zero", "", &["4096 bytes"]),
    ] {
        lab.write(
            "e.sh",
            format!("sleep 1000 >/dev/null 2>&1 & echo $! >pid; read l; {script}"),
        );
        let line = format!("estimate family:cycle --seed 77 --exec 'sh e.sh' {limit}");
        lab.refuses(&line, &[words, &["seed 77"]].concat());
        assert!(has_ended(&lab, "pid"), "{script}");
    }
}

#[test]
fn killing_pprlab_kills_the_estimator() {
    let lab = Lab::new();
    let mut command =
        lab.command("estimate family:cycle --exec 'echo $$ >tmp; mv tmp pid; exec sleep 1000'");
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    assert!(soon(|| lab.path("pid").exists()));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(has_ended(&lab, "pid"));
}

#[test]
fn an_estimator_that_ignores_its_seed_is_no_broken_invariant() {
    let lab = Lab::new();
    // It drifts from the first run on, or only once the replay has begun.
    for after in [0, 60] {
        lab.write("e.sh", format!("k=0; while read l; do k=$((k+1)); echo indeg $((k > {after} ? k : 0)); read a; echo estimate 1; done"));
        lab.refuses(
            "verify family:cycle --seeds 20 --threads 1 --exec 'sh e.sh'",
            &["not deterministic", "seed"],
        );
    }
}

#[test]
fn queries_may_be_sent_long_before_their_answers_are_read() {
    // Both the queries and the answers are far more than a pipe holds.
    let script = "import sys\nfor line in sys.stdin:\n  print('jump\\n' * 200000, end='', flush=True)\n  \
                  ends = [int(sys.stdin.readline()) for _ in range(200000)]\n  \
                  print('estimate', ends.count(0) / len(ends), flush=True)\n";
    let lab = Lab::new();
    lab.write("batch.py", script);
    let run = &lab.json("estimate family:cycle,n=10 --exec 'python3 batch.py' --runs 1")["runs"][0];
    assert_eq!(run["queries"], 200_000);
    assert!((run["estimate"].as_f64().unwrap() - 0.1).abs() < 0.005);
}
