//! A folder of evidence holds one run, and loses no earlier one.

use crate::support::Lab;
use pprlab_adversary::swap::Proof;
use pprlab_adversary::{BoundCertificate, Certificate};
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

const VERIFY: &str = "verify family:layers,n=4096 --seeds 60 --out ev --export-graphs";
const BOUND: &str = "bound family:layers,n=4096 --out ev";

/// The names in a folder, with the content of those that are files.
fn contents(lab: &Lab, folder: &str) -> BTreeMap<String, Option<Vec<u8>>> {
    let entries = lab.path(folder).read_dir().unwrap().map(Result::unwrap);
    let named = |entry: std::fs::DirEntry| {
        (
            entry.file_name().into_string().unwrap(),
            std::fs::read(entry.path()).ok(),
        )
    };
    entries.map(named).collect()
}

#[test]
fn an_earlier_certificate_is_set_aside_with_all_its_files() {
    let lab = Lab::new();
    lab.run(VERIFY, 0);
    let earlier = contents(&lab, "ev");
    assert!(earlier.contains_key("g-plus.edges"));
    lab.write("ev/notes.txt", "mine");

    let notes = lab.json(BOUND)["notes"].to_string();
    assert!(notes.contains("ev/set-aside/1"), "{notes}");
    assert_eq!(contents(&lab, "ev/set-aside/1"), earlier);
    let names = Vec::from_iter(contents(&lab, "ev").into_keys());
    assert_eq!(
        names,
        ["certificate.json", "notes.txt", "report.json", "set-aside"]
    );
    lab.run("check ev", 0);
    lab.run("check ev/set-aside/1", 0);

    lab.run(BOUND, 0);
    assert!(
        !lab.path("ev/set-aside/2").exists(),
        "the same evidence again needs no copy"
    );
}

#[test]
fn a_graph_that_was_an_input_stays_where_it_is() {
    let lab = Lab::new();
    lab.run("generate family:layers,n=256 --out g.edges", 0);
    lab.run("bound g.edges --target 0 --out .", 0);
    lab.run("bound g.edges --target 1 --out .", 0);
    lab.run("bound family:cycle,n=64 --out .", 0);
    lab.run("bound family:cycle,n=32 --out .", 0);
    for folder in ["set-aside/1", "set-aside/2"] {
        lab.run(&format!("check {folder}"), 0);
    }
}

#[test]
fn a_write_that_fails_leaves_the_folder_as_it_was() {
    let lab = Lab::new();
    lab.run("bound family:cycle,n=64 --out ev", 0);
    let earlier = contents(&lab, "ev");
    // As on a full disk, the report fits and the certificate does not.
    let script = format!("trap '' XFSZ; ulimit -f 2; exec \"$0\" {BOUND}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_pprlab")]);
    let output = shell.current_dir(lab.path(".")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(2) && said.contains("certificate.json"),
        "{said}"
    );
    assert!(
        said.contains("needs at least"),
        "the result is lost: {said}"
    );
    assert_eq!(contents(&lab, "ev"), earlier);
}

#[test]
fn named_files_within_the_folder_and_those_of_a_hunt_belong_to_their_run() {
    let lab = Lab::new();
    lab.run(&format!("{BOUND} --export-twins ev/twins.jsonl"), 0);
    let of_bound = contents(&lab, "ev");
    lab.run("hunt --algo guess --for misses --tries 8 --out ev", 0);
    assert_eq!(contents(&lab, "ev/set-aside/1"), of_bound);

    lab.run("bound blueprint:ev/blueprint.toml,n=256 --out ev", 0);
    let names = Vec::from_iter(contents(&lab, "ev").into_keys());
    let input = "blueprint.toml";
    assert_eq!(
        names,
        [input, "certificate.json", "report.json", "set-aside"]
    );
}

#[test]
fn runs_at_the_same_time_each_keep_their_evidence_together() {
    let lab = Lab::new();
    let start = |n| {
        let mut command = lab.command(&format!("bound family:cycle,n={n} --out ev"));
        command.stdout(Stdio::null()).stderr(Stdio::null());
        command.spawn().unwrap()
    };
    for mut run in Vec::from_iter((20..28).map(start)) {
        assert!(run.wait().unwrap().success());
    }
    for folder in (1..8).map(|number| format!("ev/set-aside/{number}")) {
        assert_eq!(contents(&lab, &folder).len(), 2, "{folder}");
    }
}

#[test]
fn a_report_sets_a_users_own_page_aside() {
    let lab = Lab::new();
    lab.write("index.html", "my home page");
    let notes = lab.json("reproduce --only levels --out .")["notes"].to_string();
    assert!(notes.contains("set-aside/1"), "{notes}");
    assert_eq!(lab.read("set-aside/1/index.html"), "my home page");
    assert!(lab.read("index.html").contains("<html"));

    lab.write("figures/mine.svg", "my figure");
    lab.json("reproduce --only walkthrough --out .");
    assert!(lab.path("set-aside/2/figures/levels.png").exists());
    assert!(!lab.path("figures/levels.svg").exists());
    assert_eq!(lab.read("figures/mine.svg"), "my figure");
}

#[test]
fn a_figure_in_a_subfolder_belongs_to_its_run() {
    let lab = Lab::new();
    fs::create_dir_all(lab.path("ev/figs")).unwrap();
    symlink("ev/figs", lab.path("shortcut")).unwrap();
    lab.write("ev/figs/mine.svg", "my figure");
    lab.run(&format!("{BOUND} --plot ev/figs/why.svg"), 0);
    let of_bound = lab.read("ev/figs/why.svg");
    lab.run(&format!("{VERIFY} --plot shortcut/why.svg"), 0);
    let of_verify = lab.read("ev/figs/why.svg");
    assert_ne!(of_bound, of_verify);
    assert_eq!(lab.read("ev/set-aside/1/figs/why.svg"), of_bound);

    lab.run(&format!("{BOUND} --plot ev/../outside.svg"), 0);
    assert_eq!(lab.read("ev/set-aside/2/figs/why.svg"), of_verify);
    assert_eq!(lab.read("outside.svg"), of_bound);
    assert_eq!(
        Vec::from_iter(contents(&lab, "ev/figs").into_keys()),
        ["mine.svg"]
    );
}

#[test]
fn a_report_cannot_list_a_file_outside_its_folder() {
    let lab = Lab::new();
    fs::create_dir_all(lab.path("ev/figs")).unwrap();
    lab.write("mine.txt", "mine");
    let files = [
        "../mine.txt".into(),
        "figs/../../mine.txt".into(),
        lab.path("mine.txt"),
        "".into(),
    ];
    lab.write(
        "ev/report.json",
        serde_json::json!({ "files": files }).to_string(),
    );
    lab.run(BOUND, 0);
    assert_eq!(lab.read("mine.txt"), "mine");
    assert_eq!(
        Vec::from_iter(contents(&lab, "ev/set-aside/1").into_keys()),
        ["report.json"]
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_subfolder_may_be_a_link_to_another_file_system() {
    let lab = Lab::new();
    let device = |path: &Path| path.metadata().unwrap().dev();
    let other = ["/dev/shm", env!("CARGO_TARGET_TMPDIR")]
        .into_iter()
        .find(|folder| device(folder.as_ref()) != device(&lab.path(".")));
    let elsewhere = tempfile::tempdir_in(other.expect("a second file system")).unwrap();
    fs::create_dir(lab.path("ev")).unwrap();
    symlink(elsewhere.path(), lab.path("ev/figures")).unwrap();
    lab.write("ev/figures/levels.svg", "my figure");

    lab.run("reproduce --only levels --out ev", 0);
    assert_eq!(lab.read("ev/set-aside/1/figures/levels.svg"), "my figure");
    let of_report = fs::read_to_string(elsewhere.path().join("levels.svg")).unwrap();
    assert!(of_report.contains("<svg"));

    lab.run(&format!("{BOUND} --plot ev/figures/levels.svg"), 0);
    assert_eq!(lab.read("ev/set-aside/2/figures/levels.svg"), of_report);
}

/// Starts a run on the locked folder `ev`, and returns once it has said that it waits.
fn waiting_run(lab: &Lab) -> Child {
    let mut command = lab.command("bound family:cycle,n=64 --out ev");
    command.stdout(Stdio::null()).stderr(Stdio::piped());
    let mut run = command.spawn().unwrap();
    let mut lines = BufReader::new(run.stderr.as_mut().unwrap()).lines();
    let note = "note: waiting for another process to unlock ev";
    assert!(lines.any(|line| line.unwrap() == note));
    run
}

#[test]
fn a_run_says_that_it_waits_and_removes_only_the_drafts_of_dead_runs() {
    let lab = Lab::new();
    let mine = "pprlab-mine00.partial";
    fs::create_dir_all(lab.path("ev").join(mine)).unwrap();
    let drafts = || {
        let names = contents(&lab, "ev").into_keys();
        Vec::from_iter(names.filter(|name| name.ends_with(".partial")))
    };
    let lock = File::open(lab.path("ev")).unwrap();
    lock.lock().unwrap();
    let mut patient = waiting_run(&lab);
    let mut killed = waiting_run(&lab);
    killed.kill().unwrap();
    killed.wait().unwrap();
    assert_eq!(drafts().len(), 3);

    let mut next = waiting_run(&lab);
    lock.unlock().unwrap();
    assert!(patient.wait().unwrap().success());
    assert!(next.wait().unwrap().success());
    assert_eq!(drafts(), [mine]);
    lab.run("check ev", 0);
}

/// The stored certificates of every version, and a new one whose labels look like JSON.
fn certificates(lab: &Lab) -> Vec<PathBuf> {
    let label = |v: usize| format!("é\\\":{{[,{}\\", v % 400);
    let edges = (0..400).map(|v| format!("{}\t{}\n", label(v), label(v + 1)));
    lab.write("odd.tsv", String::from_iter(edges));
    let careless = "--algo spot-check,budget=4 --seeds 20";
    lab.run(
        &format!("verify odd.tsv --target '{}' {careless} --out ev", label(0)),
        0,
    );
    assert!(lab.read("ev/certificate.json").contains("\"vertex\":\"é"));

    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/fixtures");
    let stored = fixtures
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(stored.filter(|path| path.extension() == Some("json".as_ref())));
    assert!(paths.len() >= 13);
    paths.push(lab.path("ev/certificate.json"));
    paths
}

/// Sorts and drops keys as docs/verify.md says.
fn canonical(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Object(fields) => {
            let kept = fields
                .iter()
                .filter(|(_, field)| !field.is_null() && **field != false);
            let sorted = BTreeMap::from_iter(kept.map(|(key, field)| (key, canonical(field))));
            Value::from_iter(sorted)
        }
        other => other.clone(),
    }
}

#[test]
fn the_recipe_of_the_manual_gives_every_digest() {
    let lab = Lab::new();
    for path in certificates(&lab) {
        let mut facts: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let stated = facts.as_object_mut().unwrap().remove("digest").unwrap();
        let digest = Sha256::digest(canonical(&facts).to_string());
        assert_eq!(stated, format!("{digest:x}"), "{path:?}");
    }
}

#[test]
fn a_certificate_is_written_again_byte_for_byte() {
    let lab = Lab::new();
    let copy = lab.path("copy.json");
    for path in certificates(&lab) {
        if Proof::is_at(&path) {
            Proof::read(&path).unwrap().write(&copy).unwrap();
        } else if BoundCertificate::is_at(&path) {
            BoundCertificate::read(&path).unwrap().write(&copy).unwrap();
        } else {
            Certificate::read(&path).unwrap().write(&copy).unwrap();
        }
        assert!(
            fs::read(&copy).unwrap() == fs::read(&path).unwrap(),
            "{path:?}"
        );
    }
}
